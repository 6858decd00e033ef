"""The mixes whose worth is known, and the front among them."""

import math
from collections.abc import Callable, Iterable

from gridrel.core.planning.plans.catalogue import Catalogue
from gridrel.core.planning.plans.judge import Judge
from gridrel.core.planning.plans.moves import Mix

# Values within this share of today's are the same.
_SAME = 1e-9


class Archive:
    def __init__(self, catalogue: Catalogue, judge: Judge, before: float) -> None:
        self._prices, self._judge = [move.price for move in catalogue.moves], judge
        self.values: dict[Mix, float] = {(): before}
        self.least_gain = _SAME * before or math.ulp(1.0)

    def price(self, mix: Mix) -> float:
        return round(sum(map(self._prices.__getitem__, mix)), 6) or 0.0

    def add(self, mixes: Iterable[Mix]) -> int:
        """Gives how many were new."""
        new = [mix for mix in dict.fromkeys(mixes) if mix not in self.values]
        self.values.update(zip(new, self._judge.values(new).tolist(), strict=True))
        return len(new)

    def front(self, may_build: Callable[[Mix], bool]) -> list[Mix]:
        """By rising price, each better than all before it. Of equal mixes, that with fewest moves; then the first."""

        def rank(mix: Mix) -> tuple[float, int, int, Mix]:
            return self.price(mix), round(self.values[mix] / self.least_gain), len(mix), mix

        front: list[Mix] = [()]
        for mix in sorted(self.values, key=rank):
            if self.values[mix] < self.values[front[-1]] - self.least_gain and may_build(mix):
                front.append(mix)
        return front
