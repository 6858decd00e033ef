"""The sentences, tables, maps and chart of a microgrid's sizing."""

from collections.abc import Iterator, Sequence

import numpy as np

from gridrel.core.formatting import number_text, significant_text
from gridrel.core.islands.outcomes import REASONS
from gridrel.core.language import tr
from gridrel.core.planning.sizing.prices import price_text
from gridrel.core.planning.sizing.result import (
    FIGURES,
    LOST_WITHOUT_TARGET,
    Check,
    Design,
    DesignMap,
    Sizing,
    design_text,
)
from gridrel.views.charts import Curve, XYChart
from gridrel.views.grid import Cell, Column, Grid, Mark
from gridrel.views.index_columns import index_column

_SIZES = {
    "solar_kw": Column(tr("Sun"), "kW", 0, digits=3),
    "battery_kw": Column(tr("Battery"), "kW", 0, digits=3),
    "battery_kwh": Column(tr("Storage"), "kWh", 0, digits=3),
    "firm_kw": Column(tr("Firm"), "kW", 0, digits=3),
}
_CHART_ROOM = 1.25
_INDICES = ("saifi", "saidi_h", "ens_kwh")


def objective_column(sizing: Sizing) -> Column:
    settings = sizing.project.settings
    if sizing.objective == "ride-through":
        title = tr("Chance of lasting {hours:g} h", hours=settings.size_outage_h)
        return Column(title, "%", 2, help=tr("That no load is lost, whenever the outage begins"))
    return index_column(FIGURES[sizing.objective], settings)


def shown(sizing: Sizing, value: float) -> float:
    """A figure for the objective, in the unit of its column."""
    return 100 * value if sizing.objective == "ride-through" else value


def _figure(sizing: Sizing, value: float) -> str:
    return f"{significant_text(shown(sizing, value), 4)} {objective_column(sizing).unit}"


def _money(sizing: Sizing, amount: float) -> str:
    return f"{number_text(amount, 0)} {sizing.project.settings.currency}"


def design_summary(sizing: Sizing, design: Design) -> str:
    title, before, after = objective_column(sizing).title, sizing.front[0], _figure(sizing, sizing.value_of(design))
    if not design.plants:
        return tr("Add nothing to {name}. {title}: {value}.", name=sizing.microgrid, title=title, value=after)
    return tr(
        "Add {design} to {name}, for {money}. {title} goes from {before} to {after}.",
        design=design_text(design),
        name=sizing.microgrid,
        money=_money(sizing, design.investment),
        title=title,
        before=_figure(sizing, sizing.value_of(before)),
        after=after,
    )


def recommendation_text(sizing: Sizing) -> str:
    """What to add, for how much and to what effect; why that; and what the simulator said."""
    if sizing.meets_target is False:
        texts = [*_missed_texts(sizing), tr("Short of the target, this gives most for the money:")]
        return " ".join([*texts, design_summary(sizing, sizing.chosen), *_verdict_texts(sizing)])
    return " ".join([design_summary(sizing, sizing.chosen), _reason_text(sizing), *_verdict_texts(sizing)])


def _missed_texts(sizing: Sizing) -> Iterator[str]:
    assert sizing.target is not None
    target, perfect = _figure(sizing, sizing.target), _figure(sizing, sizing.best_possible)
    if sizing.objective != "ride-through" and sizing.target < sizing.best_possible:
        yield tr(
            "No design of {name} can meet the target of {target}: even a perfect island leaves {perfect}.",
            name=sizing.microgrid,
            target=target,
            perfect=perfect,
        )
        yield from (f"{item.message} {item.remedy}" for item in sizing.own_warnings if item.code == "target-missed")
        return
    best = min(map(sizing.value_of, sizing.designs), key=lambda value: abs(value - sizing.best_possible))
    yield tr(
        "No design tried for {name} meets the target of {target}: the best reaches {best}, and a perfect island "
        "{perfect}.",
        name=sizing.microgrid,
        target=target,
        best=_figure(sizing, best),
        perfect=perfect,
    )


def _reason_text(sizing: Sizing) -> str:
    if sizing.target is None:
        if len(sizing.front) == 1:
            return tr("No target is set, and no plant within the bounds helps.")
        return tr("No target is set, so the knee of the front is aimed at.")
    target = _figure(sizing, sizing.target)
    if sizing.transients == "failed":
        return tr("By the balance of power alone, that meets the target of {target}.", target=target)
    return tr("That meets the target of {target}.", target=target)


def _verdict_texts(sizing: Sizing) -> Iterator[str]:
    if not sizing.has_plants:
        return
    if not sizing.checks:
        yield tr("It was not checked in the transient simulator.")
        return
    first, own = sizing.checks[0], sizing.checks[-1 if sizing.transients == "moved" else 0]
    reason = REASONS[first.reason or ""]
    if sizing.transients == "passed" and not sizing.chosen.plants:
        yield tr("Today's plants pass the transient simulator.")
    elif sizing.transients == "passed":
        yield tr("It passes the transient simulator.")
    elif sizing.transients == "failed":
        yield tr("It fails in the transient simulator ({reason}), as did every other design tried.", reason=reason)
    elif first.design.plants:
        yield tr(
            "It is the cheapest found that passes the transient simulator; one for {money} fails ({reason}).",
            money=_money(sizing, first.design.investment),
            reason=reason,
        )
    else:
        yield tr(
            "It is the cheapest found that passes the transient simulator; today's plants fail ({reason}).",
            reason=reason,
        )
    if (value := _figure(sizing, own.value)) != _figure(sizing, sizing.value_of(sizing.chosen)):
        yield tr("With what is lost there, expect {value}.", value=value)


def _size_columns(sizing: Sizing) -> dict[str, Column]:
    return {name: column for name, column in _SIZES.items() if sizing.search.largest[name]}


def _investment_column(sizing: Sizing) -> Column:
    return Column(tr("Investment"), sizing.project.settings.currency, 0)


def designs_grid(sizing: Sizing, designs: Sequence[Design], title: str) -> Grid:
    sizes, settings = _size_columns(sizing), sizing.project.settings
    columns = [_investment_column(sizing), *sizes.values(), *(index_column(name, settings) for name in _INDICES)]
    rows: list[list[Cell]] = [
        [design.investment, *(getattr(design, name) for name in (*sizes, *_INDICES))] for design in designs
    ]
    if sizing.objective == "ride-through":
        columns.append(objective_column(sizing))
        rows = [[*row, shown(sizing, sizing.value_of(design))] for row, design in zip(rows, designs, strict=True)]
    marks: dict[tuple[int, int], Mark] = {(row, 0): "good" for row, item in enumerate(designs) if item == sizing.chosen}
    return Grid(title, columns, rows, marks)


def front_designs(sizing: Sizing, most: int | None = None) -> list[Design]:
    """With the chosen design, which the simulator may have moved off the front."""
    places = np.linspace(0, len(sizing.front) - 1, most or len(sizing.front)).round().astype(int)
    listed = dict.fromkeys([*(sizing.front[place] for place in places), sizing.chosen])
    return sorted(listed, key=lambda design: design.investment)


def front_grid(sizing: Sizing, most: int | None = None) -> Grid:
    return designs_grid(sizing, front_designs(sizing, most), tr("The best design found for each sum"))


def map_title(design_map: DesignMap) -> str:
    rows, columns = (_SIZES[name].title.lower() for name in (design_map.rows, design_map.columns))
    return tr("By {rows} and {columns}", rows=rows, columns=columns)


def map_grid(sizing: Sizing, design_map: DesignMap) -> Grid:
    """Each square has its objective and its cost. The deeper its shade, the more is still to be gained."""
    down, across, objective = _SIZES[design_map.rows], _SIZES[design_map.columns], objective_column(sizing)
    today, perfect = sizing.value_of(sizing.front[0]), sizing.best_possible
    columns = [down]
    # With little storage or none, a battery has less power than its column's.
    for designs in zip(*design_map.designs, strict=True):
        size = max(getattr(design, design_map.columns) for design in designs)
        columns.append(Column(f"{across.title} {across.text(size)} {across.unit}", "", 0))
    rows: list[list[Cell]] = []
    marks: dict[tuple[int, int], Mark] = {}
    shades: dict[tuple[int, int], float] = {}
    for row, designs in enumerate(design_map.designs):
        rows.append([getattr(designs[0], design_map.rows)])
        for column, design in enumerate(designs, start=1):
            value = sizing.value_of(design)
            text = f"{objective.text(shown(sizing, value))} · {_money(sizing, design.investment)}"
            rows[row].append(f"[{text}]" if design == sizing.chosen else text)
            shades[row, column] = float(np.clip((value - perfect) / ((today - perfect) or 1.0), 0, 1))
            if design == sizing.chosen:
                marks[row, column] = "good"
    title = tr("{map}: {objective} and investment", map=map_title(design_map), objective=objective.heading)
    return Grid(title, columns, rows, marks, shades=shades)


def checks_grid(sizing: Sizing) -> Grid:
    sizes, objective = _size_columns(sizing), objective_column(sizing)
    columns = [
        _investment_column(sizing),
        *sizes.values(),
        Column(tr("Lost"), "%", 1, help=tr("Of what islanding could save, beyond what the balance of power loses")),
        objective,
        Column(tr("Verdict")),
    ]
    rows: list[list[Cell]] = [
        [
            check.design.investment,
            *(getattr(check.design, name) for name in sizes),
            100 * check.lost,
            shown(sizing, check.value),
            _outcome(check),
        ]
        for check in sizing.checks
    ]
    marks: dict[tuple[int, int], Mark] = {
        (row, len(columns) - 1): "good" if check.passes else "violation" for row, check in enumerate(sizing.checks)
    }
    return Grid(tr("In the transient simulator"), columns, rows, marks)


def _outcome(check: Check) -> str:
    return tr("passes") if check.passes else tr("fails: {reason}", reason=REASONS[check.reason or ""])


def chart_point(sizing: Sizing, design: Design) -> tuple[float, float]:
    return design.investment, shown(sizing, sizing.value_of(design))


def charted_designs(sizing: Sizing) -> list[Design]:
    """Far dearer ones would squeeze the front into a corner."""
    dearest = _CHART_ROOM * max(sizing.front[-1].investment, sizing.chosen.investment)
    return [design for design in sizing.designs if design.investment <= dearest or not dearest]


def cost_chart(sizing: Sizing, selected: Design | None = None) -> XYChart:
    listed = sizing.front, charted_designs(sizing)
    front, every = (np.array([chart_point(sizing, design) for design in own]).T for own in listed)
    named = {tr("Chosen"): sizing.chosen}
    if selected is not None and selected != sizing.chosen:
        named[tr("Selected")] = selected
    return XYChart(
        tr("Reliability against money spent"),
        tr("Spent ({currency})", currency=sizing.project.settings.currency),
        objective_column(sizing).heading,
        [Curve(tr("Front"), front[0], front[1]), Curve(tr("Designs"), every[0], every[1], is_scatter=True)],
        {name: chart_point(sizing, design) for name, design in named.items()},
        levels={} if sizing.target is None else {tr("Target"): shown(sizing, sizing.target)},
    )


def cost_text(sizing: Sizing) -> str:
    prices = ", ".join(price_text(name, price, sizing.project.settings) for name, price in sizing.prices.items())
    return tr(
        "The cost is the purchase of new plants at bus {bus}: {prices}. It leaves out fuel, upkeep, replacements, "
        "and energy sold or not bought.",
        bus=sizing.bus,
        prices=prices,
    )


def search_texts(sizing: Sizing) -> Iterator[str]:
    search = sizing.search
    largest = (
        f"{column.title.lower()} {column.text(search.largest[name])} {column.unit}"
        for name, column in _size_columns(sizing).items()
    )
    yield tr(
        "Round steps up to {largest} were searched, then finer ones, taking it that a smaller design never does "
        "better. {estimated} designs were estimated, and the {studied} shown were studied in full by the analytic "
        "method.",
        largest=", ".join(largest),
        estimated=search.estimated,
        studied=search.studied,
    )
    if sizing.meets_target and not search.is_complete:
        yield tr("The search stopped before it had ruled out every cheaper step.")
    if not sizing.checks:
        return
    last = sizing.checks[-1]
    yield tr(
        "Designs simulated: {designs}; the last over {faults} faults and {states} states of load, weather and units. "
        "Load that the simulator sheds counts as lost for the whole outage.",
        designs=search.simulated,
        faults=last.faults,
        states=last.states,
    )
    if sizing.meets_target:
        yield tr("A design passes if it meets the target even so.")
    else:
        yield tr("A design passes if it loses about {share:g} % or less.", share=100 * LOST_WITHOUT_TARGET)
