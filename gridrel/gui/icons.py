"""Icons, painted from the diagram's own symbols so that they suit any theme and screen."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap

from gridrel.core.model.fields import Point
from gridrel.drawing.painting import paint_symbol, pen
from gridrel.drawing.palette import Palette
from gridrel.drawing.sheet import DOWN, RIGHT
from gridrel.drawing.symbols import Symbol, polyline, symbol

_SIDE, _SHARPNESS = 32, 3
_UNDO = [[(-5, -10), (-11, -4), (-5, 2)], [(-11, -4), (4, -4), (9, -2), (11, 3), (9, 8), (4, 10), (-3, 10)]]
_STROKES: dict[str, Sequence[Sequence[Point]]] = {
    "select": [[(-7, -12), (-7, 8), (-2, 3.5), (2, 12), (5.5, 10.3), (1.7, 2.2), (8, 2), (-7, -12)]],
    "lines": [[(-11, 8), (0, 8), (0, -8), (11, -8)], [(-12, 6.5), (-12, 9.5)], [(12, -6.5), (12, -9.5)]],
    "bar": [[(-12, y), (12, y)] for y in (-1.5, 0, 1.5)] + [[(0, -11), (0, 0)], [(-7, 0), (-7, 11)], [(7, 0), (7, 11)]],
    "lateral": [
        [(-11, -13), (11, -13)],
        [(0, -13), (0, 13)],
        [(-3.5, -8), (3.5, -8), (3.5, 2), (-3.5, 2), (-3.5, -8)],
        [(-4, 8), (0, 13), (4, 8)],
    ],
    "remote": [
        [(0, -1), (-5, 12)],
        [(0, -1), (5, 12)],
        [(-3, 8), (3, 8)],
        *([(5 * x, -8), (6.5 * x, -5.5), (6.5 * x, -2.5), (5 * x, 0)] for x in (-1, 1)),
        *([(9 * x, -12), (12 * x, -7), (12 * x, -1), (9 * x, 4)] for x in (-1, 1)),
    ],
    "microgrids": [
        [(-12, -4), (-12, -10), (-6, -10)],
        [(-2, -10), (2, -10)],
        [(6, -10), (12, -10), (12, -4)],
        [(12, 4), (12, 10), (6, 10)],
        [(2, 10), (-2, 10)],
        [(-6, 10), (-12, 10), (-12, 4)],
        [(-6, 1), (-3, -3), (3, 3), (6, -1)],
    ],
    "notes": [[(-8, -7), (-8, -10), (8, -10), (8, -7)], [(0, -10), (0, 10)], [(-4, 10), (4, 10)]],
    "open": [
        [(-12, 10), (-12, -10), (-4, -10), (-1, -6), (9, -6), (9, -2)],
        [(-12, 10), (-7, -2), (13, -2), (8, 10), (-12, 10)],
    ],
    "save": [
        [(-11, -11), (7, -11), (11, -7), (11, 11), (-11, 11), (-11, -11)],
        [(-6, -11), (-6, -4), (4, -4), (4, -11)],
        [(-6, 11), (-6, 2), (6, 2), (6, 11)],
    ],
    "undo": _UNDO,
    "redo": [[(-x, y) for x, y in stroke] for stroke in _UNDO],
    "fit": [[(11 * x, 4 * y), (11 * x, 10 * y), (5 * x, 10 * y)] for x in (-1, 1) for y in (-1, 1)],
    "report": [
        [(-9, -12), (4, -12), (9, -7), (9, 12), (-9, 12), (-9, -12)],
        [(-4, 7), (-4, 1)],
        [(0, 7), (0, -4)],
        [(4, 7), (4, -1)],
    ],
    "detach": [[(0, -9), (-11, -9), (-11, 11), (9, 11), (9, 1)], [(-2, 2), (11, -11)], [(4, -11), (11, -11), (11, -4)]],
    "close": [[(-8, -8), (8, 8)], [(-8, 8), (8, -8)]],
    "task_draw": [[(-12, 12), (-10, 4), (6, -12), (12, -6), (-4, 10), (-12, 12)], [(2, -8), (8, -2)]],
    "task_assess": [[(-12, -12), (-12, 12), (12, 12)], [(-5, 7), (-5, 0)], [(2, 7), (2, -9)], [(9, 7), (9, -4)]],
    "task_compare": [
        [(0, -12), (0, 12)],
        [(-6, 12), (6, 12)],
        [(-9, -8), (9, -8)],
        [(-9, -8), (-14, 3), (-4, 3), (-9, -8)],
        [(9, -8), (14, 3), (4, 3), (9, -8)],
    ],
    "task_protect": [
        [(-12, -12), (-12, 12), (12, 12)],
        [(-7, -11), (-6, -3), (-3, 3), (3, 6.5), (11, 7.5)],
        [(0, -12), (1, -6), (4, -2), (8, 0), (12, 0.5)],
    ],
    "task_data": [
        [(-12, -10), (12, -10), (12, 10), (-12, 10), (-12, -10)],
        [(-12, -3), (12, -3)],
        [(-12, 3.5), (12, 3.5)],
        [(-4, -10), (-4, 10)],
    ],
    "settings": [
        stroke for x, y in ((-5, -8), (5, 0), (-2, 8)) for stroke in ([(-12, y), (12, y)], [(x, y - 3), (x, y + 3)])
    ],
    "run": [[(-7, -10), (10, 0), (-7, 10), (-7, -10)]],
}
_STROKES["task_islands"] = _STROKES["microgrids"]
_GENERATION = ("hydro", "thermal", "solar", "wind", "battery", "sources")


def icon(name: str, palette: Palette) -> QIcon:
    pixmap = QPixmap(_SIDE * _SHARPNESS, _SIDE * _SHARPNESS)
    pixmap.fill(Qt.GlobalColor.transparent)
    painter = QPainter(pixmap)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.scale(_SHARPNESS, _SHARPNESS)
    painter.translate(_SIDE / 2, _SIDE / 2)
    if name == "run":
        paint_symbol(
            painter, Symbol([("solid", polyline(*_STROKES[name]))]), (0, 0), RIGHT, palette.accent, palette.paper
        )
    elif name in _STROKES:
        painter.strokePath(polyline(*_STROKES[name]), pen(palette.ink, 2))
    elif name == "loads":
        painter.strokePath(polyline([(0, -12), (0, 4)], [(-8, -12), (8, -12)]), pen(palette.ink, 2))
        paint_symbol(painter, symbol(name), (0, 6), DOWN, palette.ink, palette.paper)
    else:
        painter.scale(*(0.92, 0.92) if name in _GENERATION else (1.1, 1.1))
        if name not in _GENERATION:
            painter.strokePath(polyline([(-14, 0), (14, 0)]), pen(palette.ink, 1.8))
        paint_symbol(painter, symbol(name, name == "switch"), (0, 0), RIGHT, palette.ink, palette.paper)
    painter.end()
    return QIcon(pixmap)
