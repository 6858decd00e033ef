"""The time-current curves that importers bring as points."""

from collections.abc import Sequence

import numpy as np
from pydantic import ValidationError

from gridrel.core.model.fields import Point
from gridrel.core.model.protection_fields import Curve
from gridrel.core.protection.curves import FUSE_LINKS, STANDARD_CURVES
from gridrel.io.building import Builder

_LEAST_POINTS_OF_A_STANDARD = 5


def standard_curve(points: Sequence[Point]) -> str | None:
    """The id of the standard relay curve that the points lie on."""
    if len(points) < _LEAST_POINTS_OF_A_STANDARD:
        return None
    multiples, seconds = np.array(points, float).T
    fitting = (id for id, curve in STANDARD_CURVES.items() if np.allclose(curve.seconds(multiples), seconds, rtol=2e-3))
    return next(fitting, None)


def add_curve(builder: Builder, name: str, points: Sequence[Point], description: str) -> str | None:
    """Its id, which hides no built-in curve or link. None if the points do not fall as a curve must."""
    curves = builder.tables.setdefault("curves", {})
    rounded = tuple((float(f"{current:.6g}"), float(f"{seconds:.6g}")) for current, seconds in points)
    id, number = name[:190].strip(), 1
    while id.lower() in STANDARD_CURVES or id.upper() in FUSE_LINKS or (id in curves and curves[id].points != rounded):
        number += 1
        id = f"{name[:190].strip()} ({number})"
    try:
        curves.setdefault(id, Curve(id=id, description=description, points=rounded))
    except ValidationError:
        return None
    return id
