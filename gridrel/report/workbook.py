"""A report as a workbook: its words on the first sheet, and a sheet of real numbers for each table."""

from gridrel.core.language import tr
from gridrel.io.tables.spreadsheets import Worksheet, workbook_bytes
from gridrel.report.content import Bullets, Excerpt, Paragraph, Report
from gridrel.views.grid import Grid
from gridrel.views.worksheets import grid_sheet


def xlsx_bytes(report: Report) -> bytes:
    words = [(tr("Project"), report.title), (tr("Description"), report.subtitle), *report.facts]
    tables = []
    for section in report.sections:
        for block in section.blocks:
            if isinstance(block, Grid):
                tables.append(grid_sheet(block.whole if isinstance(block, Excerpt) else block))
            elif isinstance(block, Paragraph | Bullets):
                words += [
                    (section.title, text) for text in (block.items if isinstance(block, Bullets) else [block.text])
                ]
        tables += map(grid_sheet, section.annexes)
    return workbook_bytes([Worksheet(tr("Summary"), (tr("Item"), tr("Text")), words), *tables])
