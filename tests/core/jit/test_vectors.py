"""Vector instructions give what NumPy gives, and touch nothing beyond their eight numbers."""

import numpy as np
import pytest

from gridrel.core.jit import kernel
from gridrel.core.jit.kernels import MODE_VARIABLE
from gridrel.core.jit.vectors import VECTOR_LENGTH, add_vector, add_vector_product


@kernel
def _add_rows(rows):
    add_vector(rows[0], rows[2])
    add_vector_product(rows[1], rows[2], rows[3])


@pytest.mark.parametrize("mode", ["compiled", "uncompiled"])
def test_vectors_add_and_multiply_to_the_last_bit(mode, monkeypatch):
    monkeypatch.setenv(MODE_VARIABLE, mode)
    # Of an odd length, so that the rows are not aligned.
    rows = np.random.default_rng(1).normal(size=(4, 11))
    expected = rows.copy()
    expected[:2, :VECTOR_LENGTH] += np.array([rows[2], rows[2] * rows[3]])[:, :VECTOR_LENGTH]
    _add_rows(rows)
    assert (rows == expected).all()
