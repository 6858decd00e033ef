"""Closing a year's books: from the ledger's loads to their groups, and from both into the tally."""

import numpy as np

from gridrel.core.arrays import NONE, Floats, Records
from gridrel.core.jit import hot_kernel, unsigned
from gridrel.core.jit.vectors import VECTOR_LENGTH, add_vector, add_vector_product
from gridrel.core.methods.sequential.ledger import Ledger, touch
from gridrel.core.results.measures import (
    AFFECTED,
    BIN_COUNT,
    BINS_PER_OCTAVE,
    COMPENSATION,
    COST,
    ENERGY,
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
# The bin of each number that is not negative, by its leading bits. Only zero is in the first.
_LEADING_BITS = np.arange(2 ** (63 - _BIN_SHIFT))
_BINS = np.clip(_LEADING_BITS - _FIRST_BIN + 1, _LEADING_BITS > 0, BIN_COUNT - 1).astype(np.int16)
_ROUNDING = 1e-9
# The measures that a load can have come first, and fill one vector. Only groups have the others.
_ONLY_OF_GROUPS = (AFFECTED, OFTEN_AFFECTED)


def weights_of(customers: Floats) -> Floats:
    """What a load's figures count for in its groups. A group has no longest interruption, and no excess."""
    weights = np.zeros((len(customers), VECTOR_LENGTH))
    weights[:, [INTERRUPTIONS, HOURS, MOMENTARY]] = customers[:, None]
    weights[:, [ENERGY, COST, COMPENSATION]] = 1.0
    return weights


@hot_kernel
def close_year(ledger: Ledger, tally: Tally, batches: Floats, batch: int) -> None:
    """Only what was touched costs any time; the tally's zeros are implied."""
    terms, loads = ledger.terms[0], ledger.terms[0].touched_count
    system = ledger.subjects[unsigned(terms.system)]
    for index in range(loads):
        _close_load(ledger, unsigned(ledger.touched[unsigned(index)]), system, tally)
    for index in range(loads, terms.touched_count):
        number = unsigned(ledger.touched[unsigned(index)])
        group = ledger.subjects[number]
        if group.feeder == number:
            _add_feeder(system, group)
        _close_group(ledger, number, tally, batches[unsigned(batch)])
    _close_group(ledger, unsigned(terms.system), tally, batches[unsigned(batch)])
    terms.touched_count = 0


@hot_kernel
def discard_year(ledger: Ledger) -> None:
    for index in range(ledger.terms[0].touched_count):
        _clear(ledger.subjects[ledger.touched[index]])
    ledger.terms[0].touched_count = 0


@hot_kernel
def _close_load(ledger: Ledger, number: int, system: Records, tally: Tally) -> None:
    load = ledger.subjects[number]
    if load.compensation_per_h > 0:
        load.year[COMPENSATION] = load.compensation_per_h * _compensation_h(load.year, ledger.limits[number])
    affected = _affected(load, ledger.terms[0].often)
    # A load on a feeder reaches the system through that, which is quicker.
    if load.feeder == NONE:
        _add(system, load, affected)
    _add_to_group(ledger, load.substation, load, affected)
    _add_to_group(ledger, load.feeder, load, affected)
    _add_to_group(ledger, load.microgrid, load, affected)
    bins = _bin(load.year[INTERRUPTIONS]), _bin(load.year[HOURS]), _bin(load.year[LONGEST])
    _enter(ledger, number, tally)
    _clear(load)
    for kind in range(len(bins)):
        tally.histograms[number, kind, bins[kind]] += 1


@hot_kernel
def _close_group(ledger: Ledger, number: int, tally: Tally, batch: Floats) -> None:
    group = ledger.subjects[number]
    for measure in range(PAIRED_COUNT):
        batch[unsigned(number - ledger.terms[0].system), measure] += group.year[measure]
    bins = _bin(group.year[INTERRUPTIONS] / group.divisor), _bin(group.year[HOURS] / group.divisor)
    _enter(ledger, number, tally)
    for measure in _ONLY_OF_GROUPS:
        value = group.year[measure]
        tally.sums[number, measure] += value
        tally.squares[number, measure] += value * value
    _clear(group)
    for kind in range(len(bins)):
        tally.histograms[number, kind, bins[kind]] += 1


@hot_kernel
def _compensation_h(year: Floats, limits: Floats) -> float:
    """The hours paid for: the largest of the three breaches. Too many interruptions count as that share of hours."""
    hours = max(year[HOURS] - limits[HOURS], year[LONGEST] - limits[LONGEST], 0.0)
    if 0 < limits[INTERRUPTIONS] < year[INTERRUPTIONS] and limits[HOURS] < np.inf:
        return max(hours, (year[INTERRUPTIONS] / limits[INTERRUPTIONS] - 1) * limits[HOURS])
    return hours


@hot_kernel
def _affected(load: Records, often: float) -> tuple[float, float]:
    """How many of its customers were interrupted this year, and how many often."""
    # Where a share of a load is counted, it is the same customers who are shed first each time.
    share = min(load.most_counted if load.most_counted > 0 else 1.0, load.year[INTERRUPTIONS])
    is_often = load.year[INTERRUPTIONS] > share * often * (1 + _ROUNDING)
    return load.customers * share, load.customers * share * is_often


@hot_kernel
def _add_to_group(ledger: Ledger, group: int, load: Records, affected: tuple[float, float]) -> None:
    if group > NONE:
        touch(ledger, group)
        _add(ledger.subjects[group], load, affected)


@hot_kernel
def _add(group: Records, load: Records, affected: tuple[float, float]) -> None:
    at_all, often = affected
    add_vector_product(group.year, load.weights, load.year)
    group.year[AFFECTED] += at_all
    group.year[OFTEN_AFFECTED] += often


@hot_kernel
def _add_feeder(system: Records, feeder: Records) -> None:
    add_vector(system.year, feeder.year)
    for measure in _ONLY_OF_GROUPS:
        system.year[measure] += feeder.year[measure]


@hot_kernel
def _bin(value: float) -> int:
    leading_bits = int(np.float64(value).view(np.int64) >> _BIN_SHIFT)
    return unsigned(_BINS[leading_bits & (len(_BINS) - 1)])


@hot_kernel
def _enter(ledger: Ledger, number: int, tally: Tally) -> None:
    year = ledger.subjects[number].year
    tally.products[number] += year[INTERRUPTIONS] * year[HOURS]
    if ledger.subjects[number].has_limits:
        for measure in range(LIMITED_COUNT):
            tally.exceeded[number, measure] += year[measure] > ledger.limits[number, measure]
    add_vector(tally.sums[number], year)
    add_vector_product(tally.squares[number], year, year)


@hot_kernel
def _clear(subject: Records) -> None:
    subject.most_counted, subject.touched = 0.0, 0
    for measure in range(MEASURE_COUNT):
        subject.year[measure] = 0.0
