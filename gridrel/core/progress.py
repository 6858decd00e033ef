"""How a long calculation reports progress and is cancelled."""

from collections.abc import Callable
from typing import TypeAlias

# Called with the share done, from 0 to 1. It cancels the calculation by raising.
Progress: TypeAlias = Callable[[float], None]


class Cancelled(Exception):
    """Raised by a progress callback to abandon a calculation."""


def silent(share: float) -> None:
    """The progress callback of a caller that does not watch."""


def part_of(progress: Progress, index: int, count: int) -> Progress:
    """The progress callback for one of several equal parts of a job."""
    return lambda share: progress((index + share) / count)
