"""What colour each element takes, and the legend that explains it. `modes` chooses among the `by_` modules."""

from gridrel.drawing.colouring.by_currents import fault_colouring
from gridrel.drawing.colouring.by_indices import gain_colouring, index_colouring
from gridrel.drawing.colouring.model import DC, DC_TABLES, Colouring, node_colours
from gridrel.drawing.colouring.modes import (
    FAULT_MODES,
    FLOW_MODES,
    MODES,
    RECORD_MODES,
    RESULT_MODES,
    colouring_of,
    mode_titles,
    require_mode,
)
from gridrel.drawing.colouring.steps import classes

__all__ = [
    "DC",
    "DC_TABLES",
    "FAULT_MODES",
    "FLOW_MODES",
    "MODES",
    "RECORD_MODES",
    "RESULT_MODES",
    "Colouring",
    "classes",
    "colouring_of",
    "fault_colouring",
    "gain_colouring",
    "index_colouring",
    "mode_titles",
    "node_colours",
    "require_mode",
]
