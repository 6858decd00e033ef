"""The network's admittance matrix and its sparse LDLᵀ factors, in a form that a kernel can renew at each event."""

import heapq
import itertools
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Ints, Records
from gridrel.core.jit import hot_kernel, inner_kernel

# Buses are numbered in the order of their elimination.
BUS = np.dtype(
    [
        ("live", np.int64),
        ("first_entry", np.int64),
        ("first_update", np.int64),
        ("shunt", np.complex128),
        # The diagonal while the matrix is built; its inverse once factored.
        ("pivot", np.complex128),
        ("voltage", np.complex128),
        # The current injected, which a solution turns into the next voltage.
        ("work", np.complex128),
    ]
)
ENTRY = np.dtype([("row", np.int64), ("value", np.complex128)])
# Eliminating a bus takes the product of two of its entries from a third.
UPDATE = np.dtype([("first", np.int64), ("second", np.int64), ("target", np.int64)])
BRANCH = np.dtype(
    [
        ("first", np.int64),
        ("second", np.int64),
        ("entry", np.int64),
        ("closed", np.int64),
        ("opens", np.int64),
        ("charging", np.float64),
        ("admittance", np.complex128),
        ("tap", np.float64),
    ]
)


class Matrix(NamedTuple):
    # With one spare at the end, which closes the last bus's ranges.
    buses: Records
    entries: Records
    updates: Records
    branches: Records


def _eliminate(count: int, ends: Ints) -> tuple[Ints, list[list[int]]]:
    """Each bus's place in an order of least degree first, and for each place the rows of its column in the factors."""
    neighbours: list[set[int]] = [set() for _ in range(count)]
    for first, second in ends.tolist():
        neighbours[first].add(second)
        neighbours[second].add(first)
    place = np.full(count, NONE)
    order: list[int] = []
    waiting = sorted((len(near), bus) for bus, near in enumerate(neighbours))
    while waiting:
        degree, bus = heapq.heappop(waiting)
        if place[bus] == NONE and degree == len(neighbours[bus]):
            place[bus] = len(order)
            order.append(bus)
            for other in neighbours[bus]:
                neighbours[other].discard(bus)
                neighbours[other].update(neighbours[bus] - {other})
                heapq.heappush(waiting, (len(neighbours[other]), other))
    return place, [sorted(int(place[other]) for other in neighbours[bus]) for bus in order]


def plan_matrix(count: int, ends: Ints) -> tuple[Matrix, Ints]:
    """An empty matrix for branches with these ends, and each bus's number in it. A radial network gets no fill."""
    place, columns = _eliminate(count, ends)
    slots = [(column, row) for column, rows in enumerate(columns) for row in rows]
    slot = {pair: number for number, pair in enumerate(slots)}
    updates = [
        (slot[column, first], slot[column, second], slot[first, second])
        for column, rows in enumerate(columns)
        for first, second in itertools.combinations(rows, 2)
    ]
    sizes = np.array([0, *map(len, columns)])
    buses = np.zeros(count + 1, BUS)
    buses["first_entry"] = np.cumsum(sizes)
    buses["first_update"] = np.cumsum(sizes * (sizes - 1) // 2)
    buses["live"][:count] = True
    entries = np.zeros(len(slots), ENTRY)
    entries["row"] = [row for _, row in slots]
    branches = np.zeros(len(ends), BRANCH)
    branches["first"], branches["second"] = place[ends].T
    branches["closed"] = True
    branches["tap"] = 1.0
    branches["entry"] = [slot[min(pair), max(pair)] for pair in place[ends].tolist()]
    return Matrix(buses, entries, np.array(updates, UPDATE), branches), place


@inner_kernel
def factor(matrix: Matrix) -> None:
    """Each bus's `pivot` must hold its admittance to ground."""
    buses, entries = matrix.buses, matrix.entries
    for index in range(len(entries)):
        entries[index].value = 0
    for index in range(len(matrix.branches)):
        branch = matrix.branches[index]
        if branch.closed and buses[branch.first].live and buses[branch.second].live:
            buses[branch.first].pivot += branch.admittance + 1j * branch.charging
            buses[branch.second].pivot += branch.admittance * (1 / branch.tap**2) + 1j * branch.charging
            entries[branch.entry].value -= branch.admittance * (1 / branch.tap)
    for column in range(len(buses) - 1):
        bus, following = buses[column], buses[column + 1]
        bus.pivot = inverse(bus.pivot) if bus.live else 0j
        for index in range(bus.first_update, following.first_update):
            update = matrix.updates[index]
            entries[update.target].value -= entries[update.first].value * entries[update.second].value * bus.pivot
        for index in range(bus.first_entry, following.first_entry):
            entry = entries[index]
            buses[entry.row].pivot -= entry.value * entry.value * bus.pivot
            entry.value *= bus.pivot


@hot_kernel
def substitute(buses: Records, entries: Records, live: Ints) -> None:
    """Turn the currents in `work` into voltages. `live` lists the live buses in order."""
    for column in live:
        for index in range(buses[column].first_entry, buses[column + 1].first_entry):
            buses[entries[index].row].work -= entries[index].value * buses[column].work
    for place in range(len(live) - 1, -1, -1):
        column = live[place]
        voltage = buses[column].work * buses[column].pivot
        for index in range(buses[column].first_entry, buses[column + 1].first_entry):
            voltage -= entries[index].value * buses[entries[index].row].work
        buses[column].work = voltage


@hot_kernel
def squared(value: Any) -> float:
    return value.real * value.real + value.imag * value.imag


@hot_kernel
def inverse(value: Any) -> complex:
    """Quicker than complex division, and gives NaN for zero where that would raise."""
    return value.conjugate() * (1 / squared(value))
