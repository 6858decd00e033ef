"""All that gives or takes power at a bus: sources, loads, plants, storage and equivalents."""

import math
from typing import Any

from gridrel.core.language import tr
from gridrel.core.model.dynamic_fields import MACHINE_KINDS
from gridrel.io.pandapower.lines import add_connection
from gridrel.io.pandapower.net import Net
from gridrel.io.pandapower.rows import Row
from gridrel.io.pandapower.shunts import add_shunt, thyristor_siemens

_PLANT_WORDS = {
    "solar": ("pv", "solar", "photovolt"),
    "wind": ("wp", "wind", "wka"),
    "hydro": ("hydro",),
    "battery": ("batter",),
}
# Version 3 has one share for active and one for reactive power.
_VOLTAGE_SHARES = [f"const_{law}{power}_percent" for law in "zi" for power in ("", "_p", "_q")]
# Stands for an impedance with no resistance.
_LARGEST_X_OVER_R = 1e6


def read_sources(net: Net) -> None:
    grids = list(net.each("ext_grid", "bus"))
    for row in grids:
        values = {}
        if (fault_mva := row.optional("s_sc_max_mva") or row.optional("s_sc_min_mva")) is not None:
            values["fault_mva"] = fault_mva
        case = "max" if row.optional("s_sc_max_mva") else "min"
        if (r_over_x := row.optional(f"rx_{case}")) is not None:
            values["x_over_r"] = 1 / r_over_x if r_over_x else _LARGEST_X_OVER_R
        if x0_over_x1 := row.optional(f"x0x_{case}"):
            values["x0_over_x1"] = x0_over_x1
        if (r0_over_x0 := row.optional(f"r0x0_{case}")) is not None:
            values["r0_over_x0"] = r0_over_x0
        net.add("sources", row, bus=net.bus(row), voltage_pu=row.positive("vm_pu"), **values)
        net.leave_out(tr("Voltage angles of external grids"), row, len(grids) > 1 and row.optional("va_degree"))


def _scaled(row: Row) -> complex:
    return row.power("p_mw", "q_mvar") * row.number("scaling", 1)


def _phases_summed(net: Net, row: Row) -> complex:
    net.summary.assume(tr("The three phases of an asymmetric load or plant are summed."))
    return sum(row.power(f"p_{phase}_mw", f"q_{phase}_mvar") for phase in "abc") * row.number("scaling", 1)


def _motor_kva(row: Row) -> complex:
    shaft_kw = 1000 * row.number("pn_mech_mw") * row.number("loading_percent", 100) / 100 * row.number("scaling", 1)
    if (power_factor := row.positive("cos_phi")) > 1:
        raise row.bad("cos_phi")
    return shaft_kw / (row.positive("efficiency_percent", 100) / 100) * complex(1, math.tan(math.acos(power_factor)))


def _add_load(net: Net, row: Row, drawn: complex, **more: Any) -> None:
    # A load's reactive power follows its active power, so without any it would be lost.
    if drawn.real < 0 or (drawn.real == 0 and drawn.imag):
        _add_injection(net, row, net.bus(row), -drawn)
    else:
        net.add("loads", row, bus=net.bus(row), peak_kw=drawn.real, peak_kvar=drawn.imag, **more)
    net.summary.assume(tr("Loads draw their scaled power all year, whatever the voltage."))


def _add_injection(net: Net, row: Row, bus: str, given: complex, **more: Any) -> None:
    """A generator for the power flow's sake, where there is no known plant."""
    power = {"unit_kw": abs(given.real), "p_set_kw": given.real, "q_set_kvar": given.imag}
    net.add("generators", row, bus=bus, kind=_plant_kind(row), may_island=False, **power, **more)
    net.summary.assume(tr("Negative loads, equivalents and compensators are plants that cannot hold up an island."))


def read_loads(net: Net) -> None:
    for row in net.each("load", "bus"):
        _add_load(net, row, _scaled(row))
        net.leave_out(tr("Dependence of loads on voltage"), row, any(map(row.optional, _VOLTAGE_SHARES)))
    for row in net.each("asymmetric_load", "bus"):
        _add_load(net, row, _phases_summed(net, row))
    for row in net.each("motor", "bus"):
        _add_load(net, row, _motor_kva(row))


def _plant_kind(row: Row) -> str:
    told = f"{row.word('type')} {row.word('name')}"
    return next((kind for kind, words in _PLANT_WORDS.items() if any(word in told for word in words)), "thermal")


def _add_plant(net: Net, row: Row, given: complex, limit_mw: float | None, **more: Any) -> None:
    """Its rating is its limit, or else its apparent rating, but no less than the power that it is set to."""
    kva = 1000 * row.number("sn_mva", 0)
    kw = max(1000 * abs(limit_mw) if limit_mw else kva, 1000 * abs(row.number("p_mw", 0)), abs(given.real))
    if "kind" not in more:
        more["kind"] = _plant_kind(row)
        net.summary.assume(tr("Plants are thermal unless their type or name says otherwise."))
    rating = {"unit_kw": kw, "unit_kva": max(kva, kw) if kva else None}
    if more["kind"] in MACHINE_KINDS:
        more["xd_subtransient_pu"] = row.optional("xdss_pu") or None
        net.leave_out(tr("Current limits of plants that are taken as machines"), row, row.optional("k"))
    else:
        more["current_limit_pu"] = row.optional("k") or None
    net.add("generators", row, bus=net.bus(row), p_set_kw=given.real, q_set_kvar=given.imag, **rating, **more)


def _add_storage(net: Net, row: Row) -> None:
    full_mwh, percent = row.optional("max_e_mwh"), row.optional("soc_percent")
    if percent is not None and not 0 <= percent <= 100:
        raise row.bad("soc_percent")
    usable = None
    if full_mwh:
        usable = max((100 if percent is None else percent) / 100 - row.number("min_e_mwh", 0) / full_mwh, 0.0)
    # Storage counts charging as positive, so its lower limit is the most that it gives.
    limit_mw = min(row.number("min_p_mw", 0), 0) or row.optional("max_p_mw")
    energy = {"unit_kwh": None if full_mwh is None else 1000 * full_mwh, "state_of_charge": usable}
    _add_plant(net, row, -_scaled(row), limit_mw, kind="battery", **energy)


def read_plants(net: Net) -> None:
    for row in net.each("sgen", "bus"):
        _add_plant(net, row, _scaled(row), row.optional("max_p_mw"))
    for row in net.each("gen", "bus"):
        if row.flag("slack"):
            net.add("sources", row, bus=net.bus(row), voltage_pu=row.positive("vm_pu"))
            net.summary.assume(tr("A slack generator is a source."))
        else:
            _add_plant(net, row, _scaled(row), row.optional("max_p_mw"), voltage_pu=row.positive("vm_pu"))
            limited = row.optional("min_q_mvar") or row.optional("max_q_mvar")
            net.leave_out(tr("Reactive limits of plants that hold a voltage"), row, limited)
    for row in net.each("storage", "bus"):
        _add_storage(net, row)
    for row in net.each("asymmetric_sgen", "bus"):
        _add_plant(net, row, _phases_summed(net, row), None)


def _add_ward(net: Net, row: Row) -> None:
    _add_load(net, row, row.power("ps_mw", "qs_mvar"), customers=0)
    if drawn := row.power("pz_mw", "qz_mvar"):
        add_shunt(net, row, net.part_id(row, "shunt"), net.bus(row), drawn)
    net.summary.assume(tr("A ward stands for another network, so its load has no customers."))


def read_equivalents(net: Net) -> None:
    for row in net.each("ward", "bus"):
        _add_ward(net, row)
    for row in net.each("xward", "bus"):
        _add_ward(net, row)
        inner, ohms = net.part_id(row, "inner"), complex(row.number("r_ohm"), row.number("x_ohm"))
        net.add("buses", row, id=inner, kv=net.kv(row))
        add_connection(net, row, net.part_id(row, "link"), (net.bus(row), inner), ohms)
        _add_injection(net, row, inner, 0j, id=net.part_id(row, "voltage"), voltage_pu=row.positive("vm_pu"))
    for row in net.each("dcline", "from_bus", "to_bus"):
        sent_kw = 1000 * abs(row.number("p_mw"))
        received_kw = sent_kw * (1 - row.number("loss_percent", 0) / 100) - 1000 * row.number("loss_mw", 0)
        ends = ("from", "to") if row.number("p_mw") > 0 else ("to", "from")
        for end, kw in zip(ends, (-sent_kw, received_kw), strict=True):
            bus, held = net.bus(row, f"{end}_bus"), row.positive(f"vm_{end}_pu")
            _add_injection(net, row, bus, complex(kw), id=net.part_id(row, end), voltage_pu=held)
        net.summary.assume(tr("A DC line is a fixed power at each end. It neither fails nor restores supply."))


def read_compensators(net: Net) -> None:
    for row in (*net.each("svc", "bus"), *net.each("ssc", "bus")):
        if row.flag("controllable", True):
            _add_injection(net, row, net.bus(row), 0j, voltage_pu=row.positive("set_vm_pu"))
        elif row.table == "svc":
            add_shunt(net, row, net.id(row), net.bus(row), 1000j * net.kv(row) ** 2 * thyristor_siemens(row))
        else:
            net.leave_out(tr("Synchronous compensators that hold no voltage"), row)
