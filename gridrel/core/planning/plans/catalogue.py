"""Every move that a plan may choose from."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from gridrel.core.arrays import Ints
from gridrel.core.editing.remote_control import MANUAL_SWITCH, REMOTE_SWITCH, may_be_remote
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, InputError
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.plan_data import USUAL_MOVES
from gridrel.core.network.network import Network
from gridrel.core.planning.placement.places import Places, free_places
from gridrel.core.planning.placement.tie_paths import ends_on_tie_paths
from gridrel.core.planning.plans.equipment import DEVICE_MOVES, checked_price, device_pattern
from gridrel.core.planning.plans.moves import Automation, Harden, Move, NewDevice
from gridrel.core.planning.plans.open_points import open_points
from gridrel.core.planning.plans.ties import new_ties

# Beyond these, a network is drawn span by span: lines are hardened in stretches, and plain poles take no device.
_MOST_SINGLE_LINES, _MOST_PLACES = 100, 400
_STRETCH_KM = 1.0

_WHY_NONE = {
    "device": (
        tr("No line has a free end that may take a device."),
        tr("Exclude fewer lines, or allow more than fuses, which may not stand where a tie feeds."),
    ),
    "automate": (
        tr("No device can be automated: each is a fuse, or as quick as a remote switch already."),
        tr("Check the switching times."),
    ),
    "tie": (
        tr("No new tie was tried: none is listed, and no two feeders pass close on the map."),
        tr("List routes in the table candidate_ties, or give the buses map_x and map_y, or raise tie_reach_km."),
    ),
    "open-point": (
        tr("No open point can move: no tie has a closed switch on its loop that could take its place."),
        tr("Add ties or switches."),
    ),
    "harden": (
        tr("No line can be hardened: that needs an overhead line with a length and a failure rate, and a measure."),
        tr("Check the lines, and the table hardenings."),
    ),
}


@dataclass(frozen=True)
class Catalogue:
    network: Network
    moves: Sequence[Move]
    # Whether some free ends were passed over.
    is_thinned: bool
    # Whether some open points at a new switch, or of a new tie, were.
    lacks_open_points: bool
    findings: tuple[Finding, ...]

    def with_parts(self, mix: Iterable[int]) -> list[int]:
        return [number for move in mix for number in (move, *self.moves[move].parts)]


def catalogue_of(network: Network, excluded: Collection[str] = ()) -> Catalogue:
    asked = network.project.settings.plan_moves
    names = asked or USUAL_MOVES
    places = free_places(network, excluded)
    kinds = [name for name in DEVICE_MOVES if name in names]
    # With one kind, every place that placement would try is a candidate.
    ends = places.end if len(places) <= _MOST_PLACES or len(kinds) == 1 else _at_forks_and_loads(places)
    families: dict[str, list[Move]] = {}
    if kinds:
        families["device"] = [move for name in kinds for move in _new_devices(network, name, ends.tolist())]
    if "automate" in names:
        families["automate"] = list(_automations(network))
    if "tie" in names:
        families["tie"] = list(new_ties(network, may_be_remote="remote-switch" in names or "automate" in names))
    lacks_open_points = False
    if "open-point" in names:
        others = [move for family in families.values() for move in family]
        families["open-point"], lacks_open_points = open_points(network, others)
    if "harden" in names:
        families["harden"] = list(_hardenings(network))
    moves = [move for family in families.values() for move in family]
    empty = [name for name, family in families.items() if not family]
    if not moves:
        raise InputError(Finding("error", "no-places", *_WHY_NONE[name]) for name in empty)
    # Nobody misses a kind that was not asked for by name, but for ties, which only lack data.
    findings = tuple(Finding("warning", "no-places", *_WHY_NONE[name]) for name in empty if asked or name == "tie")
    return Catalogue(network, moves, bool(kinds) and len(ends) < len(places), lacks_open_points, findings)


def _at_forks_and_loads(places: Places) -> Ints:
    """Along a plain run of spans a device's gain changes in step with the distance, so it is greatest at an end."""
    network = places.network
    graph, count = network.graph, len(network.graph.buses)
    is_plain = np.bincount(graph.end_bus, minlength=count) == 2
    is_plain[network.load_bus] = False
    is_plain[[graph.bus_index[plant.bus] for plant in network.project.generators.values()]] = False
    # Nor is a pole plain where the run stops at a device, a transformer or a line that may take none.
    is_free = np.zeros(len(graph.end_bus), bool)
    is_free[places.end] = True
    is_plain[graph.end_bus[~is_free]] = False
    return places.end[~is_plain[graph.end_bus[places.end]]]


def _new_devices(network: Network, name: str, ends: list[int]) -> Iterator[Move]:
    project, graph = network.project, network.graph
    pattern = device_pattern(project, name)
    price, upkeep = checked_price(project, pattern), value_of(project, pattern, "upkeep_cost")
    barred = ends_on_tie_paths(network) if name == "fuse" else set()
    for end in (end for end in ends if end not in barred):
        yield NewDevice(
            name=name,
            price=price,
            upkeep=upkeep,
            claims=(("end", end),),
            priced_by=(pattern.type or "",),
            pattern=pattern,
            branch=graph.branches[end // 2].id,
            at_bus=graph.buses[graph.end_bus[end]].id,
            end=end,
        )


def _automations(network: Network) -> Iterator[Move]:
    """An automated device moves as soon as a remote switch, and costs as much more to keep as one does."""
    project, given = network.project, network.project.settings.automation_cost
    remote = device_pattern(project, "remote-switch")
    hours = value_of(project, remote, "switching_h")
    price = checked_price(project, remote) if given is None else given
    upkeep = max(value_of(project, remote, "upkeep_cost") - (project.types[MANUAL_SWITCH].upkeep_cost or 0), 0.0)
    for number, device in enumerate(network.graph.devices):
        if (
            device.table == "devices"
            and may_be_remote(device.kind)
            and value_of(project, device, "switching_h") > hours
        ):
            yield Automation(
                name="automate",
                price=price,
                upkeep=upkeep,
                claims=(("control", number),),
                priced_by=(REMOTE_SWITCH,) if given is None else (),
                device=device,
                number=number,
                switching_h=hours,
            )


def _hardenings(network: Network) -> Iterator[Move]:
    project = network.project
    for stretch in _stretches(network):
        ids = tuple(network.graph.key_of(node).id for node in stretch)
        length_km = float(network.lengths_km[stretch].sum())
        for measure in project.hardenings.values():
            yield Harden(
                name="harden",
                price=measure.cost_per_km * length_km,
                upkeep=measure.upkeep_per_km * length_km,
                claims=(("line", stretch[0]),),
                measure=measure,
                lines=ids,
            )


def _stretches(network: Network) -> list[list[int]]:
    """The nodes of the lines that are hardened together. Those of a stretch lie in one switchable section."""
    components, count, order = network.components, network.graph.node_count, network.forest.order
    fails = (components.failure_rate + components.temporary_rate)[:count] > 0
    may = fails & (components.storm_exposure[:count] > 0) & (network.lengths_km > 0) & network.forest.supplied
    nodes = [node for node in order[may[order]].tolist() if _is_bare(network, node)]
    if len(nodes) <= _MOST_SINGLE_LINES:
        return [[node] for node in nodes]
    by_section: dict[int, list[list[int]]] = {}
    for node in nodes:
        stretches = by_section.setdefault(int(network.sections.of_node[node]), [[]])
        if network.lengths_km[stretches[-1]].sum() >= _STRETCH_KM:
            stretches.append([])
        stretches[-1].append(node)
    return [stretch for stretches in by_section.values() for stretch in stretches]


def _is_bare(network: Network, node: int) -> bool:
    return network.project.lines[network.graph.key_of(node).id].hardening is None
