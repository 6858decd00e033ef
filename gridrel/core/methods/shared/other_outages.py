"""What the methods of zones and of cut sets have no rule for: temporary faults, common causes and planned outages."""

from dataclasses import replace

from gridrel.core.methods.analytic import weigh
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.methods.shared.plain_settings import PLAIN_SETTINGS
from gridrel.core.network.sites import PERMANENT
from gridrel.core.progress import silent
from gridrel.core.results.result import Evaluation


def with_other_outages(found: Evaluation) -> Evaluation:
    """Adds them by the outage rules."""
    network, project = found.network, found.network.project
    if not (network.components.temporary_rate.any() or project.common_causes or project.settings.count_planned):
        return found
    analysis = FailureAnalysis(network.with_settings(**PLAIN_SETTINGS), silent, with_overlaps=False)
    return added(found, weigh(analysis, analysis.modes.only(analysis.kind_of(analysis.modes) != PERMANENT)))


def added(found: Evaluation, others: Evaluation) -> Evaluation:
    figures = type(found.figures)._make(own + more for own, more in zip(found.figures, others.figures, strict=True))
    return replace(found, figures=figures, sustained=(*found.sustained, *others.sustained))
