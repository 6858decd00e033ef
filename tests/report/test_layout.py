import pytest

from gridrel.report.content import Paragraph, Section
from gridrel.report.islands import _folded
from gridrel.report.pages import Pages
from gridrel.report.pdf import _section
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
