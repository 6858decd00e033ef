"""What to know before acting on a plan."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from gridrel.core.arrays import NONE
from gridrel.core.language import tr, word
from gridrel.core.model.element import Key
from gridrel.core.model.elements import PROTECTIVE_KINDS
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.model.library import has_placeholder_prices
from gridrel.core.model.project import Project, find
from gridrel.core.network.network import Network
from gridrel.core.planning.assumed_prices import hardening_findings, placeholder_findings
from gridrel.core.planning.placement.tie_paths import ends_on_loop
from gridrel.core.planning.plans.moves import Harden, Mix, Move, NewDevice, NewTie, OpenPoint
from gridrel.core.planning.plans.result import Point
from gridrel.core.planning.plans.rules import Rules
from gridrel.core.protection.tripping import tripping_of
from gridrel.core.results.coordination import ADVISORY
from gridrel.core.results.result import Result, evaluation_of
from gridrel.core.results.targets import limits, violations
from gridrel.core.studies.coordination.wording import finding_on

_SHARE_WORTH_SAYING = 0.1


def price_findings(network: Network, moves: Sequence[Move]) -> list[Finding]:
    """Of all the candidates, since a price also decides what is left out."""
    types = {id for move in moves for id in move.priced_by}
    measures = {move.measure for move in moves if isinstance(move, Harden)}
    placeholders = [id for id in types if has_placeholder_prices(network.project.types[id])]
    return [*placeholder_findings(placeholders), *hardening_findings(measures)]


def refusal_findings(moves: Sequence[Move], rules: Rules, used: set[int]) -> Iterator[Finding]:
    """Of the mixes that would have been used, had the rules let them. Moves `used` in other company go unnamed."""
    yield from _loading_refusals(moves, rules)
    coordinator = rules.coordinator
    clashing = [group.devices or group.moved for group, verdict in coordinator.verdicts.items() if verdict.problems]
    clashing += [(number,) for number in sorted(coordinator.overloaded_fuses)]
    remedy = tr("Other links or curves for the devices around them, or smaller margins, may make room.")
    if alone := [mix for mix in clashing if len(mix) == 1 and not used.issuperset(mix)]:
        message = tr("Moves for which no coordinated settings exist are not made: {moves}.", moves=_named(moves, alone))
        yield Finding("warning", "move-refused", message, remedy)
    if together := [mix for mix in clashing if len(mix) > 1]:
        message = tr(
            "No coordinated settings exist for these combinations, though some of their moves may be made: {moves}.",
            moves=_named(moves, together),
        )
        yield Finding("warning", "move-refused", message, remedy)
    if rules.has_given_up:
        message = tr("After such a refusal, like moves in the same section or of the same tie were not tried.")
        yield Finding("warning", "search-limit", message, tr("To try one, make it in an alternative."))


def _loading_refusals(moves: Sequence[Move], rules: Rules) -> Iterator[Finding]:
    for obstacle in dict.fromkeys(found.obstacle for found in rules.carrying.values() if found.obstacle):
        refused = {mix: found for mix, found in rules.carrying.items() if found.obstacle == obstacle}
        names, remedy = _named(moves, list(refused)), tr("Reinforce the feeder that would take the load.")
        if lack := refused[min(refused, key=len)].lack:
            message = tr(
                "Open points are not moved where the power flow could not check them: {moves}. {reason}",
                moves=names,
                reason=lack.message,
            )
            yield replace(lack, severity="warning", code="move-refused", message=message, defeats=None, fix=None)
            continue
        messages = {
            "capacity": tr("Open points are not moved where the tie lacks the spare capacity: {moves}.", moves=names),
            "voltage": tr("Open points are not moved where a voltage would leave its band: {moves}.", moves=names),
            "rating": tr("Open points are not moved where a branch would pass its rating: {moves}.", moves=names),
        }
        yield Finding("warning", "move-refused", messages[obstacle], remedy)


def _name(move: Move) -> str:
    if isinstance(move, OpenPoint):
        closes = _name(move.new_tie) if move.new_tie else move.closes.id
        return f"{closes} → {_name(move.new_switch) if move.new_switch else move.opens.id}"
    if isinstance(move, NewTie):
        return f"{move.line.from_bus}–{move.line.to_bus}"
    return f"{word(move.name)} {move.branch}@{move.at_bus}" if isinstance(move, NewDevice) else move.name


def _named(moves: Sequence[Move], mixes: Sequence[Mix]) -> str:
    def name(mix: Mix) -> str:
        return " + ".join([*(_name(moves[number]) for number in mix[:3]), *["…"] * (len(mix) > 3)])

    return some_of(dict.fromkeys(map(name, sorted(mixes, key=len))), 3)


def unrated_findings(rules: Rules, moved: Iterable[Mix]) -> Iterator[Finding]:
    """`moved` are the open points of each of some points."""
    if ids := dict.fromkeys(id for mix in moved for id in rules.carrying[mix].unrated):
        message = tr(
            "Moved open points put more load on branches with no rating, so their loading is not checked: {ids}.",
            ids=some_of(ids, 6),
        )
        yield Finding(
            "warning", "unchecked", message, tr("Enter ampacity_a on the lines, or rating_kva on transformers.")
        )


def regrouping_findings(before: Result, after: Result) -> Iterator[Finding]:
    """`after` is of the recommended plan."""
    old, new = (
        dict(zip(item.load_index, item.load_feeder, strict=True)) for item in map(evaluation_of, (before, after))
    )
    if not (loads := [id for id, feeder in old.items() if new.get(id, feeder) != feeder]):
        return
    message = tr(
        "In the plan some loads change feeder ({loads}), so these feeders' indices are of other customers: {ids}.",
        loads=some_of(loads, 4),
        ids=some_of(sorted({feeder for id in loads for feeder in (old[id], new[id]) if feeder}), 6),
    )
    yield Finding("warning", "merged-feeders", message, tr("Compare the system or the load points instead."))
    if evaluation_of(before).network.project.settings.plan_objective != "targets":
        return
    judged = {(item.scope, item.id, item.index, item.limit) for item in limits(before) if item.scope != "feeder"}
    if unjudged := [item for item in violations(after) if (item.scope, item.id, item.index, item.limit) not in judged]:
        message = tr(
            "The plan holds each load to the limits of the feeder that it is on today. By the feeders as they would "
            "then be, these miss a target: {ids}.",
            ids=some_of(dict.fromkeys(item.id or "" for item in unjudged), 6),
        )
        yield Finding("warning", "merged-feeders", message, tr("Review those targets, or leave open-point out."))


def old_fuse_findings(network: Network, used: Iterable[Move]) -> Iterator[Finding]:
    graph, ties = network.graph, (move for move in used if isinstance(move, NewTie))
    on_paths = (graph.end_device[end] for tie in ties for end in ends_on_loop(network.forest, *tie.buses))
    devices = (graph.devices[number] for number in on_paths if number != NONE)
    if fuses := dict.fromkeys(device.id for device in devices if device.kind == "fuse"):
        message = tr("New ties would feed through fuses that are there today: {ids}.", ids=some_of(fuses, 4))
        remedy = tr("Check that their links carry the load that is transferred, or replace them.")
        yield Finding("warning", "unchecked", message, remedy, related=tuple(("devices", id) for id in fuses))


def resetting_findings(project: Project, recommended: Point) -> Iterator[Finding]:
    if relays := [id for id in recommended.settings if id in project.devices]:
        message = tr("To leave room for new devices, the plan changes the settings of {ids}.", ids=some_of(relays, 4))
        remedy = tr("Check them against the limits of the equipment, and against the relays further up.")
        yield Finding("warning", "relays-reset", message, remedy, related=tuple(("devices", id) for id in relays))


def grading_doubts(planned: Network, recommended: Point) -> list[Finding]:
    """What the fault currents and curves assume, and so the settings that the plan gives."""
    return list(tripping_of(planned).warnings) if recommended.settings else []


def tie_findings(
    today: Project, recommended: Point, gain: float, value_of: Callable[[Project], float]
) -> Iterator[Finding]:
    """How much of the gain would go if no tie could take any load."""
    has_ties = any(item.normally_open for item in recommended.network.devices.values())
    if today.settings.transfer != "unlimited" or not has_ties or gain <= 0:
        return
    untied_gain = value_of(_without_transfers(today)) - value_of(_without_transfers(recommended.network))
    if (share := min(1 - untied_gain / gain, 1.0)) >= _SHARE_WORTH_SAYING:
        message = tr(
            "{share:.0f} % of the plan's gain comes through ties, which are taken to carry any load.", share=100 * share
        )
        remedy = tr("To give the ties limits, change the setting transfer.")
        yield Finding("warning", "unchecked", message, remedy, "settings", field="transfer")


def _without_transfers(project: Project) -> Project:
    return project.with_elements(
        replace(item, fail_to_operate=1.0) for item in project.devices.values() if item.normally_open
    )


def bears_on_the_gain(finding: Finding) -> bool:
    return finding.code == "miscoordination" or (finding.code, finding.field) == ("unchecked", "transfer")


def coordination_notes(today: Project, planned: Network, rules: Rules) -> Iterator[Finding]:
    """They stop no move, so they stand beside the recommendation."""
    notes = rules.coordinator.new_notes(planned)
    for kind in ADVISORY:
        if alike := [item for item in notes if item.kind == kind]:
            found = finding_on(planned.project, alike, None, None)
            message = tr("In the plan: {note}", note=found.message.strip())
            related = tuple(key for key in found.related if find(today, Key(*key)))
            yield Finding("warning", found.code, message, found.remedy, related=related)


def unchecked_findings(network: Network, used: Sequence[Move], rules: Rules) -> Iterator[Finding]:
    """`used` are the moves of some points."""
    settings = network.project.settings
    if any(isinstance(move, OpenPoint) for move in used) and not rules.loading.has_power_flow:
        message = tr("Open points are moved with no check of voltage or loading, since the power flow cannot be run.")
        yield Finding("warning", "unchecked", message, tr("Run the power flow to see what it lacks."))
    adds_protection = any(isinstance(move, NewDevice) and move.pattern.kind in PROTECTIVE_KINDS for move in used)
    if adds_protection and rules.coordinator.obstacle:
        yield rules.coordinator.obstacle
    elif adds_protection and not rules.coordinator.is_active:
        message = tr("New protective devices are taken to coordinate with the others, which have no curves to check.")
        remedy = tr("Enter or suggest the devices' settings, or limit the reclosers with most_in_series.")
        yield Finding("warning", "unchecked", message, remedy)
    ties = [move for move in used if isinstance(move, NewTie)]
    if ties and settings.transfer == "unlimited":
        message = tr("New ties are taken to carry any load.")
        yield Finding("warning", "unchecked", message, tr("Limit transfer by capacity or by power flow."))
    elif settings.transfer == "capacity" and any(tie.switch.transfer_limit_kw is None for tie in ties):
        message = tr("New ties with no spare capacity given are taken to carry any load.")
        yield Finding("warning", "unchecked", message, tr("List them in candidate_ties, with transfer_limit_kw."))
    if any(not tie.is_listed for tie in ties):
        message = tr("Ties found on the map run in a straight line, whatever lies between.")
        yield Finding("warning", "unchecked", message, tr("Survey them, and list the real routes in candidate_ties."))
    if used and not network.is_studied.all():
        message = tr("Only some feeders are studied: what the plan does to their neighbours' customers is not counted.")
        yield Finding("warning", "unchecked", message, tr("Compare its alternative on the whole network."))
