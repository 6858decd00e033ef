"""Loads that an island may carry while the grid is away.

The event loop tells them, as it tells all loads, until when the grid is away. What they then lose is booked only as
time passes, since a later fault may lengthen an island's life or end it.
"""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints, Records
from gridrel.core.islands.judging import Islands
from gridrel.core.islands.life.course import grow_to, next_change_h, settle
from gridrel.core.islands.life.records import Life, own_life
from gridrel.core.jit import hot_kernel, inner_kernel
from gridrel.core.methods.sequential.ledger import Ledger, blink, interrupt, is_dark, shed
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

# How a fault darkens a load: for long, for a moment, or only if it is dark already.
SUSTAINED, MOMENTARY, FURTHER = range(3)

LOAD = np.dtype(
    [
        ("cohort", np.int64),
        ("of_cohort", np.float64),  # its share of that one's power
        ("root", np.int64),  # of the island that carries it, or NONE
        ("until_h", np.float64),  # when the grid is back
        # It has lost this share since then, which is not yet booked. Prompt is from the moment that the grid went.
        ("share", np.float64),
        ("since_h", np.float64),
        ("is_prompt", np.int64),
    ]
)
# By place: its life as a root, and a component whose transient stands for faults that were not simulated.
ISLAND = np.dtype([("is_live", np.int64), ("began_h", np.float64), ("until_h", np.float64), ("usual", np.int64)])
STATE = np.dtype([("live_count", np.int64), ("weather_year", np.int64), ("by_mean", np.int64)])


class Shelters(NamedTuple):
    state: Records
    life: Life
    loads: Records
    islands: Records
    # The places of the live roots.
    live: Ints
    # The places that each trip may form, from its `first_formed` on.
    formed: Ints
    first_formed: Ints
    # For each of the life's plants, its place in the fleet.
    fleet_place: Ints
    named_up_to: Floats
    named_scale: Floats
    # What a share of each profile weighs when clusters are told apart; and as scratch, each profile's share.
    weight_kw: Floats
    shares: Floats


def shelters_of(islands: Islands | None, plant_rank: Ints) -> Shelters | None:
    """None without islands, so that their code is then not compiled."""
    if not (islands and islands.each):
        return None
    model, levels = islands.model, next(iter(islands.each.values())).levels
    state, loads = np.zeros(1, STATE), np.zeros(len(model.cohort_of), LOAD)
    state["by_mean"] = islands.level == "power-flow"
    loads["cohort"], loads["root"], loads["until_h"] = model.cohort_of, NONE, -np.inf
    load_kw = (levels.probability @ [level.load_kw for level in levels.each])[islands.network.load_order]
    cohort_kw = np.bincount(model.cohort_of + 1, load_kw)[model.cohort_of + 1]
    loads["of_cohort"] = np.divide(load_kw, cohort_kw, out=np.zeros(len(loads)), where=cohort_kw > 0)
    records = np.zeros(len(model.life.places), ISLAND)
    records["usual"][list(islands.usual_faults)] = list(islands.usual_faults.values())
    return Shelters(
        *(state, model.life, loads, records, np.zeros(len(records), np.int64)),
        *(islands.formations["place"].copy(), islands.first_formation, plant_rank[model.life.plants["number"]]),
        *(np.cumsum(levels.named_chances), model.named_scale, levels.weight_kw, np.zeros(len(levels.weight_kw))),
    )


def own_shelters(shelters: Shelters | None) -> Shelters | None:
    """For one history."""
    if shelters is None:
        return None
    scratch = {name: getattr(shelters, name).copy() for name in ("state", "loads", "islands", "live", "shares")}
    return shelters._replace(life=own_life(shelters.life), **scratch)


@inner_kernel
def _book_until(shelters: Shelters, ledger: Ledger, number: int, time_h: float) -> None:
    """What a load has lost since it was last booked."""
    load, rules = shelters.loads[number], shelters.life.rules[0]
    from_h, to_h, is_prompt = load.since_h, min(time_h, load.until_h), load.is_prompt
    if to_h <= from_h:
        return
    load.since_h, load.is_prompt = time_h, False
    if load.share == 0:
        return
    # As everywhere, a loss from the fault until the grid is back is sustained if it is so on average.
    ends_early = shelters.life.cohorts[load.cohort].shed == 0 if time_h < load.until_h else not is_prompt
    counted = load.share if rules.by_share else 1.0
    if ends_early and to_h - from_h < rules.momentary_h and not is_dark(ledger.subjects[number], from_h):
        blink(ledger, number, number + 1, from_h, counted)
    else:
        scale = shelters.named_scale[shelters.life.places[load.root].named, load.cohort]
        shed(ledger, number, (from_h, to_h), (counted, load.share, load.share * scale))


@inner_kernel
def settle_loads(shelters: Shelters, ledger: Ledger, root: int, time_h: float) -> None:
    """Settle an island, and pass on to its loads what they now lose."""
    life = shelters.life
    settle(life, root)
    has_changed = False
    for cohort in life.cohorts[life.places[root].first_cohort : life.places[root].end_cohort]:
        has_changed = has_changed or cohort.shed != cohort.told
        cohort.told = cohort.shed
    for number in range(life.places[root].first_load, life.places[root].end_load if has_changed else 0):
        load = shelters.loads[number]
        share = life.cohorts[load.cohort].shed
        if load.root == root and share != load.share:
            _book_until(shelters, ledger, number, time_h)
            load.share = share


@inner_kernel
def live_until(shelters: Shelters, ledger: Ledger, time_h: float) -> None:
    """Move every island on to this time, and end those whose loads all have the grid back."""
    life, state, kept = shelters.life, shelters.state[0], 0
    for root in shelters.live[: state.live_count]:
        island, place = shelters.islands[root], life.places[root]
        if not island.is_live:
            continue
        last_age_h = min(time_h, island.until_h) - island.began_h
        while True:
            age_h = next_change_h(life, root)
            grow_to(life, root, min(age_h, last_age_h))
            if age_h > last_age_h:
                break
            settle_loads(shelters, ledger, root, island.began_h + age_h)
        if island.until_h >= time_h:
            shelters.live[kept] = root
            kept += 1
            continue
        island.is_live = False
        for number in range(place.first_load, place.end_load):
            if shelters.loads[number].root == root:
                _book_until(shelters, ledger, number, time_h)
                shelters.loads[number].root = NONE
        for inner in life.places[root : place.end_place]:
            inner.is_older = False
    state.live_count = kept


@hot_kernel
def book_all_until(shelters: Shelters | None, ledger: Ledger, time_h: float) -> None:
    """Before a year's books are closed, or loads are excused."""
    if shelters is not None:  # noqa: SIM102 (numba drops a branch at compile time only for a bare test of None)
        if shelters.state[0].live_count:
            live_until(shelters, ledger, time_h)
            for number in range(len(shelters.loads) if shelters.state[0].live_count else 0):
                if shelters.loads[number].root != NONE:
                    _book_until(shelters, ledger, number, time_h)


@hot_kernel
def choose_weather(shelters: Shelters | None, luck: float) -> None:
    if shelters is not None:
        shelters.state[0].weather_year = int(luck * (len(shelters.life.hour_cluster) // HOURS_PER_YEAR))


@hot_kernel
def holds(place: Records, trip: Records) -> bool:
    """Whether a trip's fault is within a place."""
    return place.head <= trip.first < place.end_section or place.head <= trip.second < place.end_section


@inner_kernel
def cut_off(
    shelters: Shelters, ledger: Ledger, trip: Records, loads: tuple[int, int], span: tuple[float, float], how: int
) -> None:
    """The grid is away from a range of loads for this span, because of this trip."""
    life, (time_h, until_h), is_lightened = shelters.life, span, False
    for number in range(loads[0], loads[1]):
        load = shelters.loads[number]
        is_cut = load.until_h >= time_h
        if how == FURTHER and not (is_cut or is_dark(ledger.subjects[number], time_h)):
            continue
        is_carried = load.root != NONE
        is_struck = is_carried and how != FURTHER and holds(life.places[life.cohorts[load.cohort].part], trip)
        if is_carried and (is_struck or how == MOMENTARY or not is_cut):
            _book_until(shelters, ledger, number, time_h)
        if how == MOMENTARY:
            if is_struck or not is_carried:
                blink(ledger, number, number + 1, time_h, 1.0)
            elif load.share > 0:
                blink(ledger, number, number + 1, time_h, load.share if life.rules[0].by_share else 1.0)
            continue
        load.until_h = max(load.until_h, until_h)
        if load.cohort == NONE:
            interrupt(ledger, number, number + 1, time_h, until_h)
        elif is_struck or not is_carried:
            # A fault within its island leaves a load dark until the grid itself is back.
            if is_carried:
                life.cohorts[load.cohort].cut_away += load.of_cohort
                is_lightened = True
            load.root = NONE
            shed(ledger, number, (time_h, load.until_h), (1.0, 1.0, 1.0))
        else:
            shelters.islands[load.root].until_h = max(shelters.islands[load.root].until_h, until_h)
            if not is_cut:
                load.since_h, load.is_prompt = time_h, True
    for root in shelters.live[: shelters.state[0].live_count if is_lightened else 0]:
        settle_loads(shelters, ledger, root, time_h)
