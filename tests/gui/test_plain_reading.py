"""What the window shows is of this drawing, of this element and under this name."""

import threading
from dataclasses import replace

import pytest

import gridrel
from gridrel.core.model.findings import Finding, Fix
from gridrel.gui import studies
from gridrel.gui.report_dialog import ReportDialog
from gridrel.views.alike_findings import merged
from tests.gui.test_findings import opened


def test_one_finding_on_many_lines_is_one_row_that_selects_them_all(user, rbts2, tmp_path):
    blank = replace(rbts2.types["overhead line"], repair_h=None)
    opened(user, rbts2.with_elements([blank]), tmp_path)
    user.push(user.window.status.problems)
    table = user.space.problems.table
    (row,) = table.grid.rows
    assert "Line S1 " in row[1] and "Likewise 35 others: S2, S3" in row[1]
    user.click_cell(table, 0, 1)
    assert {key.id for key in user.document.selection} == {f"S{number}" for number in range(1, 37)}


def test_a_merged_finding_mends_all_its_elements_and_leaves_other_findings_apart():
    def finding(id, problem):
        fix = Fix("Mend", lambda mended: [*mended, id])
        return Finding("warning", "odd", f"Line {id} {problem}.", f"See {id}.", "lines", id, fix=fix)

    long = [finding(id, f"is {km} km long") for id, km in (("a", 900), ("L", 1.5), ("n", 70))]
    together, apart = merged([long[0], finding("x", "is a loop"), *long[1:]])
    assert str(together) == "Line a is 900 km long. Likewise 2 others: L, n. For a: See a."
    assert together.fix.apply([]) == ["a", "L", "n"]
    assert apart.message == "Line x is a loop."


@pytest.mark.parametrize("slow", ["indices", "islands"])
def test_a_survival_map_comes_down_while_it_is_recalculated(user, monkeypatch, slow):
    user.open("example:rocha-feeder3")
    user.document.set_setting("islanding", "adequacy")
    user.keys("F9")
    user.wait()
    panel, release = user.space.islands, threading.Event()
    assert panel.map.isVisible()
    owner, name = (studies, "_unreviewed") if slow == "indices" else (panel, "study")
    study = getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *arguments: release.wait() and study(*arguments))
    try:
        user.click(("generators", "PCH"))
        user.fill("unit_kw", "3000")
        user.qtbot.waitUntil(lambda: not panel.map.isVisible(), timeout=60_000)
        assert panel.table.hint == "Calculating…"
    finally:
        release.set()
    user.wait()
    assert panel.map.isVisible()


def test_the_figure_beside_the_chosen_load_is_its_own(user):
    user.open("example:rbts2")
    panel = user.space.methods
    user.space.show_panel(panel)
    user.click(("loads", "LP9"))
    user.wait()
    # Allan et al. give 0.140 a year and 0.50 h.
    assert panel.status.text().strip().startswith("LP9 is out 0.140 times a year, for 0.50")
    assert panel.system_note.isVisible() and panel.system_note.text().startswith("Whole system:")


def test_a_report_of_a_nameless_project_takes_the_name_of_its_file(user, save_as, command, tmp_path):
    user.draw_feeder()
    save_as(tmp_path / "Vila Nova.gridrel")
    user.keys("Ctrl+S")
    save_as(tmp_path / "window.html")
    user.window.actions_.named["export_a_report"].trigger()
    user.push(user.window.findChild(ReportDialog).export)
    user.wait()
    command("report", tmp_path / "Vila Nova.gridrel", tmp_path / "command.html")
    assert gridrel.load(tmp_path / "Vila Nova.gridrel").name == ""
    for name in ("window.html", "command.html"):
        text = (tmp_path / name).read_text(encoding="utf-8")
        assert "<title>Vila Nova" in text and "Untitled" not in text
