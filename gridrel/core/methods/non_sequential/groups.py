"""The faults of a state that bear on each other, and so must be judged together."""

from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints, Records
from gridrel.core.jit import inner_kernel, kernel
from gridrel.core.methods.non_sequential.scene import Scene
from gridrel.core.methods.sequential.overlaps import are_related
from gridrel.core.network.sections import SectionTree
from gridrel.core.network.sites import PLANNED
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR


class Groups(NamedTuple):
    # Group by group, and oldest first in each.
    faults: Records
    # Where each group starts, and the end of the last.
    first: Ints
    # How often each is left, per year spent in it. It is entered as often, by its latest fault.
    exit_rate: Floats

    @property
    def latest(self) -> Records:
        return self.faults[self.first[1:] - 1]


def groups_of(scene: Scene, tree: SectionTree, faults: Records) -> Groups:
    _relate(scene, tree, faults)
    faults = faults[np.argsort(faults["group"], kind="stable")]
    first = np.flatnonzero(np.diff(faults["group"], prepend=-1))
    exit_rate = np.add.reduceat(HOURS_PER_YEAR / scene.modes["repair_h"][faults["mode"]], first)
    return Groups(faults, np.append(first, len(faults)), exit_rate)


@inner_kernel
def _bear_on_each_other(scene: Any, tree: SectionTree, one: int, other: int) -> bool:
    """For two trips."""
    if scene.zone[one] != NONE and scene.zone[one] == scene.zone[other]:
        return True
    return are_related(scene, tree, scene.choices[one], scene.choices[other])


@kernel
def _relate(scene: Scene, tree: SectionTree, faults: Records) -> None:
    """Give the faults of each group the same `group`, which is the place of one of them."""
    is_postponed, start = np.zeros(len(faults), np.bool_), 0
    for index in range(len(faults)):
        fault = faults[index]
        fault.group = index
        if fault.state != faults[start].state:
            start = index
        for older in range(start, index):
            joined = faults[older].group
            if is_postponed[older] or joined == index:
                continue
            if not _bear_on_each_other(scene, tree, fault.trip, faults[older].trip):
                continue
            # Planned work would not have been begun. It is done at another time, and so is judged alone.
            if scene.modes[fault.mode].kind == PLANNED:
                is_postponed[index] = True
                break
            for member in range(start, index):
                if faults[member].group == joined:
                    faults[member].group = index
