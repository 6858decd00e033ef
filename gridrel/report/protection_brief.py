"""Protection in a few lines, for a large network whose indices do not follow the devices' curves."""

from collections.abc import Iterable, Iterator

from gridrel.core.language import tr
from gridrel.core.model.project import Project
from gridrel.core.studies.fault_levels import fault_levels
from gridrel.report.content import Annex, Block, Excerpt, Paragraph
from gridrel.report.protection import doubts, gravest_problems, has_protection, protection
from gridrel.report.subject import Subject, is_large
from gridrel.views.coordination import coordination_text
from gridrel.views.grid import Grid

_MOST_PROBLEMS = 5


def suits_brief(project: Project, method: str) -> bool:
    return has_protection(project, method) and is_large(project) and project.settings.tripping == "nearest"


def suits_whole(project: Project, method: str) -> bool:
    return has_protection(project, method) and not suits_brief(project, method)


def protection_brief(subject: Subject) -> Iterator[Block]:
    """A workbook still gets every table of the whole section."""
    levels = fault_levels(subject.inspection)
    coordination, settings = levels.coordination, subject.settings
    more = tr("The section Protection adds the curves, settings and fault currents.")
    yield Paragraph(f"{coordination_text(coordination, settings)} {more}")
    yield from doubts(levels.warnings)
    printed = list(gravest_problems(coordination, settings, _MOST_PROBLEMS)) if coordination else []
    yield from printed
    titles = {grid.title for grid in _whole_grids(printed)}
    for grid in _whole_grids(protection(subject)):
        if grid.title not in titles:
            yield Annex(grid.title, grid.columns, grid.rows, grid.marks)


def _whole_grids(blocks: Iterable[Block]) -> Iterator[Grid]:
    return (block.whole if isinstance(block, Excerpt) else block for block in blocks if isinstance(block, Grid))
