"""Placing cells on a grid, so that no two share a place and no wire crosses another.

A chain of cells runs along one row. What branches off a cell starts in the next column, on a riser along that column's
left edge. Branches are placed from right to left, each beyond all that is already in its columns.
"""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from gridrel.drawing.outline.cells import Cell

# In rows.
_GAP, _FEEDER_TITLE = 0.3, 0.3
# The columns that a lateral gets, if it needs them, before it may have to break off.
_LATERAL_START = 2
_BOTH_SIDES = (1, -1)


class Spot(NamedTuple):
    cell: Cell
    column: int
    row: float
    # From the row of the cell that it branches off, down to its own.
    drop: float = 0.0
    # A chain that is too long breaks off after one cell, and resumes on a lower row.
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
    """With `columns`, chains break off and resume so as to keep within that many."""
    whole = Block()
    for root in roots:
        block = _feeder(root, columns or math.inf)
        whole.add(block, 0, whole.last_row + 1 + _GAP - block.first_row if whole.spots else 0.0)
    return whole


def _feeder(first: Cell, columns: float) -> Block:
    """A trunk, and below it all that has broken off: the rest of the trunk first, then that of its laterals."""
    broken_off: list[Cell] = []
    block, row = _band(first, columns, _BOTH_SIDES, broken_off), 0.0
    # Beside a busbar, the mark at which a chain resumes needs a column of its own.
    indent = int(first.section.parent is not None)
    while broken_off:
        broken_off.sort(key=lambda cell: not cell.is_trunk)
        band = _band(broken_off.pop(0), columns - indent, _BOTH_SIDES, broken_off)
        band.spots[0] = band.spots[0]._replace(resumes=True)
        row = block.clearance(band, indent, 1, kept_clear=row) + _GAP
        block.add(band, indent, row)
    return block


def _depth(cell: Cell | None, most: int) -> int:
    """The columns that it takes with all beyond it, counted up to `most`."""
    if cell is None or most == 0:
        return 0
    return 1 + max(_depth(other, most - 1) for other in (cell.onward, *cell.branches))


def _along(first: Cell, columns: float) -> list[Cell]:
    """As much of a chain as fits, with room for its laterals to begin."""
    cells = [first]
    while cell := cells[-1].onward:
        beyond = [_depth(other, _LATERAL_START) for other in cell.branches if not other.is_trunk]
        # Should the chain break off after this cell, its lettered mark takes a column.
        if len(cells) + 1 + max([*beyond, _depth(cell.onward, 1)]) > columns:
            break
        cells.append(cell)
    return cells


def _band(first: Cell, columns: float, sides: tuple[int, ...], broken_off: list[Cell]) -> Block:
    """A chain on row 0, with what branches off it. What it has no room for is added to `broken_off`."""
    cells = _along(first, columns)
    block = Block([Spot(cell, column, 0.0) for column, cell in enumerate(cells)])
    if rest := cells[-1].onward:
        block.spots[-1] = block.spots[-1]._replace(breaks_off=True)
        broken_off.append(rest)
    for column, cell in enumerate(cells):
        block.take(column, -_FEEDER_TITLE if cell.starts_feeder else 0.0, 0.0)
    if rest:
        # For its lettered mark.
        block.take(len(cells), 0.0, 0.0)
    for column, cell in reversed(list(enumerate(cells, start=1))):
        trunks = [other for other in cell.branches if other.is_trunk]
        _hang_feeders(block, [_feeder(trunk, max(columns - column, _LATERAL_START + 2)) for trunk in trunks], column)
        laterals = [_band(other, columns - column, (1,), broken_off) for other in cell.branches if not other.is_trunk]
        for lateral in sorted(laterals, key=lambda item: (item.last_row, item.columns)):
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
