"""The arrays that a history changes."""

import numpy as np

from gridrel.core.arrays import Records
from gridrel.core.jit.attempt import arrays_in

_CACHE_LINE_BYTES = 64


def _bytes_of(array: np.ndarray) -> np.ndarray:
    return array.reshape(-1).view(np.uint8)


def aligned_copy(records: Records) -> Records:
    """It starts on a cache line, since a vector that lies across two is slower."""
    room = np.empty(records.nbytes + _CACHE_LINE_BYTES, np.uint8)
    start = -room.ctypes.data % _CACHE_LINE_BYTES
    copy = room[start : start + records.nbytes]
    copy[:] = _bytes_of(records)
    return copy.view(records.dtype)


class Scratch:
    """One thread's arrays. Putting their bytes back for each history is far quicker than making them again."""

    def __init__(self, own: tuple, shared: tuple) -> None:
        """Both are nested tuples. The arrays of the first that are not in the second must be contiguous."""
        self._own = own
        unchanging = set(map(id, arrays_in(shared)))
        changing = [_bytes_of(array) for array in arrays_in(own) if id(array) not in unchanging]
        self._at_first = [(content.data, content.tobytes()) for content in changing]

    def fresh(self) -> tuple:
        for content, at_first in self._at_first:
            content[:] = at_first
        return self._own
