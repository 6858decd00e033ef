"""The tables and charts of a simulation."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from gridrel.core.formatting import number_text
from gridrel.core.language import tr
from gridrel.core.model.settings import Settings
from gridrel.core.results.compensation_terms import USUAL_BAND
from gridrel.core.results.result import Result, evaluation_of
from gridrel.core.results.sampling import CONFIDENCE, PAIRED_INDICES, Step
from gridrel.core.results.targets import limits
from gridrel.core.review.compensation import left_out_of_monthly_rule
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR
from gridrel.views.charts import BarChart, Curve, XYChart
from gridrel.views.compensation import margin_column
from gridrel.views.grid import Cell, Column, Grid, round_ticks
from gridrel.views.index_columns import index_column
from gridrel.views.indices import group_subject, group_title, groups_of, settings_of

_MOST_BARS = 16
_SHOWN_SHARE = 0.99


def has_years(result: Result) -> bool:
    """Whether it knows how years differ from one another."""
    sampling = evaluation_of(result).sampling
    return sampling is not None and sampling.is_chronological


def simulation_text(result: Result) -> str:
    if result.simulation is None:
        return ""
    years, beta = result.simulation.years, result.simulation.beta
    done = tr("{years} years simulated", years=number_text(years, 0))
    if not has_years(result):
        done = tr("{years} states sampled", years=number_text(years * HOURS_PER_YEAR, 0))
    return tr("{done} with seed {seed}", done=done, seed=result.simulation.seed) + (
        tr("; β = {beta:.2f} %.", beta=100 * beta) if beta else "."
    )


def compensation_text(result: Result) -> str:
    """The rule behind the compensation, and what it leaves out. Empty if there is none."""
    evaluation = evaluation_of(result)
    sampling, settings = evaluation.sampling, settings_of(result)
    if sampling is None or sampling.compensated is None or not sampling.compensated.any():
        return ""
    if settings.compensation_rule == "yearly":
        return tr("Compensation is by PRODIST's rule before 2022, on the load points' yearly targets.")
    rule = tr(
        "Compensation is by PRODIST's monthly rule, from secondary sources, with DEC band {dec} and FEC band {fec} "
        "or your own limits.",
        dec=settings.dec_band or USUAL_BAND,
        fec=settings.fec_band or USUAL_BAND,
    )
    return f"{rule} {left_out_of_monthly_rule(evaluation)}"


def _spread_grid(
    title: str,
    lead: str,
    subjects: Sequence[tuple[str, Any]],
    spread: Sequence[str],
    plain: Sequence[str],
    result: Result,
) -> Grid:
    columns, settings, quartiles = [Column(lead)], settings_of(result), ("Q1", "Q2", "Q3") * has_years(result)
    if not quartiles:
        spread, plain = [*spread, "ens_kwh"], ()
    for index in spread:
        column = index_column(index, settings)
        columns += [column, margin_column(column)]
        columns += [
            Column(name, "", 2, help=tr("Quartile of the yearly {title}", title=column.title)) for name in quartiles
        ]
    plain = [index for index in plain if any(getattr(figures, index) is not None for _, figures in subjects)]
    columns += [index_column(index, settings) for index in plain]
    # Few months breach a limit, so this is by far the least certain mean. It comes last of them.
    is_compensated = "compensation" in plain
    if is_compensated:
        columns.append(margin_column(columns[-1]))
    rows: list[list[Cell]] = []
    for name, figures in subjects:
        rows.append([name])
        for index in spread:
            error = getattr(figures, f"{index}_stderr")
            rows[-1] += [
                getattr(figures, index),
                error and CONFIDENCE * error,
                *getattr(figures, f"{index}_quartiles", ()),
            ]
        rows[-1] += [getattr(figures, index) for index in plain]
        if is_compensated:
            rows[-1].append(figures.compensation_stderr and CONFIDENCE * figures.compensation_stderr)
    return Grid(title, columns, rows)


def group_spread_grid(result: Result) -> Grid:
    project = evaluation_of(result).network.project
    subjects = [(group_title(project, scope, id), figures) for scope, id, figures in groups_of(result)]
    plain = ("caifi", "ctaidi_h", "cemi", "compensation")
    grid = _spread_grid(
        tr("Spread of the system and feeders"), tr("Scope"), subjects, ("saifi", "saidi_h"), plain, result
    )
    return replace(grid, subjects=[group_subject(project, scope, id) for scope, id, _ in groups_of(result)])


def load_spread_grid(result: Result) -> Grid:
    points, plain = list(result.load_points.items()), ("dmic_h", "excess_duration_h", "compensation")
    grid = _spread_grid(
        tr("Spread of the load points"), tr("Load"), points, ("frequency", "unavailability_h"), plain, result
    )
    return replace(grid, subjects=[("loads", id) for id, _ in points])


def risk_grid(result: Result) -> Grid:
    """The chance that a year exceeds each target, likeliest first."""
    every = sorted(limits(result) if has_years(result) else (), key=lambda limit: -(limit.probability or 0))
    project = evaluation_of(result).network.project
    return Grid(
        tr("Chance of exceeding each target in a year"),
        [
            Column(tr("Where")),
            Column(tr("Index")),
            Column(tr("Mean"), "", 3),
            Column(tr("Target"), "", 3),
            Column(tr("Chance"), "%", 2),
        ],
        [
            [
                group_title(project, item.scope, item.id),
                index_column(item.index, settings_of(result)).heading,
                item.value,
                item.limit,
                100 * (item.probability or 0),
            ]
            for item in every
        ],
        {(row, 2): "violation" for row, item in enumerate(every) if item.violated},
        [group_subject(project, item.scope, item.id) for item in every],
    )


def convergence_chart(steps: Sequence[Step], settings: Settings, index: str = "saidi_h") -> XYChart:
    column, place = index_column(index, settings), PAIRED_INDICES.index(index)
    # The first few years are so uncertain that they would flatten the rest.
    shown = [step for step in steps if step.years * 60 >= steps[-1].years]
    years, means, errors = np.array([(step.years, step.means[place], step.errors[place]) for step in shown]).T
    curve = Curve(column.title, years, means, CONFIDENCE * errors)
    return XYChart(
        tr("Convergence of {title}, with its 95 % interval", title=column.title),
        tr("Years simulated"),
        column.heading,
        [curve],
    )


def histogram_chart(result: Result, index: str, load: str | None = None) -> BarChart:
    """The fine bins gathered into a few of equal width, with one for zero and one for the far tail."""
    edges, shares = result.histogram(index, load=load)
    running = np.cumsum(shares)
    top = edges[min(int(np.searchsorted(running, _SHOWN_SHARE)) + 1, len(shares))]
    if index == "frequency" and top <= 2 * _MOST_BARS:
        counts = np.arange(1, max(int(top), 2) + 1)
        cuts, names = counts + 0.49, [str(count) for count in counts]
        below = running[np.searchsorted(edges, cuts, "right") - 1]
    else:
        cuts = np.array(round_ticks(0, top if running[0] < 1 else 1.0, _MOST_BARS)[1:])
        names, below = [tr("≤{cut:.4g}", cut=cut) for cut in cuts], np.interp(cuts, edges[1:], running)
    values = np.maximum(np.diff([0, running[0], *below, 1]), 0)
    column = index_column(index, settings_of(result))
    title = tr("Yearly {title} of {load}", title=column.title, load=load or tr("the system"))
    return BarChart(
        title, tr("Years (%)"), ["0", *names, tr("more")], {column.title: 100 * values}, category_label=column.heading
    )
