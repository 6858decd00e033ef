"""When each mode next fails."""

import numpy as np

from gridrel.core.arrays import Floats, Records
from gridrel.core.jit import hot_kernel, inner_kernel, unsigned, variable
from gridrel.core.methods.sequential.draws import draw
from gridrel.core.methods.sequential.world import LIFE, SOONEST, Faults, World
from gridrel.core.stochastic.modes import ANY_WEATHER

_CALENDAR = 0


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
def end_of_life_h(world: World, mode: Records, time_h: float, life_h: float) -> float:
    """A mode ages only in its own kind of weather."""
    if mode.weather == ANY_WEATHER:
        return time_h + life_h
    calendar = variable(_CALENDAR)
    aged_h = _convert(world.clocks, time_h, calendar, mode.weather) + life_h
    return _convert(world.clocks, aged_h, mode.weather, calendar)


@hot_kernel
def next_failure_h(world: World, mode: Records, time_h: float) -> float:
    return end_of_life_h(world, mode, time_h, mode.mean_life_h * draw(world.laws[LIFE], mode.key))


@hot_kernel
def set_due(faults: Faults, mode: int, time_h: float) -> None:
    """Play the tournament again from this mode's leaf up. The way is known before any comparison, which is quick."""
    due_h, due_mode = faults.due_h, faults.due_mode
    place = unsigned(len(due_h) // 2 + mode)
    due_h[place], due_mode[place] = time_h, mode
    while place > SOONEST:
        rival_h = due_h[place ^ 1]
        # Without a branch, which would be mispredicted half the time.
        time_h, winner = min(time_h, rival_h), place ^ int(rival_h < time_h)
        place >>= 1
        due_h[place], due_mode[place] = time_h, due_mode[winner]
