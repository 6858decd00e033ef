"""Rules 1 and 6 by curves: the quickest device that sees a fault opens, and then the next while current still flows.

A device with no curve acts by position. Plants stop feeding a fault once the grid is cut off from it. Reclosers in
series count their shots together, and each is on its fast curve for its own number of them.
"""

from collections.abc import Sequence
from typing import NamedTuple

from gridrel.core.arrays import NONE
from gridrel.core.network.sections import Sections
from gridrel.core.protection.model import Answer, Guard, Protection, Works, Zones
from gridrel.core.protection.timers import Field, Timers

Guards = frozenset[Guard]


class Operation(NamedTuple):
    guard: Guard
    # From the start of its shot until the current through it stops; None if it acts by position.
    seconds: float | None
    is_fast_shot: bool = False
    # After the first reclosing.
    is_later_shot: bool = False
    # With it the fault is cut off.
    ends_shot: bool = False


class Race(Protection):
    """`fast_shots` is by device. Call `begin` before each question."""

    def __init__(self, sections: Sections, fast_shots: Sequence[int]) -> None:
        super().__init__(sections)
        # One more, for what is no device.
        self._fast_shots = [*fast_shots, 0]
        self._headed = {device: section for section, device in enumerate(self._tree["device"].tolist())}
        ways = (way for ways in self._loop_ways.values() for way in ways)
        self._closers = {guard.device: guard for guard, _ in ways if guard.loop != NONE}

    def guard_of(self, device: int) -> Guard:
        """Of one that closes a loop or heads a section."""
        return self._closers.get(device) or self.head_of(self._headed[device])

    def begin(self, field: Field) -> None:
        self._field = field
        # Of the first of the field's faults, since this call.
        self.operations: list[Operation] = []
        self.is_unseen = False

    def _cutting(self, start: Zones, opened: Guards) -> tuple[Zones, Guards]:
        """Where the fault reaches with these open, and what bounds it there. A source that is not open still feeds."""
        return self._cleared(start, lambda guard: guard in opened or guard.device == NONE)

    def _is_cut_off(self, start: Zones, opened: Guards) -> bool:
        return self._cutting(start, opened)[1] <= opened

    def _by_position(self, start: Zones, opened: Guards, stuck: Guards, timers: Timers) -> Guard | None:
        """One with no curve whose turn has come. A source waits as long as any device before it may yet see."""

        def may_break(guard: Guard) -> bool:
            return guard in opened or (guard not in stuck and (not timers.times(guard) or timers.sees(guard)))

        untimed = [guard for guard in sorted(self._cleared(start, may_break)[1] - opened) if not timers.times(guard)]
        if any(guard.device == NONE for guard in untimed):
            _, nearest = self._cleared(start, lambda guard: guard not in stuck)
            untimed = [guard for guard in untimed if guard.device != NONE or guard in nearest]
        return untimed[0] if untimed else None

    def _shot(self, start: Zones, works: Works, shot: int = 1, opened: Guards = frozenset()) -> Guards:
        """All that is open once the fault current has stopped."""
        timers, stuck, is_timed = Timers(self._field, opened, shot), Guards(), False
        while not self._is_cut_off(start, opened):
            guard = self._by_position(start, opened, stuck, timers) or timers.next_due()
            if guard is None:
                # The sources are the last resort.
                self.is_unseen |= not stuck
                guard = min(self._cutting(start, opened)[1] - opened)
            if works(guard):
                self._note(guard, timers, shot)
                timers.open(guard)
                opened, is_timed = opened | {guard}, timers.times(guard)
            else:
                timers.stop(guard)
                stuck |= {guard}
        if self.operations:
            self.operations[-1] = self.operations[-1]._replace(ends_shot=True)
        _, cutting = self._cutting(start, opened)
        while is_timed and (guard := timers.next_too_late_to_stop()):
            if works(guard):
                opened |= {guard}
                self._note(guard, timers, shot)
            is_in_series = guard in opened and (guard in self._cutting(start, opened - cutting)[1])
            timers.open_as_well(guard, is_in_series or guard in self._cutting(start, opened)[1])
        # One that acts by position does so only if the fault does not get round it.
        return frozenset(guard for guard in opened if timers.times(guard) or guard in cutting)

    def _note(self, guard: Guard, timers: Timers, shot: int) -> None:
        seconds = float(timers.moments_of(guard)[1][0]) if timers.times(guard) else None
        self.operations.append(Operation(guard, seconds, shot <= self._fast_shots[guard.device], shot > 1))

    def _savers_by_position(self, start: Zones, blown: Guards, works: Works) -> Guards:
        """Curves decide only between a fast curve and a link."""
        zones, fuses = self._cutting(start, blown)
        if not all(guard.is_fuse for guard in fuses):
            return frozenset()
        _, above = self._cleared(zones, lambda guard: not guard.is_fuse)
        has_curves = all(self._fast_shots[guard.device] for guard in above) and fuses <= set(self._field.guards)
        return frozenset() if has_curves else self._savers(zones, fuses, works)

    def _locked_out(self, start: Zones, opened: Guards) -> Guards:
        """Those that reclose onto the fault. The others find it gone, behind a fuse or on another feeder."""
        locked = Guards()
        while self._is_cut_off(start, opened - locked):
            reclosing = {guard for guard in self._cutting(start, opened - locked)[1] if guard.recloses}
            if not reclosing:
                break
            locked |= reclosing
        return locked

    def _permanent_side(self, section: int, works: Works) -> Answer:
        start = frozenset([self._zone[section]])
        shot, blinked, last = 1, Guards(), Guards()
        while True:
            last = self._shot(start, works, shot, opened=last - blinked)
            blinked |= {guard for guard in last if guard.recloses}
            # The same happens on each shot, until one of those that trip has used up its fast ones.
            counts = [count for guard in last if (count := self._fast_shots[guard.device]) >= shot]
            if not counts:
                break
            shot = min(counts) + 1
        zones, cutting = self._cutting(start, last)
        if all(guard.recloses for guard in cutting):
            for sectionalizer in filter(works, self._sectionalizers(section, zones)):
                self.operations.append(Operation(sectionalizer, None))
                return Answer((last - blinked) | {sectionalizer}, blinked)
        opened = (last - blinked) | self._locked_out(start, last)
        savers = self._savers_by_position(start, last, works)
        self.operations[:0] = [Operation(guard, None, True) for guard in sorted(savers - blinked)]
        return Answer(opened, (blinked | savers) - opened)

    def temporary(self, section: int, works: Works, may_save: bool = True) -> Answer:
        start = frozenset([self._zone[section]])
        if may_save and (savers := self._savers_by_position(start, self._cleared(start, lambda _: True)[1], works)):
            self.operations += [Operation(guard, None, True) for guard in sorted(savers)]
            return Answer(frozenset(), savers)
        opened = self._shot(start, works)
        reclosing = frozenset(guard for guard in opened if guard.recloses)
        return Answer(opened - reclosing, reclosing)
