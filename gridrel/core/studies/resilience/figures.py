"""From the course of each storm to means, percentiles and the restoration curve."""

from collections.abc import Iterable, Sequence

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.results.resilience import Restoration, RestorationCurve, Spread
from gridrel.core.studies.resilience.storms import Storm

_CURVE_POINTS = 241
# The curves go on until this share of the slowest case's storms is over, a little beyond the end of its band.
_SHOWN_PERCENT = 93


def spread_of(values: Sequence[float] | Floats) -> Spread:
    p10, p50, p90 = np.percentile(values, (10, 50, 90)).tolist()
    stderr = float(np.std(values, ddof=1) / len(values) ** 0.5)
    return Spread(mean=float(np.mean(values)), stderr=stderr, p10=p10, p50=p50, p90=p90)


def customer_hours(storms: Sequence[Storm]) -> Floats:
    return np.array([storm.dark[:-1] @ np.diff(storm.time_h) for storm in storms])


def restored_h(storm: Storm, percent: int) -> float:
    """When this much of the peak is back, for good."""
    too_many = np.flatnonzero(100 * storm.dark > (100 - percent) * storm.dark.max())
    return float(storm.time_h[too_many[-1] + 1]) if len(too_many) else 0.0


def common_times(cases: Iterable[Sequence[Storm]], length_h: float) -> Floats:
    ends_h = (np.percentile([restored_h(storm, 100) for storm in storms], _SHOWN_PERCENT) for storms in cases)
    return np.linspace(0.0, 1.05 * max(*ends_h, length_h, 1.0), _CURVE_POINTS)


def _curve(storms: Sequence[Storm], time_h: Floats) -> RestorationCurve:
    dark = np.array([storm.dark[np.searchsorted(storm.time_h, time_h, "right") - 1] for storm in storms])
    p10, p90 = np.percentile(dark, (10, 90), axis=0).tolist()
    return RestorationCurve(mean=tuple(dark.mean(axis=0).tolist()), p10=tuple(p10), p90=tuple(p90))


def restoration_of(
    alternative: str,
    crews: int | None,
    customers: float,
    storms: Sequence[Storm],
    of_base: Sequence[Storm],
    time_h: Floats,
) -> Restoration:
    lost = customer_hours(storms)
    return Restoration(
        alternative=alternative,
        crews=crews,
        customers=customers,
        faults=float(np.mean([storm.faults for storm in storms])),
        peak_customers=spread_of([storm.dark.max() for storm in storms]),
        customer_hours=spread_of(lost),
        ens_kwh=spread_of([storm.ens_kwh for storm in storms]),
        restore_90_h=spread_of([restored_h(storm, 90) for storm in storms]),
        restore_all_h=spread_of([restored_h(storm, 100) for storm in storms]),
        customer_hours_change=None if storms is of_base else spread_of(lost - customer_hours(of_base)),
        curve=_curve(storms, time_h),
        microgrid_dark_h={
            id: spread_of([storm.microgrid_dark_h[id] for storm in storms]) for id in storms[0].microgrid_dark_h
        },
    )
