"""The event loop: from one failure to the next, through a block of years."""

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.jit import hot_kernel, kernel, unsigned
from gridrel.core.methods.sequential.booking import book_next
from gridrel.core.methods.sequential.closing import close_year, discard_year
from gridrel.core.methods.sequential.draws import draw_remainder, mix, uniform
from gridrel.core.methods.sequential.ledger import Ledger
from gridrel.core.methods.sequential.schedule import end_of_life_h, set_due
from gridrel.core.methods.sequential.shelters import book_all_until, choose_weather
from gridrel.core.methods.sequential.timeline import advance, draw_ahead
from gridrel.core.methods.sequential.world import LIFE, SOONEST, Faults, World, ring_place
from gridrel.core.outage.transfer_state import Outage
from gridrel.core.results.measures import Tally
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR


@hot_kernel
def _can_book_next(faults: Faults) -> bool:
    """Whether the next fault is drawn, and its end known."""
    timeline = faults.timeline[0]
    return timeline.booked < timeline.drawn and faults.ring[ring_place(faults, timeline.booked)].end_h < np.inf


@hot_kernel
def book_until(world: World, ledger: Ledger, outage: Outage, until_h: float, stop: Ints) -> None:
    """Every fault that begins before this time. To learn when one that waits for a crew ends, later ones are drawn."""
    faults, timeline = world.faults, world.faults.timeline[0]
    while not (stop[0] or timeline.has_overflowed):
        fault, is_drawn = faults.ring[ring_place(faults, timeline.booked)], timeline.booked < timeline.drawn
        if (fault.start_h if is_drawn else faults.due_h[SOONEST]) >= until_h:
            book_all_until(world.shelters, ledger, until_h)
            return
        if not _can_book_next(faults):
            advance(world, outage)
        if _can_book_next(faults):
            book_next(world, ledger, outage)


@hot_kernel
def _choose_weather_year(world: World, ledger: Ledger, key: int) -> None:
    for profile in range(1, len(ledger.this_year)):
        first, count = world.first_year[profile], world.first_year[profile + 1] - world.first_year[profile]
        ledger.this_year[profile] = first + int(uniform(key) * count)
    choose_weather(world.shelters, uniform(key))


@kernel
def simulate(
    world: World,
    ledger: Ledger,
    outage: Outage,
    key: int,
    span: tuple[int, int],
    tally: Tally,
    batches: Floats,
    stop: Ints,
) -> None:
    """Simulate (years of warm-up, years that count), or less if `stop[0]` is set or the ring overflows meanwhile."""
    warm_up, years = span
    for index in range(len(world.modes)):
        mode = world.modes[index]
        mode.key = mix(key, mode.key)
        life_h = mode.mean_life_h * draw_remainder(world.laws[LIFE], mode.key)
        set_due(world.faults, index, end_of_life_h(world, mode, 0.0, life_h))
        draw_ahead(world, mode)
    for year in range(warm_up + years):
        _choose_weather_year(world, ledger, mix(key, year))
        book_until(world, ledger, outage, (year + 1.0) * HOURS_PER_YEAR, stop)
        if year < warm_up:
            discard_year(ledger)
        elif ledger.terms[0].touched_count:
            batch = unsigned((year - warm_up) * len(batches)) // unsigned(years)
            close_year(ledger, tally, batches, batch)
        if stop[0] or world.faults.timeline[0].has_overflowed:
            return
