"""Finding room for the labels of a time-current chart, in pixels."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSizeF

from gridrel.core.arrays import Floats

_SAMPLE_PITCH, _ANCHOR_EVERY = 3.0, 4
# How far a label stands from its curve: beside it, or at the end of a longer leader.
_REACHES = (5.0, 18.0, 36.0, 60.0)
_SIDES = ((1, -1), (-1, 1), (1, 0), (-1, 0), (1, 1), (-1, -1))
# What it costs to cover another label, one sample of a curve, and to point at a place that curves share.
_COVERING_A_LABEL, _COVERING_A_CURVE, _AMBIGUITY = 1e5, 25.0, 60.0
_SHARED_WITHIN = 5.0


class Placed(NamedTuple):
    box: QRectF
    # On the curve.
    anchor: QPointF


def samples_of(line: Floats, area: QRectF) -> Floats:
    """Evenly spaced points along what is visible of a polyline."""
    along = np.append(0, np.hypot(*np.diff(line, axis=0).T).cumsum())
    # Zoomed far in, a curve is much longer than the view.
    steps = np.linspace(0, along[-1], int(min(along[-1] / _SAMPLE_PITCH, 20_000)) + 2)
    x, y = (np.interp(steps, along, values) for values in line.T)
    is_visible = (x >= area.left()) & (x <= area.right()) & (y >= area.top()) & (y <= area.bottom())
    return np.column_stack([x, y])[is_visible]


class Room:
    def __init__(
        self, area: QRectF, curves: Sequence[Floats], lines: Sequence[Floats], taken: Sequence[QRectF]
    ) -> None:
        """`curves` get labels; `lines` are only kept clear of."""
        self._area, self._curves, self._taken = area, curves, list(taken)
        self._size = int(area.width()) + 2, int(area.height()) + 2
        self._all = self._summed([*curves, *lines])

    def _summed(self, groups: Sequence[Floats]) -> Floats:
        """A table of running sums, from which the samples in any box are counted at once."""
        counts = np.zeros(self._size)
        for points in groups:
            x, y = (points - (self._area.left(), self._area.top())).astype(int).T
            np.add.at(counts, (x + 1, y + 1), 1)
        return counts.cumsum(axis=0).cumsum(axis=1)

    def _covered(self, corners: Floats, width: float, height: float) -> Floats:
        x, y = (corners - (self._area.left(), self._area.top())).T
        left, right = (edge.astype(int).clip(0, self._size[0] - 1) for edge in (x, x + width + 1))
        top, bottom = (edge.astype(int).clip(0, self._size[1] - 1) for edge in (y, y + height + 1))
        return self._all[right, bottom] - self._all[left, bottom] - self._all[right, top] + self._all[left, top]

    def place(self, number: int, size: QSizeF) -> Placed | None:
        """None if the curve is out of view, or if no place is free of other labels."""
        anchors, area, (width, height) = (
            self._curves[number][::_ANCHOR_EVERY],
            self._area,
            (size.width(), size.height()),
        )
        if not len(anchors):
            return None
        ways = np.array([(reach, *side) for reach in _REACHES for side in _SIDES])
        reach, sides = np.repeat(ways[:, 0], len(anchors)), np.repeat(ways[:, 1:], len(anchors), axis=0)
        at = np.tile(anchors, (len(ways), 1))
        corners = at + sides * reach[:, None] * (1, 0.6) + (sides - 1) / 2 * (width, height)
        x, y = corners.T
        # Its own samples are about four of those near an anchor.
        shared = self._covered(at - _SHARED_WITHIN, 2 * _SHARED_WITHIN, 2 * _SHARED_WITHIN) > 5
        cost = reach + _COVERING_A_CURVE * self._covered(corners, width, height) + _AMBIGUITY * shared
        # Of equal places, that nearest to the first third of the curve, before curves run together.
        cost += np.tile(8 * abs(np.linspace(0, 1, len(anchors)) - 1 / 3), len(ways))
        is_outside = (x < area.left()) | (x + width > area.right()) | (y < area.top()) | (y + height > area.bottom())
        cost += _COVERING_A_LABEL * is_outside
        for box in self._taken:
            overlaps = (
                (x < box.right() + 3) & (x + width + 3 > box.left()) & (y < box.bottom()) & (y + height > box.top())
            )
            cost += _COVERING_A_LABEL * overlaps
        best = int(cost.argmin())
        if cost[best] >= _COVERING_A_LABEL:
            return None
        self._taken.append(QRectF(QPointF(*corners[best].tolist()), size))
        return Placed(self._taken[-1], QPointF(*at[best].tolist()))
