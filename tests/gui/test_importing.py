from PySide6.QtWidgets import QApplication

from gridrel.gui.importing.summary import SummaryDialog
from gridrel.gui.importing.tables import TablesDialog
from tests.gui.test_simulation import choose
from tests.io.tables.test_table_names import write


def test_mapping_a_sheet_a_column_and_a_unit_then_filling_the_gaps(user, tmp_path):
    texts = {
        "sources": "id;bus\nS;a",
        "spans": "id;from_bus;to_bus;Vão\nL1;a;b;1,250",
        "loads": "id;bus;peak_kw\nC;b;40",
    }
    user.window.files.open(str(write(tmp_path / "net", texts)), preview=True)
    user.wait()
    dialog = user.window.findChild(TablesDialog)
    dialog.sheets.setCurrentRow(2)
    choose(user, dialog.table, "lines")
    choose(user, dialog.preview.cellWidget(0, 3), "length_km")
    QApplication.processEvents()
    user.wait()
    assert dialog.problems.grid.rows[0][:4] == ["error", "spans", 2, "length_km"] and not dialog.proceed.isEnabled()
    user.click_cell(dialog.problems, 0)
    assert dialog.preview.currentItem().text() == "1,250"
    choose(user, dialog.mark, ".")
    choose(user, dialog.preview.cellWidget(1, 3), "m")
    QApplication.processEvents()
    user.wait()
    user.push(dialog.proceed)
    user.wait()
    summary = user.window.findChild(SummaryDialog)
    assert "lines: 1" in summary.text.toPlainText()
    user.push(summary.fill)
    user.wait()
    assert user.network.loads["C"].customers == 10
    assert user.network.loads["C"].sector == "residential" and "RBTS" in user.document.project.description
    assert user.window.studies.result.system.saifi == 0.065 * 1.25
    user.document.history.undo()
    assert user.network.lines["L1"].type is None and not user.document.modified


def test_a_truncated_file_leaves_the_project_alone(user, tmp_path):
    user.open("example:rbts2")
    before = user.document.project
    (tmp_path / "net.json").write_text('{"_class": "pandapowerNet", "_obj')
    user.open(tmp_path / "net.json")
    assert "cut short" in user.messages()[0] and user.document.project is before


def test_pasted_cells_may_have_portuguese_headers_and_other_units(user):
    user.open("example:oliveira-trunk")
    user.space.show_table("lines")
    QApplication.clipboard().setText("Código\tComprimento (m)\n\nL1\t2500\n")
    user.click_cell(user.space.data.view, 0)
    user.keys("Ctrl+V")
    assert user.network.lines["L1"].length_km == 2.5
