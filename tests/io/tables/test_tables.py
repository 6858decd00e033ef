import json

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import gridrel
from gridrel import InputError
from gridrel.io.tables.cells import CellError, cell_text, guard_text, parse_number, unguard_text

TABLES = {
    "sources": "id,bus,kv\nGRID,007,13.8\n",
    "lines": "id,from_bus,to_bus,length_km,failure_rate_per_km,repair_h\n007,São João,007,1.25,0.2,4\n",
    "devices": "id,kind,branch,at_bus,normally_open\nD,transfer_switch,007,007,false\n",
    "loads": "id,bus,customers,average_kw\nP,São João,1200,50.5\n",
}


def folder_of(path, rewrite=lambda text: text, encoding="utf-8", **replaced):
    for name, text in (TABLES | replaced).items():
        (path / f"{name}.csv").write_bytes(rewrite(text).encode(encoding))
    return path


@pytest.mark.parametrize(
    ("rewrite", "encoding"),
    [
        (str, "utf-8"),
        (str, "utf-8-sig"),
        (lambda text: text.replace(",", "\t").replace("\n", "\r\n"), "utf-16"),
        (lambda text: text.replace(",", ";").replace(".", ",").replace("1200", "1.200"), "utf-8"),
        (lambda text: text.replace("1200", '"1,200"'), "utf-8"),
        (lambda text: "Network data, 2026\n\n" + text.replace("\n", "\n,,\n"), "utf-8"),
        (
            lambda text: (
                text.replace("id,", " ID , ").replace("transfer_switch", "Transfer Switch").replace("false", "não")
            ),
            "utf-8",
        ),
    ],
)
def test_tables_read_the_same_however_they_were_saved(rewrite, encoding, tmp_path):
    project = gridrel.load(folder_of(tmp_path, rewrite, encoding))
    assert set(project.buses) == {"007", "São João"}
    assert (project.devices["D"].kind, project.devices["D"].normally_open) == ("transfer_switch", False)
    system = gridrel.run(project).system
    assert (system.customers, system.saifi, system.ens_kwh) == pytest.approx((1200, 0.25, 50.5))


def test_an_assumed_encoding_and_an_unknown_column_draw_warnings(tmp_path):
    folder_of(tmp_path, encoding="cp1252", sources="id,bus,voltage_p\nGRID,007,1\n")
    (tmp_path / "minutes.csv").write_bytes(b"\0\1 not a table")
    with pytest.warns(UserWarning) as heard:
        assert "São João" in gridrel.load(tmp_path).buses
    assert any("Windows-1252" in str(item.message) for item in heard)
    assert any("Did you mean voltage_pu" in str(item.message) for item in heard)


def test_check_lists_every_problem_with_its_file_and_row(tmp_path, command):
    lines = TABLES["lines"] + "L2,007,X,-1,0.2,4\nL3,007,Y,1,nan,soon\n007,007,Z,1,0.2,4\nL5,007,W,1,25,0.2,4\n"
    status, output, _ = command(
        "check", folder_of(tmp_path, lines=lines, loads=TABLES["loads"] + "Q,nowhere,1.5,2\n"), "--json"
    )
    found = [
        (item["place"].removeprefix(str(tmp_path))[1:], item["code"], item["field"])
        for item in json.loads(output)["findings"]
    ]
    assert status == 1
    assert sorted(found, key=str) == [
        ("lines.csv, row 3", "bad-value", "length_km"),
        ("lines.csv, row 4", "bad-value", "failure_rate_per_km"),
        ("lines.csv, row 4", "bad-value", "repair_h"),
        ("lines.csv, row 5", "duplicate-id", "id"),
        ("lines.csv, row 6", "bad-row", None),
        ("loads.csv, row 3", "bad-value", "customers"),
        ("loads.csv, row 3", "unknown-bus", "bus"),
    ]


@pytest.mark.parametrize(
    ("text", "whole", "fraction"), [("1,250", "1250", "1,25"), ("60,000", "60000", "60"), ("1,234", "1234", "1,2340")]
)
def test_a_number_that_could_be_read_two_ways_is_refused(tmp_path, text, whole, fraction):
    (tmp_path / "lines.csv").write_text(f"id;from_bus;to_bus;length_km\nL;A;B;{text}\n")
    with pytest.raises(InputError, match=f"Write {whole} if it marks thousands, or {fraction} if decimals"):
        gridrel.load(tmp_path)


@pytest.mark.parametrize("text", ["1_000", "1,2,3", "0x10", "5 km", "1..2", "٣"])
def test_text_that_only_resembles_a_number_is_refused(text):
    with pytest.raises(CellError):
        parse_number(text, ".")


@given(st.floats(allow_nan=False), st.text(alphabet="'=+-@a ", max_size=4))
def test_cells_survive_writing_and_reading(number, text):
    assert parse_number(cell_text(number), ".") == number
    assert unguard_text(guard_text(text)) == text
    assert not guard_text(text).startswith(("=", "+", "-", "@"))


def test_a_workbook_keeps_numeric_ids_and_refuses_a_formula_with_no_value(tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active.title = "Lines"
    for row in (["id", "from_bus", "to_bus", "repair_h"], [1.0, 2, 3, 4.5]):
        workbook.active.append(row)
    workbook.save(tmp_path / "a.xlsx")
    assert gridrel.load(tmp_path / "a.xlsx").lines["1"] == gridrel.Line(id="1", from_bus="2", to_bus="3", repair_h=4.5)
    workbook.active["D2"] = "=2+2"
    workbook.save(tmp_path / "a.xlsx")
    with pytest.raises(InputError, match="sheet Lines, row 2"):
        gridrel.load(tmp_path / "a.xlsx")


def test_writing_over_a_folder_leaves_no_stale_table(tmp_path, rbts2):
    gridrel.save(rbts2, tmp_path)
    small = gridrel.Project.of([gridrel.Source(id="G", bus="A")], name="small")
    gridrel.save(small, tmp_path)
    assert gridrel.load(tmp_path) == small
