"""From a sheet's rows to its columns, and what is done to a whole column at once."""

import contextlib
from collections.abc import Sequence, Set
from itertools import zip_longest
from operator import itemgetter
from typing import Any

from gridrel.io.tables.even_rows import EvenRows
from gridrel.io.tables.vocabulary import converted

# Shorter tables are read sooner row by row.
_FEWEST_ROWS_CUT = 200


def is_filled(cell: Any) -> bool:
    return cell is not None and (not isinstance(cell, str) or bool(cell.strip()))


def filled_rows(rows: Sequence[list[Any]]) -> Sequence[int]:
    """Their numbers."""
    if _are_plainly_filled(rows):
        return range(1, len(rows) + 1)
    return [number for number, row in enumerate(rows, start=1) if any(map(is_filled, row))]


def _are_plainly_filled(rows: Sequence[list[Any]]) -> bool:
    """In most tables every row starts with some text, and that is quick to see."""
    if isinstance(rows, EvenRows):
        return all(any(map(is_filled, rows[index])) for index in rows.possibly_blank())
    with contextlib.suppress(IndexError, TypeError):
        return all(map(str.strip, map(itemgetter(0), rows)))
    return False


def columns_of(rows: Sequence[list[Any]], numbers: Sequence[int], of_ids: Set[int]) -> list[Sequence[Any]]:
    """Of the rows with these numbers. All but the columns of ids are likely to repeat themselves."""
    if not (isinstance(rows, EvenRows) and isinstance(numbers, range) and len(numbers) >= _FEWEST_ROWS_CUT):
        return list(zip_longest(*(rows[number - 1] for number in numbers)))
    first_row = numbers.start - 1
    return [
        rows.column(place, first_row) if place in of_ids else rows.coded_column(place, first_row)
        for place in range(rows.width)
    ]


def trimmed(cells: Sequence[str]) -> Sequence[str | None]:
    texts = list(map(str.strip, cells))
    return texts if all(texts) else [text or None for text in texts]


def in_own_unit(factor: float, values: Sequence[Any]) -> Sequence[Any]:
    return [converted(value, factor) for value in values]


def or_default(default: Any, values: Sequence[Any]) -> Sequence[Any]:
    return values if default is None else [default if value is None else value for value in values]
