"""What an outline is made of."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from gridrel.core.model.element import BRANCHES, Key
from gridrel.core.model.elements import Device, Generator, Source
from gridrel.core.network.network import Network


class Totals(NamedTuple):
    sections: int = 0
    length_km: float = 0.0
    customers: float = 0.0
    # The part of SAIDI that its faults cause, wherever the customers are.
    saidi_h: float = 0.0
    links: int = 0


def summed(parts: Iterable[Totals]) -> Totals:
    return Totals(*map(sum, zip(*parts, strict=True)))


class Destination(NamedTuple):
    """The section at the far side of a link. It may lie outside the outline."""

    head: Key
    feeder: str | None
    is_supplied: bool


@dataclass(frozen=True, eq=False)
class Link:
    """One end of an open tie or of what closes a loop, or a further source."""

    device: Device | None
    destinations: tuple[Destination, ...] = ()
    source: Source | None = None
    # A branch that closes a loop with no device; or the idle wires and devices between a tie and where it leads.
    members: tuple[Key, ...] = ()

    @property
    def is_open(self) -> bool:
        return self.device is not None and self.device.normally_open


@dataclass(eq=False)
class Section:
    number: int
    # Its device; for a root, its source or else its first bus or branch. Edits elsewhere leave this as it is.
    head: Key
    parent: "Section | None"
    feeder: str | None
    is_supplied: bool
    is_meshed: bool
    own: Totals
    # With all that it feeds.
    total: Totals = field(default_factory=Totals)
    children: list["Section"] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    # Its buses and branches, and what stands at those buses.
    members: list[Key] = field(default_factory=list)
    plants: list[Generator] = field(default_factory=list)
    microgrids: list[str] = field(default_factory=list)
    # One that all which leaves the section passes through.
    transformer: Key | None = None
    is_trunk: bool = False
    # The fuses of the transformers that count as part of it.
    fuses: list[Key] = field(default_factory=list)

    @property
    def starts_feeder(self) -> bool:
        return self.is_trunk and self.feeder is not None and self.feeder != (self.parent and self.parent.feeder)

    @property
    def wires(self) -> list[Key]:
        """What selecting it selects: its lines, or where it has none, its other branches or its buses."""
        for tables in (("lines",), BRANCHES, ("buses",)):
            if keys := [key for key in self.members if key.table in tables]:
                return keys
        return []

    def with_all_beyond(self) -> Iterator["Section"]:
        waiting = [self]
        while waiting:
            section = waiting.pop()
            yield section
            waiting.extend(reversed(section.children))


@dataclass(frozen=True, eq=False)
class Outline:
    network: Network
    # Each comes after the one that feeds it.
    sections: list[Section]
    # What the shares are shares of. None if the result does not trace it to faults.
    saidi_h: float | None
    # The section at which each element is to be found.
    homes: dict[Key, Section]

    @cached_property
    def roots(self) -> list[Section]:
        return [section for section in self.sections if section.parent is None]

    @property
    def total(self) -> Totals:
        return summed(root.total for root in self.roots)

    def share(self, totals: Totals) -> float | None:
        return totals.saidi_h / self.saidi_h if self.saidi_h else None

    @property
    def share_elsewhere(self) -> float:
        """Of faults in sections that the outline leaves out, such as a neighbour's when its breaker fails."""
        return max(1 - self.total.saidi_h / self.saidi_h, 0.0) if self.saidi_h else 0.0
