"""Ties whose two sides are so often down that taking each fault alone flatters them."""

from collections.abc import Iterator

import numpy as np

from gridrel.core.arrays import NONE
from gridrel.core.formatting import significant_text
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding
from gridrel.core.results.result import Evaluation
from gridrel.core.review.wording import named, warning
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

# Of SAIDI, and in hours a year.
_SHARE_WORTH_SAYING, _HOURS_WORTH_SAYING = 0.1, 0.01


def busy_ties(evaluation: Evaluation) -> Iterator[Finding]:
    network = evaluation.network
    tree, components = network.sections.tree, network.components
    is_supplied = tree.sections["dead_root"] == NONE
    ties = tree.tie_ends[tree.tie_ends["section"] < tree.tie_ends["far_section"]]
    ties = ties[is_supplied[ties["section"]] & is_supplied[ties["far_section"]] & (ties["fail_to_operate"] < 1)]
    if not len(ties):
        return
    section_of = network.sections.section_of_place
    yearly_h = np.nan_to_num(components.failure_rate * components.repair_h)
    # A section of a meshed block has a way round it.
    down_h = np.bincount(section_of[components.site], yearly_h, len(is_supplied)) * (tree.sections["block"] == NONE)
    parent, down = tree.sections["parent"].tolist(), down_h.tolist()

    def both_down_h(near: int, far: int) -> float:
        """Of the two ways to the sources, as far as they differ."""
        sides, hours = [near, far], [0.0, 0.0]
        while sides[0] != sides[1]:
            later = int(sides[1] > sides[0])
            hours[later] += down[sides[later]]
            sides[later] = parent[sides[later]]
        return hours[0] * hours[1] / HOURS_PER_YEAR

    lost_h = np.array([both_down_h(near, far) for near, far in ties[["section", "far_section"]].tolist()])
    least_h = max(_SHARE_WORTH_SAYING * (evaluation.group("system").saidi_h or 0.0), _HOURS_WORTH_SAYING)
    if busy := [network.graph.devices[number] for number in ties["device"][lost_h > least_h]]:
        message = tr(
            "Both sides of these ties are down together for up to {hours} h a year, which is left out: {ids}.",
            hours=significant_text(float(lost_h.max())),
            ids=named(busy),
        )
        remedy = tr("The method {method} takes this into account.", method="sequential")
        yield warning("ignored-input", message, remedy, busy)
