"""An outage log from a CSV file or workbook, as utilities' systems export it."""

from pathlib import Path

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, InputError
from gridrel.core.model.study_data import Outage
from gridrel.io.building import Builder
from gridrel.io.outage_log.rows import AMBIGUOUS_DATES, log_records
from gridrel.io.tables.across_tables import restore_whole_ids, settle_decimal_marks
from gridrel.io.tables.sheets import Sheet, csv_sheet, workbook_sheets
from gridrel.io.tables.table import Table

__all__ = ["AMBIGUOUS_DATES", "read_outage_log"]


def _log_sheet(path: Path) -> Sheet:
    """Of a workbook, the first sheet with a log's columns: an export may open with a cover or a summary."""
    if path.suffix.lower() != ".xlsx":
        return csv_sheet(path)
    sheets = list(workbook_sheets(path).values())
    return next((sheet for sheet in sheets if Table("outages", sheet, Builder()).rows), sheets[0])


def read_outage_log(path: Path, day_first: bool | None = None) -> tuple[list[Outage], list[Finding]]:
    """The outages, and any warnings. Raises with every bad row."""
    sheet, builder = _log_sheet(path), Builder()
    table = Table("outages", sheet, builder)
    settle_decimal_marks([table])
    restore_whole_ids([table])
    remedy = tr("Say which with --day-first or --month-first, or write them as 2025-03-31.")
    for values, place in log_records(table, day_first, remedy):
        builder.add("outages", values, place)
    if ambiguity := [finding for finding in builder.findings if finding.code == AMBIGUOUS_DATES]:
        raise InputError(ambiguity)
    if not table.rows:
        builder.error(
            "no-log",
            tr("The log has no outages."),
            tr("Give it the columns start, end or duration, customers, feeder and cause."),
            sheet.place,
        )
    if any(finding.severity == "error" for finding in builder.findings):
        raise InputError(builder.findings)
    return list(builder.tables["outages"].values()), builder.findings
