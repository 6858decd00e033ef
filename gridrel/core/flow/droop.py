"""The power flow of an island with no slack bus: its plants share the load by their droops, up to their limits."""

from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.flow.circuit import BASE_KVA
from gridrel.core.flow.mesh import Mesh
from gridrel.core.flow.newton import Newton, Point, Powers
from gridrel.core.model.dynamic_fields import FORMING_KINDS
from gridrel.core.model.elements import Generator
from gridrel.core.model.inheritance import column
from gridrel.core.model.project import Project
from gridrel.core.model.settings import Settings
from gridrel.core.stochastic.injections import rated_kva, rated_kw

# A droop of zero would be an infinite gain.
_LEAST_DROOP = 1e-6
_SLACK = 1e-9


class DroopPlants(NamedTuple):
    """In per unit, with every unit running. Solar and wind have no gain."""

    bus: Ints
    forms: np.ndarray
    stores: np.ndarray
    rating: Floats
    active_gain: Floats
    reactive_gain: Floats
    cost: Floats


def droop_plants(project: Project, generators: list[Generator], bus: Ints, mesh: Mesh) -> DroopPlants:
    local = mesh.local(bus)
    is_dc, forms = mesh.is_dc[local], np.array([item.kind in FORMING_KINDS for item in generators], bool)
    rating = (
        np.where(is_dc, [rated_kw(item) for item in generators], [rated_kva(item) for item in generators]) / BASE_KVA
    )
    active, reactive = (
        np.where(forms, rating / np.maximum(column(project, generators, name), _LEAST_DROOP), 0.0)
        for name in ("p_droop", "q_droop")
    )
    stores = np.array([item.kind == "battery" for item in generators], bool)
    return DroopPlants(
        local,
        forms,
        stores,
        rating,
        active,
        reactive * ~is_dc,
        np.nan_to_num(column(project, generators, "cost_per_kwh")),
    )


def forming_weight(generators: list[Generator], bus: Ints, bus_count: int) -> Floats:
    """The kW at each bus that can hold an island up."""
    return np.bincount(bus, [rated_kw(item) * (item.kind in FORMING_KINDS) for item in generators], bus_count).astype(
        float
    )


def load_shares(settings: Settings) -> tuple[float, float]:
    return (settings.impedance_share, settings.current_share) if settings.droop_uses_load_mix else (0.0, 0.0)


def solve_droop(
    newton: Newton, mesh: Mesh, plants: DroopPlants, load: Any, set_point: Any, running: Floats, available: Floats
) -> tuple[Point, Any]:
    """By case: `load` at each bus; each plant's set point, share of units running and most active power.

    Gives the solution and each plant's output. Plants beyond a limit are held there one at a time, worst first, and
    released if their droop would bring them back.
    """
    at_bus, is_dc, leads = np.eye(len(mesh.buses))[plants.bus], mesh.is_dc[plants.bus], mesh.leads[plants.bus]
    # The first axis is active, then reactive.
    wanted = np.stack([set_point.real, set_point.imag * (running > 0)])
    gain = np.stack([plants.active_gain * (available > 0), plants.reactive_gain * np.ones_like(running)]) * running
    low, high = (
        np.stack([-available * plants.stores, -np.inf * np.ones_like(running)]),
        np.stack([available, np.inf * np.ones_like(running)]),
    )
    side, output = np.zeros(wanted.shape), np.where(gain > 0, wanted, np.clip(wanted, low, high))
    cases, count = np.arange(len(load)), len(load)
    found = Point(
        np.full(load.shape, np.nan, complex),
        np.full(count, np.nan),
        np.zeros(count, bool),
        np.full(load.shape, np.nan, complex),
    )
    for _ in range(4 * len(plants.bus) + 12):
        free = (gain > 0) & (side == 0)
        holding = (free & leads).any(axis=2)
        cases = cases[(holding[0] & (holding[1] | mesh.is_dc[mesh.reference]))[cases]]
        if not len(cases):
            break
        slope, fixed = (gain * free)[:, cases], np.where(free, wanted, output)[:, cases]
        by_voltage = (slope[0] * is_dc + 1j * slope[1]) @ at_bus
        point = newton.solve(
            Powers((fixed[0] + 1j * fixed[1]) @ at_bus, by_voltage, (slope[0] * ~is_dc) @ at_bus, load[cases])
        )
        sag = 1 - abs(point.voltage[:, plants.bus])
        asked = wanted[:, cases] + gain[:, cases] * np.stack(
            [np.where(is_dc, sag, (1 - point.frequency[:, None]) * leads), sag]
        )
        active = np.clip(asked[0], low[0, cases], high[0, cases])
        room = np.sqrt(np.maximum((plants.rating * running[cases]) ** 2 - active**2, 0))
        high[1, cases], low[1, cases] = np.where(plants.forms, room, np.inf), np.where(plants.forms, -room, -np.inf)
        limited = np.clip(asked, low[:, cases], high[:, cases])
        moved = (abs(limited - output[:, cases]) * ~free[:, cases]).max(axis=(0, 2), initial=0) > _SLACK
        side[:, cases], settled = _held_sides(side[:, cases], (asked - limited) * (gain[:, cases] > 0))
        output[:, cases], done = limited, point.solved & settled & ~moved
        for whole, part in zip(found, point, strict=True):
            whole[cases[done]] = part[done]
        cases = cases[point.solved & ~done]
    return found, np.where(found.solved[:, None], output[0] + 1j * output[1], np.nan)


def _held_sides(side: Floats, excess: Floats) -> tuple[Floats, np.ndarray]:
    """The limit (1 upper, −1 lower) at which each plant is held next, and the cases in which nothing changed."""
    released = (side != 0) & (side * excess <= 0)
    beyond = np.where((side == 0) & ~released.any(axis=(0, 2), keepdims=True) & (abs(excess) > _SLACK), excess, 0.0)
    # Active limits first, since they set the room for reactive power.
    beyond[1] *= ~beyond[0].any(axis=1, keepdims=True)
    worst = np.arange(side.shape[2]) == abs(beyond).argmax(axis=2, keepdims=True)
    new = np.where(released, 0.0, side) + np.sign(beyond) * worst
    return new, (new == side).all(axis=(0, 2))
