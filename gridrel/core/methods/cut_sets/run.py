"""Finding every cut, and adding them up by load."""

import collections
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints
from gridrel.core.language import tr
from gridrel.core.methods.analytic import summed
from gridrel.core.methods.cut_sets.graph import cut_graph, in_loops
from gridrel.core.methods.cut_sets.pairs import usable_at_once
from gridrel.core.methods.cut_sets.second_order import OutageData, SecondOrder
from gridrel.core.methods.cut_sets.singles import Failure, Single
from gridrel.core.methods.planned import untimed_maintenance
from gridrel.core.methods.shared.other_outages import with_other_outages
from gridrel.core.model.findings import InputError
from gridrel.core.model.settings import sustained_from_h
from gridrel.core.model.validation import error_on
from gridrel.core.network.network import Network
from gridrel.core.progress import Progress, part_of, silent
from gridrel.core.protection.model import Guard, Protection
from gridrel.core.results.causes import Interruptions
from gridrel.core.results.details import CUT_MODES, AnyLoad, Cut
from gridrel.core.results.indices import ratio
from gridrel.core.results.result import Evaluation
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.stochastic.equivalents import overlap_h
from gridrel.core.stochastic.injections import usual_load_kw

_MODES = list(CUT_MODES)
_PASSIVE, _SWITCHED, _ACTIVE, _STUCK = range(4)


class FirstOrder(NamedTuple):
    """The cuts of one component's failures of one kind, as ranges of the network's `load_order`."""

    rows: Interruptions
    mode: Ints
    # The component that is stuck, or NONE.
    stuck: int


class CutSets:
    def __init__(self, network: Network, progress: Progress) -> None:
        self._network, project, components = network, network.project, network.components
        self._momentary_h = sustained_from_h(project.settings)
        active_rate = components.values(project, "active_failure_rate") * components.rate_factor
        active_rate = np.where(np.isnan(active_rate), components.failure_rate, active_rate)
        self._data = OutageData(
            active_rate=active_rate,
            passive_rate=np.maximum(components.failure_rate - active_rate, 0),
            repair_h=components.repair_h,
            isolation_h=components.values(project, "isolation_h"),
            maintenance_rate=components.values(project, "maintenance_rate"),
            maintenance_h=components.values(project, "maintenance_h"),
        )
        self._require_data()
        self._graph, self._component_vertex = cut_graph(network, self._data.isolation_h, active_rate)
        self._first_device = len(components.elements) - len(network.graph.devices)
        self._protection = Protection(network.sections)
        self.singles: list[FirstOrder] = []
        self._pairs = SecondOrder(self._graph, self._data, self._momentary_h)
        self._follow_failures(part_of(progress, 0, 2))
        self._second_order, self._any_pairs = self._pairs.weigh(part_of(progress, 1, 2))

    def _require_data(self) -> None:
        components, data = self._network.components, self._data
        too_active = np.flatnonzero(data.active_rate > components.failure_rate * (1 + 1e-9))
        problem, remedy = tr("has more active failures than failures"), tr("Lower active_failure_rate.")
        errors = untimed_maintenance(self._network)
        errors += [
            error_on(components.elements[number], "active_failure_rate", "bad-value", problem, remedy)
            for number in too_active
        ]
        if errors:
            raise InputError(errors)

    def _vertices_of(self, guards: Iterable[Guard]) -> Bools:
        found, site = np.zeros(len(self._graph.vertices) - 1, bool), self._network.components.site
        sources = np.arange(self._network.graph.node_count, self._first_device)
        for guard in guards:
            components = (
                self._first_device + guard.device if guard.device != NONE else sources[site[sources] == guard.section]
            )
            found[self._component_vertex[components]] = True
        return found

    def _clearing(self, component: int, stuck: int) -> tuple[Bools, Bools]:
        def works(guard: Guard) -> bool:
            is_stuck = guard.device != NONE and self._component_vertex[self._first_device + guard.device] == stuck
            return guard.fail_to_operate < 1 and not is_stuck

        device = component - self._first_device if component >= self._first_device else NONE
        sides = (
            [self._network.components.site[component]]
            if device == NONE
            else self._network.sections.device_sides[device]
        )
        opened, blinked = self._protection.permanent(list(map(int, sides)), device, works)
        return self._vertices_of(opened), self._vertices_of(blinked)

    def _follow_failures(self, progress: Progress) -> None:
        graph, data, alike = self._graph, self._data, collections.defaultdict(list)
        for number in np.flatnonzero(self._network.components.failure_rate + data.maintenance_rate > 0).tolist():
            own_h = data.isolation_h[number]
            alike[int(self._component_vertex[number]), None if np.isnan(own_h) else float(own_h)].append(number)
        looped = in_loops(graph, usable_at_once(graph, self._momentary_h))
        for done, ((vertex, isolation_h), numbers) in enumerate(alike.items()):
            progress(done / len(alike))
            failure, own = Failure(graph, vertex, isolation_h, partial(self._clearing, numbers[0])), np.array(numbers)
            for single in failure.active() if data.active_rate[own].any() else ():
                self._add(single, own, data.active_rate[own], isolation_h)
            for single in failure.passive() if data.passive_rate[own].any() else ():
                self._add(single, own, data.passive_rate[own], None)
            if (failure.zone & looped).any():
                self._pairs.add(failure, own)

    def _add(self, single: Single, own: Ints, rates: Floats, isolation_h: float | None) -> None:
        if not len(single.loads):
            return
        # Loads that follow one another and fare alike make one range.
        fates = np.stack(
            [single.loads - np.arange(len(single.loads)), single.chance, single.restore_h, single.needs_tie]
        )
        first = np.flatnonzero(np.append(True, (fates[:, 1:] != fates[:, :-1]).any(axis=0)))
        start, end = single.loads[first], single.loads[np.append(first[1:], len(single.loads)) - 1] + 1
        restore_h, needs_tie, repairs_h = single.restore_h[first], single.needs_tie[first], self._data.repair_h
        stuck = NONE if single.stuck == NONE else self._component_of(single.stuck)
        # An isolation time that is given holds even if it is longer than the repair.
        holds = (isolation_h is not None) & ~needs_tie & (restore_h < np.inf)
        for component, rate in zip(own[rates > 0].tolist(), rates[rates > 0].tolist(), strict=True):
            duration_h = np.where(holds, restore_h, np.minimum(restore_h, repairs_h[component]))
            cases = [np.full(len(first), stuck != NONE), duration_h < restore_h, needs_tie]
            mode = np.select(cases, [_STUCK, _PASSIVE, _SWITCHED], _ACTIVE)
            if stuck != NONE and isolation_h is not None and repairs_h[stuck] > 0:
                duration_h = np.where(holds, overlap_h(duration_h, repairs_h[stuck]), duration_h)
            rows = Interruptions.whole(
                np.full(len(first), component), start, end, rate * single.chance[first], duration_h
            )
            self.singles.append(FirstOrder(rows, mode, stuck))

    def _component_of(self, device_vertex: int) -> int:
        return self._first_device + device_vertex - int(self._component_vertex[self._first_device])

    @property
    def interruptions(self) -> Interruptions:
        return Interruptions.joined([*(single.rows for single in self.singles), self._second_order])

    @cached_property
    def any_load(self) -> AnyLoad:
        """A failure counts once, for as long as the load that waits longest."""
        rate, hours = self._any_pairs.tolist()
        by_component = collections.defaultdict(list)
        for single in self.singles:
            by_component[single.rows.component[0]].append(single)
        for singles in by_component.values():
            plain = [
                item.rows.only(item.rows.duration_h >= self._momentary_h) for item in singles if item.stuck == NONE
            ]
            stuck = [
                item.rows.only(item.rows.duration_h >= self._momentary_h) for item in singles if item.stuck != NONE
            ]
            for rows in filter(lambda rows: len(rows.rate), plain if any(len(rows.rate) for rows in plain) else stuck):
                rate, hours = rate + rows.rate.max(), hours + (rows.rate * rows.duration_h).max()
        return AnyLoad(frequency=float(rate), mean_duration_h=ratio(hours, rate), unavailability_h=float(hours))

    def _cuts(self, place: int) -> Iterator[tuple[str, tuple[int, ...], float, float]]:
        for rows, mode, stuck in self.singles:
            for row in np.flatnonzero((rows.start <= place) & (place < rows.end)).tolist():
                components = (int(rows.component[row]),) if stuck == NONE else (int(rows.component[row]), stuck)
                yield _MODES[mode[row]], components, rows.rate[row], rows.duration_h[row]
        yield from self._pairs.cuts_of(place)

    def of_load(self, load: int) -> list[Cut]:
        totals: dict[tuple[str, tuple[int, ...]], list[float]] = collections.defaultdict(lambda: [0.0, 0.0])
        for mode, components, rate, duration_h in self._cuts(int(np.argmax(self._network.load_order == load))):
            if duration_h >= self._momentary_h and rate > 0:
                totals[mode, components][0] += float(rate)
                totals[mode, components][1] += float(rate * duration_h)
        elements = self._network.components.elements
        cuts = [
            Cut(
                mode=mode,
                components=tuple(elements[n].key for n in numbers),
                frequency=rate,
                mean_duration_h=hours / rate,
                unavailability_h=hours,
            )
            for (mode, numbers), (rate, hours) in totals.items()
        ]
        return sorted(cuts, key=lambda cut: (-cut.unavailability_h, -cut.frequency))


def evaluate(network: Network, progress: Progress = silent) -> Evaluation:
    cuts = CutSets(network, progress)
    load_kw = usual_load_kw(network.project, demand_of(network.project, network.loads))
    return replace(with_other_outages(summed(network, [(cuts.interruptions, load_kw)])), cuts=cuts)
