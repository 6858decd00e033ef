"""Protection in a few lines, for a large network whose indices do not follow the devices' curves."""

from collections.abc import Iterator

from gridrel.core.language import tr
from gridrel.core.model.project import Project
from gridrel.core.studies.fault_levels import fault_levels
from gridrel.report.content import Annex, Block, Excerpt, Paragraph, excerpt
from gridrel.report.protection import has_protection, protection
from gridrel.report.subject import Subject, is_large
from gridrel.views.coordination import coordination_text, problem_grid
from gridrel.views.grid import Grid

_MOST_PROBLEMS = 5


def suits_brief(project: Project, method: str) -> bool:
    return has_protection(project, method) and is_large(project) and project.settings.tripping == "nearest"


def suits_whole(project: Project, method: str) -> bool:
    return has_protection(project, method) and not suits_brief(project, method)


def protection_brief(subject: Subject) -> Iterator[Block]:
    """A workbook still gets every table of the whole section."""
    coordination, settings = fault_levels(subject.inspection).coordination, subject.settings
    more = tr("The section Protection adds the curves, settings and fault currents.")
    yield Paragraph(f"{coordination_text(coordination, settings)} {more}")
    problems = problem_grid(coordination, settings) if coordination else None
    if problems and problems.rows:
        is_long = len(problems.rows) > _MOST_PROBLEMS
        yield excerpt(problems, range(_MOST_PROBLEMS), tr("The gravest problems")) if is_long else problems
    for block in protection(subject):
        grid = block.whole if isinstance(block, Excerpt) else block
        if isinstance(grid, Grid) and not (problems and grid.title == problems.title):
            yield Annex(grid.title, grid.columns, grid.rows, grid.marks)
