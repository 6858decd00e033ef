"""Names for the kinds of array that pass between modules, and helpers for ranges and forests."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int64]
Bools: TypeAlias = NDArray[np.bool_]
# A structured array, or one row of it. Kernels read its fields as attributes, which type checkers cannot follow.
Records: TypeAlias = Any

NONE = -1


def _as_bytes(records: Records) -> Records:
    return records.view(np.dtype((np.void, records.itemsize)))


def joined_records(parts: Sequence[Records], room: int = 0) -> Records:
    """One after another, with `room` unset rows at the end.

    NumPy concatenates and indexes records field by field, which is ten times slower than this, `take` or `compress`.
    """
    count = sum(map(len, parts))
    joined = np.empty(count + room, parts[0].dtype)
    np.concatenate([_as_bytes(part) for part in parts], out=_as_bytes(joined)[:count])
    return joined


def expand_ranges(starts: Ints, counts: Ints) -> tuple[Ints, Ints]:
    """For every member of the ranges [start, start + count): the range it is in, and the member itself."""
    owner = np.repeat(np.arange(len(counts)), counts)
    offset = np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]
    return owner, starts[owner] + offset


def group_starts(group: Ints, count: int) -> Ints:
    """Where each of `count` groups starts once the members are sorted by group, and the end of the last."""
    return np.append(0, np.cumsum(np.bincount(group, minlength=count)))


def nearest_marked(parent: Ints, marked: Bools) -> Ints:
    """For each node of a forest, the nearest marked node at or above it. Every root must be marked."""
    found = np.where(marked, np.arange(len(parent)), parent)
    # Each round doubles the distance covered, by those that have yet to arrive.
    waiting = np.flatnonzero(~marked[found])
    while len(waiting):
        further = found[waiting] = found[found[waiting]]
        waiting = waiting[~marked[further]]
    return found
