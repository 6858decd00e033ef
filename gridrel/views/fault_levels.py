"""Fault currents as tables."""

from gridrel.core.editing.feeders import background_keys
from gridrel.core.flow.short_circuit.currents import FAULT_KINDS
from gridrel.core.formatting import number_text
from gridrel.core.language import tr, word
from gridrel.core.results.fault_levels import FaultAt, FaultLevels
from gridrel.views.grid import Cell, Column, Grid

FAULT_TITLES = dict(zip(FAULT_KINDS, (tr("Three-phase"), tr("Line to line"), tr("Line to ground")), strict=True))
DIRECTIONS = {"into_branch": tr("into the branch"), "into_bus": tr("into the bus"), None: ""}


# Curves of links begin here. A shorter time is less than half a cycle, and only an extrapolation.
SHORTEST_S = 0.01


def bus_grid(levels: FaultLevels) -> Grid:
    """From the highest voltage down, without background feeders."""
    background = background_keys(levels.network)
    ids = [id for id in levels.buses if ("buses", id) not in background]
    buses = {id: levels.buses[id] for id in sorted(ids, key=lambda id: -(levels.buses[id].kv or 0))}
    columns = [
        Column(tr("Bus")),
        Column(tr("Voltage"), "kV", 2),
        Column(tr("Distance"), "km", 2),
        *(Column(title, "kA", 3) for title in FAULT_TITLES.values()),
    ]
    rows: list[list[Cell]] = [
        [id, item.kv, item.distance_km, item.three_phase_ka, item.line_to_line_ka, item.line_to_ground_ka]
        for id, item in buses.items()
    ]
    return Grid(tr("Fault currents"), columns, rows, subjects=[("buses", id) for id in buses])


def device_grid(levels: FaultLevels) -> Grid:
    background = background_keys(levels.network)
    devices = {id: item for id, item in levels.devices.items() if ("devices", id) not in background}
    currents = {
        "load_a": tr("Peak load"),
        "least_phase_a": tr("Least phase"),
        "greatest_phase_a": tr("Greatest phase"),
        "least_residual_a": tr("Least residual"),
        "greatest_residual_a": tr("Greatest residual"),
    }
    columns = [Column(tr("Device")), Column(tr("Kind")), *(Column(title, "A", 0) for title in currents.values())]
    rows = [[id, word(item.kind), *(getattr(item, name) for name in currents)] for id, item in devices.items()]
    title = tr("Currents through devices, for faults in their own zones")
    return Grid(title, columns, rows, subjects=[("devices", id) for id in devices])


def _time_cell(seconds: float | None) -> Cell:
    return f"< {number_text(SHORTEST_S, 2)}" if seconds and seconds < SHORTEST_S else seconds


def fault_at_grid(fault: FaultAt) -> Grid:
    """For each kind of fault its own current, and then that of each device."""
    columns = [
        Column(tr("Fault")),
        Column(tr("Device")),
        Column(tr("Phase"), "A", 0),
        Column(tr("Residual"), "A", 0),
        Column(tr("Direction")),
        Column(tr("Fast trip"), "s", 3),
        Column(tr("Trips or melts"), "s", 3),
        Column(tr("Cleared"), "s", 3),
    ]
    rows: list[list[Cell]] = []
    subjects: list[tuple[str, str] | None] = []
    for kind, response in fault.faults.items():
        rows.append([FAULT_TITLES[kind], "", response.current_a, "", "", "", "", ""])
        subjects += [(fault.table, fault.id), *(("devices", id) for id in response.devices)]
        for id, item in response.devices.items():
            seconds = item.fast_s, item.acting_s, item.clearing_s
            times = list(map(_time_cell, seconds)) if item.has_curve else ["", tr("no curve"), ""]
            rows.append(["", id, item.phase_a, item.residual_a, DIRECTIONS[item.direction], *times])
    place = fault.id if fault.share is None else f"{fault.id} ({round(100 * fault.share)} %)"
    return Grid(tr("A fault on {place}", place=place), columns, rows, subjects=subjects)
