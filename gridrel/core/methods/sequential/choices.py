"""What the event loop must know of each failure mode, each trip and each tie."""

import numpy as np

from gridrel.core.arrays import NONE, Ints, Records, nearest_marked
from gridrel.core.methods.sequential.draws import keys_of, mode_keys
from gridrel.core.methods.sequential.world import CHOICE, MODE, TIE
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.network.network import Network
from gridrel.core.network.sites import PERMANENT, PLANNED
from gridrel.core.outage.table import OutageTable, hulls
from gridrel.core.protection.records import Trips
from gridrel.core.protection.trips import faulted_sections, opened_heads
from gridrel.core.stochastic.modes import Modes, storm_share_of_time
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR


def simulated_modes(analysis: FailureAnalysis) -> Modes:
    """Overlaps come about by themselves. Planned outages take away ties and loops even where they do not count."""
    single = analysis.modes.only(analysis.modes.site < analysis.first_overlap_site)
    return single if analysis.settings.count_planned else Modes.joined([single, analysis.planned])


def mode_records(analysis: FailureAnalysis, modes: Modes) -> Records:
    network, sites = analysis.network, analysis.table.trips["site"]
    stormy, records = storm_share_of_time(analysis.settings), np.zeros(len(modes.rate), MODE)
    records["key"] = mode_keys(network, modes)
    records["mean_life_h"] = HOURS_PER_YEAR * np.array([1, 1 - stormy, stormy])[modes.weather] / modes.rate
    records["component"], records["repair_h"], records["weather"] = modes.component, modes.repair_h, modes.weather
    records["first_trip"] = np.searchsorted(sites, modes.site)
    records["last_trip"] = np.searchsorted(sites, modes.site, "right") - 1
    records["kind"] = analysis.kind_of(modes)
    is_line = np.array([element.table == "lines" for element in network.components.elements])
    records["fails_while_down"] = is_line[modes.component] | (records["kind"] != PERMANENT)
    records["counts"] = (records["kind"] != PLANNED) | analysis.settings.count_planned
    return records


def choices_of(network: Network, table: OutageTable, rows: Records, islands: Ints) -> Records:
    choices, site = np.zeros(len(table.trips), CHOICE), table.trips["site"]
    running = np.concatenate([[0], np.cumsum(table.trips["probability"])])
    choices["up_to"] = running[1:] - running[np.searchsorted(site, site)]
    starts = np.searchsorted(rows["trip"], np.arange(len(choices) + 1))
    choices["first_row"], choices["end_row"], choices["islands"] = starts[:-1], starts[1:], islands
    choices["by_load"] = table.near_ties & (network.project.settings.transfer != "unlimited")
    choices["by_load"][table.returns["trip"][table.returns["share"] < 1]] = True
    switched = table.returns[table.returns["restore_h"] < np.inf]
    np.maximum.at(choices["last_return_h"], switched["trip"], switched["restore_h"])
    choices["dark_start"], choices["dark_end"] = table.dark_sections.T
    _add_reaches(choices, network, Trips(table.trips, table.openings))
    return choices


def _add_reaches(choices: Records, network: Network, trips: Trips) -> None:
    tree = network.sections.tree
    sections = tree.sections
    (faulting, faulted), (opening, opened) = faulted_sections(trips), opened_heads(trips)
    # A part with no source is crossed as a whole or not at all.
    faulted = np.where(sections["dead_root"][faulted] == NONE, faulted, sections["dead_root"][faulted])
    heads = np.concatenate([faulted, opened])
    start, end = hulls(len(choices), np.concatenate([faulting, opening]), heads, sections["end"][heads]).T
    choices["reach_start"], choices["reach_end"] = start, end
    first_link = tree.first_tie_end + tree.first_loop_end
    choices["is_linked"] = first_link[end] > first_link[start]
    # Any line of a meshed block may be the one that supplies all of it.
    top = nearest_marked(sections["parent"], (sections["block"] == NONE) | (sections["parent"] == NONE))[faulted]
    behind = network.first_load[hulls(len(choices), faulting, top, sections["end"][top])]
    choices["behind_start"], choices["behind_end"] = behind.T


def unreliable_ties(network: Network) -> Records:
    ends = network.sections.tree.tie_ends
    ends = ends[ends["fail_to_operate"] > 0]
    ends = ends[np.unique(ends["device"], return_index=True)[1]]
    ties = np.zeros(len(ends), TIE)
    for field in ("device", "section", "far_section"):
        ties[field] = ends[field]
    ties["key"] = keys_of(network.graph.devices[device].id for device in ends["device"])
    return ties


def contested_by_tie_end(network: Network) -> Ints:
    """Transfers compete for the parts that have no source, which may lead on; and by power flow for a feeder."""
    sections, tree = network.sections, network.sections.tree
    beyond = np.full(len(tree.sections), NONE)
    if network.project.settings.transfer == "power-flow":
        np.maximum.at(beyond, sections.of_node, network.feeders.feeder)
    beyond[tree.sections["dead_root"] != NONE] = len(network.feeders.heads)
    return beyond[tree.tie_ends["far_section"]]
