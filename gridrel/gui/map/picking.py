"""What lies under the pointer on the map."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.model.element import Key
from gridrel.core.model.fields import Point
from gridrel.drawing.map.crowding import Shown
from gridrel.drawing.map.scene import Scene
from gridrel.drawing.map.viewport import Viewport
from gridrel.drawing.routes import Box

REACH = 7.0
_DOT_REACH = 3.5
# A click that is meant to place something may miss by more than one that selects.
_PLACING_REACH = 2.5 * REACH


def _nearest(distances: Floats, reach: float) -> int | None:
    """NaN, for what is not on the map, is never near."""
    within = np.flatnonzero(distances <= reach)
    return int(within[np.argmin(distances[within])]) if len(within) else None


@dataclass(frozen=True)
class Picture:
    """The map as it is on screen. Points are pixels."""

    scene: Scene
    viewport: Viewport
    markers: Sequence[Shown]

    def marker_at(self, point: Point) -> Shown | None:
        near = (shown for shown in self.markers if math.dist(shown.at, point) <= shown.radius + 2)
        return min(near, key=lambda shown: math.dist(shown.at, point), default=None)

    def bus_at(self, point: Point, reach: float = _PLACING_REACH) -> str | None:
        geometry = self.scene.geometry
        number = _nearest(np.hypot(*(self.viewport.to_pixels(geometry.places) - point).T), reach)
        return None if number is None else geometry.graph.buses[number].id

    def _span_at(self, point: Point, reach: float) -> tuple[int, float] | None:
        """Its number, and how far along it the point is, as a share."""
        spans = self.viewport.to_pixels(self.scene.geometry.spans)
        offsets, steps = point - spans[:, 0], spans[:, 1] - spans[:, 0]
        shares = np.clip((offsets * steps).sum(axis=1) / np.maximum((steps**2).sum(axis=1), 1e-12), 0, 1)
        number = _nearest(np.hypot(*(offsets - shares[:, None] * steps).T), reach)
        return None if number is None else (number, float(shares[number]))

    def key_at(self, point: Point) -> Key | None:
        """Markers and the dots of loads win over buses, and buses over the spans that run into them."""
        project = self.scene.geometry.project
        shown = self.marker_at(point)
        # A proposal is not in the network yet, so it stands for its branch.
        if shown and shown.is_proposed and (element := shown.marker.element).table == "devices":
            branch = self.scene.geometry.keys[self.scene.geometry.graph.branch_index[element.branch]]
            return element.key if project.devices.get(element.id) == element else branch
        if shown:
            return shown.marker.element.key
        if self.scene.load_dots:
            loads = self.scene.geometry.groups["loads"]
            dot = _nearest(np.hypot(*(self.viewport.to_pixels(loads.places) - point).T), _DOT_REACH)
            if dot is not None:
                return loads.markers[dot].element.key
        if self.scene.shows_buses(self.viewport) and (bus := self.bus_at(point, REACH)):
            return Key("buses", bus)
        span = self._span_at(point, REACH)
        return self.scene.geometry.keys[span[0]] if span else None

    def end_at(self, point: Point) -> tuple[str, str] | None:
        """The branch and the bus of the device under the point, or else of the nearest span's nearer end."""
        if (shown := self.marker_at(point)) and shown.marker.element.table == "devices":
            return shown.marker.element.branch, shown.marker.element.at_bus
        if (span := self._span_at(point, _PLACING_REACH)) is None:
            return None
        branch = self.scene.geometry.graph.branches[span[0]]
        return branch.id, branch.from_bus if span[1] < 0.5 else branch.to_bus

    def keys_in(self, box: Box) -> list[Key]:
        """All that lies wholly inside, whether or not there is room for its marker."""
        geometry = self.scene.geometry

        def inside(places: Floats) -> list[int]:
            pixels = self.viewport.to_pixels(places)
            is_inside = (pixels >= box[:2]) & (pixels <= box[2:])
            return np.flatnonzero(is_inside.all(axis=tuple(range(1, pixels.ndim)))).tolist()

        keys = [geometry.graph.buses[number].key for number in inside(geometry.places)]
        keys += [geometry.keys[number] for number in inside(geometry.spans)]
        for group in geometry.groups.values():
            keys += [group.markers[number].element.key for number in inside(group.places)]
        return keys
