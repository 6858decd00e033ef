"""Why a device gets the settings that it does: the demand that keeps it from being smaller or quicker."""

import numpy as np

from gridrel.core.formatting import significant_text
from gridrel.core.language import tr
from gridrel.core.model.elements import Device
from gridrel.core.network.network import Network
from gridrel.core.planning.grading.demands import SPARE, Demands
from gridrel.core.planning.grading.links import greatest_melting_a
from gridrel.core.protection.curves import FUSE_LINKS, fuse_link
from gridrel.core.protection.device_curves import DeviceCurves
from gridrel.core.studies.coordination.loading import link_rating_a, suits_transformer

# A relay that has to wait for this share of its time has its dial set by that.
_BINDING_SHARE = 0.75


def _carrying(network: Network, demands: Demands, with_export: bool) -> str:
    margin = network.project.settings.load_margin
    if with_export and demands.export_a > demands.load_a:
        return tr("Carries the plants' output of {current} A.", current=significant_text(demands.export_a / margin))
    return tr("Carries a peak load of {current} A.", current=significant_text(demands.load_a / margin))


def _waiting(network: Network, demands: Demands, row: int) -> str:
    id, current = network.graph.devices[demands.lower[row]].id, significant_text(demands.below.phase_a[row])
    return tr("Waits for {id} at {current} A.", id=id, current=current)


def link_shortfall(network: Network, id: str, demands: Demands) -> str | None:
    """The first demand that this link fails in, though it is the best that `choose_link` found."""
    project = network.project
    link = fuse_link(project, id)
    assert link is not None
    if (carried_a := max(demands.load_a, demands.export_a)) > link_rating_a(id, link):
        current = significant_text(carried_a / project.settings.load_margin)
        return tr("No generic link will do: none carries {current} A with the load margin.", current=current)
    if demands.transformer_a and not suits_transformer(id, link, demands.transformer_a):
        return tr(
            "No generic link will do: none carries its transformer's rated {current} A and its inrush.",
            current=significant_text(demands.transformer_a),
        )
    if link.least_a > greatest_melting_a(project, demands):
        return tr(
            "No generic link will do: none both carries its load and sees a fault of {current} A with the margin.",
            current=significant_text(demands.own.phase_a.min()),
        )
    # The times that are demanded have some to spare, which the check does not ask for.
    if (demands.wait_s > SPARE * link.melting_s(demands.below.phase_a)).any():
        return tr("No generic link will do: none both sees its own faults and waits for the devices below it.")
    if (demands.saving_s > SPARE * link.melting_s(demands.saved_a)).any():
        return tr("No generic link will do: none both sees its own faults and outlasts the fast shots above it.")
    return None


def link_reason(network: Network, id: str, demands: Demands) -> str:
    """What the next smaller generic link of its speed would fail in."""
    alike = [name for name in FUSE_LINKS if name[-1] == id[-1]]
    if id == alike[0]:
        return tr("The smallest generic link.")
    smaller = alike[alike.index(id) - 1]
    link = FUSE_LINKS[smaller]
    if max(demands.load_a, demands.export_a) > link_rating_a(smaller, link):
        return _carrying(network, demands, with_export=True)
    if demands.transformer_a and not suits_transformer(smaller, link, demands.transformer_a):
        current = significant_text(demands.transformer_a)
        return tr("Carries its transformer's rated {current} A and its inrush.", current=current)
    shares = demands.wait_s / link.melting_s(demands.below.phase_a)
    if shares.max(initial=0) > 1:
        return _waiting(network, demands, int(shares.argmax()))
    return tr("Outlasts the fast shots above it.")


def relay_reason(network: Network, device: Device, demands: Demands) -> str:
    parts = [_carrying(network, demands, with_export=not device.direction)]
    if len(demands.own.phase_a):
        parts.append(tr("Sees faults from {current} A.", current=significant_text(demands.own.phase_a.min())))
    times = DeviceCurves(network.project, [device]).times(np.zeros(len(demands.lower), np.int64), demands.below)
    shares = demands.wait_s / times.acting_s.clip(1e-6, None)
    if shares.max(initial=0) > _BINDING_SHARE:
        parts.append(_waiting(network, demands, int(shares.argmax())))
    return " ".join(parts)
