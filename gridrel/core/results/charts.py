"""Charts as data, so that the window and the reports show the same thing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import repeat
from typing import NamedTuple, TypeAlias

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.language import tr
from gridrel.core.model.project import natural_order
from gridrel.core.results.grids import settings_of
from gridrel.core.results.naming import index_column
from gridrel.core.results.result import Result, evaluation_of
from gridrel.core.results.sampling import CONFIDENCE, LOAD_MEASURES
from gridrel.core.results.targets import limits


@dataclass(frozen=True)
class BarChart:
    title: str
    value_label: str
    categories: Sequence[str]
    # NaN leaves a gap.
    series: Mapping[str, Floats]
    # A target for each category, and half the width of each bar's confidence interval.
    limits: Floats | None = None
    margins: Mapping[str, Floats] = field(default_factory=dict)
    category_label: str = ""
    # Makes it a box plot: for each series and category, the two whiskers and three quartiles in rising order.
    # The series then holds the means.
    boxes: Mapping[str, Floats] = field(default_factory=dict)


class Curve(NamedTuple):
    name: str
    x: Floats
    y: Floats
    # Half the width of a band around it.
    margin: Floats | None = None


class Moment(NamedTuple):
    """Something that happened at one x, marked in the colour of a curve."""

    x: float
    text: str
    curve: str


@dataclass(frozen=True)
class XYChart:
    title: str
    x_label: str
    y_label: str
    curves: Sequence[Curve] = ()
    # Named points.
    points: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    # Named horizontal lines.
    levels: Mapping[str, float] = field(default_factory=dict)
    # Shaded ranges of y, which may be open at one end and do not widen the view.
    zones: Sequence[tuple[float, float]] = ()
    moments: Sequence[Moment] = ()
    # Values of y that the view includes.
    y_span: Sequence[float] = ()
    # Whether every y is the decimal logarithm of what the axis shows.
    log_y: bool = False


@dataclass(frozen=True)
class Tornado:
    title: str
    value_label: str
    base: float
    # From the top: a name, and the values with its input low and high.
    bars: Sequence[tuple[str, float, float]]
    sides: tuple[str, str]


Chart: TypeAlias = BarChart | XYChart | Tornado


def load_point_chart(results: Mapping[str, Result], index: str, most: int | None = None) -> BarChart:
    """One bar per load point and result. With `most`, only the load points worst off in the first result."""
    evaluations = {name: evaluation_of(result) for name, result in results.items()}
    first = next(iter(results.values()))
    ids = evaluation_of(first).listed_ids
    if len(results) > 1:
        ids = sorted({id for item in evaluations.values() for id in item.listed_ids}, key=natural_order)
    series, margins = {}, {}
    for name, evaluation in evaluations.items():
        rows = np.fromiter(map(evaluation.load_index.get, ids, repeat(-1)), np.int64)
        series[name] = np.where(rows < 0, np.nan, getattr(evaluation.figures, index)[rows])
        if evaluation.sampling:
            margins[name] = CONFIDENCE * evaluation.sampling.error(rows, LOAD_MEASURES[index])
    column = index_column(index, settings_of(first))
    title = tr("{title} by load point", title=column.title)
    if most is not None and len(ids) > most:
        worst = np.argsort(-np.nan_to_num(next(iter(series.values()))), kind="stable")[:most]
        title = tr("{title} at the {most} worst of {count} load points", title=column.title, most=most, count=len(ids))
        ids, series = [ids[row] for row in worst], {name: values[worst] for name, values in series.items()}
        margins = {name: values[worst] for name, values in margins.items()}
    allowed = {item.id: item.limit for item in limits(first) if item.scope == "load_point" and item.index == index}
    targets = np.array([allowed.get(id, np.nan) for id in ids]) if allowed else None
    return BarChart(title, column.heading, ids, series, targets, margins)
