"""Droop set points from a linear optimal power flow: least cost, within voltage, loading and unit limits.

The flow is lossless and linear in the voltages. Every limit may be broken at a price, so a case that cannot be met
still gets the set points that come nearest, and says what was broken.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from gridrel.core.arrays import Floats
from gridrel.core.flow.droop import DroopPlants
from gridrel.core.flow.mesh import Mesh
from gridrel.core.model.settings import Settings

# Dearest last: a voltage out of band loses one load, but a dispatch that plans on shedding would lose them all.
_FLATNESS = 1e-3
_CHARGING = 1e-2
_CURTAILING = 2e-2
_OVERLOAD = 10.0
_VOLTAGE = 100.0
_SPILLING = 1e3
_SHEDDING = 1e4
_NOTICEABLE = 1e-7
# Voltages are planned this far inside their limits, for the error of the linear flow and of the cluster.
_MARGIN = 0.005


class Dispatch(NamedTuple):
    # For each plant, in per unit.
    set_point: Any
    # What could not be kept, as a reason for losing load; empty if it is feasible.
    trouble: str


class Dispatcher:
    def __init__(self, mesh: Mesh, plants: DroopPlants, settings: Settings) -> None:
        self._mesh, self._plants, self._settings = mesh, plants, settings
        buses, units = len(mesh.buses), len(plants.bus)
        links = len(mesh.branches) + len(mesh.converters)
        sizes = {
            # Each voltage is 1 + above − below.
            "above": buses,
            "below": buses,
            "angle": buses,
            # What flows through the branches, then the converters.
            "p": links,
            "q": links,
            "active": units,
            "charge": units,
            "reactive": units,
            "shed": buses,
            "shed_q": buses,
            # The worst violation of each kind.
            "overvoltage": 1,
            "undervoltage": 1,
            "overload": 1,
        }
        starts = dict(zip(sizes, np.cumsum([0, *sizes.values()]).tolist(), strict=False))
        self._parts = {name: slice(starts[name], starts[name] + size) for name, size in sizes.items()}
        self._size = sum(sizes.values())
        # The matrix that picks each kind of variable from them all.
        self._pick = {
            name: sparse.eye_array(size, self._size, k=starts[name], format="csr") for name, size in sizes.items()
        }
        self._ends = np.concatenate([mesh.ends, mesh.converter_ends])
        self._equal, self._fixed = self._equalities()
        self._upper, self._room = self._inequalities()

    def _equalities(self) -> tuple[Any, Floats]:
        """The rows of the buses' balances and of the branches' drops, and the right-hand side of the latter."""
        mesh, pick, diagonal = self._mesh, self._pick, sparse.diags_array
        lines = len(mesh.branches)
        every_bus = sparse.eye_array(len(mesh.buses), format="csr")
        leaves, enters = (every_bus[end] for end in self._ends.T)
        at_bus = every_bus[self._plants.bus].T
        # A converter gives reactive power without drawing any.
        carries_q = diagonal((np.arange(len(self._ends)) < lines).astype(float))
        active_balance = (enters - leaves).T @ pick["p"] + at_bus @ (pick["active"] - pick["charge"]) + pick["shed"]
        reactive_balance = (enters - carries_q @ leaves).T @ pick["q"] + at_bus @ pick["reactive"] + pick["shed_q"]

        p, q = pick["p"][:lines], pick["q"][:lines]
        r, x = diagonal(mesh.impedance.real), diagonal(mesh.impedance.imag)
        rise = pick["above"] - pick["below"]
        is_ac = ~mesh.is_dc[mesh.ends[:, 0]]
        voltage_drop = (leaves[:lines] - diagonal(1 / mesh.tap) @ enters[:lines]) @ rise - r @ p - x @ q
        angle_drop = ((leaves - enters)[:lines] @ pick["angle"] - x @ p + r @ q)[is_ac]
        rows = sparse.vstack([active_balance, reactive_balance, voltage_drop, angle_drop])
        return rows, np.concatenate([1 / mesh.tap - 1, np.zeros(is_ac.sum())])

    def _inequalities(self) -> tuple[Any, Floats]:
        """The rows of the voltage limits and of the ratings, and the most that each may be."""
        mesh, plants, pick, settings = self._mesh, self._plants, self._pick, self._settings
        buses = len(mesh.buses)

        def repeated(name: str, count: int) -> Any:
            return pick[name][np.zeros(count, int)]

        rise = pick["above"] - pick["below"]
        rows = [rise - repeated("overvoltage", buses), -rise - repeated("undervoltage", buses)]
        room = [
            np.full(buses, settings.max_voltage_pu - 1 - _MARGIN),
            np.full(buses, 1 - settings.min_voltage_pu - _MARGIN),
        ]
        rating = np.concatenate([mesh.rating, mesh.converter_rating])
        rated = np.isfinite(rating)
        # A rating is a circle, taken as an octagon.
        for turn in np.arange(8) * math.pi / 4:
            along, across = round(math.cos(turn), 12), round(math.sin(turn), 12)
            rows.append((along * pick["p"] + across * pick["q"])[rated] - repeated("overload", rated.sum()))
            room.append(rating[rated])
            rows.append((along * pick["active"] + across * pick["reactive"])[plants.forms])
            room.append(plants.rating[plants.forms])
        return sparse.vstack(rows), np.concatenate(room)

    def _costs(self) -> Floats:
        plants, part = self._plants, self._parts
        cost = np.zeros(self._size)
        spilling = _CURTAILING if self._settings.curtail_renewables else _SPILLING
        cost[part["active"]] = np.where(plants.forms, plants.cost / (plants.cost.max() or 1.0), -spilling)
        cost[part["above"]] = cost[part["below"]] = _FLATNESS / len(self._mesh.buses)
        cost[part["charge"]] = _CHARGING
        cost[part["shed"]] = cost[part["shed_q"]] = _SHEDDING
        cost[part["overvoltage"]] = 2 * _VOLTAGE
        cost[part["undervoltage"]] = _VOLTAGE
        cost[part["overload"]] = _OVERLOAD
        return cost

    def _bounds(self, load: Any, reactive: Floats, available: Floats) -> Floats:
        """The least and the most of each variable."""
        mesh, plants, part = self._mesh, self._plants, self._parts
        least, most = np.zeros(self._size), np.full(self._size, np.inf)
        most[part["above"]] = most[part["below"]] = np.where(np.isnan(mesh.held), np.inf, 0.0)
        least[part["angle"]] = least[part["p"]] = -np.inf
        feeds_dc = mesh.is_dc[self._ends[:, 1]]
        least[part["q"]] = np.where(feeds_dc, 0.0, -np.inf)
        most[part["q"]] = np.where(feeds_dc, 0.0, np.inf)
        most[part["active"]] = available
        most[part["charge"]] = available * plants.stores
        regulates = plants.reactive_gain > 0
        least[part["reactive"]] = np.where(regulates, -np.inf, reactive)
        most[part["reactive"]] = np.where(regulates, np.inf, reactive)
        most[part["shed"]] = load.real
        most[part["shed_q"]] = np.maximum(load.imag, 0)
        return np.column_stack([least, most])

    def dispatch(self, load: Any, reactive: Floats, available: Floats) -> Dispatch:
        """For the load at each bus, the fixed reactive power of solar and wind, and what each plant can give."""
        mesh, plants, part = self._mesh, self._plants, self._parts
        balance = np.concatenate([load.real + mesh.shunt.real, load.imag - mesh.shunt.imag, self._fixed])
        bounds = self._bounds(load + mesh.shunt.real - 1j * mesh.reactors, reactive, available)
        x = linprog(self._costs(), self._upper, self._room, self._equal, balance, bounds).x
        if x is None:
            return Dispatch(np.where(plants.forms, 0.0, available + 1j * reactive), "no_power_flow")
        active = x[part["active"]] - x[part["charge"]]
        rise = (x[part["above"]] - x[part["below"]])[plants.bus]
        # Each droop line is shifted to pass through the plant's optimal voltage and output.
        set_point = (
            active
            + plants.active_gain * rise * mesh.is_dc[plants.bus]
            + 1j * (x[part["reactive"]] + plants.reactive_gain * rise)
        )
        broken = {
            "shortfall": x[part["shed"]].sum() + x[part["shed_q"]].sum(),
            "surplus": 0.0 if self._settings.curtail_renewables else (available - active)[~plants.forms].sum(),
            "voltage": max(x[part["overvoltage"]].item(), x[part["undervoltage"]].item()) - _MARGIN,
            "overload": x[part["overload"]].item(),
        }
        return Dispatch(set_point, next((name for name, amount in broken.items() if amount > _NOTICEABLE), ""))
