"""The islands of a network on their own: all their states, or one run in the time domain."""

from dataclasses import replace

import numpy as np

from gridrel.core.dynamics.trace import Transient
from gridrel.core.islands.outcomes import Island
from gridrel.core.islands.places import Place, formations, places_of
from gridrel.core.language import tr
from gridrel.core.model.element import Key
from gridrel.core.model.findings import Need, refusal, some_of
from gridrel.core.network.network import Network
from gridrel.core.progress import Progress, silent
from gridrel.core.protection.tripping import site_of
from gridrel.core.results.result import Result
from gridrel.core.results.survival import IslandStudy
from gridrel.core.review.assumed import endless_batteries
from gridrel.core.review.ignored import ignored_by_islanding
from gridrel.core.review.island_gaps import plants_by_island
from gridrel.core.review.island_settings import island_settings
from gridrel.core.review.shared_rivers import shared_rivers
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.stochastic.injections import Plants, fixed_load_kw, injections_of
from gridrel.core.stochastic.levels import Level, Levels
from gridrel.core.stochastic.plant_states import PlantStates
from gridrel.core.studies.reliability import Inspection, run_study

_NEEDS: frozenset[Need] = frozenset({"power"})


def with_settings(inspection: Inspection, **settings: object) -> Inspection:
    return replace(inspection, network=inspection.network.with_settings(**settings))


def island_study(inspection: Inspection, progress: Progress = silent) -> IslandStudy:
    """With islanding off there would be nothing to show, so the islands are then judged by adequacy."""
    # Imported here because it loads numba.
    from gridrel.core.methods.shared.failure_analysis import FailureAnalysis

    if inspection.network.project.settings.islanding == "off":
        inspection = with_settings(inspection, islanding="adequacy")
    network = inspection.require(_NEEDS | {"failure_data"})
    islands = FailureAnalysis(network, progress).islands
    assert islands is not None
    rivers = () if islands.level == "ideal" else shared_rivers(plants_by_island(islands))
    return IslandStudy(
        islands, [*endless_batteries(network), *ignored_by_islanding(network), *island_settings(islands), *rivers]
    )


def results_by_level(inspection: Inspection, progress: Progress = silent) -> dict[str, Result]:
    """The analytic indices with no islands, with static judgements, and last at the project's own level."""
    levels = dict.fromkeys(["off", "ideal", "adequacy", inspection.network.project.settings.islanding])
    return {
        level: run_study(with_settings(inspection, islanding=level), "analytic", progress, unfinished=True)
        for level in levels
    }


def component_named(network: Network, fault: str | Key) -> int:
    """A bus comes last among namesakes, since it seldom fails."""
    elements = network.components.elements
    found = [number for number, item in enumerate(elements) if fault in (item.id, item.key)]
    if not found:
        name = fault if isinstance(fault, str) else fault.id
        raise refusal(
            "unknown-id",
            tr("Nothing that can fail has the id {name!r}.", name=name),
            tr("Name a line, transformer, device, source or bus."),
        )
    return min(found, key=lambda number: elements[number].table == "buses")


def places_after(network: Network, plants: Plants, component: int) -> list[Place]:
    """The islands that a component's failure can form, the likeliest first."""
    from gridrel.core.outage.table import outage_table

    site, timed = site_of(network, component, is_temporary=False)
    table = outage_table(network.sections, network.first_load, site, timed=timed)
    places, trips = places_of(network, plants), table.trips
    formed = formations(places, table)
    chance = np.bincount(formed["place"], formed["chance"] * trips["probability"][formed["trip"]], len(places))
    return [places[number] for number in np.argsort(-chance, kind="stable") if chance[number] > 0]


def _chosen_place(network: Network, plants: Plants, component: int, device: str | None) -> Place:
    places, title = places_after(network, plants, component), network.components.elements[component].title
    if not places:
        remedy = tr("Put a breaker, recloser or transfer switch between it and a generator that may island.")
        raise refusal("no-island", tr("{title}: a fault there forms no island with a load in it.", title=title), remedy)
    named = {place.device.id: place for place in places}
    if device is not None and device not in named:
        raise refusal(
            "no-island",
            tr("{title}: a fault there forms no island behind {device}.", title=title, device=device),
            tr("Use one of: {named}.", named=some_of(named)),
        )
    return places[0] if device is None else named[device]


def _one_state(
    plants: Plants, place: Place, share: np.ndarray, generation_kw: float | None, units: int | None
) -> PlantStates:
    members = place.plants
    up = plants.units[members].copy()
    if units is not None:
        if not 0 <= units <= up.sum():
            raise refusal(
                "bad-value",
                tr("The island cannot have {units} units running.", units=units),
                tr("Enter 0 to {up}.", up=up.sum()),
            )
        up = np.clip(units - (np.cumsum(up) - up), 0, up)
    share = share[members] * [plants.chains[plant].mean for plant in members]
    if generation_kw is not None:
        most_kw = float(plants.rated_kw[members] @ (up / plants.units[members]))
        if not 0 <= generation_kw <= most_kw * (1 + 1e-9):
            raise refusal(
                "bad-value",
                tr("The island's units cannot give {generation_kw:g} kW.", generation_kw=generation_kw),
                tr("Enter 0 to {most_kw:g}.", most_kw=most_kw),
            )
        share = np.full(len(members), generation_kw / (most_kw or 1.0))
    return PlantStates(plants, members, np.zeros(1, np.int64), np.ones(1), up[None], 0 * up[None], share[None])


def simulate_fault(
    inspection: Inspection,
    fault: str | Key,
    device: str | None = None,
    generation_kw: float | None = None,
    units: int | None = None,
) -> Transient:
    """At peak load or the named level, with every unit running on its mean water, sun or wind unless told otherwise."""
    from gridrel.core.islands.dynamic import trace_state

    network = inspection.require(_NEEDS)
    project, component = network.project, component_named(network, fault)
    demand = demand_of(project, network.loads)
    injections, fixed_kw = injections_of(network, demand), fixed_load_kw(project, demand)
    plants = injections.plants
    place, share = _chosen_place(network, plants, component, device), injections.mean_shares[plants.profile]
    level = Level(project.settings.load_level or "peak", 1.0, demand.peak_kw if fixed_kw is None else fixed_kw, share)
    states = _one_state(plants, place, share, generation_kw, units)
    return trace_state(Island(network, injections, Levels([level]), place, states), component, 0)
