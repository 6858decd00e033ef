"""The order in which a plan's moves are best made."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import groupby
from typing import TypeAlias

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.planning.plans.moves import Mix, joined, without

Values: TypeAlias = Callable[[Sequence[Mix]], Floats]

# A move that alone gains less than this share of what it adds to the whole plan needs others: those without which it
# would add less by the second share.
_DEPENDENT, _NEEDED = 0.5, 0.2
# Of the other moves, only this many are weighed again at each step, since their gains can hardly grow.
_REWEIGHED = 8


def order_of_works(
    plan: Mix, price: Callable[[Mix], float], values: Values, may_build: Callable[[Mix], bool]
) -> list[Mix]:
    """The steps, each the one that gains most for its price after those before. Moves that need each other are one."""

    def gains_of(done: Mix, options: Iterable[Mix]) -> dict[Mix, float]:
        allowed = [step for step in options if may_build(joined(done, step))]
        before, *after = values([done, *(joined(done, step) for step in allowed)]).tolist()
        return {step: before - value for step, value in zip(allowed, after, strict=True)}

    def merit(step: Mix) -> float:
        # Rounded, so that of steps that are as good the first is taken.
        return float(f"{gains[step] / (price(step) + 1e-6):.8e}") if step in gains else math.inf

    gains = gains_of((), [(move,) for move in plan])
    teams = _teams(plan, {move: gain for (move,), gain in gains.items()}, values, may_build)
    steps: list[Mix] = []
    done: Mix = ()
    while left := [move for move in plan if move not in done]:
        likeliest = sorted(((move,) for move in left), key=merit, reverse=True)[:_REWEIGHED]
        rests = {tuple(move for move in team if move in left) for team in teams} - {()}
        fresh = gains_of(done, dict.fromkeys([*likeliest, *sorted(rests, key=lambda rest: (len(rest), rest))]))
        if max(fresh.values(), default=0) <= 0:
            fresh = gains_of(done, [(move,) for move in left])
        gains |= fresh
        steps.append(max((step for step, gain in fresh.items() if gain > 0), key=merit, default=tuple(left)))
        done = joined(done, steps[-1])
    return steps


def _teams(plan: Mix, alone: dict[int, float], values: Values, may_build: Callable[[Mix], bool]) -> set[Mix]:
    """Each move that needs others: by itself, with each of them, and with them all."""

    def losses(mix: Mix) -> dict[int, float]:
        rests = {move: rest for move in mix if may_build(rest := without(mix, move))}
        whole, *lacking = values([mix, *rests.values()]).tolist()
        return {move: value - whole for move, value in zip(rests, lacking, strict=True)}

    in_whole, teams = losses(plan), set[Mix]()
    for move in (move for move, loss in in_whole.items() if alone.get(move, 0.0) < _DEPENDENT * loss):
        # Another adds less without this move by just as much as this move does without it.
        apart = losses(without(plan, move))
        needed = [other for other in apart if in_whole.get(other, 0.0) - apart[other] > _NEEDED * in_whole[move]]
        teams |= {(move,), joined((move,), needed), *(joined((move,), [other]) for other in needed)}
    return teams


def years_of(prices: Sequence[float], years: int) -> list[int]:
    """Each step falls in the year that its middle would, were the money spent evenly. No year is left empty."""
    ends = np.cumsum(prices)
    due = [int(years * (end - price / 2) / (ends[-1] or 1)) for end, price in zip(ends, prices, strict=True)]
    by_year = groupby(min(year, years - 1) for year in due)
    return [year for year, (_, steps) in enumerate(by_year, start=1) for _ in steps]
