"""From PACs to buses: each feeder grows from its head by the shortest routes, and what would close a loop is cut."""

import heapq
import itertools
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from gridrel.io.bdgd.draft import Draft
from gridrel.io.bdgd.links import Link


class Node(NamedTuple):
    """Two circuits may share a pole's PAC, so a PAC is a bus only within a feeder."""

    feeder: str
    pac: str


def links_by_pac(links: Iterable[Link]) -> dict[str, list[Link]]:
    found = defaultdict(list)
    for link in links:
        for pac in dict.fromkeys(link.pacs):
            found[pac].append(link)
    return dict(found)


class Wiring:
    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        # By PAC, and then by feeder.
        self._buses: dict[str, dict[str, str]] = {}
        self._metres: dict[Node, float] = {}
        # By bus, the feeder that supplies it.
        self.supplier: dict[str, str] = {}
        # The loose ends of the lines that closed loops.
        self.stubs: set[str] = set()

    def bus_at(self, pac: str, feeder: str) -> str | None:
        """That feeder's bus, or else another's."""
        buses = self._buses.get(pac, {})
        return buses.get(feeder) or next(iter(buses.values()), None)

    def lone_bus(self, pac: str, feeder: str) -> str:
        """The bus at a PAC, which is made without supply if nothing is there yet."""
        return self.bus_at(pac, feeder) or self._settle(Node(feeder, pac), 0.0, is_supplied=False)

    def supply(self, feeder: str, pac: str, links: Iterable[Link]) -> str:
        """Wire a feeder's own links from its head, and give the bus there."""
        head = Node(feeder, pac)
        bus = self._settle(head, 0.0, is_supplied=True)
        self._grow([head], links_by_pac(links), is_supplied=True)
        return bus

    def extend(self, links: Iterable[Link]) -> None:
        """Supply these from whichever feeder their PACs touch."""
        at_pac = links_by_pac(links)
        self._grow([Node(feeder, pac) for pac in at_pac for feeder in self._buses.get(pac, ())], at_pac, True)

    def leave_dark(self, links: list[Link]) -> None:
        at_pac = links_by_pac(links)
        for link in links:
            if not link.buses[0]:
                start = Node(link.feeder, link.pacs[0])
                self._settle(start, 0.0, is_supplied=False)
                self._grow([start], at_pac, is_supplied=False)

    def _settle(self, node: Node, metres: float, is_supplied: bool) -> str:
        buses = self._buses.setdefault(node.pac, {})
        bus = buses[node.feeder] = self._draft.new_bus(f"{node.pac} ({node.feeder})" if buses else node.pac)
        self._metres[node] = metres
        if is_supplied:
            self.supplier[bus] = node.feeder
        return bus

    def _grow(self, starts: list[Node], at_pac: Mapping[str, list[Link]], is_supplied: bool) -> None:
        waiting: list[tuple[float, int, Link, Node]] = []
        order = itertools.count()

        def leave(node: Node) -> None:
            for link in at_pac.get(node.pac, ()):
                if not link.buses[0]:
                    heapq.heappush(waiting, (self._metres[node] + link.metres, next(order), link, node))

        for start in starts:
            leave(start)
        while waiting:
            metres, _, link, node = heapq.heappop(waiting)
            if link.buses[0]:
                continue
            link.near, link.is_supplied = link.pacs.index(node.pac), is_supplied
            link.buses[link.near] = self._buses[node.pac][node.feeder]
            far = Node(node.feeder, link.pacs[1 - link.near])
            if far in self._metres:
                self._cut(link, far)
            else:
                link.buses[1 - link.near] = self._settle(far, metres, is_supplied)
                self._note_sharing(link, far)
                leave(far)

    def _cut(self, link: Link, far: Node) -> None:
        stub = link.buses[1 - link.near] = self._draft.new_bus(f"{far.pac} ({link.id})")
        self.stubs.add(stub)
        filed = self._buses[far.pac][far.feeder]
        self._draft.repair("cut-loop", far.feeder, on_branch=link.branch, placed_bus=stub, filed_bus=filed)

    def _note_sharing(self, link: Link, far: Node) -> None:
        (first_feeder, filed), *_ = self._buses[far.pac].items()
        if first_feeder != far.feeder:
            concerned = far.feeder if self._draft.is_chosen(far.feeder) else first_feeder
            own = self._buses[far.pac][far.feeder]
            self._draft.repair("shared-bus", concerned, on_branch=link.branch, placed_bus=own, filed_bus=filed)
