"""Lines, and the series elements that are no real line and so never fail."""

import math
from typing import Any

from gridrel.core.editing.gaps import usual_line_type
from gridrel.core.language import tr
from gridrel.io.pandapower.net import Net
from gridrel.io.pandapower.rows import Row
from gridrel.io.pandapower.shunts import add_shunt, thyristor_siemens

_LINE_TYPES = {"cs": "cable", "ol": "overhead line"}
_ZERO_SEQUENCE = ("r0_ohm_per_km", "x0_ohm_per_km")
_HIGHEST_DISTRIBUTION_KV = 69
# An impedance is given per km, so it needs some length.
_CONNECTION_KM = 0.001


def _line_type(net: Net, row: Row, charging_us_per_km: float) -> str:
    standard = net.table("line_std_types").get(str(row.cells.get("std_type")))
    told = _LINE_TYPES.get(row.word("type")) or (standard and _LINE_TYPES.get(standard.word("type")))
    net.summary.assume(tr("A line of neither type cs nor ol is a cable or overhead by its capacitance."), not told)
    return told or usual_line_type(charging_us_per_km)


def read_lines(net: Net) -> None:
    for row in net.each("line", "from_bus", "to_bus", idle_too=True):
        count, ends = row.positive("parallel", 1), [net.bus(row, end) for end in ("from_bus", "to_bus")]
        charging = 2e-3 * math.pi * net.hertz * row.number("c_nf_per_km", 0)
        net.add(
            "lines",
            row,
            from_bus=ends[0],
            to_bus=ends[1],
            type=net.stand_in(_line_type(net, row, charging)),
            length_km=row.number("length_km"),
            r_ohm_per_km=row.number("r_ohm_per_km") / count,
            x_ohm_per_km=row.number("x_ohm_per_km") / count,
            **{name: ohms / count for name in _ZERO_SEQUENCE if (ohms := row.optional(name)) is not None},
            b_us_per_km=charging * count,
            ampacity_a=1000 * row.number("max_i_ka", 0) * row.number("df", 1) * count or None,
        )
        net.summary.assume(tr("Parallel circuits of one line or transformer fail as one."), count > 1)
        net.summary.assume(
            tr("Lines above 69 kV fail far less often than the built-in types say: enter their own rates."),
            net.kv(row, "from_bus") > _HIGHEST_DISTRIBUTION_KV,
        )
        net.leave_out(tr("Leakage conductance of lines"), row, row.optional("g_us_per_km"))
        if not row.flag("in_service", True):
            net.summary.assume(tr("A line out of service is a tie, open at both ends."))
            for number, bus in enumerate(ends, 1):
                id = net.part_id(row, f"open {number}")
                net.add("devices", row, id=id, kind="switch", branch=net.id(row), at_bus=bus, normally_open=True)


def add_connection(
    net: Net, row: Row, id: str, ends: tuple[str, str], ohms: complex, zero_ohms: complex = 0j, **more: Any
) -> None:
    """A branch that never fails, within one voltage level. Unless told otherwise, its phases are not coupled."""
    values = {"length_km": 0.0}
    if ohms:
        per_km = ohms / _CONNECTION_KM
        values = {"length_km": _CONNECTION_KM, "r_ohm_per_km": per_km.real, "x_ohm_per_km": per_km.imag}
        zero_per_km = (zero_ohms or ohms) / _CONNECTION_KM
        values |= {"r0_ohm_per_km": zero_per_km.real, "x0_ohm_per_km": zero_per_km.imag}
        values["failure_rate_per_km"] = 0.0
        net.summary.assume(tr("Impedances and couplers never fail. One that has an impedance is a line 1 m long."))
    net.add("lines", row, id=id, from_bus=ends[0], to_bus=ends[1], **values, **more)


def read_impedances(net: Net) -> None:
    for row in net.each("impedance", "from_bus", "to_bus"):
        mva, kv = row.positive("sn_mva"), net.kv(row, "from_bus")
        ends = net.bus(row, "from_bus"), net.bus(row, "to_bus")
        forward = complex(row.number("rft_pu"), row.number("xft_pu"))
        backward = complex(row.number("rtf_pu", forward.real), row.number("xtf_pu", forward.imag))
        net.leave_out(tr("Different impedances in the backward direction"), row, forward != backward)
        per_unit = complex(passive_resistance(net, row, forward.real), forward.imag)
        if kv == net.kv(row, "to_bus"):
            zero = complex(row.number("rft0_pu", 0), row.number("xft0_pu", 0))
            add_connection(net, row, net.id(row), ends, per_unit * kv**2 / mva, zero * kv**2 / mva)
        else:
            percent = {"r_percent": 100 * per_unit.real, "x_percent": 100 * per_unit.imag, "rating_kva": 1000 * mva}
            net.add("transformers", row, from_bus=ends[0], to_bus=ends[1], failure_rate=0.0, **percent)
            net.summary.assume(tr("An impedance between two voltage levels is a transformer that never fails."))
        for bus, end, part in zip(ends, "ft", ("from", "to"), strict=True):
            if drawn := 1000 * mva * complex(row.number(f"g{end}_pu", 0), -row.number(f"b{end}_pu", 0)):
                add_shunt(net, row, net.part_id(row, part), bus, drawn)
    for row in net.each("tcsc", "from_bus", "to_bus"):
        ends = net.bus(row, "from_bus"), net.bus(row, "to_bus")
        add_connection(net, row, net.id(row), ends, 1j / thyristor_siemens(row))
        net.leave_out(tr("Control of series compensators"), row, row.flag("controllable"))


def passive_resistance(net: Net, row: Row, resistance: float) -> float:
    """Equivalents of larger networks may have a negative one, which GridRel's branches cannot."""
    net.leave_out(tr("Negative resistances of equivalents"), row, resistance < 0)
    return max(resistance, 0.0)
