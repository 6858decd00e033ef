"""The order in which a plan's moves are best made."""

import math
from collections.abc import Callable, Sequence
from itertools import groupby

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.planning.plans.moves import Mix, joined, without
from gridrel.core.planning.plans.shortlist import merits

# A move that alone gains less than this share of what it adds to the whole plan waits for another.
_DEPENDENT = 0.5


def order_of_works(
    plan: Mix,
    price: Callable[[Mix], float],
    values: Callable[[Sequence[Mix]], Floats],
    may_build: Callable[[Mix], bool],
) -> list[Mix]:
    """The steps, each the one that gains most for its price after those before. Moves that need each other are one."""
    partial = {move: rest for move in plan if may_build(rest := without(plan, move))}
    whole, *lacking = values([plan, *partial.values()]).tolist()
    in_whole = {move: value - whole for move, value in zip(partial, lacking, strict=True)}
    steps: list[Mix] = []
    done: Mix = ()

    def gains_of(options: list[Mix]) -> dict[Mix, float]:
        options = [step for step in options if may_build(joined(done, step))]
        before, *after = values([done, *(joined(done, step) for step in options)]).tolist()
        return {step: before - value for step, value in zip(options, after, strict=True)}

    while left := [move for move in plan if move not in done]:
        gains = gains_of([(move,) for move in left])
        waiting = [move for move in left if gains.get((move,), -math.inf) < _DEPENDENT * in_whole.get(move, 0.0)]
        gains |= gains_of(sorted({joined((move,), [other]) for move in waiting for other in left if other != move}))
        options = [step for step, gain in gains.items() if gain > 0] or [tuple(left)]
        merit = merits(
            np.array([gains.get(step, 0.0) for step in options]),
            np.array(list(map(price, options))),
            np.array(list(map(len, options))),
            0.0,
        )
        # Of steps that are as good, the first is the smallest.
        steps.append(options[int(np.argmax(merit >= merit.max() - 1e-9 * abs(merit.max())))])
        done = joined(done, steps[-1])
    return steps


def years_of(prices: Sequence[float], years: int) -> list[int]:
    """Each step falls in the year that its middle would, were the money spent evenly. No year is left empty."""
    ends = np.cumsum(prices)
    due = [int(years * (end - price / 2) / (ends[-1] or 1)) for end, price in zip(ends, prices, strict=True)]
    by_year = groupby(min(year, years - 1) for year in due)
    return [year for year, (_, steps) in enumerate(by_year, start=1) for _ in steps]
