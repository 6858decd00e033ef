"""Plants and microgrids that spare no customer an interruption."""

from collections.abc import Collection, Iterator
from typing import Any

import numpy as np

from gridrel.core.arrays import NONE, Bools, nearest_marked
from gridrel.core.islands.judging import Islands
from gridrel.core.islands.places import Place, places_of
from gridrel.core.language import tr
from gridrel.core.model.element import Key
from gridrel.core.model.findings import Finding, InputError
from gridrel.core.model.inheritance import column, value_of
from gridrel.core.network.network import Network
from gridrel.core.review.fixes import setting_fix
from gridrel.core.review.ineffective import has_supply
from gridrel.core.review.wording import named, titled, warning
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.stochastic.injections import injections_of

_NEGLIGIBLE_SHARE = 0.05


def idle_plants(network: Network, islands: Islands | None, background: Collection[Key]) -> Iterator[Finding]:
    """`islands` are those of a study, if one was run."""
    project = network.project
    able = (item for item in project.generators.values() if item.may_island and item.key not in background)
    plants = [item for item in able if has_supply(network, item)]
    microgrids = [
        item
        for item in project.microgrids.values()
        if not (item.buses and all(Key("buses", bus) in background for bus in item.buses))
    ]
    if project.settings.islanding == "off":
        yield from _with_islanding_off(network, plants, microgrids)
        return
    with_plants = {item.bus for item in project.generators.values()}
    if bare := [item for item in microgrids if with_plants.isdisjoint(item.buses)]:
        message = tr("Microgrids with no plant inside cannot island: {ids}.", ids=named(bare))
        yield warning("no-effect", message, tr("Add a generator or a battery, or redraw the boundary."), bare)
    if empty := [item for item in plants if project.settings.islanding != "ideal" and _is_empty(network, item)]:
        message = tr("Batteries with no charge supply nobody: {ids}.", ids=named(empty))
        remedy = tr("Enter state_of_charge, the share of its energy that an outage finds usable.")
        yield warning("no-effect", message, remedy, empty, "state_of_charge")
    if plants := [item for item in plants if item not in empty]:
        yield from _without_useful_islands(network, islands, plants, microgrids)


def _with_islanding_off(network: Network, plants: list[Any], microgrids: list[Any]) -> Iterator[Finding]:
    # Where transfer is limited, a running plant relieves the ties even so.
    relieves = network.project.settings.transfer != "unlimited" and len(network.sections.tree.tie_ends)
    plants = [item for item in plants if not relieves or item.kind == "battery"]
    if idle := [*microgrids, *plants]:
        message = tr("Islanding is off, so these change no index: {ids}.", ids=titled(idle))
        if network.project.settings.tripping == "curves":
            message = tr("Islanding is off, so these feed faults but keep no load supplied: {ids}.", ids=titled(idle))
        fix = setting_fix(tr("Turn islanding on"), islanding="adequacy")
        remedy = tr("Set islanding to adequacy or another level, or clear may_island on the plants.")
        yield warning("no-effect", message, remedy, idle, fix=fix)


def _is_empty(network: Network, plant: Any) -> bool:
    stored = (value_of(network.project, plant, field) for field in ("state_of_charge", "unit_kwh"))
    return plant.kind == "battery" and 0 in stored


def _without_useful_islands(
    network: Network, islands: Islands | None, plants: list[Any], microgrids: list[Any]
) -> Iterator[Finding]:
    try:
        compiled = injections_of(network, demand_of(network.project, network.loads)).plants
    except InputError:
        # The study itself refuses, and says why.
        return
    places, generators = places_of(network, compiled), compiled.generators
    formed, useful, is_served = set(), set(), np.zeros(len(network.loads), bool)
    kept = _kept_in_study(islands) if islands else _kept_at_best(network, places, generators)
    for number in _formed(network, places):
        members = {generators[plant].id for plant in places[number].plants.tolist()}
        formed |= members
        if number in kept and kept[number].any():
            useful |= members
            is_served[network.load_order[places[number].loads]] |= kept[number]
    if unable := [item for item in plants if item.id not in formed]:
        message = tr(
            "No device can cut these plants loose with a load, so they form no island: {ids}.", ids=named(unable)
        )
        remedy = tr("Put a breaker, recloser or transfer switch between them and the source.")
        yield warning("no-effect", message, remedy, unable)
    if weak := [item for item in plants if item.id in formed - useful]:
        message = tr(
            "The islands of these plants never carry a whole load point, so they spare nobody an interruption: {ids}.",
            ids=named(weak),
        )
        remedy = tr("Enlarge the plants, make the islands smaller, or give some loads a higher priority.")
        yield warning("no-effect", message, remedy, weak)
    with_plants = {item.bus for item in plants}
    yield from _idle_microgrids(
        network, places, is_served, [item for item in microgrids if with_plants & {*item.buses}]
    )


def _formed(network: Network, places: list[Place]) -> Iterator[int]:
    """A device with nothing above it that can fail never opens for an island."""
    sections, components = network.sections.tree.sections, network.components
    upper_side = np.concatenate([np.arange(len(sections)), network.sections.device_sides[:, 0]])
    rate = components.failure_rate + components.temporary_rate + components.values(network.project, "maintenance_rate")
    is_out = rate > 0
    shared = {id for cause in network.project.common_causes.values() for id in cause.branches}
    is_out[[len(network.graph.buses) + network.graph.branch_index[id] for id in shared]] = True
    faulted = upper_side[components.site[is_out]]
    root = nearest_marked(sections["parent"], sections["parent"] == NONE)
    for number, place in enumerate(places):
        elsewhere = (faulted < place.sections.start) | (faulted >= place.sections.stop)
        if (elsewhere & (root[faulted] == root[place.sections.start])).any():
            yield number


def _kept_in_study(islands: Islands) -> dict[int, Bools]:
    """By place and load: whether in some state any of its customers go uninterrupted."""
    by_share, kept = islands.network.project.settings.count_shed_by_share, dict[int, Any]()
    for (_, place), outcomes in islands.judged.items():
        is_kept = outcomes.shed < 1 if by_share else outcomes.shed == 0
        kept[place] = kept.get(place, False) | is_kept[outcomes.lasts_h > 0].any(axis=0)
    return kept


def _kept_at_best(network: Network, places: list[Place], generators: Any) -> dict[int, Bools]:
    """The same without a study: all but the steady loads beside which the plants' whole rating is negligible."""
    project, settings = network.project, network.project.settings
    least_kw = _NEGLIGIBLE_SHARE * np.nan_to_num(demand_of(project, network.loads).average_kw)
    varies = project.profiles or project.load_levels or any(load.profile for load in network.loads)
    if varies or settings.count_shed_by_share or settings.islanding == "ideal":
        least_kw = np.zeros(len(least_kw))
    rated_kw = column(project, generators, "unit_kw") * column(project, generators, "units")
    return {
        number: ~(least_kw[network.load_order[place.loads]] > rated_kw[place.plants].sum())
        for number, place in enumerate(places)
    }


def _idle_microgrids(
    network: Network, places: list[Place], is_served: Bools, microgrids: list[Any]
) -> Iterator[Finding]:
    def serves_none(microgrid: Any) -> bool:
        buses = [network.graph.bus_index.get(bus, NONE) for bus in microgrid.buses]
        own = np.isin(network.load_bus, buses)
        return bool(own.any() and not is_served[own].any())

    graph = network.graph
    branches = (graph.branches[graph.branch_index[place.device.branch]] for place in places)
    switched = {bus for branch in branches for bus in (branch.from_bus, branch.to_bus)}
    if uncoupled := [item for item in microgrids if switched.isdisjoint(item.buses)]:
        message = tr("Microgrids with no coupling switch cannot island by themselves: {ids}.", ids=named(uncoupled))
        remedy = tr("Select each, and add the transfer switch that the inspector offers.")
        yield warning("no-effect", message, remedy, uncoupled)
    if idle := [item for item in microgrids if item not in uncoupled and serves_none(item)]:
        message = tr("No island keeps a load point of these microgrids supplied: {ids}.", ids=named(idle))
        remedy = tr("Check the size of its plants, where its switch stands, and the priorities of its loads.")
        yield warning("no-effect", message, remedy, idle)
