"""One finding for many like elements."""

from collections.abc import Sequence
from typing import Any

from gridrel.core.language import word
from gridrel.core.model.element import Element
from gridrel.core.model.findings import Finding, Fix, some_of

_MOST_NAMED = 4


def named(elements: Sequence[Element]) -> str:
    return some_of((item.id for item in elements), _MOST_NAMED)


def titled(elements: Sequence[Element]) -> str:
    """With their kinds, as in "lines L1, L2; transformer T1"."""
    by_table: dict[str, list[Element]] = {}
    for item in elements:
        by_table.setdefault(item.table, []).append(item)
    return "; ".join(
        f"{word(table if len(alike) > 1 else alike[0].noun)} {named(alike)}" for table, alike in by_table.items()
    )


def warning(
    code: str,
    message: str,
    remedy: str,
    elements: Sequence[Any] = (),
    field: str | None = None,
    fix: Fix | None = None,
) -> Finding:
    """It points at the first of the elements, and choosing it in the window selects them all."""
    table, id = elements[0].key if elements else (None, None)
    related = tuple((item.table, item.id) for item in elements)
    return Finding("warning", code, message, remedy, table, id, field, related=related, fix=fix)
