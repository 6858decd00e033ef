"""Folding an outline just enough to be legible in a given area."""

import bisect
import math
from collections.abc import Callable, Collection, Iterable

from gridrel.core.model.element import Key
from gridrel.drawing.outline.cells import Fold, folds_at, folds_hiding, laterals_of
from gridrel.drawing.outline.sheet import COLUMN, CONNECTOR, Folding, OutlineSheet
from gridrel.drawing.painting import Look
from gridrel.views.outline.model import Outline, Totals, summed

# A tie or a loop counts as much as this share of the feeder.
_LINK_WEIGHT = 0.02
# A gap is not filled by unfolding what hides less than this share of a fold that did not fit.
_TRIVIAL = 0.1
_FEWEST_COLUMNS = 4
_MOST_MISSES = 40
_MOST_FEEDERS, _MOST_MARKED = 8, 25
# A trunk in one piece is worth text that is smaller by this factor.
_STRAIGHT_BONUS = 1.05
# More than this many folds, each with a cell or more, are never legible at once.
_MOST_UNFOLDED = 400


def marked_keys(look: Look) -> frozenset[Key]:
    """What a look points at: a fault, what is switched, a proposal or a change. Loads that miss targets are many."""
    return look.moved.union(key for key in look.halos if key.table != "loads")


def _weights(outline: Outline) -> dict[Fold, float]:
    """How much of the feeder each fold hides."""
    whole = outline.total

    def weight(totals: Totals) -> float:
        parts = zip(
            (totals.customers, totals.length_km, 2 * totals.saidi_h),
            (whole.customers, whole.length_km, whole.saidi_h),
            strict=True,
        )
        return sum(part / all_of_it for part, all_of_it in parts if all_of_it) + _LINK_WEIGHT * totals.links

    return {
        fold: weight(summed(item.total for item in laterals_of(section)) if fold.of_laterals else section.total)
        for section in outline.sections
        for fold in folds_at(outline, section)
    }


def folds_by_weight(outline: Outline, marked: Iterable[Key]) -> list[Fold]:
    """What hides a marked element first, then what hides most. So a fold comes after those that it lies in."""
    weights, pressing = _weights(outline), folds_hiding(outline, marked)
    return sorted(weights, key=lambda fold: (fold not in pressing, -weights[fold]))


def _columns_in(width: float, scale: float) -> int:
    return max(int((width / scale - CONNECTOR) / COLUMN), _FEWEST_COLUMNS)


def best_columns(outline: Outline, folded: frozenset[Fold], width: float, height: float, legible: float) -> int | None:
    """Trunks stay in one piece if that is about legible. Else they break off where the drawing comes out largest."""

    def merit(columns: int | None) -> float:
        scale = OutlineSheet(outline, Folding(folded, columns)).scale_in(width, height)
        return min(scale if columns else scale * _STRAIGHT_BONUS, legible)

    return max(dict.fromkeys([None, *(_columns_in(width, legible * 0.88**step) for step in range(12))]), key=merit)


def _always_open(outline: Outline, marked: Collection[Key]) -> set[Fold]:
    """The trunks and what is marked, unless they are many."""
    folds = folds_hiding(outline, marked) if len(marked) <= _MOST_MARKED else set()
    if _feeder_count(outline) <= _MOST_FEEDERS:
        folds |= {Fold(section.head) for section in outline.sections if section.is_trunk and section.is_supplied}
    return folds


def _feeder_count(outline: Outline) -> int:
    return sum(section.starts_feeder for section in outline.sections)


def legible_folding(
    outline: Outline, width: float, height: float, legible: float, look: Look, may_scroll: bool = False
) -> Folding:
    """With as much unfolded as fits at the `legible` scale.

    If even the bare trunks do not fit, the scale gives way; or with `may_scroll` the height, up to one for each feeder.
    """
    marked = marked_keys(look)
    always_open = _always_open(outline, marked)
    folds = [fold for fold in folds_by_weight(outline, marked) if fold not in always_open]
    columns = best_columns(outline, frozenset(folds), width, math.inf if may_scroll else height, legible)
    barest = OutlineSheet(outline, Folding(frozenset(folds), columns))
    legible = min(legible, barest.scale_in(width, math.inf if may_scroll else height))
    if may_scroll and barest.scale_in(width, height) < legible:
        needed = (barest.bounds[3] - barest.bounds[1]) * legible + 1
        height = max(needed, height * min(_feeder_count(outline), _MOST_FEEDERS))
    if columns is None and any(spot.cell.fold and spot.cell.is_trunk for spot in barest.spots):
        # These trunks are yet to be seen.
        columns = _columns_in(width, legible)

    def fits(folded: frozenset[Fold]) -> bool:
        return OutlineSheet(outline, Folding(folded, columns)).scale_in(width, height) >= legible

    return Folding(_fewest_that_fit(outline, folds, fits), columns)


def _fewest_that_fit(outline: Outline, folds: list[Fold], fits: Callable[[frozenset[Fold]], bool]) -> frozenset[Fold]:
    """Opens the folds in their order for as long as they fit, and then those that still fit in the gaps."""
    if len(folds) <= _MOST_UNFOLDED and fits(frozenset()):
        return frozenset()
    counts = range(1, min(len(folds), _MOST_UNFOLDED) + 1)
    opened = bisect.bisect_left(counts, True, key=lambda count: not fits(frozenset(folds[count:])))
    folded, misses = frozenset(folds[opened:]), 0
    in_sight = _folds_in_sight(outline, folded)
    weights = _weights(outline)
    least = _TRIVIAL * max((weights[fold] for fold in folded), default=0.0)
    for fold in folds[opened:]:
        if fold not in in_sight or weights[fold] < least:
            continue
        if fits(folded - {fold}):
            folded -= {fold}
            in_sight = _folds_in_sight(outline, folded)
        elif (misses := misses + 1) == _MOST_MISSES:
            break
    return folded


def _folds_in_sight(outline: Outline, folded: frozenset[Fold]) -> set[Fold | None]:
    return {spot.cell.fold for spot in OutlineSheet(outline, Folding(folded)).spots}
