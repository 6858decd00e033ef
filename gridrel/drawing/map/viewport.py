"""The part of the map that is in sight, and the way from its coordinates to pixels."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from gridrel.core.arrays import Bools, Floats
from gridrel.core.model.fields import Point
from gridrel.drawing.routes import Box


@dataclass(frozen=True)
class Viewport:
    width: float
    height: float
    # The coordinates at the middle of the picture.
    centre: Point = (0.0, 0.0)
    # Pixels to a unit northwards.
    scale: float = 1.0
    # See `Plane`.
    aspect: float = 1.0

    @property
    def stretch(self) -> Floats:
        """Pixels to a unit of each coordinate. North is up."""
        return np.array([self.scale * self.aspect, -self.scale])

    def to_pixels(self, places: Any) -> Floats:
        return (np.asarray(places, dtype=float) - self.centre) * self.stretch + (self.width / 2, self.height / 2)

    def to_place(self, pixel: Point) -> Point:
        x, y = (np.subtract(pixel, (self.width / 2, self.height / 2)) / self.stretch + self.centre).tolist()
        return x, y

    def holds(self, pixels: Floats, margin: float = 0.0) -> Bools:
        is_within = (pixels >= -margin) & (pixels <= (self.width + margin, self.height + margin))
        return is_within[:, 0] & is_within[:, 1]

    def may_show(self, segments: Floats) -> Bools:
        """For segments in pixels, each a pair of points: whether its box meets the picture."""
        starts, ends = segments[:, 0], segments[:, 1]
        meets = (np.maximum(starts, ends) >= 0) & (np.minimum(starts, ends) <= (self.width, self.height))
        return meets[:, 0] & meets[:, 1]

    def panned(self, dx: float, dy: float) -> "Viewport":
        return replace(self, centre=self.to_place((self.width / 2 - dx, self.height / 2 - dy)))

    def zoomed(self, scale: float, about: Point) -> "Viewport":
        """What is at the pixel `about` stays there."""
        rescaled = replace(self, scale=scale)
        return rescaled.panned(*(about - rescaled.to_pixels(self.to_place(about))).tolist())

    def framing(self, places: Floats, room: Box, largest_scale: float) -> "Viewport":
        """With these places in the middle of `room`, a box of pixels, and filling it."""
        low, high = places.min(axis=0), places.max(axis=0)
        extents = ((high - low) * (self.aspect, 1)).tolist()
        sizes = max(room[2] - room[0], 40), max(room[3] - room[1], 40)
        scale = min([largest_scale, *(size / extent for size, extent in zip(sizes, extents, strict=True) if extent)])
        x, y = ((low + high) / 2).tolist()
        centred = replace(self, centre=(x, y), scale=scale)
        return centred.panned((room[0] + room[2] - self.width) / 2, (room[1] + room[3] - self.height) / 2)
