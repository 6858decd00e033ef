"""The plan for a budget or a target: its recommendation, and the section behind that."""

from collections.abc import Iterator

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding
from gridrel.core.model.project import BASE, Project
from gridrel.core.planning.assumed_prices import is_about_money
from gridrel.report.content import Block, Bullets, Paragraph, picture
from gridrel.report.plan_picture import plan_picture
from gridrel.report.subject import Subject
from gridrel.views import plan_texts
from gridrel.views import plans as views
from gridrel.views.field_labels import labelled

# The findings that stand beside the recommendation, with those on money. The others wait for the plan's section.
_WEIGHTY = ("unchecked", "relays-reset", "miscoordination", "merged-feeders")


def asks_for_plan(project: Project, method: str) -> bool:
    settings = project.settings
    return settings.plan_budget is not None or settings.plan_target is not None or settings.plan_objective == "targets"


def recommended_plan(subject: Subject) -> Iterator[Block]:
    found = subject.plan
    yield Paragraph(" ".join([plan_texts.purchase_text(found), *plan_texts.start_texts(subject.alternative)]))
    benefits = list(plan_texts.benefit_texts(found))
    weighty = (item for item in found.own_warnings if is_about_money(item) or item.code in _WEIGHTY)
    # One with a place is about other points of the front, or comes from the study of the planned network.
    doubts = [labelled(item).message for item in weighty if item.place is None or is_about_money(item)]
    if advice := [*plan_texts.advice_texts(found), *plan_texts.choice_texts(found)]:
        yield Bullets(benefits)
        yield Paragraph(" ".join(advice))
        benefits = []
    if texts := [*benefits, *_richer_alternative(subject), *doubts]:
        yield Bullets(texts)


def _richer_alternative(subject: Subject) -> Iterator[str]:
    """The user may have drawn something that no move of a plan can do."""
    if subject.alternative == BASE and subject.project.alternatives and subject.plan.objective != "compensation":
        worth = {name: money.npv or 0.0 for name, money in subject.comparison.economics.items()}
        best = max(worth, key=worth.__getitem__)
        if round(worth[best]) > max(0, *(round(point.npv or 0.0) for point in subject.plan.front)):
            yield tr("Alternative {name} is worth more than any plan that was found.", name=best)


def plan(subject: Subject) -> Iterator[Block]:
    found = subject.plan
    yield Paragraph(plan_texts.recommendation_text(found))
    if found.works:
        yield views.works_grid(found)
    if found.recommended.changes:
        yield plan_picture(subject)
    if found.recommended.settings:
        yield views.settings_grid(found.recommended)
    of_settings = [item for item in found.own_warnings if found.recommended.settings and _is_of_settings(item)]
    if of_settings:
        yield Bullets([labelled(finding).message for finding in of_settings])
    if (smaller := plan_texts.better_paying(found)) and smaller.changes:
        yield views.changes_grid(smaller, subject.settings, tr("The smaller plan that pays better"))
    if len(found.front) > 1:
        printed = views.printed_points(found)
        yield picture(views.front_chart(found, views.landmarks(found)))
        yield views.front_grid(found, printed)
        yield views.rates_grid(found)
    findings = (labelled(finding).message for finding in found.own_warnings if finding not in of_settings)
    yield Bullets([*plan_texts.rates_texts(found), *plan_texts.search_texts(found), *findings])


def _is_of_settings(finding: Finding) -> bool:
    """What the fault currents and the curves assume."""
    return finding.code == "assumed-data" and finding.place is None and not is_about_money(finding)
