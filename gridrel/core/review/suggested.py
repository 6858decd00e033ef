"""Settings that no device in the field need have."""

from functools import partial

from gridrel.core.editing.suggested import SUGGESTED, is_suggested, unmarked
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, Fix
from gridrel.core.model.project import BASE, Project
from gridrel.core.review.wording import warning


def suggested_settings(project: Project, alternative: str) -> list[Finding]:
    """An alternative has the base's settings too."""
    marked = next((name for name in (BASE, alternative) if is_suggested(project, name)), None)
    if marked is None:
        return []
    message = " ".join([SUGGESTED, tr("The coordination, and any index by curves, hold only with these settings.")])
    remedy = tr("Apply them in the field, or enter the real ones. Then delete the note on them from the description.")
    fix = Fix(tr("They are in the field"), partial(unmarked, name=marked))
    return [warning("assumed-data", message, remedy, fix=fix)]
