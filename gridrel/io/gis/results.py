"""A study's results as further columns of the layers, and as two tables beside them."""

import contextlib
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from gridrel.core.arrays import NONE, Floats
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, InputError
from gridrel.core.network.network import Network
from gridrel.core.results.result import Evaluation, Result, evaluation_of, plain
from gridrel.core.studies.reliability import Inspection, run_study
from gridrel.io.tables.spreadsheets import Worksheet

RESULT_TABLES = ("indices", "caveats")
_LOAD_COLUMNS = (
    *("frequency", "unavailability_h", "mean_duration_h", "ens_kwh", "momentary_frequency", "interruption_cost"),
    *("intact_shortfall_kwh", "dmic_h", "compensation"),
)
_PART_COLUMNS = ("saifi_part", "saidi_part_h", "ens_part_kwh")
_ZONE_COLUMNS = ("zone_saifi_part", "zone_saidi_part_h", "zone_ens_part_kwh")
RESULT_COLUMNS = ("feeder", *_LOAD_COLUMNS, *_PART_COLUMNS, *_ZONE_COLUMNS, "customers_below", "caveat")
# By table and id, then by column.
Figures = dict[tuple[str, str], dict[str, Any]]


def _device_zones(network: Network, parts: Sequence[Floats], customers: Floats) -> Figures:
    """For each closed device: the customers that it supplies, and the faults from it down to the next devices."""
    sections, site = network.sections.tree.sections, network.components.site
    in_section = (site >= 0) & (site < len(sections))
    sums = [np.bincount(site[in_section], part[in_section], len(sections)).tolist() for part in parts]
    running = np.concatenate([[0], np.cumsum(np.bincount(network.load_section, customers, len(sections)))])
    figures: Figures = {}
    for number, (device, end) in enumerate(sections[["device", "end"]].tolist()):
        if device != NONE:
            zone = dict(zip(_ZONE_COLUMNS, (part[number] for part in sums), strict=False))
            below = round(running[end] - running[number])
            figures["devices", network.graph.devices[device].id] = {"customers_below": below, **zone}
    return figures


def _traced(evaluation: Evaluation) -> Evaluation | None:
    """Where the method does not trace interruptions to their causes, the analytic one does."""
    if evaluation.sustained:
        return evaluation
    with contextlib.suppress(InputError):
        return evaluation_of(run_study(Inspection(evaluation.network, ()), unfinished=True))
    return None


def export_findings(result: Result) -> list[Finding]:
    """The result's own, and what its method leaves to another."""
    if evaluation_of(result).sustained:
        return list(result.warnings)
    message = tr(
        "This method does not trace interruptions to their causes. Any parts of the indices on branches and devices "
        "are the analytic method's, and need not add up to this result."
    )
    return [*result.warnings, Finding("warning", "ignored-input", message, tr("Use them to rank the elements."))]


def element_figures(result: Result) -> Figures:
    evaluation = evaluation_of(result)
    network, feeders, traced = evaluation.network, evaluation.network.feeders, _traced(evaluation)
    parts = list(traced.blame(traced.all_loads)) if traced else []
    figures = _device_zones(network, parts, evaluation.demand.customers * network.is_studied)
    for element, *own in zip(network.components.elements, *(part.tolist() for part in parts), strict=True):
        figures.setdefault(element.key, {}).update(zip(_PART_COLUMNS, own, strict=False))
    graph = network.graph
    for branch, feeder in zip(graph.branches, feeders.feeder[len(graph.buses) :].tolist(), strict=False):
        figures[branch.key]["feeder"] = None if feeder == NONE else feeders.ids[feeder]
    for device in graph.devices:
        figures[device.key]["feeder"] = figures[graph.branches[graph.branch_index[device.branch]].key]["feeder"]
    for id, row in evaluation.load_rows(evaluation.all_loads).items():
        figures["loads", id] = {name: row.get(name) for name in ("feeder", *_LOAD_COLUMNS)}
    for finding in result.warnings:
        for key in finding.related or [(finding.table or "", finding.id or "")]:
            own_figures = figures.setdefault(key, {})
            own_figures["caveat"] = " ".join(filter(None, (own_figures.get("caveat"), finding.message)))
    return figures


def indices_table(result: Result, alternative: str) -> Worksheet:
    groups: dict[str, Mapping[Any, Any]] = {
        "system": {None: result.system},
        "substation": result.substations,
        "feeder": result.feeders,
        "microgrid": result.microgrids,
    }
    study = {"alternative": alternative, "method": result.method}
    study |= plain(result.simulation) if result.simulation else {}
    rows = [
        {"scope": scope, "id": id, **study, **plain(indices)}
        for scope, members in groups.items()
        for id, indices in members.items()
    ]
    header = [name for name, value in rows[0].items() if value is None or isinstance(value, str | int | float)]
    return Worksheet("indices", header, [[row[name] for name in header] for row in rows])


def caveats_table(findings: Sequence[Finding]) -> Worksheet:
    header = ("code", "message", "remedy", "table", "id")
    return Worksheet("caveats", header, [[getattr(finding, name) for name in header] for finding in findings])
