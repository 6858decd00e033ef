"""The front of cost against risk, and the cheapest design within a limit, by the balance of power."""

from collections.abc import Callable, Sized
from functools import partial

import numpy as np

from gridrel.core.planning.sizing.designs import Designs
from gridrel.core.planning.sizing.equipment import NOTHING, Sizes
from gridrel.core.planning.sizing.lattice import Found, Lattice, Steps
from gridrel.core.planning.sizing.steps import Scale

# The front is sought where these shares of the greatest gain are still to be had.
_SHARES_LEFT = (0.01, 0.03, 0.1, 0.25, 0.5, 0.75)
_FRONT_TRIALS, _COARSE_TRIALS, _FINE_TRIALS = 16, 150, 14
_FINER_SHARES = (0.2, 0.07, 0.025)
# Each size is trimmed to one part in so many.
_FRONT_STEPS, LAST_STEPS = 16, 200
# Another mix of technologies is refined too if its coarse design costs less than this many times the cheapest.
_RIVAL_COST, _MOST_MIXES = 1.6, 3


def allowance(tried: Sized, more: int) -> Callable[[], bool]:
    """Whether fewer than so many more have been tried since this call."""
    most = len(tried) + more
    return lambda: len(tried) < most


class Search:
    def __init__(self, designs: Designs, scale: Scale) -> None:
        self.designs, self.scale = designs, scale
        self.cost: Callable[[Sizes], float] = designs.judge.equipment.investment

    @property
    def largest(self) -> Sizes:
        return self.scale.largest

    def lattice(self, steps: Steps) -> Lattice:
        return Lattice(steps, self.designs.judge.equipment)

    def failing(self, limit: float) -> list[Sizes]:
        designs = self.designs
        return [
            item
            for item in designs.known
            if not (designs.seems_within(item, limit) or designs.is_in_doubt(item, limit))
        ]

    def _passing(self, limit: float) -> list[Sizes]:
        """The cheapest first."""
        designs = self.designs
        passing = (item for item in designs.known if designs.seems_within(item, limit))
        return sorted((item for item in passing if not designs.is_in_doubt(item, limit)), key=self.cost)

    def _cheaper(self, steps: Steps, limit: float, than: Sizes | None, trials: int, is_rough: bool = False) -> Found:
        will_do = partial(self.designs.seems_within if is_rough else self.designs.is_within, limit=limit)
        below = np.inf if than is None else self.cost(than)
        may_go_on = allowance(self.designs.estimates, trials)
        found = self.lattice(steps).cheapest(will_do, may_go_on, below, self.failing(limit))
        return found if found.sizes is not None else found._replace(sizes=than)

    def front(self) -> list[Sizes]:
        """Studied in full, from adding nothing until nearly all is gained."""
        designs = self.designs
        today, best = designs.risk(NOTHING), designs.estimate(self.largest)
        if designs.seems_within(NOTHING, best):
            return [NOTHING]
        limits = [best + share * (today - best) for share in _SHARES_LEFT]
        wanted = []
        for limit in limits:
            known = min((item for item in designs.known if designs.seems_within(item, limit)), key=self.cost)
            sizes = self._cheaper(self.scale.coarse, limit, known, _FRONT_TRIALS, is_rough=True).sizes or known
            wanted.append(self._trimmed(sizes, limit, _FRONT_STEPS, is_rough=True))
        designs.study_all(wanted)
        return designs.front([NOTHING, *wanted])

    def knee(self, front: list[Sizes]) -> Sizes:
        """Where the front lies furthest from the straight line between its ends."""
        cost = np.array([self.cost(sizes) for sizes in front])
        gain = self.designs.risk(NOTHING) - np.array([self.designs.risk(sizes) for sizes in front])
        if len(front) < 3 or not cost[-1]:
            return front[-1]
        ahead = gain / gain[-1] - cost / cost[-1]
        # Where money buys ever more, as when power below the load buys nothing, the bend is at the end.
        return front[1 + int(ahead[1:].argmax())]

    def cheapest(self, limit: float) -> Found:
        """Studied in full."""
        designs = self.designs
        designs.study(NOTHING)
        if designs.seems_within(NOTHING, limit) or limit < designs.floor * (1 - 1e-9):
            return Found(NOTHING if designs.seems_within(NOTHING, limit) else None, True)
        while True:
            coarse = self._coarse(limit)
            if coarse.sizes is None:
                # Nothing larger was ruled out, unless the bounds forbid it.
                return Found(None, coarse.is_complete and self.largest == self.scale.bounds)
            best = self._refined(coarse.sizes, limit)
            designs.study(best)
            # Otherwise an estimate misled, and is now corrected.
            if designs.seems_within(best, limit):
                return Found(best, coarse.is_complete)

    def _coarse(self, limit: float) -> Found:
        """Among the usual steps; and beyond them if none will do, or as far as a larger size could still be cheaper."""
        found = self._cheaper(self.scale.coarse, limit, next(iter(self._passing(limit)), None), _COARSE_TRIALS)
        if found.sizes is None:
            wider = self.scale.widened()
        else:
            # Battery power beyond the peak load is cheap, and serves no load.
            price = self.cost(found.sizes)
            wider = self.scale.widened(lambda sizes: not sizes.battery_kw and self.cost(sizes) < price)
        if all(new <= old for new, old in zip(wider.largest, self.largest, strict=True)):
            return found
        self.scale = wider
        return self._cheaper(wider.coarse, limit, found.sizes, _COARSE_TRIALS)

    def studied_cheaper(self, than: Sizes, limit: float) -> Sizes | None:
        within = (sizes for sizes in self.designs.studied if self.designs.seems_within(sizes, limit))
        return min((sizes for sizes in within if self.cost(sizes) < self.cost(than)), key=self.cost, default=None)

    def _refined(self, coarse: Sizes, limit: float) -> Sizes:
        """Coarse steps may favour one mix of technologies by luck, so its nearest rivals get finer ones too."""
        mixes: dict[tuple[bool, ...], Sizes] = {}
        for sizes in (coarse, *self._passing(limit)):
            if self.cost(sizes) <= _RIVAL_COST * self.cost(coarse):
                mixes.setdefault(tuple(map(bool, sizes)), sizes)
        rivals = list(mixes.values())[:_MOST_MIXES]
        for number, share in enumerate(_FINER_SHARES):
            rivals = sorted((self._finer(sizes, share, limit) for sizes in rivals), key=self.cost)
            within_reach = self.cost(rivals[0]) * (1 + share)
            rivals = [sizes for sizes in rivals if self.cost(sizes) <= within_reach][: max(_MOST_MIXES - number, 1)]
        return self._trimmed(rivals[0], limit, LAST_STEPS)

    def _finer(self, sizes: Sizes, share: float, limit: float) -> Sizes:
        """The steps move with the design for as long as it gets cheaper by about one of them."""
        while True:
            finer = self._cheaper(self.scale.around(sizes, share), limit, sizes, _FINE_TRIALS).sizes or sizes
            if self.cost(finer) >= self.cost(sizes) * (1 - share / 2):
                return finer
            sizes = finer

    def _trimmed(self, sizes: Sizes, limit: float, count: int, is_rough: bool = False) -> Sizes:
        """Each size in turn is cut to what the limit needs."""
        for name in ("battery_kw", "firm_kw", "solar_kw", "battery_kwh"):
            steps = self.scale.trimming(sizes, name, count)
            sizes = self._cheaper(steps, limit, sizes, _FINE_TRIALS, is_rough).sizes or sizes
        return sizes
