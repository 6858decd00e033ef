"""The section on resilience to a storm."""

from collections.abc import Iterator
from itertools import chain

from gridrel.core.language import tr
from gridrel.core.model.project import BASE, Project
from gridrel.core.model.settings import Settings
from gridrel.report.content import Block, Bullets, Paragraph, picture
from gridrel.report.subject import Subject
from gridrel.views import resilience as resilience_views
from gridrel.views.field_labels import labelled

_OWN_SETTINGS = ("resilience_damage", "resilience_h", "resilience_severity", "resilience_crews")


def has_storm(project: Project, method: str) -> bool:
    """Whether the user has set one up."""
    return any(getattr(project.settings, name) != getattr(Settings(), name) for name in _OWN_SETTINGS)


def resilience(subject: Subject) -> Iterator[Block]:
    # Imported here because it loads the simulator.
    from gridrel.core.studies.resilience.study import study_resilience

    result = study_resilience(subject.project, subject.progress)
    meanings = [resilience_views.crews_text(subject.settings), resilience_views.RESTORED_MEANING]
    meanings.append(tr("Every case meets the same storms, drawn with seed {seed}.", seed=result.seed))
    findings = chain(*result.failures.values(), result.findings)
    yield Bullets([resilience_views.storm_text(result), *meanings, *(str(labelled(finding)) for finding in findings)])
    yield resilience_views.case_grid(result)
    yield resilience_views.spread_grid(result)
    if (microgrids := resilience_views.microgrid_grid(result)).rows:
        yield microgrids
    yield Paragraph(resilience_views.BAND_MEANING)
    name = BASE if subject.alternative in result.failures else subject.alternative
    own = [case for case in result.cases if case.alternative == name]
    has_others = len(own) < len(result.cases)
    if len(own) > 1 or not has_others:
        yield picture(resilience_views.by_crews_chart(result, own[0]))
    if has_others:
        yield from (picture(resilience_views.by_alternative_chart(result, case)) for case in own)
