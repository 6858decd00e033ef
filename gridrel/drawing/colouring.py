"""What colour each element takes, and the legend that explains it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import compress, pairwise

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints
from gridrel.core.editing.elements import ATTACHED_TABLES
from gridrel.core.flow.short_circuit.currents import FAULT_KINDS, LINE_TO_GROUND, THREE_PHASE
from gridrel.core.flow.solution import PowerFlow
from gridrel.core.formatting import significant_text
from gridrel.core.language import tr
from gridrel.core.model.element import BRANCHES, Key
from gridrel.core.model.findings import refusal
from gridrel.core.model.project import table_of
from gridrel.core.model.settings import Settings
from gridrel.core.network.loops import SUPPLY, closers_of
from gridrel.core.network.network import Network
from gridrel.core.results.fault_levels import FaultLevels
from gridrel.core.results.index_titles import index_title
from gridrel.core.results.records import means_beyond, recorded_of
from gridrel.core.results.result import Result, evaluation_of
from gridrel.drawing.fault_shades import is_on_feeders, node_currents_ka, ratio_classes
from gridrel.drawing.palette import Palette
from gridrel.views.fault_levels import FAULT_TITLES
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
_MOST_LEGEND_ENTRIES = 8
_MISFIT_RATIOS = (1 / 2, 3 / 4, 4 / 3, 2.0)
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


def _energised(network: Network) -> Bools:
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
    by_node = lookup[np.where(_energised(network), node_shade, len(shades))].tolist()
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
        colouring = _by_feeder(network, palette) if mode == "feeder" else _by_zone(network, palette)
    elif mode in FLOW_MODES and flow and flow.converged:
        colouring = _by_flow(mode, network, flow, palette)
    elif mode in FAULT_MODES and levels:
        colouring = fault_colouring(levels, FAULT_MODES[mode], palette)
    elif mode == "recorded":
        colouring = _by_record(network, palette)
    elif mode == "misfit" and result is not None:
        colouring = _by_misfit(result, palette)
    elif mode in RESULT_MODES and result is not None:
        colouring = (
            _by_blame(result, palette)
            if mode == "contribution"
            else index_colouring(result, _INDEX_OF_MODE[mode], palette)
        )
    else:
        colouring = Colouring(node_colours(network, (), np.full(network.graph.node_count, NONE), palette))
    if result is not None:
        colouring = replace(colouring, load_indices=_load_indices(result))
    if network.currents.is_dc.any():
        colouring = replace(colouring, legend=[*colouring.legend, (DC, tr("Direct current"))])
    if _energised(network)[: len(network.graph.buses)].all():
        return colouring
    return replace(colouring, legend=[*colouring.legend, (palette.dead, tr("No supply"))])


def _load_indices(result: Result) -> list[tuple[Column, dict[str, float]]]:
    evaluation = evaluation_of(result)
    return [
        (
            index_column(index, evaluation.network.project.settings),
            dict(zip(evaluation.load_index, _studied_figures(result, index).tolist(), strict=True)),
        )
        for index in ("frequency", "unavailability_h")
    ]


def _short_legend(entries: list[tuple[str, str]], total: int) -> list[tuple[str, str]]:
    return [*entries, ("", tr("and {total} more", total=total - len(entries)))] if total > len(entries) else entries


def _by_feeder(network: Network, palette: Palette) -> Colouring:
    feeder, named = network.feeders.feeder, network.feeders.heads
    heads = [head for head in np.unique(feeder[: len(network.graph.buses)]).tolist() if head != NONE]
    shade = np.full(len(named) + 1, NONE)
    shade[heads] = np.arange(len(heads)) % len(palette.categories)
    legend = [(palette.category(shade[head]), named[head].title) for head in heads[:_MOST_LEGEND_ENTRIES]]
    colours = node_colours(network, palette.categories, shade[feeder], palette)
    return Colouring(colours, tr("Feeder"), _short_legend(legend, len(heads)))


def _by_zone(network: Network, palette: Palette) -> Colouring:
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


def index_colouring(result: Result, index: str, palette: Palette, peers: Sequence[Result] = ()) -> Colouring:
    """Loads by their own figure; each branch and bus by the mean of the customers beyond it.

    The scale also spans the figures of `peers`, so that their diagrams can be compared.
    """
    evaluation = evaluation_of(result)
    network, values = evaluation.network, _studied_figures(result, index)
    # A load with no customers still colours its own wires.
    beyond = means_beyond(network, values, np.maximum(evaluation.demand.customers, 1.0))
    of_peers = [_studied_figures(peer, index) for peer in peers]
    steps, legend = classes(np.concatenate([values, beyond, *of_peers]), palette)
    step, node_shade, _ = np.split(steps, [len(values), len(values) + len(beyond)])
    _paint_loops(network, node_shade)
    # Ink would pass for the darkest step, so ties and all else with no load beyond take colours off the ramp.
    shades = (*palette.ramp, palette.category(1), palette.muted)
    is_tie = np.append(np.zeros(len(network.graph.buses), bool), network.graph.end_open.reshape(-1, 2).any(axis=1))
    node_shade = np.select([is_tie, node_shade == NONE], [len(shades) - 2, len(shades) - 1], node_shade)
    if is_tie.any():
        legend = [*legend, (palette.category(1), tr("Open tie"))]
    if (_energised(network) & (node_shade == len(shades) - 1))[len(network.graph.buses) :].any():
        legend = [*legend, (palette.muted, tr("No load beyond"))]
    colours = node_colours(network, shades, node_shade, palette)
    colours["loads"].update(zip(evaluation.load_index, (shades[shade] for shade in step.tolist()), strict=True))
    column = index_column(index, network.project.settings)
    captions = {"loads": dict(zip(evaluation.load_index, values.tolist(), strict=True))}
    return Colouring(colours, column.heading, legend, captions, column.unit)


def _studied_figures(result: Result, index: str) -> Floats:
    evaluation = evaluation_of(result)
    return np.where(evaluation.network.is_studied, getattr(evaluation.figures, index), np.nan)


def _paint_loops(network: Network, node_shade: Ints) -> None:
    """Power can go either way round, so all of a meshed block takes the worst shade of any part of it."""
    forest, closers = network.forest, closers_of(network.graph, network.forest).nodes
    if not len(closers):
        return
    # Imported here because radial networks never need it.
    import networkx

    # The supply is the parent of every root, and comes first.
    place = {node: number for number, node in enumerate([SUPPLY, *forest.order.tolist()])}
    wires = networkx.Graph([*enumerate(forest.parent.tolist()), *closers.tolist()])
    for block in (block for block in networkx.biconnected_components(wires) if len(block) > 2):
        _, *members = sorted(block, key=place.__getitem__)
        if painted := [shade for shade in node_shade[members] if shade != NONE]:
            node_shade[members] = max(painted)


def _by_blame(result: Result, palette: Palette) -> Colouring:
    evaluation = evaluation_of(result)
    network = evaluation.network
    hours = evaluation.blame(evaluation.all_loads).unavailability_h
    step, legend = classes(np.where(hours > 0, hours, np.nan), palette)
    colours = node_colours(network, palette.ramp, step[: network.graph.node_count], palette)
    for table in ("devices", *ATTACHED_TABLES):
        colours[table] = {id: shade for id, shade in colours[table].items() if shade == palette.dead}
    captions: dict[str, dict[str, float]] = {}
    for index in np.flatnonzero(hours > 0).tolist():
        element = network.components.elements[index]
        colours[element.table][element.id] = palette.ramp[step[index]]
        captions.setdefault(element.table, {})[element.id] = hours[index]
    column = index_column("saidi_h", network.project.settings)
    return Colouring(colours, tr("Part of {heading}", heading=column.heading), legend, captions, column.unit)


def _record_colours(network: Network, shades: Sequence[str], step: Ints, palette: Palette) -> dict[str, dict[str, str]]:
    """From a step for each node and then each load. NONE has no record."""
    shades, nodes = (*shades, palette.muted), network.graph.node_count
    step = np.where(step == NONE, len(shades) - 1, step)
    colours = node_colours(network, shades, step[:nodes], palette)
    colours["loads"].update((load.id, shades[own]) for load, own in zip(network.loads, step[nodes:], strict=True))
    return colours


def _by_record(network: Network, palette: Palette) -> Colouring:
    """Loads by their own record; each branch and bus by the mean of the customers beyond it."""
    recorded, column = recorded_of(network), Column(tr("Recorded FIC"), tr("/yr"))
    beyond = means_beyond(network, recorded.frequency, recorded.customers)
    step, legend = classes(np.concatenate([beyond, recorded.frequency]), palette)
    captions = {"loads": dict(zip((load.id for load in network.loads), recorded.frequency.tolist(), strict=True))}
    colours = _record_colours(network, palette.ramp, step, palette)
    return Colouring(colours, column.heading, [*legend, (palette.muted, tr("No record"))], captions, column.unit)


def _by_misfit(result: Result, palette: Palette) -> Colouring:
    """The same, by the modelled over the recorded FIC."""
    evaluation = evaluation_of(result)
    network, recorded = evaluation.network, recorded_of(evaluation.network)
    of_loads = (np.where(np.isnan(recorded.frequency), np.nan, evaluation.figures.frequency), recorded.frequency)
    modelled, past = (np.concatenate([means_beyond(network, own, recorded.customers), own]) for own in of_loads)
    step = (modelled[:, None] > past[:, None] * _MISFIT_RATIOS).sum(axis=1)
    step = np.select([np.isnan(past), modelled == past], [NONE, len(_MISFIT_RATIOS) // 2], step)
    # Warm where customers fared worse than the model says, and cool where better.
    shades = [palette.category(index) for index in (7, 4, 2, 5, 0)]
    captions = {
        load.id: f"{significant_text(ours)} / {significant_text(theirs)}"
        for load, ours, theirs in zip(network.loads, *(own.tolist() for own in of_loads), strict=True)
        if not np.isnan(theirs)
    }
    edges = [significant_text(ratio, 2) for ratio in _MISFIT_RATIOS]
    texts = [f"≤ {edges[0]}", *(f"{low} – {high}" for low, high in pairwise(edges)), f"> {edges[-1]}"]
    legend = [*(zip(shades, texts, strict=True) if captions else ()), (palette.muted, tr("No record"))]
    colours = _record_colours(network, shades, step, palette)
    return Colouring(colours, tr("Modelled / recorded FIC"), legend, {"loads": captions})


def _by_flow(mode: str, network: Network, flow: PowerFlow, palette: Palette) -> Colouring:
    graph = network.graph
    if mode == "loading":
        loading = {id: item.loading_percent for id, item in flow.branches.items() if item.loading_percent is not None}
        step, legend = classes(
            np.array([np.nan] * len(graph.buses) + [loading.get(id, np.nan) for id in graph.branch_index]), palette
        )
        colours = node_colours(network, palette.ramp, step, palette)
        return Colouring(
            colours,
            tr("Loading (%)"),
            legend or [(palette.ink, tr("No ratings"))],
            dict.fromkeys(BRANCHES, loading),
            "%",
        )
    voltage = np.array([flow.buses[id].voltage_pu for id in graph.bus_index], dtype=float)
    # Low voltage is the trouble, so it takes the strong end of the ramp.
    downwards = replace(palette, ramp=palette.ramp[::-1])
    step, legend = classes(np.concatenate([voltage, np.fmin(*voltage[graph.end_bus].reshape(-1, 2).T)]), downwards)
    texts = {
        load.id: tr("{voltage:.3f} pu", voltage=voltage[bus])
        for load, bus in zip(network.loads, network.load_bus, strict=True)
    }
    return Colouring(node_colours(network, downwards.ramp, step, palette), tr("Voltage (pu)"), legend, {"loads": texts})


def fault_colouring(levels: FaultLevels, kind: int, palette: Palette) -> Colouring:
    """Each current is at its own voltage. Loads are labelled with theirs, whatever their colour."""
    network, current_ka = levels.network, node_currents_ka(levels, kind)
    step, legend = ratio_classes(np.where(is_on_feeders(levels), current_ka, np.nan), palette)
    if (_energised(network) & (step == NONE)).any():
        legend = [*legend, (palette.muted, tr("Other voltages, or no current"))]
    colours = node_colours(
        network, (*palette.ramp, palette.muted), np.where(step == NONE, len(palette.ramp), step), palette
    )
    captions = {
        "loads": dict(zip((load.id for load in network.loads), current_ka[network.load_bus].tolist(), strict=True))
    }
    return Colouring(colours, f"{FAULT_TITLES[FAULT_KINDS[kind]]} (kA)", legend, captions, "kA")


def gain_colouring(network: Network, gains: Mapping[str, float], column: Column, palette: Palette) -> Colouring:
    """Lines where a device would gain nothing are left in ink."""
    graph, positive = network.graph, {id: gain for id, gain in gains.items() if gain > 0}
    step, legend = classes(
        np.array([np.nan] * len(graph.buses) + [positive.get(id, np.nan) for id in graph.branch_index]), palette
    )
    colours = node_colours(network, palette.ramp, step, palette)
    return Colouring(
        colours,
        tr("Gain in {heading}", heading=column.heading),
        [*legend, (palette.ink, tr("No gain"))],
        {"lines": positive},
        column.unit,
    )
