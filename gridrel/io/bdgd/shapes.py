"""Hourly profiles, from the typical days of each customer's curve and the energy of its months."""

import datetime
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.language import tr
from gridrel.core.review.rough_flows import ESTIMATED_PEAKS
from gridrel.io.bdgd.draft import Draft
from gridrel.io.bdgd.rows import MONTHS, Rows
from gridrel.io.bdgd.survey import QUARTER_HOURS

_DAY_KINDS = ("DU", "SA", "DO")
_KIND_OF_WEEKDAY = (0, 0, 0, 0, 0, 1, 2)
# It starts on a Monday, for a file that does not say which year it records.
_ANY_YEAR = 2018


def _typical_days(rows: Rows) -> dict[str, Floats]:
    """By curve: the hours of a weekday, a Saturday and a Sunday. A day that is missing is like the first given."""
    quarters = np.column_stack([rows.numbers(name) for name in QUARTER_HOURS])
    hours = np.maximum(np.nan_to_num(quarters), 0).reshape(len(rows), 24, 4).mean(axis=2)
    given: dict[str, dict[str, Floats]] = defaultdict(dict)
    for id, kind, day in zip(rows.codes("COD_ID"), rows.codes("TIP_DIA"), hours, strict=True):
        given[id][kind] = day
    days = {
        id: np.array([own.get(kind, own.get("DU", next(iter(own.values())))) for kind in _DAY_KINDS])
        for id, own in given.items()
    }
    return {id: values for id, values in days.items() if values.any()}


class Shapes:
    def __init__(self, draft: Draft) -> None:
        self._draft, self._days = draft, _typical_days(draft.extract.layers["CRVCRG"])
        # By profile and curve, the energy of each month.
        self._kwh: dict[str, dict[str, Floats]] = defaultdict(lambda: defaultdict(lambda: np.zeros(MONTHS)))
        year = draft.extract.year or _ANY_YEAR
        dates = [datetime.date(year, 1, 1) + datetime.timedelta(day) for day in range(366)]
        dates = [date for date in dates if date.year == year and (date.month, date.day) != (2, 29)]
        self._month = np.array([date.month - 1 for date in dates])
        self._day_kind = np.array([_KIND_OF_WEEKDAY[date.weekday()] for date in dates])

    def count(self, profile: str, curves: Sequence[str], kwh: Floats) -> None:
        for curve, months in zip(curves, kwh, strict=True) if self._days else ():
            self._kwh[profile][curve] += months

    def _hours(self, curve: str, kwh: Floats) -> Floats:
        """Each month's energy, spread over its days and hours. A curve that the file lacks is flat."""
        days = self._days.get(curve, np.ones((len(_DAY_KINDS), 24)))[self._day_kind]
        month_sums = np.bincount(self._month, days.sum(axis=1))
        return days * (np.maximum(kwh, 0) / month_sums)[self._month, None]

    def add_profiles(self) -> dict[str, float]:
        """Gives the load factor of each."""
        draft, load_factors = self._draft, {}
        description = tr("From the typical days and the monthly energy of its load points' customers.")
        for id, by_curve in self._kwh.items():
            hours = np.sum([self._hours(curve, kwh) for curve, kwh in by_curve.items()], axis=0).ravel()
            shares = (hours / hours.max()).round(3)
            draft.add("profiles", draft.extract.place, id=id, description=description, years=[shares.tolist()])
            load_factors[id] = float(shares.mean())
        draft.summary.assume(tr("The file has no load shapes, so each peak equals its average."), not self._days)
        draft.summary.assume(ESTIMATED_PEAKS, load_factors)
        return load_factors
