"""The ways in which an island's life can begin, each with its weight.

The states of the plants and of the inner devices are listed with their exact chances. Within each, the starting moment
and the first change of a unit or river are spread evenly, so that a rare failure is weighed as well as a common one.
"""

import itertools
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Bools, Floats, Ints, Records, expand_ranges
from gridrel.core.islands.life.records import Life
from gridrel.core.islands.outcomes import Island
from gridrel.core.stochastic.levels import Level, Levels
from gridrel.core.stochastic.plant_states import PlantStates, plant_states
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

_MOST_PLANT_STATES, _MOST_DEVICES_COMBINED = 2000, 4
_NEGLIGIBLE = 1e-12
# The rank of a life that is followed to the end, because too few are like it for others to stand in.
NEVER_THINNED, _FEWEST_THINNED = -1.0, 64
# The multiples of each of these fill the unit interval evenly, and independently of the others'.
_WHEN, _WHICH, _WITHIN, _RANK = (5**0.5 - 1) / 2, 2**0.5 - 1, 3**0.5 - 1, 7**0.5 - 2

START = np.dtype(
    [
        ("weight", np.float64),
        ("state", np.int64),  # a row of `down` and `flow`
        ("stuck", np.int64),  # a row of `stuck`
        ("level", np.int64),
        ("year", np.int64),
        ("start_h", np.float64),
        ("change_h", np.float64),
        ("change_luck", np.float64),
        ("rank", np.float64),  # where lives are thinned, those of low rank are followed furthest; see NEVER_THINNED
    ]
)


class Starts(NamedTuple):
    each: Records
    # By state and plant of the root, in the order of the life's plants.
    down: Ints
    flow: Ints
    # By pattern and place of the root.
    stuck: Bools


def _stuck_patterns(life: Life, number: int) -> tuple[Bools, Floats]:
    """Which inner devices fail to open. Of many, only one does at a time."""
    places = life.places[number : life.places["end_place"][number]]
    doubtful = np.flatnonzero((places["fail_to_open"] * places["may_leave"] > 0) & (np.arange(len(places)) > 0))
    fails = places["fail_to_open"][doubtful]
    if len(doubtful) <= _MOST_DEVICES_COMBINED:
        chosen = np.array(list(itertools.product([False, True], repeat=len(doubtful))), bool)
        chance = np.where(chosen, fails, 1 - fails).prod(axis=1)
    else:
        chosen = np.eye(len(doubtful) + 1, len(doubtful), -1, dtype=bool)
        chance = np.append(max(1 - fails.sum(), 0.0), fails) / max(fails.sum(), 1.0)
    stuck = np.zeros((len(chosen), len(places)), bool)
    stuck[:, doubtful] = chosen
    return stuck, chance


def _own_plants(life: Life, number: int) -> Records:
    return life.plants[life.places["first_plant"][number] : life.places["end_plant"][number]]


def _with_states(each: Records, life: Life, number: int, states: PlantStates, stuck: Bools) -> Starts:
    plants = _own_plants(life, number)
    columns = np.searchsorted(states.members, plants["number"])
    down, flow = plants["units"] - states.units_up[:, columns], states.flow[:, columns]
    return Starts(each, np.ascontiguousarray(down), np.ascontiguousarray(flow), stuck)


def frozen_starts(life: Life, number: int, island: Island, group: int | None) -> Starts:
    """One for each judged state, at the levels of one group or at all."""
    stuck, stuck_chance = _stuck_patterns(life, number)
    chance = island.probability
    if group is not None:
        chance = chance * (island.levels.group[island.states.level] == group)
        chance /= chance.sum()
    weight = np.outer(chance, stuck_chance)
    state, pattern = np.nonzero(weight)
    each = np.zeros(len(state), START)
    each["weight"], each["state"], each["stuck"] = weight[state, pattern], state, pattern
    each["level"], each["change_h"] = island.states.level[state], np.inf
    return _with_states(each, life, number, island.states, stuck)


def _timeless_states(island: Island) -> PlantStates:
    plants = island.injections.plants
    any_hour = Levels([Level("", 1.0, np.zeros(0), np.ones(len(plants.generators)))])
    return plant_states(plants, island.place.plants, any_hour, _MOST_PLANT_STATES)


def _change_rates(life: Life, number: int, starts: Starts) -> Floats:
    """By state, per hour."""
    plants = _own_plants(life, number)
    of_units = (plants["units"] - starts.down) * plants["failures_per_h"] + starts.down * plants["repairs_per_h"]
    return (of_units + life.flow_rates.sum(axis=1)[plants["first_flow"] + starts.flow]).sum(axis=1)


def _hours_of(life: Life, levels: Levels, named: int, group: int | None) -> Ints:
    """Where the verdicts go by cluster they are in that order, so that an even spread gives each cluster its due."""
    hours = np.argsort(levels.hour_cluster * bool(len(life.cases)), kind="stable")
    level = levels.hour_cluster[hours] * len(levels.named_chances) + named
    return hours if group is None else hours[levels.group[level] == group]


def timed_starts(life: Life, number: int, island: Island, group: int | None, horizon_h: float, count: int) -> Starts:
    """About `count` lives that begin in the hours of one group of levels, or in any; fewer where all are alike."""
    levels, states = island.levels, _timeless_states(island)
    stuck, stuck_chance = _stuck_patterns(life, number)
    starts = _with_states(None, life, number, states, stuck)
    hours = [_hours_of(life, levels, named, group) for named in range(len(levels.named_chances))]
    named_chance = levels.named_chances * list(map(len, hours))
    rate = _change_rates(life, number, starts)
    # A stratum is a state, with or without a change before the horizon, a pattern of devices and a named level.
    changing = -np.expm1(-rate * horizon_h)
    by_change = states.chance[:, None] * np.column_stack([1 - changing, changing])
    chance = np.einsum("sc,p,n->scpn", by_change, stuck_chance, named_chance / named_chance.sum())
    strata = np.nonzero(chance > _NEGLIGIBLE)
    chance = chance[strata] / chance[strata].sum()
    by_hour = life.places["is_timed"][number] or (len(life.cases) and len(levels.centres) > 1)
    effort = np.sqrt(chance) * np.maximum(strata[1], by_hour)
    sizes = np.maximum(np.round(count * effort / (effort.sum() or 1.0)), 1).astype(np.int64)
    # Where there are about enough lives, every hour gets the same number.
    hour_count = np.array(list(map(len, hours)))[strata[3]]
    rounds = np.round(sizes / hour_count).astype(np.int64)
    sizes = np.where(rounds > 0, rounds * hour_count, sizes)
    stratum, position = expand_ranges(0 * sizes, sizes)
    state, changes, pattern, named = (values[stratum] for values in strata)

    each, serial = np.zeros(len(stratum), START), np.arange(len(stratum)) + 0.5
    each["state"], each["stuck"], each["level"] = state, pattern, named
    each["change_luck"] = serial * _WHICH % 1
    each["rank"] = np.where(sizes[stratum] < _FEWEST_THINNED, NEVER_THINNED, serial * _RANK % 1)
    for level, own_hours in enumerate(hours):
        own = named == level
        place = ((position + serial * _WITHIN % 1) / sizes[stratum])[own] * len(own_hours)
        each["year"][own], each["start_h"][own] = np.divmod(own_hours[place.astype(int)] + place % 1, HOURS_PER_YEAR)
    each["change_h"], density = _first_changes(rate[state] * changes, horizon_h, serial * _WHEN % 1)
    each["weight"] = chance[stratum] * density / np.bincount(stratum, density)[stratum]
    return starts._replace(each=each)


def _first_changes(rate: Floats, horizon_h: float, even: Floats) -> tuple[Floats, Floats]:
    """Times before the horizon, and their relative weights. They crowd the start, where all outages feel them."""
    changes = rate > 0
    rate = np.where(changes, rate, 1.0)
    change_h = -np.log1p(even**2 * np.expm1(-rate * horizon_h)) / rate
    return np.where(changes, change_h, np.inf), np.where(changes, even, 1.0)
