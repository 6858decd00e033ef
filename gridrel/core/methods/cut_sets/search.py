"""Searches of the cut graph. No path is ever listed."""

from typing import Any

import numpy as np

from gridrel.core.arrays import Bools, Ints, Records
from gridrel.core.jit import kernel
from gridrel.core.methods.cut_sets.graph import SUPPLY


@kernel
def flood(vertices: Records, arcs: Ints, seed: int, enters: Bools) -> Bools:
    """The seed, and all that is joined to it through vertices that may be entered."""
    found, stack, count = np.zeros(len(enters), np.bool_), np.empty(len(enters), np.int64), 1
    found[seed], stack[0] = True, seed
    while count:
        count -= 1
        vertex = stack[count]
        for other in arcs[vertices[vertex].first_arc : vertices[vertex + 1].first_arc]:
            if enters[other] and not found[other]:
                found[other], stack[count] = True, other
                count += 1
    return found


@kernel
def bordering(vertices: Records, arcs: Ints, region: Bools) -> Bools:
    found = np.zeros(len(region), np.bool_)
    for vertex in range(len(region)):
        if region[vertex]:
            for other in arcs[vertices[vertex].first_arc : vertices[vertex + 1].first_arc]:
                found[other] = not region[other]
    return found


@kernel
def flood_without_each(vertices: Records, arcs: Ints, enters: Bools, spared: Any) -> Any:
    """Floods from the supply for many outages at once, one to a bit. A vertex's bit in `spared` is 0 if it is out."""
    count, words = spared.shape
    reached = np.zeros_like(spared)
    reached[SUPPLY] = spared[SUPPLY]
    queue, queued, first, waiting = np.full(count, SUPPLY), np.zeros(count, np.bool_), 0, 1
    while waiting:
        vertex = queue[first]
        queued[vertex], first, waiting = False, (first + 1) % count, waiting - 1
        for other in arcs[vertices[vertex].first_arc : vertices[vertex + 1].first_arc]:
            gained = np.uint64(0)
            for word in range(words if enters[other] else 0):
                new = reached[vertex, word] & spared[other, word] & ~reached[other, word]
                reached[other, word] |= new
                gained |= new
            if gained and not queued[other]:
                queue[(first + waiting) % count], queued[other] = other, True
                waiting += 1
    return reached
