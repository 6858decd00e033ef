"""Islands in the event loop: which form, and what a fault within one does to it."""

import numpy as np

from gridrel.core.arrays import NONE, Records
from gridrel.core.islands.life.course import begin_life, split_off
from gridrel.core.jit import hot_kernel, inner_kernel, variable
from gridrel.core.methods.sequential.ledger import Ledger, share_hours
from gridrel.core.methods.sequential.plants import observe_plants
from gridrel.core.methods.sequential.shelters import Shelters, holds, live_until, settle_loads
from gridrel.core.methods.sequential.world import World
from gridrel.core.outage.transfer_state import Transfer
from gridrel.core.stochastic.luck import mix, uniform
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

_NAMED_LEVEL = 5
_INSTANT_H = 1e-3


@inner_kernel
def _nearest_cluster(shelters: Shelters, ledger: Ledger, fault: Records) -> int:
    """For a snapshot: by power flow it is of the outage's mean conditions, and otherwise of its first instant."""
    by_mean = shelters.state[0].by_mean and fault.work_h < np.inf
    span_h = max(fault.end_h - fault.start_h, _INSTANT_H) if by_mean else _INSTANT_H
    for profile in range(len(shelters.shares)):
        shelters.shares[profile] = share_hours(ledger, profile, fault.start_h, fault.start_h + span_h) / span_h
    centres, nearest, least = shelters.life.shares[len(shelters.life.hour_cluster) :], 0, np.inf
    for cluster in range(len(centres)):
        distance = 0.0
        for profile in range(len(shelters.shares)):
            distance += ((centres[cluster, profile] - shelters.shares[profile]) * shelters.weight_kw[profile]) ** 2
        if distance < least:
            nearest, least = cluster, distance
    return nearest


@inner_kernel
def _level(shelters: Shelters, ledger: Ledger, fault: Records) -> int:
    """Named levels have no calendar, so one is drawn by its hours."""
    named, luck = 0, uniform(mix(fault.key, variable(_NAMED_LEVEL)))
    while named < len(shelters.named_up_to) - 1 and shelters.named_up_to[named] < luck:
        named += 1
    cluster = _nearest_cluster(shelters, ledger, fault) if shelters.life.rules[0].frozen else 0
    return cluster * len(shelters.named_up_to) + named


@hot_kernel
def _fails_to_open(place: Records, fault: Records) -> bool:
    return uniform(mix(fault.key, place.key)) < place.fail_to_open


@inner_kernel
def _root_around(shelters: Shelters, number: int) -> int:
    for root in shelters.live[: shelters.state[0].live_count]:
        if shelters.islands[root].is_live and root <= number < shelters.life.places[root].end_place:
            return root
    return NONE


@inner_kernel
def _take_in_older_islands(shelters: Shelters, number: int, time_h: float) -> None:
    """Islands already living within a new one go on as they are, as parts of it."""
    life, island, state, kept = shelters.life, shelters.islands[number], shelters.state[0], 0
    island.is_live, island.began_h, island.until_h = True, time_h, time_h
    for root in shelters.live[: state.live_count]:
        if not number < root < life.places[number].end_place:
            shelters.live[kept] = root
            kept += 1
            continue
        older = shelters.islands[root]
        older.is_live, island.until_h = False, max(island.until_h, older.until_h)
        for place in life.places[root : life.places[root].end_place]:
            place.is_older = True
            place.ends_h -= time_h - older.began_h
    shelters.live[kept], state.live_count = number, kept + 1


@inner_kernel
def _strike(shelters: Shelters, root: int, trip: Records, choice: Records) -> None:
    """A fault within an island trips the plants that it darkens, but for those of parts that have left."""
    life, place = shelters.life, shelters.life.places[root]
    for plant in life.plants[place.first_plant : place.end_plant]:
        if choice.dark_start <= plant.section < choice.dark_end and holds(life.places[plant.part], trip):
            plant.is_tripped = life.places[plant.part].is_diminished = True


@inner_kernel
def _begin(world: World, shelters: Shelters, ledger: Ledger, number: int, component: int, fault: Records) -> None:
    life, place, time_h = shelters.life, shelters.life.places[number], fault.start_h
    _take_in_older_islands(shelters, number, time_h)
    observe_plants(world.fleet, time_h, fault.key)
    for index in range(place.first_plant, place.end_plant):
        plant, seen = life.plants[index], world.fleet.plants[shelters.fleet_place[index]]
        if not life.places[plant.part].is_older:
            plant.down, plant.flow = seen.down, seen.flow
    for inner in life.places[number : place.end_place]:
        inner.is_stuck = _fails_to_open(inner, fault)
    level, year = _level(shelters, ledger, fault), shelters.state[0].weather_year
    begin_life(life, number, component, level, year, time_h % HOURS_PER_YEAR, mix(fault.key, place.key + 1))
    for cohort in life.cohorts[place.first_cohort : place.end_cohort]:
        cohort.told, cohort.cut_away = np.nan, 0.0
    for load in shelters.loads[place.first_load : place.end_load]:
        # One that is dark already stays so.
        if load.root != NONE or load.until_h < time_h:
            load.root = number
        else:
            life.cohorts[load.cohort].cut_away += load.of_cohort
    for earlier in world.faults.unfinished[: world.faults.timeline[0].unfinished]:
        trip = world.faults.ring[earlier].trip
        _strike(shelters, number, world.trips[trip], world.choices[trip])
    settle_loads(shelters, ledger, number, time_h)


@inner_kernel
def _is_all_cut(shelters: Shelters, place: Records, time_h: float) -> bool:
    for load in shelters.loads[place.first_load : place.end_load]:  # noqa: SIM110 (numba has no generators)
        if load.until_h < time_h:
            return False
    return True


@inner_kernel
def _form_alone(world: World, shelters: Shelters, ledger: Ledger, fault: Records) -> None:
    life, trip, opened_end = shelters.life, world.trips[fault.trip], 0
    live_until(shelters, ledger, fault.start_h)
    for number in shelters.formed[shelters.first_formed[fault.trip] : shelters.first_formed[fault.trip + 1]]:
        place = life.places[number]
        if place.head < opened_end or _fails_to_open(place, fault):
            continue
        opened_end, root = place.end_section, _root_around(shelters, number)
        if root == NONE and not _is_all_cut(shelters, place, fault.start_h):
            _begin(world, shelters, ledger, number, world.modes[fault.mode].component, fault)
        elif root != NONE and holds(life.places[root], trip):
            split_off(life, root, number)
    for root in shelters.live[: shelters.state[0].live_count]:
        if holds(life.places[root], trip):
            _strike(shelters, root, trip, world.choices[fault.trip])
            settle_loads(shelters, ledger, root, fault.start_h)


@hot_kernel
def form_islands(world: World, shelters: Shelters | None, ledger: Ledger, fault: Records) -> None:
    """Those of one fault. One that is living already just goes on, with what is left in its batteries."""
    if shelters is not None:  # noqa: SIM102 (numba drops a branch at compile time only for a bare test of None)
        if world.choices[fault.trip].islands or shelters.state[0].live_count:
            _form_alone(world, shelters, ledger, fault)


@inner_kernel
def form_islands_together(
    world: World, shelters: Shelters | None, ledger: Ledger, transfer: Transfer, fault: Records
) -> None:
    """Those that only the gathered faults together cut off, once the transfer has been worked out."""
    if shelters is not None:
        for section in transfer.dark[: transfer.rules[0].dark_count]:
            number = transfer.supply[section].island
            if number != NONE and _is_cut_loose(world, shelters, transfer, number, fault):
                _begin(world, shelters, ledger, number, shelters.islands[number].usual, fault)


@inner_kernel
def _is_cut_loose(world: World, shelters: Shelters, transfer: Transfer, number: int, fault: Records) -> bool:
    place, is_dark = shelters.life.places[number], False
    for load in transfer.loads[place.first_load : place.end_load]:
        is_dark = is_dark or load.restore_h > 0
    for gathered in world.faults.gathered[: world.faults.timeline[0].gathered]:
        if holds(place, world.trips[world.faults.ring[gathered].trip]):
            return False
    is_new = _root_around(shelters, number) == NONE and not _is_all_cut(shelters, place, fault.start_h)
    return is_dark and is_new and not _fails_to_open(place, fault)
