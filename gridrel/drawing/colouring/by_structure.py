"""Colours that tell feeders, or protection zones, apart."""

import numpy as np

from gridrel.core.arrays import NONE
from gridrel.core.language import tr
from gridrel.core.network.network import Network
from gridrel.drawing.colouring.model import Colouring, node_colours
from gridrel.drawing.palette import Palette

_MOST_LEGEND_ENTRIES = 8


def _short_legend(entries: list[tuple[str, str]], total: int) -> list[tuple[str, str]]:
    return [*entries, ("", tr("and {total} more", total=total - len(entries)))] if total > len(entries) else entries


def feeder_colouring(network: Network, palette: Palette) -> Colouring:
    feeder, named = network.feeders.feeder, network.feeders.heads
    heads = [head for head in np.unique(feeder[: len(network.graph.buses)]).tolist() if head != NONE]
    shade = np.full(len(named) + 1, NONE)
    shade[heads] = np.arange(len(heads)) % len(palette.categories)
    legend = [(palette.category(shade[head]), named[head].title) for head in heads[:_MOST_LEGEND_ENTRIES]]
    colours = node_colours(network, palette.categories, shade[feeder], palette)
    return Colouring(colours, tr("Feeder"), _short_legend(legend, len(heads)))


def zone_colouring(network: Network, palette: Palette) -> Colouring:
    sections, devices = network.sections.tree.sections, network.graph.devices
    heads = np.flatnonzero((sections["protection"] == np.arange(len(sections))) & (sections["device"] != NONE))
    shade = np.full(len(sections), NONE)
    # A zone never takes the colour of the one above it, so every protective device shows as a change of colour.
    for turn, head in enumerate(heads.tolist()):
        above = shade[sections["protection"][sections["parent"][head]]]
        shade[head] = (turn + (turn % len(palette.categories) == above)) % len(palette.categories)
    legend = [
        (palette.category(shade[head]), devices[sections["device"][head]].id) for head in heads[:_MOST_LEGEND_ENTRIES]
    ]
    node_shade = shade[sections["protection"][network.sections.of_node]]
    colours = node_colours(network, palette.categories, node_shade, palette)
    colours["devices"] |= {devices[sections["device"][head]].id: palette.category(shade[head]) for head in heads}
    return Colouring(colours, tr("Protected by"), _short_legend(legend, len(heads)))
