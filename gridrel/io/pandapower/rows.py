"""One row of a pandapower table, whose cells are checked as they are read."""

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from gridrel.core.language import tr
from gridrel.core.model.findings import InputError, refusal

_FLAGS: dict[Any, bool] = {True: True, False: False, "true": True, "false": False}


@dataclass(frozen=True)
class Row:
    table: str
    index: Any
    # By column. An empty cell is None.
    cells: Mapping[str, Any]
    place: str

    def refuse(self, problem: str) -> InputError:
        return refusal("bad-value", problem, tr("Correct it in pandapower and save the network again."), self.place)

    def bad(self, column: str) -> InputError:
        value = self.cells.get(column)
        if value is None:
            return self.refuse(tr("It has no {column}.", column=column))
        return self.refuse(tr("Its {column} cannot be {value}.", column=column, value=repr(value)[:60]))

    def optional(self, column: str) -> float | None:
        """None also for infinity, which stands for no limit."""
        value = self.cells.get(column)
        if value is None:
            return None
        if isinstance(value, bool):
            raise self.bad(column)
        try:
            number = float(value)
        except (TypeError, ValueError, OverflowError):
            raise self.bad(column) from None
        return number if math.isfinite(number) else None

    def number(self, column: str, if_empty: float | None = None) -> float:
        value = self.optional(column)
        if value is not None:
            return value
        if if_empty is None:
            raise self.bad(column)
        return if_empty

    def positive(self, column: str, if_empty: float | None = None) -> float:
        if (value := self.number(column, if_empty)) <= 0:
            raise self.bad(column)
        return value

    def power(self, active: str, reactive: str) -> complex:
        """In kVA, from columns in MW and Mvar."""
        return 1000 * complex(self.number(active), self.number(reactive, 0))

    def flag(self, column: str, if_empty: bool = False) -> bool:
        value = self.cells.get(column)
        if value is None:
            return if_empty
        try:
            return _FLAGS[value.strip().lower() if isinstance(value, str) else value]
        except (KeyError, TypeError):
            raise self.bad(column) from None

    def word(self, column: str) -> str:
        """In lower case; empty if there is none."""
        value = self.cells.get(column)
        return "" if value is None else str(value).strip().lower()

    def choice(self, column: str, *choices: str) -> str:
        if (word := self.word(column)) not in choices:
            raise self.bad(column)
        return word

    def nested(self, column: str) -> Any:
        try:
            return unpacked(self.cells.get(column))
        except json.JSONDecodeError:
            raise self.bad(column) from None


def unpacked(value: Any) -> Any:
    """The data in what pandapower has wrapped with its class, or as JSON within JSON, any number of times."""
    while True:
        if isinstance(value, str):
            value = json.loads(value)
        elif isinstance(value, dict) and "_object" in value:
            value = value["_object"]
        else:
            return value
