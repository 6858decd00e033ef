"""Booking interruptions load by load."""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats, Ints, Records
from gridrel.core.jit import hot_kernel, inner_kernel, unsigned
from gridrel.core.jit.vectors import VECTOR_LENGTH
from gridrel.core.methods.sequential.accounts import ACCOUNT, charge
from gridrel.core.results.costs import DAMAGE_HOURS
from gridrel.core.results.measures import (
    COMPENSATION,
    COST,
    ENERGY,
    EXCESS,
    HOURS,
    INTERRUPTIONS,
    LONGEST,
    MEASURE_COUNT,
    MOMENTARY,
)
from gridrel.core.stochastic.injections import FLAT
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

_POINTS = len(DAMAGE_HOURS)
_ROUNDING_H = 1e-6

# Loads, in the network's `load_order`, and then groups. A record fills six cache lines, and its vectors lie on them.
SUBJECT = np.dtype(
    [
        # By measure: what a load's figures are multiplied by in those of its groups, and this year's figures.
        ("weights", np.float64, (VECTOR_LENGTH,)),
        ("year", np.float64, (MEASURE_COUNT,)),
        ("customers", np.float64),
        ("divisor", np.float64),  # what turns a sum over customers into an index: 1 for a load
        ("base_kw", np.float64),
        ("profile", np.int64),
        # Its peak if it has a damage function, which is an intercept and a slope for each stretch of duration; else 0.
        ("priced_kw", np.float64),
        ("damage", np.float64, (_POINTS, 2)),
        ("compensation_per_h", np.float64),  # by the yearly rule
        ("has_limits", np.int64),
        ("substation", np.int64),
        ("feeder", np.int64),  # a feeder's is itself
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
    # Running sums of every profile's every year, and the row that each profile follows this year.
    running: Floats
    this_year: Ints
    touched: Ints
    # Each load's month, and the times at which critical spells begin and end. Empty unless the monthly rule pays.
    accounts: Records = np.zeros(0, ACCOUNT)
    critical_h: Floats = np.zeros(0)
    # Every interval that is booked, for a study that gives it room.
    log: Records = np.zeros(0, INTERVAL)


@hot_kernel
def _running_sum(running: Floats, row: int, time_h: float) -> float:
    hour = max(int(time_h), 0)
    years, place = hour // HOURS_PER_YEAR, hour % HOURS_PER_YEAR
    before = running[row, place]
    return years * running[row, HOURS_PER_YEAR] + before + (time_h - hour) * (running[row, place + 1] - before)


@hot_kernel
def share_hours(ledger: Ledger, profile: int, start_h: float, end_h: float) -> float:
    """The integral of a profile. An outage that crosses the new year goes on in the same weather year."""
    if profile == FLAT:
        return end_h - start_h
    row = unsigned(ledger.this_year[profile])
    return _running_sum(ledger.running, row, end_h) - _running_sum(ledger.running, row, start_h)


@hot_kernel
def _stretch_of(duration_h: float) -> int:
    # Counted in floating point, which takes half the instructions.
    stretch = 0.0
    for point in range(1, _POINTS):
        stretch += 1.0 if duration_h > DAMAGE_HOURS[point] else 0.0
    return unsigned(int(stretch))


@hot_kernel
def _damage(subject: Records, stretch: int, duration_h: float) -> float:
    return subject.priced_kw * (subject.damage[stretch, 0] + subject.damage[stretch, 1] * duration_h)


@hot_kernel
def touch(ledger: Ledger, subject: int) -> None:
    # Without a branch, which would be mispredicted half the time.
    terms, count = ledger.terms[0], unsigned(ledger.terms[0].touched_count)
    terms.touched_count = count + 1 - ledger.subjects[subject].touched
    ledger.subjects[subject].touched = 1
    ledger.touched[count] = subject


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
            _interrupt_each(ledger, load, load + 1, time_h, until_h)


@hot_kernel
def blink(ledger: Ledger, start: int, end: int, time_h: float, counted: float) -> None:
    for load in range(start, end):
        if not is_dark(ledger.subjects[load], time_h):
            touch(ledger, load)
            ledger.subjects[load].year[MOMENTARY] += counted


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
def _charge_and_log(ledger: Ledger, load: int, from_h: float, counted: float) -> None:
    """For the studies that keep accounts or a log: the interruption in progress, from this time on."""
    subject = ledger.subjects[load]
    if len(ledger.accounts):
        before_h, after_h = from_h - subject.dark_from, subject.dark_until - subject.dark_from
        owed = charge(ledger.accounts[load], ledger.critical_h, subject.dark_from, before_h, after_h)
        subject.year[COMPENSATION] += counted * subject.customers * owed
    if len(ledger.log):
        _log(ledger.terms[0], ledger.log, from_h, subject.dark_until, counted * subject.customers)


@hot_kernel
def _lengthen(ledger: Ledger, load: int, until_h: float, counted: float, lost: float) -> None:
    """The interruption in progress, for these shares of the load's customers and of its energy."""
    subject, excess_limit_h = ledger.subjects[load], ledger.terms[0].excess_limit_h
    touch(ledger, load)
    before_h, after_h = subject.dark_until - subject.dark_from, until_h - subject.dark_from
    subject.year[HOURS] += counted * (after_h - before_h)
    subject.year[ENERGY] += lost * subject.base_kw * share_hours(ledger, subject.profile, subject.dark_until, until_h)
    subject.year[LONGEST] = max(subject.year[LONGEST], after_h)
    subject.year[EXCESS] += counted * (max(after_h, excess_limit_h) - max(before_h, excess_limit_h))
    from_h, subject.dark_until = subject.dark_until, until_h
    _charge_and_log(ledger, load, from_h, counted)


@hot_kernel
def _damage_so_far(subject: Records, from_h: float) -> float:
    if subject.dark_until <= from_h:
        return 0.0
    duration_h = subject.dark_until - from_h
    return _damage(subject, _stretch_of(duration_h), duration_h)


@hot_kernel
def interrupt(ledger: Ledger, start: int, end: int, time_h: float, until_h: float) -> None:
    """A sustained interruption of a range of loads. For one already dark, it only lengthens the wait."""
    if until_h - time_h > _ROUNDING_H:
        rest = _interrupt_supplied(ledger, start, end, time_h, until_h)
        # In loops of their own, so that they cost nothing in a study that has no use for them.
        if len(ledger.this_year) > 1:
            _add_profiled_energy(ledger, start, rest, time_h, until_h)
        if len(ledger.accounts) or len(ledger.log):
            for load in range(start, rest):
                _charge_and_log(ledger, unsigned(load), time_h, 1.0)
        start = rest
    if start < end:
        _interrupt_each(ledger, start, end, time_h, until_h)


@hot_kernel
def _interrupt_supplied(ledger: Ledger, start: int, end: int, time_h: float, until_h: float) -> int:
    """The usual case, in which one duration serves every load. Stops at the first that is dark, and gives its place."""
    duration_h, excess_limit_h = until_h - time_h, ledger.terms[0].excess_limit_h
    stretch, excess_h = _stretch_of(duration_h), max(duration_h, excess_limit_h) - excess_limit_h
    for place in range(start, end):
        load = unsigned(place)
        subject = ledger.subjects[load]
        if is_dark(subject, time_h):
            return load
        subject.dark_from, subject.dark_until = time_h, until_h
        touch(ledger, load)
        subject.year[INTERRUPTIONS] += 1
        subject.year[HOURS] += duration_h
        subject.year[LONGEST] = max(subject.year[LONGEST], duration_h)
        subject.year[EXCESS] += excess_h
        if subject.profile == FLAT:
            subject.year[ENERGY] += subject.base_kw * duration_h
        if subject.priced_kw != 0:
            subject.year[COST] += _damage(subject, stretch, duration_h)
    return end


@hot_kernel
def _add_profiled_energy(ledger: Ledger, start: int, end: int, time_h: float, until_h: float) -> None:
    for place in range(start, end):
        load = unsigned(place)
        subject = ledger.subjects[load]
        if subject.profile != FLAT:
            subject.year[ENERGY] += subject.base_kw * share_hours(ledger, subject.profile, time_h, until_h)


@inner_kernel
def _interrupt_each(ledger: Ledger, start: int, end: int, time_h: float, until_h: float) -> None:
    for load in range(start, end):
        subject = ledger.subjects[load]
        if until_h <= subject.excused_until + _ROUNDING_H:
            continue
        from_h = max(time_h, subject.excused_until)
        if subject.dark_until < from_h:
            subject.dark_from = subject.dark_until = from_h
            subject.year[INTERRUPTIONS] += 1
        elif until_h <= subject.dark_until:
            continue
        paid = _damage_so_far(subject, subject.dark_from) if subject.priced_kw != 0 else 0.0
        _lengthen(ledger, load, until_h, 1.0, 1.0)
        if subject.priced_kw != 0:
            subject.year[COST] += _damage_so_far(subject, subject.dark_from) - paid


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
        subject.year[INTERRUPTIONS] += counted - subject.counted
        subject.most_counted = max(subject.most_counted, counted)
    is_priced, still_shed = subject.priced_kw != 0, min(share, subject.shed)
    paid = still_shed * _damage_so_far(subject, subject.shed_from) if is_priced else 0.0
    # Load shed in steps is priced as if all of it had gone at the mean of their times.
    subject.shed_from += (1 - still_shed / share) * (subject.dark_until - subject.shed_from)
    subject.counted, subject.shed = counted, share
    _lengthen(ledger, load, until_h, counted, lost)
    if is_priced:
        subject.year[COST] += share * _damage_so_far(subject, subject.shed_from) - paid
