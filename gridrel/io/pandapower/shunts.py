"""Capacitors and reactors."""

import math

from gridrel.core.language import tr
from gridrel.io.pandapower.net import Net
from gridrel.io.pandapower.rows import Row


def add_shunt(net: Net, row: Row, id: str, bus: str, drawn_kva: complex) -> None:
    """From what it draws at nominal voltage."""
    net.leave_out(tr("Negative losses of shunts"), row, drawn_kva.real < 0)
    net.add("capacitors", row, id=id, bus=bus, kvar=-drawn_kva.imag, loss_kw=max(drawn_kva.real, 0.0))


def thyristor_siemens(row: Row) -> float:
    """The inductive susceptance of a capacitor beside a reactor that thyristors switch."""
    angle = math.radians(row.number("thyristor_firing_angle_degree"))
    conducting = (2 * (math.pi - angle) + math.sin(2 * angle)) / math.pi
    return conducting / row.positive("x_l_ohm") + 1 / row.number("x_cvar_ohm")


def read_shunts(net: Net) -> None:
    for row in net.each("shunt", "bus"):
        if row.flag("step_dependency_table"):
            rated = net.step_of(row, "shunt_characteristic_table", "step").power("p_mw", "q_mvar")
        else:
            rated = 1000 * complex(row.number("p_mw", 0), row.number("q_mvar")) * row.number("step", 1)
        kv = net.kv(row)
        add_shunt(net, row, net.id(row), net.bus(row), rated * (kv / row.positive("vn_kv", kv)) ** 2)
