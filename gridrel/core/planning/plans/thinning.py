"""Fewer points that still show a front."""

import math
from collections.abc import Collection, Sequence


def thinned(points: Sequence[tuple[float, float]], most: int, kept: Collection[int] = ()) -> list[int]:
    """The places of `most` points (price, value) of a front, dropping those that add least to the area above it."""
    places = list(range(len(points)))

    def area(index: int) -> float:
        before, own, after = (points[place] for place in places[index - 1 : index + 2])
        return math.inf if places[index] in kept else (after[0] - own[0]) * (before[1] - own[1])

    while len(places) > max(most, len(kept) + 2):
        del places[min(range(1, len(places) - 1), key=area)]
    return places
