"""Time-current curves: the standard ones of relays, generic fuse links, and those that users give as points."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.model.project import Project

# A link clears when one this much larger would melt, and the arc then lasts 0.8 cycles of 60 Hz.
_LINK_TOLERANCE, _ARCING_S = 1.1, 0.0133


class InverseCurve(NamedTuple):
    """At M times the pickup and a dial of 1, it takes a / (M^p − 1) + b seconds."""

    a: float
    b: float
    p: float

    def seconds(self, multiple: Floats) -> Floats:
        times, starts = np.full(len(multiple), np.inf), multiple > 1
        times[starts] = self.a / np.expm1(self.p * np.log(multiple[starts])) + self.b
        return times


@dataclass(frozen=True)
class PointCurve:
    """Straight between its points on logarithmic axes. Below the first it never acts."""

    points: Sequence[tuple[float, float]]
    # Beyond the last point the time falls with this power of the current: 2 for a link's constant I²t.
    falls_by: float = 0.0

    @cached_property
    def _logarithms(self) -> Floats:
        return np.log(self.points).T.copy()

    def seconds(self, current: Floats) -> Floats:
        known_currents, known_times = self._logarithms
        times, starts = np.full(len(current), np.inf), current >= self.points[0][0]
        log_current = np.log(current[starts])
        beyond = np.maximum(log_current - known_currents[-1], 0)
        times[starts] = np.exp(np.interp(log_current, known_currents, known_times) - self.falls_by * beyond)
        return times


@dataclass(frozen=True)
class FuseLink:
    melting: PointCurve
    clearing: PointCurve | None = None

    @property
    def least_a(self) -> float:
        """That melts it."""
        return self.melting.points[0][0]

    def melting_s(self, current_a: Floats) -> Floats:
        return self.melting.seconds(current_a)

    def clearing_s(self, current_a: Floats) -> Floats:
        if self.clearing:
            # Beyond its last point it falls as the melting does, down to the time that the arc takes.
            shortest_s = min(_ARCING_S, self.clearing.points[-1][1])
            return np.maximum(self.clearing.seconds(current_a), np.maximum(self.melting_s(current_a), shortest_s))
        return self.melting.seconds(current_a / _LINK_TOLERANCE) + _ARCING_S


def _link(long_s: float, long_a: float, at_10_s_a: float, at_tenth_s_a: float) -> FuseLink:
    return FuseLink(PointCurve(((long_a, long_s), (at_10_s_a, 10.0), (at_tenth_s_a, 0.1)), falls_by=2))


RelayCurve: TypeAlias = InverseCurve | PointCurve

# The constants of IEC 60255-151 and IEEE C37.112. A definite-time element takes its dial in seconds.
STANDARD_CURVES: Mapping[str, InverseCurve] = {
    "iec_si": InverseCurve(0.14, 0.0, 0.02),
    "iec_vi": InverseCurve(13.5, 0.0, 1.0),
    "iec_ei": InverseCurve(80.0, 0.0, 2.0),
    "uk_lti": InverseCurve(120.0, 0.0, 1.0),
    "ieee_mi": InverseCurve(0.0515, 0.114, 0.02),
    "ieee_vi": InverseCurve(19.61, 0.491, 2.0),
    "ieee_ei": InverseCurve(28.2, 0.1217, 2.0),
    "definite": InverseCurve(0.0, 1.0, 1.0),
}
# Generic links, through the three least melting currents of IEEE C37.42. Each kind is in rising order.
FUSE_LINKS: Mapping[str, FuseLink] = {
    "6K": _link(300, 12, 13.5, 72),
    "8K": _link(300, 15, 18, 97),
    "10K": _link(300, 19.5, 22.5, 128),
    "12K": _link(300, 25, 29.5, 166),
    "15K": _link(300, 31, 37, 215),
    "20K": _link(300, 39, 48, 273),
    "25K": _link(300, 50, 60, 350),
    "30K": _link(300, 63, 77.5, 447),
    "40K": _link(300, 80, 98, 565),
    "50K": _link(300, 101, 126, 719),
    "65K": _link(300, 128, 159, 918),
    "80K": _link(300, 160, 205, 1180),
    "100K": _link(300, 200, 258, 1520),
    "140K": _link(600, 310, 430, 2470),
    "200K": _link(600, 480, 760, 3880),
    "6T": _link(300, 12, 15.3, 120),
    "8T": _link(300, 15, 20.5, 166),
    "10T": _link(300, 19.5, 26.5, 224),
    "12T": _link(300, 25, 34.5, 296),
    "15T": _link(300, 31, 44.5, 388),
    "20T": _link(300, 39, 57, 496),
    "25T": _link(300, 50, 73.5, 635),
    "30T": _link(300, 63, 93, 812),
    "40T": _link(300, 80, 120, 1040),
    "50T": _link(300, 101, 152, 1310),
    "65T": _link(300, 128, 195, 1650),
    "80T": _link(300, 160, 248, 2080),
    "100T": _link(300, 200, 319, 2620),
    "140T": _link(600, 310, 520, 4000),
    "200T": _link(600, 480, 850, 6250),
}


def relay_curve(project: Project, id: str) -> RelayCurve | None:
    """The project's own curve takes the place of a standard one with the same id."""
    if own := project.curves.get(id):
        return PointCurve(own.points)
    return STANDARD_CURVES.get(id.lower())


def fuse_link(project: Project, id: str) -> FuseLink | None:
    if own := project.curves.get(id):
        clearing = PointCurve(own.clearing_points, falls_by=2) if own.clearing_points else None
        return FuseLink(PointCurve(own.points, falls_by=2), clearing)
    return FUSE_LINKS.get(id.upper())
