"""The outline as it is folded: a tree of cells, each of which takes one place on the drawing's grid."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from gridrel.core.model.element import Key
from gridrel.views.outline.condensing import weight
from gridrel.views.outline.model import Link, Outline, Section, Totals, summed

# A branch with this share of its feeder's customers or length is never lumped with the laterals.
_MAIN_SHARE = 0.1


class Fold(NamedTuple):
    """A section with all that it feeds; or, on a trunk or a main branch, all the laterals of a section."""

    head: Key
    of_laterals: bool = False


@dataclass(eq=False)
class Cell:
    # For a link or for folded laterals, the section that they leave.
    section: Section
    link: Link | None = None
    # The fold that it stands for.
    fold: Fold | None = None
    # The cell that goes straight on from it, and those that branch off.
    onward: "Cell | None" = None
    branches: list["Cell"] = field(default_factory=list)

    @property
    def is_laterals(self) -> bool:
        return self.fold is not None and self.fold.of_laterals

    @property
    def is_trunk(self) -> bool:
        return self.section.is_trunk and not self.link and not self.is_laterals

    @property
    def starts_feeder(self) -> bool:
        return self.is_trunk and self.section.starts_feeder

    @property
    def head(self) -> Key | None:
        """The element whose symbol it starts with."""
        if self.link:
            element = self.link.device or self.link.source
            return element.key if element else None
        return None if self.is_laterals else self.section.head

    @cached_property
    def sections(self) -> list[Section]:
        """Those that its figures sum."""
        if self.link:
            return []
        if self.fold is None:
            return [self.section]
        tops = laterals_of(self.section) if self.is_laterals else [self.section]
        return [section for top in tops for section in top.with_all_beyond()]

    @cached_property
    def totals(self) -> Totals:
        return summed(section.own for section in self.sections)

    @cached_property
    def members(self) -> list[Key]:
        """The elements that its wire stands for."""
        if self.link:
            return list(self.link.members)
        keys = [key for section in self.sections for key in (*section.members, *section.fuses)]
        if self.fold:
            keys += [section.head for section in self.sections if section.head != self.head]
            keys += [link.device.key for section in self.sections for link in section.links if link.device]
        return keys

    @property
    def wires(self) -> list[Key]:
        """What a click on its wire selects."""
        if self.link:
            return [self.head] if self.head else self.members
        return [key for section in self.sections for key in section.wires]


def _is_main(section: Section) -> bool:
    """A trunk, or a large branch. Not by its share of SAIDI, which is missing while an edit is being studied."""
    if section.is_trunk or not section.children:
        return section.is_trunk
    top = section
    while top.parent and not top.starts_feeder:
        top = top.parent
    own, whole = section.total, top.total
    return own.customers > _MAIN_SHARE * whole.customers or own.length_km > _MAIN_SHARE * whole.length_km


def laterals_of(section: Section) -> list[Section]:
    return [child for child in section.children if not _is_main(child)]


def folds_at(outline: Outline, section: Section) -> list[Fold]:
    """The outer one first. A trunk folds only as a whole, where it is one of several."""
    folds = []
    if section.children:
        peers = section.parent.children if section.parent else outline.roots
        if not section.is_trunk or sum(peer.is_trunk for peer in peers) > 1:
            folds.append(Fold(section.head))
    if _is_main(section) and len(laterals_of(section)) > 1:
        folds.append(Fold(section.head, of_laterals=True))
    return folds


def _folds_over(section: Section) -> Iterator[Fold]:
    """Those that would keep a section from having a cell of its own."""
    yield Fold(section.head)
    while section.parent:
        if not _is_main(section):
            yield Fold(section.parent.head, of_laterals=True)
        section = section.parent
        yield Fold(section.head)


def folds_hiding(outline: Outline, keys: Iterable[Key]) -> set[Fold]:
    """Those that would hide any of these elements. A folded section still shows the device at its head."""
    folds = set()
    for key in keys:
        if section := outline.homes.get(key):
            folds |= set(_folds_over(section)) - {Fold(key)}
    return folds


def cells_of(outline: Outline, folded: Collection[Fold]) -> list[Cell]:
    """The roots."""
    roots = [Cell(root) for root in outline.roots]
    waiting = list(roots)
    while waiting:
        cell = waiting.pop()
        section = cell.section
        folds = [fold for fold in folds_at(outline, section) if fold in folded]
        if folds and not folds[0].of_laterals:
            cell.fold = folds[0]
            continue
        children = [Cell(child) for child in section.children if not folds or _is_main(child)]
        waiting += children
        links = [Cell(section, link) for link in section.links]
        leaving = [*children, *links, *(Cell(section, fold=fold) for fold in folds)]
        cell.onward = _straight_on(cell, leaving)
        cell.branches = [other for other in leaving if other is not cell.onward]
    return roots


def _straight_on(cell: Cell, leaving: list[Cell]) -> Cell | None:
    trunks = [other for other in leaving if other.is_trunk]
    if trunks:
        # Several feeders leave a busbar side by side.
        return trunks[0] if len(trunks) == 1 else None
    links = [other for other in leaving if other.link]
    others = [other for other in leaving if not other.link]
    if links and (cell.is_trunk or not others):
        return links[0]
    return max(others, key=lambda other: (not other.is_laterals, weight(other.section)), default=None)
