"""Figures as equal steps of the colour ramp."""

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints
from gridrel.core.formatting import significant_text
from gridrel.drawing.palette import Palette


def classes(values: Floats, palette: Palette) -> tuple[Ints, list[tuple[str, str]]]:
    """Equal steps from the least value to the greatest: each value's step (NONE for NaN), and the legend."""
    known = values[~np.isnan(values)]
    if not len(known):
        return np.full(len(values), NONE), []
    low, high, count = float(known.min()), float(known.max()), len(palette.ramp)
    if high - low <= 1e-9 * abs(high):
        return np.where(np.isnan(values), NONE, count // 2), [(palette.ramp[count // 2], significant_text(high))]
    edges = np.linspace(low, high, count + 1)
    step = np.where(np.isnan(values), NONE, np.minimum(np.searchsorted(edges, values, "right") - 1, count - 1))
    digits = min(max(3, 2 + int(np.log10(max(abs(high), abs(low)) / (edges[1] - edges[0])))), 8)
    if 0 < low < (edges[1] - edges[0]) / 100:
        # Beside its step it is nothing, and would need an exponent.
        edges[0] = 0.0
    texts = [significant_text(edge, digits) for edge in edges.tolist()]
    return step, [(palette.ramp[index], f"{texts[index]} – {texts[index + 1]}") for index in reversed(range(count))]
