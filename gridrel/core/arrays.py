"""Names for the kinds of array that pass between modules, and two indexing helpers."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int64]
Bools: TypeAlias = NDArray[np.bool_]
# A structured array, or one row of it. Kernels read its fields as attributes, which type checkers cannot follow.
Records: TypeAlias = Any

NONE = -1


def expand_ranges(starts: Ints, counts: Ints) -> tuple[Ints, Ints]:
    """For every member of the ranges [start, start + count): the range it is in, and the member itself."""
    owner = np.repeat(np.arange(len(counts)), counts)
    offset = np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]
    return owner, starts[owner] + offset


def nearest_marked(parent: Ints, marked: Bools) -> Ints:
    """For each node of a forest, the nearest marked node at or above it. Every root must be marked."""
    found = np.where(marked, np.arange(len(parent)), parent)
    # Each round doubles the distance covered.
    while not marked[found].all():
        found = found[found]
    return found
