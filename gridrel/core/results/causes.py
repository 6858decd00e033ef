"""Which components are to blame."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Bools, Floats, Ints
from gridrel.core.network.network import Network


class Interruptions(NamedTuple):
    """Each row: a component's failure darkens a range of the network's `load_order`, so often and for so long."""

    component: Ints
    start: Ints
    end: Ints
    rate: Floats
    # The rate times the share shed; and the same with each state weighed by its load.
    shed_rate: Floats
    energy_rate: Floats
    duration_h: Floats

    @staticmethod
    def whole(component: Ints, start: Ints, end: Ints, rate: Floats, duration_h: Floats) -> "Interruptions":
        """Of loads that lose all their power."""
        return Interruptions(component, start, end, rate, rate, rate, duration_h)

    @staticmethod
    def joined(parts: Iterable["Interruptions"]) -> "Interruptions":
        no_numbers, no_values = np.zeros(0, np.int64), np.zeros(0)
        nothing = Interruptions.whole(no_numbers, no_numbers, no_numbers, no_values, no_values)
        return Interruptions._make(map(np.concatenate, zip(nothing, *parts, strict=True)))

    def only(self, chosen: Bools | Ints) -> "Interruptions":
        return Interruptions._make(values[chosen] for values in self)


class Sustained:
    """For each load level, the sustained interruptions and the loads' power, listed when first asked for."""

    def __init__(self, listing: Callable[[], list[tuple[Interruptions, Floats]]]) -> None:
        self._listing = listing

    @cached_property
    def _levels(self) -> list[tuple[Interruptions, Floats]]:
        return self._listing()

    def __iter__(self) -> Iterator[tuple[Interruptions, Floats]]:
        return iter(self._levels)


@dataclass(frozen=True, slots=True, kw_only=True)
class Contribution:
    """One component's part of the indices of a load point (λ, U) or of a group (SAIFI, SAIDI)."""

    table: str
    id: str
    frequency: float
    unavailability_h: float
    ens_kwh: float


class Blame(NamedTuple):
    """Contributions as arrays over the network's components."""

    frequency: Floats
    unavailability_h: Floats
    ens_kwh: Floats


def blame(network: Network, sustained: Interruptions, members: Ints, weights: Floats, average_kw: Floats) -> Blame:
    """Share out the weighted mean indices of some loads, and the sum of their energy, among the components."""
    component_count = len(network.components.elements)

    def darkened(per_member: Floats) -> Floats:
        per_load = np.bincount(members, per_member, len(network.loads))
        running = np.concatenate([[0], np.cumsum(per_load[network.load_order])])
        return running[sustained.end] - running[sustained.start]

    share = darkened(weights) / (weights.sum() or 1.0)
    energy_kwh = sustained.energy_rate * sustained.duration_h * darkened(average_kw)
    parts = (sustained.rate * share, sustained.rate * sustained.duration_h * share, energy_kwh)
    return Blame(*(np.bincount(sustained.component, part, component_count).astype(float) for part in parts))


def ranked(network: Network, parts: Blame) -> list[Contribution]:
    """The components that contribute at all, most hours first."""
    order = np.lexsort((-parts.frequency, -parts.ens_kwh, -parts.unavailability_h))
    order = order[((parts.frequency > 0) | (parts.ens_kwh > 0))[order]]
    elements = network.components.elements
    return [
        Contribution(
            table=elements[index].table, id=elements[index].id, frequency=rate, unavailability_h=hours, ens_kwh=energy
        )
        for index, rate, hours, energy in zip(order.tolist(), *(part[order].tolist() for part in parts), strict=True)
    ]
