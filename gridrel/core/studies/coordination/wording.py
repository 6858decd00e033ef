"""Problems of coordination, in words."""

from collections.abc import Sequence

from gridrel.core.formatting import number_text, significant_text
from gridrel.core.language import tr
from gridrel.core.model.findings import some_of
from gridrel.core.model.project import Project
from gridrel.core.results.coordination import (
    MARGINS_ONLY,
    OF_LOAD,
    Coordination,
    CoordinationProblem,
    LineStretch,
    Miscoordination,
    ProblemKind,
)
from gridrel.core.results.index_titles import index_title

# What happens, and the remedy.
_TEXTS: dict[ProblemKind, tuple[str, str]] = {
    "unseen": (
        tr("Neither {device} nor a device above it sees {faults}, so the source has to clear them."),
        tr("Lower the pickup or the link, set a ground element, or add a device nearer to them."),
    ),
    "blind": (
        tr("{device} does not see {faults}, so {other} clears them."),
        tr("Lower its pickup or its link, set a ground element, or add a device nearer to them."),
    ),
    "sympathetic": (
        tr("{device} trips for {faults}, which are not its to clear."),
        tr("Give it a direction, or make it slower than the device that should clear them."),
    ),
    "overreach": (
        tr("The instantaneous element of {other} reaches past {device}, for {faults}."),
        tr("Set it above the greatest fault beyond the lower device."),
    ),
    "order": (
        tr("{other} acts before {device} has cleared {faults}."),
        tr("Make the upper device slower or the lower one quicker, or let GridRel suggest settings."),
    ),
    "fuse_blown": (
        tr("{other} does not save the fuse {device} from {faults}."),
        tr("Use a larger or slower link, a quicker fast curve or a lower pickup."),
    ),
    "fast_trip": (
        tr("{other} trips on its fast curve for {faults}, which {device} should clear alone."),
        tr("Slow that fast curve, or give the lower device a quicker one. If it is meant to save fuses, say so."),
    ),
    "load": (
        tr("{device} carries {current} at peak, too much for its pickup or rating of {limit} A and the load margin."),
        tr("Raise the pickup, or use a larger link."),
    ),
    "transformer": (
        tr("The link of {device} is too small for its transformer's rated {current}, or for its inrush."),
        tr("Use a larger or slower link."),
    ),
    "reach": (
        tr("{device} sees {faults} with less than the reach margin."),
        tr("Lower the pickup or the link, set a ground element, or add a device nearer to them."),
    ),
    "margin": (
        tr("{other} follows {device} with less than the margin, for {faults}."),
        tr("Make the upper device slower or the lower one quicker, or let GridRel suggest settings."),
    ),
    "saving_margin": (
        tr("{other} saves the fuse {device} with less than the margin, for {faults}."),
        tr("Use a larger or slower link, a quicker fast curve or a lower pickup."),
    ),
    "transfer": (
        tr("With the tie {other} closed, {device} may carry {current} at peak, and it acts from {limit} A."),
        tr("Raise the pickup or use a larger link, or limit what the tie transfers."),
    ),
    "slow": (
        tr("{device} is slow to clear {faults}."),
        tr("Make it quicker, add a device nearer to them, or raise slowest_clearing_s."),
    ),
    "backup": (tr("If {device} fails, {faults} are not left to the next device."), ""),
}
_UNGUARDED = tr("No device sees {faults}, so the source has to clear them.")
_OF_THE_TIE = tr("Once closed, the tie {device} may carry {current} at peak, and it acts from {limit} A.")
_MOST_NAMED = 3


def is_of_the_tie(problem: CoordinationProblem) -> bool:
    """Whether the device that would act on a tie's load is that tie itself."""
    return problem.kind == "transfer" and problem.device == problem.other


def problem_count(coordination: Coordination) -> int:
    """What a reader is told are problems. The others of its `problems` are notes."""
    return sum(item.is_warning for item in coordination.problems)


def with_note_count(text: str, coordination: Coordination) -> str:
    notes = len(coordination.problems) - problem_count(coordination)
    return f"{text} {tr('Advisory notes: {count}.', count=notes)}" if notes else text


def counts_text(coordination: Coordination) -> str:
    problems = tr("Problems of coordination: {count}.", count=problem_count(coordination))
    return with_note_count(problems, coordination)


def _stretch_text(stretch: LineStretch) -> str:
    if stretch.from_share == 0 and stretch.to_share == 1:
        return stretch.line
    return f"{stretch.line} ({round(100 * stretch.from_share)}–{round(100 * stretch.to_share)} %)"


def where_text(problem: CoordinationProblem) -> str:
    return some_of([*map(_stretch_text, problem.stretches), *(id for _, id in problem.places)], _MOST_NAMED)


def current_text(problem: CoordinationProblem) -> str:
    ends = (number_text(round(value, 1), 0 if value >= 10 else 1) for value in (problem.least_a, problem.greatest_a))
    return "–".join(dict.fromkeys(ends)) + "\u202fA"


def _faults_text(problem: CoordinationProblem) -> str:
    values = {"current": current_text(problem), "where": where_text(problem)}
    if problem.fault_kinds == ("line_to_ground",):
        return tr("ground faults on {where} at {current}", **values)
    if "line_to_ground" in problem.fault_kinds:
        return tr("faults on {where} at {current}", **values)
    return tr("phase faults on {where} at {current}", **values)


def _template(problem: CoordinationProblem) -> str:
    if problem.kind == "unseen" and problem.device is None:
        return _UNGUARDED
    return _OF_THE_TIE if is_of_the_tie(problem) else _TEXTS[problem.kind][0]


def problem_text(problem: CoordinationProblem) -> str:
    text = _template(problem).format(
        device=problem.device or "",
        other=problem.other or "",
        faults=_faults_text(problem),
        current=current_text(problem),
        limit=number_text(problem.limit_a or 0, 0),
    )
    if problem.clearing_s:
        text += " " + tr("It takes up to {seconds} s.", seconds=significant_text(problem.clearing_s, 2))
    if problem.plants == "with":
        return tr("With the plants running: {problem}", problem=text)
    return tr("With the plants off: {problem}", problem=text) if problem.plants == "without" else text


def change_text(value: float) -> str:
    return ("+" if value > 0 else "") + significant_text(value, 2)


def _cost_text(project: Project, kind: ProblemKind, saifi: float | None, maifi: float | None) -> str:
    if kind == "transfer":
        return tr("The indices take the transfer as holding.")
    if kind in OF_LOAD:
        return tr("The indices count no trips on load.")
    if kind in MARGINS_ONLY:
        return tr("The right device still acts, so this costs nothing.")
    if saifi is None or maifi is None:
        return tr("With no customers, its cost is unknown.")
    settings = project.settings
    values = {"index": index_title("saifi", settings), "saifi": change_text(saifi), "maifi": change_text(maifi)}
    if settings.islanding != "off" or settings.transfer != "unlimited":
        return tr("Cost, with no islands and no limits on ties: {index} {saifi}, MAIFI {maifi}.", **values)
    return tr("Cost: {index} {saifi}, MAIFI {maifi}.", **values)


def _to_change(project: Project, problem: CoordinationProblem) -> tuple[str | None, str | None]:
    """The device and the field that the remedy most likely concerns."""
    is_of_upper = problem.kind in ("overreach", "order", "margin", "fast_trip")
    device = project.devices.get((problem.other if is_of_upper else problem.device) or "")
    if device is None:
        return None, None
    if device.kind == "fuse":
        return device.id, "fuse_link"
    if problem.kind in ("sympathetic", "fast_trip"):
        return device.id, "direction" if problem.kind == "sympathetic" else "fast_time_dial"
    is_of_time = is_of_upper or problem.kind == "slow"
    field = "instantaneous_a" if problem.kind == "overreach" else "time_dial" if is_of_time else "pickup_a"
    by_ground = problem.fault_kinds == ("line_to_ground",) and (device.ground_curve or device.ground_instantaneous_a)
    return device.id, f"ground_{field}" if by_ground else field


def finding_on(
    project: Project, problems: Sequence[CoordinationProblem], saifi: float | None, maifi: float | None
) -> Miscoordination:
    """For like problems, with their cost together. The first is told in full."""
    first, *others = problems
    sentences = [problem_text(first)]
    if others:
        # Each pair is named in the order in which its sentence would have it.
        template = _TEXTS[first.kind][0]
        slots = ("device",) if first.kind == "transfer" else ("device", "other")
        order = sorted(slots, key=lambda slot: template.find(f"{{{slot}}}"))
        pairs = ("/".join(filter(None, (getattr(item, slot) for slot in order))) for item in others)
        names = (pair or where_text(item) for pair, item in zip(pairs, others, strict=True))
        sentences.append(tr("Likewise {devices}.", devices=some_of(names, _MOST_NAMED + 1)))
    sentences.append(_cost_text(project, first.kind, saifi, maifi))
    if first.plants == "with" and (saifi or maifi):
        sentences.append(tr("That cost, and indices by curves, take the plants as running all year, even at night."))
    message = " ".join(sentences)
    related = tuple(dict.fromkeys(key for item in problems for key in item.related))
    id, field = _to_change(project, first)
    table, id = ("devices", id) if id else related[0]
    remedy = _TEXTS[first.kind][1]
    return Miscoordination(
        "warning", "miscoordination", message, remedy, table, id, field, related=related, problems=tuple(problems)
    )
