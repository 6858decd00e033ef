"""Temporary faults, for the methods of zones and of cut sets."""

from dataclasses import replace

from gridrel.core.methods.analytic import weigh
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.progress import silent
from gridrel.core.results.result import Evaluation

_PLAIN = {"islanding": "off", "transfer": "unlimited", "storms_per_year": 0.0}


def with_temporary_faults(found: Evaluation) -> Evaluation:
    """Adds them by the outage rules."""
    network = found.network
    if not network.components.temporary_rate.any():
        return found
    analysis = FailureAnalysis(network.with_settings(**_PLAIN), silent)
    passing = weigh(analysis, analysis.modes.only(analysis.modes.temporary))
    figures = type(found.figures)._make(own + more for own, more in zip(found.figures, passing.figures, strict=True))
    return replace(found, figures=figures, sustained=(*found.sustained, *passing.sustained))
