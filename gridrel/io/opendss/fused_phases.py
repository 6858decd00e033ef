"""Keeping apart the phases of one span that are protected one by one.

On a single line they would be one branch under one fuse. So each bus that they share becomes one for each, as in `c:2`.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from itertools import combinations
from typing import Any

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, some_of
from gridrel.io.opendss.phases import phases_at
from gridrel.io.opendss.syntax import bus_of

Raw = Mapping[str, Any]
# A bus, and one of its phases.
Node = tuple[str, int]
_BRANCHES = ("line", "transformer", "autotrans", "reactor", "capacitor")
_WIRED = (*_BRANCHES, "vsource", "isource", "load", "indmach012", "generator", "pvsystem", "storage")


def _nodes(raw: Raw) -> set[Node]:
    return {(bus_of(name), phase) for end, name in enumerate(raw["buses"]) for phase in phases_at(raw, end)}


class _Wiring:
    """An element joins all the phases that it touches, since it fails, or loses its supply, as a whole."""

    def __init__(self, elements: Raw) -> None:
        wired = ((kind, raw) for kind in _WIRED for raw in elements[kind] if raw["enabled"])
        self._nodes = {f"{kind}.{raw['name']}": _nodes(raw) for kind, raw in wired}
        self._touching: dict[Node, list[str]] = defaultdict(list)
        for name, nodes in self._nodes.items():
            for node in nodes:
                self._touching[node].append(name)

    def phases_side_by_side(self) -> Iterator[tuple[frozenset[str], list[str]]]:
        """Each pair of buses with the branches between them, if those are several and share no phase."""
        spans = defaultdict(list)
        for name, nodes in self._nodes.items():
            spans[frozenset(bus for bus, _ in nodes)].append(name)
        for buses, names in spans.items():
            apart = (self._nodes[one].isdisjoint(self._nodes[other]) for one, other in combinations(names, 2))
            if len(buses) == 2 and len(names) > 1 and all(apart):
                yield buses, names

    def fed_apart(self, branches: list[str], bus: str) -> list[set[Node]]:
        """What each feeds through this bus; nothing if they meet again, or a source lies that way."""
        parts = [{node for node in self._nodes[name] if node[0] == bus} for name in branches]
        taken = set[Node]().union(*parts)
        for part in parts:
            waiting = list(part)
            while waiting:
                for name in set(self._touching[waiting.pop()]).difference(branches):
                    new = self._nodes[name] - part
                    if name.startswith("vsource.") or new & taken:
                        return []
                    part |= new
                    taken |= new
                    waiting += new
        return parts


def _note_shared_buses(parts: list[set[Node]], own_phases: dict[Node, set[int]]) -> None:
    sharing = Counter(bus for part in parts for bus in {bus for bus, _ in part})
    for part in parts:
        for bus, phase in part:
            if sharing[bus] > 1:
                phases = {other for other in (1, 2, 3) if (bus, other) in part}
                # Fuses further down may part them further.
                own_phases[bus, phase] = own_phases.get((bus, phase), phases) & phases


def _rewired(raw: Raw, names: Mapping[Node, str]) -> Raw:
    nodes, terminals = _nodes(raw), []
    for terminal in raw["buses"]:
        bus = bus_of(terminal)
        # A neutral goes with the first phase.
        phases = sorted(phase for at, phase in nodes if at == bus) or [1, 2, 3]
        name = next((names[bus, phase] for phase in phases if (bus, phase) in names), bus)
        terminals.append(name + "".join(terminal.partition(".")[1:]))
    return {**raw, "buses": terminals}


def with_fused_phases_apart(circuit: Raw) -> tuple[Raw, list[Finding]]:
    """And a warning of those that cannot be kept apart."""
    elements = circuit["elements"]
    guards = {raw["element"]: raw for kind in ("fuse", "recloser") for raw in elements[kind] if raw["enabled"]}
    if not guards:
        return circuit, []
    wiring, own_phases, joined = _Wiring(elements), dict[Node, set[int]](), []
    for buses, branches in wiring.phases_side_by_side():
        if not (guarding := [guards[name] for name in branches if name in guards]):
            continue
        if parts := next(filter(None, (wiring.fed_apart(branches, bus) for bus in sorted(buses))), None):
            _note_shared_buses(parts, own_phases)
        else:
            joined += guarding
    if names := {node: f"{node[0]}:{''.join(map(str, sorted(phases)))}" for node, phases in own_phases.items()}:
        points = circuit["coordinates"]
        points = points | {name: points[bus] for (bus, _), name in names.items() if bus in points}
        rewired = {kind: [_rewired(raw, names) for raw in elements[kind]] for kind in _WIRED}
        circuit = {**circuit, "elements": elements | rewired, "coordinates": points}
    return circuit, [_joined_finding(joined)] if joined else []


def _joined_finding(guards: list[Raw]) -> Finding:
    message = tr(
        "Phases with their own protection meet again further on, so a fault on one counts as interrupting all: {ids}.",
        ids=some_of((raw["name"] for raw in guards), 5),
    )
    remedy = tr("The indices of single-phase loads there are too high. Draw each phase as a line of its own.")
    return Finding("warning", "assumed-data", message, remedy, place=guards[0]["place"])
