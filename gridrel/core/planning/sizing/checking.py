"""Holding a design to its limit in the transient simulator, and finding the cheapest that is when it is not."""

from collections.abc import Iterator

import numpy as np

from gridrel.core.planning.sizing.equipment import Sizes
from gridrel.core.planning.sizing.lattice import Steps
from gridrel.core.planning.sizing.result import Check
from gridrel.core.planning.sizing.search import LAST_STEPS, Search, allowance
from gridrel.core.planning.sizing.transients import Simulator

# Of designs simulated for each mix of technologies, and for each finer step.
_COARSE_RUNS, _FINE_RUNS = 6, 3
_FINER_SHARES = (0.2, 0.07)
_POWER_MARGINS = (0.02, 0.1)
_MOST_THOROUGH_CHECKS = 4


class Checker:
    """A design passes if its risk is within `limit`, and within `checked_limit` with what the simulator loses."""

    def __init__(self, search: Search, simulator: Simulator, limit: float, checked_limit: float) -> None:
        self._search, self._designs, self._simulator = search, search.designs, simulator
        self._limit, self._checked_limit = limit, checked_limit
        self._exposure = self._designs.bare - self._designs.floor
        # The risk with what the simulator loses, of each design tried.
        self._risks: dict[Sizes, float] = {}

    def _room(self, lost: float) -> float:
        """The most risk that the balance of power may leave, if the simulator loses this share."""
        return min(self._limit, self._checked_limit - lost * self._exposure)

    def check(self, sizes: Sizes) -> Check:
        designs, found = self._designs, self._simulator.separations(sizes, is_thorough=True)
        risk = self._risks[sizes] = min(designs.risk(sizes) + found.lost * self._exposure, designs.bare)
        return Check(
            design=designs.study(sizes),
            passes=designs.seems_within(sizes, self._room(found.lost)),
            value=designs.flipped(risk),
            **found._asdict(),
        )

    def _seems_to_pass(self, sizes: Sizes) -> bool:
        if not self._designs.is_within(sizes, self._limit):
            return False
        lost = self._simulator.separations(sizes, is_thorough=False).lost
        self._risks[sizes] = self._designs.estimate(sizes) + lost * self._exposure
        return self._designs.is_within(sizes, self._room(lost))

    def instead_of(self, failed: Check) -> Check:
        """That of the cheapest design found to pass, or else of the one that came nearest."""
        for _ in range(_MOST_THOROUGH_CHECKS):
            if (sizes := self._cheapest(failed)) is None:
                break
            if (check := self.check(sizes)).passes:
                return check
        return self.check(min(self._risks, key=self._risks.__getitem__))

    def _cheapest(self, failed: Check) -> Sizes | None:
        scale = self._search.scale
        best = with_margin = next(filter(self._seems_to_pass, self._margins(failed)), None)
        # Sun holds no island, so more of it is no remedy; but it may be the trouble.
        for steps in self._mixes(failed.design.solar_kw):
            best = self._cheaper(steps, best, _COARSE_RUNS)
        if best is None and failed.design.solar_kw:
            for steps in self._mixes(0.0):
                best = self._cheaper(steps, best, _COARSE_RUNS)
        if best is None:
            return None
        for share in _FINER_SHARES if best != with_margin else ():
            best = self._cheaper(scale.around(best, share), best, _FINE_RUNS) or best
        # Less energy needs no new run.
        return self._cheaper(scale.trimming(best, "battery_kwh", LAST_STEPS), best, _FINE_RUNS)

    def _margins(self, failed: Check) -> Iterator[Sizes]:
        """Near the failed design: more room in the balance of power, or power for the losses that it ignores."""
        if (roomier := self._search.cheapest(self._room(failed.lost)).sizes) is not None:
            yield roomier
        for share in _POWER_MARGINS:
            yield self._search.scale.stronger(failed.design.sizes, share)

    def _mixes(self, solar_kw: float) -> Iterator[Steps]:
        """Apart, since a machine that is added may slip a pole where a battery alone would hold."""
        _, battery_kw, battery_kwh, firm_kw = (own[1:] for own in self._search.scale.for_transients)
        for steps in (battery_kw, battery_kwh, [0.0]), ([0.0], [0.0], firm_kw), (battery_kw, battery_kwh, firm_kw):
            if all(steps):
                yield [[solar_kw], *steps]

    def _cheaper(self, steps: Steps, than: Sizes | None, runs: int) -> Sizes | None:
        search = self._search
        below = np.inf if than is None else search.cost(than)
        may_go_on = allowance(self._simulator.simulated, runs)
        found = search.lattice(steps).cheapest(self._seems_to_pass, may_go_on, below, search.failing(self._limit))
        return than if found.sizes is None else found.sizes
