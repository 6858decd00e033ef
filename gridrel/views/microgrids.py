"""The tables and charts of a microgrid study."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from gridrel.core.islands.judging import Case
from gridrel.core.islands.outcomes import REASONS, SURVIVAL, SteadyOutcomes
from gridrel.core.language import tr, word
from gridrel.core.planning.comparison import percent_change
from gridrel.core.planning.microgrids import LimitsPair, MicrogridRecord
from gridrel.core.results.result import Result, evaluation_of
from gridrel.core.results.survival import states_of
from gridrel.views.charts import BarChart, Curve, XYChart
from gridrel.views.grid import Cell, Column, Grid
from gridrel.views.index_columns import index_column
from gridrel.views.indices import scope_text, settings_of
from gridrel.views.islands import SURVIVAL_MARKS, units_out
from gridrel.views.simulation import has_years

LIMITED_INDICES = ("saifi", "saidi_h")
_BOX_SHARES = (0.05, 0.25, 0.5, 0.75, 0.95)
_SIDES = {tr("With limits"): "with_limits", tr("Without limits"): "without_limits"}


def success_grid(pair: LimitsPair) -> Grid:
    known = evaluation_of(pair.with_limits).network.project.microgrids
    columns = [
        Column(tr("Microgrid")),
        Column(tr("Islandings"), tr("/yr"), 3),
        *(Column(title, "%", 1) for title in (tr("Whole"), tr("Partly"), tr("Lost"))),
    ]
    has_battery = any(item.endurance_h is not None for item in pair.microgrids.values())
    columns += [Column(tr("Battery"), "h", 1, help=tr("The least that its batteries last"))] * has_battery
    rows: list[list[Cell]] = [
        [
            name,
            item.islandings_per_year,
            *(round(100 * share, 9) + 0 for share in (item.total, item.partial, 1 - item.total - item.partial)),
            *[item.endurance_h] * has_battery,
            REASONS[next(iter(item.reasons), "")],
        ]
        for name, item in pair.microgrids.items()
    ]
    subjects = [
        ("microgrids", name) if name in known else ("devices", item.island) for name, item in pair.microgrids.items()
    ]
    return Grid(tr("How often islanding succeeds"), [*columns, Column(tr("Chief reason"))], rows, subjects=subjects)


def reason_chart(pair: LimitsPair) -> BarChart | None:
    records = pair.microgrids.values()
    reasons = [name for name in REASONS if any(name in item.reasons for item in records)]
    series = {REASONS[name]: np.array([100 * item.reasons.get(name, 0.0) for item in records]) for name in reasons}
    title = tr("Why islands lose load") + (f": {next(iter(series))}" if len(series) == 1 else "")
    return BarChart(title, tr("Islandings (%)"), list(pair.microgrids), series) if series else None


def dispatch_grid(name: str, record: MicrogridRecord) -> Grid:
    ids = list(record.dispatch[0].p_set_kw) if record.dispatch else []
    reactive = [id for id in ids if any(item.q_set_kvar[id] for item in record.dispatch)]
    columns = [
        Column(tr("Cluster")),
        Column(tr("Dispatch")),
        Column(tr("Time"), "%", 1),
        Column(tr("Load"), "kW", 0),
        Column(tr("Sun, wind"), "kW", 0),
    ]
    columns += [*(Column(id, "kW", 0) for id in ids), *(Column(id, "kvar", 0) for id in reactive)]
    rows: list[list[Cell]] = [
        [
            *(
                item.cluster,
                REASONS[item.infeasible or ""] or tr("feasible"),
                100 * item.probability,
                item.load_kw,
                item.renewable_kw,
            ),
            *item.p_set_kw.values(),
            *(item.q_set_kvar[id] for id in reactive),
        ]
        for item in record.dispatch
    ]
    infeasible = [row for row, item in enumerate(record.dispatch) if item.infeasible]
    return Grid(
        tr("Droop set points of {name}", name=name), columns, rows, {(row, 1): "violation" for row in infeasible}
    )


def state_grid(case: Case) -> Grid:
    states = list(states_of(case.island.network, case))
    columns = [
        Column(tr("Level")),
        Column(tr("Load"), "kW", 0),
        Column(tr("Supply"), "kW", 0, help=tr("The generation available")),
    ]
    columns += [
        Column(tr("Out"), "", 0, help=tr("Units out of service")),
        Column(tr("Chance"), "%", 3),
        Column("f", "Hz", 3),
    ]
    columns += [Column(tr("Low"), "pu", 3, help=tr("The lowest voltage")), Column(tr("Outcome"))]
    rows: list[list[Cell]] = [
        [
            *(item.load_level, item.load_kw, item.generation_kw, out, 100 * item.probability, item.frequency_hz),
            *(item.lowest_voltage_pu, REASONS[item.reason or ""] or tr("survives")),
        ]
        for item, out in zip(states, units_out(case).tolist(), strict=True)
    ]
    return Grid(
        tr("States"),
        columns,
        rows,
        {(row, 7): SURVIVAL_MARKS[SURVIVAL.index(item.survival)] for row, item in enumerate(states)},
    )


def state_profile(name: str, case: Case, state: int) -> XYChart | None:
    """The voltage at each bus of the island, against its distance from the point of coupling."""
    outcomes, network = case.outcomes, case.island.network
    if not isinstance(outcomes, SteadyOutcomes) or np.isnan(outcomes.voltage_pu[state]).any():
        return None
    settings, buses, voltage = network.project.settings, outcomes.buses, outcomes.voltage_pu[state]
    distance = network.distances_km[buses] - network.distances_km[buses].min()
    inside = np.isin(np.arange(len(network.graph.buses)), buses)
    ends = np.searchsorted(buses, network.graph.end_bus.reshape(-1, 2)[network.graph.closed_within(inside)])
    x, y = (np.pad(values[ends], ((0, 0), (0, 1)), constant_values=np.nan).ravel() for values in (distance, voltage))
    hertz = outcomes.frequency_hz[state]
    title = tr(
        "{name} at {name2}: ", name=name, name2=case.island.levels.each[case.island.states.level[state]].name
    ) + ("DC" if np.isnan(hertz) else tr("{hertz:.3f} Hz", hertz=hertz))
    shown = {*np.argsort(voltage)[[0, -1]].tolist(), *(range(len(buses)) if len(buses) <= 8 else ())}
    return XYChart(
        title,
        tr("Distance from the point of coupling (km)"),
        tr("Voltage (pu)"),
        [Curve("", x, y)] if len(ends) else [],
        points={
            network.graph.buses[buses[bus]].id: (float(distance[bus]), float(voltage[bus])) for bus in sorted(shown)
        },
        zones=[(-np.inf, settings.min_voltage_pu), (settings.max_voltage_pu, np.inf)],
        y_span=[settings.min_voltage_pu - 0.005, settings.max_voltage_pu + 0.005],
    )


def limits_grid(pair: LimitsPair) -> Grid:
    """The system and each microgrid of one network."""
    settings, columns = settings_of(pair.with_limits), [Column(tr("Scope"))]
    for index in LIMITED_INDICES:
        column = index_column(index, settings)
        columns += [
            column,
            replace(
                column,
                title=tr("No limits"),
                unit="",
                help=tr("{title} with ideal islands and any transfer", title=column.title),
            ),
        ]
        columns.append(Column(tr("Rise"), "%", 1))
    rows: list[list[Cell]] = []
    for id in (None, *pair.with_limits.microgrids):
        limited, lifted = (
            result.microgrids[id] if id else result.system for result in (pair.with_limits, pair.without_limits)
        )
        rows.append([id or tr("System")])
        for index in LIMITED_INDICES:
            rows[-1] += [
                getattr(limited, index),
                getattr(lifted, index),
                percent_change(getattr(lifted, index), getattr(limited, index)),
            ]
    return Grid(
        tr("With and without the limits"),
        columns,
        rows,
        subjects=[None, *(("microgrids", id) for id in pair.with_limits.microgrids)],
    )


def _subject(result: Result, microgrid: str | None) -> int | None:
    evaluation, place = evaluation_of(result), ("microgrid", microgrid) if microgrid else ("system", None)
    return evaluation.subject(*place) if place in evaluation.groups and has_years(result) else None


def spread_grid(pairs: Mapping[str, LimitsPair], index: str, microgrid: str | None = None) -> Grid:
    """As Tables 1 and 2 of the paper."""
    column = index_column(index, settings_of(next(iter(pairs.values())).with_limits))
    rows: list[list[Cell]] = []
    for name, pair in pairs.items():
        sides = [
            result.microgrids[microgrid] if microgrid else result.system
            for result in (pair.with_limits, pair.without_limits)
            if _subject(result, microgrid) is not None
        ]
        for limits, group in zip(("with", "without"), sides, strict=False):
            rise = percent_change(getattr(sides[1], index), getattr(group, index)) if limits == "with" else None
            rows.append(
                [
                    name,
                    word(limits),
                    getattr(group, index),
                    getattr(group, f"{index}_deviation"),
                    *getattr(group, f"{index}_quartiles"),
                    rise,
                ]
            )
    figures = (Column(title, "", 4) for title in (tr("Mean"), tr("Deviation"), "Q1", tr("Median"), "Q3"))
    title = tr(
        "Yearly {heading} of {scope_text}",
        heading=column.heading,
        scope_text=scope_text("microgrid", microgrid) if microgrid else tr("the system"),
    )
    return Grid(title, [Column(tr("Alternative")), Column(tr("Limits")), *figures, Column(tr("Rise"), "%", 1)], rows)


def box_chart(pairs: Mapping[str, LimitsPair], index: str, microgrid: str | None = None) -> BarChart:
    column = index_column(index, settings_of(next(iter(pairs.values())).with_limits))
    means, boxes = {}, {}
    for title, side in _SIDES.items():
        means[title], boxes[title] = np.full(len(pairs), np.nan), np.full((len(pairs), len(_BOX_SHARES)), np.nan)
        for row, result in enumerate(getattr(pair, side) for pair in pairs.values()):
            if (subject := _subject(result, microgrid)) is not None and (sampling := evaluation_of(result).sampling):
                means[title][row] = getattr(result.microgrids[microgrid] if microgrid else result.system, index)
                boxes[title][row] = sampling.quantiles(np.array([subject]), index, _BOX_SHARES)[0]
    title = tr(
        "Yearly {title} of {microgrid}: quartiles, 5 and 95 %, and the mean as a dot",
        title=column.title,
        microgrid=microgrid or tr("the system"),
    )
    return BarChart(title, column.heading, list(pairs), means, boxes=boxes)
