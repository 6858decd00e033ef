"""Is there enough generation? The network is taken to carry whatever the plants give."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.language import tr
from gridrel.core.model.elements import Generator, Load
from gridrel.core.model.findings import Finding, InputError, refusal, some_of
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.project import Project
from gridrel.core.model.validation import error_on
from gridrel.core.progress import Progress, silent
from gridrel.core.results.adequacy import Adequacy, CapacityState, PeakRisk
from gridrel.core.review.shared_rivers import shared_rivers
from gridrel.core.review.weather import typical_weather
from gridrel.core.stochastic.capacity import NO_CAPACITY, CapacityTable, coarsened, combined, plant_table, shortage
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.stochastic.injections import fixed_load_kw, level_kw, rated_kw
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR, calendar_years, profile_of, years_of
from gridrel.core.stochastic.rivers import chain_of, clustered_chain, has_chain
from gridrel.core.studies.reliability import Inspection

_PEAK_FACTORS = np.linspace(0.7, 1.3, 13)
_MOST_WEATHER_YEARS, _MOST_WEATHER_STATES, _STATES_OF_A_PROFILE = 12, 150, 10


class Risks(NamedTuple):
    lole_h: float
    lole_days: float
    eens_kwh: float
    frequency: float


@dataclass(frozen=True)
class Balance:
    """Load and generation, hour by hour over some whole years."""

    hours: int
    # Each lasts for its share of the year, in whole days.
    loads: list[tuple[float, Floats]]
    firm: CapacityTable
    # The plants that follow a profile, at a share of 1, with that profile.
    weather: list[tuple[CapacityTable, Floats]]

    @property
    def peak_kw(self) -> float:
        return float(max(load.max() for _, load in self.loads))

    def _weather_states(self) -> Iterator[tuple[float, float, Floats]]:
        """The joint outages of those plants: chance, frequency increment, and output by hour."""
        for state in np.ndindex(*(len(table.probability) for table, _ in self.weather)):
            chance, increment, output = 1.0, 0.0, np.zeros(1)
            for row, (table, shares) in zip(state, self.weather, strict=True):
                increment = increment * table.probability[row] + chance * table.increment[row]
                chance, output = chance * table.probability[row], output + table.capacity_kw[row] * shares
            yield chance, increment, output

    def risks(self, load_factor: float = 1.0) -> Risks:
        hourly = np.zeros(len(Risks._fields))
        for weather_chance, increment, output in self._weather_states():
            for share, load in self.loads:
                chance, ended_by_capacity, shortfall = shortage(self.firm, load_factor * load - output)
                # A shortage ends when firm capacity returns, the net load falls, or a solar or wind unit is repaired.
                ended_by_load = np.maximum(chance - np.roll(chance, 1), 0).mean() * HOURS_PER_YEAR
                ended_by_weather_plants = increment * chance.mean()
                at_daily_peaks = chance.reshape(-1, min(24, len(chance))).max(axis=1)
                of_state = Risks(
                    lole_h=weather_chance * chance.mean(),
                    lole_days=weather_chance * (at_daily_peaks.mean() / 24),
                    eens_kwh=weather_chance * shortfall.mean(),
                    frequency=weather_chance * ((ended_by_capacity.mean() + ended_by_load) / HOURS_PER_YEAR)
                    + ended_by_weather_plants / HOURS_PER_YEAR,
                )
                hourly += share * np.array(of_state)
        return Risks(*(np.maximum(hourly, 0) * self.hours).tolist())


def weather_of(project: Project, plant: Generator) -> str | None:
    return None if has_chain(plant) else profile_of(project, plant)


def counts_as_capacity(plant: Generator) -> bool:
    return plant.kind != "battery" or plant.unit_kwh is None


def table_of_plant(project: Project, plant: Generator, with_weather: bool = False) -> CapacityTable:
    name, chain = weather_of(project, plant), chain_of(project, plant)
    if name and with_weather:
        chain = clustered_chain(years_of(project, name), _STATES_OF_A_PROFILE)
    rates = value_of(project, plant, "failure_rate"), value_of(project, plant, "repair_h") or 0.0
    return plant_table(plant.units, rated_kw(plant) / plant.units, *rates, chain)


def balance_of(project: Project, loads: list[Load], plants: list[Generator]) -> Balance:
    demand = demand_of(project, loads)
    fixed_kw, named = fixed_load_kw(project, demand), [item for item in project.load_levels.values() if item.hours]
    by_level = fixed_kw is not None or bool(named)
    load_names = [None if by_level else profile_of(project, load) for load in loads]
    plant_names = [weather_of(project, plant) for plant in plants]
    years = {name: years_of(project, name) for name in {*load_names, *plant_names} if name}
    lengths = {len(year) for own in years.values() for year in own}
    hours = min(lengths) if len(lengths) == 1 else HOURS_PER_YEAR
    count = min(math.lcm(*map(len, years.values())), _MOST_WEATHER_YEARS)
    rows = {name: np.array(own) if len(lengths) == 1 else calendar_years(own) for name, own in years.items()}
    series = {name: own[np.arange(count) % len(own)].ravel() for name, own in rows.items()}
    levels: list[tuple[float, Floats]]
    if fixed_kw is not None:
        levels = [(1.0, fixed_kw.sum(keepdims=True))]
    elif named:
        whole = sum(item.hours for item in named)
        levels = [(item.hours / whole, level_kw(item, demand).sum(keepdims=True)) for item in named]
    else:
        load = np.zeros(1)
        for name in dict.fromkeys(load_names):
            load = load + demand.peak_kw[[own == name for own in load_names]].sum() * (series[name] if name else 1.0)
        levels = [(1.0, load)]
    tables = {
        name: combined(
            table_of_plant(project, plant) for plant, own in zip(plants, plant_names, strict=True) if own == name
        )
        for name in dict.fromkeys(plant_names)
    }
    firm = tables.pop(None, NO_CAPACITY)
    most = max(2, int(_MOST_WEATHER_STATES ** (1 / max(len(tables), 1))))
    return Balance(hours, levels, firm, [(coarsened(table, most), series[str(name)]) for name, table in tables.items()])


def _load_duration(balance: Balance) -> tuple[float, ...]:
    values = np.concatenate([load for _, load in balance.loads])
    weights = np.concatenate([np.full(len(load), share / len(load)) for share, load in balance.loads])
    order = np.argsort(-values)
    places = np.searchsorted(np.cumsum(weights[order]), np.linspace(0, 1, 201))
    return tuple(values[order][np.minimum(places, len(order) - 1)].tolist())


def _warnings(project: Project, loads: list[Load], left_out: list[str], rounded: bool) -> Iterator[Finding]:
    if project.sources:
        message = tr("Sources are left out, so these figures are those of running on the generators alone.")
        yield Finding("warning", "isolated", message, tr("To count a grid supply, enter it as a generator."))
    if left_out:
        message = tr("Batteries with limited energy are left out: {left_out}.", left_out=some_of(left_out, 6))
        yield Finding("warning", "limited-energy", message, tr("Empty unit_kwh to count one at its full power."))
    flat = [load.id for load in loads if profile_of(project, load) is None]
    if flat and not project.load_levels:
        message = tr("Loads with no profile are held at their peak all year: {flat}.", flat=some_of(flat, 6))
        yield Finding("warning", "flat-load", message, tr("Give them a profile, or enter load levels."))
    if rounded:
        message = tr("There are too many capacity states to keep apart, so near ones share the steps of a grid.")
        yield Finding("warning", "rounded", message, tr("The mean capacity is kept; the risk comes out slightly high."))


def generation_adequacy(inspection: Inspection, microgrid: str | None = None, progress: Progress = silent) -> Adequacy:
    project = inspection.require({"power"}).project
    if microgrid is not None and microgrid not in project.microgrids:
        remedy = (
            tr("Use one of: {microgrids}.", microgrids=some_of(project.microgrids))
            if project.microgrids
            else tr("Draw its boundary first.")
        )
        raise refusal("unknown-microgrid", tr("There is no microgrid {microgrid!r}.", microgrid=microgrid), remedy)
    buses = set(project.buses if microgrid is None else project.microgrids[microgrid].buses)
    loads = [load for load in project.loads.values() if load.bus in buses]
    present = [plant for plant in project.generators.values() if plant.bus in buses]
    plants = list(filter(counts_as_capacity, present))
    if not plants or not loads:
        raise refusal(
            "no-generation",
            tr("Adequacy sets generators against loads, and one of them is missing."),
            tr("Place both."),
        )
    if unrated := [plant for plant in plants if plant.unit_kw is None and plant.p_set_kw is None]:
        raise InputError(
            error_on(item, "unit_kw", "missing-value", tr("has no power"), tr("Enter unit_kw.")) for item in unrated
        )
    balance, by_peak = balance_of(project, loads, plants), []
    for number, factor in enumerate(_PEAK_FACTORS.round(2).tolist()):
        progress(number / len(_PEAK_FACTORS))
        hours, days, energy, _ = balance.risks(factor)
        by_peak.append(PeakRisk(peak_kw=factor * balance.peak_kw, lole_h=hours, lole_days=days, eens_kwh=energy))
    hours, days, energy, frequency = balance.risks()
    table = combined(table_of_plant(project, plant, with_weather=True) for plant in plants)
    installed = sum(map(rated_kw, plants))
    columns = table.capacity_kw, table.probability, np.minimum(table.probability.cumsum(), 1), table.increment.cumsum()
    states = [
        CapacityState(
            available_kw=capacity,
            out_kw=round(installed - capacity, 6),
            probability=chance,
            cumulative_probability=below,
            cumulative_frequency=max(ending, 0.0) if capacity < table.capacity_kw[-1] else 0.0,
        )
        for capacity, chance, below, ending in np.array(columns).T[::-1].tolist()
    ]
    rounded = balance.firm.rounded or any(own.rounded for own, _ in balance.weather)
    return Adequacy(
        microgrid=microgrid,
        installed_kw=installed,
        peak_kw=balance.peak_kw,
        hours=balance.hours,
        lolp=hours / balance.hours,
        lole_h=hours,
        lole_days=days,
        eens_kwh=energy,
        frequency=frequency,
        mean_duration_h=hours / frequency if frequency > 1e-12 * hours and frequency else None,
        capacity_table=tuple(states),
        load_duration_kw=_load_duration(balance),
        by_peak=tuple(by_peak),
        warnings=(
            *_warnings(project, loads, [item.id for item in present if item not in plants], rounded),
            *shared_rivers([plants]),
            *typical_weather(project, plants),
        ),
    )
