"""A study's result: plain data that the window, the reports and the command line all read."""

import dataclasses
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints
from gridrel.core.islands.judging import Islands
from gridrel.core.language import tr, word
from gridrel.core.memo import attribute, by_content, index_of
from gridrel.core.model.findings import Finding, refusal, under_both_names
from gridrel.core.model.project import natural_order
from gridrel.core.network.network import Network
from gridrel.core.results.causes import Blame, Contribution, Interruptions, blame, ranked
from gridrel.core.results.details import AnyLoad, CompensationEstimate, Cut, Cuts, ZoneArrays, Zones
from gridrel.core.results.indices import (
    GroupIndices,
    LoadFigures,
    LoadPointIndices,
    defined,
    group_indices,
    load_point_columns,
)
from gridrel.core.results.lengths import group_lengths_km
from gridrel.core.results.measures import bin_edges
from gridrel.core.results.sampling import EstimatedGroup, EstimatedLoadPoint, SampledGroup, SampledLoadPoint, Sampling
from gridrel.core.results.survival import IslandStudy
from gridrel.core.stochastic.demand import Demand


@dataclass(frozen=True)
class Evaluation:
    """What a method worked out, as arrays over the network's supplied loads. Not part of the public API."""

    network: Network
    demand: Demand
    figures: LoadFigures
    # For each load level, if the method traces them: the sustained interruptions, and the loads' power.
    sustained: Iterable[tuple[Interruptions, Floats]] = ()
    warnings: tuple[Finding, ...] = ()
    # Those of planned outages alone, if there are any.
    planned: LoadFigures | None = None
    # What the intact network cannot carry within limits, if that was looked at.
    intact_shortfall_kwh: Floats | None = None
    sampling: Sampling | None = None
    islands: Islands | None = None
    cuts: Cuts | None = None
    # On loops the analytic method lists cuts too, but only when asked.
    find_cuts: Callable[[], Cuts | None] = lambda: None
    zones: Zones | None = None

    @cached_property
    def load_index(self) -> dict[str, int]:
        return index_of(self.network.loads)

    @cached_property
    def load_feeder(self) -> list[str | None]:
        feeders = self.network.feeders
        return np.array([*feeders.ids, None], dtype=object)[feeders.feeder[self.network.load_bus]].tolist()

    @cached_property
    def feeder_members(self) -> dict[str, Ints]:
        return self._members(self.network.feeders.ids, self.network.feeders.feeder)

    @cached_property
    def substation_members(self) -> dict[str, Ints]:
        return self._members(self.network.feeders.substations, self.network.feeders.substation)

    def _members(self, ids: list[str], of_node: Ints) -> dict[str, Ints]:
        place = of_node[self.network.load_bus[self.all_loads]]
        order = np.argsort(place, kind="stable")
        groups = np.split(self.all_loads[order], np.searchsorted(place[order], np.arange(len(ids))))[1:]
        return {id: group for id, group in zip(ids, groups, strict=True) if len(group)}

    @cached_property
    def microgrid_members(self) -> dict[str, Ints]:
        index, load_bus = self.network.graph.bus_index, self.network.load_bus[self.all_loads]
        background = self.network.load_bus[~self.network.is_studied]
        members = {}
        for id, microgrid in self.network.project.microgrids.items():
            buses = [index.get(bus, NONE) for bus in microgrid.buses]
            own = self.all_loads[np.isin(load_bus, buses)]
            if len(own) or not np.isin(background, buses).any():
                members[id] = own
        return members

    @cached_property
    def all_loads(self) -> Ints:
        """Those that count, which background loads do not."""
        return np.flatnonzero(self.network.is_studied)

    @cached_property
    def groups(self) -> dict[tuple[str, str | None], Ints]:
        """The members of the system and of each substation, feeder and microgrid, by (scope, id)."""
        return {
            ("system", None): self.all_loads,
            **{("substation", id): members for id, members in self.substation_members.items()},
            **{("feeder", id): members for id, members in self.feeder_members.items()},
            **{("microgrid", id): members for id, members in self.microgrid_members.items()},
        }

    @cached_property
    def _lengths_km(self) -> dict[tuple[str, str | None], float]:
        return group_lengths_km(self.network)

    def _length_km(self, scope: str, id: str | None) -> float | None:
        if scope != "system" or not self.network.is_studied.all():
            return self._lengths_km.get((scope, id))
        # The system's indices come first after an edit, and should not wait for the feeders to be found.
        km = self.network.lengths_km[self.network.forest.supplied & ~np.isnan(self.network.lengths_km)]
        return float(km.sum()) if len(km) else None

    @cached_property
    def _group_numbers(self) -> dict[tuple[str, str | None], int]:
        return {place: number for number, place in enumerate(self.groups, start=len(self.network.loads))}

    def subject(self, scope: str, id: str | None) -> int:
        """The number of a load point or group in a simulation's tally."""
        known: Mapping[Any, int] = self.load_index if scope == "load_point" else self._group_numbers
        return _look_up(known, id if scope == "load_point" else (scope, id), f"{word(scope)} {id!r}")

    def group(self, scope: str, id: str | None = None) -> GroupIndices:
        members = self.all_loads if scope == "system" else self.groups[scope, id]
        means = group_indices(self.figures, self.demand, members, self._length_km(scope, id))
        if self.planned is not None:
            planned = group_indices(self.planned, self.demand, members, None)
            means = replace(means, planned_saifi=planned.saifi, planned_saidi_h=planned.saidi_h)
        if self.intact_shortfall_kwh is not None:
            means = replace(means, intact_shortfall_kwh=float(self.intact_shortfall_kwh[members].sum()))
        if self.sampling is None:
            return means
        kind = SampledGroup if self.sampling.is_chronological else EstimatedGroup
        return kind(**plain(means), **self.sampling.group_figures(self.subject(scope, id), members, means))

    @cached_property
    def listing(self) -> Ints:
        """The loads in the order of their ids."""
        order = _in_natural_order(attribute(self.network.loads, "id"))
        return order[self.network.is_studied[order]]

    @property
    def listed_ids(self) -> list[str]:
        return attribute(self.network.loads, "id")[self.listing].tolist()

    def load_columns(self, loads: Ints) -> dict[str, list[Any]]:
        """The ids and the fields of LoadPointIndices, as columns."""
        ids, feeders = (
            np.array(texts, dtype=object)[loads].tolist() for texts in (list(self.load_index), self.load_feeder)
        )
        columns = {"id": ids, "feeder": feeders, **load_point_columns(self.figures, self.demand, loads)}
        if self.intact_shortfall_kwh is not None:
            columns["intact_shortfall_kwh"] = self.intact_shortfall_kwh[loads].tolist()
        priced = ~np.isnan(self.figures.interruption_cost[loads])
        return columns | (self.sampling.load_columns(loads, priced) if self.sampling else {})

    def load_rows(self, loads: Ints) -> dict[str, dict[str, Any]]:
        columns = self.load_columns(loads)
        ids = columns.pop("id")
        return {
            id: dict(zip(columns, row, strict=True))
            for id, row in zip(ids, zip(*columns.values(), strict=True), strict=True)
        }

    def load_points(self, loads: Ints) -> dict[str, LoadPointIndices]:
        kind: Any = LoadPointIndices
        if self.sampling:
            kind = SampledLoadPoint if self.sampling.is_chronological else EstimatedLoadPoint
        return {id: kind(**row) for id, row in self.load_rows(loads).items()}

    def load_point(self, id: str) -> LoadPointIndices:
        return self.load_points(np.array([self.load_index[id]]))[id]

    def blame(self, members: Ints, by_customers: bool = True) -> Blame:
        if not self.sustained:
            raise refusal(
                "no-contributions", tr("This method does not trace contributions."), tr("Use the analytic method.")
            )
        weights = self.demand.customers[members] if by_customers else np.ones(len(members))
        return Blame._make(
            np.sum([blame(self.network, rows, members, weights, kw[members]) for rows, kw in self.sustained], axis=0)
        )


@dataclass(frozen=True, slots=True, kw_only=True)
class Simulated:
    years: int
    seed: int
    # The largest coefficient of variation of the system's SAIFI, SAIDI and ENS.
    beta: float | None


class Result:
    """The reliability indices of one network by one method."""

    def __init__(
        self,
        method: str,
        evaluation: Evaluation,
        warnings: Callable[[], Sequence[Finding]] = tuple,
        estimate: Callable[[], CompensationEstimate | None] = lambda: None,
    ) -> None:
        self.method = method
        self._evaluation = evaluation
        self._find_warnings = warnings
        self._estimate = estimate

    @cached_property
    def warnings(self) -> tuple[Finding, ...]:
        """Every reason why these indices may not be right. Searches run many studies and never ask."""
        return (*self._find_warnings(), *self._evaluation.warnings)

    def __repr__(self) -> str:
        return f"<Result {self.method}: SAIFI {self.system.saifi}, SAIDI {self.system.saidi_h} h>"

    @cached_property
    def system(self) -> GroupIndices:
        return self._evaluation.group("system")

    @cached_property
    def feeders(self) -> Mapping[str, GroupIndices]:
        """The feeders that supply a load."""
        return {id: self._evaluation.group("feeder", id) for id in self._evaluation.feeder_members}

    @cached_property
    def substations(self) -> Mapping[str, GroupIndices]:
        """Each takes the id of the source's branch that leads to its busbar."""
        return {id: self._evaluation.group("substation", id) for id in self._evaluation.substation_members}

    @cached_property
    def microgrids(self) -> Mapping[str, GroupIndices]:
        return {id: self._evaluation.group("microgrid", id) for id in self._evaluation.microgrid_members}

    @cached_property
    def load_points(self) -> Mapping[str, LoadPointIndices]:
        return self._evaluation.load_points(self._evaluation.listing)

    @cached_property
    def islands(self) -> IslandStudy | None:
        """None if islanding is off."""
        return IslandStudy(self._evaluation.islands) if self._evaluation.islands else None

    @cached_property
    def compensation_estimate(self) -> CompensationEstimate | None:
        """By the analytic method and the monthly rule, if a load has a charge; else None."""
        return self._estimate()

    @property
    def simulation(self) -> Simulated | None:
        """How long a sampled result was simulated; None for an exact one."""
        sampling = self._evaluation.sampling
        if sampling is None:
            return None
        return Simulated(years=sampling.years, seed=sampling.seed, beta=defined(sampling.steps[-1].beta))

    def histogram(self, index: str, *, load: str | None = None, feeder: str | None = None) -> tuple[Floats, Floats]:
        """The bin edges of a simulated index, and the share of years in each bin. The first bin is exactly zero."""
        sampling, known = (
            self._evaluation.sampling,
            ("frequency", "unavailability_h", "dmic_h") if load else ("saifi", "saidi_h"),
        )
        if sampling is None or not sampling.is_chronological or index not in known:
            raise refusal(
                "no-histogram",
                tr("There is no histogram of {index}.", index=index),
                tr("Simulate sequentially, and use {known}.", known=tr(" or ").join(known)),
            )
        subject = self._evaluation.subject("load_point" if load else "feeder" if feeder else "system", load or feeder)
        return bin_edges(), sampling.counts(subject, index) / sampling.years

    def contributions(self, *, load: str | None = None, feeder: str | None = None) -> list[Contribution]:
        """Each component's part of the indices of a load point, a feeder or the system, most hours first."""
        evaluation = self._evaluation
        if load is not None:
            members = np.array([_look_up(evaluation.load_index, load, tr("load point {load!r}", load=load))])
        else:
            members = (
                evaluation.all_loads
                if feeder is None
                else _look_up(evaluation.feeder_members, feeder, tr("feeder {feeder!r}", feeder=feeder))
            )
        return ranked(evaluation.network, evaluation.blame(members, by_customers=load is None))

    @property
    def any_load(self) -> AnyLoad | None:
        """By the method of cut sets; else None."""
        return self._evaluation.cuts.any_load if self._evaluation.cuts and self.method == "cut-sets" else None

    def cuts(self, load: str) -> list[Cut]:
        """The minimal cuts of a load point, most hours first."""
        cuts = self._evaluation.cuts or self._evaluation.find_cuts()
        if cuts is None:
            raise refusal("no-cuts", tr("This result has no cuts."), tr("Use the method cut-sets."))
        return cuts.of_load(self._evaluation.subject("load_point", load))

    def zones(self, load: str) -> ZoneArrays:
        """The protection zones of a load point's feeder, and their two arrays of coefficients."""
        if self._evaluation.zones is None:
            raise refusal("no-zones", tr("This result has no zones."), tr("Use the method koval-billinton."))
        return self._evaluation.zones.around(self._evaluation.subject("load_point", load))

    def to_dict(self) -> dict[str, Any]:
        """What `gridrel run --json` prints."""
        groups: dict[str, Mapping[str, Any]] = {
            "substations": self.substations,
            "feeders": self.feeders,
            "microgrids": self.microgrids,
        }
        estimate = self.compensation_estimate
        return {
            "method": self.method,
            **({"simulation": plain(self.simulation)} if self.simulation else {}),
            "system": plain(self.system),
            **{name: {id: plain(indices) for id, indices in group.items()} for name, group in groups.items()},
            "load_points": self._evaluation.load_rows(self._evaluation.all_loads),
            **({"any_load": plain(self.any_load)} if self.any_load else {}),
            **({"survival": self.islands.indices_dict()} if self.islands else {}),
            **({"compensation_estimate": estimate.to_dict()} if estimate else {}),
            **under_both_names(self.warnings),
        }


def evaluation_of(result: Result) -> Evaluation:
    """The arrays behind a result, for GridRel's own views."""
    return result._evaluation


def plain(item: Any) -> dict[str, Any]:
    """A flat dataclass as a dict; far quicker than `dataclasses.asdict`."""
    return {field.name: getattr(item, field.name) for field in dataclasses.fields(item)}


def _look_up(known: Mapping[Any, Any], id: object, what: str) -> Any:
    if id not in known:
        raise refusal("unknown-id", tr("The result has no {what}.", what=what), tr("Check the id."))
    return known[id]


@by_content(4)
def _in_natural_order(ids: Any) -> Ints:
    keys = list(map(natural_order, ids))
    return np.array(sorted(range(len(keys)), key=keys.__getitem__), dtype=np.int64)
