"""The recommendation that opens a report, and the section on the plan behind it."""

from collections.abc import Iterator

from gridrel.core.formatting import number_text
from gridrel.core.language import tr
from gridrel.core.model.project import BASE, Project
from gridrel.core.planning.assumed_prices import is_about_money
from gridrel.core.planning.comparison import Comparison
from gridrel.core.results.targets import violations
from gridrel.report.content import Block, Bullets, Paragraph, picture
from gridrel.report.subject import Subject, alternative_title
from gridrel.report.works import works_texts
from gridrel.views import plan_texts
from gridrel.views import plans as views
from gridrel.views.field_labels import labelled
from gridrel.views.money import qualified

# The findings that stand beside the recommendation, with those on money. The others wait for the plan's section.
_WEIGHTY = ("unchecked", "relays-reset")


def asks_for_plan(project: Project, method: str) -> bool:
    settings = project.settings
    return settings.plan_budget is not None or settings.plan_target is not None or settings.plan_objective == "targets"


def has_recommendation(project: Project, method: str) -> bool:
    return asks_for_plan(project, method) or bool(project.alternatives)


def recommendation(subject: Subject) -> Iterator[Block]:
    """Of a plan, unless the project has alternatives and neither a budget nor a target."""
    if subject.project.alternatives and not asks_for_plan(subject.project, subject.method):
        yield from _among_alternatives(subject)
        return
    found = subject.plan
    start = tr("This is in addition to alternative {name}.", name=subject.alternative)
    yield Paragraph(" ".join([plan_texts.recommendation_text(found), *[start] * (subject.alternative != BASE)]))
    doubts = [labelled(item).message for item in found.own_warnings if is_about_money(item) or item.code in _WEIGHTY]
    if texts := [*plan_texts.benefit_texts(found), *_richer_alternative(subject), *doubts]:
        yield Bullets(texts)


def _richer_alternative(subject: Subject) -> Iterator[str]:
    """The user may have drawn something that no move of a plan can do."""
    if subject.alternative == BASE and subject.project.alternatives and subject.plan.objective != "compensation":
        worth = {name: money.npv or 0.0 for name, money in subject.comparison.economics.items()}
        best = max(worth, key=worth.__getitem__)
        if round(worth[best]) > max(round(point.npv or 0.0) for point in subject.plan.front):
            yield tr("Alternative {name} is worth more than any plan that was found.", name=best)


def _among_alternatives(subject: Subject) -> Iterator[Block]:
    comparison, settings = subject.comparison, subject.settings
    name, reason = _best_alternative(comparison)
    doubts = [labelled(finding).message for finding in comparison.warnings if is_about_money(finding)]
    if name == BASE:
        yield Paragraph(reason)
        texts = []
    else:
        base, chosen = comparison.economics[BASE], comparison.economics[name]
        money = f"{number_text(chosen.investment - base.investment, 0)} {settings.currency}"
        opening = tr("Choose {name}, for {money} more than the base.", name=alternative_title(name), money=money)
        yield Paragraph(" ".join([opening, reason, *works_texts(subject, name)]))
        before, after = comparison.results[BASE].system, comparison.results[name].system
        texts = list(plan_texts.gain_texts(before, after, chosen.upkeep - base.upkeep, chosen.npv, settings))
        if chosen.npv is not None:
            texts[-1], doubts = qualified(texts[-1], comparison.warnings, settings), []
    if doubts:
        texts.append(tr("Some prices are missing or assumed; the findings say which."))
    if subject.alternative != name:
        texts.append(
            tr(
                "This report was made for {shown}: its summary and indices describe that network, and not {best}.",
                shown=subject.network_name,
                best=alternative_title(name),
            )
        )
    if texts:
        yield Bullets(texts)


def _best_alternative(comparison: Comparison) -> tuple[str, str]:
    """With the reason. Targets come before money."""
    economics = comparison.economics
    meeting = [name for name, result in comparison.results.items() if not violations(result)]
    if meeting and BASE not in meeting:
        cheapest = min(meeting, key=lambda name: economics[name].investment)
        return cheapest, tr("It is the cheapest that meets every target.")
    worth = {name: npv for name in meeting or economics if (npv := economics[name].npv) is not None}
    if BASE not in worth:
        return BASE, tr("No alternative is recommended, since interruptions have no price to set against its cost.")
    missed = "" if meeting else " " + tr("None meets every target.")
    best = max(worth, key=worth.__getitem__)
    if best == BASE and 0 < len(meeting) < len(economics):
        return BASE, tr("Keep the base: each alternative either misses a target or saves no more than it costs.")
    if best == BASE:
        return BASE, tr("Keep the base: no alternative saves more than it costs.") + missed
    return best, tr("It is worth most over the horizon.") + missed


def plan(subject: Subject) -> Iterator[Block]:
    found = subject.plan
    yield Paragraph(plan_texts.recommendation_text(found))
    if found.works:
        yield views.works_grid(found)
    if found.recommended.settings:
        yield views.settings_grid(found.recommended)
    if len(found.front) > 1:
        printed = views.printed_points(found)
        yield picture(views.front_chart(found, views.landmarks(found)))
        yield views.front_grid(found, printed)
        yield views.rates_grid(found)
    findings = (labelled(finding).message for finding in found.own_warnings)
    yield Bullets([*plan_texts.rates_texts(found), *plan_texts.search_texts(found), *findings])
