"""The designs around the chosen one, two sizes at a time."""

from collections.abc import Iterator

from gridrel.core.planning.sizing.designs import Designs
from gridrel.core.planning.sizing.equipment import Sizes
from gridrel.core.planning.sizing.lattice import SHORTEST_BATTERY_H
from gridrel.core.planning.sizing.result import DesignMap
from gridrel.core.planning.sizing.steps import Scale, rounded

# Multiples of the chosen size; or, of what the design does without, multiples of the peak load.
_OF_CHOSEN = (0.5, 1, 2)
_OF_PEAK = {"solar_kw": (0.5, 1, 2), "battery_kw": (0.5, 1), "battery_kwh": (1, 2, 4, 8), "firm_kw": (0.5, 1, 1.5)}


def _pairs(bounds: Sizes) -> list[tuple[str, str]]:
    generation = [name for name in ("solar_kw", "firm_kw") if getattr(bounds, name)]
    if bounds.battery_kwh:
        return [("battery_kwh", name) for name in generation or ["battery_kw"]]
    return [("firm_kw", "solar_kw")] if len(generation) == 2 else []


def _steps(scale: Scale, chosen: Sizes, name: str) -> list[float]:
    if size := getattr(chosen, name):
        steps = [size if times == 1 else rounded(size * times, 2) for times in _OF_CHOSEN]
    else:
        steps = [rounded(scale.peak_kw * times, 2) for times in _OF_PEAK[name]]
    # No battery at all is a row, so it need not be a column too.
    none = [] if name == "battery_kw" else [0.0]
    return sorted({*none, *(min(step, getattr(scale.bounds, name)) for step in steps)})


def _as_sold(scale: Scale, sizes: Sizes) -> Sizes:
    """Storage that the chosen design lacks comes with power for the peak, and none empties too fast."""
    battery_kw = sizes.battery_kw or min(rounded(scale.peak_kw, 2), scale.bounds.battery_kw)
    return sizes._replace(battery_kw=min(battery_kw, sizes.battery_kwh / SHORTEST_BATTERY_H))


def maps_around(designs: Designs, scale: Scale, chosen: Sizes) -> Iterator[DesignMap]:
    for rows, columns in _pairs(scale.bounds):
        squares = [
            [
                _as_sold(scale, chosen._replace(**{rows: row, columns: column}))
                for column in _steps(scale, chosen, columns)
            ]
            for row in _steps(scale, chosen, rows)
        ]
        designs.study_all(sizes for row in squares for sizes in row)
        yield DesignMap(rows=rows, columns=columns, designs=tuple(tuple(map(designs.study, row)) for row in squares))
