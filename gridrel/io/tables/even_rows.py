"""Tables as programs write them, which can be cut into columns without building a list for each row."""

from collections.abc import Sequence
from itertools import repeat
from typing import Any


class EvenRows(Sequence[list[Any]]):
    """Rows of one width, kept end to end."""

    def __init__(self, cells: list[str], width: int) -> None:
        self._cells, self.width = cells, width

    def __len__(self) -> int:
        return len(self._cells) // self.width

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return [self[row] for row in range(len(self))[index]]
        start = range(0, len(self._cells), self.width)[index]
        return self._cells[start : start + self.width]

    def column(self, place: int, first_row: int = 0) -> list[str]:
        return self._cells[first_row * self.width + place :: self.width]


def even_rows(text: str, delimiter: str) -> EvenRows | None:
    """The rows that `csv` would give; None if the text has quotation marks, padding, or uneven or empty rows."""
    text = text.replace("\r\n", "\n").removesuffix("\n")
    if text.startswith(" ") or any(mark in text for mark in ('"', "'", "\r", "\n ", delimiter + " ")):
        return None
    lines = text.split("\n")
    counts = set(map(str.count, lines, repeat(delimiter)))
    if len(counts) > 1 or not all(lines):
        return None
    return EvenRows(text.replace("\n", delimiter).split(delimiter), counts.pop() + 1)
