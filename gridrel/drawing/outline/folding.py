"""Folding an outline just enough to be legible in a given area."""

import bisect
from collections.abc import Iterable

from gridrel.core.model.element import Key
from gridrel.drawing.outline.cells import Fold, folds_at, folds_hiding, laterals_of
from gridrel.drawing.outline.sheet import COLUMN, CONNECTOR, Folding, OutlineSheet
from gridrel.drawing.painting import Look
from gridrel.views.outline.model import Outline, Totals, summed

# A tie or a loop counts as much as this share of the feeder.
_LINK_WEIGHT = 0.02
_FEWEST_COLUMNS = 4
_MOST_MISSES = 40
# More than this many folds, each with a cell or more, are never legible at once.
_MOST_UNFOLDED = 400


def marked_keys(look: Look) -> frozenset[Key]:
    """What a look points at: a fault, what is switched, a proposal or a change. Loads that miss targets are many."""
    return look.moved.union(key for key in look.halos if key.table != "loads")


def folds_by_weight(outline: Outline, marked: Iterable[Key]) -> list[Fold]:
    """What hides a marked element first, then what hides most. So a fold comes after those that it lies in."""
    whole = outline.total

    def weight(totals: Totals) -> float:
        parts = zip(
            (totals.customers, totals.length_km, 2 * totals.saidi_h),
            (whole.customers, whole.length_km, whole.saidi_h),
            strict=True,
        )
        return sum(part / all_of_it for part, all_of_it in parts if all_of_it) + _LINK_WEIGHT * totals.links

    weights = {
        fold: weight(summed(item.total for item in laterals_of(section)) if fold.of_laterals else section.total)
        for section in outline.sections
        for fold in folds_at(outline, section)
    }
    pressing = folds_hiding(outline, marked)
    return sorted(weights, key=lambda fold: (fold not in pressing, -weights[fold]))


def _columns_in(width: float, scale: float) -> int:
    return max(int((width / scale - CONNECTOR) / COLUMN), _FEWEST_COLUMNS)


def best_columns(outline: Outline, folded: frozenset[Fold], width: float, height: float, legible: float) -> int | None:
    """Trunks stay in one piece if that is legible. Otherwise they break off where the drawing comes out largest."""

    def scale_of(columns: int | None) -> float:
        return min(OutlineSheet(outline, Folding(folded, columns)).scale_in(width, height), legible)

    choices = dict.fromkeys([None, *(_columns_in(width, legible * 0.88**step) for step in range(12))])
    return max(choices, key=scale_of)


def legible_folding(outline: Outline, width: float, height: float, legible: float, look: Look) -> Folding:
    """With as much unfolded as fits at the `legible` scale. If even the bare trunk does not, at the best scale."""
    folds = folds_by_weight(outline, marked_keys(look))

    def scale_of(folded: frozenset[Fold], columns: int | None) -> float:
        return OutlineSheet(outline, Folding(folded, columns)).scale_in(width, height)

    folded = frozenset(folds)
    columns = best_columns(outline, folded, width, height, legible)
    legible = min(legible, scale_of(folded, columns))
    if columns is None and sum(section.starts_feeder for section in outline.sections) > 1:
        # The feeders are folded whole, so their trunks are yet to be seen.
        columns = _columns_in(width, legible)

    def is_cramped(count: int) -> bool:
        return scale_of(frozenset(folds[count:]), columns) < legible

    if len(folds) <= _MOST_UNFOLDED and not is_cramped(len(folds)):
        return Folding(frozenset(), columns)
    count = bisect.bisect_left(range(1, min(len(folds), _MOST_UNFOLDED) + 1), True, key=is_cramped)
    folded, misses = frozenset(folds[count:]), 0
    # Lighter ones may still fit in the gaps.
    in_sight = _folds_in_sight(outline, folded)
    for fold in folds[count:]:
        if fold not in in_sight:
            continue
        if scale_of(folded - {fold}, columns) >= legible:
            folded -= {fold}
            in_sight = _folds_in_sight(outline, folded)
        elif (misses := misses + 1) == _MOST_MISSES:
            break
    return Folding(folded, columns)


def _folds_in_sight(outline: Outline, folded: frozenset[Fold]) -> set[Fold | None]:
    return {spot.cell.fold for spot in OutlineSheet(outline, Folding(folded)).spots}
