"""Typed and pasted values, turned into one edit of the project."""

from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import QLocale

from gridrel.core.editing.elements import set_values
from gridrel.core.editing.naming import rename
from gridrel.core.language import decimal_mark, tr, word
from gridrel.core.model.alternatives import record_edit, resolve
from gridrel.core.model.element import BRANCHES, Element, Key
from gridrel.core.model.elements import ELEMENT_CLASSES
from gridrel.core.model.fields import FieldSpec, field_specs, given_values
from gridrel.core.model.findings import Finding, InputError, refusal
from gridrel.core.model.project import Project, differing_keys, duplicate_finding, find, table_of, with_named_buses
from gridrel.core.model.validation import structural_findings
from gridrel.drawing.layout import complete_drawing
from gridrel.gui.document import Document
from gridrel.io.building import Builder
from gridrel.io.tables.cells import CellError, DecimalMark, marks_shown, parse_cell, typed_mark
from gridrel.io.tables.sheets import text_sheet
from gridrel.io.tables.vocabulary import converted, match_column, units_of
from gridrel.views.field_labels import with_own_labels


def shown_fields(table: str, with_drawing: bool = True) -> list[FieldSpec]:
    """The fields that are typed; outlines and bends are dragged instead."""
    specs = field_specs(ELEMENT_CLASSES[table]).values()
    return [
        spec
        for spec in specs
        if (not spec.about.drawing and spec.name != "years")
        or (spec.kind != "list" and (with_drawing or table == "notes"))
    ]


def apply_changes(
    document: Document, label: str, changes: Mapping[Key, Mapping[str, Any]], added: Sequence[Element] = ()
) -> None:
    """Change fields, ids included, and add elements, as one undo step. Raises rather than break a reference."""
    project, alternative = document.project, document.alternative
    new_ids = {key: values["id"] for key, values in changes.items() if values.get("id", key.id) != key.id}
    for key, id in new_ids.items():
        project = rename(project, key, id, alternative)

    def renamed(key: Key) -> Key:
        return Key(key.table, new_ids.get(key, key.id))

    before = resolve(project, alternative)
    for element in added:
        if any(
            find(before, Key(table, element.id))
            for table in (BRANCHES if element.table in BRANCHES else [element.table])
        ):
            raise InputError([duplicate_finding(element)])
    values = {
        renamed(key): {name: value for name, value in fields.items() if name != "id"} for key, fields in changes.items()
    }
    after = set_values(before, values).with_elements(added)
    if added or any(
        field_specs(ELEMENT_CLASSES[key.table])[name].about.refers_to for key in values for name in values[key]
    ):
        after = with_named_buses(after)
        touched, known = set(differing_keys(before, after)), set(structural_findings(before))
        broken = [item for item in structural_findings(after) if item.severity == "error" and item not in known]
        if broken := [item for item in broken if (item.table, item.id) in touched or item.code == "end-taken"]:
            raise InputError(broken)
    if after.buses is not before.buses or after.microgrids is not before.microgrids:
        after = complete_drawing(after)
    selection = [element.key for element in added] or map(renamed, document.selection)
    document.edit_project(label, record_edit(project, alternative, after), select=selection)


def _pasted_mark(rows: Sequence[Sequence[str]], text: str) -> DecimalMark:
    marks = marks_shown(cell for row in rows for cell in row)
    if len(marks) == 1:
        return "." if marks == {"."} else ","
    return typed_mark(text) if QLocale.system().decimalPoint() == decimal_mark() and not marks else None


def paste_cells(
    document: Document, table: str, text: str, ids: Sequence[str], rows: Sequence[int], columns: Sequence[int]
) -> None:
    """Paste a spreadsheet's cells at the selected rows and columns of a data table.

    Under a header row, columns go by name and rows by id. One value fills the whole selection. Rows past the end
    become new elements.
    """
    specs = shown_fields(table)
    block = list(text_sheet(text, tr("the clipboard"), "\t").rows)
    while block and not any(cell.strip() for cell in block[-1]):
        block.pop()
    if not block:
        raise refusal("nothing-to-paste", tr("The clipboard holds no cells."), tr("Copy some from a spreadsheet."))
    every = field_specs(ELEMENT_CLASSES[table])
    matches = [match_column(every, cell) for cell in block[0]]
    header = [every[match.field] if match else None for match in matches]
    factors = {match.field: units_of(every[match.field])[match.unit] for match in matches if match and match.unit}
    first_row, first_column = (rows[0], columns[0]) if rows else (len(ids), 0)
    targets: Sequence[str | None]
    if not (has_header := len(block) > 1 and specs[0] in header):
        factors = {}
    if has_header:
        if None in header:
            raise refusal(
                "bad-column",
                tr("The column {block} is unknown.", block=block[0][header.index(None)]),
                tr("Leave it out or rename it."),
            )
        fields, block = [spec for spec in header if spec], [row for row in block[1:] if any(map(str.strip, row))]
        named = [row[header.index(specs[0])].strip() if len(row) > header.index(specs[0]) else "" for row in block]
        targets = [id if id in table_of(document.network, table) else None for id in named]
    elif len(block) == len(block[0]) == 1 and rows:
        fields, targets = [specs[column] for column in columns], [ids[row] for row in rows]
        block = [block[0] * len(fields)] * len(rows)
    else:
        fields = specs[first_column:]
        targets = [ids[row] if row < len(ids) else None for row in range(first_row, first_row + len(block))]
    changes, added = _read_block(document.network, table, block, fields, targets, _pasted_mark(block, text), factors)
    apply_changes(document, tr("Paste into {table}", table=word(table)), changes, added)


def _read_block(
    network: Project,
    table: str,
    block: Sequence[Sequence[str]],
    fields: Sequence[FieldSpec],
    targets: Sequence[str | None],
    mark: DecimalMark,
    factors: Mapping[str, float],
) -> tuple[dict[Key, dict[str, Any]], list[Element]]:
    builder = Builder()
    changes = {}
    for number, (cells, id) in enumerate(zip(block, targets, strict=True), start=1):
        place, values = tr("Pasted row {number}", number=number), {}
        if len(cells) > len(fields):
            builder.error("bad-row", tr("It runs past the last column."), tr("Paste further to the left."), place)
        for spec, cell in zip(fields, cells, strict=False):
            try:
                value = parse_cell(spec, cell, mark)
                values[spec.name] = spec.default if value is None else converted(value, factors.get(spec.name, 1))
            except CellError as error:
                builder.findings.append(
                    Finding("error", "bad-value", f"{spec.about.label} {error.problem}.", error.remedy, place=place)
                )
        if id is None:
            builder.add(table, values, place)
        else:
            builder.record(ELEMENT_CLASSES[table], {**given_values(find(network, Key(table, id))), **values}, place)
            changes[Key(table, id)] = values
    if builder.findings:
        raise InputError(map(with_own_labels, builder.findings))
    return changes, list(builder.tables.get(table, {}).values())
