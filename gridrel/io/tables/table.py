"""One table of a network: its header, its columns and the values in its cells."""

import contextlib
import difflib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from dataclasses import field as dataclass_field
from functools import cached_property, partial
from typing import Any

from gridrel.core.coded import Coded, recoded
from gridrel.core.language import tr, word
from gridrel.core.model.elements import ELEMENT_CLASSES
from gridrel.core.model.fields import About, FieldSpec, field_specs
from gridrel.core.model.findings import Finding
from gridrel.core.model.project import Heading
from gridrel.core.model.study_data import Profile
from gridrel.io.building import MOST_ELEMENTS, Builder, too_many
from gridrel.io.outage_log.columns import LOG_COLUMNS, TIME_COLUMNS, match_log_column, missing_times, outranked
from gridrel.io.outage_log.rows import table_records
from gridrel.io.tables.cells import CellError, DecimalMark, parse_cell, plain_name, whole_with_separator
from gridrel.io.tables.columns import columns_of, filled_rows, in_own_unit, is_filled, or_default, trimmed
from gridrel.io.tables.sheets import Sheet
from gridrel.io.tables.vocabulary import Match, match_column, unit_of, units_of

_HEADER_SEARCH_ROWS = 30
_WIDEST_HEADER = 200
BAD = object()
SNAP_M = 1.0


def _text_columns(*names: str, required: int) -> dict[str, FieldSpec]:
    return {name: FieldSpec(name, About(name), "text", (), i < required, None) for i, name in enumerate(names)}


PROJECT_KEYS = _text_columns("name", "description", required=0)
TABLE_COLUMNS: dict[str, dict[str, FieldSpec]] = {
    **{table: field_specs(cls) for table, cls in ELEMENT_CLASSES.items()},
    "profiles": {name: spec for name, spec in field_specs(Profile).items() if name != "years"},
    "settings": _text_columns("key", "value", required=1),
    "alternatives": field_specs(Heading),
    "differences": _text_columns("alternative", "action", "table", "id", "field", "value", required=4),
}
# Format 1 had no such tables, so a folder may hold a file of the user's own under one of these names.
SHARED_NAMES = ("contingencies", "outages", "feeders", "common_causes", "repairs")


@dataclass(frozen=True)
class Choices:
    """What the user has said of files that do not speak for themselves."""

    # By the title of a sheet or file: its table, or "" to leave it out.
    tables: Mapping[str, str] = dataclass_field(default_factory=dict)
    # By table and header: its field and unit, or None to leave it out.
    columns: Mapping[tuple[str, str], Match | None] = dataclass_field(default_factory=dict)
    decimal_mark: DecimalMark = None
    # For OpenDSS: take its default fault rate for each unit of length, be it a foot, as its RelCalc does.
    relcalc_rates: bool = False
    # For a BDGD: read only these feeders, by id or name, and those tied to them.
    feeders: Sequence[str] = ()
    # For layers: ends and points this near each other, in metres, are connected.
    snap_m: float = SNAP_M


class Table:
    """One sheet with its header found and its columns matched to fields."""

    def __init__(
        self,
        name: str,
        sheet: Sheet,
        builder: Builder,
        choices: Choices | None = None,
        specs: Mapping[str, FieldSpec] | None = None,
    ) -> None:
        self.name, self.sheet, self.builder = name, sheet, builder
        # A log's times may come in more columns than an outage has fields.
        self._is_log = name == "outages"
        self.specs = specs or (LOG_COLUMNS if self._is_log else TABLE_COLUMNS[name])
        self._chosen = {
            plain_name(header): match
            for (table, header), match in (choices or Choices()).columns.items()
            if table == name
        }
        # The header's row number and cells, and the unit of each field.
        self.header: tuple[int, list[Any]] = (0, [])
        self.units: dict[str, str] = {}
        self.mark: DecimalMark = None
        self.columns: dict[str, int] = {}
        # The numbers of the filled rows below the header.
        self.rows: Sequence[int] = ()
        self._by_column: list[Sequence[Any]] = []
        self._coded: dict[str, Coded] = {}
        builder.findings += sheet.warnings
        filled = filled_rows(sheet.rows)
        if len(filled) > MOST_ELEMENTS:
            raise too_many(sheet.place)
        if filled:
            start = self._header_among([sheet.rows[number - 1] for number in filled[:_HEADER_SEARCH_ROWS]])
            self.header = filled[start], sheet.rows[filled[start] - 1]
            if self._match_header(*self.header):
                self.rows = filled[start + 1 :]
                of_ids = {place for field, place in self.columns.items() if _holds_ids(self.specs[field])}
                self._by_column = columns_of(sheet.rows, self.rows, of_ids)
                self._check_widths(self.header[1])
        else:
            message = tr("The table is empty, without even a header.")
            builder.findings.append(
                Finding("warning", "empty-table", message, tr("Export it again, or remove it."), place=sheet.place)
            )

    def place(self, row: int) -> str:
        if not self.sheet.is_layer:
            return tr("{place}, row {row}", place=self.sheet.place, row=row)
        return tr("{place}, feature {number}", place=self.sheet.place, number=row - 1) if row > 1 else self.sheet.place

    def missing_columns(self) -> list[str]:
        missing = [field for field, spec in self.specs.items() if spec.required and field not in self.columns]
        return [*missing_times(list(self.columns)), *missing] if self._is_log else missing

    def _match(self, cell: Any) -> Match | None:
        text = str(cell or "")[:200]
        if plain_name(text) in self._chosen:
            return self._chosen[plain_name(text)]
        return match_log_column(text) if self._is_log else match_column(self.specs, text)

    def _header_among(self, rows: list[list[Any]]) -> int:
        if self.sheet.is_layer:
            return 0
        may_be_title = len(rows[0]) == 1 and any(len(row) > 1 for row in rows)
        if not may_be_title and all(isinstance(cell, str) and cell in self.specs for cell in rows[0][:_WIDEST_HEADER]):
            return 0
        scores = list(map(self._header_score, rows))
        return scores.index(max(scores))

    def _header_score(self, row: list[Any]) -> tuple[int, int]:
        """The fields that it names; among rows that name none, the widest is the likeliest header."""
        cells = row[:_WIDEST_HEADER]
        named = {match.field for match in map(self._match, cells) if match}
        return 2 * len(named) + sum(plain_name(str(cell)) in self.specs for cell in cells), sum(map(is_filled, cells))

    def _matches(self, header: list[Any]) -> list[Match | None]:
        """For each column. Beside `id`, a column `name` is some other thing."""
        matches = list(map(self._match, header))
        own = [None if plain_name(str(cell)) in self._chosen else cell for cell in header]
        if self._is_log:
            beaten = outranked(own)
            return [None if index in beaten else match for index, match in enumerate(matches)]
        exact = {plain_name(str(cell)) for cell in own}
        return [
            None
            if match and plain_name(str(cell)) not in (match.field, *self._chosen) and match.field in exact
            else match
            for cell, match in zip(header, matches, strict=True)
        ]

    def _match_header(self, number: int, header: list[Any]) -> bool:
        for index, (cell, match) in enumerate(zip(header, self._matches(header), strict=True)):
            name = plain_name(str(cell or ""))
            if (field := match.field if match else name) in self.columns and (match or not self._is_log):
                self.builder.error(
                    "bad-column",
                    tr("The column {field} is given twice.", field=field),
                    tr("Keep one."),
                    self.place(number),
                )
            elif match:
                self.columns[field], self.units[field] = index, match.unit or unit_of(self.specs[field])
                if field == "duration":
                    # Its unit is never assumed.
                    self.units[field] = match.unit or ""
                elif match.unit is None:
                    message = tr(
                        "The column {cell} states no unit, so it was read in {units}.",
                        cell=str(cell).strip(),
                        units=self.units[field],
                    )
                    remedy = tr("If that is wrong, put the unit in its header.")
                    self.builder.findings.append(
                        Finding(
                            "warning", "assumed-unit", message, remedy, self.name, field=field, place=self.place(number)
                        )
                    )
            elif field and name not in self._chosen:
                close = difflib.get_close_matches(field, self.specs, n=1)
                remedy = (
                    tr("Did you mean {close}?", close=close[0])
                    if close
                    else tr("The columns are: {specs}.", specs=", ".join(self.specs))
                )
                message = tr("The column {cell} is unknown and was ignored.", cell=str(cell).strip())
                finding = Finding("warning", "unknown-column", message, remedy, self.name, place=self.place(number))
                self.builder.findings.append(finding)
        if missing := self.missing_columns():
            message = tr("The table has no column {missing}.", missing=", ".join(missing))
            self.builder.error("missing-column", message, tr("Add it to the header row."), self.place(number))
        return not missing

    def _check_widths(self, header: list[Any]) -> None:
        width = max(index for index, cell in enumerate(header) if is_filled(cell)) + 1
        for number in self.rows if self.sheet.delimiter and len(self._by_column) > width else ():
            if any(map(is_filled, self.sheet.rows[number - 1][width:])):
                remedy = tr(
                    "Put quotation marks around a cell that holds {delimiter!r}, or remove the extra.",
                    delimiter=self.sheet.delimiter,
                )
                self.builder.error("bad-row", tr("The row has more cells than the header."), remedy, self.place(number))

    def cells(self, field: str) -> Sequence[Any]:
        index = self.columns.get(field, len(self._by_column))
        return self._by_column[index] if index < len(self._by_column) else [None] * len(self.rows)

    def _coded_cells(self, field: str) -> Coded:
        if field not in self._coded:
            cells = self.cells(field)
            self._coded[field] = cells if isinstance(cells, Coded) else Coded.of(cells)
        return self._coded[field]

    def distinct_cells(self, field: str) -> Sequence[Any]:
        return self._coded_cells(field).values

    def number_texts(self) -> set[str]:
        numeric = (
            field for field in self.columns if self.specs[field].kind in ("number", "integer") or field == "value"
        )
        return {
            cell
            for field in numeric
            for cell in self.distinct_cells(field)
            # A count such as 1,248 is read alike under either mark.
            if isinstance(cell, str) and not (self.specs[field].kind == "integer" and whole_with_separator(cell))
        }

    def parse(self, spec: FieldSpec, cell: Any, row: int, id: Any = None) -> Any:
        try:
            return parse_cell(spec, cell, self.mark)
        except CellError as error:
            id = None if id is None else str(id).strip()
            subject = f"{word(ELEMENT_CLASSES[self.name].noun).capitalize()} {id}: " if id else ""
            message = f"{subject}{spec.name} {error.problem}."
            finding = Finding("error", "bad-value", message, error.remedy, self.name, id, spec.name, self.place(row))
            self.builder.findings.append(finding)
            self.builder.refused.add((self.name, id))
            return BAD

    @cached_property
    def _values(self) -> dict[str, Sequence[Any]]:
        """The columns that hold anything, parsed. An empty or bad cell is None."""
        fields = (field for field in self.columns if not (self._is_log and field in TIME_COLUMNS))
        found = {field: self._parsed(field) for field in fields if not {"", None}.issuperset(self.cells(field))}
        for field, values in found.items():
            if (factor := units_of(self.specs[field])[self.units[field]]) != 1:
                found[field] = recoded(values, partial(in_own_unit, factor))
        return found

    def id_fields(self) -> list[str]:
        return [
            name
            for name, spec in self.specs.items()
            if name in self.columns and (name in ("id", "feeder") or spec.about.refers_to)
        ]

    def rewrite(self, field: str, new: Mapping[Any, str]) -> None:
        self._coded.pop(field, None)
        if self.columns[field] < len(self._by_column):
            self._by_column[self.columns[field]] = tuple(new.get(cell, cell) for cell in self.cells(field))

    def add_at_once(self) -> bool:
        if self._is_log or self.sheet.is_layer:
            return False
        columns = {
            field: recoded(values, partial(or_default, self.specs[field].default))
            for field, values in self._values.items()
        }
        place, numbers = self.sheet.place, self.rows
        return self.builder.add_all(
            self.name,
            len(numbers),
            columns,
            lambda index: tr("{place}, row {numbers}", place=place, numbers=numbers[index]),
        )

    def records(self) -> Iterator[tuple[dict[str, Any], str]]:
        """Each row's values, with its place."""
        return iter(table_records(self)) if self._is_log else self.plain_records()

    def plain_records(self) -> Iterator[tuple[dict[str, Any], str]]:
        """Each row's filled cells as values, but for a log's times."""
        for number, *values in zip(self.rows, *self._values.values(), strict=True):
            yield (
                {field: value for field, value in zip(self._values, values, strict=True) if value is not None},
                self.place(number),
            )

    def _parsed(self, field: str) -> Sequence[Any]:
        spec, cells = self.specs[field], self.cells(field)
        # The quick ways need every cell to be text, and good.
        with contextlib.suppress(CellError, TypeError):
            if spec.kind == "text":
                return recoded(cells if _holds_ids(spec) else self._coded_cells(field), trimmed)
            coded = self._coded_cells(field)
            return Coded([parse_cell(spec, str.strip(cell), self.mark) for cell in coded.values], coded.codes)
        return self._parsed_one_by_one(field)

    def _parsed_one_by_one(self, field: str) -> list[Any]:
        places = zip(self.rows, self.cells("id"), self.cells(field), strict=True)
        values = (self.parse(self.specs[field], cell, number, id) for number, id, cell in places)
        return [None if value is BAD else value for value in values]


def _holds_ids(spec: FieldSpec) -> bool:
    """Such a column seldom repeats itself."""
    return spec.kind == "text" and spec.required
