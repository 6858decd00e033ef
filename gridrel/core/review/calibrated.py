"""Records that the model has not been fitted to, or no longer gives."""

from collections.abc import Callable, Iterator

import numpy as np

from gridrel.core.editing.calibrating import with_borrowed_factors
from gridrel.core.editing.gaps import gaps_of
from gridrel.core.formatting import significant_text
from gridrel.core.language import as_worded_in, tr
from gridrel.core.memo import marked
from gridrel.core.model.findings import Finding, Fix, some_of
from gridrel.core.model.project import Project
from gridrel.core.network.borrowed_factors import unsettled_nodes
from gridrel.core.network.network import Network, compile_network
from gridrel.core.results.index_titles import index_title
from gridrel.core.results.records import UNCALIBRATED, group_means, has_records, is_calibrated, recorded_of
from gridrel.core.results.result import Evaluation
from gridrel.core.review.wording import titled, warning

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


def _keeping_factors(project: Project) -> Project:
    return with_borrowed_factors(project, compile_network(project))


def borrowed_factors(network: Network) -> Iterator[Finding]:
    is_unsettled = unsettled_nodes(network)
    if not is_unsettled.any():
        return
    graph, components = network.graph, network.components
    matters = (components.failure_rate + components.temporary_rate > 0)[: graph.node_count]
    # A device takes its branch's factors, on its switching time too.
    matters[graph.branch_node(graph.device_end)] = True
    if added := marked(components.elements, is_unsettled & matters):
        message = tr(
            "These were added after the calibration, between parts with different factors. They take those of one "
            "side, and another open point can change which: {ids}.",
            ids=titled(added),
        )
        remedy = tr("Enter their calibration factors, or calibrate again if they are in service.")
        fix = Fix(tr("Keep the present factors"), _keeping_factors)
        yield warning("assumed-data", message, remedy, added, "calibration", fix)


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
