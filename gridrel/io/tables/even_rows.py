"""Tables as programs write them, which can be cut into columns without building a list for each row."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gridrel.core.arrays import Ints
from gridrel.core.coded import Coded

# Cells are compared eight bytes at a time. These keep the first 0 to 8 bytes of such a word.
_WORD = 8
_FIRST_BYTES = np.array([256**count - 1 for count in range(_WORD + 1)], np.uint64)
_LONGEST_COMPARED = 4 * _WORD


class EvenRows(Sequence[list[Any]]):
    """Rows of one width, kept as UTF-8 until their cells are asked for."""

    def __init__(self, content: bytes, bounds: Ints, width: int, delimiter: str) -> None:
        self._content, self.width, self._delimiter = content, width, delimiter
        # By row and column: the place of the delimiter or newline before each cell, and of that after it.
        self._before, self._after = bounds[:-1].reshape(-1, width), bounds[1:].reshape(-1, width)

    def __len__(self) -> int:
        return len(self._before)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return [self[row] for row in range(len(self))[index]]
        return _decoded(self._content[self._before[index, 0] + 1 : self._after[index, -1]]).split(self._delimiter)

    def possibly_blank(self) -> list[int]:
        """The rows that do not start with a visible ASCII character in their first cell."""
        first = np.frombuffer(self._content, np.uint8)[self._before[:, 0] + 1]
        return np.flatnonzero((first <= ord(" ")) | (first > ord("~")) | (first == ord(self._delimiter))).tolist()

    def column(self, place: int, first_row: int = 0) -> list[str]:
        return self._cells(place, slice(first_row, None))

    def coded_column(self, place: int, first_row: int = 0) -> Coded:
        """For a column that repeats itself: only its distinct cells become texts."""
        starts, lengths = self._spans(place, slice(first_row, None))
        if not len(starts) or lengths.max() > _LONGEST_COMPARED:
            return Coded.of(self.column(place, first_row))
        words_at = np.ndarray(len(self._content) - _WORD + 1, "<u8", self._content, strides=(1,))
        codes = np.zeros(len(starts), np.int64)
        for offset in range(0, lengths.max(), _WORD):
            words = words_at[starts + offset] & _FIRST_BYTES[np.clip(lengths - offset, 0, _WORD)]
            # Two cells are alike so far if they were before, and are in this word too.
            codes = _ranks(codes * len(codes) + _ranks(words)) if offset else _ranks(words)
        samples = np.empty(codes.max() + 1, np.int64)
        samples[codes] = np.arange(first_row, len(self))
        return Coded(self._cells(place, samples), codes)

    def _spans(self, place: int, rows: slice | Ints) -> tuple[Ints, Ints]:
        """Where the cells start, and their lengths with the mark that ends each."""
        before = self._before[rows, place]
        return before + 1, self._after[rows, place] - before

    def _cells(self, place: int, rows: slice | Ints) -> list[str]:
        starts, lengths = self._spans(place, rows)
        # The place of each of their bytes, had they stood end to end, and how far off it really is.
        places = np.arange(lengths.sum()) + np.repeat(starts - (lengths.cumsum() - lengths), lengths)
        text = _decoded(np.frombuffer(self._content, np.uint8).take(places).tobytes())
        cells = text.split("\n" if place == self.width - 1 else self._delimiter)
        cells.pop()
        return cells


def _decoded(content: bytes) -> str:
    return content.decode(errors="surrogatepass")


def _ranks(numbers: NDArray[Any]) -> Ints:
    """Of each among the distinct ones."""
    ordered = np.sort(numbers)
    return np.searchsorted(ordered[np.append(True, ordered[1:] != ordered[:-1])], numbers)


def even_rows(text: str, delimiter: str) -> EvenRows | None:
    """The rows that `csv` would give; None if the text has quotation marks, padding, or uneven or empty rows."""
    text = (text.replace("\r\n", "\n") if "\r" in text else text).removesuffix("\n")
    if not text or not delimiter.isascii() or any(mark in text for mark in ('"', "'", "\r")):
        return None
    content = f"\n{text}\n".encode(errors="surrogatepass")
    codes = np.frombuffer(content, np.uint8)
    # What stands before each cell, and the newline after the last.
    bounds = np.flatnonzero((codes == ord("\n")) | (codes == ord(delimiter)))
    row_starts = np.flatnonzero(codes[bounds] == ord("\n"))
    width = int(row_starts[1])
    if (np.diff(row_starts) != width).any() or (np.diff(bounds[row_starts]) == 1).any():
        return None
    if (codes[bounds[:-1] + 1] == ord(" ")).any():
        return None
    # Comparing the last cells reads past their end.
    return EvenRows(content + bytes(_LONGEST_COMPARED), bounds, width, delimiter)
