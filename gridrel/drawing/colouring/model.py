"""A colouring, and how a shade for each bus and branch becomes a colour for every element."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import compress

import numpy as np

from gridrel.core.arrays import Bools, Ints
from gridrel.core.editing.elements import ATTACHED_TABLES
from gridrel.core.formatting import significant_text
from gridrel.core.model.element import BRANCHES, Key
from gridrel.core.model.project import table_of
from gridrel.core.network.network import Network
from gridrel.drawing.palette import Palette
from gridrel.views.grid import Column

# Direct current is drawn with a double line. These tables of a colouring list what carries it, and DC is its swatch.
DC_TABLES = {"buses": "DC buses", "lines": "DC lines"}
DC = "double"


@dataclass(frozen=True)
class Colouring:
    # By table, then id. What is not listed is drawn in ink.
    colours: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    title: str = ""
    legend: Sequence[tuple[str, str]] = ()
    # A second line for the labels of some elements, by table and id.
    captions: Mapping[str, Mapping[str, float | str]] = field(default_factory=dict)
    caption_unit: str = ""
    # The indices that labels may show whatever the colours are, each by load.
    load_indices: Sequence[tuple[Column, Mapping[str, float]]] = ()

    def index_texts(self, load: str) -> list[str]:
        figures = ((column, by_load.get(load, np.nan)) for column, by_load in self.load_indices)
        return [
            f"{column.title} {significant_text(value)} {column.unit}"
            for column, value in figures
            if not np.isnan(value)
        ]

    def is_dc(self, key: Key) -> bool:
        return key.id in self.colours.get(DC_TABLES.get(key.table, ""), ())

    def caption(self, key: Key) -> str | None:
        value = self.captions.get(key.table, {}).get(key.id)
        if value is None or isinstance(value, str):
            return value
        return None if np.isnan(value) else f"{significant_text(value)} {self.caption_unit}".rstrip()


def energised(network: Network) -> Bools:
    """By node. With no source at all, the network is an isolated system and its generators count."""
    graph, root = network.graph, network.forest.root
    if graph.sources:
        return network.forest.supplied
    plants = network.project.generators.values()
    return np.isin(root, root[[graph.bus_index[item.bus] for item in plants if item.bus in graph.bus_index]])


def node_colours(
    network: Network, shades: Sequence[str], node_shade: Ints, palette: Palette
) -> dict[str, dict[str, str]]:
    """Colours for everything, from an index into `shades` for each bus and branch. NONE is ink."""
    graph = network.graph
    lookup = np.array([*shades, palette.dead, palette.ink], dtype=object)
    by_node = lookup[np.where(energised(network), node_shade, len(shades))].tolist()
    buses = dict(zip(graph.bus_index, by_node, strict=False))
    wires = dict(zip(graph.branch_index, by_node[len(buses) :], strict=True))
    colours = {"buses": buses, **dict.fromkeys(BRANCHES, wires)}
    if (is_dc := network.currents.is_dc).any():
        colours[DC_TABLES["buses"]] = dict.fromkeys(compress(graph.bus_index, is_dc), DC)
        colours[DC_TABLES["lines"]] = dict.fromkeys(compress(graph.branch_index, is_dc[graph.end_bus[::2]]), DC)
    colours["devices"] = {device.id: wires[device.branch] for device in graph.devices}
    for table in ATTACHED_TABLES:
        colours[table] = {
            id: buses.get(item.bus, palette.dead) for id, item in table_of(network.project, table).items()
        }
    return colours
