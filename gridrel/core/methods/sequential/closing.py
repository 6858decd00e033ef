"""Closing a year's books: from the ledger's loads to their groups, and from both into the tally."""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Floats
from gridrel.core.jit import hot_kernel, unsigned
from gridrel.core.methods.sequential.ledger import Ledger, touch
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

_MANTISSA_BITS, _EXPONENT_BIAS = 52, 1023
_BIN_SHIFT = _MANTISSA_BITS - 4
_FIRST_BIN = (_EXPONENT_BIAS + LOWEST_OCTAVE) * BINS_PER_OCTAVE
_ROUNDING = 1e-9
# The measures that each can have.
_OF_LOADS = (INTERRUPTIONS, HOURS, ENERGY, LONGEST, MOMENTARY, COST, EXCESS, COMPENSATION)
_OF_GROUPS = (INTERRUPTIONS, HOURS, ENERGY, MOMENTARY, COST, COMPENSATION, AFFECTED, OFTEN_AFFECTED)


class Contribution(NamedTuple):
    """What a load's year adds to each of its groups."""

    interruptions: float
    hours: float
    momentary: float
    energy: float
    cost: float
    compensation: float
    affected: float
    often_affected: float


@hot_kernel
def close_year(ledger: Ledger, tally: Tally, batches: Floats, batch: int) -> None:
    """Only what was touched costs any time; the tally's zeros are implied."""
    terms, loads = ledger.terms[0], ledger.terms[0].touched_count
    system = unsigned(terms.system)
    touch(ledger, system)
    for index in range(loads):
        _close_load(ledger, unsigned(ledger.touched[unsigned(index)]), system, tally)
    for index in range(loads, terms.touched_count):
        group = unsigned(ledger.touched[unsigned(index)])
        for measure in range(PAIRED_COUNT):
            batches[unsigned(batch), unsigned(group - system), measure] += ledger.year[group, measure]
        _close_group(ledger, group, tally)
    terms.touched_count = 0


@hot_kernel
def discard_year(ledger: Ledger) -> None:
    for index in range(ledger.terms[0].touched_count):
        subject = ledger.subjects[ledger.touched[index]]
        subject.touched, subject.most_counted = 0, 0.0
        for measure in range(MEASURE_COUNT):
            ledger.year[ledger.touched[index], measure] = 0
    ledger.terms[0].touched_count = 0


@hot_kernel
def _close_load(ledger: Ledger, load: int, system: int, tally: Tally) -> None:
    year, subject = ledger.year, ledger.subjects[load]
    if subject.compensation_per_h > 0:
        year[load, COMPENSATION] = subject.compensation_per_h * _compensation_h(ledger, load)
    contribution = _contribution_of(ledger, load)
    _add(year, system, contribution)
    _add_to_group(ledger, subject.substation, contribution)
    _add_to_group(ledger, subject.feeder, contribution)
    _add_to_group(ledger, subject.microgrid, contribution)
    bins = _bin(year[load, INTERRUPTIONS]), _bin(year[load, HOURS]), _bin(year[load, LONGEST])
    _enter(ledger, load, _OF_LOADS, tally)
    for kind in range(len(bins)):
        tally.histograms[load, kind, bins[kind]] += 1


@hot_kernel
def _close_group(ledger: Ledger, group: int, tally: Tally) -> None:
    year, divisor = ledger.year, ledger.subjects[group].divisor
    bins = _bin(year[group, INTERRUPTIONS] / divisor), _bin(year[group, HOURS] / divisor)
    _enter(ledger, group, _OF_GROUPS, tally)
    for kind in range(len(bins)):
        tally.histograms[group, kind, bins[kind]] += 1


@hot_kernel
def _compensation_h(ledger: Ledger, load: int) -> float:
    """The hours paid for: the largest of the three breaches. Too many interruptions count as that share of hours."""
    year, limits = ledger.year, ledger.limits
    hours = max(year[load, HOURS] - limits[load, HOURS], year[load, LONGEST] - limits[load, LONGEST], 0.0)
    if 0 < limits[load, INTERRUPTIONS] < year[load, INTERRUPTIONS] and limits[load, HOURS] < np.inf:
        return max(hours, (year[load, INTERRUPTIONS] / limits[load, INTERRUPTIONS] - 1) * limits[load, HOURS])
    return hours


@hot_kernel
def _contribution_of(ledger: Ledger, load: int) -> Contribution:
    year, subject = ledger.year, ledger.subjects[load]
    # Where a share of a load is counted, it is the same customers who are shed first each time.
    share = min(subject.most_counted if subject.most_counted > 0 else 1.0, year[load, INTERRUPTIONS])
    is_often = year[load, INTERRUPTIONS] > share * ledger.terms[0].often * (1 + _ROUNDING)
    return Contribution(
        subject.customers * year[load, INTERRUPTIONS],
        subject.customers * year[load, HOURS],
        subject.customers * year[load, MOMENTARY],
        year[load, ENERGY],
        year[load, COST],
        year[load, COMPENSATION],
        subject.customers * share,
        subject.customers * share * is_often,
    )


@hot_kernel
def _add_to_group(ledger: Ledger, group: int, contribution: Contribution) -> None:
    if group > NONE:
        touch(ledger, group)
        _add(ledger.year, group, contribution)


@hot_kernel
def _add(year: Floats, group: int, contribution: Contribution) -> None:
    year[group, INTERRUPTIONS] += contribution.interruptions
    year[group, HOURS] += contribution.hours
    year[group, MOMENTARY] += contribution.momentary
    year[group, ENERGY] += contribution.energy
    year[group, COST] += contribution.cost
    year[group, COMPENSATION] += contribution.compensation
    year[group, AFFECTED] += contribution.affected
    year[group, OFTEN_AFFECTED] += contribution.often_affected


@hot_kernel
def _bin(value: float) -> int:
    place = int(np.float64(value).view(np.int64) >> _BIN_SHIFT) - _FIRST_BIN + 1
    return min(max(place, int(value > 0)), BIN_COUNT - 1)


@hot_kernel
def _enter(ledger: Ledger, subject: int, measures: tuple[int, ...], tally: Tally) -> None:
    year = ledger.year
    tally.products[subject] += year[subject, INTERRUPTIONS] * year[subject, HOURS]
    if ledger.subjects[subject].has_limits:
        for measure in range(LIMITED_COUNT):
            tally.exceeded[subject, measure] += year[subject, measure] > ledger.limits[subject, measure]
    for measure in measures:
        value = year[subject, measure]
        tally.sums[subject, measure] += value
        tally.squares[subject, measure] += value * value
        year[subject, measure] = 0
    ledger.subjects[subject].touched, ledger.subjects[subject].most_counted = 0, 0.0
