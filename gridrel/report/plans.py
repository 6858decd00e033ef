"""The recommendation that opens a report."""

from collections.abc import Iterator

from gridrel.core.editing.suggested import SUGGESTED, is_suggested
from gridrel.core.formatting import number_text
from gridrel.core.language import tr
from gridrel.core.model.project import BASE, Project
from gridrel.core.planning.assumed_prices import is_about_money
from gridrel.core.planning.comparison import Comparison
from gridrel.core.results.targets import violations
from gridrel.report.budget_plan import asks_for_plan, recommended_plan
from gridrel.report.content import Block, Bullets, Paragraph
from gridrel.report.sizing import asks_for_sizing, recommended_design
from gridrel.report.subject import Subject, alternative_title
from gridrel.report.works import works_texts
from gridrel.views import plan_texts
from gridrel.views.field_labels import labelled
from gridrel.views.money import qualified


def has_recommendation(project: Project, method: str) -> bool:
    return asks_for_plan(project, method) or asks_for_sizing(project, method) or bool(project.alternatives)


def recommendation(subject: Subject) -> Iterator[Block]:
    """Of the plan if one is asked for, or else among the alternatives; and of any sizing that is asked for."""
    project, method = subject.project, subject.method
    if asks_for_plan(project, method) or not has_recommendation(project, method):
        yield from recommended_plan(subject)
    elif project.alternatives:
        yield from _among_alternatives(subject)
    if asks_for_sizing(project, method):
        yield from recommended_design(subject)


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
    if name != BASE and is_suggested(subject.project, name) and not is_suggested(subject.project):
        texts.append(SUGGESTED)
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
