"""Charts as data, so that the window and the reports show the same thing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from gridrel.core.arrays import Floats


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
    # Or the lower and upper edge of one that is not centred on it.
    band: tuple[Floats, Floats] | None = None
    # Its points are drawn as dots, and not joined.
    is_scatter: bool = False

    @property
    def edges(self) -> tuple[Floats, ...]:
        """Of its band, if it has one."""
        return self.band or (() if self.margin is None else (self.y - self.margin, self.y + self.margin))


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

    @property
    def painting_order(self) -> list[Curve]:
        """A curve singled out by a band goes on top."""
        return sorted(self.curves, key=lambda curve: curve.band is not None)


@dataclass(frozen=True)
class Tornado:
    title: str
    value_label: str
    base: float
    # From the top: a name, and the values with its input low and high.
    bars: Sequence[tuple[str, float, float]]
    sides: tuple[str, str]


Chart: TypeAlias = BarChart | XYChart | Tornado
