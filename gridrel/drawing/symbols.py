"""The symbols, after IEC 60617. Each is drawn about the origin, with the wire running along x."""

import functools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath

from gridrel.core.model.fields import Point

# mask: paper, hiding the wire. hollow: outlined paper. solid: filled. line, light: a stroke of ink, or of paper.
Finish = Literal["mask", "hollow", "solid", "line", "light"]


@dataclass(frozen=True)
class Symbol:
    turning: Sequence[tuple[Finish, QPainterPath]] = ()
    # Letters and pictures stay upright whichever way the wire runs.
    upright: Sequence[tuple[Finish, QPainterPath]] = ()


def polyline(*strokes: Sequence[Point]) -> QPainterPath:
    path = QPainterPath()
    for first, *rest in strokes:
        path.moveTo(*first)
        for point in rest:
            path.lineTo(*point)
    return path


def _box(half_width: float, half_height: float) -> QPainterPath:
    path = QPainterPath()
    path.addRect(QRectF(-half_width, -half_height, 2 * half_width, 2 * half_height))
    return path


def _circles(radius: float, *xs: float) -> QPainterPath:
    path = QPainterPath()
    for x in xs or (0.0,):
        path.addEllipse(QPointF(x, 0), radius, radius)
    return path


def _wave(y: float, half_width: float, height: float, periods: float = 1) -> list[Point]:
    return [(half_width * (i / 12 - 1), y - height * math.sin(i / 12 * math.pi * periods)) for i in range(25)]


def _rays(count: int, inner: float, outer: float) -> list[list[Point]]:
    turns = (2 * math.pi * index / count for index in range(count))
    return [[(reach * math.sin(turn), -reach * math.cos(turn)) for reach in (inner, outer)] for turn in turns]


_MARKS: dict[str, Sequence[Sequence[Point]]] = {
    "breaker": [[(-3.5, -3.5), (3.5, 3.5)], [(-3.5, 3.5), (3.5, -3.5)]],
    "recloser": [[(-2.5, 4), (-2.5, -4), (1, -4), (2.7, -3), (2.7, -1), (1, 0), (-2.5, 0)], [(0.3, 0), (3, 4)]],
    "sectionalizer": [[(2.4, -3.6), (-1.3, -4), (-2.6, -2.8), (-2, -1), (2, 1), (2.6, 2.8), (1.3, 4), (-2.4, 3.6)]],
    "transfer_switch": [[(-3, -3), (3, -3)], [(0, -3), (0, 4.5)]],
}  # fmt: skip
_PICTURES: dict[str, Callable[[], QPainterPath]] = {
    "hydro": lambda: polyline(_wave(-4.5, 7, 1.4, 2), _wave(0, 7, 1.4, 2), _wave(4.5, 7, 1.4, 2)),
    "thermal": lambda: polyline(_wave(0, 7.5, 3.8)),
    "solar": lambda: polyline(
        *_rays(8, 6, 8.6), [(3.2 * math.sin(i * math.pi / 8), 3.2 * math.cos(i * math.pi / 8)) for i in range(17)]
    ),
    "wind": lambda: polyline(*_rays(3, 0, 9.5)),
    "battery": lambda: polyline(
        [(-8, 0), (-2.2, 0)], [(-2.2, -7), (-2.2, 7)], [(2.2, -3.5), (2.2, 3.5)], [(2.2, 0), (8, 0)]
    ),
}


def _arc(radius: float, half_angle: float) -> list[Point]:
    turns = (half_angle * (i / 4 - 1) for i in range(9))
    return [(6 + radius * math.cos(turn), radius * math.sin(turn)) for turn in turns]


# Radio waves that leave a device along x.
REMOTE_MARK = Symbol([("line", polyline(_arc(7.5, 0.62), _arc(11.5, 0.62)))])


def _device(kind: str, is_open: bool) -> Symbol:
    if kind == "switch":
        blade = [(-8, 0), (4, -11)] if is_open else [(-8, 0), (9, -3.4)]
        return Symbol(
            [("mask", _box(8, 3)), ("line", polyline(blade, [(8, -4.5), (8, 4.5)])), ("solid", _circles(1.5, -8))]
        )
    gap: list[tuple[Finish, QPainterPath]] = [("mask", _box(14, 3))] if is_open else []
    if kind == "fuse":
        link = [] if is_open else [[(-9.0, 0.0), (9.0, 0.0)]]
        return Symbol([*gap, ("hollow", _box(9, 4.2)), ("line", polyline(*link))])
    diamond = polyline([(-10.5, 0), (0, -10.5), (10.5, 0), (0, 10.5), (-10.5, 0)])
    body = {"breaker": _box(7.5, 7.5), "transfer_switch": diamond}.get(kind, _circles(8.5))
    mark = polyline() if is_open and kind == "breaker" else polyline(*_MARKS[kind])
    return Symbol([*gap, ("hollow" if is_open else "solid", body)], [("line" if is_open else "light", mark)])


@functools.cache
def symbol(name: str, is_open: bool = False) -> Symbol:
    """By table, or by kind for devices and generators. A shunt of negative rating is among "reactors"."""
    if name == "buses":
        return Symbol(upright=[("solid", _circles(2.6))])
    if name == "transformers":
        return Symbol([("mask", _box(13, 3)), ("line", _circles(8.5, -5.2, 5.2))])
    if name == "converters":
        marks = polyline(
            [(-11, 11), (11, -11)],
            [(x - 4, y) for x, y in _wave(-5.5, 4, 1.8)],
            [(1.5, 4), (8, 4)],
            [(1.5, 7.2), (8, 7.2)],
        )
        return Symbol(upright=[("hollow", _box(11, 11)), ("line", marks)])
    if name == "loads":
        return Symbol([("solid", polyline([(-7, -5.5), (6, 0), (-7, 5.5), (-7, -5.5)]))])
    if name == "capacitors":
        plates = polyline(
            [(-7, -8), (-7, 8)], [(-2, -8), (-2, 8)], [(-2, 0), (5, 0)], [(5, -5), (5, 5)], [(8, -2.5), (8, 2.5)]
        )
        return Symbol([("mask", _box(6.5, 3)), ("line", plates)])
    if name == "reactors":
        turns = [(i * 2 / 3 - 9, -6 * abs(math.sin(i * math.pi / 6))) for i in range(19)]
        coil = polyline([*turns, (5, 0)], [(5, -5), (5, 5)], [(8, -2.5), (8, 2.5)])
        return Symbol([("mask", _box(8.5, 3)), ("line", coil)])
    if name == "sources":
        hatch = polyline(
            [(-13, 0), (0, -13), (13, 0), (0, 13), (-13, 0)], [(-13, -13), (13, 13)], [(-13, 13), (13, -13)]
        )
        return Symbol(upright=[("hollow", _box(13, 13)), ("line", hatch)])
    if name in _PICTURES:
        return Symbol(upright=[("hollow", _circles(13.5)), ("line", _PICTURES[name]())])
    return _device(name, is_open)
