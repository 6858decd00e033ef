"""The cheapest design that will do, among all combinations of some steps of size.

It rests on one assumption: a design no larger in any respect than one that fails, fails too.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from gridrel.core.arrays import Bools, Floats
from gridrel.core.planning.sizing.equipment import Equipment, Sizes

# For each of `Sizes`, its steps in rising order.
Steps: TypeAlias = Sequence[Sequence[float]]
# No battery is sold that empties faster.
SHORTEST_BATTERY_H = 0.25


class Found(NamedTuple):
    sizes: Sizes | None
    # Whether every cheaper design was ruled out.
    is_complete: bool


class Lattice:
    def __init__(self, steps: Steps, equipment: Equipment) -> None:
        self._steps = [np.array(own, float) for own in steps]
        grids = np.meshgrid(*self._steps, indexing="ij")
        _, battery_kw, battery_kwh, _ = grids
        self._cost: Floats = equipment.investment(grids)
        has_both = (battery_kw > 0) == (battery_kwh > 0)
        self._is_sold: Bools = has_both & (battery_kwh >= SHORTEST_BATTERY_H * battery_kw)

    def cheapest(
        self,
        will_do: Callable[[Sizes], bool],
        may_go_on: Callable[[], bool],
        below: float = np.inf,
        failed: Iterable[Sizes] = (),
    ) -> Found:
        """Of those that cost less than `below`. `failed` are designs known not to do, on the lattice or off it."""
        best, in_doubt = None, self._is_sold & (self._cost < below)
        for sizes in failed:
            in_doubt[self._no_larger(sizes)] = False
        while in_doubt.any() and may_go_on():
            # Until something is known to do, the largest design settles whether anything will.
            is_blind = best is None and below == np.inf
            trial = self._dearest(in_doubt) if is_blind else self._halving(in_doubt)
            sizes = Sizes(*(float(own[step]) for own, step in zip(self._steps, trial, strict=True)))
            if will_do(sizes):
                best = sizes
                in_doubt &= self._cost < self._cost[trial]
            else:
                in_doubt[self._no_larger(sizes)] = False
        return Found(best, not in_doubt.any())

    def _no_larger(self, sizes: Sizes) -> tuple[slice, ...]:
        return tuple(slice(np.searchsorted(own, size, "right")) for own, size in zip(self._steps, sizes, strict=True))

    def _dearest(self, in_doubt: Bools) -> tuple[np.intp, ...]:
        return np.unravel_index(np.where(in_doubt, self._cost, -1.0).argmax(), in_doubt.shape)

    def _halving(self, in_doubt: Bools) -> tuple[np.intp, ...]:
        """The design whose trial rules out most of those in doubt, whichever way it ends."""
        if_it_fails = in_doubt.astype(np.int64)
        for axis in range(in_doubt.ndim):
            if_it_fails = if_it_fails.cumsum(axis)
        costs = np.sort(self._cost[in_doubt])
        if_it_does = len(costs) - np.searchsorted(costs, self._cost)
        return np.unravel_index((np.minimum(if_it_fails, if_it_does) * in_doubt).argmax(), in_doubt.shape)
