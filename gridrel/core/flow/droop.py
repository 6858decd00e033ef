"""The power flow of an island with no slack bus: its plants share the load by their droops, up to their limits."""

from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import Bools, Floats, Ints
from gridrel.core.flow.circuit import BASE_KVA
from gridrel.core.flow.mesh import Mesh
from gridrel.core.flow.newton import LoadMix, Newton, Point, Powers
from gridrel.core.model.dynamic_fields import FORMING_KINDS
from gridrel.core.model.elements import Generator
from gridrel.core.model.inheritance import column
from gridrel.core.model.project import Project
from gridrel.core.model.settings import Settings
from gridrel.core.stochastic.injections import rated_kva, rated_kw

# A droop of zero would be an infinite gain.
_LEAST_DROOP = 1e-6
_SLACK = 1e-9
# The first axis of the arrays that are by kind of power, by case and by plant.
_ACTIVE, _REACTIVE = 0, 1


class DroopPlants(NamedTuple):
    """In per unit, with every unit running. Solar and wind have no gain."""

    bus: Ints
    forms: Bools
    stores: Bools
    rating: Floats
    active_gain: Floats
    reactive_gain: Floats
    cost: Floats


def droop_plants(project: Project, generators: list[Generator], bus: Ints, mesh: Mesh) -> DroopPlants:
    local = mesh.local(bus)
    is_dc = mesh.is_dc[local]
    forms = np.array([item.kind in FORMING_KINDS for item in generators], bool)
    rating = np.where(is_dc, list(map(rated_kw, generators)), list(map(rated_kva, generators))) / BASE_KVA

    def gain(field: str) -> Floats:
        droop = np.maximum(column(project, generators, field), _LEAST_DROOP)
        return np.where(forms, rating / droop, 0.0)

    return DroopPlants(
        bus=local,
        forms=forms,
        stores=np.array([item.kind == "battery" for item in generators], bool),
        rating=rating,
        active_gain=gain("p_droop"),
        reactive_gain=np.where(is_dc, 0.0, gain("q_droop")),
        cost=np.nan_to_num(column(project, generators, "cost_per_kwh")),
    )


def forming_weight(generators: list[Generator], bus: Ints, bus_count: int) -> Floats:
    """The kW at each bus that can hold an island up."""
    forming_kw = [rated_kw(item) if item.kind in FORMING_KINDS else 0.0 for item in generators]
    return np.bincount(bus, forming_kw, bus_count).astype(float)


def load_shares(settings: Settings) -> LoadMix:
    if settings.droop_uses_load_mix:
        return LoadMix(settings.impedance_share, settings.current_share)
    return LoadMix()


def solve_droop(
    newton: Newton, mesh: Mesh, plants: DroopPlants, load: Any, set_point: Any, running: Floats, available: Floats
) -> tuple[Point, Any]:
    """By case: `load` at each bus; each plant's set point, share of units running and most active power.

    Gives the solution and each plant's output. Plants beyond a limit are held there one at a time, worst first, and
    released if their droop would bring them back.
    """
    wanted = np.stack([set_point.real, set_point.imag * (running > 0)])
    gain = np.stack([plants.active_gain * (available > 0), plants.reactive_gain * np.ones_like(running)]) * running
    unlimited = np.full(running.shape, np.inf)
    low = np.stack([-available * plants.stores, -unlimited])
    high = np.stack([available, unlimited])
    side = np.zeros(wanted.shape)
    output = np.where(gain > 0, wanted, np.clip(wanted, low, high))
    found = _unsolved(load)
    cases = np.arange(len(load))
    for _ in range(4 * len(plants.bus) + 12):
        on_droop = (gain > 0) & (side == 0)
        cases = cases[_is_held_up(mesh, plants, on_droop)[cases]]
        if not len(cases):
            break
        fixed = np.where(on_droop, wanted, output)[:, cases]
        point = newton.solve(_bus_powers(mesh, plants, fixed, (gain * on_droop)[:, cases], load[cases]))
        asked = wanted[:, cases] + gain[:, cases] * _droop_errors(mesh, plants, point)

        # Active power comes first, and leaves the rest of the rating to reactive power.
        active = np.clip(asked[_ACTIVE], low[_ACTIVE, cases], high[_ACTIVE, cases])
        room = np.sqrt(np.maximum((plants.rating * running[cases]) ** 2 - active**2, 0))
        high[_REACTIVE, cases] = np.where(plants.forms, room, np.inf)
        low[_REACTIVE, cases] = -high[_REACTIVE, cases]
        limited = np.clip(asked, low[:, cases], high[:, cases])

        shift_of_held = abs(limited - output[:, cases]) * ~on_droop[:, cases]
        moved = shift_of_held.max(axis=(0, 2), initial=0) > _SLACK
        side[:, cases], settled = _held_sides(side[:, cases], (asked - limited) * (gain[:, cases] > 0))
        output[:, cases] = limited
        done = point.solved & settled & ~moved
        for whole, part in zip(found, point, strict=True):
            whole[cases[done]] = part[done]
        cases = cases[point.solved & ~done]
    return found, np.where(found.solved[:, None], output[_ACTIVE] + 1j * output[_REACTIVE], np.nan)


def _unsolved(load: Any) -> Point:
    return Point(
        voltage=np.full(load.shape, np.nan, complex),
        frequency=np.full(len(load), np.nan),
        solved=np.zeros(len(load), bool),
        need=np.full(load.shape, np.nan, complex),
    )


def _is_held_up(mesh: Mesh, plants: DroopPlants, on_droop: Bools) -> Bools:
    """By case: whether the leading zone has a plant on droop for active power and, if it is AC, one for reactive."""
    holding: Any = (on_droop & mesh.leads[plants.bus]).any(axis=2)
    return holding[_ACTIVE] & (holding[_REACTIVE] | mesh.is_dc[mesh.reference])


def _bus_powers(mesh: Mesh, plants: DroopPlants, fixed: Floats, slope: Floats, load: Any) -> Powers:
    """Active power follows the frequency on AC and the voltage on DC. Reactive power follows the voltage."""
    at_bus = np.eye(len(mesh.buses))[plants.bus]
    is_dc = mesh.is_dc[plants.bus]
    return Powers(
        fixed=(fixed[_ACTIVE] + 1j * fixed[_REACTIVE]) @ at_bus,
        by_voltage=(slope[_ACTIVE] * is_dc + 1j * slope[_REACTIVE]) @ at_bus,
        by_frequency=(slope[_ACTIVE] * ~is_dc) @ at_bus,
        load=load,
    )


def _droop_errors(mesh: Mesh, plants: DroopPlants, point: Point) -> Floats:
    """How far below nominal is what each droop follows. Beyond a converter the frequency stays nominal."""
    sag = 1 - abs(point.voltage[:, plants.bus])
    slowing = (1 - point.frequency[:, None]) * mesh.leads[plants.bus]
    return np.stack([np.where(mesh.is_dc[plants.bus], sag, slowing), sag])


def _held_sides(side: Floats, excess: Floats) -> tuple[Floats, Bools]:
    """The limit (1 upper, −1 lower) at which each plant is held next, and the cases in which nothing changed."""
    released = (side != 0) & (side * excess <= 0)
    # A case that releases a plant is solved again before it holds another.
    may_hold = (side == 0) & ~released.any(axis=(0, 2), keepdims=True)
    beyond = np.where(may_hold & (abs(excess) > _SLACK), excess, 0.0)
    # Active limits first, since they set the room for reactive power.
    beyond[_REACTIVE, beyond[_ACTIVE].any(axis=1)] = 0.0
    worst = np.arange(side.shape[2]) == abs(beyond).argmax(axis=2, keepdims=True)
    new = np.where(released, 0.0, side) + np.sign(beyond) * worst
    return new, (new == side).all(axis=(0, 2))
