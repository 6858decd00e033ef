"""What a report is made of, whatever its format. All text is plain; no format reads it as markup."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from gridrel.core.language import tr
from gridrel.drawing.charts import chart_figure
from gridrel.drawing.figure import Figure
from gridrel.views.charts import Chart
from gridrel.views.grid import Grid


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Picture:
    caption: str
    figure: Figure
    starts_page: bool = False


def picture(chart: Chart) -> Picture:
    return Picture(chart.title, chart_figure(chart))


@dataclass(frozen=True)
class Excerpt(Grid):
    """Some rows of a table that is too long to print. A workbook holds the whole instead."""

    whole: Grid = field(kw_only=True)


@dataclass(frozen=True)
class Annex(Grid):
    """A table that only a workbook holds."""


def excerpt(grid: Grid, rows: Sequence[int], title: str) -> Excerpt:
    """These rows, in this order."""
    place = {row: number for number, row in enumerate(rows)}
    marks = {(place[row], column): mark for (row, column), mark in grid.marks.items() if row in place}
    title = tr("{title} ({shown} of {count}; a workbook has all)", title=title, shown=len(rows), count=len(grid.rows))
    return Excerpt(title, grid.columns, [grid.rows[row] for row in rows], marks, whole=grid)


Block: TypeAlias = Paragraph | Bullets | Picture | Grid


@dataclass(frozen=True)
class Section:
    title: str
    blocks: Sequence[Block]
    landscape: bool = False
    annexes: Sequence[Grid] = ()


@dataclass(frozen=True)
class Report:
    title: str
    subtitle: str
    facts: Sequence[tuple[str, str]]
    footer: str
    sections: Sequence[Section]
