"""What the coordination check says of the devices on a path, to stand beside their curves."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.language import tr
from gridrel.core.model.findings import InputError
from gridrel.core.model.project import Project
from gridrel.core.network.network import Network
from gridrel.core.results.coordination import ADVISORY
from gridrel.core.studies.coordination.check import check_coordination
from gridrel.core.studies.coordination.findings import has_curves
from gridrel.core.studies.coordination.wording import finding_on
from gridrel.views.time_current.chart import amperes_text
from gridrel.views.time_current.paths import Path
from gridrel.views.time_current.traces import Trace, traces_of


class Verdict(NamedTuple):
    text: str = ""
    is_miscoordinated: bool = False


def verdict_on(network: Network, path: Path) -> Verdict:
    """The gravest problem among them, with its cost; or else why curves that cross are no problem."""
    try:
        problems = check_coordination(network).problems if path.faults and has_curves(network) else ()
    except InputError:
        return Verdict()
    own = [item for item in problems if item.device in path.devices and (item.is_warning or item.kind in ADVISORY)]
    if not own:
        return Verdict(_crossing_text(network.project, path))
    first = own[0]
    text = finding_on(network.project, [first], first.saifi, first.maifi).message
    if len(own) > 1:
        text += " " + tr("Coordination lists {count} more.", count=len(own) - 1)
    return Verdict(tr("Miscoordinated: {problem}", problem=text) if first.is_warning else text, first.is_warning)


def _soonest_s(traces: Sequence[Trace], current_a: Floats) -> Floats:
    return np.min([trace.timers[-1](current_a) for trace in traces if trace.handle.part != "fast"], axis=0)


def _crossing_text(project: Project, path: Path) -> str:
    """Of the first pair in which the upper device is the quicker at currents below those of the faults."""
    if not path.faults or (path.ratios != 1).any():
        return ""
    current_a = np.geomspace(1, max(min(fault.through.phase_a[0] for fault in path.faults), 1), 400)
    timed = [(id, traces) for id in path.devices if (traces := list(traces_of(project, id, 0, 1.0)))]
    for (lower, below), (upper, above) in pairwise(timed):
        is_ahead = _soonest_s(above, current_a) < _soonest_s(below, current_a)
        if is_ahead.any() and not is_ahead[-1]:
            return tr(
                "{upper} is quicker than {lower} at some currents below {current}. "
                "Faults here draw more, unless through a higher resistance than is set.",
                upper=upper,
                lower=lower,
                current=amperes_text(float(f"{current_a[is_ahead][-1]:.2g}")),
            )
    return ""
