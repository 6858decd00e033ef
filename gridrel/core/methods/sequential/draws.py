"""Random numbers that are pure functions of a key.

A failure's key comes from the seed, the block of years, the component's id and a count of its failures. So threads
cannot change a result, and alternatives meet the same failures wherever they have the same components.
"""

import collections
import hashlib
import math
from collections.abc import Iterable

import numpy as np

from gridrel.core.arrays import Ints, Records
from gridrel.core.jit import inner_kernel, variable
from gridrel.core.network.network import Network
from gridrel.core.stochastic.modes import Modes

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


def keys_of(names: Iterable[str]) -> Ints:
    return np.frombuffer(
        b"".join(hashlib.blake2b(name.encode(), digest_size=8).digest() for name in names), "<i8"
    ).astype(np.int64)


def mode_keys(network: Network, modes: Modes) -> Ints:
    elements, seen, names = network.components.elements, collections.Counter[str](), []
    for index, temporary, weather in zip(
        modes.component.tolist(), modes.temporary.tolist(), modes.weather.tolist(), strict=True
    ):
        # A component's own failures come first. Its common causes and maintenance are told apart by a count.
        name = f"{elements[index].key}{temporary}{weather}"
        names.append(f"{name} {seen[name]}" if name in seen else name)
        seen[name] += 1
    return keys_of(names)


@inner_kernel
def mix(key: int, number: int) -> int:
    """The `number`th output of a SplitMix64 generator (Steele, Lea and Flood 2014) seeded with the key."""
    bits = np.uint64(key) + np.uint64(number) * np.uint64(0x9E3779B97F4A7C15)
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return int(np.int64(bits ^ (bits >> np.uint64(31))))


@inner_kernel
def uniform(key: int) -> float:
    """Strictly between 0 and 1, from a key that `mix` gave."""
    return (((key >> 12) & (2**52 - 1)) + 0.5) * 2.0**-52


@inner_kernel
def _normal(key: int) -> float:
    return math.sqrt(-2 * math.log(uniform(key))) * math.cos(2 * math.pi * uniform(mix(key, variable(1))))


@inner_kernel
def draw(law: Records, key: int) -> float:
    if law.kind == EXPONENTIAL:
        return -math.log(uniform(key))
    if law.kind == WEIBULL:
        return law.scale * (-math.log(uniform(key))) ** law.shape
    return law.scale * math.exp(law.shape * _normal(key)) if law.kind == LOGNORMAL else 1.0


@inner_kernel
def draw_remainder(law: Records, key: int) -> float:
    """What is left of a life met at a random moment, so that a simulation starts in its steady state.

    That is a uniform part of a life drawn in proportion to its length.
    """
    part, other = uniform(key), mix(key, variable(2))
    if law.kind == LOGNORMAL:
        return part * draw(law, other) * math.exp(law.shape**2)
    return part if law.kind == FIXED else part * law.scale * _gamma(1 + law.shape, other) ** law.shape


@inner_kernel
def _gamma(shape: float, key: int) -> float:
    """By the method of Marsaglia and Tsang (2000), for a shape of 1 or more."""
    third_less = shape - 1 / 3
    while True:
        key = mix(key, variable(3))
        normal = _normal(key)
        cube = (1 + normal / math.sqrt(9 * third_less)) ** 3
        if cube > 0 and math.log(uniform(mix(key, variable(2)))) < normal**2 / 2 + third_less * (
            1 - cube + math.log(cube)
        ):
            return third_less * cube
