"""Each microgrid on its own: its chance of lasting, and the story of any one outage."""

import contextlib
import datetime
import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.islands.judging import Islands
from gridrel.core.islands.life.expectation import follow, lives_for
from gridrel.core.islands.life.starts import timed_starts
from gridrel.core.islands.life.story import Stretch, stored_kwh, stretches
from gridrel.core.islands.naming import island_names
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, refusal, some_of
from gridrel.core.progress import Progress, silent
from gridrel.core.results.endurance import Endurance, OutageStory, StoryStep
from gridrel.core.results.survival import judged_of
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR
from gridrel.core.studies.endurance_caveats import assumed_level, built_in_weather
from gridrel.core.studies.islanding import island_study, with_settings
from gridrel.core.studies.reliability import Inspection

USUAL_OUTAGE_H, LONGEST_OUTAGE_H = 24.0, 720.0
_SHORTEST_CURVE_H, _CURVE_POINTS = 72.0, 288
# Every cell of the table by month and hour needs its own lives.
_MORE_LIVES, _FEWEST_LIVES = 3, 8760
_NEW_YEAR = datetime.datetime(2023, 1, 1)
_MONTH_STARTS_H = np.array([(_NEW_YEAR.replace(month=month) - _NEW_YEAR).days * 24 for month in range(1, 13)])


def _checked_length(outage_h: float) -> float:
    if not 0 < outage_h <= LONGEST_OUTAGE_H:
        message = tr("An outage cannot be followed for {hours:g} h.", hours=outage_h)
        raise refusal("bad-value", message, tr("Enter more than 0 and at most {most:g}.", most=LONGEST_OUTAGE_H))
    return float(outage_h)


def _hour_of_year(start: str) -> float:
    for layout in ("%m-%d %H:%M", "%m-%d"):
        with contextlib.suppress(ValueError):
            moment = datetime.datetime.strptime(f"{_NEW_YEAR.year} {start.strip()}", f"%Y {layout}")
            return (moment - _NEW_YEAR) / datetime.timedelta(hours=1)
    remedy = tr("Give the month, day and time, as in 07-15 18:00. The year has no 29 February.")
    raise refusal("bad-value", tr("The start {start!r} is not a moment of the year.", start=start), remedy)


def _time_text(hour: float) -> str:
    return (_NEW_YEAR + datetime.timedelta(minutes=round(60 * hour) % (60 * HOURS_PER_YEAR))).strftime("%m-%d %H:%M")


def _lasting(weight: Floats, age_h: Floats, hours: Floats) -> tuple[float, ...]:
    """For each length of outage, the weight of the lives in which the event comes no sooner than its end."""
    order = np.argsort(age_h)
    before = np.append(0.0, np.cumsum(weight[order]))[np.searchsorted(age_h[order], np.maximum(hours, 1e-12))]
    return tuple(np.clip(1 - before, 0, 1).round(9).tolist())


def _endurance(islands: Islands, place: int, outage_h: float) -> Endurance:
    model, horizon_h = islands.model, max(_SHORTEST_CURVE_H, 24 * math.ceil(1.5 * outage_h / 24))
    count = max(_MORE_LIVES * lives_for(model, place, horizon_h), _FEWEST_LIVES)
    starts = timed_starts(model.life, place, islands.each[place], None, horizon_h, count)
    fates = follow(model, place, islands.usual_faults[place], starts, np.array([0.0, horizon_h]), np.ones(1)).fates
    weight, first_h, out_h = starts.each["weight"], fates["first_h"].min(axis=1), fates["out_h"].max(axis=1)
    (chance,), table = _lasting(weight, first_h, np.array([outage_h])), np.empty(12 * 24)
    table[:] = chance
    if model.life.places["is_timed"][place]:
        start_h = starts.each["start_h"]
        cell = 24 * (np.searchsorted(_MONTH_STARTS_H, start_h, "right") - 1) + start_h.astype(int) % 24
        lasted, began = (np.bincount(cell, part, len(table)) for part in (weight * (first_h >= outage_h), weight))
        np.divide(lasted, began, out=table, where=began > 0)
    hours = np.linspace(0, horizon_h, _CURVE_POINTS + 1)
    each = starts.each
    is_usual = (each["state"] == np.bincount(each["state"], weight).argmax()) & (each["change_h"] >= first_h)
    worst = each[np.where(is_usual, first_h, np.inf).argmin()]
    return Endurance(
        island=islands.each[place].place.device.id,
        hours=tuple(hours.tolist()),
        total=_lasting(weight, first_h, hours),
        overall=_lasting(weight, out_h, hours),
        outage_h=outage_h,
        chance=chance,
        by_month_and_hour=tuple(map(tuple, table.round(9).reshape(12, 24).tolist())),
        worst_start=_time_text(float(worst["start_h"])),
        worst_weather_year=int(worst["year"]) + 1,
    )


class EnduranceStudy:
    """By the microgrid's id, or the device's where no boundary is drawn."""

    def __init__(self, islands: Islands, warnings: Sequence[Finding], outage_h: float, progress: Progress) -> None:
        self.islanding, self.outage_h, self.warnings = islands.level, outage_h, tuple(warnings)
        studied = [place for place, item in islands.each.items() if islands.network.is_studied[item.loads].any()]
        self._islands, self._places = islands, island_names(islands.each, studied)
        self.weather_years = len(islands.model.life.hour_cluster) // HOURS_PER_YEAR if studied else 1
        found: dict[str, Endurance] = {}
        for name, place in self._places.items():
            progress(len(found) / len(studied))
            found[name] = _endurance(islands, place, outage_h)
        self.microgrids: Mapping[str, Endurance] = found

    def to_dict(self) -> dict[str, Any]:
        """What `gridrel endurance --json` prints."""
        return {
            "islanding": self.islanding,
            "microgrids": {id: asdict(item) for id, item in self.microgrids.items()},
            "warnings": [item.to_dict() for item in self.warnings],
        }

    def story(
        self, start: str, *, microgrid: str | None = None, weather_year: int = 1, units_out: Sequence[str] = ()
    ) -> OutageStory:
        """The outage from `start`, as in "07-15 18:00". `units_out` names a plant for each unit that is out."""
        name, hour = self.chosen(microgrid), _hour_of_year(start)
        if not 1 <= weather_year <= self.weather_years:
            message = tr("There is no weather year {year}.", year=weather_year)
            raise refusal("bad-value", message, tr("Enter 1 to {most}.", most=self.weather_years))
        islands, place = self._islands, self._places[name]
        case, start_h = (islands.usual_faults[place], place), (weather_year - 1) * HOURS_PER_YEAR + hour
        out = self._plant_numbers(place, units_out)
        told = list(stretches(islands.model, case, islands.each[place], start_h, self.outage_h, out))
        steps = tuple(self._step(place, hour, stretch) for stretch in told)
        return OutageStory(
            microgrid=name,
            island=self.microgrids[name].island,
            start=_time_text(hour),
            weather_year=weather_year,
            outage_h=self.outage_h,
            units_out=tuple(units_out),
            restarts=islands.network.project.settings.island_restarts,
            first_loss_h=next((step.from_h for step in steps if step.shed), None),
            ens_kwh=sum((step.load_kw - step.served_kw) * (step.to_h - step.from_h) for step in steps),
            final_state_of_charge=_share_of_capacity(told[-1], told[-1].final_kwh),
            steps=steps,
            warnings=self.warnings,
        )

    def chosen(self, microgrid: str | None) -> str:
        """The name of a microgrid, which may be left out if there is only one. That of its device will do too."""
        by_device = {item.island: name for name, item in self.microgrids.items()}
        if not self.microgrids:
            remedy = tr(
                "Put a breaker, recloser or transfer switch between the faults and a generator that may island."
            )
            raise refusal("no-island", tr("No failure forms an island."), remedy)
        if microgrid is None and len(self.microgrids) == 1:
            return next(iter(self.microgrids))
        if microgrid in (names := by_device | {name: name for name in self.microgrids}):
            return names[microgrid]
        message = tr("There is no microgrid {name!r}.", name=microgrid) if microgrid else tr("Name the microgrid.")
        raise refusal("unknown-id", message, tr("Use one of: {named}.", named=some_of(self.microgrids)))

    def plants_of(self, microgrid: str) -> dict[str, int]:
        """By id, the number of units."""
        island = self._islands.each[self._places[microgrid]]
        return {
            item.id: item.units for item in map(island.injections.plants.generators.__getitem__, island.place.plants)
        }

    def _plant_numbers(self, place: int, units_out: Sequence[str]) -> list[int]:
        island = self._islands.each[place]
        source = island.injections.plants
        numbers = {source.generators[plant].id: plant for plant in island.place.plants.tolist()}
        for id in units_out:
            if id not in numbers:
                message = tr("This island has no plant {id!r}.", id=id)
                raise refusal("unknown-id", message, tr("Use one of: {named}.", named=some_of(numbers)))
            if list(units_out).count(id) > (units := source.units[numbers[id]]):
                message = tr("Plant {id} has fewer units than are named as out.", id=id)
                raise refusal("bad-value", message, tr("Name it at most {units} times.", units=units))
        return [numbers[id] for id in units_out]

    def _step(self, place: int, hour: float, stretch: Stretch) -> StoryStep:
        cohorts, plants, loads = stretch.cohorts, stretch.plants, self._islands.network.loads
        ids = [loads[load].id for load in self._islands.each[place].loads]
        return StoryStep(
            from_h=stretch.from_h,
            to_h=stretch.to_h,
            time=_time_text(hour + stretch.from_h),
            load_kw=float(cohorts["kw"].sum()),
            served_kw=float(cohorts["kw"] @ (1 - cohorts["shed"])),
            renewable_kw=float(plants["kw"] @ (plants["forms"] == 0)),
            firm_kw=float(plants["kw"] @ (plants["forms"] > plants["stores"])),
            battery_kw=float(plants["giving_kw"].sum()),
            stored_kwh=stored_kwh(plants),
            state_of_charge=_share_of_capacity(stretch, stored_kwh(plants)),
            shed={id: share for id, share in zip(ids, stretch.shed.tolist(), strict=True) if share > 0},
        )


def _share_of_capacity(stretch: Stretch, kwh: float) -> float | None:
    capacity_kwh = float(stretch.plants["unit_kwh"] @ stretch.plants["units"])
    return kwh / capacity_kwh if capacity_kwh > 0 else None


def endurance_study(
    inspection: Inspection, outage_h: float = USUAL_OUTAGE_H, progress: Progress = silent
) -> EnduranceStudy:
    """Always through time. Where islanding is off or ideal, adequacy judges the islands."""
    outage_h, chosen = _checked_length(outage_h), inspection.network.project.settings.islanding
    level = "adequacy" if chosen in ("off", "ideal") else chosen
    study = island_study(with_settings(inspection, islanding=level, island_time="chronological"), progress)
    islands = judged_of(study)[1]
    warnings = [*study.warnings, *built_in_weather(islands), *assumed_level(islands, chosen)]
    return EnduranceStudy(islands, warnings, outage_h, progress)
