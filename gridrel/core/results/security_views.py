"""The decision table, and the charts and sentences that go with it."""

from collections.abc import Sequence

from gridrel.core.model.findings import some_of
from gridrel.core.model.settings import Settings
from gridrel.core.results.charts import Curve, XYChart
from gridrel.core.results.grid import Cell, Column, Grid, Mark, significant_text
from gridrel.core.results.security import REASONS, Security, SecurityState, StatesOverTime, Swing

KINDS = {
    "states": "Branch outages",
    "faults": "Faults",
    "generation": "Unit outages",
    "contingencies": "Own contingencies",
}
_MOST_CURVES = 8


def security_text(security: Security) -> str:
    chances = {kind: significant_text(value, 4) for kind, value in security.insecure_probability.items()}
    return (
        f"Probability of insecurity {chances['total']} (branches {chances['outages']}, faults {chances['faults']}, "
        f"units {chances['generation']}); of loss of supply {significant_text(security.loss_of_supply_probability, 4)}."
    )


def _static_text(state: SecurityState) -> str:
    if state.cut_off_buses:
        return f"cuts off {some_of(state.cut_off_buses, 4)}"
    return f"{significant_text(state.shortfall_kw / 1000)} MW short" if state.shortfall_kw else "supplied"


def decision_grid(kind: str, states: Sequence[SecurityState]) -> Grid:
    fields = {
        "probability": Column("Probability", "", 8),
        "static": Column("Supply"),
        "loss_days": Column("Risk", "days/yr", 3, help="What this state adds to the LOLE."),
        "max_angle_deg": Column("Angle", "°", 1, help="The largest angle between two rotors."),
        "max_speed_rad_s": Column(
            "Speed",
            "rad/s",
            2,
            help="Of the centre of inertia. Its limit applies where generation is lost or load steps.",
        ),
        "critical_clearing_s": Column(
            "Critical", "s", 3, help="The longest fault that keeps the machines in step; – if over 1 s."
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
        verdict = "secure" if state.secure else f"insecure: {', '.join(REASONS[reason] for reason in state.reasons)}"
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
    return Grid(KINDS[kind], [Column("Contingency"), *(fields[name] for name in shown), Column("Verdict")], rows, marks)


def swing_charts(swing: Swing, settings: Settings) -> list[XYChart]:
    """The machines that swing furthest, where there are many."""
    ids = list(swing.angle_deg)
    if len(ids) > _MOST_CURVES:
        ids = sorted(ids, key=lambda id: -abs(swing.angle_deg[id][-1]))[:_MOST_CURVES]

    def chart(title: str, label: str, series: dict, limit: float) -> XYChart:
        curves = [Curve(id, swing.time_s, series[id]) for id in ids]
        zones = [(-float("inf"), -limit), (limit, float("inf"))]
        return XYChart(title, "Time (s)", label, curves, zones=zones)

    return [
        chart(
            f"Rotor angles from the largest machine: {swing.name}",
            "Angle (°)",
            dict(swing.angle_deg),
            settings.max_angle_deg,
        ),
        chart(f"Frequency deviation: {swing.name}", "Speed (rad/s)", dict(swing.speed_rad_s), settings.max_speed_rad_s),
    ]


def time_chart(course: StatesOverTime) -> XYChart:
    curves = [
        Curve("Insecure", course.time_h, course.insecure),
        Curve("Loss of supply", course.time_h, course.loss_of_supply),
    ]
    start = " + ".join(course.start) or "no outage"
    return XYChart(f"Probabilities over time, starting from {start}", "Time (h)", "Probability", curves)


def time_grid(course: StatesOverTime) -> Grid:
    columns = [Column("Time", "h", 2), *(Column(title, "", 8) for title in ("No outage", "Insecure", "Loss of supply"))]
    rows = zip(
        course.time_h.tolist(),
        course.states[:, 0].tolist(),
        course.insecure.tolist(),
        course.loss_of_supply.tolist(),
        strict=True,
    )
    return Grid(time_chart(course).title, columns, list(rows)[::10])
