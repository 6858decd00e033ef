import openpyxl
import pytest
from PySide6.QtCore import QPoint, QPointF
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from pytest import approx

import gridrel
from gridrel.core.model.element import Key
from gridrel.gui.panels.new_row import NewRowDialog
from gridrel.gui.report_dialog import ReportDialog
from tests.gui.user import LEFT, NO_KEYS
from tests.report.test_reports import pdf_pages


@pytest.fixture
def rbts(user):
    user.push(user.window.welcome.links["example:rbts2"])
    user.wait()
    return user


def test_the_table_the_chart_and_the_diagram_share_one_selection(rbts):
    table, chart = rbts.space.load_points.table, rbts.space.load_points.chart
    header = table.horizontalHeader()
    QTest.mouseClick(header.viewport(), LEFT, NO_KEYS, QPoint(header.sectionViewportPosition(4) + 20, 8))
    rbts.click_cell(table, 0)
    assert rbts.document.selection == (Key("loads", "LP9"),)
    rbts.click(("loads", "LP8"))
    assert table.selected_rows() == [1]
    rbts.qtbot.wait(30)
    bar = chart.plot.mapFromScene(chart.plot.getViewBox().mapViewToScene(QPointF(2, 1)))
    QTest.mouseClick(chart.plot.viewport(), LEFT, NO_KEYS, bar)
    assert rbts.document.selection == (Key("loads", "LP3"),)
    assert rbts.space.inspector.readout.causes.grid.rows[0][:3] == approx(["T3", 0.015, 3])


def test_the_status_bar_shows_what_an_edit_changed(rbts):
    rbts.click(("transformers", "T1"))
    rbts.fill("repair_h", "100")
    rbts.wait()
    # 0.015 a year × 100 h less × 210 of 1908 customers.
    assert "(−0.165 h)" in rbts.window.status.indices.text()


def test_the_fault_explorer_steps_through_an_outage(rbts):
    rbts.click(("lines", "S4"))
    rbts.keys("F7")
    rbts.wait()
    faults, palette = rbts.space.faults, rbts.window.theme.palette
    assert [row[:3] for row in faults.steps.grid.rows] == [
        ["0 h", "CB1 trips.", 7],
        ["1 h", "Open SW4 and SW7 to cut off the fault.\nClose CB1 again.\nClose tie NO1.", 2],
        ["5 h", "S4 is repaired. Close SW4 and SW7 again. Open tie NO1 again.", 0],
    ]
    assert rbts.canvas.look.colour(Key("lines", "S12")) == palette.ink != rbts.canvas.look.colour(Key("loads", "LP7"))
    rbts.push(faults.forward)
    meaning = dict(rbts.canvas.look.colouring.legend)
    assert [meaning[rbts.canvas.look.colour(Key("loads", id))] for id in ("LP2", "LP3", "LP5")] == [
        "Supplied",
        "Dark",
        "Fed through a tie",
    ]
    rbts.space.show_panel(rbts.space.load_points)
    assert not rbts.canvas.look.moved


def test_a_problem_row_selects_its_elements(rbts):
    rbts.click(("devices", "NO1"))
    rbts.keys("O")
    rbts.wait()
    assert "SAIFI" in rbts.window.status.indices.text()
    rbts.space.show_panel(rbts.space.problems)
    rbts.click_cell(rbts.space.problems.table, 0)
    assert {key.id for key in rbts.document.selection} == {"S1", "S4", "S7", "S10", "TIE1", "S12", "S14"}


def paste(user, text, row, column):
    user.click_cell(user.space.data.view, row, column)
    QApplication.clipboard().setText(text)
    user.keys("Ctrl+V")


def test_a_spreadsheet_paste_is_one_undo_step(rbts):
    rbts.space.show_table("loads")
    paste(rbts, "5\t10,5\r\n6\t20\r\n", 0, 2)
    assert [(rbts.network.loads[id].customers, rbts.network.loads[id].average_kw) for id in ("LP1", "LP2")] == [
        (5, 10.5),
        (6, 20),
    ]
    paste(rbts, "customers\tid\tbus\n9\tLP3\tN3\n1\tnew\tB3\n", 0, 0)
    assert (rbts.network.loads["LP3"].customers, rbts.network.loads["new"].bus) == (9, "B3")
    rbts.keys("Ctrl+Z", "Ctrl+Z")
    assert not rbts.document.modified


@pytest.mark.parametrize(("text", "column", "told"), [("5\n-6\n", 2, "Pasted row 2"), ("B3\nnowhere\n", 1, "nowhere")])
def test_a_bad_paste_changes_nothing(rbts, text, column, told):
    rbts.space.show_table("loads")
    paste(rbts, text, 0, column)
    assert told in rbts.messages()[0]
    assert not rbts.document.modified


def test_editing_a_type_in_its_table_changes_its_users_and_a_target_marks_violations(rbts):
    rbts.space.show_table("types")
    view = rbts.space.data.view
    rbts.click_cell(
        view, view.elements.ids.index("transformer"), [spec.name for spec in view.elements.specs].index("repair_h")
    )
    rbts.type("10")
    rbts.qtbot.waitUntil(lambda: rbts.document.modified)
    rbts.space.show_table("targets")
    rbts.push(rbts.space.data.add)
    dialog = rbts.window.findChild(NewRowDialog)
    dialog.editors["scope"].setCurrentText("load point")
    dialog.editors["max_duration_h"].setText("0.8")
    dialog.accept()
    rbts.wait()
    assert rbts.window.studies.result.system.saidi_h == approx(0.766, abs=5e-4)
    assert set(rbts.canvas.look.halos) == {Key("loads", "LP12")}


def test_tables_and_charts_copy_and_tooltips_keep_text_as_text(rbts, save_as, tmp_path):
    rbts.click(("loads", "LP1"))
    rbts.fill("id", "<b>x</b>")
    rbts.click(("loads", "LP2"))
    rbts.fill("id", "=1+1")
    rbts.wait()
    assert "&lt;b&gt;x&lt;/b&gt;" in rbts.canvas.describe(Key("loads", "<b>x</b>"))
    table = rbts.space.load_points.table
    rbts.click_cell(table, 1)
    rbts.keys("Ctrl+C")
    assert QApplication.clipboard().text().startswith("'=1+1\tS1\t210\t0.252")
    save_as(tmp_path / "table")
    table.save_csv()
    assert len((tmp_path / "table.csv").read_text(encoding="utf-8-sig").splitlines()) == 23
    rbts.space.load_points.chart.copy()
    assert QApplication.clipboard().image().width() > 600


def test_an_alternative_drawn_with_the_mouse_reaches_the_exported_files(user, save_as, tmp_path):
    user.draw_feeder()
    user.space.alternatives.new.click()
    user.type("recloser")
    user.keys("R")
    user.click((170, 0))
    assert user.document.project.devices["SW1"].kind == "switch"
    assert set(user.canvas.look.halos) == {Key("devices", "SW1")}
    user.keys("F6")
    user.wait()
    # The recloser spares LP1 the second section's 0.065 faults a year, each an hour long.
    assert user.space.compare.system.grid.rows[1][:6] == approx(
        ["recloser", 0.1775, -0.0325, -100 * 0.0325 / 0.21, 3.8125, -0.0325]
    )
    for suffix in ("pdf", "html", "xlsx"):
        save_as(tmp_path / f"a.{suffix}")
        user.window.actions_.named["export_a_report"].trigger()
        user.push(next(item for item in user.window.findChildren(ReportDialog) if item.isVisible()).export)
        user.wait()
    assert "3.8125" in " ".join(pdf_pages(tmp_path / "a.pdf"))
    assert "3.8125" in (tmp_path / "a.html").read_text(encoding="utf-8")
    assert list(openpyxl.load_workbook(tmp_path / "a.xlsx")["System by alternative"].values)[2][4] == approx(3.8125)


def test_every_view_of_the_comparison_fills(rbts):
    rbts.keys("F6")
    rbts.wait()
    compare = rbts.space.compare
    for tab in range(compare.view.count()):
        compare.view.setCurrentIndex(tab)
        rbts.window.repaint()
    assert [len(view.grid.rows) for view in (compare.system, compare.feeders, compare.shifts, compare.money)] == [
        6,
        24,
        22,
        6,
    ]
    assert [len(view.sheet.project.devices) for view in compare.diagrams.views] == [38, 4]
    assert len(compare.costs.chart.points) == len(compare.bars.chart.series) == 6


def test_managing_alternatives_is_undoable_and_conflicts_show(rbts):
    alternatives = rbts.space.alternatives
    rbts.click(("transformers", "T1"))
    rbts.keys("Del")
    assert alternatives.names.item(4).text() == "⚠ E-spares"
    rbts.click_cell(alternatives.names, 4)
    rbts.click_cell(alternatives.differences, 0)
    rbts.push(alternatives.discard)
    assert alternatives.names.item(4).text() == "E-spares"
    for command in ("Duplicate", "Promote to base"):
        alternatives.commands[command].trigger()
    rbts.click_cell(alternatives.names, 2)
    alternatives.commands["Delete"].trigger()
    assert list(rbts.document.project.alternatives) == [
        "former base",
        "C-fuses",
        "D-switches-ties",
        "E-spares",
        "F-switches",
    ]
    rbts.keys(*["Ctrl+Z"] * 5)
    assert rbts.document.project == gridrel.load("example:rbts2")
