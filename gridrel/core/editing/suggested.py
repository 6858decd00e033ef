"""Keeping on record that devices' settings are GridRel's suggestion, and were not read in the field.

A sentence says so in the description of the project, or of the alternative that got them, and is saved with it.
"""

from dataclasses import replace

from gridrel.core.language import as_worded_in, tr, without_sentence
from gridrel.core.model.alternatives import with_alternative
from gridrel.core.model.project import BASE, Project

SUGGESTED = tr("Settings or links of devices were suggested by GridRel, and may not be those in the field.")


def _description(project: Project, name: str) -> str:
    return project.description if name == BASE else project.alternatives[name].heading.description


def _described(project: Project, name: str, description: str) -> Project:
    if name == BASE:
        return replace(project, description=description)
    alternative = project.alternatives[name]
    heading = replace(alternative.heading, description=description)
    return with_alternative(project, replace(alternative, heading=heading))


def is_suggested(project: Project, name: str = BASE) -> bool:
    """Of the base, or of an alternative's own differences."""
    return as_worded_in(_description(project, name), SUGGESTED) is not None


def marked_suggested(project: Project, name: str = BASE) -> Project:
    if is_suggested(project, name):
        return project
    return _described(project, name, f"{_description(project, name)} {SUGGESTED}".strip())


def unmarked(project: Project, name: str = BASE) -> Project:
    if not is_suggested(project, name):
        return project
    return _described(project, name, without_sentence(_description(project, name), SUGGESTED).strip())
