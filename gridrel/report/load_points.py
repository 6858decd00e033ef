"""The sections that go through the load points. On a large network they print only the worst."""

from collections.abc import Iterator, Mapping

from gridrel.core.language import tr
from gridrel.core.results.result import Result, evaluation_of
from gridrel.report.content import Block, Paragraph, excerpt, picture
from gridrel.report.subject import Subject, is_large
from gridrel.report.worst_served import serving_nobody
from gridrel.views import simulation as sampled_views
from gridrel.views.charts import Chart
from gridrel.views.grid import Grid
from gridrel.views.indices import load_point_chart, load_point_grid, ranked_chart

_MOST_BARS = 40
_MOST_ROWS = 12


def load_point_charts(subject: Subject, results: Mapping[str, Result]) -> Iterator[Block]:
    if is_large(subject.project):
        yield picture(ranked_chart(results, "unavailability_h"))
        return
    for index in ("frequency", "unavailability_h"):
        yield picture(load_point_chart(results, index, _MOST_BARS * 4 // max(4, len(results))))


def _worst(subject: Subject, grid: Grid) -> Grid:
    """Those with no supply, and then those longest without it. Any that serve nobody come last."""
    if not is_large(subject.project) or len(grid.rows) <= _MOST_ROWS:
        return grid
    evaluation = evaluation_of(subject.result)
    hours = dict(zip(evaluation.load_index, evaluation.figures.unavailability_h.round(9).tolist(), strict=True))
    ids, empty = [str(row[0]) for row in grid.rows], serving_nobody(subject.result)
    ranked = sorted(range(len(ids)), key=lambda row: (ids[row] in empty, -hours.get(ids[row], float("inf"))))
    return excerpt(grid, ranked[:_MOST_ROWS], tr("{title}, the worst served", title=grid.title))


def load_points(subject: Subject) -> Iterator[Block]:
    # With alternatives, the comparison has the same curve.
    if not (is_large(subject.project) and subject.project.alternatives):
        yield from load_point_charts(subject, {subject.alternative: subject.result})
    yield _worst(subject, load_point_grid(subject.result))


def distributions(subject: Subject) -> Iterator[Block]:
    result = subject.result
    if (sampling := evaluation_of(result).sampling) is None:
        yield Paragraph(tr("This method gives means only. Monte Carlo simulation gives their spread."))
        return
    yield Paragraph(
        tr(
            "{simulation_text} The columns headed ± are half the 95 % confidence interval of a mean{is_chronological}.",
            simulation_text=sampled_views.simulation_text(result),
            is_chronological=tr(", and Q1 to Q3 are the quartiles of the yearly values") * sampling.is_chronological,
        )
    )
    if rule := sampled_views.compensation_text(result):
        yield Paragraph(rule)
    yield sampled_views.group_spread_grid(result)
    histograms = [
        sampled_views.histogram_chart(result, index) for index in ("saifi", "saidi_h") if sampling.is_chronological
    ]
    charts: list[Chart] = [sampled_views.convergence_chart(sampling.steps, subject.settings), *histograms]
    yield from map(picture, charts[-1:] if is_large(subject.project) else charts)
    yield _worst(subject, sampled_views.load_spread_grid(result))
