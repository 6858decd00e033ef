"""The short cuts for large, clean tables give what the plain ways give."""

import csv
import dataclasses
import io
import pickle
import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gridrel
from gridrel.core import memo
from gridrel.core.model.fields import field_specs, records_from_columns
from gridrel.core.model.inheritance import column, value_of
from gridrel.io.formats import every_finding, read_any
from gridrel.io.tables import sheets
from gridrel.io.tables.even_rows import even_rows
from gridrel.io.tables.table import Table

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


@settings(max_examples=200, derandomize=True)
@given(st.lists(st.tuples(st.sampled_from([0, 6, 7, 8, 15, 23, 29, 40]), st.text("ab\0é", max_size=2)), min_size=1))
def test_cells_get_one_code_only_if_they_are_alike(endings):
    cells = [f"{ending}{'a' * length}{ending[::-1]}" for length, ending in endings]
    cells += ["a" * length + ending for length, ending in endings]
    rows = even_rows("\n".join(["x,y", *(f"{cell},{cell}" for cell in cells)]), ",")
    for place in (0, 1):
        coded = rows.coded_column(place, 1)
        assert list(coded) == cells
        assert sorted(coded.values) == sorted(set(cells))


ODD_CELLS = [
    "",
    "\t",
    "\u00a0",
    "x",
    "-1",
    "1.5",
    "1.000",
    "1e99",
    "nan",
    "sim",
    "B3 ",
    "b3",
    "L7",
    "É",
    "a\x07",
    "9" * 40,
]


def random_tables(rng, count):
    """A chain of lines, with a load on each and the devices in no order."""

    def table(numbers, **columns):
        rows = [[rng.choice(cells).format(n=n, m=n + 1) for cells in columns.values()] for n in numbers]
        return [list(columns), *rows]

    return {
        "sources": table([0], id=["S"], bus=["B0"]),
        "lines": table(
            range(count),
            id=["L{n}"],
            from_bus=["B{n}"],
            to_bus=["B{m}"],
            type=["overhead line", "overhead line ", ""],
            length_m=["120", "85.5", "{m}", "0.30000000000000004"],
        ),
        "loads": table(
            range(count),
            customers=["1", "12", "3.0", "0"],
            id=["Praça {n}"],
            bus=["B{m}"],
            average_kw=["25"],
            sector=["residential", "commercial", ""],
        ),
        "devices": table(
            rng.sample(range(count), count),
            id=["D{n}"],
            kind=["fuse", "Religador", "switch", "breaker"],
            branch=["L{n}"],
            at_bus=["B{n}"],
            normally_open=["", "false", "não"],
            switching_h=["", "0.5", "1"],
        ),
    }


def write_spoilt_tables(seed, folder):
    rng = random.Random(seed)
    tables, delimiter, newline = random_tables(rng, 210), rng.choice(",;"), rng.choice(["\n", "\r\n"])
    for _ in range(seed % 5):
        row = rng.choice(tables[rng.choice(["lines", "loads", "devices"])][1:])
        if rng.random() < 0.15:
            row[:] = [rng.choice(["", "\u00a0"])] * len(row)
        else:
            row[rng.randrange(len(row))] = rng.choice(ODD_CELLS)
    for name, rows in tables.items():
        (folder / f"{name}.csv").write_bytes(newline.join(map(delimiter.join, rows)).encode())


def outcome(folder):
    memo.forget()
    reading = read_any(folder)
    project = reading.project
    # As text, which tells 1 from 1.0 and shows the order.
    elements = [repr(table) for table in (project.buses, project.lines, project.loads, project.devices)]
    return elements, list(map(str, every_finding(reading))), None if reading.failed else saifi_of(project)


def saifi_of(project):
    try:
        return gridrel.run(project).system.saifi
    except gridrel.InputError as error:
        return str(error)


@pytest.mark.parametrize("seed", range(40))
def test_tables_read_by_column_are_as_read_cell_by_cell(seed, tmp_path, monkeypatch):
    write_spoilt_tables(seed, tmp_path)
    quick = outcome(tmp_path)
    # Every fifth is left unspoilt.
    assert seed % 5 or quick[-1] > 0
    monkeypatch.setattr(sheets, "even_rows", lambda text, delimiter: None)
    monkeypatch.setattr(Table, "_parsed", Table._parsed_one_by_one)
    monkeypatch.setattr(Table, "add_at_once", lambda table: False)
    assert quick == outcome(tmp_path)


@pytest.mark.parametrize("name", ["lines", "loads", "devices"])
def test_columns_handed_over_are_what_the_elements_hold(name, tmp_path):
    write_spoilt_tables(0, tmp_path)
    project = gridrel.load(tmp_path)
    read = memo.listed(getattr(project, name))
    shuffled = memo.picked(read, np.random.default_rng(1).permutation(len(read))[:150])
    for elements in (shuffled, list(read), read[::-1], read[1:], [*read[:-1], read[0]], read):
        for field, spec in field_specs(type(read[0])).items():
            held = [getattr(element, field) for element in elements]
            assert repr(memo.attribute(elements, field).tolist()) == repr(held)
            if spec.kind == "number":
                expected = np.array([value_of(project, element, field) for element in elements], float)
                np.testing.assert_array_equal(column(project, elements, field), expected)
