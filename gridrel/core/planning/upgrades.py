"""Telling what an alternative did to built equipment: made it better, moved it, or merely split a line."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from gridrel.core.editing.remote_control import is_remote, is_retrofitted
from gridrel.core.model.element import Key
from gridrel.core.model.elements import Capacitor, Device, Generator, Line
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.project import Project

_RATINGS = ("rating_kva", "ampacity_a")
_BETTER_HIGHER = (*_RATINGS, "unit_kva", "fault_mva", "transfer_limit_kw", "recloses", "may_island")
_BETTER_LOWER = (
    "switching_h",
    "fail_to_operate",
    "failure_rate",
    "failure_rate_per_km",
    "temporary_rate",
    "temporary_rate_per_km",
    "active_failure_rate",
    "storm_exposure",
    "repair_h",
    "isolation_h",
    "locating_h",
    "r_ohm_per_km",
)
# Left empty, these set no limit.
_LIMITS = ("transfer_limit_kw", "unit_kwh")


def improved_fields(base: Project, built: Any, network: Project, element: Any) -> list[str]:
    """The fields, sizes aside, in which the element is better than the built one or stands elsewhere."""
    found = []
    for field in (*_BETTER_HIGHER, *_BETTER_LOWER):
        if hasattr(element, field):
            before, after = value_of(base, built, field), value_of(network, element, field)
            if None not in (before, after) and (after > before if field in _BETTER_HIGHER else after < before):
                found.append(field)
    found += [field for field in _LIMITS if getattr(built, field, None) is not None and getattr(element, field) is None]
    if getattr(built, "kind", None) != getattr(element, "kind", None):
        found.append("kind")
    if isinstance(element, Capacitor) and abs(element.kvar) > abs(built.kvar):
        found.append("kvar")
    return [*found, *_moved_ends(base, built, element)]


def _moved_ends(base: Project, built: Any, element: Any) -> Iterator[str]:
    """Ending at a new bus is no move: that is how something is put in series."""
    fields = [field for field in ("bus", "at_bus", "from_bus", "to_bus") if hasattr(element, field)]
    were = {getattr(built, field) for field in fields}
    return (field for field in fields if (bus := getattr(element, field)) in base.buses and bus not in were)


def grown_fields(built: Any, element: Any) -> list[str]:
    """The sizes that are greater than the built one's."""
    fields = ["length_km", "units", "unit_kw"]
    if isinstance(element, Generator) and element.kind == "battery" and built.unit_kwh is not None:
        fields.append("unit_kwh")
    return [field for field in fields if _grew(built, element, field)]


def _grew(built: Any, element: Any, field: str) -> bool:
    return (getattr(element, field, None) or 0) > (getattr(built, field, None) or 0)


def gains_remote_control(base: Project, built: Any, network: Project, element: Any) -> bool:
    """Equipment that replaces a remote device takes over its controls, and so gains nothing."""
    return isinstance(element, Device) and is_remote(network, element) and not (built and is_remote(base, built))


def beyond_its_type(base: Project, built: Any, network: Project, element: Any) -> list[str]:
    """The fields in which an element that has its type's price is more than that price buys."""
    usual = network.types.get(element.type)
    own_prices = (element.purchase_cost, getattr(element, "purchase_cost_per_km", None))
    if usual is None or own_prices != (None, None):
        return []
    found = [field for field in _RATINGS if getattr(usual, field) and _grew(usual, element, field)]
    if gains_remote_control(base, built, network, element) and is_retrofitted(network, element):
        found.append("switching_h")
    return found


def split_pieces(base: Project, network: Project) -> set[Key]:
    """The lines that together are one built line, run through more buses."""
    added_at = defaultdict(list)
    for id in network.lines.keys() - base.lines.keys():
        line = network.lines[id]
        added_at[line.from_bus].append(line)
        added_at[line.to_bus].append(line)
    pieces: set[Key] = set()
    for built in base.lines.values() if added_at else ():
        kept = network.lines.get(built.id)
        if kept is None or kept.type != built.type or _ends(kept) == _ends(built):
            continue
        for route in _routes(added_at, built, kept):
            if math.isclose(sum(line.length_km or 0 for line in route), built.length_km or 0, rel_tol=1e-4):
                pieces.update(line.key for line in route)
                break
    return pieces


def _ends(line: Line) -> set[str]:
    return {line.from_bus, line.to_bus}


def _routes(added_at: dict[str, list[Line]], built: Line, kept: Line) -> Iterator[list[Line]]:
    """The ways between a built line's ends along what is left of it and new lines of its type."""
    waiting: list[tuple[str, list[Line]]] = [(built.from_bus, [])]
    reached = {built.from_bus}
    while waiting:
        bus, route = waiting.pop()
        for line in [*added_at.get(bus, ()), *[kept] * (bus in _ends(kept))]:
            far = line.to_bus if line.from_bus == bus else line.from_bus
            if line.type != built.type or far in reached:
                continue
            if far != built.to_bus:
                reached.add(far)
                waiting.append((far, [*route, line]))
            elif kept in (*route, line):
                yield [*route, line]
