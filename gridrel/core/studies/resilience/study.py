"""The same storms for each alternative and number of crews."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from gridrel.core.editing.elements import set_field
from gridrel.core.language import tr
from gridrel.core.model.element import Key
from gridrel.core.model.findings import Finding, InputError, added_by, refusal, some_of
from gridrel.core.model.project import BASE, Project
from gridrel.core.network.network import Network
from gridrel.core.progress import Progress, part_of, silent
from gridrel.core.results.resilience import Resilience
from gridrel.core.studies.reliability import METHODS, findings_of, inspect
from gridrel.core.studies.resilience.caveats import network_caveats, result_caveats
from gridrel.core.studies.resilience.damage import Damage, damage_of, marked_lines
from gridrel.core.studies.resilience.figures import common_times, restoration_of
from gridrel.core.studies.resilience.storms import Storm, run_storms

_FEWEST_STORMS, _MOST_STORMS, _ENOUGH_FAULTS = 50, 400, 15_000


class _Weathered(NamedTuple):
    """One alternative after all its storms."""

    network: Network
    customers: float
    storm_count: int
    by_crews: dict[int | None, list[Storm]]
    findings: list[Finding]


def _lines_named(project: Project, id: str) -> Sequence[str]:
    """A common cause stands for its branches, unless a line has the same id."""
    return project.common_causes[id].branches if id in project.common_causes and id not in project.lines else [id]


def with_damaged(project: Project, ids: Sequence[str]) -> Project:
    """The project with just these lines of the base marked, and set to study them."""
    ids = [line for id in ([ids] if isinstance(ids, str) else ids) for line in _lines_named(project, id)]
    if unknown := [str(id) for id in ids if id not in project.lines]:
        remedy = tr("Name lines, or common causes whose branches are all lines.")
        raise refusal("unknown-id", tr("The base has no line {id}.", id=some_of(unknown)), remedy)
    project = set_field(project, [line.key for line in project.lines.values() if line.damaged], "damaged", False)
    project = set_field(project, [Key("lines", id) for id in ids], "damaged", True)
    return replace(project, settings=replace(project.settings, resilience_damage="marked"))


def study_resilience(project: Project, progress: Progress = silent) -> Resilience:
    """One alternative that cannot be run does not stop the others; a base that cannot be run does."""
    settings, names = project.settings, [BASE, *project.alternatives]
    weathered: dict[str, _Weathered] = {}
    failures, count = {}, settings.resilience_storms
    for index, name in enumerate(names):
        try:
            weathered[name] = _weather(project, name, count, part_of(progress, index, len(names)))
            count = weathered[name].storm_count
        except InputError as error:
            if name == BASE:
                raise
            failures[name] = tuple(added_by(name, error.findings, ()))
    base, is_marked = weathered[BASE], settings.resilience_damage == "marked"
    every = (storms for item in weathered.values() for storms in item.by_crews.values())
    time_h = common_times(every, 0.0 if is_marked else settings.resilience_h)
    cases = tuple(
        restoration_of(name, crews, item.customers, storms, base.by_crews[crews], time_h)
        for name, item in weathered.items()
        for crews, storms in item.by_crews.items()
    )
    return Resilience(
        storms=base.storm_count,
        seed=settings.seed,
        length_h=None if is_marked else settings.resilience_h,
        severity=None if is_marked else settings.resilience_severity,
        damaged=tuple(line.id for line in marked_lines(base.network) if is_marked),
        time_h=tuple(time_h.tolist()),
        cases=cases,
        failures=failures,
        findings=_idle_plants_first([*result_caveats(cases, settings), *_findings(weathered)]),
    )


def _weather(project: Project, name: str, count: int | None, progress: Progress) -> _Weathered:
    settings, inspection = project.settings, inspect(project, name)
    network = inspection.require(METHODS["sequential"].needs)
    if not network.loads:
        raise refusal(
            "no-loads", tr("No load has a supply, so there are no indices."), tr("Add a source, lines and a load.")
        )
    damage = damage_of(network, lambda share, news=None: progress(0.0))
    if name == BASE:
        _require_damage(damage)
    count = count or _enough_storms(damage)
    crew_counts: Sequence[int | None] = sorted(set(settings.resilience_crews or ())) or [settings.crews]
    by_crews = {
        crews: run_storms(damage, crews, count, part_of(progress, index, len(crew_counts)))
        for index, crews in enumerate(crew_counts)
    }
    customers = float(damage.simulation.ledger.subjects["customers"].sum())
    return _Weathered(network, customers, count, by_crews, [*damage.warnings, *findings_of(inspection, "sequential")])


def _enough_storms(damage: Damage) -> int:
    """Storms with many faults take long, and differ little from each other."""
    return min(max(round(_ENOUGH_FAULTS / damage.expected_faults), _FEWEST_STORMS), _MOST_STORMS)


def _require_damage(damage: Damage) -> None:
    if damage.expected_faults:
        return
    if damage.is_marked:
        remedy = tr("Select lines in the base and choose Mark as damaged, or set resilience_damage to severity.")
        raise refusal("no-damage", tr("No line is marked as damaged."), remedy)
    remedy = tr("Give overhead lines a failure rate and a storm_exposure above 0, or mark the damaged lines.")
    raise refusal("no-damage", tr("No line can fail in a storm."), remedy)


def _idle_plants_first(findings: Sequence[Finding]) -> tuple[Finding, ...]:
    """Whoever drew a microgrid takes the storm to have tried it, and the window shows one finding at a time."""
    idle = [item for item in findings if item.code == "no-effect" and item.table in ("microgrids", "generators")]
    return (*idle, *(item for item in findings if item not in idle))


def _findings(weathered: dict[str, _Weathered]) -> list[Finding]:
    """Those of the base, then those that each alternative adds."""
    base = weathered[BASE].network
    found = {name: [*network_caveats(item.network, base), *item.findings] for name, item in weathered.items()}
    return [*found[BASE], *(item for name in found for item in added_by(name, found[name], found[BASE]))]
