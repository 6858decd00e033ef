"""The open switches. Most have a PAC that no line has, so their far side is found on the map."""

import heapq
import math
from collections import defaultdict
from collections.abc import Collection, Iterable

import numpy as np

from gridrel.core.language import tr
from gridrel.io.bdgd import codes
from gridrel.io.bdgd.draft import Draft
from gridrel.io.bdgd.links import Link, Links
from gridrel.io.bdgd.places import in_metres
from gridrel.io.bdgd.survey import TIE_REACH_M
from gridrel.io.bdgd.wiring import Wiring

# An end that is nearer than this along the network is the switch's own side.
_OWN_SIDE_M = 50.0
# Stands for a line end of a feeder that was not read.
_ELSEWHERE = ""


class _FarSides:
    def __init__(self, draft: Draft, wiring: Wiring, lines: list[Link], closed: Iterable[Link]) -> None:
        from scipy.spatial import KDTree

        self._draft, self._wiring = draft, wiring
        ends = [
            (bus, point)
            for line in lines
            for bus, point in zip(line.buses, line.points, strict=True)
            if bus not in wiring.stubs and not math.isnan(point[0])
        ]
        elsewhere = draft.extract.other_ends
        self._buses = [*(bus for bus, _ in ends), *[_ELSEWHERE] * len(elsewhere)]
        self._points = np.concatenate([in_metres(np.reshape([point for _, point in ends], (-1, 2))), elsewhere])
        self._tree = KDTree(self._points)
        self._next: dict[str, list[tuple[float, str]]] = defaultdict(list)
        for link in closed:
            first, second = link.buses
            self._next[first].append((link.metres, second))
            self._next[second].append((link.metres, first))

    def _own_side(self, start: str) -> set[str]:
        found, waiting = set(), [(0.0, start)]
        while waiting and waiting[0][0] <= _OWN_SIDE_M:
            metres, bus = heapq.heappop(waiting)
            if bus not in found:
                found.add(bus)
                for step, other in self._next[bus]:
                    heapq.heappush(waiting, (metres + step, other))
        return found

    def _kv(self, bus: str) -> float | None:
        feeder = self._wiring.supplier.get(bus)
        return self._draft.extract.heads[feeder].kv if feeder else None

    def _could_join(self, first: str, second: str) -> bool:
        """Circuits of two voltages often share poles."""
        return len({self._kv(first), self._kv(second)} - {None}) < 2

    def of(self, switch: Link, known: str) -> str | None:
        if math.isnan(switch.points[0][0]):
            return None
        point, own_side = in_metres(np.array(switch.points[0])), self._own_side(known)
        near = [
            (round(math.dist(point, self._points[end]), 3), self._buses[end] == _ELSEWHERE, end)
            for end in self._tree.query_ball_point(point, TIE_REACH_M)
            if self._buses[end] not in own_side and self._could_join(known, self._buses[end])
        ]
        return self._buses[min(near)[-1]] if near else None


def wire_open_switches(draft: Draft, wiring: Wiring, links: Links, served: Collection[str]) -> None:
    """`served` holds the PACs of transformers and customers: a switch that ends at one is no tie."""
    closed = [item for item in (*links.lines, *links.switches, *links.regulators) if not item.is_open]
    far_sides, kinds = _FarSides(draft, wiring, links.lines, closed), draft.extract.layers["UNSEMT"].codes("TIP_UNID")
    opened = [item for item in links.switches if item.is_open]
    known = {item: [wiring.bus_at(pac, item.feeder) for pac in item.pacs] for item in opened}
    for switch, buses in known.items():
        if not any(buses):
            draft.skip(tr("Open switches that touch no line"), switch.feeder, switch.id)
            continue
        switch.near = 0 if buses[0] else 1
        near, far, far_pac = str(buses[switch.near]), buses[1 - switch.near], switch.pacs[1 - switch.near]
        if far is None and kinds[switch.row] != codes.BYPASS and far_pac not in served:
            far = far_sides.of(switch, near)
            if far:
                concerned = switch.feeder if draft.is_chosen(switch.feeder) else wiring.supplier.get(far, "")
                about = {"on_device": switch.id, "on_branch": switch.branch, "placed_bus": far, "filed_bus": far_pac}
                draft.repair("inferred-tie", concerned, None, **about)
        if far or draft.is_chosen(switch.feeder):
            switch.buses[switch.near] = near
            switch.buses[1 - switch.near] = far or wiring.lone_bus(far_pac, switch.feeder)
    links.switches = [item for item in links.switches if item.buses[0]]
