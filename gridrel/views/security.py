"""The decision table, and the charts and sentences that go with it."""

from collections.abc import Sequence

from gridrel.core.formatting import significant_text
from gridrel.core.language import tr
from gridrel.core.model.findings import some_of
from gridrel.core.model.settings import Settings
from gridrel.core.results.security import REASONS, Security, SecurityState, StatesOverTime, Swing
from gridrel.views.charts import Curve, XYChart
from gridrel.views.grid import Cell, Column, Grid, Mark

KINDS = {
    "states": tr("Branch outages"),
    "faults": tr("Faults"),
    "generation": tr("Unit outages"),
    "contingencies": tr("Own contingencies"),
}
_MOST_CURVES = 8


def security_text(security: Security) -> str:
    chances = {kind: significant_text(value, 4) for kind, value in security.insecure_probability.items()}
    return tr(
        "Probability of insecurity {total} (branches {outages}, faults {faults}, units {generation}); of "
        "loss of supply {loss_of_supply_probability}.",
        total=chances["total"],
        outages=chances["outages"],
        faults=chances["faults"],
        generation=chances["generation"],
        loss_of_supply_probability=significant_text(security.loss_of_supply_probability, 4),
    )


def _static_text(state: SecurityState) -> str:
    if state.cut_off_buses:
        return tr("cuts off {cut_off_buses}", cut_off_buses=some_of(state.cut_off_buses, 4))
    return (
        tr("{shortfall_kw} MW short", shortfall_kw=significant_text(state.shortfall_kw / 1000))
        if state.shortfall_kw
        else tr("supplied")
    )


def decision_grid(kind: str, states: Sequence[SecurityState]) -> Grid:
    fields = {
        "probability": Column(tr("Probability"), "", 8),
        "static": Column(tr("Supply")),
        "loss_days": Column(tr("Risk"), tr("days/yr"), 3, help=tr("What this state adds to the LOLE.")),
        "max_angle_deg": Column(tr("Angle"), "°", 1, help=tr("The largest angle between two rotors.")),
        "max_speed_rad_s": Column(
            tr("Speed"),
            "rad/s",
            2,
            help=tr("Of the centre of inertia. Its limit applies where generation is lost or load steps."),
        ),
        "critical_clearing_s": Column(
            tr("Critical"), "s", 3, help=tr("The longest fault that keeps the machines in step; – if over 1 s.")
        ),
    }
    is_shown = {
        "static": kind != "generation",
        "critical_clearing_s": any(state.fault_bus for state in states),
    }
    shown = [
        name for name in fields if is_shown.get(name, any(getattr(state, name, None) is not None for state in states))
    ]
    broken = {
        "supply": "static",
        "capacity": "static",
        "risk": "loss_days",
        "angle": "max_angle_deg",
        "speed": "max_speed_rad_s",
    }
    rows: list[list[Cell]] = []
    marks: dict[tuple[int, int], Mark] = {}
    for number, state in enumerate(states):
        verdict = (
            tr("secure")
            if state.secure
            else tr("insecure: {reasons}", reasons=", ".join(REASONS[reason] for reason in state.reasons))
        )
        rows.append(
            [
                state.name,
                *(_static_text(state) if name == "static" else getattr(state, name) for name in shown),
                verdict,
            ]
        )
        for name in {broken.get(reason) for reason in state.reasons} & set(shown):
            marks[number, 1 + shown.index(str(name))] = "violation"
        marks[number, 1 + len(shown)] = "good" if state.secure else "violation"
    return Grid(
        KINDS[kind], [Column(tr("Contingency")), *(fields[name] for name in shown), Column(tr("Verdict"))], rows, marks
    )


def swing_charts(swing: Swing, settings: Settings) -> list[XYChart]:
    """The machines that swing furthest, where there are many."""
    ids = list(swing.angle_deg)
    if len(ids) > _MOST_CURVES:
        ids = sorted(ids, key=lambda id: -abs(swing.angle_deg[id][-1]))[:_MOST_CURVES]

    def chart(title: str, label: str, series: dict, limit: float) -> XYChart:
        curves = [Curve(id, swing.time_s, series[id]) for id in ids]
        zones = [(-float("inf"), -limit), (limit, float("inf"))]
        return XYChart(title, tr("Time (s)"), label, curves, zones=zones)

    return [
        chart(
            tr("Rotor angles from the largest machine: {name}", name=swing.name),
            tr("Angle (°)"),
            dict(swing.angle_deg),
            settings.max_angle_deg,
        ),
        chart(
            tr("Frequency deviation: {name}", name=swing.name),
            tr("Speed (rad/s)"),
            dict(swing.speed_rad_s),
            settings.max_speed_rad_s,
        ),
    ]


def time_chart(course: StatesOverTime) -> XYChart:
    curves = [
        Curve(tr("Insecure"), course.time_h, course.insecure),
        Curve(tr("Loss of supply"), course.time_h, course.loss_of_supply),
    ]
    start = " + ".join(course.start) or tr("no outage")
    return XYChart(
        tr("Probabilities over time, starting from {start}", start=start), tr("Time (h)"), tr("Probability"), curves
    )


def time_grid(course: StatesOverTime) -> Grid:
    columns = [
        Column(tr("Time"), "h", 2),
        *(Column(title, "", 8) for title in (tr("No outage"), tr("Insecure"), tr("Loss of supply"))),
    ]
    rows = zip(
        course.time_h.tolist(),
        course.states[:, 0].tolist(),
        course.insecure.tolist(),
        course.loss_of_supply.tolist(),
        strict=True,
    )
    return Grid(time_chart(course).title, columns, list(rows)[::10])
