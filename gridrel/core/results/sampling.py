"""What a simulation knows beyond the means: their errors, and the spread from year to year."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import Bools, Floats, Ints
from gridrel.core.results import measures
from gridrel.core.results.indices import GroupIndices, LoadPointIndices, defined, ratio, with_none
from gridrel.core.results.measures import HOURS, INTERRUPTIONS, Tally, bin_edges
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

# Half the width of a 95 % confidence interval, in standard errors.
CONFIDENCE = 1.959964
PAIRED_INDICES = ("saifi", "saidi_h", "ens_kwh")
BINNED = {"frequency": 0, "saifi": 0, "unavailability_h": 1, "saidi_h": 1, "dmic_h": 2}
LOAD_MEASURES = {
    "frequency": INTERRUPTIONS,
    "unavailability_h": HOURS,
    "ens_kwh": measures.ENERGY,
    "dmic_h": measures.LONGEST,
    "momentary_frequency": measures.MOMENTARY,
    "interruption_cost": measures.COST,
    "excess_duration_h": measures.EXCESS,
    "compensation": measures.COMPENSATION,
}
_YEARLY = ("dmic_h", "excess_duration_h", "compensation")
Quartiles = tuple[float, float, float]


@dataclass(frozen=True, slots=True, kw_only=True)
class EstimatedLoadPoint(LoadPointIndices):
    frequency_stderr: float
    unavailability_h_stderr: float
    mean_duration_h_stderr: float | None
    ens_kwh_stderr: float
    momentary_frequency_stderr: float
    interruption_cost_stderr: float | None


@dataclass(frozen=True, slots=True, kw_only=True)
class SampledLoadPoint(EstimatedLoadPoint):
    dmic_h: float
    excess_duration_h: float
    compensation: float | None
    dmic_h_stderr: float
    excess_duration_h_stderr: float
    compensation_stderr: float | None
    frequency_quartiles: Quartiles
    unavailability_h_quartiles: Quartiles
    dmic_h_quartiles: Quartiles


@dataclass(frozen=True, slots=True, kw_only=True)
class EstimatedGroup(GroupIndices):
    saifi_stderr: float | None
    saidi_h_stderr: float | None
    caidi_h_stderr: float | None
    asai_stderr: float | None
    asui_stderr: float | None
    ens_kwh_stderr: float
    aens_kwh_stderr: float | None
    maifi_stderr: float | None
    interruption_cost_stderr: float | None


@dataclass(frozen=True, slots=True, kw_only=True)
class SampledGroup(EstimatedGroup):
    caifi: float | None
    ctaidi_h: float | None
    cemi: float | None
    compensation: float | None
    cemi_stderr: float | None
    compensation_stderr: float | None
    saifi_deviation: float | None
    saidi_h_deviation: float | None
    saifi_quartiles: Quartiles
    saidi_h_quartiles: Quartiles


class Step(NamedTuple):
    """The system's SAIFI, SAIDI and ENS after some years, and their standard errors."""

    years: int
    means: Floats
    errors: Floats

    @property
    def beta(self) -> float:
        """The largest coefficient of variation; infinite until something has happened."""
        seen = self.means > 0
        return float((self.errors[seen] / self.means[seen]).max()) if seen.any() else np.inf


def standard_error(sums: Any, squares: Any, years: int) -> Any:
    return np.sqrt(np.maximum(squares - sums**2 / years, 0) / (years * max(years - 1, 1)))


@dataclass(frozen=True)
class Sampling:
    years: int
    seed: int
    # By subject: the network's loads in their own order, then the groups.
    tally: Tally
    steps: tuple[Step, ...]
    # The groups' totals of PAIRED_INDICES by batch of years, and each batch's length.
    batches: Floats
    batch_years: Ints
    # The loads that have a charge to compensate. None unless whole years were simulated one after another.
    compensated: Bools | None = None

    @property
    def is_chronological(self) -> bool:
        """Only such a simulation knows how years differ."""
        return self.compensated is not None

    def error(self, subjects: Any, measure: int) -> Any:
        return standard_error(self.tally.sums[subjects, measure], self.tally.squares[subjects, measure], self.years)

    def duration_error(self, subjects: Any) -> Any:
        """Of hours over interruptions, by the delta method."""
        sums, squares = self.tally.sums[subjects].T, self.tally.squares[subjects].T
        with np.errstate(invalid="ignore", divide="ignore"):
            mean = sums[HOURS] / sums[INTERRUPTIONS]
            scatter = squares[HOURS] - 2 * mean * self.tally.products[subjects] + mean**2 * squares[INTERRUPTIONS]
            return np.sqrt(np.maximum(scatter, 0)) / np.where(sums[INTERRUPTIONS] > 0, sums[INTERRUPTIONS], np.nan)

    def counts(self, subjects: Any, index: str) -> Any:
        """Years in each bin. Years in which nothing happened were never entered."""
        counts = self.tally.histograms[subjects, BINNED[index]].astype(np.int64)
        counts[..., 0] = self.years - counts[..., 1:].sum(axis=-1)
        return counts

    def quantiles(self, subjects: Ints, index: str, shares: tuple[float, ...] = (0.25, 0.5, 0.75)) -> Floats:
        counts, edges = self.counts(subjects, index), bin_edges()
        running, rows = counts.cumsum(axis=1), np.arange(len(counts))
        found = []
        for share in shares:
            place = (running < share * self.years).sum(axis=1)
            into = 1 - (running[rows, place] - share * self.years) / counts[rows, place]
            # Counts of interruptions are whole numbers, which lie on the edges. The first bin holds only zeros.
            is_spread = (place > 0) & (index != "frequency")
            found.append(edges[place] + is_spread * into * np.diff(edges)[place])
        return np.transpose(found)

    def load_columns(self, loads: Ints, priced: Bools) -> dict[str, list[Any]]:
        known = {"interruption_cost": priced, "compensation": self.compensated is not None and self.compensated[loads]}
        names = [name for name in LOAD_MEASURES if self.is_chronological or name not in _YEARLY]
        arrays = {name: self.tally.sums[loads, LOAD_MEASURES[name]] / self.years for name in names if name in _YEARLY}
        arrays |= {f"{name}_stderr": self.error(loads, LOAD_MEASURES[name]) for name in names}
        arrays["mean_duration_h_stderr"] = self.duration_error(loads)
        columns = {
            name: with_none(np.where(known.get(name.removesuffix("_stderr"), True), values, np.nan))
            for name, values in arrays.items()
        }
        if self.is_chronological:
            for name in ("frequency", "unavailability_h", "dmic_h"):
                columns[f"{name}_quartiles"] = list(map(tuple, self.quantiles(loads, name).tolist()))
        return columns

    def group_figures(self, subject: int, members: Ints, means: GroupIndices) -> dict[str, Any]:
        sums, served = self.tally.sums[subject], means.customers

        def error(measure: int, divisor: float = 1.0, known: object = True) -> float | None:
            return ratio(self.error(subject, measure), divisor) if known else None

        errors = {
            "saifi_stderr": error(INTERRUPTIONS, served),
            "saidi_h_stderr": error(HOURS, served),
            "caidi_h_stderr": defined(self.duration_error(subject)),
            "asai_stderr": error(HOURS, served * HOURS_PER_YEAR),
            "asui_stderr": error(HOURS, served * HOURS_PER_YEAR),
            "ens_kwh_stderr": error(measures.ENERGY),
            "aens_kwh_stderr": error(measures.ENERGY, served),
            "maifi_stderr": error(measures.MOMENTARY, served),
            "interruption_cost_stderr": error(measures.COST, known=means.interruption_cost is not None),
        }
        if self.compensated is None:
            return errors
        paid = self.compensated[members].all()
        return errors | {
            "caifi": ratio(sums[INTERRUPTIONS], sums[measures.AFFECTED]),
            "ctaidi_h": ratio(sums[HOURS], sums[measures.AFFECTED]),
            "cemi": ratio(sums[measures.OFTEN_AFFECTED], served * self.years),
            "compensation": float(sums[measures.COMPENSATION] / self.years) if paid else None,
            "saifi_deviation": error(INTERRUPTIONS, served / self.years**0.5),
            "saidi_h_deviation": error(HOURS, served / self.years**0.5),
            "cemi_stderr": error(measures.OFTEN_AFFECTED, served),
            "compensation_stderr": error(measures.COMPENSATION, known=paid),
            **{
                f"{name}_quartiles": tuple(self.quantiles(np.array([subject]), name)[0].tolist())
                for name in ("saifi", "saidi_h")
            },
        }
