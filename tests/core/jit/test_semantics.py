"""Where Python and numba differ, an uncompiled kernel follows numba. The machine code is the reference."""

import cmath
import itertools
import math
from typing import NamedTuple

import numpy as np
import pytest

from gridrel.core.jit import hot_kernel, kernel
from gridrel.core.jit.kernels import MODE_VARIABLE

# `size` and `real` are also attributes of a NumPy record.
ROW = np.dtype([("size", np.int64), ("real", np.float64), ("phasor", np.complex128), ("flag", np.bool_)])
FLOATS = [0.0, -1.5, 0.1, 3.7, 1e308, math.inf, math.nan]
INTEGERS = [0, 1, -7, 2**62 + 12345, -(2**63) + 1]


class Parts(NamedTuple):
    rows: np.ndarray
    weights: np.ndarray


@kernel
def real_arithmetic(a, b):
    share = a
    share /= b
    powers = a**2, a**3, (a + 2) ** -1, abs(a) ** b, a**0.5
    functions = math.sqrt(a), math.log(a), math.exp(a), math.cos(a), min(a, b), max(a, b)
    phasor = cmath.exp(1j * min(1.0, a)) / complex(1.3, min(1.0, b)) / 3.0
    return (share, *powers, *functions, phasor.real, phasor.imag)


@kernel
def whole_arithmetic(pair):
    a, b = pair[0], pair[1]
    hashed = a
    hashed *= 6364136223846793005
    hashed += b
    bits = np.uint64(a) * np.uint64(0x9E3779B97F4A7C15) + np.uint64(b)
    truths = (a > b) + (a != b), (a > b) - (a < b), int(~(a > b))
    return (hashed, a << 13, a // b, a % b, np.int64(bits >> np.uint64(1)), np.float64(a).view(np.int64), *truths)


@hot_kernel
def _grow(row, weight):
    row.real += weight / row.size
    row.size = row.real > 1
    row.phasor *= 1j


@kernel
def records(parts, extra, scale=2.0):
    made = np.zeros(len(parts.rows), ROW)
    for index, row in enumerate(parts.rows):
        _grow(row, parts.weights[index])
        made[index] = row
        made[index].size = row.flag + parts.rows[0].flag
    if extra is not None:
        made.phasor[0] = extra.real
    weights = parts.weights
    weights /= scale
    return made


@pytest.fixture
def both(monkeypatch):
    def run(act):
        for mode in ("uncompiled", "compiled"):
            monkeypatch.setenv(MODE_VARIABLE, mode)
            yield act()

    return run


def test_real_numbers(both):
    np.testing.assert_array_equal(*both(lambda: [real_arithmetic(*ab) for ab in itertools.product(FLOATS, repeat=2)]))


def test_whole_numbers_and_truths(both):
    ours, numbas = both(lambda: [whole_arithmetic(np.array(ab)) for ab in itertools.product(INTEGERS, repeat=2)])
    assert ours == numbas


@pytest.mark.parametrize("has_extra", [False, True])
def test_records_change_in_place_and_come_back_plain(both, has_extra):
    def act():
        parts = Parts(np.array([(2, 0.5, 1j, True), (0, 1.0, 2, True)], ROW), np.array([0.3, 0.7]))
        made = records(parts, extra=parts.rows[1] if has_extra else None)
        return type(made), type(made[0]), made.dtype, made.tolist(), parts.rows.tolist(), parts.weights.tolist()

    ours, numbas = both(act)
    assert ours == numbas
