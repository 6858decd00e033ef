"""A table of results as a sheet of a workbook."""

from gridrel.io.tables.spreadsheets import Worksheet
from gridrel.views.grid import Grid


def grid_sheet(grid: Grid, name: str | None = None) -> Worksheet:
    formats = {
        index: "#,##0" + ("." + "0" * column.decimals if column.decimals else "")
        for index, column in enumerate(grid.columns)
        if column.decimals is not None and not column.digits
    }
    return Worksheet(
        name or grid.title, [column.heading for column in grid.columns], grid.rows, formats, {}, grid.marks
    )
