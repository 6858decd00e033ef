"""The short cuts for large, clean tables give what the plain ways give."""

import csv
import dataclasses
import io
import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gridrel
from gridrel.core.model.fields import records_from_columns
from gridrel.io.tables.even_rows import even_rows

GRIDS = st.integers(1, 4).flatmap(
    lambda width: st.lists(
        st.lists(st.text("a1.é", min_size=1, max_size=3), min_size=width, max_size=width), min_size=1
    )
)


@settings(derandomize=True)
@given(GRIDS, st.sampled_from(",;\t"), st.sampled_from(["\n", "\r\n"]), st.booleans())
def test_an_even_table_is_cut_into_its_rows_and_columns(grid, delimiter, newline, ended):
    rows = even_rows(newline.join(map(delimiter.join, grid)) + newline * ended, delimiter)
    assert (list(rows), rows[1:], rows[-1]) == (grid, grid[1:], grid[-1])
    assert rows.column(rows.width - 1, 1) == [row[-1] for row in grid[1:]]


@settings(max_examples=500, derandomize=True)
@given(st.text('a, "\n\r\x0b', max_size=8))
def test_any_text_is_declined_or_read_as_csv_reads_it(text):
    rows = even_rows(text, ",")
    assert rows is None or list(rows) == list(csv.reader(io.StringIO(text, newline=""), skipinitialspace=True))


def test_records_built_together_are_ordinary_frozen_ones():
    columns = {"length_km": [2.0, None], "to_bus": ["B", "C"], "id": ["L1", "L2"], "from_bus": ["A", "B"]}
    lines = records_from_columns(gridrel.Line, 2, columns)
    expected = [
        gridrel.Line(id="L1", from_bus="A", to_bus="B", length_km=2),
        gridrel.Line(id="L2", from_bus="B", to_bus="C"),
    ]
    assert lines == expected == pickle.loads(pickle.dumps(lines))
    with pytest.raises(dataclasses.FrozenInstanceError):
        lines[0].length_km = 3
    with pytest.raises(ValueError, match="greater than or equal to 0"):
        records_from_columns(gridrel.Line, 2, columns | {"length_km": [2.0, -1.0]})
