"""Putting faults to the race: each device's time for each of them, and what comes of it."""

from collections.abc import Callable, Iterator, Sequence
from copy import copy
from functools import cache, cached_property, partial
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints
from gridrel.core.flow.short_circuit.currents import Points, ShortCircuits
from gridrel.core.protection.device_curves import DeviceCurves
from gridrel.core.protection.model import Guard, Works
from gridrel.core.protection.outcomes import Course, Outcomes, course_of, outcome_of
from gridrel.core.protection.race import Operation, Race
from gridrel.core.protection.timers import Field, Timing
from gridrel.core.protection.watch import acts_in_order, watch_of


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


class _Timed(NamedTuple):
    """By case, and by slot of its watch."""

    flows: Bools
    slow: Timing
    fast: Timing

    def on_curves(self, is_fast: Bools) -> Timing:
        if not is_fast.any():
            return self.slow
        return Timing._make(np.where(is_fast, fast, slow) for fast, slow in zip(self.fast, self.slow, strict=True))

    def part(self, cases: Ints, slots: Ints) -> "_Timed":
        chosen = cases[:, None], slots
        slow = Timing._make(values[chosen] for values in self.slow)
        fast = slow if self.fast is self.slow else Timing._make(values[chosen] for values in self.fast)
        return _Timed(self.flows[cases], slow, fast)


class _Group(NamedTuple):
    """Cases that the same devices watch."""

    places: Ints
    section: int
    failed_device: int
    guards: list[Guard]
    fast_shots: Ints
    # With nothing open, and with some guards open.
    first: _Timed
    later: Callable[[frozenset[Guard]], _Timed]

    def field(self, members: Ints) -> Field:
        def timing(opened: frozenset[Guard], shot: int) -> Timing:
            timed = self.later(opened) if opened and self.guards else self.first
            of_all = timed.on_curves(shot <= self.fast_shots)
            return of_all if len(members) == len(self.places) else Timing._make(values[members] for values in of_all)

        return Field(self.guards, timing, np.ones(len(members), bool))

    def course(self, race: Race, field: Field, is_temporary: bool, works: Works) -> Course:
        race.begin(field)
        answer, stuck, *_ = course_of(race, self.section, self.failed_device, is_temporary, works)
        return Course(answer, stuck, race.is_unseen, has_no_current=not self.first.flows[0])


class Trials:
    def __init__(self, circuits: ShortCircuits, curves: DeviceCurves) -> None:
        self._circuits, self._curves, self.network = circuits, curves, circuits.network
        sections = self.network.sections
        self._tree = sections.tree.sections
        dividing = np.append(self._tree["device"][self._tree["dead_root"] == NONE], sections.tree.loop_ends["device"])
        timed = np.flatnonzero(curves.has_curve & sections.devices.trips & (sections.devices.fail_to_operate < 1))
        timed = np.intersect1d(timed, dividing)
        ends = self.network.graph.device_end[timed]
        self._exposed = timed[circuits.is_linked(ends) | (circuits.inverter_a(ends) >= curves.pickup_a[timed])]
        self._watch = watch_of(sections, curves, self._exposed)
        self._after = cache(self._with_open)
        self.outcomes = Outcomes(sections)

    @cached_property
    def _race(self) -> Race:
        return Race(self.network.sections, self._curves.fast_shots.tolist())

    def _own_race(self) -> Race:
        """A race holds the fault in hand, and the window and a study may ask at once."""
        return copy(self._race)

    def is_exposed(self, devices: Ints) -> Bools:
        """Whether each may see faults that are not beyond it."""
        return np.isin(devices, self._exposed)

    def _with_open(self, opened: frozenset[Guard]) -> ShortCircuits:
        graph, of_node = self.network.graph, self.network.sections.of_node
        sections_off = {guard.section for guard in opened if guard.device == NONE}
        off = [n for n, source in enumerate(graph.sources) if of_node[graph.bus_index[source.bus]] in sections_off]
        return self._circuits.after([graph.device_end[guard.device] for guard in opened if guard.device != NONE], off)

    def _timed(self, circuits: ShortCircuits, cases: Cases) -> _Timed:
        faults = circuits.faults(Points(cases.node, cases.share), cases.kind)
        watching = self._watch.device.take(cases.section, axis=0)
        filled = np.flatnonzero(watching != NONE)
        devices = watching.take(filled)
        currents = faults.through(filled // watching.shape[1], self.network.graph.device_end[devices])

        def timing(slots: Floats, chosen: Ints | slice, fast: bool) -> Timing:
            """With the chosen pairs of a case and a device written into the slots."""
            times = self._curves.times(devices[chosen], currents.only(chosen), fast)
            stopping_s = self._curves.stopping_s(devices[chosen], times.clearing_s)
            for slot, values in zip(slots, (*times, stopping_s), strict=True):
                slot.ravel()[filled[chosen]] = values
            return Timing(*slots)

        slow = timing(np.full((3, *watching.shape), np.inf), slice(None), fast=False)
        with_fast_curve = np.flatnonzero(self._curves.has_fast_curve[devices])
        fast = timing(np.array(slow), with_fast_curve, fast=True) if len(with_fast_curve) else slow
        return _Timed(faults.current_a > 0, slow, fast)

    def _timed_after(self, cases: Cases, places: Ints, slots: Ints, opened: frozenset[Guard]) -> _Timed:
        return self._timed(self._after(opened), cases.only(places)).part(np.arange(len(places)), slots)

    def _race_keys(self, cases: Cases, timed: _Timed, chosen: Ints) -> Ints:
        """Equal for cases that can run one race: those of a zone, and those that pass unseen by sister fuses."""
        section, tree = cases.section[chosen], self._tree
        zone, sectionalizer = tree["protection"][section], tree["sectionalizer"][section]
        is_missed = np.zeros(len(chosen), bool)
        if self._watch.device.size and not len(self._exposed) and not len(self.network.sections.tree.loop_ends):
            fuse = self._watch.device[section, 0]
            is_missed = (fuse != NONE) & (fuse == tree["device"][zone]) & self._curves.is_fuse[fuse]
            is_missed &= (timed.slow.acting_s[chosen, 0] == np.inf) & timed.flows[chosen] & (sectionalizer < zone)
        zone = np.where(is_missed, tree["protection"][tree["parent"][zone]], zone)
        return np.stack([zone, sectionalizer, is_missed, cases.failed_device[chosen], timed.flows[chosen]])

    def _groups(self, cases: Cases, timed: _Timed, chosen: Ints) -> Iterator[_Group]:
        keys = self._race_keys(cases, timed, chosen)
        order = np.lexsort(keys)
        for places in np.split(chosen[order], 1 + np.flatnonzero(np.diff(keys[:, order]).any(axis=0))):
            section = int(cases.section[places[0]])
            # With no current to time, every device acts by position.
            slots = np.flatnonzero((self._watch.device[section] != NONE) & timed.flows[places[0]])
            yield _Group(
                places=places,
                section=section,
                failed_device=int(cases.failed_device[places[0]]),
                guards=list(map(self._race.guard_of, self._watch.device[section, slots].tolist())),
                fast_shots=self._curves.fast_shots[self._watch.device[section, slots]],
                first=timed.part(places, slots),
                later=cache(partial(self._timed_after, cases, places, slots)),
            )

    def run(self, cases: Cases, is_temporary: Sequence[bool]) -> Ints:
        """The number of each case's outcome, in a row for each of `is_temporary`."""
        found = np.stack([self.outcomes.numbers_by_position(cases.section, each) for each in is_temporary])
        timed = self._timed(self._circuits, cases)
        is_plain = self._watch.is_simple[cases.section] & timed.flows & (cases.failed_device == NONE)
        is_plain &= acts_in_order(timed.slow, self._watch.has_turn[cases.section])
        for group in () if is_plain.all() else self._groups(cases, timed, np.flatnonzero(~is_plain)):
            for row, temporary in zip(found, is_temporary, strict=True):
                left = np.arange(len(group.places))
                while len(left):
                    field = group.field(left)
                    outcome = outcome_of(partial(group.course, self._own_race(), field, temporary))
                    row[group.places[left[field.alike]]] = self.outcomes.number(outcome)
                    left = left[~field.alike]
        return found

    def is_unseen(self, case: Cases) -> bool:
        """Whether no device would see a single case, on its first shot."""
        return self.outcomes[self.run(case, [True])[0, 0]][0][0].is_unseen

    def operations(self, case: Cases, is_temporary: bool, stuck: frozenset[Guard] = frozenset()) -> list[Operation]:
        """In their order, for a single case in which these devices fail."""
        group = next(self._groups(case, self._timed(self._circuits, case), np.arange(1)))
        race = self._own_race()
        group.course(race, group.field(np.arange(1)), is_temporary, lambda guard: guard not in stuck)
        return race.operations
