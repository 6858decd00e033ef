"""What an island sheds at one moment, which inner islands leave it, and what its batteries do."""

import math
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Records
from gridrel.core.islands.life.records import ALWAYS, AT_SEPARATION, BY_PRIORITY, IN_BLOCKS, Life
from gridrel.core.islands.life.verdicts import judged_case, judged_state
from gridrel.core.jit import hot_kernel, inner_kernel

# Shortfalls below this share of the load are rounding.
_ROUNDING = 1e-9


class Power(NamedTuple):
    """Of the cohorts and plants of one part within one place."""

    asked_kw: float
    # What the plants can give without drawing on stored energy, and what the batteries can add.
    firm_kw: float
    battery_kw: float
    stored_kwh: float
    room_kwh: float
    is_shedding: bool
    # Whether a unit that can hold the voltage is running, and whether one also has power to give.
    is_formed: bool
    is_backed: bool


@hot_kernel
def _power(life: Life, place: Records, part: int) -> Power:
    asked_kw = firm_kw = battery_kw = stored_kwh = room_kwh = 0.0
    is_shedding = is_formed = is_backed = False
    for index in range(place.first_cohort, place.end_cohort):
        cohort = life.cohorts[index]
        if cohort.part == part:
            asked_kw += cohort.kw * (1 - cohort.trial)
            is_shedding = is_shedding or cohort.trial > 0
    for index in range(place.first_plant, place.end_plant):
        plant = life.plants[index]
        if plant.part != part or plant.kw <= 0:
            continue
        if plant.stores:
            battery_kw += plant.kw if plant.kwh > 0 else 0.0
            stored_kwh += plant.kwh * (plant.units - plant.down)
            room_kwh += (plant.unit_kwh - plant.kwh) * (plant.units - plant.down)
        else:
            firm_kw += plant.kw
        if plant.forms:
            is_formed = True
            is_backed = is_backed or plant.kwh > 0 or not plant.stores
    return Power(asked_kw, firm_kw, battery_kw, stored_kwh, room_kwh, is_shedding, is_formed, is_backed)


@hot_kernel
def _shed_at_least(life: Life, place: Records, part: int, kept: float) -> None:
    """Keep only this share of what is still on."""
    for index in range(place.first_cohort, place.end_cohort):
        cohort = life.cohorts[index]
        if cohort.part == part:
            cohort.trial = 1 - (1 - cohort.trial) * kept


@inner_kernel
def _shed_by_priority(life: Life, place: Records, part: int, supply_kw: float) -> None:
    """Serve the highest priority first, and loads of equal priority pro rata."""
    above = np.inf
    while True:
        rank, asked_kw = -np.inf, 0.0
        for index in range(place.first_cohort, place.end_cohort):
            cohort = life.cohorts[index]
            if cohort.part == part and rank <= cohort.priority < above:
                asked_kw = cohort.kw * (1 - cohort.trial) + (asked_kw if cohort.priority == rank else 0.0)
                rank = cohort.priority
        if rank == -np.inf:
            return
        if supply_kw < asked_kw * (1 - _ROUNDING):
            for index in range(place.first_cohort, place.end_cohort):
                cohort = life.cohorts[index]
                if cohort.part == part and cohort.priority == rank:
                    cohort.trial = 1 - (1 - cohort.trial) * supply_kw / asked_kw
        above, supply_kw = rank, max(supply_kw - asked_kw, 0.0)


@inner_kernel
def _shed_in_blocks(life: Life, place: Records, part: int, supply_kw: float) -> None:
    """As the underfrequency relays do: a block of every load at a time."""
    block = 1 / life.rules[0].blocks
    while _power(life, place, part).asked_kw * (1 - _ROUNDING) > supply_kw:
        for index in range(place.first_cohort, place.end_cohort):
            cohort = life.cohorts[index]
            if cohort.part == part:
                cohort.trial = 1.0 if cohort.trial + block > 1 - _ROUNDING else cohort.trial + block


@hot_kernel
def _shed_shortfall(life: Life, place: Records, part: int, gross_per_kw: float) -> None:
    rules, power = life.rules[0], _power(life, place, part)
    supply_kw = (power.firm_kw + power.battery_kw) / gross_per_kw
    is_short = supply_kw < power.asked_kw * (1 - _ROUNDING)
    is_held = not rules.needs_forming or (power.is_backed if is_short else power.is_formed)
    if is_held and not is_short:
        return
    if is_held and supply_kw > 0 and rules.shedding == BY_PRIORITY:
        _shed_by_priority(life, place, part, supply_kw)
    elif is_held and supply_kw > 0 and rules.shedding == IN_BLOCKS:
        _shed_in_blocks(life, place, part, supply_kw)
    else:
        _shed_at_least(life, place, part, 0.0)


@inner_kernel
def _apply_verdict(life: Life, root: Records, number: int, part: int) -> Records:
    place, case = life.places[number], judged_case(life, root.component, number)
    state = judged_state(life, place, root.cluster * life.rules[0].named_count + root.named)
    count = place.end_cohort - place.first_cohort
    for index in range(count):
        cohort = life.cohorts[place.first_cohort + index]
        if cohort.part == part:
            cohort.trial = max(cohort.trial, life.shed[case.first_shed + state * count + index])
    return life.verdicts[case.first_state + state]


@inner_kernel
def _try_alone(life: Life, root: Records, number: int, part: int) -> tuple[float, float]:
    """Set what a part's cohorts within a place would lose if that were all of the island.

    Gives the power needed for each kW served, and how long the batteries of a frozen island last.
    """
    rules, place = life.rules[0], life.places[number]
    for index in range(place.first_cohort, place.end_cohort):
        cohort = life.cohorts[index]
        if cohort.part == part:
            cohort.trial = 0.0 if rules.restarts and root.age_h >= rules.transient_h else cohort.shed
    gross_per_kw, lasts_h = 1.0, np.inf
    is_separating = root.age_h == 0 and not place.is_older
    if rules.verdicts == ALWAYS or (rules.verdicts == AT_SEPARATION and is_separating):
        verdict = _apply_verdict(life, root, number, part)
        gross_per_kw, lasts_h = verdict.gross_per_kw, verdict.lasts_h
    # No state was judged for what is left when an inner island has gone.
    if place.is_diminished or not (rules.frozen or root.age_h < rules.transient_h):
        _shed_shortfall(life, place, part, gross_per_kw)
    if rules.frozen and place.is_diminished:
        power = _power(life, place, part)
        needed_kw = power.asked_kw * gross_per_kw - power.firm_kw
        lasts_h = power.stored_kwh / needed_kw if needed_kw > _ROUNDING * power.asked_kw else np.inf
    # A frozen island is looked at again only when batteries run out, and then all that drew on them is lost.
    has_run_out = root.age_h >= life.places[part].ends_h
    if (rules.frozen and lasts_h == 0) or (has_run_out and (number == part or lasts_h < np.inf)):
        _shed_at_least(life, place, part, 0.0)
    return gross_per_kw, lasts_h


@hot_kernel
def _loses_more(life: Life, place: Records, part: int) -> bool:
    restarts = life.rules[0].restarts
    for index in range(place.first_cohort, place.end_cohort):
        cohort = life.cohorts[index]
        if cohort.part == part and cohort.trial > (0.0 if restarts else cohort.shed):
            return True
    return False


@inner_kernel
def _is_drained(life: Life, inner: Records, part: int) -> bool:
    """Whether loads outside an inner island take power that would otherwise be in its batteries."""
    whole, own = _power(life, life.places[part], part), _power(life, inner, part)
    outside_is_short = whole.asked_kw - own.asked_kw > (whole.firm_kw - own.firm_kw) + _ROUNDING * whole.asked_kw
    return outside_is_short and (whole.asked_kw > whole.firm_kw or own.room_kwh > 0)


@inner_kernel
def hand_over(life: Life, number: int, part: int) -> None:
    inner = life.places[number]
    for index in range(inner.first_cohort, inner.end_cohort):
        if life.cohorts[index].part == part:
            life.cohorts[index].part = number
    for index in range(inner.first_plant, inner.end_plant):
        if life.plants[index].part == part:
            life.plants[index].part = number
    inner.is_apart = True
    diminish(life, part, number)


@inner_kernel
def diminish(life: Life, part: int, number: int) -> None:
    """Mark the places of a part that lie around an inner island that has left."""
    for outer in range(part, number):
        if life.places[outer].end_place > number:
            life.places[outer].is_diminished = True


@inner_kernel
def _let_one_leave(life: Life, root: Records, part: int) -> bool:
    """The first inner island that suffers from the whole and can carry itself separates. Says whether one did."""
    for number in range(part + 1, life.places[part].end_place):
        inner = life.places[number]
        if not inner.may_leave or inner.is_stuck or inner.is_apart:
            continue
        if _loses_more(life, inner, part) or (inner.guards and _is_drained(life, inner, part)):
            _try_alone(life, root, number, part)
            if not _loses_more(life, inner, part) and _power(life, inner, part).asked_kw > 0:
                hand_over(life, number, part)
                return True
            _try_alone(life, root, part, part)
    return False


@hot_kernel
def _share_among_batteries(life: Life, place: Records, part: int, needed_kw: float) -> None:
    """Each gives by what it holds, or takes by the room that it has, so that all end together if their kW allow."""
    left_kw = abs(needed_kw)
    while left_kw > 0:
        open_kwh = 0.0
        for index in range(place.first_plant, place.end_plant):
            open_kwh += _open_kwh(life.plants[index], part, needed_kw)
        if open_kwh <= 0:
            return
        per_kwh, left_kw = left_kw / open_kwh, 0.0
        for index in range(place.first_plant, place.end_plant):
            plant = life.plants[index]
            own_kwh = _open_kwh(plant, part, needed_kw)
            if own_kwh > 0:
                wanted_kw = abs(plant.giving_kw) + per_kwh * own_kwh
                plant.giving_kw = math.copysign(min(wanted_kw, plant.kw), needed_kw)
                left_kw += max(wanted_kw - plant.kw, 0.0)


@hot_kernel
def _open_kwh(plant: Records, part: int, needed_kw: float) -> float:
    """The energy or the room of a battery that is not yet at its power."""
    if plant.part != part or not plant.stores or abs(plant.giving_kw) >= plant.kw:
        return 0.0
    return (plant.kwh if needed_kw > 0 else plant.unit_kwh - plant.kwh) * (plant.units - plant.down)


@inner_kernel
def _judge_afresh(life: Life, root: Records, part: int) -> float:
    """Decide the `shed` of a part's cohorts. Gives the power needed for each kW served."""
    place = life.places[part]
    gross_per_kw, lasts_h = _try_alone(life, root, part, part)
    while _let_one_leave(life, root, part):
        gross_per_kw, lasts_h = _try_alone(life, root, part, part)
    for index in range(place.first_cohort, place.end_cohort):
        cohort = life.cohorts[index]
        if cohort.part == part:
            cohort.shed = cohort.trial
    if life.rules[0].frozen:
        place.ends_h = min(place.ends_h, root.age_h + lasts_h)
    return gross_per_kw


@hot_kernel
def _goes_on(life: Life, root: Records, part: int, power: Power) -> bool:
    """Whether a part plainly carries on as it is, as it does in most hours."""
    rules, place = life.rules[0], life.places[part]
    if rules.verdicts == ALWAYS or root.age_h == 0 or (rules.restarts and power.is_shedding):
        return False
    for number in range(part + 1, place.end_place):
        if life.places[number].guards and not life.places[number].is_apart:
            return False
    return power.firm_kw + power.battery_kw >= power.asked_kw and (power.is_formed or not rules.needs_forming)


@hot_kernel
def settle_part(life: Life, root: Records, part: int) -> None:
    """Decide the `shed` of its cohorts and the `giving_kw` of its batteries, from their `kw`."""
    place, gross_per_kw = life.places[part], 1.0
    power = _power(life, place, part)
    if not _goes_on(life, root, part, power):
        gross_per_kw = _judge_afresh(life, root, part)
        power = _power(life, place, part)
    needed_kw = power.asked_kw * gross_per_kw - power.firm_kw
    if abs(needed_kw) > _ROUNDING * power.asked_kw and not life.rules[0].frozen:
        _share_among_batteries(life, place, part, needed_kw)
