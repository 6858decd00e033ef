"""What may come of a fault, and a number for each such outcome."""

import threading
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from typing import Any, NamedTuple, TypeAlias

from gridrel.core.arrays import NONE, Bools, Ints
from gridrel.core.network.sections import Sections
from gridrel.core.protection.model import Answer, Guard, Protection, Works, weighed

# Chances this close are the same but for rounding, or for the rarest cases of stuck devices.
SAME_CHANCE = 1e-11


class Course(NamedTuple):
    answer: Answer
    # The devices that were called on and failed.
    stuck: frozenset[Guard]
    # No device saw the fault, so a source cleared it; or it draws no current, and so was left to position.
    is_unseen: bool = False
    has_no_current: bool = False


# Every course that a fault may take with its chance, the one in which all devices work first.
Outcome: TypeAlias = tuple[tuple[Course, float], ...]


def course_of(model: Protection, section: int, failed_device: int, is_temporary: bool, works: Works) -> Course:
    stuck = set()

    def works_or_sticks(guard: Guard) -> bool:
        if not works(guard):
            stuck.add(guard)
        return guard not in stuck

    if is_temporary:
        return Course(model.temporary(section, works_or_sticks), frozenset(stuck))
    return Course(model.permanent([section], failed_device, works_or_sticks), frozenset(stuck))


def outcome_of(course: Callable[[Works], Course]) -> Outcome:
    return tuple(weighed(course).items())


def mixed(weighted: Iterable[tuple[Outcome, float]]) -> dict[Answer, float]:
    """The chance of each answer, over outcomes that each have a weight."""
    chances: dict[Answer, float] = defaultdict(float)
    for outcome, weight in weighted:
        for course, chance in outcome:
            chances[course.answer] += weight * chance
    return dict(chances)


def differ(first: Outcome, second: Outcome) -> bool:
    """In the chances of their answers."""
    return first != second and any(abs(gap) > SAME_CHANCE for gap in mixed([(first, 1.0), (second, -1.0)]).values())


class Outcomes(Sequence[Outcome]):
    """The first numbers are those of each section's faults by position, which are worked out only if asked for."""

    def __init__(self, sections: Sections) -> None:
        self._model, self._reserved = Protection(sections), 2 * len(sections.tree.sections)
        self._timed: list[Outcome] = []
        self._numbers: dict[Outcome, int] = {}
        self._numbering = threading.Lock()
        self.by_position, self.usual_course = cache(self._by_position), cache(self._usual_course)

    def _by_position(self, section: int, failed_device: int, is_temporary: bool) -> Outcome:
        return outcome_of(partial(course_of, self._model, section, failed_device, is_temporary))

    def _usual_course(self, section: int, failed_device: int, is_temporary: bool) -> Course:
        """The first of `by_position`, without the many in which devices stick."""
        return course_of(self._model, section, failed_device, is_temporary, lambda guard: guard.fail_to_operate < 1)

    def first_course(self, number: int) -> Course:
        """Of an outcome: that in which every device works."""
        if number >= self._reserved:
            return self[number][0][0]
        return self.usual_course(number // 2, NONE, bool(number % 2))

    @staticmethod
    def numbers_by_position(sections: Ints, is_temporary: bool) -> Ints:
        return 2 * sections + is_temporary

    def were_raced(self, numbers: Ints) -> Bools:
        """The others were plainly as by position."""
        return numbers >= self._reserved

    def number(self, outcome: Outcome) -> int:
        with self._numbering:
            if outcome not in self._numbers:
                self._numbers[outcome] = len(self)
                self._timed.append(outcome)
            return self._numbers[outcome]

    def __len__(self) -> int:
        return self._reserved + len(self._timed)

    def __getitem__(self, number: Any) -> Any:
        if number >= self._reserved:
            return self._timed[number - self._reserved]
        return self.by_position(int(number) // 2, NONE, bool(number % 2))
