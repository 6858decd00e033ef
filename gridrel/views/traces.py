"""The charts, tables and sentences of runs in the time domain."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.dynamics.trace import Stage, Transient
from gridrel.core.formatting import number_text, significant_text
from gridrel.core.islands.outcomes import REASONS, UNSOLVED
from gridrel.core.language import tr, word
from gridrel.core.model.findings import some_of
from gridrel.core.model.project import Project
from gridrel.views.charts import Curve, Moment, XYChart
from gridrel.views.grid import Column, Grid

QUANTITIES = {
    "frequency_hz": Column(tr("Frequency"), "Hz", 2),
    "voltage_pu": Column(tr("Voltage"), "pu", 3),
    "field_voltage_pu": Column(tr("Field"), "pu", 2),
    "q_kvar": Column(tr("Reactive"), "kvar", 0),
    "mechanical_kw": Column(tr("Mechanical"), "kW", 0),
    "p_kw": Column(tr("Active"), "kW", 0),
}
_ONLY_AC = ("frequency_hz", "field_voltage_pu", "q_kvar")
_CLOSE_S = 2.0
_VERBS = {"shed": tr("sheds a block of"), "trip": tr("trips a unit of")}
_RELAYS = {"frequency_hz": ("81U", "81O"), "voltage_pu": ("27", "59")}


def run_name(run: Transient) -> str:
    return tr(
        "{fault}, {load_level}, {generation_kw:.3g} MW",
        fault=run.fault,
        load_level=run.load_level,
        generation_kw=run.generation_kw / 1000,
    )


def verdict_text(run: Transient) -> str:
    reason = REASONS[run.reason or ""]
    tripped = tr("; units tripped: {units_tripped}", units_tripped=run.units_tripped) * bool(run.units_tripped)
    if run.survival == "total":
        return tr("survives with all its load{tripped}", tripped=tripped)
    if run.survival == "partial":
        return tr(
            "survives, shedding {load_shed_percent:.3g}\u202f% on {reason}{tripped}",
            load_shed_percent=run.load_shed_percent,
            reason=reason,
            tripped=tripped,
        )
    when = tr(" at {time_s:.3g} s", time_s=run.time_s[-1]) if len(run.time_s) else ""
    if run.reason in UNSOLVED:
        return tr("has no verdict, and counts as lost: {reason}{text}", reason=reason, text=when)
    return tr("is lost{text}: {reason}", text=when, reason=reason)


def _stage_text(stage: Stage) -> str:
    if stage.pickup is None:
        return tr(
            "at {time_s:.3g} s inverters fail to ride through, and {units} of their units trip",
            time_s=stage.time_s,
            units=stage.units_tripped,
        )
    unit = "Hz" if stage.cause.endswith("frequency") else "pu"
    cause = tr("{cause} ({pickup:.4g} {unit})", cause=REASONS[stage.cause], pickup=stage.pickup, unit=unit)
    if stage.action == "shed":
        return tr(
            "from {time_s:.3g} s {cause} sheds {percent:.3g}\u202f% of the load",
            time_s=stage.time_s,
            cause=cause,
            percent=stage.load_shed_percent,
        )
    if stage.units_tripped == 1:
        return tr("at {time_s:.3g} s {cause} trips a unit", time_s=stage.time_s, cause=cause)
    return tr(
        "from {time_s:.3g} s {cause} trips {units} units", time_s=stage.time_s, cause=cause, units=stage.units_tripped
    )


def chain_text(run: Transient) -> str:
    """All that the relays did, in one sentence. Empty if they did nothing."""
    text = "; ".join(map(_stage_text, run.chain))
    return f"{text[0].upper()}{text[1:]}." if text else ""


def run_text(run: Transient) -> str:
    verdict = tr(
        "After a fault on {fault}, the island behind {island} ({load_kw} kW of load, {generation_kw} kW "
        "available) {verdict_text}.",
        fault=run.fault,
        island=run.island,
        load_kw=number_text(run.load_kw, 0),
        generation_kw=number_text(run.generation_kw, 0),
        verdict_text=verdict_text(run),
    )
    if run.cleared_by:
        seconds = significant_text(run.separation_s)
        verdict += " " + tr("It parts when {id} clears, after {seconds} s.", id=run.cleared_by, seconds=seconds)
    return " ".join(filter(None, [verdict, chain_text(run), *(finding.message for finding in run.warnings)]))


def quantities_in(runs: Iterable[Transient], wanted: Iterable[str]) -> list[str]:
    """Those that some run has. If that leaves none, the voltage, which every run has."""
    has_ac = any(run.frequency_hz is not None for run in runs)
    return [name for name in wanted if has_ac or name not in _ONLY_AC] or ["voltage_pu"]


def series_of(run: Transient, quantity: str) -> Iterator[tuple[str, Floats]]:
    """Each line of a quantity, with its plant's id where there are several."""
    if run.frequency_hz is None and quantity in _ONLY_AC:
        return
    if quantity != "frequency_hz":
        yield from ((id * (len(run.generators) > 1), getattr(trace, quantity)) for id, trace in run.generators.items())
    elif run.frequency_hz is not None:
        yield "", run.frequency_hz


def _action_texts(run: Transient) -> list[str]:
    """Like actions close together share one label, on the last of them."""
    texts: list[str] = []
    count = 0
    for action, following in zip(run.actions, [*run.actions[1:], None], strict=False):
        count += 1
        if following and following.function == action.function and following.time_s - action.time_s < _CLOSE_S:
            texts.append("")
        else:
            texts.append(f"{action.function} {word(action.action)}{f' ×{count}' * (count > 1)}")
            count = 0
    return texts


def trace_chart(runs: Mapping[str, Transient], quantity: str, project: Project) -> XYChart:
    """With several runs each has one colour; with one, each plant has."""
    column, curves, moments = QUANTITIES[quantity], [], []
    for name, run in runs.items():
        own = [
            Curve(name if len(runs) > 1 else id or name, run.time_s, values) for id, values in series_of(run, quantity)
        ]
        labelled = "voltage_pu" if run.frequency_hz is None else "frequency_hz"
        for action, text in zip(run.actions, _action_texts(run), strict=True) if own else ():
            moments.append(Moment(action.time_s, text * (quantity == labelled), own[0].name))
        curves += own
    under, over = (
        [
            relay.pickup * (project.settings.frequency_hz / relay.nominal_hz if "81" in function else 1)
            for relay in project.relays.values()
            if relay.function == function
        ]
        for function in _RELAYS.get(quantity, ("", ""))
    )
    zones = [*((-np.inf, pickup) for pickup in under), *((pickup, np.inf) for pickup in over)]
    span = [*sorted(under)[-1:], *sorted(over)[:1]]
    title = tr("{title} of the island", title=column.title) + tr(", with the relays' zones shaded") * bool(zones)
    return XYChart(
        title, tr("Time from the fault (s)"), column.heading, curves, zones=zones, moments=moments, y_span=span
    )


def beginning(chart: XYChart, seconds: float) -> XYChart:
    curves = [Curve(curve.name, curve.x[curve.x <= seconds], curve.y[curve.x <= seconds]) for curve in chart.curves]
    moments = [moment for moment in chart.moments if moment.x <= seconds]
    return replace(
        chart,
        title=tr("{title}: the first {seconds:g} s", title=chart.title, seconds=seconds),
        curves=curves,
        moments=moments,
    )


def action_grid(run: Transient) -> Grid:
    return Grid(
        tr("What the relays did"),
        [Column(tr("Time"), "s", 3), Column(tr("Relay")), Column(tr("Action"))],
        [
            [
                item.time_s,
                item.relay or item.function,
                f"{_VERBS[item.action] if item.relay else tr('trips')} {some_of(item.ids, 8)}",
            ]
            for item in run.actions
        ],
    )


def trace_grid(runs: Mapping[str, Transient]) -> Grid:
    """Every sample of every run, one below the other."""
    plants = list(dict.fromkeys(id for run in runs.values() for id in run.generators))
    fields = [(id, name) for id in plants for name in list(QUANTITIES)[1:]]
    rows: list[list] = []
    for name, run in runs.items():
        absent = np.full(len(run.time_s), None)
        columns = [run.time_s.round(9), absent if run.frequency_hz is None else run.frequency_hz, run.lowest_voltage_pu]
        columns += [getattr(run.generators[id], field) if id in run.generators else absent for id, field in fields]
        rows += [[name, *row] for row in zip(*(values.tolist() for values in columns), strict=True)]
    titles = ["time_s", "frequency_hz", "lowest_voltage_pu", *(f"{id} {name}" for id, name in fields)]
    return Grid(tr("Traces"), [Column("run"), *(Column(title, "", 4) for title in titles)], rows)


def extremes_grid(run: Transient) -> Grid:
    islanded = run.time_s > run.separation_s
    rows: list[list] = [
        [
            f"{column.heading} {id}".strip(),
            float(values[islanded].min()),
            float(values[islanded].max()),
            float(values[-1]),
        ]
        for quantity, column in QUANTITIES.items()
        for id, values in series_of(run, quantity)
        if islanded.any()
    ]
    columns = [Column(tr("Quantity")), *(Column(title, "", 3) for title in (tr("Lowest"), tr("Highest"), tr("Last")))]
    return Grid(tr("After separation"), columns, rows)
