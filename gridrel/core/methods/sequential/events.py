"""The event loop: from one failure to the next, through a block of years."""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints, Records
from gridrel.core.jit import hot_kernel, inner_kernel, kernel, variable
from gridrel.core.methods.sequential.draws import draw, draw_remainder, mix, uniform
from gridrel.core.methods.sequential.island_states import IslandStates, dissolve_islands, form_islands
from gridrel.core.methods.sequential.ledger import Ledger, blink, close_year, discard_year, interrupt, share_hours
from gridrel.core.methods.sequential.plants import Fleet, observe_plants
from gridrel.core.outage.reconnection import FAILS, WORKS
from gridrel.core.outage.transfer import restore_loads
from gridrel.core.outage.transfer_state import Outage
from gridrel.core.results.measures import Tally
from gridrel.core.stochastic.modes import ANY_WEATHER
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

# The laws of the three kinds of time, which are also the places of their numbers among a failure's.
LIFE, REPAIR, SWITCHING = 0, 1, 2
_TRIP, _NEXT_FAILURE = 3, 4
_CALENDAR = 0

MODE = np.dtype(
    [
        ("key", np.int64),  # of its next failure
        ("component", np.int64),
        ("mean_life_h", np.float64),  # counted in its own kind of weather
        ("repair_h", np.float64),
        ("weather", np.int64),
        ("first_trip", np.int64),
        ("last_trip", np.int64),
    ]
)
# A failure takes the first of its trips whose `up_to` is above a uniform number.
CHOICE = np.dtype(
    [
        ("up_to", np.float64),
        ("first_row", np.int64),
        ("end_row", np.int64),
        ("by_load", np.int64),
        ("islands", np.int64),
    ]
)
COUNTING_RULES = np.dtype([("momentary_h", np.float64), ("repair_overtakes", np.int64), ("by_share", np.int64)])


class World(NamedTuple):
    counting_rules: Records
    laws: Records
    modes: Records
    choices: Records
    rows: Records
    trips: Records
    fleet: Fleet
    island_states: IslandStates
    # The ties that may fail to close, and their keys.
    unreliable: Ints
    unreliable_keys: Ints
    # Where each profile's years start in the ledger's running sums.
    first_year: Ints
    # At each change of weather: the calendar's hours, and how many of them were normal and how many stormy.
    clocks: Floats
    # A heap of each mode's next failure.
    due_h: Floats
    due_mode: Ints


@inner_kernel
def _convert(clocks: Floats, hours: float, source: int, target: int) -> float:
    """The reading of one clock when another shows `hours`."""
    low, high = 0, len(clocks) - 1
    if hours >= clocks[high, source]:
        return np.inf
    while high - low > 1:
        middle = (low + high) // 2
        if clocks[middle, source] <= hours:
            low = middle
        else:
            high = middle
    running = clocks[high, target] > clocks[low, target]
    return clocks[low, target] + running * (hours - clocks[low, source])


@hot_kernel
def _after(world: World, mode: Records, time_h: float, life_h: float) -> float:
    if mode.weather == ANY_WEATHER:
        return time_h + life_h
    calendar = variable(_CALENDAR)
    return _convert(
        world.clocks, _convert(world.clocks, time_h, calendar, mode.weather) + life_h, mode.weather, calendar
    )


@hot_kernel
def _sift(due_h: Floats, due_mode: Ints, place: int) -> None:
    """Let an entry sink in the heap, whose arrays end with a spare infinite time."""
    time_h, mode, count = due_h[place], due_mode[place], len(due_h) - 1
    while 2 * place + 1 < count:
        child = 2 * place + 1 + int(due_h[2 * place + 2] < due_h[2 * place + 1])
        if due_h[child] >= time_h:
            break
        due_h[place], due_mode[place] = due_h[child], due_mode[child]
        place = child
    due_h[place], due_mode[place] = time_h, mode


@hot_kernel
def _duration_h(world: World, means: tuple[float, float], drawn: tuple[float, float, float]) -> float:
    """Whether a load is switched back goes by the mean times."""
    (restore_h, repair_h), (_, slowness, repaired_in_h) = means, drawn
    if world.counting_rules[0].repair_overtakes:
        return min(restore_h * slowness, repaired_in_h)
    return restore_h * slowness if restore_h < repair_h else repaired_in_h


@hot_kernel
def _book(
    world: World,
    ledger: Ledger,
    loads: tuple[int, int],
    means: tuple[float, float],
    drawn: tuple[float, float, float],
    shares: tuple[float, float, float],
) -> None:
    """Whether an interruption is momentary goes by the mean times too."""
    if min(means[0], means[1]) < world.counting_rules[0].momentary_h:
        blink(ledger, loads[0], loads[1], drawn[0], shares[0])
    else:
        interrupt(ledger, loads[0], loads[1], drawn[0], drawn[0] + _duration_h(world, means, drawn), shares)


@inner_kernel
def _book_each(
    world: World, ledger: Ledger, loads: tuple[int, int], means: tuple[float, float], drawn: tuple[float, float, float]
) -> None:
    """Load by load, each losing what its island sheds, and the rest once the batteries run out."""
    counting_rules, time_h, duration_h = world.counting_rules[0], drawn[0], _duration_h(world, means, drawn)
    for load in range(loads[0], loads[1]):
        fate = world.island_states.fates[load]
        late_h = max(duration_h - fate.lasts_h, 0.0) if min(means[0], means[1]) >= counting_rules.momentary_h else 0.0
        if fate.shed > 0:
            lost = fate.shed + (1 - fate.shed) * late_h / duration_h if late_h > 0 else fate.shed
            _book(
                world,
                ledger,
                (load, load + 1),
                means,
                drawn,
                (lost if counting_rules.by_share else 1.0, lost, lost * fate.scale),
            )
        elif late_h >= counting_rules.momentary_h and late_h > 0:
            interrupt(ledger, load, load + 1, time_h + fate.lasts_h, time_h + duration_h, (1.0, 1.0, fate.scale))
        elif late_h > 0:
            blink(ledger, load, load + 1, time_h, 1.0)


@inner_kernel
def _book_by_load(
    world: World, ledger: Ledger, outage: Outage, trip: int, mode: Records, drawn: tuple[float, float, float]
) -> None:
    """Work the outage out afresh, at its mean load and generation and with the fates of the ties drawn."""
    transfer, time_h, span_h = outage.transfer, drawn[0], max(drawn[2], 1e-3)
    for profile in range(len(transfer.shares)):
        transfer.shares[profile] = share_hours(ledger, profile, time_h, time_h + span_h) / span_h
    observe_plants(world.fleet, time_h, mode.key)
    for index in range(len(transfer.plants)):
        transfer.plants[index].base_kw = -world.fleet.plants[index].full_kw * world.fleet.plants[index].running_share
    for index in range(len(world.unreliable)):
        tie = transfer.switches[world.unreliable[index]]
        tie.fate = FAILS if uniform(mix(mode.key, world.unreliable_keys[index])) < tie.fail_to_operate else WORKS
    restore_loads(outage, world.trips[trip])
    for index in range(transfer.rules[0].dark_count):
        section = transfer.dark[index]
        for load in range(transfer.supply[section].first_load, transfer.supply[section + 1].first_load):
            _book_each(world, ledger, (load, load + 1), (transfer.loads[load].restore_h, mode.repair_h), drawn)


@hot_kernel
def _fail(world: World, ledger: Ledger, outage: Outage | None) -> None:
    """The failure at the top of the heap."""
    time_h, mode = world.due_h[0], world.modes[world.due_mode[0]]
    repaired_in_h = mode.repair_h * draw(world.laws[REPAIR], mix(mode.key, variable(REPAIR)))
    drawn = time_h, draw(world.laws[SWITCHING], mix(mode.key, variable(SWITCHING))), repaired_in_h
    trip, luck = mode.first_trip, uniform(mix(mode.key, variable(_TRIP)))
    while trip < mode.last_trip and world.choices[trip].up_to < luck:
        trip += 1
    choice = world.choices[trip]
    if choice.islands:
        form_islands(world.island_states, world.fleet, ledger, mode, trip, time_h, repaired_in_h)
    if outage is not None:  # noqa: SIM102 (numba drops a branch at compile time only for a bare test of None)
        if choice.by_load:
            _book_by_load(world, ledger, outage, trip, mode, drawn)
    for index in range(choice.first_row, choice.end_row):
        row = world.rows[index]
        if choice.islands:
            _book_each(world, ledger, (row.start, row.end), (row.restore_h, mode.repair_h), drawn)
        else:
            _book(world, ledger, (row.start, row.end), (row.restore_h, mode.repair_h), drawn, (1.0, 1.0, 1.0))
    if choice.islands:
        dissolve_islands(world.island_states, trip)
    mode.key = mix(mode.key, variable(_NEXT_FAILURE))
    life_h = mode.mean_life_h * draw(world.laws[LIFE], mode.key)
    world.due_h[0] = _after(world, mode, time_h + (repaired_in_h if repaired_in_h < np.inf else 0.0), life_h)
    _sift(world.due_h, world.due_mode, variable(0))


@kernel
def simulate(
    world: World,
    ledger: Ledger,
    outage: Outage | None,
    key: int,
    span: tuple[int, int],
    tally: Tally,
    batches: Floats,
    stop: Ints,
) -> None:
    """Simulate (years of warm-up, years that count), or less if `stop[0]` is set meanwhile."""
    warm_up, years = span
    for index in range(len(world.modes)):
        mode = world.modes[index]
        mode.key = mix(key, mode.key)
        world.due_h[index] = _after(world, mode, 0.0, mode.mean_life_h * draw_remainder(world.laws[LIFE], mode.key))
        world.due_mode[index] = index
    for index in range(len(world.modes) // 2, NONE, -1):
        _sift(world.due_h, world.due_mode, index)
    for year in range(warm_up + years):
        weather = uniform(mix(key, year))
        for profile in range(1, len(ledger.this_year)):
            first, count = world.first_year[profile], world.first_year[profile + 1] - world.first_year[profile]
            ledger.this_year[profile] = first + int(weather * count)
        while world.due_h[0] < (year + 1) * HOURS_PER_YEAR and not stop[0]:
            _fail(world, ledger, outage)
        if year < warm_up:
            discard_year(ledger)
        elif ledger.terms[0].touched_count:
            close_year(ledger, tally, batches, (year - warm_up) * len(batches) // years)
        if stop[0]:
            return
