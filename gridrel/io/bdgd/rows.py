"""Some columns of a layer, as the same text and numbers whatever types the utility gave them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from gridrel.core.arrays import Bools, Floats, Ints
from gridrel.core.language import tr
from gridrel.core.model.findings import refusal

MONTHS = 12


def monthly(prefix: str) -> list[str]:
    return [f"{prefix}_{month:02}" for month in range(1, MONTHS + 1)]


def _as_text(value: Any) -> str:
    if isinstance(value, float):
        return "" if math.isnan(value) else str(int(value)) if value.is_integer() else str(value)
    return "" if value is None else str(value).strip()


def _as_code(text: str) -> str:
    return str(int(text)) if text.isdecimal() else text.upper()


@dataclass(frozen=True)
class Rows:
    """A field that the layer lacks reads as blanks."""

    # The file and the layer, for messages.
    place: str
    fids: Ints
    columns: Mapping[str, Any] = field(default_factory=dict)
    # By row, the first and the last point of its geometry, as x and y; NaN where it has none.
    ends: Floats = field(default_factory=lambda: np.zeros((0, 2, 2)))
    # By row, the id of the feeder that it is on. Only a survey knows.
    feeders: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.fids)

    def has(self, name: str) -> bool:
        return name in self.columns

    def texts(self, name: str) -> list[str]:
        if not self.has(name):
            return [""] * len(self)
        values = self.columns[name].tolist()
        try:
            return list(map(str.strip, values))
        except TypeError:
            return list(map(_as_text, values))

    def codes(self, name: str) -> list[str]:
        """In capitals, and without leading zeros."""
        texts = self.texts(name)
        codes = {text: _as_code(text) for text in set(texts)}
        return list(map(codes.__getitem__, texts))

    def is_in_service(self) -> Bools:
        return np.array([code != "DS" for code in self.codes("SIT_ATIV")], bool)

    def numbers(self, name: str) -> Floats:
        """NaN for a blank."""
        if self.has(name) and self.columns[name].dtype.kind in "biuf":
            values = self.columns[name].astype(float)
        else:
            values = np.array([self._number(name, row, text) for row, text in enumerate(self.texts(name))], float)
        return np.where(np.isfinite(values), values, np.nan)

    def by_month(self, prefix: str) -> Floats:
        """By row and month. A blank month is 0."""
        return np.nan_to_num(np.column_stack([self.numbers(name) for name in monthly(prefix)]))

    def _number(self, name: str, row: int, text: str) -> float:
        # With a decimal comma, any point parts the thousands.
        plain = text.replace(".", "").replace(",", ".") if text.rfind(",") > text.rfind(".") else text
        try:
            return float(plain or "nan")
        except ValueError:
            message = tr("{name} is {text!r}, which is not a number.", name=name, text=text[:40])
            raise refusal("bad-value", message, tr("Correct it in a GIS program."), self.place_of(row)) from None

    def place_of(self, row: int) -> str:
        return tr("{place}, row {number}", place=self.place, number=int(self.fids[row]))
