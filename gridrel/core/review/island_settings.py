"""Defaults, and settings that reproduce the papers, that can mislead in a study of one's own islands."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from gridrel.core.flow.sources import default_levels_feeding
from gridrel.core.islands.judging import Islands
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding
from gridrel.core.model.inheritance import column
from gridrel.core.review.fixes import setting_fix
from gridrel.core.review.wording import named, warning
from gridrel.core.stochastic.injections import FLAT
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

# Time matters where batteries or the weather give this share of an island's rating, or a unit fails this often in it.
_NOTABLE_SHARE, _NOTABLE_CHANCE = 0.5, 0.05


def island_settings(islands: Islands | None) -> Iterator[Finding]:
    if islands is None or islands.level == "ideal":
        return
    network, settings = islands.network, islands.network.project.settings
    if islands.level == "dynamic":
        loads = [load for island in islands.each.values() for load in island.loads if network.is_studied[load]]
        yield from default_levels_feeding(network, network.load_bus[loads])
    if settings.island_time == "snapshot" and (plants := _changing_plants(islands)):
        message = tr(
            "Islands are judged once, at the start of an outage of mean length, though what these plants can give "
            "changes before the supply is back: {ids}. The indices may be far too high or too low.",
            ids=named(plants),
        )
        fix = setting_fix(tr("Follow islands through time"), island_time="chronological")
        yield warning("ignored-input", message, tr("Set island_time to chronological."), plants, fix=fix)
    if not settings.inner_islands and (microgrids := _dragged_down(islands)):
        message = tr(
            "These microgrids stay in a larger island and lose load with it, since inner islands are off: {ids}.",
            ids=named(microgrids),
        )
        fix = setting_fix(tr("Let inner islands leave"), inner_islands=True)
        yield warning("ignored-input", message, tr("Set inner_islands to true."), microgrids, fix=fix)


def _changing_plants(islands: Islands) -> list[Any]:
    found: dict[str, Any] = {}
    for place, durations in islands.durations.items():
        island = islands.each[place]
        source, own = island.injections.plants, island.place.plants
        if not (durations and islands.network.is_studied[island.loads].any()):
            continue
        plants = [source.generators[plant] for plant in own]
        mean_h = np.average([item.mean_h for item in durations], weights=list(durations.values()))
        stores = ~np.isnan(column(islands.network.project, plants, "unit_kwh"))
        varies = source.profile[own] != FLAT
        varies &= source.rated_kw[own] @ varies > _NOTABLE_SHARE * source.rated_kw[own].sum()
        fails = source.failure_rate[own] * mean_h / HOURS_PER_YEAR > _NOTABLE_CHANCE
        found |= {item.id: item for item, changes in zip(plants, stores | varies | fails, strict=True) if changes}
    return list(found.values())


def _dragged_down(islands: Islands) -> list[Any]:
    """The microgrids that lose load in an island around them, in a state in which their own plants would do."""
    network, found = islands.network, {}
    for (_, place), outcomes in islands.judged.items():
        island = islands.each[place]
        plant_buses = [island.injections.plants.generators[plant].bus for plant in island.place.plants]
        for microgrid in network.project.microgrids.values():
            own_loads = np.isin([network.loads[load].bus for load in island.loads], microgrid.buses)
            own_kw = island.states.available_kw @ np.isin(plant_buses, microgrid.buses)
            is_enough = own_kw >= island.load_kw @ own_loads
            if not own_loads.all() and outcomes.shed[is_enough][:, own_loads].any():
                found[microgrid.id] = microgrid
    return list(found.values())
