"""The steps of a placement as alternatives of the project."""

from gridrel.core.editing.alternatives import add_alternative, free_name
from gridrel.core.language import tr, word
from gridrel.core.model.alternatives import record_edit, resolve
from gridrel.core.model.project import Heading, Project
from gridrel.core.planning.placement.places import with_device_type
from gridrel.core.planning.placement.search import Step


def with_step(project: Project, start: str, step: Step) -> tuple[Project, str]:
    """The project with a new alternative, which is `start` with the step's devices; and its name."""
    name = free_name(project, f"{word(project.settings.place_kind)} × {len(step.devices)}")
    project = add_alternative(
        project, Heading(name=name, description=tr("Placed at {places_text}.", places_text=places_text(step))), start
    )
    return record_edit(project, name, with_device_type(resolve(project, name)).with_elements(step.devices)), name


def places_text(step: Step) -> str:
    return ", ".join(f"{item.branch}@{item.at_bus}" for item in step.devices)
