"""Planned outages, which every method gives apart. They follow a plan, so their means are weighed and not sampled."""

from dataclasses import replace

import numpy as np

from gridrel.core.language import tr
from gridrel.core.methods.analytic import weigh
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.methods.shared.plain_settings import PLAIN_SETTINGS
from gridrel.core.model.findings import Finding, InputError
from gridrel.core.model.validation import error_on
from gridrel.core.network.network import Network
from gridrel.core.progress import Progress
from gridrel.core.results.result import Evaluation


def untimed_maintenance(network: Network) -> list[Finding]:
    components, project = network.components, network.project
    is_maintained = components.maintenance_rate > 0
    untimed = np.flatnonzero(is_maintained & np.isnan(components.values(project, "maintenance_h")))
    problem, remedy = tr("has maintenance but no time for it"), tr("Enter maintenance_h.")
    return [
        error_on(components.elements[index], "maintenance_h", "missing-value", problem, remedy) for index in untimed
    ]


def with_planned(found: Evaluation, is_plain: bool, progress: Progress) -> Evaluation:
    """`is_plain` for the methods that know no islands and no limits on transfer."""
    network = found.network
    if not network.components.maintenance_rate.any():
        return found
    errors = untimed_maintenance(network)
    if errors and network.project.settings.count_planned:
        raise InputError(errors)
    # Only the figures given apart are too low.
    untimed = [replace(error, severity="warning") for error in errors]
    studied = network.with_settings(**PLAIN_SETTINGS) if is_plain else network
    analysis = FailureAnalysis(studied, progress, with_overlaps=False, with_failures=False)
    planned = weigh(analysis, analysis.modes).figures
    return replace(found, planned=planned, warnings=(*found.warnings, *untimed))
