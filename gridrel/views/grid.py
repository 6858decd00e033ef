"""A table of results, independent of where it is shown: a terminal, a panel, a report or a spreadsheet."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from gridrel.core.formatting import number_text, significant_text

Cell: TypeAlias = str | int | float | None
Mark: TypeAlias = Literal["better", "worse", "violation", "good", "caution"]

UNDEFINED = "–"


@dataclass(frozen=True)
class Column:
    title: str
    unit: str = ""
    # None for text.
    decimals: int | None = None
    signed: bool = False
    help: str = ""
    # For numbers of any size: this many significant digits instead of the decimals.
    digits: int = 0

    @property
    def heading(self) -> str:
        return f"{self.title} ({self.unit})" if self.unit else self.title

    def text(self, value: Cell) -> str:
        if value is None:
            return "" if self.decimals is None else UNDEFINED
        if isinstance(value, str) or self.decimals is None:
            return str(value)
        if self.digits:
            return significant_text(value, self.digits)
        return number_text(0 if self.signed and self.rounds_away(value) else value, self.decimals, self.signed)

    def rounds_away(self, value: float) -> bool:
        return abs(value) < 0.5 * 10.0 ** -(self.decimals or 0)


@dataclass(frozen=True)
class Grid:
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    # By (row, column).
    marks: dict[tuple[int, int], Mark] = field(default_factory=dict)
    # The element that each row is about, as (table, id).
    subjects: Sequence[tuple[str, str] | None] = ()
    # How bad each cell is, from 0 to 1. Where shades can be shown, they take the place of the marks.
    shades: dict[tuple[int, int], float] = field(default_factory=dict)


def round_ticks(low: float, high: float, most: int = 6) -> list[float]:
    """Round values that span the range in about `most` steps or fewer."""
    if high - low <= 1e-12 * abs(high):
        low, high = (0.0, 1.0) if high == 0 else (low - abs(low) / 10, high + abs(high) / 10)
    power = 10 ** math.floor(math.log10((high - low) / most))
    step = next(size * power for size in (1, 2, 5, 10, 20) if size * power * most >= high - low)
    return [step * count for count in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)]
