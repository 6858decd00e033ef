"""When a device can be moved. Each fault has a clock, which starts with it and runs at its own pace."""

import numpy as np

from gridrel.core.arrays import Records
from gridrel.core.jit import hot_kernel, inner_kernel
from gridrel.core.outage.workspace import Workspace


@hot_kernel
def movable_h(clock: Records, switching_h: float) -> float:
    return clock.started_h + clock.slowness * switching_h if switching_h < clock.limit_h else np.inf


@inner_kernel
def leading_clock(section: int, far_section: int, work: Workspace) -> int:
    """The fault for whose sake a device between these sections is moved: the first to darken one, or else the last."""
    last = work.counts[0].clocks - 1
    for index in range(last):
        clock = work.clocks[index]
        if clock.dark_start <= section < clock.dark_end or clock.dark_start <= far_section < clock.dark_end:
            return index
    return last


@hot_kernel
def restoring_h(section: int, far_section: int, switching_h: float, work: Workspace) -> float:
    """For a tie, or a switch that parts what a tie can take from what it cannot."""
    leading = leading_clock(section, far_section, work) if work.counts[0].clocks > 1 else 0
    return movable_h(work.clocks[leading], switching_h)
