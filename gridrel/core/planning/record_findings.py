"""Gaps and contradictions in the load points' records."""

from collections.abc import Iterator
from itertools import compress

import numpy as np

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding
from gridrel.core.network.network import Network
from gridrel.core.results.records import MONTHS, Recorded
from gridrel.core.review.wording import named, warning
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

# Tables round each month.
_ROUNDING = 0.1


def record_findings(network: Network, recorded: Recorded) -> Iterator[Finding]:
    is_lacking = (recorded.customers > 0) & ~recorded.has_any
    if loads := list(compress(network.loads, is_lacking)):
        message = tr(
            "Load points with no record, which have {share:.3g} % of the customers, are left out: {ids}.",
            share=100 * recorded.customers[is_lacking].sum() / recorded.customers.sum(),
            ids=named(loads),
        )
        yield warning(
            "no-records", message, tr("Enter theirs, with 0 for no interruption."), loads, "recorded_frequency"
        )
    if loads := [load for load in network.loads if len(load.recorded_by_month) not in (0, MONTHS)]:
        message = tr("FIC by month does not have twelve values, and is left out: {ids}.", ids=named(loads))
        yield warning("ignored-input", message, tr("Enter one for each month."), loads, "recorded_by_month")
    differs = np.abs(recorded.by_month.sum(axis=1) - recorded.frequency) > _ROUNDING
    if loads := list(compress(network.loads, differs)):
        message = tr("FIC by month does not add up to the recorded FIC, which is used: {ids}.", ids=named(loads))
        yield warning("implausible", message, tr("Correct one of the two."), loads, "recorded_by_month")
    is_impossible = (recorded.duration_h > HOURS_PER_YEAR) | ((recorded.frequency == 0) & (recorded.duration_h > 0))
    if loads := list(compress(network.loads, is_impossible)):
        message = tr("The recorded DIC is longer than a year, or comes with no interruption: {ids}.", ids=named(loads))
        yield warning("implausible", message, tr("Check the records and their units."), loads, "recorded_duration_h")
    is_instant = (recorded.frequency > 0) & (recorded.duration_h == 0)
    if loads := list(compress(network.loads, is_instant)):
        message = tr("Interruptions are recorded with a DIC of 0, so DEC reads too low: {ids}.", ids=named(loads))
        remedy = tr("Enter their recorded_duration_h, or leave it empty.")
        yield warning("implausible", message, remedy, loads, "recorded_duration_h")
