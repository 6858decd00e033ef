"""The same network in power-grid-model, an independent power flow program."""

import itertools
import math

import numpy as np
from power_grid_model import PowerGridModel, initialize_array


def peer_model(project, kv):
    """`kv` gives each bus's nominal voltage. Buses are numbered in the project's order, from 0."""
    number, ids = {id: n for n, id in enumerate(project.buses)}, itertools.count(len(project.buses))
    opened = {device.branch for device in project.devices.values() if device.normally_open}
    tables = {"node": [{"id": n, "u_rated": 1e3 * kv[id]} for id, n in number.items()]}

    def add(table, item, **values):
        if hasattr(item, "bus"):
            values |= {"node": number[item.bus], "status": 1}
        else:
            values |= {
                "from_node": number[item.from_bus],
                "to_node": number[item.to_bus],
                "from_status": item.id not in opened,
                "to_status": 1,
            }
        tables.setdefault(table, []).append({"id": next(ids), **values})

    for item in project.sources.values():
        add(
            "source",
            item,
            u_ref=item.voltage_pu,
            sk=1e30 if item.stiff else 1e6 * item.fault_mva,
            rx_ratio=1 / item.x_over_r,
        )
    for item in project.lines.values():
        add(
            "line",
            item,
            r1=item.r_ohm_per_km * item.length_km,
            x1=item.x_ohm_per_km * item.length_km,
            c1=0,
            tan1=0,
            i_n=item.ampacity_a or 1,
        )
    for item in project.transformers.values():
        windings = {
            "u1": 1e3 * kv[item.from_bus],
            "u2": 1e3 * kv[item.to_bus] * item.tap_pu,
            "winding_from": 1,
            "winding_to": 1,
            "clock": 0,
        }
        taps = dict.fromkeys(("tap_side", "tap_pos", "tap_min", "tap_max", "tap_size", "i0", "p0"), 0)
        losses = {"uk": math.hypot(item.r_percent, item.x_percent) / 100, "pk": 10 * item.r_percent * item.rating_kva}
        add("transformer", item, sn=1e3 * item.rating_kva, **windings, **taps, **losses)
    for item in project.loads.values():
        add("sym_load", item, type=0, p_specified=1e3 * item.peak_kw, q_specified=1e3 * item.peak_kvar)
    for item in project.generators.values():
        add("sym_gen", item, type=0, p_specified=1e3 * item.p_set_kw, q_specified=1e3 * item.q_set_kvar)
    for item in project.capacitors.values():
        add("shunt", item, g1=item.loss_kw / kv[item.bus] ** 2 / 1e3, b1=item.kvar / kv[item.bus] ** 2 / 1e3)
    arrays = {name: initialize_array("input", name, len(rows)) for name, rows in tables.items()}
    for name, rows in tables.items():
        for field in rows[0]:
            arrays[name][field] = np.array([row[field] for row in rows])
    return PowerGridModel(arrays), arrays
