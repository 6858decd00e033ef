"""What feeders and substations a network has. It needs no study, so it is quick and works on unfinished data."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from gridrel.core.arrays import Ints
from gridrel.core.network.network import Network
from gridrel.core.results.indices import defined
from gridrel.core.results.lengths import group_lengths_km
from gridrel.core.stochastic.demand import demand_of


@dataclass(frozen=True, slots=True, kw_only=True)
class Served:
    """A total is None if a load lacks that value, or no line has a length, or the network was not read."""

    load_points: int | None
    customers: int | None
    peak_kw: float | None
    length_km: float | None


@dataclass(frozen=True, slots=True, kw_only=True)
class ListedFeeder(Served):
    name: str
    branch: str | None
    substation: str | None


@dataclass(frozen=True, slots=True, kw_only=True)
class FiledFeeder(ListedFeeder):
    """As a utility's own list gives it, before its network is read."""

    substation_name: str
    kv: float | None
    average_kw: float | None

    @property
    def substation_title(self) -> str:
        return " ".join(dict.fromkeys(filter(None, (self.substation, self.substation_name))))


@dataclass(frozen=True, kw_only=True)
class FeederList:
    """Those that supply a load, and the feeders that are declared."""

    feeders: Mapping[str, ListedFeeder]
    substations: Mapping[str, Served]

    def to_dict(self) -> dict[str, Any]:
        """What `gridrel feeders --json` prints."""
        return asdict(self)


def list_feeders(network: Network) -> FeederList:
    found, lengths = network.feeders, group_lengths_km(network)
    demand, studied = demand_of(network.project, network.loads), network.is_studied

    def served(scope: str, ids: list[str], of_node: Ints) -> dict[str, dict[str, Any]]:
        place = of_node[network.load_bus[studied]] + 1
        counts, customers, peak_kw = (
            np.bincount(place, weights, len(ids) + 1)[1:].tolist()
            for weights in (None, demand.customers[studied], demand.peak_kw[studied])
        )
        return {
            id: {
                "load_points": counts[number],
                "customers": None if np.isnan(customers[number]) else int(customers[number]),
                "peak_kw": defined(peak_kw[number]),
                "length_km": lengths.get((scope, id)),
            }
            for number, id in enumerate(ids)
        }

    by_feeder = served("feeder", found.ids, found.feeder)
    by_substation = served("substation", found.substations, found.substation)
    in_background = {found.ids[number] for number in set(found.feeder[network.load_bus[~studied]].tolist()) - {-1}}
    return FeederList(
        feeders={
            head.id: ListedFeeder(name=head.name, branch=head.branch, substation=head.substation, **by_feeder[head.id])
            for head in found.heads
            if by_feeder[head.id]["load_points"]
            or (head.id in network.project.feeders and head.id not in in_background)
        },
        substations={id: Served(**totals) for id, totals in by_substation.items() if totals["load_points"]},
    )
