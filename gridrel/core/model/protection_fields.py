"""The fields that say when a device trips, and the table of curves that users enter as points."""

from itertools import pairwise
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from gridrel.core.language import tr
from gridrel.core.model.element import Element
from gridrel.core.model.fields import About, Id, Positive, record

PROTECTION = tr("Protection")
RELAYED_KINDS = ("breaker", "recloser", "transfer_switch")


def _of(kinds: tuple[str, ...], label: str, unit: str, help: str, usual: object = None) -> About:
    return About(label, unit, help, PROTECTION, presets=tuple((kind, usual) for kind in kinds))


_CURVE = tr("A standard curve, such as iec_vi, or one of the table of curves.")
_DIAL = tr("Multiplies the curve's times.")
_INSTANT = tr("From this current it trips at once. Empty: never.")
Shots = Annotated[int, Field(ge=0, le=5)] | None

PhaseCurve = Annotated[Id | None, _of(RELAYED_KINDS, tr("Curve"), "", _CURVE)]
Pickup = Annotated[Positive | None, _of(RELAYED_KINDS, tr("Pickup"), "A", tr("The phase current that starts it."))]
TimeDial = Annotated[Positive | None, _of(RELAYED_KINDS, tr("Time dial"), "", _DIAL, 1.0)]
Instantaneous = Annotated[Positive | None, _of(RELAYED_KINDS, tr("Instantaneous"), "A", _INSTANT)]
GroundCurve = Annotated[Id | None, _of(RELAYED_KINDS, tr("Ground curve"), "", _CURVE)]
GroundPickup = Annotated[
    Positive | None, _of(RELAYED_KINDS, tr("Ground pickup"), "A", tr("The residual current that starts it."))
]
GroundTimeDial = Annotated[Positive | None, _of(RELAYED_KINDS, tr("Ground dial"), "", _DIAL, 1.0)]
GroundInstantaneous = Annotated[Positive | None, _of(RELAYED_KINDS, tr("Ground instant."), "A", _INSTANT)]
FastCurve = Annotated[
    Id | None,
    _of(RELAYED_KINDS, tr("Fast curve"), "", tr("Of its first trips, if it recloses. It uses the same pickups.")),
]
FastTimeDial = Annotated[Positive | None, _of(RELAYED_KINDS, tr("Fast dial"), "", _DIAL, 1.0)]
FastShots = Annotated[Shots, _of(RELAYED_KINDS, tr("Fast shots"), "", tr("Trips on the fast curve."), 2)]
SlowShots = Annotated[
    Annotated[int, Field(ge=1, le=5)] | None,
    _of(RELAYED_KINDS, tr("Slow shots"), "", tr("Trips on its own curve before it locks out."), 2),
]
Direction = Annotated[
    Literal["into_branch", "into_bus"] | None,
    _of(RELAYED_KINDS, tr("Direction"), "", tr("It trips only for current that flows this way. Empty: either way.")),
]
FuseLink = Annotated[
    Id | None,
    _of(("fuse",), tr("Fuse link"), "", tr("A generic K or T link, such as 25K, or one of the table of curves.")),
]


def _falling(points: tuple[tuple[float, float], ...]) -> tuple[tuple[float, float], ...]:
    if len(points) == 1:
        raise ValueError(tr("a curve has at least two points"))
    if any(after[0] <= before[0] or after[1] > before[1] for before, after in pairwise(points)):
        raise ValueError(tr("from point to point the current rises and the time does not"))
    return points


CurvePoints = Annotated[tuple[tuple[Positive, Positive], ...], AfterValidator(_falling)]


@record
class Curve(Element):
    """A time-current curve as points: in amperes for a fuse link, and in multiples of the pickup for a relay."""

    table = "curves"
    noun = "curve"

    description: Annotated[str, About(tr("Description"), help=tr("Where it comes from."))] = ""
    points: Annotated[
        CurvePoints,
        Field(min_length=2),
        About(tr("Points"), help=tr("Pairs of current and seconds to trip, or for a fuse link to start melting.")),
    ]
    clearing_points: Annotated[
        CurvePoints,
        About(tr("Clearing points"), help=tr("A fuse link's total clearing. Empty: estimated from its melting.")),
    ] = ()
