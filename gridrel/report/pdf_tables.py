"""Tables that run over pages, repeating their header on each."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor, QFontMetricsF

from gridrel.core.language import tr
from gridrel.drawing.labels import label_font
from gridrel.drawing.palette import LIGHT
from gridrel.report.pages import MARGIN, Pages, line_height, wrapped
from gridrel.views.grid import Grid

_PADDING = 5.0
_NARROWEST_TEXT = 110.0
_MOST_LINES = 40
# A table this short moves whole to the next page rather than be split.
_KEPT_TOGETHER_ROWS = 12
_INK = {"better": LIGHT.accent, "worse": LIGHT.alarm}
_FILLS = {"violation": "#fbd5c8", "good": "#d6e9f8", "caution": "#fcf0c4"}


def _shade_fill(shade: float) -> str:
    """From white to an orange on which text is still legible."""
    return QColor.fromHsvF(0.06, 0.6 * shade, 1 - 0.08 * shade).name()


class TableFlow:
    def __init__(self, pages: Pages, grid: Grid) -> None:
        self.pages, self.grid = pages, grid
        self.texts = [[column.text(cell) for column, cell in zip(grid.columns, row, strict=True)] for row in grid.rows]
        for size in (10, 9, 8, 7, 6):
            self.font, self.bold = label_font(size), label_font(size, bold=True)
            wanted = self._natural_widths()
            least = [
                min(width, _NARROWEST_TEXT) if column.decimals is None else width
                for width, column in zip(wanted, grid.columns, strict=True)
            ]
            if sum(least) <= pages.width:
                break
        if sum(wanted) <= pages.width:
            self.widths = [width * pages.width / sum(wanted) for width in wanted]
        elif sum(least) > pages.width:
            self.widths = [width * pages.width / sum(least) for width in least]
        else:
            self.widths = self._shared_widths(least, wanted)

    def _shared_widths(self, least: list[float], wanted: list[float]) -> list[float]:
        """Room goes by all of a column's text, so that one long cell does not squeeze a full column beside it."""
        widths, room = list(least), self.pages.width - sum(least)
        # Widths in proportion to the root of the text give the fewest lines.
        weights = {
            index: math.sqrt(1 + sum(len(row[index]) for row in self.texts))
            for index in range(len(least))
            if wanted[index] > least[index]
        }
        # Those that are soonest content leave the rest of their share to the others.
        for index in sorted(weights, key=lambda index: (wanted[index] - least[index]) / weights[index]):
            share = room * weights[index] / sum(weights.values())
            widths[index] = min(least[index] + share, wanted[index])
            room -= widths[index] - least[index]
            del weights[index]
        return widths

    def _natural_widths(self) -> list[float]:
        plain, bold = QFontMetricsF(self.font), QFontMetricsF(self.bold)
        widths = []
        for index, column in enumerate(self.grid.columns):
            longest = sorted({row[index] for row in self.texts}, key=len)[-30:]
            metrics = (
                bold
                if any(place[1] == index and mark == "violation" for place, mark in self.grid.marks.items())
                else plain
            )
            words = map(bold.horizontalAdvance, [*column.title.split(), column.unit])
            widths.append(max([*words, *map(metrics.horizontalAdvance, longest)]) + 2 * _PADDING + 1)
        return widths

    def flow(self) -> None:
        pages, row_height = self.pages, line_height(self.font) + 4
        pages.make_room(70 + row_height * (len(self.texts) if len(self.texts) <= _KEPT_TOGETHER_ROWS else 4))
        self._header(self.grid.title)
        for number, texts in enumerate(self.texts):
            cells = [
                wrapped(text, self.font, width - 2 * _PADDING)[:_MOST_LINES]
                for text, width in zip(texts, self.widths, strict=True)
            ]
            height = max(map(len, cells)) * line_height(self.font) + 4
            if pages.make_room(height):
                self._header(tr("{title} (continued)", title=self.grid.title))
            if number % 2:
                pages.fill(QRectF(MARGIN, pages.y, pages.width, height), "#f4f6f9")
            self._row(cells, height, number)
        pages.rule(QLineF(MARGIN, pages.y, MARGIN + pages.width, pages.y), LIGHT.dead)

    def _header(self, title: str) -> None:
        pages = self.pages
        pages.write(title, label_font(11, bold=True))
        pages.y += 3
        titles = [
            wrapped(column.title, self.bold, width - 2 * _PADDING)
            for column, width in zip(self.grid.columns, self.widths, strict=True)
        ]
        depth = max(map(len, titles))
        has_units = any(column.unit for column in self.grid.columns)
        cells = [
            [*[""] * (depth - len(lines)), *lines, *[column.unit] * has_units]
            for lines, column in zip(titles, self.grid.columns, strict=True)
        ]
        height = (depth + has_units) * line_height(self.font) + 4
        pages.fill(QRectF(MARGIN, pages.y, pages.width, height), "#e3e8ef")
        self._row(cells, height, None, depth)

    def _row(self, cells: Sequence[Sequence[str]], height: float, number: int | None, bold_lines: int = 0) -> None:
        pages, x = self.pages, MARGIN
        for index, (lines, width, column) in enumerate(zip(cells, self.widths, self.grid.columns, strict=True)):
            mark = None if number is None else self.grid.marks.get((number, index))
            if number is not None and (number, index) in self.grid.shades:
                mark = None
                pages.fill(QRectF(x, pages.y, width, height), _shade_fill(self.grid.shades[number, index]))
            elif mark in _FILLS:
                pages.fill(QRectF(x, pages.y, width, height), _FILLS[mark])
            right = column.decimals is not None
            for line, text in enumerate(lines):
                font = self.bold if line < bold_lines or mark == "violation" else self.font
                y = pages.y + 2 + line * line_height(self.font)
                pages.put(
                    text,
                    font,
                    x + width - _PADDING if right else x + _PADDING,
                    y,
                    _INK.get(mark or "", LIGHT.ink),
                    right,
                )
            x += width
        pages.y += height
