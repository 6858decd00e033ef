"""The ways to colour a diagram that the user chooses between."""

from dataclasses import replace

import numpy as np

from gridrel.core.arrays import NONE
from gridrel.core.flow.short_circuit.currents import LINE_TO_GROUND, THREE_PHASE
from gridrel.core.flow.solution import PowerFlow
from gridrel.core.language import tr
from gridrel.core.model.findings import refusal
from gridrel.core.model.settings import Settings
from gridrel.core.network.network import Network
from gridrel.core.results.fault_levels import FaultLevels
from gridrel.core.results.index_titles import index_title
from gridrel.core.results.result import Result, evaluation_of
from gridrel.drawing.colouring.by_currents import fault_colouring, flow_colouring
from gridrel.drawing.colouring.by_indices import blame_colouring, index_colouring, studied_figures
from gridrel.drawing.colouring.by_records import misfit_colouring, record_colouring
from gridrel.drawing.colouring.by_structure import feeder_colouring, zone_colouring
from gridrel.drawing.colouring.model import DC, Colouring, energised, node_colours
from gridrel.drawing.palette import Palette
from gridrel.views.grid import Column
from gridrel.views.index_columns import index_column

MODES = {
    "none": tr("Plain"),
    "feeder": tr("Feeder"),
    "zone": tr("Protection zone"),
    "frequency": tr("Failure rate λ"),
    "unavailability": tr("Unavailability U"),
    "ens": tr("Energy not supplied"),
    "contribution": tr("Contribution to SAIDI"),
    "recorded": tr("Recorded FIC"),
    "misfit": tr("Model against records"),
    "voltage": tr("Voltage"),
    "loading": tr("Loading"),
    "fault-level": tr("Three-phase fault"),
    "ground-fault": tr("Ground fault"),
}
_INDEX_OF_MODE = {"frequency": "frequency", "unavailability": "unavailability_h", "ens": "ens_kwh"}
RESULT_MODES = (*_INDEX_OF_MODE, "contribution", "misfit")
RECORD_MODES = ("recorded", "misfit")
FLOW_MODES = ("voltage", "loading")
FAULT_MODES = {"fault-level": THREE_PHASE, "ground-fault": LINE_TO_GROUND}


def mode_titles(settings: Settings) -> dict[str, str]:
    """With the project's names for the indices."""
    return MODES | {
        "frequency": tr("Failure rate {index}", index=index_title("frequency", settings)),
        "unavailability": tr("Unavailability {index}", index=index_title("unavailability_h", settings)),
        "contribution": tr("Contribution to {index}", index=index_title("saidi_h", settings)),
    }


def require_mode(mode: str) -> None:
    if mode not in MODES:
        raise refusal(
            "bad-option",
            tr("The diagram cannot be coloured by {mode!r}.", mode=mode),
            tr("Use one of: {modes}.", modes=", ".join(MODES)),
        )


def colouring_of(
    mode: str,
    network: Network,
    result: Result | None,
    palette: Palette,
    flow: PowerFlow | None = None,
    levels: FaultLevels | None = None,
) -> Colouring:
    """Where a mode needs a result and there is none, only the parts without supply stand out."""
    if mode in ("feeder", "zone"):
        colouring = feeder_colouring(network, palette) if mode == "feeder" else zone_colouring(network, palette)
    elif mode in FLOW_MODES and flow and flow.converged:
        colouring = flow_colouring(mode, network, flow, palette)
    elif mode in FAULT_MODES and levels:
        colouring = fault_colouring(levels, FAULT_MODES[mode], palette)
    elif mode == "recorded":
        colouring = record_colouring(network, palette)
    elif mode == "misfit" and result is not None:
        colouring = misfit_colouring(result, palette)
    elif mode in RESULT_MODES and result is not None:
        colouring = (
            blame_colouring(result, palette)
            if mode == "contribution"
            else index_colouring(result, _INDEX_OF_MODE[mode], palette)
        )
    else:
        colouring = Colouring(node_colours(network, (), np.full(network.graph.node_count, NONE), palette))
    if result is not None:
        colouring = replace(colouring, load_indices=_load_indices(result))
    if network.currents.is_dc.any():
        colouring = replace(colouring, legend=[*colouring.legend, (DC, tr("Direct current"))])
    if energised(network)[: len(network.graph.buses)].all():
        return colouring
    return replace(colouring, legend=[*colouring.legend, (palette.dead, tr("No supply"))])


def _load_indices(result: Result) -> list[tuple[Column, dict[str, float]]]:
    evaluation = evaluation_of(result)
    return [
        (
            index_column(index, evaluation.network.project.settings),
            dict(zip(evaluation.load_index, studied_figures(result, index).tolist(), strict=True)),
        )
        for index in ("frequency", "unavailability_h")
    ]
