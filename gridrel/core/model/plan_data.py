"""What a plan may choose from: the kinds of move, ways of hardening a line, and routes for new ties."""

from operator import attrgetter
from typing import Annotated, Literal, get_args

from gridrel.core.language import tr
from gridrel.core.model.element import Element
from gridrel.core.model.fields import About, Amount, Id, record

MoveName = Literal[
    "recloser",
    "fuse",
    "sectionalizer",
    "switch",
    "remote-switch",
    "breaker",
    "automate",
    "tie",
    "open-point",
    "harden",
]
MOVE_NAMES: tuple[MoveName, ...] = get_args(MoveName)
# Out on a feeder, a recloser does all that a breaker would.
USUAL_MOVES = tuple(name for name in MOVE_NAMES if name != "breaker")


@record
class Hardening(Element):
    """A way of making an overhead line fail less. Its factors multiply the line's own values."""

    table = "hardenings"
    noun = "hardening"

    failure_factor: Annotated[Amount, About(tr("Failures"), "×", tr("Multiplies the permanent failure rate."))]
    temporary_factor: Annotated[Amount, About(tr("Temporary faults"), "×", tr("Multiplies the temporary rate."))] = 1.0
    repair_factor: Annotated[Amount, About(tr("Repair time"), "×", tr("Multiplies the repair time."))] = 1.0
    buries: Annotated[bool, About(tr("Buries"), "", tr("Storms no longer affect the line."))] = False
    cost_per_km: Annotated[Amount, About(tr("Cost per km"), "", tr("What the work costs at the start."))]
    upkeep_per_km: Annotated[Amount, About(tr("Upkeep per km"), tr("/yr"), tr("Yearly cost of keeping it up."))] = 0.0


@record
class CandidateTie(Element):
    """A route on which a plan may build a tie. It is no part of the network."""

    table = "candidate_ties"
    noun = tr("candidate tie")

    from_bus: Annotated[Id, About(tr("From bus"), help=tr("The bus that keeps the line live."), refers_to=("buses",))]
    to_bus: Annotated[Id, About(tr("To bus"), help=tr("Where its open switch stands."), refers_to=("buses",))]
    length_km: Annotated[
        Amount | None, About(tr("Length"), "km", tr("Route length. Empty: the straight distance on the map."))
    ] = None
    line_type: Annotated[
        Id | None, About(tr("Line type"), help=tr("Empty: the setting tie_line_type."), refers_to=("types",))
    ] = None
    line_cost: Annotated[
        Amount | None, About(tr("Line cost"), "", tr("Of the whole line, without its switch. Empty: by its type."))
    ] = None
    transfer_limit_kw: Annotated[
        Amount | None,
        About(tr("Spare capacity"), "kW", tr("What a tie can pick up when transfer is limited by capacity.")),
    ] = None


# Placeholders, all of them: round figures of a plausible order.
HARDENINGS = {
    item.id: item
    for item in (
        Hardening(id="tree trimming", failure_factor=0.8, temporary_factor=0.6, cost_per_km=4_000, upkeep_per_km=800),
        Hardening(id="covered conductor", failure_factor=0.4, temporary_factor=0.2, cost_per_km=30_000),
        Hardening(
            id="cable", failure_factor=0.1, temporary_factor=0, repair_factor=3, buries=True, cost_per_km=150_000
        ),
    )
}

_MEASURES = {"tree trimming": tr("tree trimming"), "covered conductor": tr("covered conductor"), "cable": tr("cable")}
_figures = attrgetter("failure_factor", "temporary_factor", "repair_factor", "cost_per_km", "upkeep_per_km")


def is_placeholder(measure: Hardening) -> bool:
    """Whether it has the figures of a built-in one, under whatever name."""
    return _figures(measure) in map(_figures, HARDENINGS.values())


def measure_title(id: str) -> str:
    return _MEASURES.get(id, id)
