"""What the methods leave out of an island's life, where it is enough to matter."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain
from typing import Any

import numpy as np

from gridrel.core.formatting import significant_text
from gridrel.core.islands.judging import Islands
from gridrel.core.language import tr
from gridrel.core.model.elements import Generator
from gridrel.core.model.findings import Finding
from gridrel.core.results.result import Evaluation
from gridrel.core.review.shared_rivers import shared_rivers
from gridrel.core.review.weather import typical_weather
from gridrel.core.review.wording import named, warning
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

# Of the dark hours of an island's best load; and in hours, or faults, a year.
_SHARE_WORTH_SAYING, _LEAST_WORTH_SAYING = 0.05, 0.001


def island_gaps(evaluation: Evaluation | None, method: str) -> Iterator[Finding]:
    if evaluation is None or (islands := evaluation.islands) is None or islands.level == "ideal":
        return
    islanded_h = {
        place: sum(rate * duration.mean_h for duration, rate in durations.items())
        for place, durations in islands.durations.items()
        if islands.network.is_studied[islands.each[place].loads].any()
    }
    if method != "sequential":
        yield from _overlapping_outages(evaluation, islands, islanded_h, method)
    yield from _temporary_faults(islands, islanded_h)
    plants = plants_by_island(islands)
    yield from shared_rivers(plants)
    yield from typical_weather(islands.network.project, chain.from_iterable(plants))


def plants_by_island(islands: Islands) -> list[list[Generator]]:
    """Of those with a load that is studied."""
    return [
        [island.injections.plants.generators[number] for number in island.place.plants]
        for island in islands.each.values()
        if islands.network.is_studied[island.loads].any()
    ]


def _overlap_shares(islands: Islands) -> dict[int, float]:
    """By place: the chance that two of its islandings have different causes. Nothing overlaps itself."""
    rates = defaultdict(list)
    for (_, place), rate in islands.rates.items():
        rates[place].append(rate)
    return {place: 1 - sum(np.square(own)) / sum(own) ** 2 for place, own in rates.items() if sum(own)}


def _drained_batteries(islands: Islands, place: int) -> list[Any]:
    """None, if they outlast two fixed outages in a row."""
    island = islands.each[place]
    if islands.network.project.settings.repair_times == "fixed":
        lasts_h = min(outcomes.lasts_h.min() for (_, judged), outcomes in islands.judged.items() if judged == place)
        if lasts_h >= 2 * max(duration.mean_h for duration in islands.durations[place]):
            return []
    plants = (island.injections.plants.generators[plant] for plant in island.place.plants)
    return [plant for plant in plants if plant.kind == "battery" and plant.unit_kwh is not None]


def _overlapping_outages(
    evaluation: Evaluation, islands: Islands, islanded_h: dict[int, float], method: str
) -> Iterator[Finding]:
    shares, most_h = _overlap_shares(islands), 0.0
    batteries: dict[str, Any] = {}
    for place, hours in islanded_h.items():
        # For how long in a year two of its outages are under way together.
        overlap_h = shares.get(place, 0.0) * hours**2 / (2 * HOURS_PER_YEAR)
        dark_h = evaluation.figures.unavailability_h[islands.each[place].loads].min()
        is_notable = overlap_h > max(_SHARE_WORTH_SAYING * dark_h, _LEAST_WORTH_SAYING)
        if is_notable and (drained := _drained_batteries(islands, place)):
            batteries |= {item.id: item for item in drained}
            most_h = max(most_h, overlap_h)
    if not batteries:
        return
    if method == "non-sequential":
        gap = tr("Under several faults at once, an island need only last until the first repair.")
    else:
        gap = tr("Each outage is taken alone, and finds the batteries charged.")
    effect = tr(
        "Outages overlap for about {hours} h a year, which these batteries may not cover: {ids}.",
        hours=significant_text(most_h, 2),
        ids=named(list(batteries.values())),
    )
    remedy = tr("The method {method} takes this into account.", method="sequential")
    yield warning("ignored-input", f"{gap} {effect}", remedy, list(batteries.values()), "unit_kwh")


def _temporary_faults(islands: Islands, islanded_h: dict[int, float]) -> Iterator[Finding]:
    components, yearly = islands.network.components, {}
    if not components.temporary_rate.any():
        return
    for place, hours in islanded_h.items():
        own = islands.each[place].place
        is_inside = (own.sections.start <= components.site) & (components.site < own.sections.stop)
        count = float(components.temporary_rate[is_inside].sum()) * hours / HOURS_PER_YEAR
        if count > _LEAST_WORTH_SAYING:
            yearly[own.device] = count
    if yearly:
        message = tr(
            "Temporary faults inside a running island are left out. Up to {count} a year may end the islands "
            "behind: {ids}.",
            count=significant_text(max(yearly.values()), 2),
            ids=named(list(yearly)),
        )
        remedy = tr("Unless an island can clear such a fault, add that many interruptions to its loads.")
        yield warning("ignored-input", message, remedy, list(yearly))
