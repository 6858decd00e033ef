"""Records that the model has not been fitted to, or no longer gives."""

from collections.abc import Callable, Iterator

import numpy as np

from gridrel.core.editing.gaps import gaps_of
from gridrel.core.formatting import significant_text
from gridrel.core.language import as_worded_in, tr
from gridrel.core.model.findings import Finding, Fix, some_of
from gridrel.core.network.network import Network
from gridrel.core.results.index_titles import index_title
from gridrel.core.results.records import UNCALIBRATED, group_means, has_records, is_calibrated, recorded_of
from gridrel.core.results.result import Evaluation
from gridrel.core.review.wording import warning

_TOLERABLE = 0.02
_CALIBRATE = Fix(tr("Calibrate…"), lambda project: project, opens="history")
_HOW = tr("Press Calibrate under Data > History, or use history --calibrate --save.")


def unused_records(network: Network) -> Iterator[Finding]:
    project = network.project
    if not has_records(project) or is_calibrated(project):
        return
    if as_worded_in(project.description, UNCALIBRATED) or gaps_of(project).lines:
        message = tr("The model has typical failure data, and is not yet calibrated to the customers' records.")
        yield warning("uncalibrated", message, _HOW, fix=_CALIBRATE)


def stale_fit(base: Network, analytic: Callable[[], Evaluation | None]) -> Iterator[Finding]:
    """Only the base is meant to give the records. A log, where there is one, is what calibration fits."""
    project = base.project
    if not is_calibrated(project) or project.outages or not has_records(project) or not (evaluation := analytic()):
        return
    recorded, figures, heads = recorded_of(base), evaluation.figures, base.feeders.heads
    gaps: dict[int, str] = {}
    for index, ours, theirs in (
        ("saifi", figures.frequency, recorded.frequency),
        ("saidi_h", figures.unavailability_h, recorded.duration_h),
    ):
        weights = recorded.customers * ~np.isnan(theirs)
        modelled, past = (group_means(values, weights, recorded.feeder, len(heads)) for values in (ours, theirs))
        for number in np.flatnonzero((past > 0) & (abs(modelled - past) > _TOLERABLE * past)).tolist():
            gap = tr(
                "{feeder} ({index} {modelled} against {recorded})",
                feeder=heads[number].title,
                index=index_title(index, project.settings),
                modelled=significant_text(modelled[number]),
                recorded=significant_text(past[number]),
            )
            gaps.setdefault(number, gap)
    if gaps:
        message = tr("The base was calibrated, but does not give its records: {ids}.", ids=some_of(gaps.values(), 4))
        remedy = tr("If you have corrected its data since, calibrate again. Put proposals in an alternative.")
        yield warning("stale-fit", message, remedy, fix=_CALIBRATE)
