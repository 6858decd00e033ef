"""The tables and charts of how long microgrids last, and of one outage."""

from collections.abc import Mapping

import numpy as np

from gridrel.core.formatting import number_text
from gridrel.core.language import tr
from gridrel.core.model.findings import some_of
from gridrel.core.results.endurance import Endurance, OutageStory, StoryStep
from gridrel.views.charts import Curve, XYChart
from gridrel.views.field_labels import with_labels
from gridrel.views.grid import Cell, Column, Grid, Mark

MONTHS = tr("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec").split()
_LISTED_H = (1, 2, 4, 8, 12, 24, 48, 72)
_GOOD_PERCENT, _FAIR_PERCENT = 90, 50


def _mark(chance: float) -> Mark:
    percent = _percent(chance)
    return "good" if percent >= _GOOD_PERCENT else "caution" if percent >= _FAIR_PERCENT else "violation"


def _percent(chance: float) -> int:
    """Only a certainty reads 100."""
    return 100 if chance >= 1 else min(round(100 * chance), 99)


def lasting_grid(microgrids: Mapping[str, Endurance]) -> Grid:
    rows: list[list[Cell]] = [
        [name, *(100 * np.interp(_LISTED_H, item.hours, item.total)).tolist()] for name, item in microgrids.items()
    ]
    columns = [Column(tr("Microgrid")), *(Column(f"{hours} h", "", 1) for hours in _LISTED_H)]
    return Grid(tr("Chance of losing no load, in %, by the length of the outage"), columns, rows)


def chance_text(name: str, item: Endurance) -> str:
    # Only a certainty reads 100.
    percent = 100.0 if item.chance >= 1 else min(100 * item.chance, 99.9)
    return tr(
        "{name} has a {percent} % chance of losing no load in {hours:g} h.",
        name=name,
        percent=number_text(percent, 1),
        hours=item.outage_h,
    )


def lasting_chart(name: str, item: Endurance) -> XYChart:
    hours = np.array(item.hours)
    curves = [Curve(tr("No load lost"), hours, 100 * np.array(item.total))]
    if item.overall != item.total:
        curves.append(Curve(tr("Some load kept"), hours, 100 * np.array(item.overall)))
    title = tr("{name}: chance of lasting", name=name)
    return XYChart(title, tr("Length of the outage (h)"), tr("Chance (%)"), curves, y_span=(0, 100))


def calendar_grid(name: str, item: Endurance, step_h: int = 1) -> Grid:
    """Months down, and across the hours at which an outage begins, so many together."""
    chances = np.reshape(item.by_month_and_hour, (12, -1, step_h)).mean(axis=2).tolist()
    title = tr(
        "{name}: chance in % of losing no load in {hours:g} h, by the month and hour of the start",
        name=name,
        hours=item.outage_h,
    )
    squares = {(row, 1 + column): chance for row, line in enumerate(chances) for column, chance in enumerate(line)}
    return Grid(
        title,
        [Column(tr("Month")), *(Column(f"{hour:02}", "", 0) for hour in range(0, 24, step_h))],
        [[month, *map(_percent, row)] for month, row in zip(MONTHS, chances, strict=True)],
        {square: _mark(chance) for square, chance in squares.items()},
        shades={square: 1 - chance for square, chance in squares.items()},
    )


def _moment(time: str) -> str:
    return f"{int(time[3:5])} {MONTHS[int(time[:2]) - 1]} {time[6:]}"


def story_text(story: OutageStory) -> str:
    text = tr(
        "{name}, cut off on {start} of weather year {year} for {hours:g} h",
        name=story.microgrid,
        start=_moment(story.start),
        year=story.weather_year,
        hours=story.outage_h,
    )
    if story.units_out:
        text += tr(", with a unit of {plants} out", plants=", ".join(story.units_out))
    if story.first_loss_h is None:
        return tr("{outage}, loses no load.", outage=text)
    text = tr(
        "{outage}, first loses load after {hours} h, and {energy} kWh in all.",
        outage=text,
        hours=number_text(story.first_loss_h, 1),
        energy=number_text(story.ens_kwh, 0),
    )
    stays_off = with_labels(tr("Lost load stays off until the grid returns, unless island_restarts is on."))
    return text if story.restarts else f"{text} {stays_off}"


def _who_is_dark(step: StoryStep) -> str:
    shares = {id: "" if share >= 1 else f" ({_percent(share)} %)" for id, share in step.shed.items()}
    return some_of((id + share for id, share in shares.items()), 4)


_STORY_COLUMNS = {
    "load_kw": Column(tr("Load"), "kW", 0),
    "served_kw": Column(tr("Served"), "kW", 0),
    "renewable_kw": Column(tr("Sun, wind"), "kW", 0, help=tr("What they could give")),
    "firm_kw": Column(tr("Other plants"), "kW", 0, help=tr("What they could give")),
    "battery_kw": Column(tr("Battery"), "kW", 0, help=tr("Negative while it charges")),
}


def _powers(story: OutageStory) -> list[str]:
    return [
        field for field in _STORY_COLUMNS if field == "served_kw" or any(getattr(step, field) for step in story.steps)
    ]


def story_grid(story: OutageStory) -> Grid:
    powers, charge = _powers(story), [Column(tr("Charge"), "%", 0)] * (story.final_state_of_charge is not None)
    rows: list[list[Cell]] = [
        [
            _moment(step.time),
            _who_is_dark(step),
            *[100 * (step.state_of_charge or 0.0)] * len(charge),
            *(getattr(step, field) for field in powers),
        ]
        for step in story.steps
    ]
    marks: dict[tuple[int, int], Mark] = {
        (row, 1): "caution" if step.served_kw > 0 else "violation" for row, step in enumerate(story.steps) if step.shed
    }
    columns = [Column(tr("From")), Column(tr("Dark")), *charge, *(_STORY_COLUMNS[field] for field in powers)]
    return Grid(tr("Hour by hour"), columns, rows, marks)


def power_chart(story: OutageStory) -> XYChart:
    """What is served is a filled area, since its line lies under the load's for as long as nothing is lost."""
    hours = np.ravel([(step.from_h, step.to_h) for step in story.steps])
    kw = {field: np.repeat([getattr(step, field) for step in story.steps], 2) for field in _powers(story)}
    served_kw = kw.pop("served_kw")
    curves = [Curve(tr("Served"), hours, served_kw, band=(np.zeros_like(served_kw), served_kw))]
    curves += [Curve(_STORY_COLUMNS[field].title, hours, kw[field]) for field in kw if field != "battery_kw"]
    return XYChart(tr("Power through the outage"), tr("Hours into the outage"), tr("Power (kW)"), curves, y_span=(0,))


def charge_chart(story: OutageStory) -> XYChart | None:
    if story.final_state_of_charge is None:
        return None
    hours = np.array([*(step.from_h for step in story.steps), story.outage_h])
    charge = 100 * np.array([*(step.state_of_charge for step in story.steps), story.final_state_of_charge])
    curve = Curve(tr("Charge"), hours, charge)
    return XYChart(tr("State of charge"), tr("Hours into the outage"), tr("Charge (%)"), [curve], y_span=(0, 100))
