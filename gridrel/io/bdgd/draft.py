"""The project as it is being built, with its ids, its repairs and what is said of the import."""

import itertools
import json
import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding
from gridrel.core.model.library import BUILT_IN_TYPES, DAMAGE_FUNCTIONS
from gridrel.core.model.repairs import RepairKind
from gridrel.io.bdgd.codes import PRICED_AS
from gridrel.io.bdgd.survey import Extract
from gridrel.io.building import Builder, Summary


def positive(value: float) -> float | None:
    """The file writes an unknown rating as a blank or as 0."""
    return value if value > 0 else None


class Draft:
    def __init__(self, extract: Extract) -> None:
        self.extract, self.builder, self.summary = extract, Builder(), Summary()
        self.builder.tables |= {"types": dict(BUILT_IN_TYPES), "damage_functions": dict(DAMAGE_FUNCTIONS)}
        # By bus, its longitude and latitude if it has them.
        self.buses: dict[str, tuple[float, float] | None] = {}
        # By id, the layer that it came from. Each layer numbers its rows by itself, but a project's ids are shared.
        self._layer_of: dict[str, str] = {}
        self._repairs = Counter[str]()
        self._skipped: dict[str, list[str]] = defaultdict(list)

    def is_chosen(self, feeder: str) -> bool:
        return feeder in self.extract.chosen

    def add(self, table: str, place: str, **values: Any) -> None:
        self.builder.add(table, values, place)

    def new_id(self, wanted: str, layer: str = "") -> str:
        if layer and self._layer_of.get(wanted, layer) != layer:
            wanted = f"{layer} {wanted}"
        id = _free(wanted, self._layer_of)
        self._layer_of[id] = layer
        return id

    def new_bus(self, wanted: str, point: Sequence[float] | None = None) -> str:
        id = _free(wanted, self.buses)
        self.buses[id] = None
        self.place_bus(id, point)
        return id

    def place_bus(self, bus: str, point: Sequence[float] | None) -> None:
        """Unless it has a place already."""
        if self.buses[bus] is None and point is not None and not math.isnan(point[0]):
            self.buses[bus] = round(point[0], 8), round(point[1], 8)

    def stand_in(self, id: str, built_in: str) -> str:
        """A type with a built-in one's figures, marked as nobody's choice."""
        types = self.builder.tables["types"]
        if id not in types:
            description = tr("Typical figures, since a BDGD holds no failure data. Prices are placeholders.")
            types[id] = replace(types[built_in], id=id, description=description, stands_in_for=built_in)
        return id

    def price(self, sector: str) -> None:
        functions = self.builder.tables["damage_functions"]
        if sector not in functions:
            functions[sector] = replace(functions[PRICED_AS[sector]], id=sector)

    def repair(self, kind: RepairKind, feeder: str, filed: Mapping[str, Any] | None = None, **about: str) -> None:
        """Those of feeders that are read only as background concern nobody."""
        if self.is_chosen(feeder):
            self._repairs[kind] += 1
            id, text = f"{kind} {self._repairs[kind]}", json.dumps(filed, ensure_ascii=False) if filed else ""
            self.add("repairs", self.extract.place, id=id, kind=kind, filed=text, **about)

    def skip(self, what: str, feeder: str, name: str) -> None:
        if self.is_chosen(feeder):
            self._skipped[what].append(name)

    def warn(self, message: str, remedy: str, code: str = "left-out") -> None:
        self.builder.findings.append(Finding("warning", code, message, remedy, place=self.extract.place))

    def list_skipped(self) -> None:
        for what, names in self._skipped.items():
            self.summary.skip(what, names)


def _free(wanted: str, taken: Mapping[str, object]) -> str:
    if wanted not in taken:
        return wanted
    return next(id for number in itertools.count(2) if (id := f"{wanted} ({number})") not in taken)
