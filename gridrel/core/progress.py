"""How a long calculation reports progress and is cancelled."""

from typing import Any, Protocol


class Progress(Protocol):
    """Hears the share done, from 0 to 1, and perhaps the result so far. It ends the calculation by raising."""

    def __call__(self, share: float, news: Any = None, /) -> None: ...


class Cancelled(Exception):
    """Raised by a progress callback to abandon a calculation."""


class Enough(Cancelled):
    """Raised by a progress callback to end a simulation with what it has."""


def silent(share: float, news: Any = None, /) -> None:
    """The progress callback of a caller that does not watch."""


def part_of(progress: Progress, index: int, count: int) -> Progress:
    """The progress callback for one of several equal parts of a job."""
    return lambda share, news=None: progress((index + share) / count)
