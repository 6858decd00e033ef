"""Beginning an island's life, and moving it on from one change to the next."""

import math

import numpy as np

from gridrel.core.arrays import Records
from gridrel.core.islands.life.balance import diminish, hand_over, settle_part
from gridrel.core.islands.life.records import Life
from gridrel.core.jit import hot_kernel, inner_kernel, variable
from gridrel.core.stochastic.luck import mix, uniform
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

# Moments closer than this are one.
_INSTANT_H = 1e-9


@inner_kernel
def begin_life(life: Life, number: int, component: int, level: int, year: int, start_h: float, luck: int) -> None:
    """The caller has set each plant's `down` and `flow`, and each inner place's `is_stuck`."""
    root = life.places[number]
    root.component, root.year, root.luck = component, year, luck
    root.cluster, root.named = divmod(level, life.rules[0].named_count)
    root.start_h, root.age_h = start_h, 0.0
    for index in range(number, root.end_place):
        place = life.places[index]
        if place.is_older and place.is_apart:
            diminish(life, number, index)
        elif not place.is_older:
            place.is_apart, place.is_diminished, place.ends_h = index == number, False, np.inf
    for cohort in life.cohorts[root.first_cohort : root.end_cohort]:
        if not life.places[cohort.part].is_older:
            cohort.part, cohort.shed = number, 0.0
    for plant in life.plants[root.first_plant : root.end_plant]:
        if not life.places[plant.part].is_older:
            plant.part, plant.kwh, plant.is_tripped = number, plant.first_kwh, False
    _draw_change(life, root)


@inner_kernel
def split_off(life: Life, root: int, number: int) -> None:
    """An inner island leaves, whether it can carry itself or not."""
    part = root
    for index in range(root, number + 1):
        if life.places[index].is_apart and life.places[index].end_place > number:
            part = index
    if part != number:
        hand_over(life, number, part)
        life.places[number].ends_h = life.places[part].ends_h


@hot_kernel
def hour_of(root: Records) -> int:
    """Among those of all weather years. A life that crosses the new year goes on in the same one."""
    return root.year * HOURS_PER_YEAR + int(root.start_h + root.age_h + _INSTANT_H) % HOURS_PER_YEAR


@hot_kernel
def settle(life: Life, number: int) -> None:
    """Decide what each cohort sheds from now until the next change."""
    rules, root = life.rules[0], life.places[number]
    if rules.frozen:
        row = len(life.hour_cluster) + root.cluster
    else:
        row = hour_of(root)
        root.cluster = life.hour_cluster[row]
    for index in range(root.first_cohort, root.end_cohort):
        cohort = life.cohorts[index]
        cohort.kw = life.cohort_kw[root.named, index] * life.shares[row, cohort.profile]
        cohort.kw *= max(1 - cohort.cut_away, 0.0)
    for index in range(root.first_plant, root.end_plant):
        plant = life.plants[index]
        share = life.shares[row, plant.profile] * life.flow_shares[plant.first_flow + plant.flow]
        running = 0 if plant.is_tripped else plant.units - plant.down
        plant.kw, plant.giving_kw = running * plant.unit_kw * share, 0.0
    for part in range(number, root.end_place):
        if life.places[part].is_apart:
            settle_part(life, root, part)


@hot_kernel
def _charging_kw(plant: Records) -> float:
    """Into each running unit, after losses."""
    return -plant.giving_kw * (plant.efficiency if plant.giving_kw < 0 else 1.0) / (plant.units - plant.down)


@hot_kernel
def _hours_to_limit(plant: Records) -> float:
    """Until a battery is empty or full."""
    if plant.giving_kw == 0:
        return np.inf
    return ((0.0 if plant.giving_kw > 0 else plant.unit_kwh) - plant.kwh) / _charging_kw(plant)


@hot_kernel
def next_change_h(life: Life, number: int) -> float:
    """The age at which a settled island must be settled again. Infinite if it never need be."""
    rules, root, is_lit = life.rules[0], life.places[number], False
    for index in range(root.first_cohort, root.end_cohort):
        is_lit = is_lit or life.cohorts[index].shed < 1
    next_h = np.inf
    if not (is_lit or rules.restarts):
        return next_h
    if rules.frozen:
        for part in range(number, root.end_place):
            if life.places[part].ends_h > root.age_h:
                next_h = min(next_h, life.places[part].ends_h)
        return next_h
    next_h = root.change_h
    if root.age_h < rules.transient_h:
        next_h = min(next_h, rules.transient_h)
    if root.is_timed:
        next_h = min(next_h, math.floor(root.start_h + root.age_h + _INSTANT_H) + 1 - root.start_h)
    for index in range(root.first_plant, root.end_plant):
        next_h = min(next_h, root.age_h + _hours_to_limit(life.plants[index]))
    return next_h


@hot_kernel
def grow_to(life: Life, number: int, age_h: float) -> None:
    """Let time pass, up to the next change at most."""
    root = life.places[number]
    span_h, root.age_h = age_h - root.age_h, age_h
    for index in range(root.first_plant, root.end_plant):
        plant = life.plants[index]
        if _hours_to_limit(plant) <= span_h + _INSTANT_H:
            plant.kwh = 0.0 if plant.giving_kw > 0 else plant.unit_kwh
        elif plant.giving_kw != 0:
            plant.kwh += span_h * _charging_kw(plant)
    if age_h >= root.change_h:
        _change_one_plant(life, root)
        _draw_change(life, root)


@hot_kernel
def _move_rate(life: Life, plant: Records, move: int) -> float:
    """The moves of a plant are to each flow of its river, then a failure, then a repair."""
    if move < plant.flow_count:
        return life.flow_rates[plant.first_flow + plant.flow, move]
    if move == plant.flow_count:
        return (plant.units - plant.down) * plant.failures_per_h
    return plant.down * plant.repairs_per_h


@inner_kernel
def _change_rate(life: Life, root: Records) -> float:
    rate = 0.0
    for index in range(root.first_plant, root.end_plant):
        for move in range(life.plants[index].flow_count + 2):
            rate += _move_rate(life, life.plants[index], move)
    return rate


@inner_kernel
def _draw_change(life: Life, root: Records) -> None:
    rate, root.change_h = _change_rate(life, root), np.inf
    if rate > 0 and not life.rules[0].frozen:
        root.luck = mix(root.luck, variable(1))
        root.change_h = root.age_h - math.log(uniform(root.luck)) / rate
        root.change_luck = uniform(mix(root.luck, variable(2)))


@inner_kernel
def _change_one_plant(life: Life, root: Records) -> None:
    left = root.change_luck * _change_rate(life, root)
    for index in range(root.first_plant, root.end_plant):
        plant = life.plants[index]
        for move in range(plant.flow_count + 2):
            left -= _move_rate(life, plant, move)
            if left < 0:
                if move < plant.flow_count:
                    plant.flow = move
                else:
                    plant.down += 1 if move == plant.flow_count else -1
                return
