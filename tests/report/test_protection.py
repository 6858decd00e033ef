import openpyxl
import pytest

import gridrel
from gridrel import Device, Load
from gridrel.report.sections import usual_sections
from tests.protected_feeders import VOLTS, definite, line, two_devices

OUT_OF_ORDER = two_devices(definite(900, 0.1), definite(100, 0.5))


def test_the_section_comes_with_settings():
    assert "protection" in usual_sections(OUT_OF_ORDER, "analytic")
    assert "protection" not in usual_sections(two_devices({}, {}), "analytic")


def test_it_holds_the_findings_the_curves_and_the_settings(tmp_path):
    for suffix in (".html", ".pdf"):
        gridrel.write_report(OUT_OF_ORDER, tmp_path / f"report{suffix}", sections=["protection"])
    text = (tmp_path / "report.html").read_text()
    wanted = ("UP acts before LOW", "Backup acts first: LOW and UP", "Faults just beyond LOW", "Settings of relays")
    assert [part for part in (*wanted, "do not follow the curves") if part not in text] == []


def test_a_long_table_is_cut_short_in_print_but_whole_in_the_workbook(tmp_path):
    spans = [line(f"X{n}", f"N{n - 1}" if n else "B", f"N{n}", 1) for n in range(60)]
    project = two_devices(
        definite(900, 0.1), definite(100, 0.5), *spans, Load(id="P", bus="N59", customers=1, peak_kw=1)
    )
    for suffix in (".html", ".xlsx"):
        gridrel.write_report(project, tmp_path / f"report{suffix}", sections=["protection"])
    assert "Fault currents (40 of 63" in (tmp_path / "report.html").read_text()
    rows = {row[0]: row for row in openpyxl.load_workbook(tmp_path / "report.xlsx")["Fault currents"].values}
    assert len(rows) == 64
    assert rows["N59"][3] == pytest.approx(VOLTS / 40 / 1000)


def test_many_fuses_are_printed_by_their_links(tmp_path):
    laterals = [line(f"X{n}", "B", f"N{n}", 1) for n in range(45)]
    fuses = [Device(id=f"F{n}", kind="fuse", branch=f"X{n}", at_bus="B", fuse_link="6K") for n in range(45)]
    project = two_devices(definite(200, 1), definite(100, 0.5), *laterals, *fuses)
    for suffix in (".html", ".xlsx"):
        gridrel.write_report(project, tmp_path / f"report{suffix}", sections=["protection"])
    assert "F4 and 40 more" in (tmp_path / "report.html").read_text()
    assert openpyxl.load_workbook(tmp_path / "report.xlsx")["Fuse links"].max_row == 46
