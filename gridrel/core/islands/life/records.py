"""The arrays of islands through time."""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats, Ints, Records


def _fields(integers: str = "", numbers: str = "") -> list[tuple[str, type]]:
    return [(name, np.int64) for name in integers.split()] + [(name, np.float64) for name in numbers.split()]


# What a shortfall of power costs.
BY_PRIORITY, IN_BLOCKS, EVERYTHING = range(3)
# When the judged states have their say.
NEVER, AT_SEPARATION, ALWAYS = range(3)

RULES = np.dtype(
    _fields("frozen restarts by_share shedding verdicts needs_forming named_count", "blocks transient_h momentary_h")
)
PLACE = np.dtype(
    [
        *_fields("key head end_section first_load end_load", "fail_to_open"),
        *_fields("end_place first_cohort end_cohort first_plant end_plant"),
        # Its judged states: where its rows start in `members` and in `level_starts`.
        *_fields("member_count first_member first_level_start"),
        # Whether it may leave an island around it, keeps its stored energy for itself, and changes by the hour.
        *_fields("may_leave guards is_timed"),
        # Whether it is a part of its own, cannot open, and has lost an inner island; and when a frozen one runs out.
        *_fields("is_apart is_stuck is_diminished", "ends_h"),
        # Whether it was living already when the island around it began.
        *_fields("is_older"),
        # Of a root: when in which weather year it began, how long ago, and when a unit or a river next changes.
        *_fields("component year cluster named luck", "start_h age_h change_h change_luck"),
    ]
)
# `kw` is all that it asks for, `shed` the share that it has lost, and `trial` the share that it is about to.
# The caller sets `told`, the share that it last acted on, and `cut_away`, the share that other faults have cut off.
COHORT = np.dtype(_fields("profile part", "priority kw shed trial told cut_away"))
PLANT = np.dtype(
    [
        *_fields("number section units profile forms stores first_flow flow_count"),
        *_fields(numbers="unit_kw unit_kwh first_kwh efficiency failures_per_h repairs_per_h"),
        # `kw` is what it can give, `giving_kw` what a battery does, and `kwh` what each running unit holds.
        *_fields("part down flow is_tripped", "kw giving_kw kwh"),
    ]
)
# One plant in one judged state.
MEMBER = np.dtype(_fields("plant down", "running_share full_kw"))
CASE = np.dtype(_fields("component place first_shed first_state"))
VERDICT = np.dtype(_fields(numbers="lasts_h gross_per_kw"))


class Life(NamedTuple):
    rules: Records
    places: Records
    cohorts: Records
    plants: Records
    # By named level and cohort: its power with its profile at 1.
    cohort_kw: Floats
    # By hour of all the weather years, and then by cluster: every profile's share.
    shares: Floats
    hour_cluster: Ints
    # For each flow of each river: the share of the rating that it allows, and its hourly rates to the others.
    flow_shares: Floats
    flow_rates: Floats
    # The judged states. Cases are in order of component and place, and `shed` is by case, state and cohort.
    members: Records
    level_starts: Ints
    cases: Records
    verdicts: Records
    shed: Floats


def own_life(life: Life) -> Life:
    """For another thread."""
    return life._replace(places=life.places.copy(), cohorts=life.cohorts.copy(), plants=life.plants.copy())
