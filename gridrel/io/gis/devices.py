"""Which of the branches at its node a device is on."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

import networkx
from shapely.ops import substring

from gridrel.io.gis.guesses import AT_JUNCTION, CUTTING_OFF, Guesses
from gridrel.io.gis.layers import Shape
from gridrel.io.gis.wiring import SAME_M, Feature, Route, Span, Wiring


def link_for(device: Feature) -> Feature:
    """A line that never fails, for a device that has none to sit on."""
    return Feature("lines", {"id": f"{device.id} link", "length_km": 0.0}, device.place)


def _shape_of(span: Span) -> Shape:
    path = span.route.path
    return span.route.feature.shape if path is None else substring(path, span.start_m, span.end_m)


class _Seating:
    def __init__(self, wiring: Wiring, spans: list[Span], guesses: Guesses) -> None:
        self._wiring, self._spans, self._guesses = wiring, spans, guesses
        self._at: dict[int, list[Span]] = defaultdict(list)
        for span in spans:
            for node in span.ends:
                self._at[node].append(span)
        # The device on each end, by span and side.
        self.seated: dict[tuple[Span, int], Feature] = {}
        # By node, once the open devices are seated: the node that supplies it, and the metres of line that it supplies.
        self._above: dict[int, int] = {}
        self._below_m: dict[int, float] = defaultdict(float)

    def trace_supply(self, sources: Collection[int]) -> None:
        opened = {span for span, _ in self.seated}
        graph = networkx.Graph()
        graph.add_edges_from((*span.ends, {"metres": span.length_m}) for span in self._spans if span not in opened)
        grid = -1
        graph.add_node(grid)
        graph.add_edges_from(((grid, node) for node in sources), metres=0.0)
        for above, node in reversed(list(networkx.bfs_edges(graph, grid))):
            self._above[node] = above
            self._below_m[above] += self._below_m[node] + graph.edges[above, node]["metres"]

    def note_cut_off(self) -> None:
        """Of the open devices, which are all that is seated so far."""
        for (span, side), device in self.seated.items():
            is_fed, is_far_fed = (span.ends[end] in self._above for end in (side, 1 - side))
            is_dead_end = not is_fed and len(self._at[span.ends[side]]) == 1
            if is_fed != is_far_fed and not is_dead_end and "branch" not in device.values:
                self._guesses.note(CUTTING_OFF, device)

    def _drawn_on(self, device: Feature, node: int, spans: Sequence[Span]) -> Span | None:
        """The span that it is nearest to, unless it is at the junction itself."""
        shapes = {span: shape for span in spans if (shape := _shape_of(span)) is not None}
        if device.shape is None or not shapes:
            return None
        span = min(shapes, key=lambda span: shapes[span].distance(device.shape))
        if span.route.path is None:
            is_off_the_lines = math.dist(device.shape.coords[0], self._wiring.places[node] or (0, 0)) > SAME_M
            return span if is_off_the_lines and device.values.get("kind") == "fuse" else None
        along_m = span.route.path.project(device.shape)
        beyond_m = along_m - span.start_m if span.ends[0] == node else span.end_m - along_m
        return span if beyond_m > SAME_M else None

    def _straightness(self, span: Span, node: int) -> float:
        """The widest angle between it and another span at the node. A tap has less than the line that it leaves."""
        places = self._wiring.places

        def bearing(other: Span) -> float:
            (x, y), (far_x, far_y) = places[node] or (0, 0), places[sum(other.ends) - node] or (0, 0)
            return math.atan2(far_y - y, far_x - x)

        return max(abs(math.remainder(bearing(span) - bearing(other), math.tau)) for other in self._at[node])

    def _likeliest(self, device: Feature, node: int, spans: Sequence[Span]) -> Span:
        # Where a line merely goes on, the side changes nothing for the line, and a load there is taken as upstream.
        if len(spans) > 2 and (drawn_on := self._drawn_on(device, node, spans)):
            return drawn_on

        def unlikeliness(span: Span) -> tuple[float, ...]:
            far = sum(span.ends) - node
            is_upstream = self._above.get(node) == far
            is_taken = (span, span.ends.index(node)) in self.seated
            # A fuse at a transformer is the transformer's, and any other device the line's.
            is_of_other_use = (span.route.feature.table == "transformers") != (device.values.get("kind") == "fuse")
            passes_by = node not in span.route.ends
            supplied_m = self._below_m[far] + span.length_m if far in self._above else 0.0
            return is_upstream, is_taken, is_of_other_use, passes_by, supplied_m, self._straightness(span, node)

        return min(spans, key=unlikeliness)

    def _linked(self, device: Feature, span: Span, node: int) -> Span:
        """An end holds one device, so a second goes on a link before it."""
        between = self._wiring.new_node(self._wiring.places[node])
        link = Span(Route(link_for(device), None, [(0.0, node), (0.0, between)]), [node, between])
        span.ends[span.ends.index(node)] = between
        self._at[node][self._at[node].index(span)] = link
        self._at[between] = [link, span]
        self._spans.append(link)
        return link

    def seat(self, device: Feature, node: int) -> None:
        named = device.values.get("branch")
        spans = [span for span in self._at[node] if named in (None, span.route.feature.id)]
        if not spans:
            return
        span = self._likeliest(device, node, spans) if len(spans) > 1 else spans[0]
        if sum(self._above.get(node) != sum(other.ends) - node for other in spans) > 1 + (node not in self._above):
            self._guesses.note(AT_JUNCTION, device)
        if (span, span.ends.index(node)) in self.seated:
            if named and "at_bus" in device.values:
                # The columns say so, and the project's own check will tell.
                return
            span = self._linked(device, span, node)
        self.seated[span, span.ends.index(node)] = device


def seat_devices(
    wiring: Wiring, spans: list[Span], nodes: Iterable[tuple[Feature, int]], sources: Collection[int], guesses: Guesses
) -> dict[Feature, tuple[Span, int]]:
    """Each device's span and node. Adds to the spans any link that this needs."""
    seating = _Seating(wiring, spans, guesses)
    # Those that name their branch have the first claim to its end.
    waiting = sorted(nodes, key=lambda pair: "branch" not in pair[0].values)
    for device, node in waiting:
        if device.values.get("normally_open"):
            seating.seat(device, node)
    seating.trace_supply(sources)
    seating.note_cut_off()
    for device, node in waiting:
        if not device.values.get("normally_open"):
            seating.seat(device, node)
    return {device: (span, span.ends[side]) for (span, side), device in seating.seated.items()}
