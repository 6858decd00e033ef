"""The standard curves by their names."""

from gridrel.core.language import tr
from gridrel.core.model.project import Project

_TITLES = {
    "iec_si": tr("IEC standard inverse"),
    "iec_vi": tr("IEC very inverse"),
    "iec_ei": tr("IEC extremely inverse"),
    "uk_lti": tr("UK long-time inverse"),
    "ieee_mi": tr("IEEE moderately inverse"),
    "ieee_vi": tr("IEEE very inverse"),
    "ieee_ei": tr("IEEE extremely inverse"),
    "definite": tr("Definite time"),
}


def curve_title(project: Project, id: str) -> str:
    """A curve of the project's own goes by its id."""
    return id if id in project.curves else _TITLES.get(id.lower(), id)
