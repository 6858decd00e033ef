"""Columns that repeat a few values, such as kinds, types and ratings, so that each value is worked on once."""

import itertools
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from gridrel.core.arrays import Ints


class Coded(Sequence[Any]):
    """A column held as some values, and for each row the place of its value among them."""

    def __init__(self, values: Sequence[Any], codes: Ints) -> None:
        self.values, self.codes = values, codes

    @classmethod
    def of(cls, column: Sequence[Any]) -> "Coded":
        """With its distinct values."""
        code_of: defaultdict[Any, int] = defaultdict(itertools.count().__next__)
        codes = np.fromiter(map(code_of.__getitem__, column), np.int64, len(column))
        return cls(list(code_of), codes)

    def __len__(self) -> int:
        return len(self.codes)

    def __getitem__(self, rows: Any) -> Any:
        """A row's value; or, for a slice or an array of rows, their column."""
        codes = self.codes[rows]
        return Coded(self.values, codes) if isinstance(codes, np.ndarray) else self.values[codes]

    def __iter__(self) -> Iterator[Any]:
        return iter(np.fromiter(self.values, object, len(self.values))[self.codes].tolist())


def recoded(column: Sequence[Any], convert: Callable[[Sequence[Any]], Sequence[Any]]) -> Sequence[Any]:
    """The column with new values. `convert` gives one for each that it is given, whatever the others are."""
    return Coded(convert(column.values), column.codes) if isinstance(column, Coded) else convert(column)
