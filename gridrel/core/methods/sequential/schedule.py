"""When each mode next fails."""

import numpy as np

from gridrel.core.arrays import Floats, Records
from gridrel.core.jit import hot_kernel, inner_kernel, variable
from gridrel.core.methods.sequential.draws import draw
from gridrel.core.methods.sequential.world import LIFE, Faults, World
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
def replace_first(faults: Faults, time_h: float, mode: int) -> None:
    """Put this at the top of the heap, and let it sink."""
    due_h, due_mode, place, count = faults.due_h, faults.due_mode, 0, faults.timeline[0].due
    while 2 * place + 1 < count:
        child = 2 * place + 1 + int(due_h[2 * place + 2] < due_h[2 * place + 1])
        if due_h[child] >= time_h:
            break
        due_h[place], due_mode[place] = due_h[child], due_mode[child]
        place = child
    due_h[place], due_mode[place] = time_h, mode


@inner_kernel
def remove_first(faults: Faults) -> None:
    faults.timeline[0].due -= 1
    last = faults.timeline[0].due
    time_h, faults.due_h[last] = faults.due_h[last], np.inf
    if last > 0:
        replace_first(faults, time_h, faults.due_mode[last])


@inner_kernel
def add_due(faults: Faults, time_h: float, mode: int) -> None:
    due_h, due_mode, place = faults.due_h, faults.due_mode, faults.timeline[0].due
    faults.timeline[0].due += 1
    while place > 0 and due_h[(place - 1) // 2] > time_h:
        parent = (place - 1) // 2
        due_h[place], due_mode[place] = due_h[parent], due_mode[parent]
        place = parent
    due_h[place], due_mode[place] = time_h, mode
