"""What to know before acting on a plan."""

from collections.abc import Iterator, Sequence

from gridrel.core.language import tr, word
from gridrel.core.model.elements import PROTECTIVE_KINDS
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.model.library import has_placeholder_prices
from gridrel.core.model.project import Project
from gridrel.core.network.network import Network
from gridrel.core.planning.assumed_prices import hardening_findings, placeholder_findings
from gridrel.core.planning.plans.moves import Harden, Mix, Move, NewDevice, NewTie, OpenPoint
from gridrel.core.planning.plans.result import Point
from gridrel.core.planning.plans.rules import Rules


def price_findings(network: Network, moves: Sequence[Move]) -> list[Finding]:
    """Of all the candidates, since a price also decides what is left out."""
    types = {id for move in moves for id in move.priced_by}
    measures = {move.measure for move in moves if isinstance(move, Harden)}
    placeholders = [id for id in types if has_placeholder_prices(network.project.types[id])]
    return [*placeholder_findings(placeholders), *hardening_findings(measures)]


def refusal_findings(moves: Sequence[Move], rules: Rules, used: set[int]) -> Iterator[Finding]:
    """Of the mixes that would have been used, had the rules let them. Moves `used` in other company go unnamed."""
    if overloading := [mix for mix, is_carried in rules.is_carried.items() if not is_carried]:
        message = tr(
            "Open points are not moved where a voltage, a rating or the tie's spare capacity would be passed: {moves}.",
            moves=_named(moves, overloading),
        )
        yield Finding("warning", "move-refused", message, tr("Reinforce the feeder that would take the load."))
    coordinator = rules.coordinator
    clashing = [group.devices or group.moved for group, verdict in coordinator.verdicts.items() if verdict.problems]
    clashing += [(number,) for number in sorted(coordinator.overloaded_fuses)]
    if clashing := [mix for mix in clashing if len(mix) > 1 or not used.issuperset(mix)]:
        message = tr(
            "Moves for which no coordinated settings exist are not made: {moves}.", moves=_named(moves, clashing)
        )
        remedy = tr("Other links or curves for the devices around them, or smaller margins, may make room.")
        yield Finding("warning", "move-refused", message, remedy)
    if rules.has_given_up:
        message = tr("After such a refusal, like moves in the same section or of the same tie were not tried.")
        yield Finding("warning", "search-limit", message, tr("To try one, make it in an alternative."))


def _named(moves: Sequence[Move], mixes: Sequence[Mix]) -> str:
    def name(move: Move) -> str:
        if isinstance(move, OpenPoint):
            return f"{move.closes.id} → {move.opens.id}"
        return f"{word(move.name)} {move.branch}@{move.at_bus}" if isinstance(move, NewDevice) else move.name

    return some_of(
        dict.fromkeys(" + ".join(name(moves[number]) for number in mix) for mix in sorted(mixes, key=len)), 3
    )


def resetting_findings(project: Project, recommended: Point) -> Iterator[Finding]:
    if relays := [id for id in recommended.settings if id in project.devices]:
        message = tr("To leave room for new devices, the plan changes the settings of {ids}.", ids=some_of(relays, 4))
        remedy = tr("Check them against the limits of the equipment, and against the relays further up.")
        yield Finding("warning", "relays-reset", message, remedy, related=tuple(("devices", id) for id in relays))


def unchecked_findings(network: Network, used: Sequence[Move], rules: Rules) -> Iterator[Finding]:
    """`used` are the moves of the front."""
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
