"""Scoring sets of new devices by the outage rules.

Many sets are scored in one go, as copies of the network side by side, because a small network by itself would spend
its time outside the rules.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints, Records
from gridrel.core.jit import kernel
from gridrel.core.methods.analytic import interruptions_of
from gridrel.core.model.dynamic_fields import FORMING_KINDS
from gridrel.core.model.elements import ISLANDING_KINDS, PROTECTIVE_KINDS
from gridrel.core.model.findings import InputError
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.settings import sustained_from_h
from gridrel.core.network.sections import Fittings, Sections, build_sections, fittings_of, graph_fittings
from gridrel.core.network.topology import Forest
from gridrel.core.outage.table import outage_table
from gridrel.core.planning.placement.places import INDICES, Places
from gridrel.core.progress import Progress
from gridrel.core.results.causes import Interruptions
from gridrel.core.results.costs import cost_per_kw, tariff_of, unpriced_findings
from gridrel.core.results.result import Result, evaluation_of
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.stochastic.injections import usual_load_kw
from gridrel.core.stochastic.modes import Modes, modes_of
from gridrel.core.studies.reliability import Inspection, inspect, run_study

_NODES_AT_ONCE = 60_000
# The work of a whole study, in the unit of `Scorer.effort`.
_STUDY_EFFORT = 2000


class Term(NamedTuple):
    """A part of the objective: each node's weight, times a function of the duration. With no curve, the hours."""

    weight: Floats
    curve: Floats | None = None


class Scorer:
    def __init__(self, inspection: Inspection, places: Places, progress: Progress) -> None:
        self._places, self._progress = places, progress
        network = self._network = inspection.network
        project, graph, settings = network.project, network.graph, network.project.settings
        self.index = INDICES[settings.place_objective]
        self.before = run_study(inspection, progress=lambda share, news=None: progress(0))
        if settings.place_objective == "cost" and (
            unpriced := unpriced_findings(network, evaluation_of(self.before).figures.interruption_cost)
        ):
            raise InputError(unpriced)
        # Anything that depends on more than single faults in the tree of sections needs a whole study of each set.
        chosen = settings.islanding, settings.transfer, settings.tripping
        self.is_plain = chosen == ("off", "unlimited", "nearest") and not (
            inspection.has_loops or project.common_causes or settings.count_planned
        )
        self.sample = places.devices([0])[0]
        self._old, self._modes = graph_fittings(project, graph), modes_of(network)
        self._new = fittings_of(
            project, [self.sample], np.zeros((1, 2), np.int64), np.array([self.sample.kind in PROTECTIVE_KINDS])
        )
        self._own_rate, self._own_repair_h = (
            value_of(project, self.sample, name) for name in ("failure_rate", "repair_h")
        )
        sources = [graph.bus_index[source.bus] for source in graph.sources]
        self._node_of = np.array([*range(graph.node_count), *sources, *self._old.nodes[:, 1]], np.int64)
        self._first_device = graph.node_count + len(sources)
        self._terms = self._objective()
        self._known: dict[tuple[int, ...], float] = {(): self.value_of(self.before)}

    @property
    def effort(self) -> float:
        """The work of scoring one set, in sections."""
        own = len(self._network.sections.tree.sections) + self._network.graph.node_count / 40 + 12
        return own if self.is_plain else 10 * own + _STUDY_EFFORT

    def _objective(self) -> list[Term]:
        network, objective = self._network, self._network.project.settings.place_objective
        demand = demand_of(network.project, network.loads)
        tariff, kw = tariff_of(network, demand), usual_load_kw(network.project, demand)

        def by_node(values: Floats) -> Floats:
            return np.bincount(network.load_bus, values * network.is_studied, network.graph.node_count).astype(float)

        if objective in ("saifi", "saidi"):
            return [
                Term(
                    by_node(demand.customers / (demand.customers.sum() or 1)),
                    np.ones(6) if objective == "saifi" else None,
                )
            ]
        if objective == "ens" or not len(tariff.curves):
            return [Term(by_node(kw * (1 if objective == "ens" else tariff.price_per_kwh)))]
        return [Term(by_node(kw), curve) for curve, kw in zip(tariff.sector_curves, tariff.sector_kw, strict=True)]

    def _harm(self, term: Term, duration_h: Floats) -> Floats:
        lasting = duration_h >= sustained_from_h(self._network.project.settings)
        return lasting * (duration_h if term.curve is None else cost_per_kw(term.curve, duration_h))

    def value_of(self, result: Result) -> float:
        return getattr(result.system, self.index) or 0.0

    def study(self, chosen: Sequence[int]) -> Result:
        return run_study(inspect(self._network.project.with_elements(self._places.devices(chosen))))

    def _copies(self, sets: Ints, idle: Ints) -> tuple[Sections, Interruptions]:
        """One copy for each row of places. The `idle` places get a device that never moves, which only parts sections.

        The rows' ranges are of sections, and their components are numbered on through the copies.
        """
        graph, forest, (count, size) = self._network.graph, self._network.forest, sets.shape
        shift = np.arange(count)[:, None] * graph.node_count
        parent = np.where(forest.parent == NONE, NONE, forest.parent + shift).ravel()
        unused = np.zeros(0, np.int64)
        forests = Forest(
            (forest.order + shift).ravel(),
            parent,
            unused,
            (forest.root + shift).ravel(),
            np.tile(forest.supplied, count),
            [],
        )
        still = Fittings._make(map(np.zeros_like, self._new))._replace(switching_h=np.full(1, np.inf))
        one = [
            np.concatenate([old, new.repeat(size, 0), never.repeat(len(idle), 0)])
            for old, new, never in zip(self._old, self._new, still, strict=True)
        ]
        ends = self._places.end[np.concatenate([sets, np.tile(idle, (count, 1))], axis=1)]
        added = np.stack([graph.end_bus[ends], graph.branch_node(ends)], axis=2)
        nodes = np.concatenate([np.tile(self._old.nodes, (count, 1, 1)), added], axis=1) + shift[..., None]
        devices = Fittings(nodes.reshape(-1, 2), *(np.tile(values, count) for values in one[1:]))
        factors = self._network.factors
        switching_h = factors.switching_h(devices.switching_h, devices.nodes[:, 1] % graph.node_count)
        sections = build_sections(forests, devices._replace(switching_h=switching_h))

        modes = self._modes
        if self._own_rate:
            own = len(self._node_of) + np.arange(size)
            extra = Modes(own, own, np.full(size, self._own_rate), np.full(size, self._own_repair_h), own < 0, 0 * own)
            modes = Modes._make(map(np.concatenate, zip(modes, extra, strict=True)))
        copy, node = np.arange(count)[:, None], np.append(self._node_of, np.zeros(size, np.int64))[modes.component]
        in_device = len(sections.tree.sections) + copy * nodes.shape[1] + modes.component - self._first_device
        site = np.where(modes.component < self._first_device, sections.of_node[node + shift], in_device)
        every = Modes._make(np.tile(values, count) for values in modes)._replace(
            site=(site + modes.temporary * sections.site_count).ravel(),
            component=(modes.component + copy * (len(self._node_of) + size)).ravel(),
        )
        if self._own_rate:
            for values, factor in ((every.rate, factors.rate), (every.repair_h, factors.repair)):
                values.reshape(count, -1)[:, len(self._modes.rate) :] *= factor[added[:, :size, 1]]
        table = outage_table(sections, np.arange(len(sections.tree.sections) + 1), every.site)
        return sections, interruptions_of(every, table)[0]

    def _quickly(self, sets: Ints) -> Floats:
        (sections, rows), totals = self._copies(sets, np.zeros(0, np.int64)), np.zeros(len(sets))
        copy = rows.component // (len(self._node_of) + sets.shape[1])
        for term in self._terms:
            weight = np.bincount(sections.of_node, np.tile(term.weight, len(sets))).reshape(len(sets), -1)
            # Summed within each copy, so that no copy's rounding reaches the next.
            before = np.pad(weight.cumsum(axis=1), ((0, 0), (1, 0))).ravel()
            spanned = before[rows.end + copy] - before[rows.start + copy]
            totals += np.bincount(copy, rows.rate * self._harm(term, rows.duration_h) * spanned, len(sets))
        return totals

    def scores(self, sets: Ints, progress: Progress | None = None) -> Floats:
        """The objective with each row of places fitted, less the devices' own cost."""
        keys = [tuple(row) for row in np.sort(sets, axis=1).tolist()]
        wanted = [key for key in dict.fromkeys(keys) if key not in self._known]
        step = max(_NODES_AT_ONCE // self._network.graph.node_count, 1) if self.is_plain else 1
        for first in range(0, len(wanted), step):
            (progress or self._progress)(first / len(wanted))
            part = wanted[first : first + step]
            values = self._quickly(np.array(part)).tolist() if self.is_plain else [self.value_of(self.study(part[0]))]
            self._known.update(zip(part, values, strict=True))
        return np.array([self._known[key] for key in keys])

    def promise(self, fixed: Sequence[int]) -> Floats:
        """A quick guess of what one more device would gain at each place, which only decides what is scored first.

        It is the harm that faults on one side of the place now do on the other, less what would be left of it.
        """
        places, settings, graph = self._places, self._network.project.settings, self._network.graph
        sections, rows = self._copies(
            np.array([fixed], np.int64).reshape(1, -1), np.setdiff1d(np.arange(len(places)), fixed)
        )
        tree, ties = sections.tree.sections, sections.tree.tie_ends
        trips = self._new.trips[0] or self._new.is_sectionalizer[0]
        moved_h = self._network.factors.switching_h(self._new.switching_h, places.node).min(initial=np.inf)
        faulted = sections.of_node[np.append(self._node_of, places.node[list(fixed)])[rows.component]]
        # A tie backs the sections on the way up from one of its ends, until that meets the way from the other.
        backed, parent, end = np.zeros(len(tree), bool), tree["parent"].tolist(), tree["end"].tolist()
        backups = list(zip(ties["section"].tolist(), ties["far_section"].tolist(), strict=True))
        tied_h = max(moved_h, ties["switching_h"].min(initial=np.inf))
        reclosed_h = max(moved_h, min(self._network.sections.devices.switching_h[self._old.trips], default=0))
        if settings.islanding != "off" and self.sample.kind in ISLANDING_KINDS:
            plants = [item for item in self._network.project.generators.values() if item.kind in FORMING_KINDS]
            backups += [(int(sections.of_node[graph.bus_index[item.bus]]), NONE) for item in plants]
            tied_h = 0 if plants else tied_h
        for section, far in backups:
            while section != NONE and not section <= far < end[section]:
                backed[section], section = True, parent[section]
        gain = np.zeros(len(tree))
        for term in self._terms:
            before = np.append(0, np.bincount(sections.of_node, term.weight, len(tree)).cumsum())
            now = rows.rate * self._harm(term, rows.duration_h)
            upward, downward = (
                now - rows.rate * self._harm(term, np.minimum(rows.duration_h, hours)) for hours in (reclosed_h, tied_h)
            )
            gain += gains_across(tree, faulted, rows, before, now if trips else upward, downward, backed)
        return gain[sections.of_node[places.node]]


def gains_across(
    tree: Records, faulted: Ints, rows: Interruptions, before: Floats, upward: Floats, downward: Floats, backed: Bools
) -> Floats:
    """See `_across`. `before` is the weight of the loads before each section; the two harms are by row."""
    parent, end = np.array(tree["parent"]), np.array(tree["end"])
    return _across(parent, end, faulted, rows.start, rows.end, before, upward, downward, backed)


@kernel
def _across(
    parent: Ints,
    end: Ints,
    faulted: Ints,
    start: Ints,
    stop: Ints,
    before: Floats,
    upward: Floats,
    downward: Floats,
    backed: Bools,
) -> Floats:
    """For each section: the harm from it and below to loads elsewhere, and the reverse if it has a backup."""
    gain, covering, own = np.zeros(len(parent)), np.zeros(len(parent) + 1), np.zeros(len(parent))
    for row in range(len(faulted)):
        covering[start[row]] += downward[row]
        covering[stop[row]] -= downward[row]
        section = faulted[row]
        while section != NONE and not (section < start[row] and stop[row] <= end[section]):
            shared = max(before[min(stop[row], end[section])] - before[max(start[row], section)], 0.0)
            gain[section] += upward[row] * (before[stop[row]] - before[start[row]] - shared)
            own[section] += downward[row] * (start[row] <= section < stop[row])
            section = parent[section]
    level = 0.0
    for section in range(len(parent)):
        level += covering[section]
        gain[section] += (level - own[section]) * (before[end[section]] - before[section]) * backed[section]
    return gain
