"""Placing cells on a grid, so that no two share a place and no wire crosses another.

A chain of cells runs along one row. What branches off a cell starts in the next column, on a riser along that column's
left edge. Branches are placed from right to left, each beyond all that is already in its columns.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from gridrel.drawing.outline.cells import Cell

# In rows.
_GAP, _FEEDER_TITLE = 0.3, 0.3


class Spot(NamedTuple):
    cell: Cell
    column: int
    row: float
    # From the row of the cell that it branches off, down to its own.
    drop: float = 0.0
    # A trunk that is too long breaks off after one cell, and resumes on a lower row.
    breaks_off: bool = False
    resumes: bool = False


@dataclass
class Block:
    spots: list[Spot] = field(default_factory=list)
    # By column, the first and the last row taken.
    top: dict[int, float] = field(default_factory=dict)
    bottom: dict[int, float] = field(default_factory=dict)

    @property
    def columns(self) -> int:
        return max(self.top, default=-1) + 1

    @property
    def first_row(self) -> float:
        return min(self.top.values(), default=0.0)

    @property
    def last_row(self) -> float:
        return max(self.bottom.values(), default=0.0)

    def take(self, column: int, top: float, bottom: float) -> None:
        self.top[column] = min(top, self.top.get(column, top))
        self.bottom[column] = max(bottom, self.bottom.get(column, bottom))

    def add(self, other: "Block", column: int, row: float, side: int = 1) -> None:
        """On side -1 it goes in upside down."""
        self.spots += [
            Spot(cell, column + across, row + side * down, side * drop, breaks_off, resumes)
            for cell, across, down, drop, breaks_off, resumes in other.spots
        ]
        for across, top in other.top.items():
            self.take(column + across, *sorted((row + side * top, row + side * other.bottom[across])))

    def clearance(self, other: "Block", column: int, side: int, kept_clear: float = 0.0) -> float:
        """How far from row 0, on one side, another block must start to be clear of this one, and of one more row."""
        edge = self.bottom if side > 0 else self.top
        return max(
            max(side * edge.get(column + across, 0.0), kept_clear) - top + 1 for across, top in other.top.items()
        )

    def hang(self, other: "Block", column: int, row: float, side: int = 1) -> None:
        """Add it, with a riser from row 0."""
        first = len(self.spots)
        self.add(other, column, row, side)
        self.spots[first] = self.spots[first]._replace(drop=row)


def lay_out(roots: list[Cell], columns: int | None = None) -> Block:
    """With `columns`, trunks break off and resume so as to keep within that many."""
    whole = Block()
    for root in roots:
        block = _chain(root, columns)
        whole.add(block, 0, whole.last_row + 1 + _GAP - block.first_row if whole.spots else 0.0)
    return whole


def _chain(first: Cell, columns: int | None) -> Block:
    """The first cell is the block's first spot, at column 0 of row 0."""
    cells = [first]
    while cells[-1].onward:
        cells.append(cells[-1].onward)
    laterals = {cell: [_chain(other, None) for other in cell.branches if not other.is_trunk] for cell in cells}
    if not first.is_trunk:
        return _band(cells, laterals, None, (1,))
    # Beside a busbar, the mark at which a feeder resumes needs a column of its own.
    indent = int(first.section.parent is not None)
    bands = list(_split(cells, laterals, columns, indent))
    block, row = Block(), 0.0
    for band in bands:
        start = 0 if band is bands[0] else indent
        part = _band(band, laterals, columns and columns - start, (1, -1))
        if band is not bands[0]:
            row = block.clearance(part, start, 1, kept_clear=row) + _GAP
            part.spots[0] = part.spots[0]._replace(resumes=True)
        if band is not bands[-1]:
            part.spots[len(band) - 1] = part.spots[len(band) - 1]._replace(breaks_off=True)
        block.add(part, start, row)
    return block


def _split(
    cells: list[Cell], laterals: dict[Cell, list[Block]], columns: int | None, indent: int
) -> Iterator[list[Cell]]:
    band: list[Cell] = []
    room = columns
    for cell in cells:
        needed = 1 + max((block.columns for block in laterals[cell]), default=0)
        # It is no use to break off for what would not fit on a new row either.
        if band and columns and room and len(band) + needed > room and needed <= columns - indent:
            yield band
            band, room = [], columns - indent
        band.append(cell)
    yield band


def _band(cells: list[Cell], laterals: dict[Cell, list[Block]], columns: int | None, sides: tuple[int, ...]) -> Block:
    block = Block([Spot(cell, column, 0.0) for column, cell in enumerate(cells)])
    for column, cell in enumerate(cells):
        block.take(column, -_FEEDER_TITLE if cell.starts_feeder else 0.0, 0.0)
    for column, cell in reversed(list(enumerate(cells, start=1))):
        trunks = [other for other in cell.branches if other.is_trunk]
        _hang_feeders(block, [_chain(trunk, columns and max(columns - column, 3)) for trunk in trunks], column)
        for lateral in sorted(laterals[cell], key=lambda item: (item.last_row, item.columns)):
            side = min(sides, key=lambda side: _cost(block, lateral, column, side))
            block.hang(lateral, column, side * block.clearance(lateral, column, side), side)
    return block


def _cost(block: Block, lateral: Block, column: int, side: int) -> tuple[float, float]:
    """The rows that it adds to the block, then the length of its riser."""
    distance = block.clearance(lateral, column, side)
    reached = block.last_row if side > 0 else -block.first_row
    return max(distance + lateral.last_row - reached, 0.0), distance


def _hang_feeders(block: Block, feeders: list[Block], column: int) -> None:
    """One below the other, the first in line with its supply."""
    for feeder in feeders:
        gap = _GAP if len(feeder.spots) > 1 else 0.0
        block.hang(feeder, column, 0.0 if feeder is feeders[0] else block.last_row + 1 + gap - feeder.first_row)
