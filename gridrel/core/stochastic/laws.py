"""The distributions of the times to fail, to repair and to switch."""

import math
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.model.settings import Settings

EXPONENTIAL, WEIBULL, LOGNORMAL, FIXED = range(4)
# A distribution with mean 1. `shape` is 1/k for a Weibull and σ for a lognormal.
LAW = np.dtype([("kind", np.int64), ("shape", np.float64), ("scale", np.float64)])


def law_of(name: str, spread: float) -> tuple[int, float, float]:
    if name == "weibull":
        from scipy.optimize import brentq

        shape = brentq(lambda s: math.lgamma(1 + 2 * s) - 2 * math.lgamma(1 + s) - math.log1p(spread**2), 1e-3, 20)
        return WEIBULL, shape, 1 / math.gamma(1 + shape)
    if name == "lognormal":
        return LOGNORMAL, math.sqrt(math.log1p(spread**2)), 1 / math.sqrt(1 + spread**2)
    return FIXED if name == "fixed" else EXPONENTIAL, 1.0, 1.0


class Duration(NamedTuple):
    """How long an outage lasts."""

    mean_h: float
    law: tuple[int, float, float]

    def outlasts(self, time_h: Floats) -> Floats:
        """The chance that it is longer than each time."""
        kind, shape, scale = self.law
        if kind == FIXED or self.mean_h == 0:
            return (time_h < self.mean_h).astype(float)
        if kind == LOGNORMAL:
            return _normal_tail(self._score(time_h))
        return np.exp(-((time_h / (scale * self.mean_h)) ** (1 / shape)))

    def hours_beyond(self, time_h: Floats) -> Floats:
        """The mean of what is left of it after each time, with 0 for an outage that is over."""
        kind, shape, scale = self.law
        if kind == FIXED or self.mean_h == 0:
            return np.maximum(self.mean_h - time_h, 0.0)
        if kind == EXPONENTIAL:
            return self.mean_h * self.outlasts(time_h)
        if kind == LOGNORMAL:
            score = self._score(time_h)
            return self.mean_h * _normal_tail(score - shape) - time_h * _normal_tail(score)
        from scipy.special import gammaincc

        return self.mean_h * gammaincc(shape, (time_h / (scale * self.mean_h)) ** (1 / shape))

    def _score(self, time_h: Floats) -> Floats:
        _, deviation, median = self.law
        with np.errstate(divide="ignore"):
            return np.log(time_h / (median * self.mean_h)) / deviation


def _normal_tail(score: Floats) -> Floats:
    from scipy.special import ndtr

    return ndtr(-score)


def duration_of(settings: Settings, mean_h: float, waits: bool) -> Duration:
    """Of an outage that `waits` for the repair, or else is ended by switching."""
    if waits:
        return Duration(mean_h, law_of(settings.repair_times, settings.repair_spread))
    return Duration(mean_h, law_of(settings.switching_times, settings.switching_spread))
