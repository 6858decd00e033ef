"""Finding every cut, and adding them up by load."""

import collections
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints
from gridrel.core.language import tr
from gridrel.core.methods.analytic import summed
from gridrel.core.methods.cut_sets.graph import cut_graph, in_loops
from gridrel.core.methods.cut_sets.pairs import Outages, Pairs, usable_at_once
from gridrel.core.methods.cut_sets.singles import Failure, Single
from gridrel.core.methods.shared.reclosing import with_temporary_faults
from gridrel.core.model.findings import InputError
from gridrel.core.model.settings import sustained_from_h
from gridrel.core.model.validation import error_on
from gridrel.core.network.checks import loop_findings
from gridrel.core.network.network import Network
from gridrel.core.progress import Progress, part_of, silent
from gridrel.core.results.causes import Interruptions
from gridrel.core.results.details import CUT_MODES, AnyLoad, Cut
from gridrel.core.results.indices import ratio
from gridrel.core.results.result import Evaluation
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.stochastic.equivalents import overlap_h
from gridrel.core.stochastic.injections import usual_load_kw

_MODES = list(CUT_MODES)
_PASSIVE, _SWITCHED, _ACTIVE, _STUCK, _TEMPORARY = range(5)


class FirstOrder(NamedTuple):
    """The cuts of one component's failures of one kind, as ranges of the network's `load_order`."""

    rows: Interruptions
    mode: Ints
    # The component that is stuck, or NONE.
    stuck: int


class CutSets:
    def __init__(self, network: Network, with_temporary: bool, progress: Progress) -> None:
        self._network, project, components = network, network.project, network.components
        self._momentary_h = sustained_from_h(project.settings)
        values = {
            name: components.values(project, name) for name in ("isolation_h", "maintenance_rate", "maintenance_h")
        }
        self._isolation_h, self._maintenance = (
            values["isolation_h"],
            (values["maintenance_rate"], values["maintenance_h"]),
        )
        self._active_rate = components.values(project, "active_failure_rate")
        self._active_rate = np.where(np.isnan(self._active_rate), components.failure_rate, self._active_rate)
        self._require_data()
        self._graph = cut_graph(network, self._isolation_h, self._active_rate)
        self._temporary_rate = components.temporary_rate * with_temporary
        self.singles: list[FirstOrder] = []
        self._regions: dict[bytes, int] = {}
        self._outages: list[tuple[float, ...]] = []
        self._follow_failures(part_of(progress, 0, 2))
        columns = np.array(self._outages).reshape(-1, len(Outages._fields)).T
        outages = Outages(*columns[:3].astype(np.int64), *columns[3:])
        regions = [np.frombuffer(packed, bool) for packed in self._regions]
        self._pairs = Pairs(self._graph, regions, outages, self._momentary_h)
        self._second_order, self._any_pairs = self._weigh_pairs(part_of(progress, 1, 2))

    def _require_data(self) -> None:
        components, (rate, hours) = self._network.components, self._maintenance
        problems = {
            ("maintenance_h", tr("has maintenance but no time for it"), tr("Enter maintenance_h.")): (rate > 0)
            & np.isnan(hours),
            ("active_failure_rate", tr("has more active failures than failures"), tr("Lower active_failure_rate.")): (
                self._active_rate > components.failure_rate * (1 + 1e-9)
            ),
        }
        errors = [
            error_on(components.elements[number], field, "bad-value", problem, remedy)
            for (field, problem, remedy), found in problems.items()
            for number in np.flatnonzero(found)
        ]
        if errors:
            raise InputError(errors)

    def _follow_failures(self, progress: Progress) -> None:
        graph, components, alike = self._graph, self._network.components, collections.defaultdict(list)
        for number in np.flatnonzero(
            components.failure_rate + self._temporary_rate + self._maintenance[0] > 0
        ).tolist():
            own_h = self._isolation_h[number]
            alike[int(graph.component_vertex[number]), None if np.isnan(own_h) else float(own_h)].append(number)
        looped = in_loops(graph, usable_at_once(graph, self._momentary_h))
        for done, ((vertex, isolation_h), numbers) in enumerate(alike.items()):
            progress(done / len(alike))
            failure, own = Failure(graph, vertex, isolation_h), np.array(numbers)
            active, passive = self._active_rate[own], np.maximum(components.failure_rate - self._active_rate, 0)[own]
            for single in failure.active() if active.any() else ():
                self._add(single, own, active, isolation_h)
            for single in failure.passive() if passive.any() else ():
                self._add(single, own, passive, None)
            if self._temporary_rate[own].any():
                self._add(failure.temporary(), own, self._temporary_rate[own], None, is_temporary=True)
            if (failure.zone & looped).any():
                self._note_outages(failure, own, active, passive)

    def _add(
        self, single: Single, own: Ints, rates: Floats, isolation_h: float | None, is_temporary: bool = False
    ) -> None:
        if not len(single.loads):
            return
        values = np.stack(
            [single.loads - np.arange(len(single.loads)), single.chance, single.restore_h, single.needs_tie]
        )
        first = np.flatnonzero(np.append(True, (values[:, 1:] != values[:, :-1]).any(axis=0)))
        start, end = single.loads[first], single.loads[np.append(first[1:], len(single.loads)) - 1] + 1
        restore_h, needs_tie, repairs_h = (
            single.restore_h[first],
            single.needs_tie[first],
            self._network.components.repair_h,
        )
        stuck = (
            NONE
            if single.stuck == NONE
            else len(self._graph.component_vertex) - (len(self._graph.vertices) - 1 - single.stuck)
        )
        for component, rate in zip(own[rates > 0].tolist(), rates[rates > 0].tolist(), strict=True):
            # An isolation time that is given holds even if it is longer than the repair.
            holds = is_temporary | ((isolation_h is not None) & ~needs_tie & (restore_h < np.inf))
            duration_h = np.where(holds, restore_h, np.minimum(restore_h, repairs_h[component]))
            mode = np.where(duration_h < restore_h, _PASSIVE, np.where(needs_tie, _SWITCHED, _ACTIVE))
            if stuck != NONE and isolation_h is not None and repairs_h[stuck] > 0:
                duration_h = np.where(holds, overlap_h(duration_h, repairs_h[stuck]), duration_h)
            mode[:] = _TEMPORARY if is_temporary else mode if stuck == NONE else _STUCK
            rows = Interruptions.whole(
                np.full(len(first), component), start, end, rate * single.chance[first], duration_h
            )
            self.singles.append(FirstOrder(rows, mode, stuck))

    def _note_outages(self, failure: Failure, own: Ints, active: Floats, passive: Floats) -> None:
        def number(region: Bools) -> int:
            return self._regions.setdefault(region.tobytes(), len(self._regions))

        repaired, zone, isolated_h = number(failure.repaired), number(failure.zone), failure.isolated_h
        for component, active_rate, passive_rate in zip(own.tolist(), active.tolist(), passive.tolist(), strict=True):
            repair_h = float(np.nan_to_num(self._network.components.repair_h[component]))
            planned = (np.nan_to_num(values[component]) for values in self._maintenance)
            lasts_h = isolated_h if self._isolation_h[component] >= 0 else min(isolated_h, repair_h)
            self._outages.append((component, repaired, zone, active_rate, repair_h, lasts_h, *planned))
            if passive_rate > 0:
                alone = number(np.arange(len(failure.zone)) == self._graph.component_vertex[component])
                self._outages.append((component, alone, alone, passive_rate, repair_h, 0.0, 0.0, 0.0))

    def _weigh_pairs(self, progress: Progress) -> tuple[Interruptions, Floats]:
        """Their interruptions; and λ and U of losing any load, leaving out the pairs that hold a smaller cut."""
        pairs, outages, parts, any_load = self._pairs, self._pairs.outages, [], np.zeros(2)
        regions, loads = np.unique(outages.repaired), np.arange(len(self._graph.load_vertex))
        harmless = np.count_nonzero(pairs.lost_alone, axis=1) == 0
        for done, region in enumerate(regions.tolist()):
            progress(done / len(regions))
            for found in pairs.overlaps(region, loads):
                rate = found.rate * (found.duration_h >= self._momentary_h)
                hours, cuts = rate * found.duration_h, found.cuts[outages.repaired]
                cutting = cuts.any(axis=1)
                by_load = np.stack([rate, hours])[:, :, cutting] @ cuts[cutting].astype(float)
                row, load = np.nonzero(by_load[0])
                component, frequency = outages.component[found.rows[row]], by_load[0, row, load]
                parts.append(
                    Interruptions.whole(component, load, load + 1, frequency, by_load[1, row, load] / frequency)
                )
                first = (outages.zone if "active" in found.mode else outages.repaired)[found.rows]
                any_load += np.stack([rate, hours]) @ (cutting & harmless[outages.repaired]) @ harmless[first]
        return Interruptions.joined(parts), any_load

    @property
    def interruptions(self) -> Interruptions:
        return Interruptions.joined([*(single.rows for single in self.singles), self._second_order])

    @cached_property
    def any_load(self) -> AnyLoad:
        """A failure counts once, for as long as the load that waits longest."""
        rate, hours = self._any_pairs.tolist()
        by_component = collections.defaultdict(list)
        for single in self.singles:
            by_component[single.rows.component[0], single.mode[0] == _TEMPORARY].append(single)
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
                components = (int(rows.component[row]), *[stuck] * (stuck != NONE))
                yield _MODES[mode[row]], components, rows.rate[row], rows.duration_h[row]
        outages = self._pairs.outages
        for region in np.unique(outages.repaired).tolist():
            for found in self._pairs.overlaps(region, np.array([place])):
                for row, other in zip(*np.nonzero(found.rate * found.cuts[outages.repaired, 0]), strict=True):
                    components = int(outages.component[found.rows[row]]), int(outages.component[other])
                    is_either_way = found.mode in ("passive_pair", "switched_pair")
                    yield (
                        found.mode,
                        tuple(sorted(components)) if is_either_way else components,
                        found.rate[row, other],
                        found.duration_h[row, other],
                    )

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
    is_meshed = any(loop_findings(network))
    cuts, load_kw = (
        CutSets(network, is_meshed, progress),
        usual_load_kw(network.project, demand_of(network.project, network.loads)),
    )
    found = summed(network, [(cuts.interruptions, load_kw)])
    return replace(found if is_meshed else with_temporary_faults(found), cuts=cuts)
