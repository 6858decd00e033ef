"""What one table alone cannot tell: its decimal mark, and whether an id of 1.0 means 1."""

import re
from collections.abc import Set

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding
from gridrel.io.tables.cells import DecimalMark, marks_shown
from gridrel.io.tables.counts import settle_counts
from gridrel.io.tables.table import PROJECT_KEYS, Table

_DECIMAL_ID = re.compile(r"^ *([0-9]+)[.,]([0-9]+) *$", re.MULTILINE)


def settle_decimal_marks(tables: list[Table], chosen: DecimalMark = None) -> None:
    """A table's own numbers show its decimal mark; failing that, those of tables saved the same way."""
    shown = [marks_shown(table.number_texts()) for table in tables]
    for table, own in zip(tables, shown, strict=True):
        alike = [
            marks for other, marks in zip(tables, shown, strict=True) if other.sheet.delimiter == table.sheet.delimiter
        ]
        marks = own or set().union(*alike)
        # Where commas part the cells, an unquoted number can only have a decimal point.
        if not marks and table.sheet.delimiter == "," and not any("," in text for text in table.number_texts()):
            marks = {"."}
        table.mark = chosen or ("." if marks == {"."} else "," if marks == {","} else None)
        settle_counts(table, mark_is_chosen=chosen is not None)


def _are_exported(tables: list[Table]) -> bool:
    """Every release lists the project's name and description first among its settings."""
    return any(table.name == "settings" and list(table.cells("key")[:2]) == list(PROJECT_KEYS) for table in tables)


def _all_name_something(tables: list[Table], ids: Set[str]) -> bool:
    """Whether each id is some row's own, and nothing refers to it without its point."""
    own = {cell for table in tables for cell in table.cells("id")}
    named = {cell for table in tables for field in table.id_fields() for cell in table.cells(field)}
    return ids <= own and not {re.split("[.,]", id)[0].strip() for id in ids} & (named - own)


def restore_whole_ids(tables: list[Table]) -> None:
    """Undo a spreadsheet's turning the id 1 into 1.0, unless ids such as 1.1, or an intact export, show it is meant."""
    columns = [(table, field) for table in tables for field in table.id_fields()]
    found = {}
    for table, field in columns:
        text = "\n".join(map(str, table.cells(field)))
        for match in _DECIMAL_ID.finditer(text) if "." in text or "," in text else ():
            if int(match[2]):
                return
            found[match[0]] = match
    if not found:
        return
    new = {text: match[1] for text, match in found.items()}
    for own in (set(table.cells("id")) for table in tables):
        if any(text in own and whole in own for text, whole in new.items()):
            return
    if _are_exported(tables) and _all_name_something(tables, found.keys()):
        return
    for table, field in columns:
        table.rewrite(field, new)
    example = min(new)
    message = tr(
        "Ids such as {example} were read as whole numbers, such as {new}.", example=example.strip(), new=new[example]
    )
    tables[0].builder.findings.append(
        Finding("warning", "whole-ids", message, tr("To keep the point, add a letter to the id."))
    )
