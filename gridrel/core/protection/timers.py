"""The devices' timers during a fault, for many faults at once.

The rules in `race` follow the first of the faults. Each question that they put is also answered for the others, and
those that answer every question alike share its outcome.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats
from gridrel.core.protection.model import Guard

# Devices this close in time act together.
SAME_MOMENT_S = 1e-9


class Timing(NamedTuple):
    """By fault and guard, as in `Times`; and when the current then stops."""

    acting_s: Floats
    clearing_s: Floats
    stopping_s: Floats


@dataclass
class Field:
    """Some faults, and the guards with curves that may see them."""

    guards: Sequence[Guard]
    # With these guards open, on this shot counted from 1.
    timing: Callable[[frozenset[Guard], int], Timing]
    # By fault: whether it has answered like the first so far.
    alike: Bools

    def first_of(self, answers: Any) -> Any:
        self.alike &= answers == answers[0]
        return answers[0]


class Timers:
    """From the start of one shot."""

    def __init__(self, field: Field, opened: frozenset[Guard], shot: int) -> None:
        self._field, self._shot, self._opened = field, shot, opened
        self._column = {guard: column for column, guard in enumerate(field.guards)}
        self._is_running = np.array([guard not in opened for guard in field.guards], bool)
        self._timing, self._timed_for = field.timing(opened, shot), opened
        # The moment at which each acts, and the share of its time that it had left when the currents last changed.
        self._due_s = np.where(self._is_running, self._timing.acting_s, np.inf)
        self._left: Floats | float = 1.0
        # When the last guard to open cleared, and when its current stopped.
        self.cleared_s = self.stopped_s = np.zeros(len(field.alike))

    def times(self, guard: Guard) -> bool:
        return guard in self._column

    def sees(self, guard: Guard) -> bool:
        self._follow_currents()
        return self._field.first_of(self._due_s[:, self._column[guard]] < np.inf)

    def next_due(self) -> Guard | None:
        self._follow_currents()
        return self._soonest(self._due_s)

    def next_too_late_to_stop(self) -> Guard | None:
        """Of those that act although the fault is being cleared. A link goes on heating until the current stops."""
        is_fuse = np.array([guard.is_fuse for guard in self._field.guards], bool)
        deadline_s = np.where(is_fuse, self.stopped_s[:, None], self.cleared_s[:, None]) + SAME_MOMENT_S
        return self._soonest(np.where(self._due_s <= deadline_s, self._due_s, np.inf))

    def _soonest(self, due_s: Floats) -> Guard | None:
        if not self._is_running.any():
            return None
        column = self._field.first_of(np.where(due_s.min(axis=1) < np.inf, due_s.argmin(axis=1), NONE))
        return None if column == NONE else self._field.guards[column]

    def stop(self, guard: Guard) -> None:
        """It has failed to act, or has acted."""
        if self.times(guard):
            self._due_s[:, self._column[guard]], self._is_running[self._column[guard]] = np.inf, False

    def moments_of(self, guard: Guard) -> tuple[Floats, Floats]:
        """When it would clear, and when the current through it would stop. One with no curve loses no time."""
        if not self.times(guard):
            return self.cleared_s, self.stopped_s
        acting_s, clearing_s, stopping_s = (values[:, self._column[guard]] for values in self._timing)
        with np.errstate(invalid="ignore"):
            ahead_s = self._due_s[:, self._column[guard]] - acting_s
        return clearing_s + ahead_s, stopping_s + ahead_s

    def open(self, guard: Guard) -> None:
        self.cleared_s, self.stopped_s = self.moments_of(guard)
        self._opened |= {guard}
        self.stop(guard)

    def open_as_well(self, guard: Guard, breaks_current: bool) -> None:
        if breaks_current:
            cleared_s, stopped_s = self.moments_of(guard)
            self.cleared_s, self.stopped_s = np.fmin(self.cleared_s, cleared_s), np.fmin(self.stopped_s, stopped_s)
        self.stop(guard)

    def _follow_currents(self) -> None:
        """After a guard has opened, each timer goes on from where it stands at the pace of its new current."""
        if self._timed_for == self._opened or not self._is_running.any():
            return
        now_s, before = self.cleared_s[:, None], self._timing
        timing = self._field.timing(self._opened, self._shot)
        has_acted = self._due_s <= now_s + SAME_MOMENT_S
        with np.errstate(invalid="ignore", divide="ignore"):
            self._left = np.where(self._due_s < np.inf, (self._due_s - now_s) / before.acting_s, self._left)
            due_s = np.where(self._is_running, now_s + self._left * timing.acting_s, np.inf)
        self._due_s = np.where(has_acted, self._due_s, due_s)
        self._timing = Timing._make(np.where(has_acted, old, new) for old, new in zip(before, timing, strict=True))
        self._timed_for = self._opened
