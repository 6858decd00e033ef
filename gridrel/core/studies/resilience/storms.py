"""Running storms through the sequential method's kernel."""

import math
import os
from concurrent.futures import ThreadPoolExecutor, wait
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats, Ints, Records
from gridrel.core.methods.sequential.events import simulate
from gridrel.core.methods.sequential.ledger import INTERVAL
from gridrel.core.methods.sequential.world import CHOICE, OWN_CREW, World
from gridrel.core.progress import Progress
from gridrel.core.results.measures import ENERGY, HOURS, PAIRED_COUNT, Tally, new_tally
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR
from gridrel.core.studies.resilience.damage import Damage

# No warm-up, and a second year for a storm that blows into it.
_SPAN = (0, 2)
_SPARE_ROOM, _ROWS_PER_FAULT = 32, 32
_BATCH, _POLL_S = 10, 0.1
# Sums of shares of customers do not return exactly to zero.
_CUSTOMER_DECIMALS = 6


class Storm(NamedTuple):
    """How one storm went. From each of the times until the next, that many customers are without supply."""

    time_h: Floats
    dark: Floats
    faults: int
    ens_kwh: float
    # By microgrid, the hours without supply of its average customer.
    microgrid_dark_h: dict[str, float]


class _Draw(NamedTuple):
    """All that is random in a storm follows from these, whatever the network and the crews."""

    key: int
    start_h: float


def run_storms(damage: Damage, crews: int | None, count: int, progress: Progress) -> list[Storm]:
    stop, storms = np.zeros(1, np.int64), list[Storm]()
    with ThreadPoolExecutor(damage.simulation.settings.threads or os.cpu_count()) as pool:
        try:
            batches = (range(first, min(first + _BATCH, count)) for first in range(0, count, _BATCH))
            for future in [pool.submit(_run_batch, damage, crews, numbers, stop) for numbers in batches]:
                while not wait([future], _POLL_S).done:
                    progress(len(storms) / count)
                storms += future.result()
                progress(len(storms) / count)
        finally:
            stop[0] = 1
            pool.shutdown(cancel_futures=True)
    return storms


def _run_batch(damage: Damage, crews: int | None, numbers: range, stop: Ints) -> list[Storm]:
    tally, storms = new_tally(len(damage.simulation.ledger.subjects)), []
    room = 2 ** math.ceil(math.log2(2 * damage.expected_faults + _SPARE_ROOM))
    for number in numbers:
        rng = np.random.default_rng([damage.simulation.settings.seed, number])
        draw = _Draw(int(rng.integers(2**63)), rng.uniform(0, HOURS_PER_YEAR))
        while (storm := _run(damage, crews, draw, tally, room, stop)) is None:
            room *= 2
        storms.append(storm)
    return storms


def _run(damage: Damage, crews: int | None, draw: _Draw, tally: Tally, room: int, stop: Ints) -> Storm | None:
    """None if there is too little room. The ring must not turn over, so that it ends up holding every fault."""
    world, ledger, outage = damage.simulation.own_arrays(room)
    ledger = ledger._replace(log=np.empty(_ROWS_PER_FAULT * room, INTERVAL))
    world = world._replace(rules=world.rules.copy(), clocks=_weather(draw.start_h, damage.length_h))
    timeline, system = world.faults.timeline[0], ledger.terms["system"][0]
    world.rules["limits_crews"], timeline["free_crews"] = crews is not None, crews or 0
    if damage.is_marked and crews is not None:
        world = _with_crews_held(world, draw.start_h + damage.length_h)
    held, tally.sums[system] = timeline["drawn"], 0.0
    batches = np.zeros((1, len(ledger.subjects) - system, PAIRED_COUNT))
    simulate(world, ledger, outage, draw.key, _SPAN, tally, batches, stop)
    if timeline["has_overflowed"] or timeline["drawn"] > room or ledger.terms["logged"][0] > len(ledger.log):
        return None
    zero_h = draw.start_h + damage.length_h * damage.is_marked
    time_h, dark = _steps(ledger.log[: ledger.terms["logged"][0]], zero_h)
    repairs = np.isfinite(world.faults.ring["work_h"][held : timeline["drawn"]]).sum()
    group_dark_h = batches[0, :, HOURS] / ledger.subjects["divisor"][system:]
    microgrid_dark_h = {id: float(group_dark_h[group]) for id, group in damage.microgrids.items()}
    return Storm(time_h, dark, int(repairs), float(tally.sums[system, ENERGY]), microgrid_dark_h)


def _weather(start_h: float, length_h: float) -> Floats:
    """See `World.clocks`."""
    return np.array([[0.0, 0.0, 0.0], [start_h, start_h, 0.0], [start_h + length_h, start_h, length_h]])


def _with_crews_held(world: World, until_h: float) -> World:
    """Crews must see all the marked lines before they choose. Till then each has a job that darkens nobody."""
    faults, timeline = world.faults, world.faults.timeline[0]
    count = min(timeline["free_crews"] + timeline["free_storm_crews"], len(world.modes))
    jobs = faults.ring[:count]
    jobs["trip"], jobs["end_h"], jobs["crew"] = len(world.choices), until_h, OWN_CREW
    faults.present[:count] = np.arange(count)
    timeline["drawn"] = timeline["booked"] = timeline["present"] = count
    timeline["free_crews"] = timeline["free_storm_crews"] = 0
    return world._replace(choices=np.concatenate([world.choices, np.zeros(1, CHOICE)]))


def _steps(log: Records, zero_h: float) -> tuple[Floats, Floats]:
    """The moments at which the number of dark customers changes, from 0 on, and that number after each."""
    moments = np.concatenate([[zero_h], log["start_h"], log["end_h"]])
    changes = np.concatenate([[0.0], log["customers"], -log["customers"]])
    time_h, place = np.unique(np.maximum(moments - zero_h, 0.0), return_inverse=True)
    return time_h, np.abs(np.cumsum(np.bincount(place, changes)).round(_CUSTOMER_DECIMALS))
