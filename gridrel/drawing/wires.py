"""The wires of a whole sheet, gathered by colour. After an edit only the new glyphs are read."""

from collections import defaultdict, deque
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QLineF

from gridrel.core.arrays import Bools
from gridrel.core.memo import by_element, flags
from gridrel.drawing.colouring import Colouring
from gridrel.drawing.painting import Look, segments
from gridrel.drawing.sheet import Glyph, Sheet

_recent_looks: deque[Look] = deque(maxlen=3)


@by_element
def _segments(glyphs: Sequence[Glyph]) -> NDArray[np.object_]:
    return np.fromiter((segments(glyph) if glyph.wire else None for glyph in glyphs), object, len(glyphs))


@by_element
def _colours(glyphs: Sequence[Glyph], look: Look) -> NDArray[np.object_]:
    return np.fromiter((look.colour(glyph.key) if glyph.wire else None for glyph in glyphs), object, len(glyphs))


def _for_wires(look: Look) -> Look:
    """The same look for as long as the wires keep their colours, though the indices and the devices change."""
    colours = {table: by_id for table, by_id in look.colouring.colours.items() if table != "devices"}
    bare = Look(look.palette, Colouring(colours), faded=look.faded)
    if known := next((other for other in _recent_looks.copy() if other == bare), None):
        return known
    _recent_looks.appendleft(bare)
    return bare


def chosen_wires(glyphs: Sequence[Glyph], is_chosen: Bools, look: Look) -> dict[str, list[QLineF]]:
    batches: dict[str, list[QLineF]] = defaultdict(list)
    colours = _colours(glyphs, _for_wires(look))
    for colour, lines in zip(colours[is_chosen], _segments(glyphs)[is_chosen], strict=True):
        batches[colour] += lines
    return batches


def all_wires(sheet: Sheet, look: Look) -> dict[str, list[QLineF]]:
    return chosen_wires(sheet.listed, flags(sheet.listed, "wire"), look)
