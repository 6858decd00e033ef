"""What a sizing rests on, which the user may not have chosen."""

from collections.abc import Iterator

import numpy as np

from gridrel.core.dynamics.checks import machines_on_dc
from gridrel.core.flow.sources import default_levels_feeding
from gridrel.core.formatting import significant_text
from gridrel.core.islands.judging import Islands
from gridrel.core.language import tr, word
from gridrel.core.model.findings import Finding, InputError, some_of
from gridrel.core.model.settings import Settings
from gridrel.core.planning.sizing.equipment import SOME_PLANT, USUAL_FIRM_FAILURES, Sizes
from gridrel.core.planning.sizing.judge import Judge
from gridrel.core.planning.sizing.result import STUDY_SETTINGS
from gridrel.core.planning.sizing.steps import Scale
from gridrel.core.planning.sizing.transients import Simulator
from gridrel.core.review.fixes import setting_fix
from gridrel.core.review.wording import warning
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.stochastic.injections import FLAT
from gridrel.core.studies.endurance_caveats import built_in_weather

_PEAK_WORTH_SAYING = 1.05


def other_settings(settings: Settings) -> Iterator[Finding]:
    if any(getattr(settings, name) != value for name, value in STUDY_SETTINGS.items()):
        message = tr(
            "Sizing follows islands hour by hour, by adequacy. The project's islanding is {level} ({time}), so its "
            "other studies give other indices.",
            level=word(settings.islanding),
            time=word(settings.island_time),
        )
        remedy = tr("Making an alternative of a design gives the project the islanding of this study.")
        yield warning(
            "assumed-islanding", message, remedy, fix=setting_fix(tr("Use it in every study"), **STUDY_SETTINGS)
        )


def unchecked(error: InputError) -> Finding:
    first = error.findings[0]
    message = tr("The design was not checked in the transient simulator. {reason}", reason=first.message)
    return Finding("warning", "unchecked-design", message, first.remedy, first.table, first.id, first.field)


def unsolved(simulator: Simulator) -> Iterator[Finding]:
    if simulator.unsolved:
        message = tr(
            "The transient simulator found no solution for some islandings, in {count} of the {total} designs that it "
            "ran. Those count as lost, though the island may hold, so a cheaper design may do.",
            count=len(simulator.unsolved),
            total=len(simulator.simulated),
        )
        remedy = tr(
            "Check the relays and impedances. Loads of constant power are the hardest to solve: see impedance_share "
            "and current_share."
        )
        yield warning("diverged", message, remedy)


def about_the_site(judge: Judge, islands: Islands, place: int, scale: Scale) -> Iterator[Finding]:
    """From the islands of a design with every technology that is allowed."""
    network, site, island = judge.network, judge.site, islands.each[place]
    if len(beyond := np.setdiff1d(island.loads, site.loads)):
        message = tr(
            "The island behind {device} also holds loads outside {name}, which the plants must carry too: {loads}.",
            device=island.place.device.id,
            name=site.name,
            loads=some_of((network.loads[load].id for load in beyond), 4),
        )
        yield warning("wider-island", message, tr("Put a transfer switch where the microgrid joins the feeder."))
    if len(apart := np.setdiff1d(site.loads, island.loads)):
        message = tr(
            "Some loads of {name} are in no island with bus {bus}, so the new plants cannot carry them: {loads}.",
            name=site.name,
            bus=site.bus,
            loads=some_of((network.loads[load].id for load in apart), 4),
        )
        yield warning("no-island", message, tr("Redraw the microgrid behind one device, or set size_bus."))
    yield from _unseen_peak(judge, islands, place, scale)


def weather(judge: Judge, bounds: Sizes) -> Iterator[Finding]:
    """The sun that is only tried has no name that the user would know."""
    yield from built_in_weather(judge.islands(SOME_PLANT))
    if bounds.solar_kw and "solar" not in judge.network.project.profiles:
        message = tr("Any new sun follows the built-in weather, from three sites in the United States.")
        yield warning("built-in-weather", message, tr("Import your site's hourly series under Profiles, as solar."))


def _unseen_peak(judge: Judge, islands: Islands, place: int, scale: Scale) -> Iterator[Finding]:
    network, island = judge.network, islands.each[place]
    peak_kw = float(demand_of(network.project, network.loads).peak_kw[island.loads].sum())
    is_flat = island.levels.is_named or (island.injections.load_profile[island.loads] == FLAT).any()
    if is_flat and peak_kw > _PEAK_WORTH_SAYING * scale.peak_kw:
        message = tr(
            "The plants are sized for at most {seen} kW, though the loads' peaks add up to {peak} kW.",
            seen=significant_text(scale.peak_kw),
            peak=significant_text(peak_kw),
        )
        yield warning("assumed-data", message, tr("Give the loads a profile, or a load level at their peak."))


def about_the_design(judge: Judge, chosen: Sizes, is_checked: bool) -> Iterator[Finding]:
    equipment, network = judge.equipment, judge.network_with(chosen)
    if chosen.firm_kw and equipment.firm.type is None:
        message = tr(
            "Each new firm unit is taken to fail {failure_rate:g} times a year, for {repair_h:g} h.",
            **USUAL_FIRM_FAILURES,
        )
        yield warning("assumed-data", message, tr("Set firm_type to a type with your own failure data."))
    if perfect := [
        word(plant.kind) for plant in equipment.plants(chosen) if not equipment.figure(plant, "failure_rate")
    ]:
        message = tr("No failures are counted for the new plants: {plants}.", plants=some_of(perfect))
        yield warning(
            "assumed-data", message, tr("Set solar_type, battery_type or firm_type to a type with failure data.")
        )
    if chosen.firm_kw:
        message = tr("New firm generation is taken to be running when the island forms, and never to lack fuel.")
        yield warning("assumed-data", message, tr("For an engine that starts cold, allow for a battery to bridge it."))
    if is_checked:
        behind = {network.loads[load].bus for load in judge.site.loads} | {judge.site.bus}
        yield from machines_on_dc(network, [item for item in network.project.generators.values() if item.bus in behind])
        yield from default_levels_feeding(network, [network.graph.bus_index[judge.site.bus]])
