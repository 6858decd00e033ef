"""Naming what is wrong with the way in which the devices answer one fault."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gridrel.core.arrays import NONE, Bools
from gridrel.core.protection.model import Answer, Guard
from gridrel.core.protection.outcomes import Course
from gridrel.core.results.coordination import ProblemKind
from gridrel.core.studies.coordination.margins import Breaches
from gridrel.core.studies.coordination.series import Series


class Symptom(NamedTuple):
    """As in `CoordinationProblem`, with devices by number."""

    kind: ProblemKind
    device: int
    other: int = NONE


class Diagnosis:
    """Of a fault in a zone, with every device working. `courses` and `usual` are its answers by curves and by
    position: when it is permanent, and then perhaps when it is temporary."""

    def __init__(
        self,
        series: Series,
        has_fast_curve: Bools,
        zone: int,
        courses: Sequence[Course],
        usual: Sequence[Answer],
        breaches: Breaches[int],
    ) -> None:
        self._series, self._has_fast_curve, self._zone, self._breaches = series, has_fast_curve, zone, breaches
        self._is_unseen = any(course.is_unseen for course in courses)
        self._guarding = series.guarding(zone)
        # Those that stay open and should not, those that blink and should not, and those that should act and do not.
        self._opened, self._blinked, self._idle = set[Guard](), set[Guard](), set[Guard]()
        for course, expected in zip(courses, usual, strict=True):
            answer = course.answer
            self._opened |= answer.opened - expected.opened
            self._blinked |= answer.blinked - expected.blinked - expected.opened
            self._idle |= (expected.opened | expected.blinked) - answer.opened - answer.blinked
        self._reclosing = sorted(guard.device for guard in courses[0].answer.blinked)
        self._savers = sorted({guard.device for item in usual for guard in item.blinked}.difference(self._guarding))

    def symptoms(self) -> list[Symptom]:
        wrong = list(dict.fromkeys(self._wrong_answers()))
        return wrong + list(self._thin_margins(wrong))

    def backup(self) -> Symptom:
        """For a fault that goes otherwise than by position only if a device fails."""
        if self._breaches.unbacked != NONE:
            return self._of_pair("backup", self._breaches.unbacked)
        ranks = self._series.behind(self._zone, self._guarding[0]) if self._guarding else []
        return Symptom("backup", self._first_guard(), ranks[0][0] if ranks and ranks[0] else NONE)

    def _first_guard(self) -> int:
        return self._guarding[0] if self._guarding else NONE

    def _of_pair(self, kind: ProblemKind, pair: int) -> Symptom:
        return Symptom(kind, int(self._series.pairs.lower[pair]), int(self._series.pairs.upper[pair]))

    def _blind_device(self) -> int:
        device = NONE if self._breaches.blind == NONE else int(self._series.duties.device[self._breaches.blind])
        return device if any(guard.device == device for guard in self._idle) else NONE

    def _lower_of(self, upper: int) -> int:
        """The guard of the zone that it stands behind, or NONE. One that it robs of the fault comes first."""
        idle = {guard.device for guard in self._idle}
        lowers = [own for own in self._guarding if any(upper in rank for rank in self._series.behind(self._zone, own))]
        return min(lowers, key=lambda own: own not in idle, default=NONE)

    def _wrong_answers(self) -> Iterator[Symptom]:
        blind = self._blind_device()
        if self._is_unseen or any(guard.device == NONE for guard in self._opened):
            yield Symptom("unseen", self._first_guard() if blind == NONE else blind)
            return
        for guard in sorted(self._opened | self._blinked):
            if guard.device in self._guarding:
                if guard.is_fuse and self._savers:
                    yield Symptom("fuse_blown", guard.device, self._savers[0])
            elif not guard.trips:
                # A sectionalizer counts the shots of a device that should have left the fault to another.
                yield Symptom("order" if blind == NONE else "blind", self._first_guard(), self._reclosing[0])
            elif (lower := self._lower_of(guard.device)) == NONE:
                yield Symptom("sympathetic", guard.device, self._first_guard())
            else:
                is_blind = lower == blind or self._series.looks_away(self._zone, lower)
                yield Symptom("blind" if is_blind else self._manner(guard), lower, guard.device)
        for guard in sorted(self._idle):
            if guard.device in self._savers and guard.saves_fuses and not self._opened | self._blinked:
                yield Symptom("fuse_blown", self._first_guard(), guard.device)

    def _manner(self, upper: Guard) -> ProblemKind:
        """In which an upper device gets ahead."""
        pair = self._breaches.overreaching
        if pair != NONE and self._series.pairs.upper[pair] == upper.device:
            return "overreach"
        return "fast_trip" if self._has_fast_curve[upper.device] and upper not in self._opened else "order"

    def _thin_margins(self, wrong: Sequence[Symptom]) -> Iterator[Symptom]:
        """Only where the pair still acts in order."""
        breaches, duties, kinds = self._breaches, self._series.duties, {item.kind for item in wrong}
        if breaches.short != NONE:
            yield Symptom("reach", int(duties.device[breaches.short]))
        elif breaches.blind != NONE and not duties.is_shared[breaches.blind] and kinds.isdisjoint(("blind", "unseen")):
            # It sees the fault only once a plant has been cut off.
            yield Symptom("reach", int(duties.device[breaches.blind]))
        if breaches.close != NONE and kinds.isdisjoint(("order", "overreach")):
            yield self._of_pair("margin", breaches.close)
        if breaches.unsaved != NONE and kinds.isdisjoint(("order", "overreach", "fuse_blown")):
            yield self._of_pair("saving_margin", breaches.unsaved)
        if breaches.slow != NONE and not wrong:
            yield Symptom("slow", int(duties.device[breaches.slow]))
        if breaches.unbacked != NONE and not wrong:
            yield self.backup()
