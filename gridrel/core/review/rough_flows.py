"""What an import could not know of currents and voltages. It leaves these sentences in the project's description."""

from gridrel.core.language import as_worded_in, tr
from gridrel.core.model.findings import Finding
from gridrel.core.model.project import Project
from gridrel.core.review.wording import warning

IDLE_REGULATORS = tr("Regulators are plain connections, so voltages beyond them read low and currents high.")
ESTIMATED_PEAKS = tr(
    "Peaks are estimated from energy and typical days, and are taken to coincide, so currents at peak read high."
)


def rough_causes(project: Project) -> list[str]:
    return [sentence for sentence in (IDLE_REGULATORS, ESTIMATED_PEAKS) if as_worded_in(project.description, sentence)]


def rough_flows(project: Project, consequence: str) -> list[Finding]:
    causes = rough_causes(project)
    remedy = tr(
        "Enter measured peak_kw, and draw each regulator as a transformer with its tap. Then delete this from the "
        "project's description."
    )
    return [warning("assumed-data", " ".join([consequence, *causes]), remedy)] if causes else []


def rough_transfers(project: Project) -> list[Finding]:
    if project.settings.transfer == "unlimited":
        return []
    return rough_flows(project, tr("Ties may carry more than this study lets them."))
