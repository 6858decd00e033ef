"""The logarithm behind exponential draws. Calling the C library's costs a tenth of a whole simulation."""

import math

import numpy as np

from gridrel.core.jit import hot_kernel

_MANTISSA_BITS, _CELL_BITS = 52, 8
_CELLS, _BITS_IN_CELL = 2**_CELL_BITS, _MANTISSA_BITS - _CELL_BITS
_STEPS_IN_CELL = 2**_BITS_IN_CELL
# As it is stored, that of the numbers from 1/2 to 1.
_EXPONENT_OF_HALF = 1022
_LOG_OF_TWO = math.log(2)
# Those numbers are cut into equal cells. For each: its top, and the step from one number to the next as a share of it.
_TOPS = np.linspace(0.5, 1, _CELLS + 1)[1:]
_STEP_SHARES = 2.0 ** -(_MANTISSA_BITS + 1) / _TOPS
_OF_TOPS = np.array([-math.log(top) for top in _TOPS])


@hot_kernel
def minus_log(value: float) -> float:
    """For a number strictly between 0 and 1, to 12 digits or more. It is 2ⁿ × the top of a cell × (1 − a small gap)."""
    bits = int(np.float64(value).view(np.int64))
    halvings, cell = _EXPONENT_OF_HALF - (bits >> _MANTISSA_BITS), (bits >> _BITS_IN_CELL) & (_CELLS - 1)
    gap = (_STEPS_IN_CELL - (bits & (_STEPS_IN_CELL - 1))) * _STEP_SHARES[cell]
    # The series of −log(1 − gap), with its terms in pairs that need not wait for each other.
    square = gap * gap
    of_gap = gap + square * ((1 / 2 + gap * (1 / 3)) + square * (1 / 4 + gap * (1 / 5)))
    return halvings * _LOG_OF_TWO + _OF_TOPS[cell] + of_gap
