"""Adding amounts to ranges."""

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.jit import kernel


@kernel
def spread(start: Ints, end: Ints, amounts: Floats, count: int) -> Floats:
    """For each of `count` places, the sum of the amounts whose range covers it.

    A segment tree only ever adds. Running sums of differences would be quicker, but their cancellation leaves
    noise where the true answer is zero.
    """
    tree = np.zeros(2 * count)
    for row in range(len(amounts)):
        low, high = start[row] + count, end[row] + count
        while low < high and amounts[row] != 0:
            if low & 1:
                tree[low] += amounts[row]
            if high & 1:
                tree[high - 1] += amounts[row]
            low, high = (low + 1) >> 1, high >> 1
    for node in range(2, 2 * count):
        tree[node] += tree[node >> 1]
    return tree[count:]
