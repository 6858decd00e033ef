"""Switches, as devices on the ends of branches. One between buses gets a branch of its own."""

from dataclasses import replace

from gridrel.core.language import tr
from gridrel.io.pandapower.lines import add_connection
from gridrel.io.pandapower.net import Net
from gridrel.io.pandapower.protection import protected_switches
from gridrel.io.pandapower.rows import Row
from gridrel.io.pandapower.transformers import Legs

_KIND_OF_TYPE = {"cb": "breaker", "fuse": "fuse", "recloser": "recloser"}
# Of two devices on one end, the earlier kind is kept.
_PRECEDENCE = ("recloser", "breaker", "fuse", "switch")
_ELEMENT_TABLES = {"b": "bus", "l": "line", "t": "trafo", "t3": "trafo3w"}
# pandapower gives a coupler's impedance an R/X of 2.
_COUPLER_OHM = (2 + 1j) / abs(2 + 1j)


def _branch_of(net: Net, row: Row, legs: Legs) -> str | None:
    """None, with a word in the summary, if the switch has nothing to sit on."""
    element = net.referred(row, "element", _ELEMENT_TABLES[row.choice("et", *_ELEMENT_TABLES)])
    bus, id = net.bus(row), net.id(element)
    built = net.builder.tables.get({"bus": "buses", "line": "lines"}.get(element.table, "transformers"), {})
    if id not in built:
        net.leave_idle(row)
        return None
    if element.table != "bus":
        return legs.get((element.index, bus), id) if element.table == "trafo3w" else id
    if id == bus:
        net.leave_out(tr("Switches from a bus to itself"), row)
        return None
    link, amperes = net.part_id(row, "link"), 1000 * row.number("in_ka", 0)
    add_connection(net, row, link, (bus, id), row.number("z_ohm", 0) * _COUPLER_OHM, ampacity_a=amperes or None)
    return link


def read_switches(net: Net, legs: Legs) -> None:
    protected, devices = protected_switches(net), net.builder.tables.setdefault("devices", {})
    holders = {(item.branch, item.at_bus): item.id for item in devices.values()}
    for row in net.each("switch", "bus"):
        if (branch := _branch_of(net, row, legs)) is None:
            continue
        values = protected.get(row.index) or {"kind": _KIND_OF_TYPE.get(row.word("type"), "switch")}
        if row.cells.get("closed") is None:
            raise row.bad("closed")
        bus, is_open = net.bus(row), not row.flag("closed")
        if other := devices.get(holders.get((branch, bus), "")):
            prevails = _PRECEDENCE.index(values["kind"]) < _PRECEDENCE.index(other.kind)
            devices[other.id] = replace(
                other, normally_open=other.normally_open or is_open, **(values if prevails else {})
            )
            net.leave_out(tr("Second switches on one end of a line"), row)
        else:
            net.add("devices", row, branch=branch, at_bus=bus, normally_open=is_open, **values)
            holders[branch, bus] = net.id(row)
    net.summary.assume(
        tr("Breakers (type CB), reclosers and fuses trip; other switches do not. Each takes 1 h to move."), devices
    )
    unprotected = all(item.kind == "switch" for item in devices.values())
    net.summary.assume(tr("The file has no breaker or fuse, so every fault trips its source."), unprotected)
