"""Faults on load that a tie is carrying, which the simulations clear as if it had its usual supply."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from gridrel.core.arrays import NONE, Floats
from gridrel.core.formatting import significant_text
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding
from gridrel.core.network.network import Network
from gridrel.core.results.result import Evaluation
from gridrel.core.review.wording import named, warning
from gridrel.core.stochastic.modes import STORM, modes_of, storm_share_of_time
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

# In faults a year; and where no curve is timed wrongly, of SAIFI.
_LEAST_WORTH_SAYING, _SHARE_WORTH_SAYING = 0.001, 0.01


def faults_on_moved_load(evaluation: Evaluation) -> Iterator[Finding]:
    network = evaluation.network
    ties, moved_by = _ties_and_heads(network)
    if not ties:
        return
    count = float(_faults_while_moved(network)[moved_by].sum())
    is_by_curves = network.project.settings.tripping == "curves"
    share = 0.0 if is_by_curves else _SHARE_WORTH_SAYING * (evaluation.group("system").saifi or 0.0)
    if count > max(_LEAST_WORTH_SAYING, share):
        yield _finding(network, ties, tr("That is roughly {count} faults a year.", count=significant_text(count, 2)))


def storm_faults_on_moved_load(network: Network) -> Iterator[Finding]:
    """In one storm, faults come together as a rule."""
    if ties := _ties_and_heads(network)[0]:
        yield _finding(network, ties)


def _finding(network: Network, ties: list[Any], *size: str) -> Finding:
    sentences = [
        tr(
            "A fault on load that a tie carries is taken to trip the protection of its usual supply, and so spares "
            "the tie's feeder: {ids}.",
            ids=named(ties),
        )
    ]
    if network.project.settings.tripping == "curves":
        sentences.append(tr("It is timed at the currents of the normal configuration."))
    remedy = tr("To check one transfer, close its tie and open the switch beside the fault in an alternative.")
    return warning("ignored-input", " ".join([*sentences, *size]), remedy, ties)


def _ties_and_heads(network: Network) -> tuple[list[Any], list[int]]:
    """The ties that can pick up a section; and those sections, each of which is cut from the one above it."""
    tree = network.sections.tree
    is_supplied, ends = tree.sections["dead_root"] == NONE, tree.tie_ends
    ends = ends[is_supplied[ends["section"]] & is_supplied[ends["far_section"]]]
    if not len(ends):
        return [], []
    parent, last = tree.sections["parent"].tolist(), tree.sections["end"].tolist()
    # A section of a meshed block has a way round the one above it.
    is_radial = (tree.sections["block"] == NONE).tolist()
    ties, heads = set[int](), set[int]()
    for section, far, tie in ends[["section", "far_section", "device"]].tolist():
        while (above := parent[section]) != NONE and not above <= far < last[above]:
            if is_radial[section]:
                ties.add(tie)
                heads.add(section)
            section = above
    return [network.graph.devices[number] for number in sorted(ties)], sorted(heads)


def _faults_while_moved(network: Network) -> Floats:
    """By section: the yearly faults in all that it feeds, while the section above it is under repair."""
    sections, settings, modes = network.sections.tree.sections, network.project.settings, modes_of(network)
    section = network.sections.section_of_place[network.components.site[modes.component]]
    repair_h = np.where(modes.temporary, 0.0, modes.repair_h)

    def met(rate: Floats, hours: Floats) -> Floats:
        running = np.append(0, np.bincount(section, rate, len(sections)).cumsum())
        down_h = np.bincount(section, rate * hours, len(sections))
        return down_h[sections["parent"]] * (running[sections["end"]] - running[:-1]) / HOURS_PER_YEAR

    count = met(modes.rate, repair_h)
    if stormy := storm_share_of_time(settings):
        # For as long as its storm goes on, a repair meets faults at the storm's rate.
        shared_h = repair_h * settings.storm_h / (repair_h + settings.storm_h)
        count += met(modes.rate * (modes.weather == STORM), shared_h) * (1 / stormy - 1)
    return count
