"""A plan in sentences: what to do, what it buys, and how sure that is."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gridrel.core.formatting import energy_text, number_text, significant_text
from gridrel.core.language import tr
from gridrel.core.model.project import BASE
from gridrel.core.model.settings import Settings
from gridrel.core.planning.comparison import percent_change
from gridrel.core.planning.placement.places import INDICES
from gridrel.core.planning.plans.result import Plan, Point
from gridrel.core.planning.plans.wording import summary_of
from gridrel.core.results.index_titles import index_title
from gridrel.core.results.indices import GroupIndices
from gridrel.views.grid import Column
from gridrel.views.index_columns import index_column


def objective_column(settings: Settings) -> Column:
    if settings.plan_objective == "targets":
        return Column(tr("Excess over targets"), "%", 1, help=tr("The sum of each index's excess over its limit"))
    column = index_column(INDICES.get(settings.plan_objective, settings.plan_objective), settings)
    return replace(column, title=tr("Interruption cost")) if settings.plan_objective == "cost" else column


def _money(amount: float, settings: Settings) -> str:
    return f"{number_text(amount, 0)} {settings.currency}"


def recommendation_text(plan: Plan) -> str:
    """What to do, for how much, and to what effect; and which plan pays better, if one does."""
    return " ".join([purchase_text(plan), *advice_texts(plan)])


def start_texts(alternative: str) -> list[str]:
    """What the plan builds on, unless that is the base."""
    return [] if alternative == BASE else [tr("This is in addition to alternative {name}.", name=alternative)]


def purchase_text(plan: Plan) -> str:
    settings, best, today = plan.project.settings, plan.recommended, plan.today
    column = objective_column(settings)
    if not best.changes:
        if plan.meets_target:
            return tr("Invest nothing: the target is met already.")
        if plan.front[-1].changes:
            return tr("Invest nothing, unless a target demands it: no plan that was found saves more than it costs.")
        return tr("Invest nothing: no move within these limits lowers {title}.", title=column.title)
    bought = {"money": _money(best.investment, settings), "changes": summary_of(best.changes)}
    if not best.investment:
        opening = tr("At no cost: {changes}.", changes=bought["changes"])
    elif better_paying(plan):
        opening = tr("The budget buys {changes}, for {money}.", **bought)
    else:
        opening = tr("Invest {money} in {changes}.", **bought)
    effect = tr(
        "{title} falls by {share:.0f} %, from {before} to {after} {unit}.",
        title=column.title,
        share=-(percent_change(today.value, best.value) or 0.0),
        before=significant_text(today.value),
        after=significant_text(best.value),
        unit=column.unit,
    )
    endings = {True: tr("No cheaper plan was found that meets the target."), False: tr("That misses the target.")}
    return " ".join([opening, effect, *([] if plan.meets_target is None else [endings[plan.meets_target]])])


def better_paying(plan: Plan) -> Point | None:
    """The point worth most, or doing nothing, where a budget was spent on an index beyond what pays."""
    best, richest = plan.recommended, max((plan.today, *plan.front), key=lambda point: point.npv or 0.0)
    is_better = richest.investment < best.investment and round(richest.npv or 0.0) > round(best.npv or 0.0)
    return richest if is_better and plan.meets_target is None else None


def advice_texts(plan: Plan) -> Iterator[str]:
    if (smaller := better_paying(plan)) is None:
        return
    settings, best, today = plan.project.settings, plan.recommended, plan.today
    if not smaller.changes:
        yield tr("No plan that was found pays for itself in interruption costs saved.")
        return
    yield tr(
        "A smaller plan pays better: {changes}, for {investment}, gives {share:.0f} % of that gain, and over {years} "
        "years saves {money} more than it costs.",
        changes=summary_of(smaller.changes),
        investment=_money(smaller.investment, settings),
        share=100 * (today.value - smaller.value) / (today.value - best.value),
        years=settings.horizon_years,
        money=_money(smaller.npv or 0.0, settings),
    )


def choice_texts(plan: Plan) -> Iterator[str]:
    """What it takes to justify the whole budget."""
    if smaller := better_paying(plan):
        settings, best = plan.project.settings, plan.recommended
        yield tr(
            "Spend the whole {investment} only if lowering {title} from {before} to {after} {unit} is worth {money} "
            "to you, beyond what it saves customers.",
            investment=_money(best.investment, settings),
            title=objective_column(settings).title,
            before=significant_text(smaller.value),
            after=significant_text(best.value),
            unit=objective_column(settings).unit,
            money=_money((smaller.npv or 0.0) - (best.npv or 0.0), settings),
        )


def benefit_texts(plan: Plan) -> Iterator[str]:
    """What else the recommendation buys, and costs."""
    if (best := plan.recommended).changes:
        yield from gain_texts(plan.today.system, best.system, best.upkeep, best.npv, plan.project.settings)


def worth_most(plan: Plan) -> int:
    return int(np.argmax([point.npv or 0.0 for point in plan.front]))


def gain_texts(
    today: GroupIndices, after: GroupIndices, upkeep: float, npv: float | None, settings: Settings
) -> Iterator[str]:
    if None not in (today.saifi, after.saifi):
        yield tr(
            "The average customer goes from {saifi} to {saifi2} interruptions a year ({title}), "
            "and from {hours} to {hours2} hours ({title2}).",
            saifi=significant_text(today.saifi or 0),
            saifi2=significant_text(after.saifi or 0),
            title=index_title("saifi", settings),
            hours=significant_text(today.saidi_h or 0),
            hours2=significant_text(after.saidi_h or 0),
            title2=index_title("saidi_h", settings),
        )
    yield tr(
        "Energy not supplied goes from {before} to {after} a year, and upkeep changes by {upkeep} a year.",
        before=energy_text(today.ens_kwh),
        after=energy_text(after.ens_kwh),
        upkeep=f"{number_text(upkeep, 0, signed=True)} {settings.currency}",
    )
    if npv is not None:
        values = {"years": settings.horizon_years, "money": _money(abs(npv), settings)}
        if npv >= 0:
            yield tr("Over {years} years it saves {money} more than it costs.", **values)
        else:
            yield tr("Over {years} years it costs {money} more than it saves.", **values)


def search_texts(plan: Plan) -> Iterator[str]:
    search = plan.search
    counts = {"mixes": number_text(search.mixes, 0), "candidates": number_text(search.candidates, 0)}
    if search.method == "exhaustive":
        yield tr(
            "Every affordable mix of up to {most} of the {candidates} candidate moves was tried ({mixes} in all), "
            "so each point is the best there is.",
            most=min(search.most_moves, search.candidates),
            **counts,
        )
    else:
        yield tr(
            "{mixes} mixes of {candidates} candidate moves were tried, by adding what gains most for its price, alone "
            "or with the moves that it needs, and then exchanging moves. A better mix may exist.",
            **counts,
        )
        if search.complete_to > 1:
            yield tr("Every affordable mix of up to {most} moves was among them.", most=search.complete_to)
    if search.is_thinned:
        yield tr("New devices were tried only next to forks, loads and other devices.")
    if search.is_guided:
        yield tr("A simpler estimate chose which mixes to study.")
    yield tr("Each point's figures are from a whole study by the analytic method, with the project's settings.")


def rates_texts(plan: Plan) -> Iterator[str]:
    """How the plan holds if the failure rates are wrong."""
    settings, (half, given, double) = plan.project.settings, plan.rate_cases
    moved = sum(len(set(ranks)) > 1 for ranks in zip(half.ranks, given.ranks, double.ranks, strict=True))
    if moved:
        yield tr(
            "With failure rates halved or doubled, {moved} of the {count} steps change rank by gain for money.",
            moved=moved,
            count=len(plan.works),
        )
    elif len(plan.works) > 1:
        yield tr("With failure rates halved or doubled, the steps rank the same by gain for money.")
    if half.best_investment == double.best_investment == given.best_investment:
        yield tr("The recommendation is the same at half and at twice the failure rates.")
    else:
        yield tr(
            "Of the plans found, that of {half} would be recommended at half the failure rates, and that of {double} "
            "at twice.",
            half=_money(half.best_investment, settings),
            double=_money(double.best_investment, settings),
        )
    if given.meets_target and not double.meets_target:
        yield tr("At twice the rates, none of them meets the target.")
