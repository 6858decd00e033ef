"""What a simulation adds up each year for each subject: the loads, then the system and its parts."""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats

# For a group, the counts and hours are sums over its customers.
INTERRUPTIONS, HOURS, ENERGY, LONGEST, MOMENTARY, COST, EXCESS, COMPENSATION, AFFECTED, OFTEN_AFFECTED = range(10)
MEASURE_COUNT = 10
# The first four can have targets, and the first three are kept by batch of years, to pair alternatives.
LIMITED_COUNT, PAIRED_COUNT = 4, 3
# Histograms are of interruptions, hours and the longest interruption.
BINNED_COUNT = 3

# Bin 0 holds the years with nothing. The others are those of floating-point numbers cut to four bits of mantissa.
BINS_PER_OCTAVE, LOWEST_OCTAVE, OCTAVES = 16, -12, 26
BIN_COUNT = 1 + BINS_PER_OCTAVE * OCTAVES


def bin_edges() -> Floats:
    """The lower edge of each bin, and the upper edge of the last."""
    octave, step = np.divmod(np.arange(BIN_COUNT), BINS_PER_OCTAVE)
    return np.concatenate([[0], 2.0 ** (octave + LOWEST_OCTAVE) * (1 + step / BINS_PER_OCTAVE)])


class Tally(NamedTuple):
    """Totals over the simulated years. None of them grows with the number of years."""

    sums: Floats
    squares: Floats
    # Of interruptions and hours, for the error of their ratio.
    products: Floats
    exceeded: Floats
    histograms: np.ndarray


def new_tally(subjects: int) -> Tally:
    return Tally(
        np.zeros((subjects, MEASURE_COUNT)),
        np.zeros((subjects, MEASURE_COUNT)),
        np.zeros(subjects),
        np.zeros((subjects, LIMITED_COUNT)),
        np.zeros((subjects, BINNED_COUNT, BIN_COUNT), np.int32),
    )
