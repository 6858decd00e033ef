"""Tables as programs write them, which can be cut into columns without building a list for each row."""

from collections.abc import Sequence
from typing import Any

import numpy as np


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
    text = (text.replace("\r\n", "\n") if "\r" in text else text).removesuffix("\n")
    if not text or not delimiter.isascii() or any(mark in text for mark in ('"', "'", "\r")):
        return None
    codes = np.frombuffer(f"\n{text}\n".encode(errors="surrogatepass"), np.uint8)
    # What stands before each cell, and the newline after the last.
    bounds = np.flatnonzero((codes == ord("\n")) | (codes == ord(delimiter)))
    row_starts = np.flatnonzero(codes[bounds] == ord("\n"))
    width = int(row_starts[1])
    if (np.diff(row_starts) != width).any() or (np.diff(bounds[row_starts]) == 1).any():
        return None
    if (codes[bounds[:-1] + 1] == ord(" ")).any():
        return None
    return EvenRows(text.replace("\n", delimiter).split(delimiter), width)
