"""The sentences, tables and chart of a plan."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np

from gridrel.core.formatting import energy_text, number_text, significant_text
from gridrel.core.language import tr
from gridrel.core.model.elements import Device
from gridrel.core.model.fields import field_specs
from gridrel.core.model.settings import Settings
from gridrel.core.planning.comparison import percent_change
from gridrel.core.planning.placement.places import INDICES
from gridrel.core.planning.plans.moves import Change
from gridrel.core.planning.plans.result import Plan, Point
from gridrel.core.planning.plans.thinning import thinned
from gridrel.core.planning.plans.wording import move_text, summary_of
from gridrel.core.results.index_titles import index_title
from gridrel.core.results.indices import GroupIndices
from gridrel.views.charts import Curve, XYChart
from gridrel.views.grid import UNDEFINED, Cell, Column, Grid, Mark
from gridrel.views.index_columns import index_column

# Of a front on paper or in a terminal.
MOST_PRINTED = 25
# Along a chart whose two axes are each 1 long.
_LABEL_SPACING = 0.2


def objective_column(settings: Settings) -> Column:
    if settings.plan_objective == "targets":
        return Column(tr("Excess over targets"), "%", 1, help=tr("The sum of each index's excess over its limit"))
    column = index_column(INDICES.get(settings.plan_objective, settings.plan_objective), settings)
    return replace(column, title=tr("Interruption cost")) if settings.plan_objective == "cost" else column


def _money(amount: float, settings: Settings) -> str:
    return f"{number_text(amount, 0)} {settings.currency}"


def recommendation_text(plan: Plan) -> str:
    """What to do, for how much, and to what effect."""
    settings, best, today = plan.project.settings, plan.recommended, plan.front[0]
    column = objective_column(settings)
    if not best.changes:
        if plan.meets_target:
            return tr("Invest nothing: the target is met already.")
        if len(plan.front) > 1:
            return tr("Invest nothing, unless a target demands it: no plan that was found saves more than it costs.")
        return tr("Invest nothing: no move within these limits lowers {title}.", title=column.title)
    text = tr(
        "Invest {money} in {changes}. {title} falls by {share:.0f} %, from {before} to {after} {unit}.",
        money=_money(best.investment, settings),
        changes=summary_of(best.changes),
        title=column.title,
        share=-(percent_change(today.value, best.value) or 0.0),
        before=significant_text(today.value),
        after=significant_text(best.value),
        unit=column.unit,
    )
    endings = {True: tr("No cheaper plan was found that meets the target."), False: tr("That misses the target.")}
    return text if plan.meets_target is None else f"{text} {endings[plan.meets_target]}"


def benefit_texts(plan: Plan) -> Iterator[str]:
    """What else the recommendation buys, and costs."""
    if (best := plan.recommended).changes:
        yield from gain_texts(plan.front[0].system, best.system, best.upkeep, best.npv, plan.project.settings)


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
    yield tr("Every figure shown is from a whole study by the analytic method, with the project's settings.")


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


def printed_points(plan: Plan) -> list[int]:
    points = [(point.investment, point.value) for point in plan.front]
    return thinned(points, MOST_PRINTED, landmarks(plan))


def _other_indices(settings: Settings) -> list[str]:
    return [index for index in ("saifi", "saidi_h") if index != INDICES.get(settings.plan_objective)]


def front_grid(plan: Plan, places: Sequence[int] | None = None) -> Grid:
    """Of the points at these places of the front, or of all."""
    settings, today = plan.project.settings, plan.front[0]
    shown, others = range(len(plan.front)) if places is None else places, _other_indices(settings)
    has_worth = today.npv is not None
    columns = [
        Column(tr("Point"), "", 0),
        Column(tr("Investment"), settings.currency, 0),
        objective_column(settings),
        Column(tr("Change"), "%", 1, signed=True),
        *(index_column(index, settings) for index in others),
        *[Column("NPV", settings.currency, 0, signed=True, help=tr("Savings less costs over the horizon"))] * has_worth,
        Column(tr("Changes")),
    ]

    def row(place: int, point: Point) -> list[Cell]:
        figures = [getattr(point.system, index) for index in others] + [point.npv] * has_worth
        change = percent_change(today.value, point.value)
        return [place, point.investment, point.value, change, *figures, summary_of(point.changes)]

    best = list(shown).index(plan.front.index(plan.recommended))
    marks: dict[tuple[int, int], Mark] = {(best, column): "good" for column in (1, 2)}
    return Grid(tr("The best plan for each sum"), columns, [row(place, plan.front[place]) for place in shown], marks)


def _subject(change: Change) -> tuple[str, str]:
    """Where it is on today's diagram."""
    if change.move == "tie":
        return "buses", change.at_bus or ""
    return ("devices", change.device or "") if change.move in ("automate", "open-point") else ("lines", change.branch)


def changes_grid(point: Point, settings: Settings) -> Grid:
    """Lines that are hardened alike share a row."""
    moves = [
        list(changes)
        for _, changes in groupby(point.changes, lambda item: item.kind if item.move == "harden" else id(item))
    ]
    rows: list[list[Cell]] = [[sum(item.investment for item in move), move_text(move)] for move in moves]
    return Grid(
        tr("Changes"),
        [Column(tr("Investment"), settings.currency, 0), Column(tr("Work"))],
        rows,
        subjects=[_subject(move[0]) for move in moves],
    )


def settings_grid(point: Point) -> Grid:
    specs = field_specs(Device)

    def text(name: str, value: object) -> str:
        shown = tr("{value:g}", value=value) if isinstance(value, float) else value or UNDEFINED
        return f"{specs[name].about.label} {shown} {specs[name].about.unit}".rstrip()

    rows = [
        [id, f"{device.branch}@{device.at_bus}", ", ".join(text(*item) for item in point.settings[id].items())]
        for id, device in ((id, point.network.devices[id]) for id in point.settings)
    ]
    return Grid(tr("New settings"), [Column(tr("Device")), Column(tr("Place")), Column(tr("Settings"))], rows)


def works_grid(plan: Plan) -> Grid:
    settings = plan.project.settings
    spent = np.cumsum([work.investment for work in plan.works]).tolist()
    rows: list[list[Cell]] = [
        [work.year, work.investment, total, work.value, " + ".join(map(move_text, work.moves))]
        for work, total in zip(plan.works, spent, strict=True)
    ]
    columns = [
        Column(tr("Year"), "", 0),
        Column(tr("Investment"), settings.currency, 0),
        Column(tr("So far"), settings.currency, 0),
        objective_column(settings),
        Column(tr("Work"), help=tr("Moves joined by + pay only together.")),
    ]
    return Grid(tr("Order of works"), columns, rows, subjects=[_subject(work.moves[0][0]) for work in plan.works])


def rates_grid(plan: Plan) -> Grid:
    settings = plan.project.settings
    column = objective_column(settings)
    may_differ = len({case.best_investment for case in plan.rate_cases}) > 1
    columns = [
        Column(tr("Failure rates"), "×", 1),
        replace(column, title=tr("{title} today", title=column.title)),
        replace(column, title=tr("With the plan")),
        *[Column(tr("Best investment"), settings.currency, 0)] * may_differ,
    ]
    rows = [[case.factor, case.before, case.value, *[case.best_investment] * may_differ] for case in plan.rate_cases]
    return Grid(tr("With other failure rates"), columns, rows)


def front_chart(plan: Plan, named: Sequence[int] = ()) -> XYChart:
    """The points at the `named` places are marked with their numbers."""
    settings = plan.project.settings
    column, before = objective_column(settings), plan.front[0].value
    spent = np.array([point.investment for point in plan.front])
    benefit = before - np.array([point.value for point in plan.front])
    target = settings.plan_target
    return XYChart(
        tr("Benefit against money spent"),
        tr("Spent ({currency})", currency=settings.currency),
        tr("{title} saved ({unit})", title=column.title, unit=column.unit),
        [Curve(tr("Benefit"), spent, benefit)],
        {str(place): (float(spent[place]), float(benefit[place])) for place in named},
        levels={} if target is None or target >= before else {tr("Target"): before - target},
    )


def landmarks(plan: Plan, chosen_place: int | None = None) -> list[int]:
    """Places of the front far enough apart on its chart to be labelled: first the chosen, or the recommended."""
    first, last, best = plan.front[0], plan.front[-1], chosen_place or plan.front.index(plan.recommended)

    def along(point: Point) -> float:
        return point.investment / (last.investment or 1) + (first.value - point.value) / (first.value - last.value)

    chosen = [best] * bool(best)
    for place in range(len(plan.front) - 1, 0, -1):
        if all(abs(along(plan.front[place]) - along(plan.front[other])) > _LABEL_SPACING for other in chosen):
            chosen.append(place)
    return sorted(chosen)
