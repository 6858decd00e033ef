"""The values that newly drawn elements start with. The strip above the diagram edits them."""

import dataclasses
import functools
from typing import Any

from gridrel.core.model.elements import Bus, Capacitor, Converter, Generator, Line, Load, Source, Transformer
from gridrel.core.model.project import Project


class Patterns:
    """Each tool has its own, so that what was typed for one never shapes what another draws."""

    def __init__(self, tool: str) -> None:
        self._tool = tool
        self.lateral_has_transformer = True
        self.is_normally_open = False
        self.has_remote_control = False

    @functools.cached_property
    def elements(self) -> dict[str, Any]:
        """Made on first use: a record's first check takes long enough to delay the first screen."""
        ends: dict[str, Any] = {"id": "new", "from_bus": "new", "to_bus": "new"}
        plant: dict[str, Any] = {"kind": "battery", "unit_kwh": 2000} if self._tool == "battery" else {"kind": "solar"}
        return {
            "sources": Source(id="new", bus="new", kv=11),
            "buses": Bus(id="new", bar_length=80, bar_vertical=True),
            "lines": Line(**ends, type="overhead line", length_km=1),
            "transformers": Transformer(**ends, type="transformer"),
            "converters": Converter(**ends, to_kv=11, rating_kva=1000),
            "loads": Load(id="new", bus="new", customers=100, average_kw=250, sector="residential"),
            "capacitors": Capacitor(id="new", bus="new", kvar=300),
            "generators": Generator(id="new", bus="new", unit_kw=500, **plant),
        }

    def get(self, table: str, network: Project) -> Any:
        """The pattern, without a type that this project lacks."""
        element = self.elements[table]
        known = getattr(element, "type", None) in (None, *network.types)
        return element if known else dataclasses.replace(element, type=None)

    def set(self, table: str, field: str, value: Any) -> None:
        self.elements[table] = dataclasses.replace(self.elements[table], **{field: value})
