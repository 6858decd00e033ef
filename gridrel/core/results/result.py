"""A study's result: plain data that the window, the reports and the command line all read."""

import dataclasses
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from operator import attrgetter
from typing import Any

import numpy as np

from gridrel.core.arrays import NONE, Ints
from gridrel.core.memo import by_identity
from gridrel.core.model.findings import Finding, refusal
from gridrel.core.model.project import natural_order
from gridrel.core.network.network import Network
from gridrel.core.results.causes import Blame, Contribution, Interruptions, blame, ranked
from gridrel.core.results.indices import GroupIndices, LoadFigures, LoadPointIndices, group_indices, load_point_columns
from gridrel.core.stochastic.demand import Demand


@dataclass(frozen=True)
class Evaluation:
    """What a method worked out, as arrays over the network's supplied loads. Not part of the public API."""

    network: Network
    demand: Demand
    figures: LoadFigures
    sustained: Interruptions | None = None
    warnings: tuple[Finding, ...] = ()

    @cached_property
    def load_index(self) -> dict[str, int]:
        return dict(zip(map(attrgetter("id"), self.network.loads), count()))

    @cached_property
    def load_feeder(self) -> list[str | None]:
        heads, which = np.unique(self.network.forest.feeder[self.network.load_bus], return_inverse=True)
        names = [None if head == NONE else self.network.graph.branches[head].id for head in heads.tolist()]
        return np.array(names, dtype=object)[which].tolist()

    @cached_property
    def feeder_members(self) -> dict[str, Ints]:
        heads = self.network.forest.feeder[self.network.load_bus]
        order = np.argsort(heads, kind="stable")
        groups = np.split(order, np.flatnonzero(np.diff(heads[order])) + 1)
        members = {id: group for group in groups if (id := self.load_feeder[group[0]]) is not None}
        return {id: members[id] for id in sorted(members, key=natural_order)}

    @cached_property
    def microgrid_members(self) -> dict[str, Ints]:
        network, index = self.network, self.network.graph.bus_index
        return {
            id: np.flatnonzero(np.isin(network.load_bus, [index.get(bus, NONE) for bus in microgrid.buses]))
            for id, microgrid in network.project.microgrids.items()
        }

    @property
    def all_loads(self) -> Ints:
        return np.arange(len(self.network.loads))

    def group(self, members: Ints) -> GroupIndices:
        return group_indices(self.figures, self.demand, members)

    @cached_property
    def listing(self) -> Ints:
        """The loads in the order of their ids."""
        return _in_order_of_id(self.network.loads)

    def load_columns(self, loads: Ints) -> dict[str, list[Any]]:
        """The ids and the fields of LoadPointIndices, as columns."""
        ids, feeders = (
            np.array(texts, dtype=object)[loads].tolist() for texts in (list(self.load_index), self.load_feeder)
        )
        return {"id": ids, "feeder": feeders, **load_point_columns(self.figures, self.demand, loads)}

    def load_rows(self, loads: Ints) -> dict[str, dict[str, Any]]:
        columns = self.load_columns(loads)
        ids = columns.pop("id")
        return {
            id: dict(zip(columns, row, strict=True))
            for id, row in zip(ids, zip(*columns.values(), strict=True), strict=True)
        }

    def load_point(self, id: str) -> LoadPointIndices:
        return LoadPointIndices(**self.load_rows(np.array([self.load_index[id]]))[id])

    def blame(self, members: Ints, by_customers: bool = True) -> Blame:
        if self.sustained is None:
            raise refusal("no-contributions", "This method does not trace contributions.", "Use the analytic method.")
        weights = self.demand.customers[members] if by_customers else np.ones(len(members))
        return blame(self.network, self.sustained, members, weights, self.demand.average_kw[members])


class Result:
    """The reliability indices of one network by one method."""

    def __init__(self, method: str, evaluation: Evaluation, warnings: Sequence[Finding] = ()) -> None:
        self.method = method
        self.warnings = (*warnings, *evaluation.warnings)
        self._evaluation = evaluation

    def __repr__(self) -> str:
        return f"<Result {self.method}: SAIFI {self.system.saifi}, SAIDI {self.system.saidi_h} h>"

    @cached_property
    def system(self) -> GroupIndices:
        return self._evaluation.group(self._evaluation.all_loads)

    @cached_property
    def feeders(self) -> Mapping[str, GroupIndices]:
        """The feeders that supply a load."""
        return {id: self._evaluation.group(members) for id, members in self._evaluation.feeder_members.items()}

    @cached_property
    def microgrids(self) -> Mapping[str, GroupIndices]:
        return {id: self._evaluation.group(members) for id, members in self._evaluation.microgrid_members.items()}

    @cached_property
    def load_points(self) -> Mapping[str, LoadPointIndices]:
        rows = self._evaluation.load_rows(self._evaluation.listing)
        return {id: LoadPointIndices(**row) for id, row in rows.items()}

    def contributions(self, *, load: str | None = None, feeder: str | None = None) -> list[Contribution]:
        """Each component's part of the indices of a load point, a feeder or the system, most hours first."""
        evaluation = self._evaluation
        if load is not None:
            members = np.array([_look_up(evaluation.load_index, load, "load point")])
        else:
            members = evaluation.all_loads if feeder is None else _look_up(evaluation.feeder_members, feeder, "feeder")
        return ranked(evaluation.network, evaluation.blame(members, by_customers=load is None))

    def to_dict(self) -> dict[str, Any]:
        """What `gridrel run --json` prints."""
        groups: dict[str, Mapping[str, Any]] = {
            "feeders": self.feeders,
            "microgrids": self.microgrids,
        }
        return {
            "method": self.method,
            "system": plain(self.system),
            **{name: {id: plain(indices) for id, indices in group.items()} for name, group in groups.items()},
            "load_points": self._evaluation.load_rows(self._evaluation.all_loads),
        }


def evaluation_of(result: Result) -> Evaluation:
    """The arrays behind a result, for GridRel's own views."""
    return result._evaluation


def plain(item: Any) -> dict[str, Any]:
    """A flat dataclass as a dict; far quicker than `dataclasses.asdict`."""
    return {field.name: getattr(item, field.name) for field in dataclasses.fields(item)}


def _look_up(known: Mapping[str, Any], id: str, noun: str) -> Any:
    if id not in known:
        raise refusal("unknown-id", f"The result has no {noun} {id!r}.", "Check the id.")
    return known[id]


@by_identity(4)
def _in_order_of_id(elements: Sequence[Any]) -> Ints:
    keys = [natural_order(element.id) for element in elements]
    return np.array(sorted(range(len(keys)), key=keys.__getitem__), dtype=np.int64)
