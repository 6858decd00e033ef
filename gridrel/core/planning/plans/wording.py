"""A plan's changes in words."""

from collections import Counter
from collections.abc import Sequence

from gridrel.core.formatting import significant_text
from gridrel.core.language import tr, word
from gridrel.core.model.findings import some_of
from gridrel.core.model.plan_data import measure_title
from gridrel.core.planning.plans.moves import Change

MOVE_TITLES = {
    "recloser": tr("Reclosers"),
    "fuse": tr("Fuses"),
    "sectionalizer": tr("Sectionalizers"),
    "switch": tr("Switches"),
    "remote-switch": tr("Remote switches"),
    "breaker": tr("Breakers"),
    "automate": tr("Automation"),
    "tie": tr("Ties"),
    "open-point": tr("Open points"),
    "harden": tr("Hardening"),
}
_SHORT = {"automate": tr("automation"), "tie": tr("new tie"), "open-point": tr("open point moved")}


def summary_of(changes: Sequence[Change]) -> str:
    """How many there are of each kind."""
    counts = Counter(change.move for change in changes if change.move != "harden")
    lengths_km: dict[str, float] = {}
    for change in (change for change in changes if change.move == "harden"):
        lengths_km[change.kind] = lengths_km.get(change.kind, 0.0) + (change.length_km or 0)
    parts = [f"{count} × {_SHORT.get(move) or word(move)}" for move, count in counts.items()]
    parts += [
        tr("{km} km of {measure}", km=significant_text(km, 2), measure=measure_title(id))
        for id, km in lengths_km.items()
    ]
    return ", ".join(parts)


def move_text(changes: Sequence[Change]) -> str:
    """Of the changes of one move."""
    first = changes[0]
    if first.move != "harden" and len(changes) > 1:
        return " + ".join(move_text([change]) for change in changes)
    length = significant_text(sum(change.length_km or 0 for change in changes), 2)
    match first.move:
        case "harden":
            lines = some_of((change.branch for change in changes), 3)
            return tr("Harden {km} km by {measure}: {lines}", km=length, measure=measure_title(first.kind), lines=lines)
        case "automate":
            return tr("Automate {kind} {id}", kind=word(first.kind), id=first.device)
        case "open-point":
            return tr("Close {closes} and open {opens}", closes=first.closes, opens=first.device)
        case "tie":
            ends = {"first": first.from_bus, "second": first.at_bus}
            if first.is_remote:
                text = tr("Build a tie of {km} km from {first}, with a remote switch at {second}", km=length, **ends)
            else:
                text = tr("Build a tie of {km} km from {first}, with a switch at {second}", km=length, **ends)
        case _:
            text = tr("Add a {kind} on {branch} at {bus}", kind=word(first.move), branch=first.branch, bus=first.at_bus)
    return f"{text} ({first.device})"
