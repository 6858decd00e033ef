"""The expected yearly compensation by the monthly rule, without simulating years.

A load's interruptions in a month are a compound Poisson process, with the rates and mean durations that the analytic
method traced and the project's distributions of repair and switching times. Their sum is found by convolution.
"""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, refusal
from gridrel.core.results.causes import Interruptions
from gridrel.core.results.compensation_terms import HOURS_PER_MONTH, MOST_CHARGES, terms_of
from gridrel.core.results.result import Evaluation
from gridrel.core.stochastic.laws import Duration, duration_of

_MONTHS = 12
# Mean durations this close, as a ratio, are taken as one.
_ALIKE = 1.02
# The grid of hours has at least this many steps up to the DIC limit.
_STEPS = 32
# Months with this many standard deviations more interruptions than the mean are left out.
_DEVIATIONS = 6


class _Rule(NamedTuple):
    dic_h: float
    fic: float
    dmic_h: float
    # The hours at which the payment reaches its cap.
    cap_h: float


def expected_compensation(evaluation: Evaluation) -> Floats:
    """The money a year for each of the network's loads, or NaN where a charge or a limit is missing.

    The evaluation must trace interruptions, as the analytic method does. See `estimate_findings` for its limits.
    """
    network = evaluation.network
    if network.project.settings.compensation_rule != "monthly" or not evaluation.sustained:
        raise refusal(
            "no-estimate",
            tr("Compensation is estimated only by the monthly rule and the analytic method."),
            tr("Choose those, or simulate sequentially."),
        )
    terms, yearly = terms_of(network), np.zeros(len(network.loads))
    per_h = terms.charge * terms.factor / HOURS_PER_MONTH
    paid = np.flatnonzero(terms.is_known & (per_h * evaluation.demand.customers > 0))
    durations, rates = _monthly_rates(evaluation)
    rules = np.column_stack([terms.limits[paid, :3], MOST_CHARGES * HOURS_PER_MONTH / terms.factor[paid]])
    kinds, kind_of = np.unique(rules, axis=0, return_inverse=True)
    is_fixed = network.project.settings.repair_times == "fixed"
    for kind, rule in enumerate(kinds.tolist() if durations else ()):
        loads = paid[kind_of == kind]
        # The loads of one section fare alike.
        distinct, row_of = np.unique(rates[loads], axis=0, return_inverse=True)
        hours = _hours_paid(distinct, durations, _Rule(*rule), is_fixed)[row_of]
        yearly[loads] = _MONTHS * hours * per_h[loads] * evaluation.demand.customers[loads]
    return np.where(terms.is_known, yearly, np.nan)


def estimate_findings(evaluation: Evaluation) -> tuple[Finding, ...]:
    """Why the estimate may differ from a simulation: it takes faults as independent, and each as met alone."""
    settings = evaluation.network.project.settings
    left_out = {
        tr("storms"): settings.storms_per_year > 0,
        tr("the limit on repair crews"): settings.crews is not None,
        tr("islands"): bool(evaluation.islands and evaluation.islands.each),
        tr("times to fail that are not exponential"): settings.failure_times != "exponential",
        tr("repairs that overtake switching"): settings.repair_overtakes_switching,
    }
    if not any(left_out.values()):
        return ()
    message = tr(
        "The estimate of compensation is only rough with {what}.",
        what=", ".join(what for what, applies in left_out.items() if applies),
    )
    return (Finding("warning", "ignored-input", message, tr("Check it with the sequential method.")),)


def _monthly_rates(evaluation: Evaluation) -> tuple[list[Duration], Floats]:
    """The kinds of duration, and how often a month each load meets each kind."""
    network, rows = evaluation.network, Interruptions.joined(rows for rows, _ in evaluation.sustained)
    rows = rows.only((rows.rate > 0) & (rows.duration_h > 0) & (rows.end > rows.start))
    waits = rows.duration_h >= network.components.repair_h[rows.component] * (1 - 1e-9)
    size = np.round(np.log(rows.duration_h) / np.log(_ALIKE)).astype(np.int64)
    labels, kind = np.unique(2 * size + waits, return_inverse=True)
    mean_h = np.bincount(kind, rows.rate * rows.duration_h) / np.bincount(kind, rows.rate)
    durations = [
        duration_of(network.project.settings, round(hours, 9), label % 2 == 1)
        for hours, label in zip(mean_h.tolist(), labels.tolist(), strict=True)
    ]
    changes = np.zeros((len(network.loads) + 1, len(durations)))
    np.add.at(changes, (rows.start, kind), rows.rate)
    np.add.at(changes, (rows.end, kind), -rows.rate)
    rates = np.empty_like(changes[:-1])
    # Rounded, since a running sum leaves noise where there is no rate.
    rates[network.load_order] = np.maximum(changes[:-1].cumsum(axis=0).round(12), 0) / _MONTHS
    return durations, rates


def _on_grid(duration: Duration, hours: Floats) -> Floats:
    """The chance of each point of the grid, shared between neighbours so that the mean is kept."""
    step = hours[1]
    beyond = duration.hours_beyond(np.append(hours, hours[-1] + step))
    return np.diff(np.append(duration.mean_h + step, beyond), 2) / step


def _sums(rates: Floats) -> Iterator[Floats]:
    """For 0, 1, 2… interruptions, the Poisson weight of each total of hours; all but the factor exp(-rate)."""
    points = rates.shape[1]
    length = 1 << (2 * points - 1).bit_length()
    spectrum, weights, count = np.fft.rfft(rates, length), np.zeros_like(rates), 0
    weights[:, 0] = 1
    while True:
        yield weights
        count += 1
        weights = np.fft.irfft(np.fft.rfft(weights, length) * spectrum, length)[:, :points] / count


def _hours_paid(rates: Floats, durations: list[Duration], rule: _Rule, is_fixed: bool) -> Floats:
    """A month's mean, for each row of rates: all hours out, corrected for the months that pay otherwise."""
    total = rates.sum(axis=1)
    most = int(total.max() + _DEVIATIONS * (np.sqrt(total.max()) + 0.5))
    step = 2.0 ** np.floor(np.log2(rule.dic_h / _STEPS))
    hours = np.arange(0, max(rule.dic_h, min(most / rule.fic * rule.dic_h, rule.cap_h)) + 2 * step, step)
    by_length = rates @ np.array([_on_grid(duration, hours) for duration in durations])

    def above(limit_h: float) -> Floats:
        """A point of the grid stands for the hours around it, unless times are fixed and may equal a limit."""
        return np.clip((hours - limit_h) / step + (0 if is_fixed else 0.5), 0, 1)

    within, correction = 1 - above(rule.dic_h), np.zeros(len(rates))
    for count, weights in enumerate(islice(_sums(by_length), most + 1)):
        if count <= rule.fic:
            correction -= weights @ (hours * within)
        else:
            correction += weights @ np.maximum(min(count / rule.fic * rule.dic_h, rule.cap_h) - hours, 0)
    points = np.count_nonzero(within)
    longest = _longest_of_quiet_months(
        by_length[:, :points], within[:points], min(int(rule.fic), most), above(rule.dmic_h)
    )
    correction += longest @ hours[:points]
    return np.maximum(_capped_hours(rates, durations, rule.cap_h) + np.exp(-total) * correction, 0)


def _longest_of_quiet_months(by_length: Floats, within: Floats, most: int, breaches: Floats) -> Floats:
    """The weight of months that keep to DIC and FIC but not to DMIC, by the length of their longest interruption."""
    points = len(within)

    def others(rates: Floats) -> Floats:
        return sum(islice(_sums(rates), most), np.zeros_like(rates))

    any_others, found = others(by_length), np.zeros_like(by_length)
    lengths: Ints = np.flatnonzero(breaches[:points])
    for length in lengths.tolist():
        # Beyond half the DIC limit, no other can be as long. Below it, a tie is shared.
        shorter = np.clip(length - np.arange(points) + 0.5, 0, 1)
        rest = any_others if 2 * length >= points else others(by_length * shorter)
        found[:, length] = breaches[length] * by_length[:, length] * (rest[:, : points - length] @ within[length:])
    return found


def _capped_hours(rates: Floats, durations: list[Duration], cap_h: float) -> Floats:
    """A month's mean hours up to the cap, which is so high that one long repair reaches it, if anything does."""
    mean_h = rates @ [duration.mean_h for duration in durations]
    room_h = np.maximum(cap_h - mean_h, 0)
    return mean_h - sum(own * duration.hours_beyond(room_h) for own, duration in zip(rates.T, durations, strict=True))
