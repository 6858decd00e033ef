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
_FLATNESS, _CHARGING, _CURTAILING, _OVERLOAD, _VOLTAGE, _SPILLING, _SHEDDING = 1e-3, 1e-2, 2e-2, 10.0, 100.0, 1e3, 1e4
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
        buses, units, lines, links = (
            len(mesh.buses),
            len(plants.bus),
            len(mesh.branches),
            len(mesh.branches) + len(mesh.converters),
        )
        sizes = {
            "above": buses,
            "below": buses,
            "angle": buses,
            "p": links,
            "q": links,
            "active": units,
            "charge": units,
        }
        sizes |= {"reactive": units, "shed": buses, "shed_q": buses, "voltage": 2, "overload": 1}
        starts = dict(zip(sizes, np.cumsum([0, *sizes.values()]).tolist(), strict=False))
        self._parts = {name: slice(starts[name], starts[name] + size) for name, size in sizes.items()}
        self._size = sum(sizes.values())
        own = {name: sparse.eye_array(size, self._size, k=starts[name], format="csr") for name, size in sizes.items()}
        ends, every = np.concatenate([mesh.ends, mesh.converter_ends]), sparse.eye_array(buses, format="csr")
        leaves, enters, at_bus = every[ends[:, 0]], every[ends[:, 1]], every[plants.bus].T
        diagonal, rise = sparse.diags_array, own["above"] - own["below"]
        carries_q = diagonal((np.arange(links) < lines).astype(float))
        p, q, r, x = own["p"][:lines], own["q"][:lines], diagonal(mesh.impedance.real), diagonal(mesh.impedance.imag)
        is_ac = ~mesh.is_dc[mesh.ends[:, 0]]
        self._equal = sparse.vstack(
            [
                (enters - leaves).T @ own["p"] + at_bus @ (own["active"] - own["charge"]) + own["shed"],
                (enters - carries_q @ leaves).T @ own["q"] + at_bus @ own["reactive"] + own["shed_q"],
                (leaves[:lines] - diagonal(1 / mesh.tap) @ enters[:lines]) @ rise - r @ p - x @ q,
                ((leaves - enters)[:lines] @ own["angle"] - x @ p + r @ q)[is_ac],
            ]
        )
        self._fixed = np.concatenate([1 / mesh.tap - 1, np.zeros(is_ac.sum())])
        rating = np.concatenate([mesh.rating, mesh.converter_rating])
        rated, each_bus = np.isfinite(rating), np.zeros(buses, int)
        rows = [rise - own["voltage"][each_bus], -rise - own["voltage"][each_bus + 1]]
        room = [
            np.full(buses, settings.max_voltage_pu - 1 - _MARGIN),
            np.full(buses, 1 - settings.min_voltage_pu - _MARGIN),
        ]
        # A rating is a circle, taken as an octagon.
        for turn in np.arange(8) * math.pi / 4:
            along, across = round(math.cos(turn), 12), round(math.sin(turn), 12)
            rows += [(along * own["p"] + across * own["q"])[rated] - own["overload"][np.zeros(rated.sum(), int)]]
            rows += [(along * own["active"] + across * own["reactive"])[plants.forms]]
            room += [rating[rated], plants.rating[plants.forms]]
        self._upper, self._room, self._reactive_links = (
            sparse.vstack(rows),
            np.concatenate(room),
            ~mesh.is_dc[ends[:, 1]],
        )

    def _limits(self, load: Any, reactive: Floats, available: Floats) -> tuple[Floats, Floats]:
        """The cost and the bounds of each variable."""
        mesh, plants, part = self._mesh, self._plants, self._parts
        cost, bounds = np.zeros(self._size), np.tile([0.0, np.inf], (self._size, 1))
        spilling = _CURTAILING if self._settings.curtail_renewables else _SPILLING
        cost[part["active"]] = np.where(plants.forms, plants.cost / (plants.cost.max() or 1.0), -spilling)
        cost[part["above"]] = cost[part["below"]] = _FLATNESS / len(mesh.buses)
        cost[part["charge"]], cost[part["shed"]], cost[part["shed_q"]] = _CHARGING, _SHEDDING, _SHEDDING
        cost[part["voltage"]], cost[part["overload"]] = (2 * _VOLTAGE, _VOLTAGE), _OVERLOAD
        bounds[part["above"], 1] = bounds[part["below"], 1] = np.where(np.isnan(mesh.held), np.inf, 0.0)
        bounds[part["angle"], 0] = bounds[part["p"], 0] = -np.inf
        bounds[part["q"]] = np.where(self._reactive_links[:, None], [-np.inf, np.inf], 0.0)
        bounds[part["active"], 1], bounds[part["charge"], 1] = available, available * plants.stores
        bounds[part["reactive"]] = np.where((plants.reactive_gain > 0)[:, None], [-np.inf, np.inf], reactive[:, None])
        bounds[part["shed"], 1], bounds[part["shed_q"], 1] = load.real, np.maximum(load.imag, 0)
        return cost, bounds

    def dispatch(self, load: Any, reactive: Floats, available: Floats) -> Dispatch:
        """For the load at each bus, the fixed reactive power of solar and wind, and what each plant can give."""
        mesh, plants, part = self._mesh, self._plants, self._parts
        balance = np.concatenate([load.real + mesh.shunt.real, load.imag - mesh.shunt.imag, self._fixed])
        cost, bounds = self._limits(load + mesh.shunt.real - 1j * mesh.reactors, reactive, available)
        x = linprog(cost, self._upper, self._room, self._equal, balance, bounds).x
        if x is None:
            return Dispatch(np.where(plants.forms, 0.0, available + 1j * reactive), "no_power_flow")
        active, rise = x[part["active"]] - x[part["charge"]], (x[part["above"]] - x[part["below"]])[plants.bus]
        # Each droop line is shifted to pass through the plant's optimal voltage and output.
        set_point = (
            active
            + plants.active_gain * rise * mesh.is_dc[plants.bus]
            + 1j * (x[part["reactive"]] + plants.reactive_gain * rise)
        )
        broken = {
            "shortfall": x[part["shed"]].sum() + x[part["shed_q"]].sum(),
            "surplus": 0.0 if self._settings.curtail_renewables else (available - active)[~plants.forms].sum(),
            "voltage": x[part["voltage"]].max() - _MARGIN,
            "overload": x[part["overload"]][0],
        }
        return Dispatch(set_point, next((name for name, amount in broken.items() if amount > _NOTICEABLE), ""))
