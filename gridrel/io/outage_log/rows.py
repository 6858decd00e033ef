"""The rows of an outage log, each with its start and end put together from whatever columns give them."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import TYPE_CHECKING, Any

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding
from gridrel.core.model.study_data import Outage
from gridrel.io.outage_log.columns import MOMENT_COLUMNS, TIME_COLUMNS
from gridrel.io.outage_log.durations import UnitError, parse_duration
from gridrel.io.outage_log.moments import Stamp, not_a_moment, order_shown, parse_stamp
from gridrel.io.outage_log.planned import with_planned_flag
from gridrel.io.tables.cells import CellError

if TYPE_CHECKING:
    from gridrel.io.tables.table import Table

AMBIGUOUS_DATES = "ambiguous-dates"
Record = tuple[dict[str, Any], str]


class _Clock:
    """Reads one row's times. `field` is the column being read, for the error if there is one."""

    def __init__(self, table: "Table", day_first: bool) -> None:
        self._table, self._day_first = table, day_first
        self.field = "start"

    def _stamp(self, cells: Mapping[str, Any], side: str) -> Stamp:
        stamps = {}
        for name in filter(cells.__contains__, MOMENT_COLUMNS[side]):
            self.field = name
            stamps[name] = parse_stamp(cells[name], self._day_first)
        day = next((stamp.day for stamp in stamps.values() if stamp.day), None)
        # Beside a column of times, the midnight that a workbook gives every date is no time.
        if any(name in self._table.columns for name in (side, f"{side}_time")):
            stamps.pop(f"{side}_date", None)
        timed = [stamp for stamp in stamps.values() if stamp.clock is not None]
        # So a true time of day goes before a midnight.
        return max(timed, key=lambda stamp: bool(stamp.clock), default=Stamp())._replace(day=day)

    def _duration(self, cells: Mapping[str, Any]) -> timedelta:
        self.field = "duration"
        return parse_duration(cells["duration"], self._table.units["duration"], self._table.mark)

    def _incomplete(self, cells: Mapping[str, Any], side: str) -> CellError:
        self.field = side
        written = [str(cells[name]).strip() for name in reversed(MOMENT_COLUMNS[side]) if name in cells]
        if written:
            return not_a_moment(" ".join(written))
        return CellError(tr("is empty"), tr("Enter a value, or remove the row if the outage is not over."))

    def period(self, cells: Mapping[str, Any]) -> tuple[datetime, datetime]:
        first, last = self._stamp(cells, "start"), self._stamp(cells, "end")
        has_duration = "duration" in cells
        # With a duration, the day is all that the indices need of the start.
        if first.day is None or (first.clock is None and not has_duration):
            raise self._incomplete(cells, "start")
        start, has_times = first.on(first.day), None not in (first.clock, last.clock)
        if has_times and last.day:
            return start, last.on(last.day)
        if has_duration:
            # It goes before an end with no date, which cannot tell of an outage longer than a day.
            return start, start + self._duration(cells)
        if not has_times:
            raise self._incomplete(cells, "end")
        end = last._replace(zone=last.zone if last.zone and first.zone else first.zone).on(start.date())
        return start, end + timedelta(days=end < start)


def _day_comes_first(table: "Table", day_first: bool | None, remedy: str) -> bool | None:
    """None, with an error, if that matters and nothing tells."""
    if day_first is not None:
        return day_first
    names = (name for names in MOMENT_COLUMNS.values() for name in names if name in table.columns)
    proven, doubtful = order_shown(cell for name in names for cell in table.cells(name))
    if doubtful and len(proven) != 1:
        message = tr("In dates such as {doubtful}, the day or the month may come first.", doubtful=doubtful)
        table.builder.error(AMBIGUOUS_DATES, message, remedy, table.sheet.place)
        return None
    return True in proven


def log_records(table: "Table", day_first: bool | None, ambiguity_remedy: str) -> list[Record]:
    """The good rows, numbered afresh, since a log's own numbers repeat for the steps of one outage."""
    if (day_first := _day_comes_first(table, day_first, ambiguity_remedy)) is None:
        return []
    clock, records, told_of_unit = _Clock(table, day_first), [], False
    columns = {name: table.cells(name) for name in TIME_COLUMNS if name in table.columns}
    for index, (values, place) in enumerate(table.plain_records()):
        cells = {name: cell for name, column in columns.items() if (cell := column[index]) is not None}
        try:
            start, end = clock.period({name: cell for name, cell in cells.items() if str(cell).strip()})
        except CellError as error:
            if not (told_of_unit and isinstance(error, UnitError)):
                message = f"{clock.field} {error.problem}."
                finding = Finding("error", "bad-value", message, error.remedy, field=clock.field, place=place)
                table.builder.findings.append(finding)
            told_of_unit |= isinstance(error, UnitError)
            continue
        except OverflowError:
            start, end = datetime.max, datetime.min
        if (start.tzinfo is None) == (end.tzinfo is None) and end < start:
            table.builder.error(
                "bad-value", tr("The outage ends before it starts."), tr("Correct one of the two."), place
            )
        times = {"start": start.isoformat(" ", "seconds"), "end": end.isoformat(" ", "seconds")}
        records.append((with_planned_flag(values) | times | {"id": str(index + 1)}, place))
    return records


def _is_as_saved(cell: Any) -> bool:
    try:
        datetime.fromisoformat(str(cell).strip())
    except ValueError:
        return False
    return True


def table_records(table: "Table") -> list[Record]:
    """Of a log among a network's tables. One in the project's own form keeps its ids and its wording."""
    times = [name for name in TIME_COLUMNS if name in table.columns]
    is_ours = {"id", "start", "end"} <= table.columns.keys()
    if is_ours and len(times) == 2 and all(_is_as_saved(cell) for name in times for cell in table.cells(name)):
        rows = zip(table.plain_records(), table.cells("start"), table.cells("end"), strict=True)
        return [
            (with_planned_flag(row) | {"start": str(start).strip(), "end": str(end).strip()}, at)
            for (row, at), start, end in rows
        ]
    findings, before = table.builder.findings, len(table.builder.findings)
    records = log_records(table, None, tr("Write them as 2025-03-31, or import the log by itself."))
    if is_ours:
        return records
    for values, place in records:
        table.builder.record(Outage, values, place)
    errors = [finding for finding in findings[before:] if finding.severity == "error"]
    if not errors:
        return records
    # A utility's own file that merely lies in the folder must not keep the network from opening.
    del findings[before:]
    message = tr("The outage log was left out. {reason}", reason=errors[0].message)
    findings.append(Finding("warning", "other-file", message, errors[0].remedy, place=errors[0].place))
    return []
