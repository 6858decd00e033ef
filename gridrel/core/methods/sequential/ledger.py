"""Booking interruptions load by load, and closing each year's books."""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints, Records
from gridrel.core.jit import hot_kernel, inner_kernel
from gridrel.core.methods.sequential.accounts import ACCOUNT, charge
from gridrel.core.results.costs import DAMAGE_HOURS
from gridrel.core.results.measures import (
    AFFECTED,
    BIN_COUNT,
    BINS_PER_OCTAVE,
    COMPENSATION,
    COST,
    ENERGY,
    EXCESS,
    HOURS,
    INTERRUPTIONS,
    LIMITED_COUNT,
    LONGEST,
    LOWEST_OCTAVE,
    MEASURE_COUNT,
    MOMENTARY,
    OFTEN_AFFECTED,
    PAIRED_COUNT,
    Tally,
)
from gridrel.core.stochastic.injections import FLAT
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

_MANTISSA_BITS, _EXPONENT_BIAS = 52, 1023
_BIN_SHIFT = _MANTISSA_BITS - 4
_FIRST_BIN = (_EXPONENT_BIAS + LOWEST_OCTAVE) * BINS_PER_OCTAVE
_POINTS = len(DAMAGE_HOURS)
_ROUNDING, _ROUNDING_H = 1e-9, 1e-6

# Loads, in the network's `load_order`, and then groups.
SUBJECT = np.dtype(
    [
        ("customers", np.float64),
        ("divisor", np.float64),  # what turns a sum over customers into an index: 1 for a load
        ("base_kw", np.float64),
        ("profile", np.int64),
        ("curve", np.int64),
        ("peak_kw", np.float64),
        ("compensation_per_h", np.float64),  # by the yearly rule
        ("substation", np.int64),
        ("feeder", np.int64),
        ("microgrid", np.int64),
        # The interruption in progress, or the last one.
        ("dark_from", np.float64),
        ("dark_until", np.float64),
        ("excused_until", np.float64),  # the end of a planned outage that does not count
        # Of a load that is shed: its shares now, since when on average, and the largest share counted this year.
        ("counted", np.float64),
        ("shed", np.float64),
        ("shed_from", np.float64),
        ("most_counted", np.float64),
        ("touched", np.int64),
    ]
)
TERMS = np.dtype(
    [
        ("system", np.int64),  # its number as a subject
        ("excess_limit_h", np.float64),
        ("often", np.float64),
        ("touched_count", np.int64),
        ("logged", np.int64),  # more than the log's length once that has overflowed
    ]
)
INTERVAL = np.dtype([("start_h", np.float64), ("end_h", np.float64), ("customers", np.float64)])


class Ledger(NamedTuple):
    terms: Records
    subjects: Records
    limits: Floats
    # Each damage function as an intercept and a slope for each stretch of duration.
    curves: Floats
    # Running sums of every profile's every year, and the row that each profile follows this year.
    running: Floats
    this_year: Ints
    year: Floats
    touched: Ints
    # Each load's month, and the times at which critical spells begin and end. Empty unless the monthly rule pays.
    accounts: Records = np.zeros(0, ACCOUNT)
    critical_h: Floats = np.zeros(0)
    # Every interval that is booked, for a study that gives it room.
    log: Records = np.zeros(0, INTERVAL)


@hot_kernel
def _running_sum(running: Floats, row: int, time_h: float) -> float:
    hour = int(time_h)
    years, place = hour // HOURS_PER_YEAR, hour % HOURS_PER_YEAR
    before = running[row, place]
    return years * running[row, HOURS_PER_YEAR] + before + (time_h - hour) * (running[row, place + 1] - before)


@hot_kernel
def share_hours(ledger: Ledger, profile: int, start_h: float, end_h: float) -> float:
    """The integral of a profile. An outage that crosses the new year goes on in the same weather year."""
    if profile == FLAT:
        return end_h - start_h
    row = ledger.this_year[profile]
    return _running_sum(ledger.running, row, end_h) - _running_sum(ledger.running, row, start_h)


@hot_kernel
def _damage(curves: Floats, curve: int, duration_h: float) -> float:
    stretch = 0
    for point in range(1, _POINTS):
        stretch += duration_h > DAMAGE_HOURS[point]
    return curves[curve, stretch, 0] + curves[curve, stretch, 1] * duration_h


@hot_kernel
def _touch(ledger: Ledger, subject: int) -> None:
    # Without a branch, which would be mispredicted half the time.
    terms = ledger.terms[0]
    ledger.touched[terms.touched_count] = subject
    terms.touched_count += 1 - ledger.subjects[subject].touched
    ledger.subjects[subject].touched = 1


@hot_kernel
def is_dark(subject: Records, time_h: float) -> bool:
    return time_h <= max(subject.dark_until, subject.excused_until)


@inner_kernel
def excuse(ledger: Ledger, start: int, end: int, until_h: float) -> None:
    """These loads are dark, and nothing is booked for them meanwhile."""
    for load in range(start, end):
        ledger.subjects[load].excused_until = max(ledger.subjects[load].excused_until, until_h)


@inner_kernel
def prolong(ledger: Ledger, start: int, end: int, time_h: float, until_h: float) -> None:
    """Lengthen the wait of those loads that are dark already."""
    for load in range(start, end):
        if is_dark(ledger.subjects[load], time_h):
            interrupt(ledger, load, load + 1, time_h, until_h)


@hot_kernel
def blink(ledger: Ledger, start: int, end: int, time_h: float, counted: float) -> None:
    for load in range(start, end):
        if not is_dark(ledger.subjects[load], time_h):
            _touch(ledger, load)
            ledger.year[load, MOMENTARY] += counted


@inner_kernel
def _log(terms: Records, log: Records, start_h: float, end_h: float, customers: float) -> None:
    """Neighbours that are dark for the same interval share a row."""
    last = log[min(max(terms.logged, 1), len(log)) - 1]
    if terms.logged and last.start_h == start_h and last.end_h == end_h:
        last.customers += customers
        return
    row = log[min(terms.logged, len(log) - 1)]
    row.start_h, row.end_h, row.customers = start_h, end_h, customers
    terms.logged += 1


@hot_kernel
def _lengthen(ledger: Ledger, load: int, until_h: float, counted: float, lost: float) -> None:
    """The interruption in progress, for these shares of the load's customers and of its energy."""
    year, subject, excess_limit_h = ledger.year, ledger.subjects[load], ledger.terms[0].excess_limit_h
    _touch(ledger, load)
    before_h, after_h = subject.dark_until - subject.dark_from, until_h - subject.dark_from
    year[load, HOURS] += counted * (after_h - before_h)
    year[load, ENERGY] += lost * subject.base_kw * share_hours(ledger, subject.profile, subject.dark_until, until_h)
    year[load, LONGEST] = max(year[load, LONGEST], after_h)
    year[load, EXCESS] += counted * (max(after_h, excess_limit_h) - max(before_h, excess_limit_h))
    if len(ledger.accounts):
        owed = charge(ledger.accounts[load], ledger.critical_h, subject.dark_from, before_h, after_h)
        year[load, COMPENSATION] += counted * subject.customers * owed
    if len(ledger.log):
        _log(ledger.terms[0], ledger.log, subject.dark_until, until_h, counted * subject.customers)
    subject.dark_until = until_h


@hot_kernel
def _damage_so_far(ledger: Ledger, subject: Records, from_h: float) -> float:
    if subject.dark_until <= from_h:
        return 0.0
    return subject.peak_kw * _damage(ledger.curves, subject.curve, subject.dark_until - from_h)


@hot_kernel
def interrupt(ledger: Ledger, start: int, end: int, time_h: float, until_h: float) -> None:
    """A sustained interruption of a range of loads. For one already dark, it only lengthens the wait."""
    for load in range(start, end):
        subject = ledger.subjects[load]
        if until_h <= subject.excused_until + _ROUNDING_H:
            continue
        from_h = max(time_h, subject.excused_until)
        if subject.dark_until < from_h:
            subject.dark_from = subject.dark_until = from_h
            ledger.year[load, INTERRUPTIONS] += 1
        elif until_h <= subject.dark_until:
            continue
        paid = _damage_so_far(ledger, subject, subject.dark_from) if subject.curve != NONE else 0.0
        _lengthen(ledger, load, until_h, 1.0, 1.0)
        if subject.curve != NONE:
            ledger.year[load, COST] += _damage_so_far(ledger, subject, subject.dark_from) - paid


@inner_kernel
def shed(ledger: Ledger, load: int, span: tuple[float, float], shares: tuple[float, float, float]) -> None:
    """The same for a load that an island may partly carry. Only what it had not yet lost is a new interruption.

    The shares are those of its customers that count, of its peak that is shed, and of its energy.
    """
    subject, (counted, share, lost) = ledger.subjects[load], shares
    from_h, until_h = max(span[0], subject.excused_until), span[1]
    if until_h <= subject.excused_until + _ROUNDING_H:
        return
    if subject.dark_until < from_h:
        subject.dark_from = subject.dark_until = subject.shed_from = from_h
        subject.counted = subject.shed = 0.0
    elif until_h <= subject.dark_until:
        return
    if counted > subject.counted:
        ledger.year[load, INTERRUPTIONS] += counted - subject.counted
        subject.most_counted = max(subject.most_counted, counted)
    is_priced, still_shed = subject.curve != NONE, min(share, subject.shed)
    paid = still_shed * _damage_so_far(ledger, subject, subject.shed_from) if is_priced else 0.0
    # Load shed in steps is priced as if all of it had gone at the mean of their times.
    subject.shed_from += (1 - still_shed / share) * (subject.dark_until - subject.shed_from)
    subject.counted, subject.shed = counted, share
    _lengthen(ledger, load, until_h, counted, lost)
    if is_priced:
        ledger.year[load, COST] += share * _damage_so_far(ledger, subject, subject.shed_from) - paid


@hot_kernel
def _compensation_h(ledger: Ledger, load: int) -> float:
    """The hours paid for: the largest of the three breaches. Too many interruptions count as that share of hours."""
    year, limits = ledger.year, ledger.limits
    hours = max(year[load, HOURS] - limits[load, HOURS], year[load, LONGEST] - limits[load, LONGEST], 0.0)
    if 0 < limits[load, INTERRUPTIONS] < year[load, INTERRUPTIONS] and limits[load, HOURS] < np.inf:
        return max(hours, (year[load, INTERRUPTIONS] / limits[load, INTERRUPTIONS] - 1) * limits[load, HOURS])
    return hours


@hot_kernel
def _bin(value: float) -> int:
    place = int(np.float64(value).view(np.int64) >> _BIN_SHIFT) - _FIRST_BIN + 1
    return min(max(place, 1), BIN_COUNT - 1) * (value > 0)


@hot_kernel
def _enter(ledger: Ledger, subject: int, tally: Tally) -> None:
    year, divisor = ledger.year, ledger.subjects[subject].divisor
    tally.products[subject] += year[subject, INTERRUPTIONS] * year[subject, HOURS]
    tally.histograms[subject, 0, _bin(year[subject, INTERRUPTIONS] / divisor)] += 1
    tally.histograms[subject, 1, _bin(year[subject, HOURS] / divisor)] += 1
    tally.histograms[subject, 2, _bin(year[subject, LONGEST])] += 1
    for measure in range(LIMITED_COUNT):
        tally.exceeded[subject, measure] += year[subject, measure] > ledger.limits[subject, measure]
    for measure in range(MEASURE_COUNT):
        value = year[subject, measure]
        tally.sums[subject, measure] += value
        tally.squares[subject, measure] += value * value
        year[subject, measure] = 0
    ledger.subjects[subject].touched, ledger.subjects[subject].most_counted = 0, 0.0


@hot_kernel
def _add_to_group(ledger: Ledger, load: int, group: int) -> None:
    year, customers = ledger.year, ledger.subjects[load].customers
    _touch(ledger, group)
    year[group, INTERRUPTIONS] += customers * year[load, INTERRUPTIONS]
    year[group, HOURS] += customers * year[load, HOURS]
    year[group, MOMENTARY] += customers * year[load, MOMENTARY]
    year[group, ENERGY] += year[load, ENERGY]
    year[group, COST] += year[load, COST]
    year[group, COMPENSATION] += year[load, COMPENSATION]
    # Where a share of a load is counted, it is the same customers who are shed first each time.
    most_counted = ledger.subjects[load].most_counted
    share = min(most_counted if most_counted > 0 else 1.0, year[load, INTERRUPTIONS])
    year[group, AFFECTED] += customers * share
    is_often = year[load, INTERRUPTIONS] > share * ledger.terms[0].often * (1 + _ROUNDING)
    year[group, OFTEN_AFFECTED] += customers * share * is_often


@hot_kernel
def close_year(ledger: Ledger, tally: Tally, batches: Floats, batch: int) -> None:
    """Only what was touched costs any time; the tally's zeros are implied."""
    terms, loads = ledger.terms[0], ledger.terms[0].touched_count
    for index in range(loads):
        load = ledger.touched[index]
        subject = ledger.subjects[load]
        if subject.compensation_per_h > 0:
            ledger.year[load, COMPENSATION] = subject.compensation_per_h * _compensation_h(ledger, load)
        _add_to_group(ledger, load, terms.system)
        if subject.substation != NONE:
            _add_to_group(ledger, load, subject.substation)
        if subject.feeder != NONE:
            _add_to_group(ledger, load, subject.feeder)
        if subject.microgrid != NONE:
            _add_to_group(ledger, load, subject.microgrid)
    for index in range(loads, terms.touched_count):
        for measure in range(PAIRED_COUNT):
            batches[batch, ledger.touched[index] - terms.system, measure] += ledger.year[ledger.touched[index], measure]
    for index in range(terms.touched_count):
        _enter(ledger, ledger.touched[index], tally)
    terms.touched_count = 0


@hot_kernel
def discard_year(ledger: Ledger) -> None:
    for index in range(ledger.terms[0].touched_count):
        subject = ledger.subjects[ledger.touched[index]]
        subject.touched, subject.most_counted = 0, 0.0
        for measure in range(MEASURE_COUNT):
            ledger.year[ledger.touched[index], measure] = 0
    ledger.terms[0].touched_count = 0
