"""Temporary faults and sectionalizers, for the methods of zones and of cut sets."""

from dataclasses import replace

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.methods.analytic import weigh
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.network.network import Network
from gridrel.core.progress import silent
from gridrel.core.results.result import Evaluation

_PLAIN = {"islanding": "off", "transfer": "unlimited", "storms_per_year": 0.0}


def with_temporary_faults(found: Evaluation) -> Evaluation:
    """Adds those of a radial network, by the outage rules."""
    network = found.network
    if not network.components.temporary_rate.any():
        return found
    analysis = FailureAnalysis(network.with_settings(**_PLAIN), silent)
    passing = weigh(analysis, analysis.modes.only(analysis.modes.temporary))
    figures = type(found.figures)._make(own + more for own, more in zip(found.figures, passing.figures, strict=True))
    return replace(found, figures=figures, sustained=(*found.sustained, *passing.sustained))


def sectionalizers_failing(network: Network) -> Floats:
    """By section: the chance that its head does not sectionalize, which is 1 unless the protection above recloses."""
    sections = network.sections.tree.sections
    counts = (sections["sectionalizer"] == np.arange(len(sections))) & (
        sections["recloses"][sections["protection"]] != 0
    )
    return np.where(counts, sections["fails_to_sectionalize"], 1.0)
