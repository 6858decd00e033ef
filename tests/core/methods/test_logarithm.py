import math

import numpy as np
import pytest

from gridrel.core.stochastic.logarithm import minus_log


def test_the_logarithm_is_the_c_librarys_to_twelve_digits():
    edges = np.arange(1, 512) / 512
    extremes = [2.0**-53, 1 - 2.0**-53]
    scattered = np.exp(-np.random.default_rng(1).uniform(0, 36, 500))
    for value in np.concatenate([edges, np.nextafter(edges, 0), extremes, scattered]).tolist():
        assert minus_log(value) == pytest.approx(-math.log(value), rel=1e-12, abs=0)
