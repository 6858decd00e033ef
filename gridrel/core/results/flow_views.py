"""The tables and the voltage profile of a power flow."""

import numpy as np

from gridrel.core.arrays import NONE
from gridrel.core.flow.solution import PowerFlow
from gridrel.core.model.project import Project, branch_key, natural_order
from gridrel.core.model.settings import Settings
from gridrel.core.network.network import Network
from gridrel.core.results.charts import Curve, XYChart
from gridrel.core.results.grid import Cell, Column, Grid, number_text

_MOST_NAMED_FEEDERS = 8


def flow_text(flow: PowerFlow) -> str:
    if flow.losses_kw is None:
        return "The power flow did not converge."
    lowest, bus = min((item.voltage_pu, id) for id, item in flow.buses.items() if item.voltage_pu is not None)
    supplied = number_text(sum(item.p_kw for item in (flow.sources or flow.generators).values()), 1)
    giving = f"Sources give {supplied} kW"
    if not flow.sources and flow.solver != "droop":
        giving = f"Generators give {supplied} kW"
    elif not flow.sources:
        giving = f"On droop, generators give {supplied} kW" + (
            f" at {flow.frequency_hz:.3f} Hz," if flow.frequency_hz else ""
        )
    lost = number_text(flow.losses_kw, 2)
    return f"{giving} and {lost} kW is lost. The lowest voltage is {lowest:.4f} pu, at bus {bus}."


def bus_grid(flow: PowerFlow, settings: Settings, most: int | None = None) -> Grid:
    """Lowest voltage first."""
    ids = sorted(flow.buses, key=lambda id: (round(flow.buses[id].voltage_pu or np.inf, 9), natural_order(id)))[:most]
    rows = [[id, bus.voltage_pu, bus.angle_deg, bus.kv, bus.distance_km] for id in ids if (bus := flow.buses[id])]
    outside = (
        bus.voltage_pu is not None and not settings.min_voltage_pu <= bus.voltage_pu <= settings.max_voltage_pu
        for bus in map(flow.buses.__getitem__, ids)
    )
    columns = [
        Column("Bus"),
        Column("Voltage", "pu", 4),
        Column("Angle", "°", 2),
        Column("Nominal", "kV", 3),
        Column("Distance", "km", 2),
    ]
    marks = dict.fromkeys(((row, 1) for row, flag in enumerate(outside) if flag), "violation")
    return Grid("Buses, lowest voltage first", columns, rows, marks, [("buses", id) for id in ids])  # type: ignore[arg-type]


def generator_grid(flow: PowerFlow) -> Grid:
    rows: list[list[Cell]] = [[id, round(item.p_kw, 6), round(item.q_kvar, 6)] for id, item in flow.generators.items()]
    columns = [Column("Generator"), Column("P", "kW", 1), Column("Q", "kvar", 1)]
    return Grid("Generators", columns, rows, subjects=[("generators", id) for id in flow.generators])


def branch_grid(flow: PowerFlow, project: Project, most: int | None = None) -> Grid:
    """Most loaded first."""
    ranked = sorted(flow.branches.items(), key=lambda pair: (-(pair[1].loading_percent or 0), -abs(pair[1].p_kw)))[
        :most
    ]
    return Grid(
        "Branches, most loaded first",
        [
            Column("Branch"),
            Column("P", "kW", 1),
            Column("Q", "kvar", 1),
            Column("Current", "A", 1),
            Column("Loading", "%", 1),
            Column("Losses", "kW", 2),
        ],
        [
            [
                id,
                round(item.p_kw, 6),
                round(item.q_kvar, 6),
                item.current_a,
                item.loading_percent,
                round(item.losses_kw, 9),
            ]
            for id, item in ranked
        ],
        {(row, 4): "violation" for row, (_, item) in enumerate(ranked) if (item.loading_percent or 0) > 100},
        [branch_key(project, id) for id, _ in ranked],
    )


def voltage_profile(flow: PowerFlow, network: Network) -> XYChart:
    """Each branch as a segment from its near bus to its far one, by feeder."""
    graph, settings = network.graph, network.project.settings
    points = np.array([(flow.buses[id].distance_km, flow.buses[id].voltage_pu) for id in graph.bus_index], dtype=float)
    feeder = np.where(graph.end_open.reshape(-1, 2).any(axis=1), NONE, network.forest.feeder[len(graph.buses) :])
    if not flow.sources:
        feeder = np.where(graph.end_open.reshape(-1, 2).any(axis=1), NONE, 0)
    heads = sorted(set(feeder.tolist()) - {NONE}, key=lambda head: natural_order(graph.branches[head].id))
    named = (
        {graph.branches[head].id: feeder == head for head in heads}
        if len(heads) <= _MOST_NAMED_FEEDERS
        else {"": feeder != NONE}
    )
    curves = []
    for name, members in named.items():
        segments = points[graph.end_bus.reshape(-1, 2)[members]]
        x, y = np.concatenate([segments, np.full((len(segments), 1, 2), np.nan)], axis=1).reshape(-1, 2).T
        curves.append(Curve(name, x, y))
    levels = {f"{settings.min_voltage_pu:g} pu": settings.min_voltage_pu}
    if np.nanmax(points[:, 1]) > (1 + settings.max_voltage_pu) / 2:
        levels[f"{settings.max_voltage_pu:g} pu"] = settings.max_voltage_pu
    return XYChart(
        "Voltage profile",
        f"Distance from the {'source' if flow.sources else 'largest plant'} (km)",
        "Voltage (pu)",
        curves or [Curve("", *points.T)],
        levels=levels,
    )
