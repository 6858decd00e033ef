"""Compensation beside the indices: simulated, or else estimated from the analytic method."""

from dataclasses import replace

from gridrel.core.formatting import number_text
from gridrel.core.language import tr
from gridrel.core.results.compensation_terms import has_charges
from gridrel.core.results.result import Result, evaluation_of
from gridrel.core.results.sampling import CONFIDENCE, SampledGroup
from gridrel.views.grid import Cell, Column
from gridrel.views.index_columns import index_column
from gridrel.views.money import money_text

# With a margin above this share of the mean, too few payments were seen to trust even the margin.
_ROUGH = 0.25


def margin_column(of_mean: Column) -> Column:
    return replace(of_mean, title="±", unit="", help=tr("Half the 95 % confidence interval of the mean"))


def compensation_columns(result: Result) -> list[Column]:
    """Those of a group: the estimate, or the simulated mean and its margin. No column if it has neither."""
    evaluation = evaluation_of(result)
    column = index_column("compensation", evaluation.network.project.settings)
    if result.compensation_estimate:
        help = tr("A quick estimate of the yearly payments. The sequential method simulates them.")
        return [replace(column, title=tr("Estimated compensation"), help=help)]
    sampling = evaluation.sampling
    if sampling is None or sampling.compensated is None or not sampling.compensated.any():
        return []
    return [column, margin_column(column)]


def _figures(result: Result, scope: str, id: str | None) -> list[float | None]:
    if estimate := result.compensation_estimate:
        groups = {"substation": estimate.substations, "feeder": estimate.feeders, "microgrid": estimate.microgrids}
        return [estimate.system if id is None else groups[scope][id]]
    group = evaluation_of(result).group(scope, id)
    if not isinstance(group, SampledGroup):
        return []
    return [group.compensation, group.compensation_stderr and CONFIDENCE * group.compensation_stderr]


def compensation_cells(result: Result, count: int, scope: str = "system", id: str | None = None) -> list[Cell]:
    """For `count` of those columns. An alternative with no charges leaves them empty."""
    figures = _figures(result, scope, id) if count else []
    cells: list[Cell] = [*figures, *[None] * count]
    return cells[:count]


def compensation_summary(result: Result) -> str:
    """The system's total and how sure it is; or why there is none, and how to get one. Empty with no charges."""
    evaluation = evaluation_of(result)
    network, settings = evaluation.network, evaluation.network.project.settings
    if not has_charges(network.project):
        return ""
    if not compensation_columns(result):
        return tr("For compensation, run the sequential method.")
    total, *margin = _figures(result, "system", None)
    if total is None:
        text = tr("The total compensation is undefined, since some load points lack a charge or a limit.")
    elif margin:
        amount = f"{number_text(total, 0)} ± {money_text(margin[0] or 0.0, settings)}"
        text = tr("Compensation to customers is {amount} a year.", amount=amount)
        if (margin[0] or 0.0) > _ROUGH * total:
            text += " " + tr("A few rare months make up that sum, so simulate more years.")
    else:
        text = tr(
            "Compensation to customers is about {amount} a year, by a quick estimate; the sequential method "
            "simulates it.",
            amount=money_text(total, settings),
        )
    # A simulation has these among its own findings.
    doubts = result.compensation_estimate.warnings if result.compensation_estimate else ()
    return " ".join([text, *(item.message for item in doubts)])
