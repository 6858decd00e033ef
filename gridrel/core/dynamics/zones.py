"""The zones that converters part a feeder into, and the records of those converters and of plants on DC."""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints, Records
from gridrel.core.dynamics.units import AC_CONVERTER, DC_CONVERTER, DC_FOLLOWING, DC_FORMING, FOLLOWING, PLANT
from gridrel.core.flow.circuit import BASE_KVA
from gridrel.core.model.elements import Generator
from gridrel.core.stochastic.injections import rated_kw

# Typical values. A machine has no current limit of its own, so its rectifier gets a battery's.
_RECTIFIER_LIMIT_PU = 1.2
_CONVERTER = {"coupling_x_pu": 0.15, "response_s": 0.05, "p_droop": 0.02, "dc_link_s": 0.05, "running": 1}


class Zones(NamedTuple):
    """By rung of a ladder."""

    is_dc: Bools
    inside: Bools
    # In the zone that sets the island's frequency, or its DC voltage.
    leads: Bools
    # Fed through a converter that must turn round in the island, since the leading zone lies beyond it.
    turns: Bools


def zones_of(ladder: Records, is_dc: Bools, inside: Bools, forming_kw: Floats) -> Zones:
    """As in the power flow, the zone with most capacity that can hold an island leads it."""
    parent, converts = ladder["parent"], ladder["converts"] != 0
    head = np.zeros(len(ladder), np.int64)
    if converts.any():
        for rung in range(1, len(ladder)):
            head[rung] = rung if converts[rung] else head[parent[rung]]
    weight = np.bincount(head, forming_kw * inside)
    leading = max(np.unique(head[inside]).tolist(), key=lambda zone: weight[zone])
    turns, zone = np.zeros(len(ladder), bool), leading
    while parent[zone] != NONE and inside[parent[zone]]:
        turns[zone] = True
        zone = head[parent[zone]]
    return Zones(is_dc, inside, head == leading, turns)


def put_on_direct_current(plants: Records, generators: list[Generator], is_dc: Bools) -> None:
    for index in np.flatnonzero(is_dc):
        plant, generator = plants[index], generators[index]
        plant["model"] = DC_FOLLOWING if plant["model"] == FOLLOWING else DC_FORMING
        plant["unit_rating"] = rated_kw(generator) / generator.units / BASE_KVA
        plant["stores"] = generator.kind == "battery"
        plant["current_limit_pu"] = plant["current_limit_pu"] or _RECTIFIER_LIMIT_PU


def converter_records(ladder: Records, zones: Zones, place: Ints, rating: Floats, failed: Bools) -> Records:
    """One for each converter in the order of the rungs, then a second for each that turns round.

    `place`, `rating` and `failed` are by rung: its bus in the matrix, and the converter that feeds it.
    """
    fed, turned = np.flatnonzero(ladder["converts"]), np.flatnonzero(zones.turns)
    own = np.concatenate([fed, ladder["parent"][turned]])
    supply = np.concatenate([ladder["parent"][fed], turned])
    converters = np.zeros(len(own), PLANT)
    for name, value in _CONVERTER.items():
        converters[name] = value
    converters["model"] = np.where(zones.is_dc[own], DC_CONVERTER, AC_CONVERTER)
    converters["bus"], converters["supply_bus"] = place[own], place[supply]
    converters["unit_rating"] = rating[np.concatenate([fed, turned])]
    converters["held"] = True
    tied, turned_round = converters[: len(fed)], converters[len(fed) :]
    tied["in_island"] = zones.inside[fed] & zones.inside[ladder["parent"][fed]] & ~zones.turns[fed]
    tied["fails"] = failed[fed]
    turned_round["in_island"] = turned_round["takes_over"] = True
    turned_round["running"] = 0
    return converters
