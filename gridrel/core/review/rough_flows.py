"""What the import of a BDGD could not know of currents and voltages, for as long as the elements show it."""

import numpy as np

from gridrel.core.language import as_worded_in, tr
from gridrel.core.memo import flags, listed, marked
from gridrel.core.model.findings import Finding
from gridrel.core.model.inheritance import column
from gridrel.core.model.project import Project
from gridrel.core.review.wording import warning

IDLE_REGULATORS = tr("Regulators are plain connections, so voltages beyond them read low and currents high.")
ESTIMATED_PEAKS = tr(
    "Peaks are estimated from energy and typical days, and are taken to coincide, so currents at peak read high."
)
# The types that only this import makes, each a stand-in for a built-in one.
_BDGD_TYPES = (
    "urban overhead line",
    "rural overhead line",
    "urban cable",
    "rural cable",
    "utility-transformer",
    "customer-transformer",
)


def _is_from_bdgd(project: Project) -> bool:
    """Either the types or the description will do, since the user may replace one of them."""
    if any(project.types[id].stands_in_for for id in _BDGD_TYPES if id in project.types):
        return True
    return any(as_worded_in(project.description, sentence) for sentence in (IDLE_REGULATORS, ESTIMATED_PEAKS))


def _has_idle_regulators(project: Project) -> bool:
    """Each became a line of no length and no type. So did switches and feeders' heads, but their ids start with ~."""
    lines = listed(project.lines)
    connections = marked(lines, (column(project, lines, "length_km") == 0) & ~flags(lines, "type"))
    return any(not line.id.startswith("~") for line in connections)


def _has_estimated_peaks(project: Project) -> bool:
    loads = listed(project.loads)
    is_estimated = flags(loads, "classes") & flags(loads, "profile") & np.isnan(column(project, loads, "peak_kw"))
    return bool(is_estimated.any())


def rough_causes(project: Project) -> list[str]:
    if not _is_from_bdgd(project):
        return []
    causes = {IDLE_REGULATORS: _has_idle_regulators(project), ESTIMATED_PEAKS: _has_estimated_peaks(project)}
    return [sentence for sentence, holds in causes.items() if holds]


def rough_flows(project: Project, consequence: str) -> list[Finding]:
    causes = rough_causes(project)
    remedy = tr("Enter measured peak_kw, and draw each regulator as a transformer with its tap.")
    return [warning("assumed-data", " ".join([consequence, *causes]), remedy)] if causes else []


def rough_transfers(project: Project) -> list[Finding]:
    if project.settings.transfer == "unlimited":
        return []
    return rough_flows(project, tr("Ties may carry more than this study lets them."))
