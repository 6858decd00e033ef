import pytest

from gridrel.report.content import Paragraph, Section
from gridrel.report.islands import _folded
from gridrel.report.pages import Pages
from gridrel.report.pdf import _section
from gridrel.report.pdf_tables import TableFlow
from gridrel.views.grid import Column, Grid


def test_a_heading_and_its_lead_stay_with_their_table(qapp):
    pages, table = Pages(), Grid("Table", [Column("Name")], [["row"]] * 10)
    pages.y += pages.room - 160
    _section(pages, 1, Section(title="Causes", blocks=[Paragraph("It leads in."), table]))
    assert [bool(page.strokes) for page in pages.pages] == [False, True]


@pytest.mark.parametrize("second_load", [0.3, 0.4])
def test_levels_with_the_same_load_share_a_row_of_the_survival_map(second_load):
    columns = [Column("Fault"), Column("Level"), Column("Load", "", 2), Column("0.2"), Column("0.6")]
    rows = [["A", "1", 0.3, "✕", None], ["A", "2", second_load, None, "✓"]]
    grid = Grid("Map", columns, rows, {(0, 3): "violation", (1, 4): "good"})
    if second_load == 0.3:
        assert _folded(grid).rows == [["A", 0.3, "✕", "✓"]]
        assert _folded(grid).marks == {(0, 2): "violation", (0, 3): "good"}
    else:
        assert _folded(grid) == grid


def test_one_long_cell_does_not_squeeze_a_full_column_beside_it(qapp):
    rows = [["FU1", "some words on it " * 8]] * 30 + [["SSDMT_00020, " * 100, "hardened"]]
    pages = Pages()
    elements, details = TableFlow(pages, Grid("Table", [Column("Elements"), Column("Details")], rows)).widths
    assert details > elements and elements + details == pytest.approx(pages.width)
