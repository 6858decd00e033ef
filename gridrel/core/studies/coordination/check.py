"""Every problem of coordination in a network, with and without its plants."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple, get_args

import numpy as np

from gridrel.core.arrays import NONE, Bools, Ints
from gridrel.core.editing.feeders import background_keys
from gridrel.core.flow.short_circuit.currents import FAULT_KINDS, short_circuits
from gridrel.core.memo import by_identity
from gridrel.core.model.project import natural_order
from gridrel.core.network.network import Network
from gridrel.core.protection.curves import fuse_link
from gridrel.core.protection.tripping import tripping_of
from gridrel.core.results.coordination import (
    ADVISORY,
    MARGINS_ONLY,
    Coordination,
    CoordinationProblem,
    LineStretch,
    Plants,
    ProblemKind,
)
from gridrel.core.review.rough_flows import rough_causes
from gridrel.core.studies.coordination.costs import customers_of
from gridrel.core.studies.coordination.loading import Loading, link_rating_a, loading_of, suits_transformer
from gridrel.core.studies.coordination.margins import Margins
from gridrel.core.studies.coordination.places import places_of, with_equipment
from gridrel.core.studies.coordination.series import Series
from gridrel.core.studies.coordination.sweep import Sweep
from gridrel.core.studies.coordination.symptoms import Symptom
from gridrel.core.studies.coordination.transfers import transfer_problems
from gridrel.core.studies.coordination.wording import finding_on

_KINDS = get_args(ProblemKind)
# Degrees of one trouble, which one change of settings cures.
_FAMILIES = {
    "unseen": "reach",
    "blind": "reach",
    "overreach": "margin",
    "order": "margin",
    "fuse_blown": "saving_margin",
}
_DECIMALS = 12


class _Found(NamedTuple):
    """A problem, with the stretches of the sweep that it costs anything on."""

    problem: CoordinationProblem
    sweep: Sweep | None = None
    stretches: Ints = np.zeros(0, np.int64)


@by_identity(4)
def check_coordination(network: Network) -> Coordination:
    """Raises with every gap in the electrical data and in the devices' settings."""
    return check_sections(network, None)


def check_sections(network: Network, sections: Bools | None, with_notes: bool = True) -> Coordination:
    """The same with only the faults in these sections, and perhaps only the warnings, which is sooner done."""
    tripping, series = tripping_of(network), Series(network)
    margins, data = Margins(network.project, network.graph.devices), tripping.circuits.data
    places = with_equipment(places_of(network), tripping)
    places = places if sections is None else places.only(sections[places.cases.section])
    loading, total = loading_of(series), _cost(network, None, np.zeros(0, np.int64))
    found = list(map(_Found, _load_problems(series, margins, loading)))
    if with_notes:
        found += map(_Found, transfer_problems(network, margins.curves, loading.load_a))
    if len(places.component):
        running = idle = Sweep(short_circuits(network, True), series, margins, places, with_notes)
        if len(data.machines.bus) or len(data.inverters.bus):
            idle = Sweep(short_circuits(network, False), series, margins, places, with_notes)
        found += _fault_problems(running, idle)
        total = _cost(network, running, np.arange(len(running.start)))
    background = background_keys(network)
    found = [item for item in found if not background.issuperset(item.problem.related) or item.problem.saifi]
    found = [item for item in found if with_notes or item.problem.is_warning]
    found.sort(key=lambda item: _gravity(item.problem))
    groups: dict[tuple[str, str], list[_Found]] = defaultdict(list)
    for item in filter(lambda item: item.problem.is_warning or item.problem.kind in ADVISORY, found):
        groups[item.problem.kind, item.problem.plants].append(item)
    findings = []
    for alike in groups.values():
        # Faults that two of the problems share count once.
        cost = _cost(network, alike[0].sweep, np.unique(np.concatenate([item.stretches for item in alike])))
        finding = finding_on(network.project, [item.problem for item in alike], *cost)
        doubts = rough_causes(network.project) if alike[0].problem.kind == "load" else []
        findings.append(replace(finding, message=" ".join([finding.message, *doubts])))
    return Coordination(
        problems=tuple(item.problem for item in found),
        findings=tuple(item for item in findings if item.problems[0].is_warning),
        advice=tuple(item for item in findings if not item.problems[0].is_warning),
        saifi=total[0],
        maifi=total[1],
    )


def _gravity(problem: CoordinationProblem) -> tuple:
    ids = natural_order(problem.device or ""), natural_order(problem.other or "")
    size = -(problem.saifi or 0), -(problem.maifi or 0), -(problem.clearing_s or 0)
    return not problem.is_warning, _KINDS.index(problem.kind), size, ids


_has_customers = by_identity(4)(lambda network: bool(customers_of(network).any()))


def _cost(network: Network, sweep: Sweep | None, stretches: Ints) -> tuple[float | None, float | None]:
    if not _has_customers(network):
        return None, None
    if sweep is None:
        return 0.0, 0.0
    saifi, maifi = (round(float(values[stretches].sum()), _DECIMALS) + 0.0 for values in sweep.costs[:2])
    return saifi, maifi


def _load_problems(series: Series, margins: Margins, loading: Loading) -> Iterator[CoordinationProblem]:
    project, devices = series.network.project, series.network.graph.devices
    for number in np.unique(series.duties.device).tolist():
        device = devices[number]
        load_a, export_a, _, transformer_a = (float(values[number]) for values in loading)
        name = device.fuse_link if device.kind == "fuse" and device.fuse_link else ""
        link = fuse_link(project, name)
        limit_a = link_rating_a(name, link) if link else float(margins.curves.pickup_a[number])
        problem = partial(CoordinationProblem, device=device.id, limit_a=limit_a)
        if link and transformer_a and not suits_transformer(name, link, transformer_a):
            yield problem(kind="transformer", least_a=transformer_a, greatest_a=transformer_a)
        if project.settings.load_margin * load_a > limit_a:
            yield problem(kind="load", least_a=load_a, greatest_a=load_a)
        elif project.settings.load_margin * export_a > limit_a and (device.kind == "fuse" or not device.direction):
            yield problem(kind="load", plants="with", least_a=export_a, greatest_a=export_a)


def _trouble(symptom: Symptom) -> tuple[str, int, int]:
    family = _FAMILIES.get(symptom.kind, symptom.kind)
    return family, symptom.device, NONE if family == "reach" else symptom.other


def _fault_problems(running: Sweep, idle: Sweep) -> Iterator[_Found]:
    """What arises both ways is told as it is with the plants running, like the indices."""
    plants: dict[Symptom, Plants] = {
        own: "either" if own in idle.stretches_of else "with" for own in running.stretches_of
    }
    yield from _problems_of(running, plants)
    told = {_trouble(own) for own in running.stretches_of if own.kind not in MARGINS_ONLY}
    only_idle = [own for own in idle.stretches_of if own not in running.stretches_of]
    # A thin margin without the plants is no news where the same pair is out of order with them.
    news = [own for own in only_idle if not (own.kind in MARGINS_ONLY and _trouble(own) in told)]
    yield from _problems_of(idle, dict.fromkeys(news, "without"))


def _problems_of(sweep: Sweep, symptoms: dict[Symptom, Plants]) -> Iterator[_Found]:
    symptoms = {symptom: plants for symptom, plants in symptoms.items() if not _is_moot(sweep, symptom)}
    if not symptoms:
        return
    network, parts = sweep.network, [sweep.stretches_of[symptom] for symptom in symptoms]
    sizes, ids = list(map(len, parts)), [*(item.id for item in network.graph.devices), None]
    every_a = sweep.currents_a(np.concatenate(parts), np.repeat([symptom.device for symptom in symptoms], sizes))
    for symptom, own, current_a in zip(symptoms, parts, np.hsplit(every_a, np.cumsum(sizes)[:-1]), strict=True):
        costly = own[:0] if symptom.kind in MARGINS_ONLY else own
        saifi, maifi = _cost(network, sweep, costly)
        lines, others = _where(sweep, own)
        problem = CoordinationProblem(
            kind=symptom.kind,
            device=ids[symptom.device],
            other=ids[symptom.other],
            plants=symptoms[symptom],
            is_warning=_is_warning(sweep, symptom),
            least_a=float(current_a.min()),
            greatest_a=float(current_a.max()),
            clearing_s=sweep.longest_clearing_s(own, symptom.device) if symptom.kind == "slow" else None,
            fault_kinds=tuple(FAULT_KINDS[kind] for kind in np.unique(sweep.cases.kind[own])),
            stretches=lines,
            places=others,
            saifi=saifi,
            maifi=maifi,
        )
        yield _Found(problem, sweep, costly)


def _is_moot(sweep: Sweep, symptom: Symptom) -> bool:
    """A fuse gets ahead of a device that would have cut off the same loads."""
    if symptom.kind != "order" or sweep.costs.is_harmful[sweep.stretches_of[symptom]].any():
        return False
    pairs = sweep.series.pairs
    return bool((pairs.is_moot & (pairs.lower == symptom.device) & (pairs.upper == symptom.other)).any())


def _is_warning(sweep: Sweep, symptom: Symptom) -> bool:
    """Some devices are meant to act otherwise than by position, which is no fault while no load suffers for it."""
    network, is_harmful = sweep.network, bool(sweep.costs.is_harmful[sweep.stretches_of[symptom]].any())
    if symptom.kind == "sympathetic":
        # Such as a plant's own breaker.
        tree, beyond = network.sections.tree.sections, network.sections.device_sides[symptom.device, 1]
        feeds_no_load = network.first_load[beyond] == network.first_load[tree["end"][beyond]]
        is_on_a_spur = tree["block"][beyond] == NONE and tree["device"][beyond] == symptom.device
        return is_harmful and not (feeds_no_load and is_on_a_spur)
    if symptom.kind == "blind" and network.graph.devices[symptom.device].direction:
        # A directional relay leaves the bus behind it to the far end of its line.
        return is_harmful
    return symptom.kind not in ("slow", "backup")


def _where(sweep: Sweep, stretches: Ints) -> tuple[tuple[LineStretch, ...], tuple[tuple[str, str], ...]]:
    """The stretches of line, joined over the kinds of fault; and the other elements."""
    lines: list[LineStretch] = []
    others: dict[tuple[str, str], None] = {}
    columns = (values[stretches].tolist() for values in (sweep.component, sweep.start, sweep.end))
    for component, start, end in sorted(zip(*columns, strict=True)):
        element = sweep.network.components.elements[component]
        if element.table != "lines":
            others[element.table, element.id] = None
        elif not lines or lines[-1].line != element.id or lines[-1].to_share < start:
            lines.append(LineStretch(element.id, start, end))
        elif lines[-1].to_share < end:
            lines[-1] = LineStretch(element.id, lines[-1].from_share, end)
    return tuple(lines), tuple(others)
