"""Whether 1.000 in a column of counts is one or a thousand, by the other cells of that column."""

import re

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding
from gridrel.io.tables.cells import marks_shown, whole_with_separator
from gridrel.io.tables.table import Table

_ROUND_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}([.,])000")


def settle_counts(table: Table, mark_is_chosen: bool) -> None:
    """Once the table's decimal mark is known. Warns wherever a count is read against it, or on a hint alone."""
    for field in (field for field in table.columns if table.specs[field].kind == "integer"):
        texts = {cell: cell.strip() for cell in table.distinct_cells(field) if isinstance(cell, str)}
        marked = {cell: text for cell, text in texts.items() if "." in text or "," in text}
        whole = {text: count for text in marked.values() if (count := whole_with_separator(text)) is not None}
        separators = {text[-4] for text in whole}
        doubts = {text: count for text, count in whole.items() if text[-4] == table.mark}
        # A column of floats writes every count with its decimals.
        has_bare_counts = any(text.isdecimal() and int(text) for text in texts.values())
        decimal_marks, thousands = marks_shown(marked.values()), {}
        for cell, text in marked.items() if not mark_is_chosen else ():
            match = _ROUND_THOUSANDS.fullmatch(text)
            if not match or match[1] in decimal_marks:
                continue
            if match[1] in separators or (has_bare_counts and table.mark is None):
                thousands[cell] = text.replace(match[1], "")
            if match[1] not in separators and has_bare_counts and table.mark in (None, match[1]):
                doubts[text] = int(thousands.get(cell, text[:-4]))
        if thousands:
            table.rewrite(field, thousands)
        if doubts:
            _warn(table, field, *min(doubts.items()))


def _warn(table: Table, field: str, text: str, count: int) -> None:
    message = tr(
        "In the column {field}, counts such as {text} were read as {count}.", field=field, text=text, count=count
    )
    remedy = tr("If that is wrong, write them as whole numbers with no separator.")
    table.builder.findings.append(
        Finding("warning", "assumed-count", message, remedy, table.name, field=field, place=table.sheet.place)
    )
