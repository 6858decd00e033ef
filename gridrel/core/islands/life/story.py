"""One life told step by step, with no unit failing or repaired and each river at its likeliest flow."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats, Records
from gridrel.core.islands.life.course import begin_life, grow_to, next_change_h, settle
from gridrel.core.islands.life.model import Model
from gridrel.core.islands.life.records import own_life
from gridrel.core.islands.outcomes import Island
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR


class Stretch(NamedTuple):
    from_h: float
    to_h: float
    # Copies of the place's records at its start, and the energy stored at its end.
    cohorts: Records
    plants: Records
    final_kwh: float
    # By load of the place.
    shed: Floats


def stored_kwh(plants: Records) -> float:
    return float(plants["kwh"] @ (plants["units"] - plants["down"]))


def stretches(
    model: Model, case: tuple[int, int], island: Island, start_h: float, outage_h: float, units_out: Sequence[int]
) -> Iterator[Stretch]:
    """`start_h` counts through the weather years, and `units_out` has a plant's number for each unit that is out."""
    (component, place), life = case, own_life(model.life)
    root = life.places[place]
    plants = life.plants[root["first_plant"] : root["end_plant"]]
    plants["down"] = [list(units_out).count(number) for number in plants["number"]]
    plants["flow"] = [island.injections.plants.chains[number].probability.argmax() for number in plants["number"]]
    year, hour = divmod(start_h, HOURS_PER_YEAR)
    begin_life(life, place, component, int(island.levels.named_chances.argmax()), int(year), float(hour), 0)
    root["change_h"], age_h = np.inf, 0.0
    while age_h < outage_h:
        settle(life, place)
        next_hour_h = math.floor(hour + age_h + 1e-9) + 1 - hour
        until_h = min(float(next_change_h(life, place)), next_hour_h, outage_h)
        cohorts, before = life.cohorts[model.cohorts_of(place)].copy(), plants.copy()
        grow_to(life, place, until_h)
        yield Stretch(age_h, until_h, cohorts, before, stored_kwh(plants), cohorts["shed"][model.own_cohorts(place)])
        age_h = until_h
