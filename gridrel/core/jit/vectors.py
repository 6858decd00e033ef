"""Arithmetic on the first eight numbers of contiguous arrays, all at once.

numba does a loop this short one number at a time, so `machine_code` puts vector instructions in the place of these.
The results are the same to the last bit. The total must not overlap the others.
"""

from gridrel.core.arrays import Floats
from gridrel.core.jit.kernels import hot_kernel

VECTOR_LENGTH = 8


@hot_kernel
def add_vector(total: Floats, values: Floats) -> None:
    for index in range(VECTOR_LENGTH):
        total[index] += values[index]


@hot_kernel
def add_vector_product(total: Floats, one: Floats, other: Floats) -> None:
    for index in range(VECTOR_LENGTH):
        total[index] += one[index] * other[index]
