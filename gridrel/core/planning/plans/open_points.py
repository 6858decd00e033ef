"""Moving a tie's open point to another switch on its loop. The tie, the switch or both may be new."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE
from gridrel.core.model.elements import Device
from gridrel.core.network.network import Network
from gridrel.core.planning.placement.tie_paths import ends_on_loop
from gridrel.core.planning.plans.moves import Move, NewDevice, NewTie, OpenPoint

# A fuse would blow, and a sectionalizer lose its count, if fed from the other side.
_SWITCHING_KINDS = ("switch", "recloser", "breaker")
# Each pair with something new needs a walk of the network. So they are at most this many over its number of nodes.
_PAIRED_NODES, _MOST_PAIRS = 120_000, 1_500


class _Side(NamedTuple):
    """The device that closes, or the one that opens."""

    device: Device
    # Among the graph's devices if it is there today, or else among the moves.
    number: int
    purchase: NewDevice | NewTie | None = None


def open_points(network: Network, others: Sequence[Move]) -> tuple[list[Move], bool]:
    """`others` are the catalogue's moves so far. Also gives whether any with a new tie or switch are left out."""
    old_ties, new_ties = list(_old_ties(network)), list(_new_ties(network, others))
    old_switches, new_switches = _old_switches(network), _new_switches(network, others)
    pairs = _pairs(old_ties, old_switches)
    room = min(_PAIRED_NODES // network.graph.node_count, _MOST_PAIRS)
    for ties, switches in ((old_ties, new_switches), (new_ties, old_switches), (new_ties, new_switches)):
        if len(more := _pairs(ties, switches)) > room:
            return [_move(*pair) for pair in (*pairs, *_spread(more, room))], True
        pairs += more
        room -= len(more)
    return [_move(*pair) for pair in pairs], False


def _pairs(ties: list[tuple[_Side, list[int]]], switches: dict[int, list[_Side]]) -> list[tuple[_Side, _Side]]:
    return [(tie, switch) for tie, loop in ties for end in loop for switch in switches.get(end, ())]


def _spread(pairs: list[tuple[_Side, _Side]], count: int) -> list[tuple[_Side, _Side]]:
    """Evenly along the loops, each with the cheapest equipment that will do."""
    cheapest: dict[object, tuple[_Side, _Side]] = {}
    for pair in pairs:
        place = tuple(side.purchase.claims if side.purchase else side.number for side in pair)
        cheapest[place] = min(cheapest.get(place, pair), pair, key=_price)
    listed = list(cheapest.values())
    return [listed[place] for place in np.unique(np.linspace(0, len(listed) - 1, count).round().astype(int))]


def _price(pair: tuple[_Side, _Side]) -> float:
    return sum((side.purchase.price for side in pair if side.purchase), 0.0)


def _old_ties(network: Network) -> Iterator[tuple[_Side, list[int]]]:
    """Each with the ends on its loop."""
    graph = network.graph
    for number in np.flatnonzero(graph.end_open[graph.device_end]).tolist():
        if graph.devices[number].kind in _SWITCHING_KINDS:
            sides = network.sections.devices.nodes[number].tolist()
            yield _Side(graph.devices[number], number), ends_on_loop(network.forest, *sides)


def _new_ties(network: Network, moves: Sequence[Move]) -> Iterator[tuple[_Side, list[int]]]:
    for number, move in enumerate(moves):
        if isinstance(move, NewTie):
            yield _Side(move.switch, number, move), ends_on_loop(network.forest, *move.buses)


def _may_open(kind: str, is_outlet: bool) -> bool:
    return kind == "switch" or (kind in _SWITCHING_KINDS and not is_outlet)


def _old_switches(network: Network) -> dict[int, list[_Side]]:
    """By end."""
    graph, outlets = network.graph, {head.branch for head in network.feeders.heads}
    return {
        int(graph.device_end[number]): [_Side(device, number)]
        for number, device in enumerate(graph.devices)
        if device.table == "devices" and _may_open(device.kind, device.branch in outlets)
    }


def _new_switches(network: Network, moves: Sequence[Move]) -> dict[int, list[_Side]]:
    outlets, by_end = {head.branch for head in network.feeders.heads}, dict[int, list[_Side]]()
    for number, move in enumerate(moves):
        if isinstance(move, NewDevice) and _may_open(move.pattern.kind, move.branch in outlets):
            by_end.setdefault(move.end, []).append(_Side(move.pattern, number, move))
    return by_end


def _move(closing: _Side, opening: _Side) -> Move:
    """The switching costs nothing, being a crew's routine."""
    sides = closing, opening
    claims = (side.purchase.claims if side.purchase else [("state", side.number)] for side in sides)
    return OpenPoint(
        name="open-point",
        price=_price(sides),
        upkeep=sum((side.purchase.upkeep for side in sides if side.purchase), 0.0),
        claims=tuple(claim for own in claims for claim in own),
        closes=closing.device,
        opens=opening.device,
        numbers=(NONE if closing.purchase else closing.number, NONE if opening.purchase else opening.number),
        new_tie=closing.purchase if isinstance(closing.purchase, NewTie) else None,
        new_switch=opening.purchase if isinstance(opening.purchase, NewDevice) else None,
        parts=tuple(side.number for side in sides if side.purchase),
    )
