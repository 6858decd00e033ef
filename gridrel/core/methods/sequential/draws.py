"""Random numbers that are pure functions of a key.

A failure's key comes from the seed, the block of years, the component's id and a count of its failures. So threads
cannot change a result, and alternatives meet the same failures wherever they have the same components.
"""

import collections
import math

from gridrel.core.arrays import Ints, Records
from gridrel.core.jit import hot_kernel, inner_kernel, variable
from gridrel.core.network.network import Network
from gridrel.core.stochastic.laws import EXPONENTIAL, FIXED, LAW, LOGNORMAL, WEIBULL, law_of
from gridrel.core.stochastic.logarithm import minus_log
from gridrel.core.stochastic.luck import keys_of, mix, uniform
from gridrel.core.stochastic.modes import Modes

__all__ = ["LAW", "draw", "draw_remainder", "keys_of", "law_of", "mix", "mode_keys", "uniform"]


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
def _normal(key: int) -> float:
    return math.sqrt(-2 * math.log(uniform(key))) * math.cos(2 * math.pi * uniform(mix(key, variable(1))))


@hot_kernel
def draw(law: Records, key: int) -> float:
    return minus_log(uniform(key)) if law.kind == EXPONENTIAL else _draw_by_other_law(law, key)


@inner_kernel
def _draw_by_other_law(law: Records, key: int) -> float:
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
