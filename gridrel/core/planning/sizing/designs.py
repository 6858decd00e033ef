"""Every design that a sizing has looked at, estimated or studied in full."""

import os
from collections.abc import Callable, Iterable

from gridrel.core.jit import thread_pool
from gridrel.core.planning.sizing.equipment import Sizes
from gridrel.core.planning.sizing.judge import Judge
from gridrel.core.planning.sizing.result import FIGURES, Design

# An estimate decides only if it is further from a limit than this share of what the limit leaves to be lost.
_DOUBT = 0.15
_ROUNDING = 1e-9
# Of the greatest gain. The analytic method resolves no less.
_LEAST_GAIN = 0.005


class Designs:
    """A design's *risk* is its objective, or for riding through the chance that it does not: less is better."""

    def __init__(self, judge: Judge, some_plant: Sizes, heartbeat: Callable[[], object]) -> None:
        self.judge, self._heartbeat = judge, heartbeat
        self._settings = judge.network.project.settings
        self._rides = self._settings.size_objective == "ride-through"
        self._figure = FIGURES[self._settings.size_objective]
        self.estimates: dict[Sizes, float] = {}
        self.studied: dict[Sizes, Design] = {}
        # The risk with islands that carry nothing, and with islands that carry all.
        self.bare, self.floor = 1.0, 0.0
        if not self._rides:
            self.bare, self.floor = (getattr(indices, self._figure) for indices in judge.limits(some_plant))

    def flipped(self, value: float) -> float:
        """From the objective to the risk, or back."""
        return 1 - value if self._rides else value

    def study(self, sizes: Sizes) -> Design:
        if sizes not in self.studied:
            self._heartbeat()
            self.studied[sizes] = self._design(sizes)
        return self.studied[sizes]

    def study_all(self, wanted: Iterable[Sizes]) -> None:
        new = [sizes for sizes in dict.fromkeys(wanted) if sizes not in self.studied]
        self.judge.prepare(new)
        pool = thread_pool(self._settings.threads or os.cpu_count())
        try:
            for design in pool.map(self._design, new):
                self.studied[design.sizes] = design
                self._heartbeat()
        finally:
            pool.shutdown(cancel_futures=True)

    def _design(self, sizes: Sizes) -> Design:
        indices, equipment = self.judge.indices(sizes), self.judge.equipment
        return Design(
            **sizes._asdict(),
            investment=float(equipment.investment(sizes)),
            upkeep=equipment.upkeep(sizes),
            saifi=indices.saifi,
            saidi_h=indices.saidi_h,
            ens_kwh=indices.ens_kwh,
            ride_through=self.judge.ride_through(sizes, self._settings.size_outage_h) if self._rides else None,
            plants=tuple(equipment.plants(sizes)),
        )

    def risk(self, sizes: Sizes) -> float:
        return self.flipped(getattr(self.study(sizes), self._figure))

    def estimate(self, sizes: Sizes) -> float:
        """Its risk, as well as that is known without a full study."""
        if sizes in self.studied:
            return self.risk(sizes)
        if sizes not in self.estimates:
            self._heartbeat()
            if self._rides:
                self.estimates[sizes] = 1 - self.judge.ride_through(sizes, self._settings.size_outage_h, is_rough=True)
            else:
                self.estimates[sizes] = getattr(self.judge.indices(sizes, is_rough=True), self._figure)
        return self.estimates[sizes]

    @property
    def known(self) -> list[Sizes]:
        return list(self.estimates | self.studied)

    def is_in_doubt(self, sizes: Sizes, limit: float) -> bool:
        return sizes not in self.studied and abs(self.estimate(sizes) - limit) < _DOUBT * (limit - self.floor)

    def seems_within(self, sizes: Sizes, limit: float) -> bool:
        return self.estimate(sizes) <= limit + _ROUNDING * self.bare

    def is_within(self, sizes: Sizes, limit: float) -> bool:
        """Studied in full unless the estimate leaves no doubt."""
        if self.is_in_doubt(sizes, limit):
            self.study(sizes)
        return self.seems_within(sizes, limit)

    def front(self, among: Iterable[Sizes]) -> list[Sizes]:
        """By rising investment, those that beat all that are cheaper by enough to show."""
        cost, front = self.judge.equipment.investment, list[Sizes]()
        listed = sorted(among, key=lambda sizes: (any(sizes), cost(sizes), self.estimate(sizes)))
        least_gain = _LEAST_GAIN * (self.estimate(listed[0]) - min(map(self.estimate, listed)))
        for sizes in listed:
            if not front or not self.seems_within(front[-1], self.estimate(sizes) + least_gain):
                front.append(sizes)
        return front
