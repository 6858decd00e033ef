"""A storm's restoration as a table, curves and sentences."""

from collections.abc import Sequence

import numpy as np

from gridrel.core.formatting import number_text
from gridrel.core.language import tr, word
from gridrel.core.model.findings import some_of
from gridrel.core.model.project import BASE
from gridrel.core.model.settings import Settings
from gridrel.core.results.resilience import Resilience, Restoration, Spread
from gridrel.views.charts import Curve, XYChart
from gridrel.views.grid import Cell, Column, Grid, Mark

_Z_95 = 1.96
RESTORED_MEANING = tr(
    "90 % are restored once no more than a tenth of that storm's peak of interrupted customers remain without supply, "
    "for good. Times count from the storm's start."
)
BAND_MEANING = tr("Lines are means. At each hour, 8 storms in 10 lie within the band.")


def storm_text(result: Resilience) -> str:
    if result.severity is None:
        return tr(
            "Damaged together at hour 0: {lines}. Simulated {storms} times, each at a random hour of the year.",
            lines=some_of(result.damaged, 6),
            storms=result.storms,
        )
    return tr(
        "For {length_h:g} h, exposed lines fail at {severity:g} times their yearly mean rate: {faults} faults in the "
        "base, on average. Simulated {storms} times, each from a random hour of the year.",
        faults=number_text(result.cases[0].faults, 1),
        length_h=result.length_h,
        severity=result.severity,
        storms=result.storms,
    )


def crews_text(settings: Settings) -> str:
    text = tr(
        "Crews work from the first fault on, with no time for travel or rest. Repair times are {law}, and those of "
        "exposed lines are {factor:g} times as long as usual.",
        law=word(settings.repair_times),
        factor=settings.storm_repair_factor,
    )
    more = tr("The storm brings {count} more than the number of crews shown.", count=settings.storm_crews)
    return f"{text} {more}" if settings.storm_crews and (settings.crews or settings.resilience_crews) else text


def _crews_name(case: Restoration) -> str:
    if case.crews is None:
        return tr("unlimited crews")
    return tr("1 crew") if case.crews == 1 else tr("{count} crews", count=case.crews)


def _named(case: Restoration) -> list[Cell]:
    return [case.alternative, tr("any") if case.crews is None else case.crews]


def _name_columns() -> list[Column]:
    return [Column(tr("Alternative")), Column(tr("Crews"), "", 0)]


def case_grid(result: Resilience) -> Grid:
    """Means. A change is marked only where it is beyond its own error."""
    hours, margin = tr("cust·h"), tr("Half the 95 % confidence interval of the mean to the left.")
    change = [
        Column(tr("Change"), "", 0, signed=True, help=tr("In customer-hours, from the base with the same crews.")),
        Column("±", "", 0, help=margin),
    ]
    has_changes = any(case.customer_hours_change for case in result.cases)
    columns = [
        *_name_columns(),
        Column(tr("Loss"), hours, 0, help=tr("Customer-hours without supply in one storm.")),
        Column("±", "", 0, help=margin),
        *change * has_changes,
        Column(tr("90 % back"), "h", 1, help=RESTORED_MEANING),
        Column(tr("All back"), "h", 1, help=tr("From the storm's start until the last customer has supply.")),
        Column(tr("Peak"), "", 0, help=tr("The most customers without supply at once.")),
        Column(tr("Faults"), "", 1, help=tr("Those that need a repair.")),
        Column(tr("Energy"), "kWh", 0, help=tr("Energy not supplied in one storm.")),
    ]
    rows: list[list[Cell]] = []
    marks: dict[tuple[int, int], Mark] = {}
    for number, case in enumerate(result.cases):
        moved = case.customer_hours_change
        if moved and abs(moved.mean) > max(_Z_95 * moved.stderr, 0.5):
            marks[number, columns.index(change[0])] = "better" if moved.mean < 0 else "worse"
        rows.append(
            [
                *_named(case),
                *_with_margin(case.customer_hours),
                *_with_margin(moved) * has_changes,
                case.restore_90_h.mean,
                case.restore_all_h.mean,
                case.peak_customers.mean,
                case.faults,
                case.ens_kwh.mean,
            ]
        )
    return Grid(tr("Means over the storms"), columns, rows, marks)


def _with_margin(spread: Spread | None) -> list[Cell]:
    return [spread.mean, _Z_95 * spread.stderr] if spread else [None, None]


def spread_grid(result: Resilience) -> Grid:
    columns = _name_columns()
    for title, unit, decimals in ((tr("Loss"), tr("cust·h"), 0), (tr("90 % back"), "h", 1)):
        columns += [Column(f"{title} P{percent}", unit, decimals) for percent in (10, 50, 90)]
    rows = [
        [*_named(case), *_percentiles(case.customer_hours), *_percentiles(case.restore_90_h)] for case in result.cases
    ]
    return Grid(tr("From storm to storm: one in ten is below P10, and one in ten above P90"), columns, rows)


def microgrid_grid(result: Resilience) -> Grid:
    """It has no rows where no microgrid has customers."""
    hours = (Column(title, "h", 1) for title in (tr("Mean"), "±", "P10", "P50", "P90"))
    rows = [
        [*_named(case), id, *_with_margin(dark_h), *_percentiles(dark_h)]
        for case in result.cases
        for id, dark_h in case.microgrid_dark_h.items()
    ]
    title = tr("Hours dark in one storm, for the average customer of each microgrid")
    return Grid(title, [*_name_columns(), Column(tr("Microgrid")), *hours], rows)


def microgrid_text(case: Restoration) -> str:
    hours = [f"{id} {number_text(dark_h.mean, 1)} h" for id, dark_h in case.microgrid_dark_h.items()]
    return tr("Mean time dark in each microgrid: {hours}.", hours=some_of(hours, 6)) if hours else ""


def _percentiles(spread: Spread) -> list[Cell]:
    return [spread.p10, spread.p50, spread.p90]


def spread_text(case: Restoration) -> str:
    return tr(
        "{alternative}, {crews}: 8 storms in 10 lose {least} to {most} customer-hours, and have 90 % back in "
        "{soonest} to {latest} h.",
        alternative=case.alternative,
        crews=_crews_name(case),
        least=number_text(case.customer_hours.p10, 0),
        most=number_text(case.customer_hours.p90, 0),
        soonest=number_text(case.restore_90_h.p10, 1),
        latest=number_text(case.restore_90_h.p90, 1),
    )


def by_alternative_chart(result: Resilience, chosen: Restoration) -> XYChart:
    """The chosen case with its band, beside the other alternatives with as many crews."""
    shown = {case.alternative: case for case in result.cases if case.crews == chosen.crews}
    title = tr("Restoration with {crews}; the band is for {name}", crews=_crews_name(chosen), name=_name_in(chosen))
    return _chart(title, result, shown, chosen)


def by_crews_chart(result: Resilience, chosen: Restoration) -> XYChart:
    """The chosen case with its band, beside the same alternative with other numbers of crews."""
    shown = {_crews_name(case): case for case in result.cases if case.alternative == chosen.alternative}
    title = tr("Restoration of {name}; the band is for {crews}", name=_name_in(chosen), crews=_crews_name(chosen))
    return _chart(title, result, shown, chosen)


def _name_in(case: Restoration) -> str:
    """Within a sentence."""
    return tr("the base") if case.alternative == BASE else case.alternative


def _chart(title: str, result: Resilience, shown: dict[str, Restoration], chosen: Restoration) -> XYChart:
    def supplied(case: Restoration, dark: Sequence[float]) -> np.ndarray:
        return 100 * (1 - np.array(dark) / (case.customers or 1.0))

    band = supplied(chosen, chosen.curve.p90), supplied(chosen, chosen.curve.p10)
    curves = [
        Curve(name, np.array(result.time_h), supplied(case, case.curve.mean), band=band if case is chosen else None)
        for name, case in shown.items()
    ]
    span = (float(band[0].min()), 100.0)
    return XYChart(title, tr("Hours from the storm's start"), tr("Customers supplied (%)"), curves, y_span=span)
