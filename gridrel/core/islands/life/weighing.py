"""Following many lives of one island, and adding up what they lose by the age at which they lose it."""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats, Records
from gridrel.core.islands.life.course import begin_life, grow_to, next_change_h, settle
from gridrel.core.islands.life.records import Life
from gridrel.core.islands.life.starts import NEVER_THINNED, Starts
from gridrel.core.jit import hot_kernel, inner_kernel, kernel
from gridrel.core.stochastic.injections import FLAT
from gridrel.core.stochastic.luck import mix
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

# By cohort and bin of age. A loss adds its counted and its shed share, and each of them times its age; `brief` are
# the losses soon over. The hours are those within the bin: counted, by the share shed, and by that and the profile.
LOSSES = np.dtype(
    [
        (name, np.float64)
        for name in ("counted", "counted_age", "shed", "shed_age", "brief", "brief_age", "dark_h", "shed_h", "energy_h")
    ]
)
# By life and cohort: the share shed at the separation, and the ages at the first loss and at the loss of all.
FATE = np.dtype([("at_once", np.float64), ("first_h", np.float64), ("out_h", np.float64)])
# By cohort, in the life in hand. The weighted shares have stood since `since_h`, and the last rise was of these sizes.
STANDING = np.dtype(
    [
        (name, np.float64)
        for name in ("share", "counted", "shed", "since_h", "began_h", "counted_rise", "shed_rise", "scale")
    ]
)


class Books(NamedTuple):
    # The bins of age, and the share of the lives that is followed into each. The last edge is the horizon.
    edges_h: Floats
    followed: Floats
    losses: Records
    fates: Records
    standing: Records
    # By named level and cohort of the root; and the running sums of `Life.shares`.
    named_scale: Floats
    running: Floats


@hot_kernel
def _bin(edges_h: Floats, age_h: float) -> int:
    low, high = 0, len(edges_h) - 1
    while high - low > 1:
        middle = (low + high) // 2
        if edges_h[middle] <= age_h:
            low = middle
        else:
            high = middle
    return low


@hot_kernel
def _share_hours(running: Floats, root: Records, profile: int, age_h: float) -> float:
    """The integral of a profile from the new year before the life began."""
    time_h, first = root.start_h + age_h, root.year * HOURS_PER_YEAR
    hour = int(time_h)
    row = first + hour % HOURS_PER_YEAR
    whole_year = running[first + HOURS_PER_YEAR, profile] - running[first, profile]
    within_hour = (time_h - hour) * (running[row + 1, profile] - running[row, profile])
    return hour // HOURS_PER_YEAR * whole_year + running[row, profile] + within_hour


@inner_kernel
def _book_standing(books: Books, root: Records, cohort: int, profile: int, until_h: float) -> None:
    standing, edges_h = books.standing[cohort], books.edges_h
    from_h, standing.since_h = standing.since_h, until_h
    if standing.shed == 0 and standing.counted == 0:
        return
    before = from_h if profile == FLAT else _share_hours(books.running, root, profile, from_h)
    for number in range(_bin(edges_h, from_h), len(edges_h) - 1):
        to_h, losses = min(edges_h[number + 1], until_h), books.losses[cohort, number]
        after = to_h if profile == FLAT else _share_hours(books.running, root, profile, to_h)
        losses.dark_h += standing.counted * (to_h - from_h)
        losses.shed_h += standing.shed * (to_h - from_h)
        losses.energy_h += standing.shed * standing.scale * (after - before)
        if to_h >= until_h:
            return
        from_h, before = to_h, after


@hot_kernel
def _book_rise(books: Books, cohort: int, age_h: float, counted: float, shed: float) -> None:
    losses = books.losses[cohort, _bin(books.edges_h, age_h)]
    losses.counted += counted
    losses.counted_age += counted * age_h
    losses.shed += shed
    losses.shed_age += shed * age_h


@hot_kernel
def _book_change(life: Life, books: Books, root: Records, cohort: int, start: Records) -> None:
    rules, standing, now = life.rules[0], books.standing[cohort], life.cohorts[root.first_cohort + cohort]
    weight = start.weight
    if start.rank != NEVER_THINNED:
        weight /= books.followed[_bin(books.edges_h, root.age_h)]
    shed_rise = weight * (now.shed - standing.share)
    counted_rise = shed_rise if rules.by_share else weight * (int(now.shed > 0) - int(standing.share > 0))
    if now.shed == 0 and root.age_h - standing.began_h < rules.momentary_h:
        # The load is back so soon that its loss was momentary after all.
        losses = books.losses[cohort, _bin(books.edges_h, standing.began_h)]
        losses.brief += standing.counted_rise
        losses.brief_age += standing.counted_rise * standing.began_h
        _book_rise(books, cohort, standing.began_h, -standing.counted_rise, -standing.shed_rise)
        standing.since_h = root.age_h
    _book_standing(books, root, cohort, now.profile, root.age_h)
    if standing.share == 0:
        standing.began_h, standing.counted_rise, standing.shed_rise = root.age_h, counted_rise, shed_rise
    if shed_rise > 0:
        _book_rise(books, cohort, root.age_h, counted_rise, shed_rise)
    standing.share = now.shed
    standing.counted += counted_rise
    standing.shed += shed_rise


@inner_kernel
def start_life(life: Life, number: int, component: int, starts: Starts, index: int) -> None:
    root, start = life.places[number], starts.each[index]
    for plant in range(root.end_plant - root.first_plant):
        life.plants[root.first_plant + plant].down = starts.down[start.state, plant]
        life.plants[root.first_plant + plant].flow = starts.flow[start.state, plant]
    for place in range(root.end_place - number):
        life.places[number + place].is_stuck = starts.stuck[start.stuck, place]
    begin_life(life, number, component, start.level, start.year, start.start_h, mix(root.key, index))
    root.change_h, root.change_luck = start.change_h, start.change_luck


@inner_kernel
def _follow(life: Life, number: int, start: Records, books: Books, fates: Records) -> None:
    root, count, bins = life.places[number], len(fates), 1
    while bins < len(books.followed) and start.rank < books.followed[bins]:
        bins += 1
    for cohort in range(count):
        standing = books.standing[cohort]
        standing.share = standing.counted = standing.shed = standing.since_h = 0.0
        standing.scale = books.named_scale[root.named, cohort]
    while True:
        settle(life, number)
        for cohort in range(count):
            shed, fate = life.cohorts[root.first_cohort + cohort].shed, fates[cohort]
            if shed != books.standing[cohort].share:
                _book_change(life, books, root, cohort, start)
                fate.first_h = min(fate.first_h, root.age_h)
                fate.at_once = shed if root.age_h == 0 else fate.at_once
                fate.out_h = min(fate.out_h, root.age_h) if shed >= 1 else fate.out_h
        age_h = next_change_h(life, number)
        if age_h >= books.edges_h[bins]:
            break
        grow_to(life, number, age_h)
    # What a life has lost when it is dropped stays lost. The lives that go on make up for its later changes.
    for cohort in range(count):
        _book_standing(books, root, cohort, life.cohorts[root.first_cohort + cohort].profile, books.edges_h[-1])


@kernel
def follow_lives(life: Life, number: int, component: int, starts: Starts, books: Books) -> None:
    for index in range(len(starts.each)):
        start_life(life, number, component, starts, index)
        _follow(life, number, starts.each[index], books, books.fates[index])
