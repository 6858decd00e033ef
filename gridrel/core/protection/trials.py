"""Putting faults to the race: which devices may see each, their times, and what comes of it."""

from collections.abc import Callable, Iterator, Sequence
from copy import copy
from functools import cache, partial
from typing import NamedTuple, TypeAlias

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints, expand_ranges
from gridrel.core.flow.short_circuit.currents import Faults, Points, ShortCircuits
from gridrel.core.protection.device_curves import DeviceCurves
from gridrel.core.protection.model import Answer, Guard, Protection, Works, weighed
from gridrel.core.protection.race import Operation, Race
from gridrel.core.protection.timers import Field, Timing


class Cases(NamedTuple):
    """Faults, each of one kind at one point."""

    node: Ints
    share: Floats
    kind: Ints
    section: Ints
    # The device that is itself the fault, or NONE.
    failed_device: Ints

    def only(self, chosen: Bools | Ints) -> "Cases":
        return Cases._make(values[chosen] for values in self)

    @classmethod
    def joined(cls, parts: Sequence["Cases"]) -> "Cases":
        return cls._make(map(np.concatenate, zip(*parts, strict=True)))


class Course(NamedTuple):
    answer: Answer
    # The devices that were called on and failed.
    stuck: frozenset[Guard]
    # No device saw the fault, so a source cleared it; or it draws no current, and so was left to position.
    is_unseen: bool = False
    has_no_current: bool = False


# Every course that a fault may take with its chance, the one in which all devices work first.
Outcome: TypeAlias = tuple[tuple[Course, float], ...]


class Trials:
    def __init__(self, circuits: ShortCircuits, curves: DeviceCurves) -> None:
        self._circuits, self._curves, self.network = circuits, curves, circuits.network
        graph, sections = self.network.graph, self.network.sections
        self._tree = sections.tree.sections
        self._race = Race(sections, set(np.flatnonzero(curves.has_fast_curve).tolist()))
        self._guards = {item.device: item for item in self._race.guards() if curves.has_curve[item.device]}
        timed = np.array(sorted(self._guards), np.int64)
        ends, least_a = graph.device_end[timed], curves.pickup_a[timed]
        # These may see faults that are not beyond them.
        self._exposed = timed[circuits.is_linked(ends) | (circuits.inverter_a(ends) >= least_a)].tolist()
        self._above, self._after = cache(self._timed_above), cache(self._with_open)
        # Outcomes are given by their number here.
        self.outcomes: list[Outcome] = []
        self._numbers: dict[Outcome, int] = {}

    def is_exposed(self, devices: Ints) -> Bools:
        return np.isin(devices, self._exposed)

    def _timed_above(self, zone: int) -> list[int]:
        """The devices with curves that it is fed through, nearest first."""
        found = []
        while self._tree["parent"][zone] != NONE:
            found.append(int(self._tree["device"][zone]))
            zone = self._tree["protection"][self._tree["parent"][zone]]
        return [device for device in found if device in self._guards]

    def _watching(self, section: int) -> list[int]:
        return list(dict.fromkeys([*self._above(int(self._tree["protection"][section])), *self._exposed]))

    def _with_open(self, opened: frozenset[Guard]) -> ShortCircuits:
        graph, of_node = self.network.graph, self.network.sections.of_node
        sections_off = {guard.section for guard in opened if guard.device == NONE}
        off = [n for n, source in enumerate(graph.sources) if of_node[graph.bus_index[source.bus]] in sections_off]
        return self._circuits.after([graph.device_end[guard.device] for guard in opened if guard.device != NONE], off)

    def _timings(self, faults: Faults, which: Ints, devices: Ints) -> tuple[Timing, Timing]:
        """For pairs of a fault and a device: on the slow curves, and on the fast ones."""
        currents = faults.through(which, self.network.graph.device_end[devices])

        def timing(fast: bool) -> Timing:
            times = self._curves.times(devices, currents, fast)
            return Timing(*times, self._curves.stopping_s(devices, times.clearing_s))

        slow = timing(False)
        return slow, timing(True) if self._curves.has_fast_curve[devices].any() else slow

    def _timings_after(self, cases: Cases, places: Ints, devices: Ints, opened: frozenset[Guard]) -> tuple[Timing, ...]:
        count = len(places)
        faults = self._after(opened).faults(Points(cases.node[places], cases.share[places]), cases.kind[places])
        found = self._timings(faults, np.repeat(np.arange(count), len(devices)), np.tile(devices, count))
        return tuple(Timing._make(values.reshape(count, len(devices)) for values in each) for each in found)

    def _groups(self, cases: Cases) -> Iterator["_Group"]:
        """The first timings of all are worked out together."""
        faults = self._circuits.faults(Points(cases.node, cases.share), cases.kind)
        flows, zones = faults.current_a > 0, self._tree[["protection", "sectionalizer"]][cases.section]
        keys = np.stack([zones["protection"], zones["sectionalizer"], cases.failed_device, flows])
        order = np.lexsort(keys)
        starts = np.flatnonzero(np.append(True, np.diff(keys[:, order]).any(axis=0)))
        watching = [self._watching(cases.section[first]) if flows[first] else [] for first in order[starts].tolist()]
        widths, sizes = np.array(list(map(len, watching)), np.int64), np.diff(starts, append=len(order))
        flat = np.array([device for own in watching for device in own], np.int64)
        place, slot = expand_ranges(np.repeat(np.cumsum(widths) - widths, sizes), np.repeat(widths, sizes))
        timings = self._timings(faults, order[place], flat[slot])
        for devices, start, size, end in zip(watching, starts, sizes, np.cumsum(sizes * widths), strict=True):
            places, pairs = order[start : start + size], slice(end - size * len(devices), end)
            first = tuple(
                Timing._make(values[pairs].reshape(size, len(devices)) for values in each) for each in timings
            )
            yield _Group(
                places=places,
                section=int(cases.section[places[0]]),
                failed_device=int(cases.failed_device[places[0]]),
                has_no_current=not flows[places[0]],
                guards=[self._guards[device] for device in devices],
                first=first,
                later=cache(partial(self._timings_after, cases, places, np.array(devices, np.int64))),
            )

    def run(self, cases: Cases, is_temporary: Sequence[bool]) -> Ints:
        """The number of each case's outcome, in a row for each of `is_temporary`."""
        found = np.empty((len(is_temporary), len(cases.node)), np.int64)
        for group in self._groups(cases) if len(cases.node) else ():
            for row, temporary in zip(found, is_temporary, strict=True):
                left = np.arange(len(group.places))
                while len(left):
                    field = group.field(left)
                    outcome = tuple(weighed(partial(self._course, group, field, temporary)).items())
                    row[group.places[left[field.alike]]] = self._number(outcome)
                    left = left[~field.alike]
        return found

    def _number(self, outcome: Outcome) -> int:
        if outcome not in self._numbers:
            self._numbers[outcome] = len(self.outcomes)
            self.outcomes.append(outcome)
        return self._numbers[outcome]

    def _course(self, group: "_Group", field: Field, is_temporary: bool, works: Works) -> Course:
        stuck = set()

        def works_or_sticks(guard: Guard) -> bool:
            if not works(guard):
                stuck.add(guard)
            return guard not in stuck

        self._race.begin(field)
        answer = answer_of(self._race, group.section, group.failed_device, is_temporary, works_or_sticks)
        return Course(answer, frozenset(stuck), self._race.is_unseen, group.has_no_current)

    def operations(self, case: Cases, is_temporary: bool, stuck: frozenset[Guard] = frozenset()) -> list[Operation]:
        """In their order, for a single case in which these devices fail."""
        group = next(self._groups(case))
        # A race of its own, since the window and a study may ask at once.
        race = copy(self._race)
        race.begin(group.field(np.arange(1)))
        answer_of(race, group.section, group.failed_device, is_temporary, lambda guard: guard not in stuck)
        return race.operations


class _Group(NamedTuple):
    """Cases that the same devices watch."""

    places: Ints
    section: int
    failed_device: int
    has_no_current: bool
    guards: list[Guard]
    # On the slow curves and the fast ones: with nothing open, and with some guards open.
    first: tuple[Timing, ...]
    later: Callable[[frozenset[Guard]], tuple[Timing, ...]]

    def field(self, members: Ints) -> Field:
        @cache
        def timing(opened: frozenset[Guard], fast: bool) -> Timing:
            of_all = (self.later(opened) if opened else self.first)[fast]
            return of_all if len(members) == len(self.places) else Timing._make(values[members] for values in of_all)

        return Field(self.guards, timing, np.ones(len(members), bool))


def answer_of(model: Protection, section: int, failed_device: int, is_temporary: bool, works: Works) -> Answer:
    return model.temporary(section, works) if is_temporary else model.permanent([section], failed_device, works)
