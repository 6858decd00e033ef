"""The load model of the IEEE Reliability Test System (1979): 52 weeks from a Monday, in percent of each peak."""

import functools

import numpy as np

from gridrel.core.arrays import Floats

# fmt: off
_WEEKLY = (
    86.2, 90, 87.8, 83.4, 88, 84.1, 83.2, 80.6, 74, 73.7, 71.5, 72.7, 70.4,
    75, 72.1, 80, 75.4, 83.7, 87, 88, 85.6, 81.1, 90, 88.7, 89.6, 86.1,
    75.5, 81.6, 80.1, 88, 72.2, 77.6, 80, 72.9, 72.6, 70.5, 78, 69.5, 72.4,
    72.4, 74.3, 74.4, 80, 88.1, 88.5, 90.9, 94, 89, 94.2, 97, 100, 95.2,
)
_DAILY = (93, 100, 98, 96, 94, 77, 75)
_HOURLY = {
    ("winter", "weekday"): (
        67, 63, 60, 59, 59, 60, 74, 86, 95, 96, 96, 95, 95, 95, 93, 94, 99, 100, 100, 96, 91, 83, 73, 63,
    ),
    ("winter", "weekend"): (
        78, 72, 68, 66, 64, 65, 66, 70, 80, 88, 90, 91, 90, 88, 87, 87, 91, 100, 99, 97, 94, 92, 87, 81,
    ),
    ("summer", "weekday"): (
        64, 60, 58, 56, 56, 58, 64, 76, 87, 95, 99, 100, 99, 100, 100, 97, 96, 96, 93, 92, 92, 93, 87, 72,
    ),
    ("summer", "weekend"): (
        74, 70, 66, 65, 64, 62, 62, 66, 81, 86, 91, 93, 93, 92, 91, 91, 92, 94, 95, 95, 100, 93, 88, 80,
    ),
    ("spring_fall", "weekday"): (
        63, 62, 60, 58, 59, 65, 72, 85, 95, 99, 100, 99, 93, 92, 90, 88, 90, 92, 96, 98, 96, 90, 80, 70,
    ),
    ("spring_fall", "weekend"): (
        75, 73, 69, 66, 65, 65, 68, 74, 83, 89, 92, 94, 91, 90, 90, 86, 85, 88, 92, 100, 97, 95, 90, 85,
    ),
}
# fmt: on


def _season(week: int) -> str:
    if week <= 8 or week >= 44:
        return "winter"
    return "summer" if 18 <= week <= 30 else "spring_fall"


@functools.cache
def rts79_load() -> Floats:
    """8736 hourly loads as shares of the yearly peak."""
    days = [
        np.array(_HOURLY[_season(week), "weekday" if day < 5 else "weekend"]) * weekly * daily
        for week, weekly in enumerate(_WEEKLY, start=1)
        for day, daily in enumerate(_DAILY)
    ]
    return np.concatenate(days) / 100**3
