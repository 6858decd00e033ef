"""Telling planned outages from faults, by the words of a log's own columns."""

import re
from typing import Any

from gridrel.core.model.fields import field_specs
from gridrel.core.model.study_data import Outage
from gridrel.io.tables.cells import CellError, parse_cell, plain_name

_PLANNED = re.compile(r"(pre)?(planned|scheduled|arranged|programad[ao]|planejad[ao])")
_FORCED = re.compile(r"not?|non|nao|un|unplanned|unscheduled|forced")


def with_planned_flag(values: dict[str, Any]) -> dict[str, Any]:
    """A row's values, with `planned` in place of the words of its columns `type` and `planned`."""
    others = dict(values)
    kind, flag = others.pop("type", ""), others.pop("planned", "")
    return others | {"planned": _flag(flag) if flag else bool(_says_planned(kind))}


def _says_planned(text: str) -> bool | None:
    """None if it says neither."""
    words = re.findall(r"[a-z]+", plain_name(text))
    if any(map(_FORCED.fullmatch, words)):
        return False
    return any(map(_PLANNED.fullmatch, words)) or None


def _flag(text: str) -> Any:
    """What is neither yes nor no stays text, to be refused with its row."""
    try:
        return parse_cell(field_specs(Outage)["planned"], text)
    except CellError:
        return text if (said := _says_planned(text)) is None else said
