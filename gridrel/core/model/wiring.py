"""Which buses each branch joins and which end each device sits on, as numbers.

End 2b is branch b's from end, and 2b + 1 its to end. Elements with a broken reference are left out.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Ints
from gridrel.core.language import tr
from gridrel.core.memo import by_content, by_identity, chained, index_of, listed, numbers_named, picked
from gridrel.core.model.elements import Branch, Converter, Device
from gridrel.core.model.fields import record
from gridrel.core.model.project import Project


@record
class Gate(Device):
    """A converter's power to block a fault at one of its ends, and to start again at once."""

    table = "converters"

    @property
    def title(self) -> str:
        return tr("Converter {id}", id=self.id)


class Wiring(NamedTuple):
    branches: list[Branch]
    # In the order of their ends, gates included.
    devices: list[Device]
    bus_index: dict[str, int]
    branch_index: dict[str, int]
    end_bus: Ints
    end_device: Ints
    device_end: Ints
    # Whether each of the project's devices has an end to itself, on a branch whose id no other has.
    holds_every_device: bool


def wiring_of(project: Project) -> Wiring:
    bus_index = index_of(listed(project.buses))
    tables = map(listed, (project.lines, project.transformers, project.converters))
    branches, end_bus = _joined(bus_index, *tables)
    branch_index = index_of(branches)
    # Gates come last, so that a device placed on a converter's end takes the place of its gate.
    devices = chained(listed(project.devices), _gates(project.converters))
    branch, bus = numbers_named(devices, "branch", branch_index), numbers_named(devices, "at_bus", bus_index)
    placed, device_end, end_device = _placed(end_bus, branch, bus)
    every_branch = len(project.lines) + len(project.transformers) + len(project.converters)
    holds_all = np.count_nonzero(placed < len(project.devices)) == len(project.devices)
    holds_all = holds_all and len(branch_index) == every_branch
    return Wiring(
        branches, picked(devices, placed), bus_index, branch_index, end_bus, end_device, device_end, holds_all
    )


@by_identity(4)
def _joined(bus_index: dict[str, int], *tables: list[Branch]) -> tuple[list[Branch], Ints]:
    """The branches whose buses both exist, and the bus at each of their ends."""
    ends = [
        np.concatenate([numbers_named(table, end, bus_index) for table in tables]) for end in ("from_bus", "to_bus")
    ]
    branches, pairs, is_whole = chained(*tables), np.stack(ends, axis=1), (ends[0] != NONE) & (ends[1] != NONE)
    if is_whole.all():
        return branches, pairs.ravel()
    return picked(branches, np.flatnonzero(is_whole)), pairs[is_whole].ravel()


@by_identity(4)
def _gates(converters: Mapping[str, Converter]) -> list[Device]:
    return [
        Gate(id=item.id, kind="breaker", branch=item.id, at_bus=bus, switching_h=0)
        for item in converters.values()
        for bus in (item.from_bus, item.to_bus)
    ]


@by_content(4)
def _placed(end_bus: Ints, branch: Ints, bus: Ints) -> tuple[Ints, Ints, Ints]:
    """The first device on each end that has one; those ends; and for every end, its place among them or NONE."""
    known = np.flatnonzero(branch != NONE)
    end = 2 * branch[known] + (end_bus[2 * branch[known]] != bus[known])
    fits = end_bus[end] == bus[known]
    device_end, first = np.unique(end[fits], return_index=True)
    end_device = np.full(len(end_bus), NONE)
    end_device[device_end] = np.arange(len(device_end))
    return known[fits][first], device_end, end_device
