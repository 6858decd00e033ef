"""Islands in the event loop: which form, which of their judged states they are in, and what each load then loses."""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats, Ints, Records
from gridrel.core.islands.judging import Islands
from gridrel.core.jit import inner_kernel, variable
from gridrel.core.methods.sequential.draws import keys_of, mix, uniform
from gridrel.core.methods.sequential.ledger import Ledger, share_hours
from gridrel.core.methods.sequential.plants import Fleet, observe_plants
from gridrel.core.stochastic.levels import Levels

_NAMED_LEVEL = 5
_INSTANT_H = 1e-3


def _integers(*names: str) -> list[tuple[str, type]]:
    return [(name, np.int64) for name in names]


# Each `first_…` is where its rows start in the array of that name.
PLACE = np.dtype(
    [
        *_integers("key", "head", "end", "first_load", "end_load", "members", "first_member", "first_level_start"),
        ("fail_to_open", np.float64),
    ]
)
# One plant in one state.
MEMBER = np.dtype([("plant", np.int64), ("down", np.int64), ("running_share", np.float64), ("full_kw", np.float64)])
# The share of a load that is shed, its energy over the mean, and how long the rest is supplied.
FATE = np.dtype([("shed", np.float64), ("scale", np.float64), ("lasts_h", np.float64)])
CASE = np.dtype(_integers("component", "place", "first_shed", "first_state"))


class IslandStates(NamedTuple):
    places: Records
    # The places that each trip may form, from its `first_formed` on.
    formed: Ints
    first_formed: Ints
    members: Records
    level_starts: Ints
    # By component and place.
    cases: Records
    shed: Floats
    lasts_h: Floats
    # Whether an island is judged at the mean conditions of the outage, or those of its first instant.
    by_mean: bool
    centres: Floats
    weight_kw: Floats
    named_up_to: Floats
    # By named level and load: its power over its mean of all levels.
    named_scale: Floats
    # Scratch: each profile's share, and each load's FATE in the outage in hand.
    shares: Floats
    fates: Records


def island_states_of(islands: Islands | None, plant_rank: Ints, load_order: Ints, trip_count: int) -> IslandStates:
    each = islands.each if islands else {}
    places = np.zeros(max(each, default=0) + 1, PLACE)
    members, starts, shed = [np.zeros(0, MEMBER)], [np.zeros(0, np.int64)], [np.zeros(0)]
    for number, island in each.items():
        place, states, plants = island.place, island.states, island.injections.plants
        places[number] = (
            keys_of([place.device.id])[0],
            *(place.sections.start, place.sections.stop, place.loads.start, place.loads.stop),
            *(len(place.plants), sum(map(len, members)), sum(map(len, starts)), place.fail_to_open),
        )
        allowed = np.array([level.plant_share[place.plants] for level in island.levels.each])[states.level]
        rows = np.zeros(states.share.shape, MEMBER)
        rows["plant"], rows["down"] = plant_rank[place.plants], plants.units[place.plants] - states.units_up
        rows["running_share"] = states.running_share / np.where(allowed > 0, allowed, 1.0)
        rows["full_kw"] = plants.rated_kw[place.plants] * allowed
        members.append(rows.ravel())
        starts.append(np.searchsorted(states.level, np.arange(len(island.levels.each) + 1)))
    firsts, lasts_h, size, count = {}, [np.zeros(0)], 0, 0
    for outcomes in islands.judged.values() if islands else ():
        firsts[id(outcomes)], size, count = (size, count), size + outcomes.shed.size, count + len(outcomes.shed)
        lasts_h.append(outcomes.lasts_h)
        shed.append(outcomes.shed.ravel())
    cases = [(case.component, case.place, *firsts[id(case.outcomes)]) for case in islands.cases()] if islands else []
    levels = next((island.levels for island in each.values()), Levels([]))
    return IslandStates(
        places=places,
        formed=islands.formations["place"].copy() if islands else np.zeros(0, np.int64),
        first_formed=islands.first_formation if islands else np.zeros(trip_count + 1, np.int64),
        members=np.concatenate(members),
        level_starts=np.concatenate(starts),
        cases=np.array(cases, CASE),
        shed=np.concatenate(shed),
        lasts_h=np.concatenate(lasts_h),
        by_mean=islands is not None and islands.level == "power-flow",
        centres=np.ascontiguousarray(levels.centres),
        weight_kw=levels.weight_kw,
        named_up_to=np.cumsum(levels.named_chances),
        named_scale=_named_scale(levels, load_order),
        shares=np.zeros(len(levels.weight_kw)),
        fates=np.ones(len(load_order), FATE),
    )


def _named_scale(levels: Levels, load_order: Ints) -> Floats:
    if len(levels.named_chances) == 1:
        return np.ones((1, len(load_order)))
    load_kw = np.array([level.load_kw[load_order] for level in levels.each[: len(levels.named_chances)]])
    mean_kw = levels.named_chances @ load_kw
    return load_kw / np.where(mean_kw > 0, mean_kw, 1.0)


@inner_kernel
def _level(island_states: IslandStates, ledger: Ledger, time_h: float, span_h: float, key: int) -> int:
    """The cluster nearest to the conditions. Named levels have no calendar, so one is drawn by its hours."""
    for profile in range(len(island_states.shares)):
        island_states.shares[profile] = share_hours(ledger, profile, time_h, time_h + span_h) / span_h
    nearest, least = 0, np.inf
    for cluster in range(len(island_states.centres)):
        distance = 0.0
        for profile in range(len(island_states.shares)):
            distance += (
                (island_states.centres[cluster, profile] - island_states.shares[profile])
                * island_states.weight_kw[profile]
            ) ** 2
        if distance < least:
            nearest, least = cluster, distance
    named, luck = 0, uniform(mix(key, variable(_NAMED_LEVEL)))
    while named < len(island_states.named_up_to) - 1 and island_states.named_up_to[named] < luck:
        named += 1
    return nearest * len(island_states.named_up_to) + named


@inner_kernel
def _state(island_states: IslandStates, place: Records, level: int, plants: Records) -> int:
    """The state that the plants are in; where states were merged, the nearest in capacity."""
    nearest, least, start = 0, np.inf, place.first_level_start + level
    for state in range(island_states.level_starts[start], island_states.level_starts[start + 1]):
        surplus_kw = unlikeness = 0.0
        for index in range(place.members):
            member = island_states.members[place.first_member + state * place.members + index]
            gap_kw = member.full_kw * (member.running_share - plants[member.plant].running_share)
            surplus_kw += gap_kw
            unlikeness += abs(gap_kw) + abs(member.down - plants[member.plant].down)
        if abs(surplus_kw) + 1e-3 * unlikeness < least:
            nearest, least = state, abs(surplus_kw) + 1e-3 * unlikeness
    return nearest


@inner_kernel
def _case(cases: Records, component: int, place: int) -> int:
    low, high = 0, len(cases)
    while high - low > 1:
        middle = (low + high) // 2
        case = cases[middle]
        if case.component < component or (case.component == component and case.place <= place):
            low = middle
        else:
            high = middle
    return low


@inner_kernel
def form_islands(
    island_states: IslandStates, fleet: Fleet, ledger: Ledger, component: int, fault: Records, outage_h: float
) -> None:
    """Set the fates of the loads of the islands that form."""
    trip, time_h = fault.trip, fault.start_h
    observe_plants(fleet, time_h, fault.key)
    span_h = max(outage_h, _INSTANT_H) if island_states.by_mean and outage_h < np.inf else _INSTANT_H
    level, opened_end = _level(island_states, ledger, time_h, span_h, fault.key), 0
    for number in island_states.formed[island_states.first_formed[trip] : island_states.first_formed[trip + 1]]:
        place = island_states.places[number]
        if place.head < opened_end or uniform(mix(fault.key, place.key)) < place.fail_to_open:
            continue
        opened_end, count = place.end, place.end_load - place.first_load
        case, state = (
            island_states.cases[_case(island_states.cases, component, number)],
            _state(island_states, place, level, fleet.plants),
        )
        for load in range(count):
            fate = island_states.fates[place.first_load + load]
            fate.shed, fate.lasts_h = (
                island_states.shed[case.first_shed + state * count + load],
                island_states.lasts_h[case.first_state + state],
            )
            fate.scale = island_states.named_scale[level % len(island_states.named_up_to), place.first_load + load]


@inner_kernel
def dissolve_islands(island_states: IslandStates, trip: int) -> None:
    for number in island_states.formed[island_states.first_formed[trip] : island_states.first_formed[trip + 1]]:
        for load in range(island_states.places[number].first_load, island_states.places[number].end_load):
            island_states.fates[load].shed = island_states.fates[load].scale = 1.0
