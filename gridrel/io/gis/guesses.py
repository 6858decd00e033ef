"""What was taken from the geometry, or made up, as one finding for each kind of guess."""

from collections.abc import Iterator
from typing import NamedTuple

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, some_of
from gridrel.io.gis.wiring import Feature


class Guess(NamedTuple):
    code: str
    what: str
    remedy: str


_JOINT = "assumed-connection"
_TOLERANCE = tr("If that is wrong, change the tolerance, or name the buses in columns.")
_MOVE = tr("If that is wrong, move them onto their lines, or name their buses in a column.")

MET = Guess(_JOINT, tr("Lines that name no buses, and were joined where their ends coincide"), _TOLERANCE)
GAP = Guess(_JOINT, tr("Ends that were joined across a gap"), _TOLERANCE)
TEE = Guess(_JOINT, tr("Ends that were joined to the middle of another line, which was split there"), _TOLERANCE)
ON_LINE = Guess(_JOINT, tr("Points that were connected to the line that they lie on"), _MOVE)
SNAPPED = Guess(_JOINT, tr("Points that lie on no line, and were connected to the nearest"), _MOVE)
BEHIND = Guess(_JOINT, tr("Points that were connected through the transformer beside them"), _MOVE)
IDLE = Guess(
    _JOINT,
    tr("Transformers that hang from a line and supply nothing"),
    tr("Give them customers. If lines go on from one, draw it as a line or name its buses."),
)
SPLITTING = Guess(_JOINT, tr("Devices that split the line that they lie on"), _MOVE)
AT_JUNCTION = Guess(
    _JOINT,
    tr("Devices at a junction, which were put on the likeliest of its branches"),
    tr("Check them on the diagram, or name their lines in a column branch."),
)
CUTTING_OFF = Guess(
    _JOINT,
    tr("Open devices that leave the line beyond them without supply"),
    tr("If one is a bypass, or a tie to a line that is not drawn, delete it or draw its own line."),
)
COLLAPSED = Guess(
    _JOINT, tr("Lines or parts of them that end where they start, and were left out"), tr("Check them in your GIS.")
)
LENGTH = Guess(
    "assumed-length",
    tr("Lines whose lengths were measured on the map"),
    tr("If the map is only a sketch, give the lengths in a column."),
)
NO_LENGTH = Guess(
    "assumed-length",
    tr("Lines that are drawn long but have a length of 0, so that their rates per km give no faults"),
    tr("Give their lengths, or leave them empty to have them measured."),
)
ID = Guess("assumed-id", tr("Features that have no id, and were given one"), tr("Give the ids in a column."))
KIND = Guess(
    "assumed-kind", tr("Features whose kind was taken from their type or layer"), tr("Give the kinds in a column.")
)


class Guesses:
    def __init__(self) -> None:
        self._made: dict[Guess, list[tuple[float, Feature]]] = {}

    def note(self, guess: Guess, feature: Feature, distance_m: float = 0.0) -> None:
        self._made.setdefault(guess, []).append((distance_m, feature))

    def findings(self) -> Iterator[Finding]:
        """Each names the farthest first, as the likeliest to be wrong."""
        for guess, made in self._made.items():
            made = sorted(made, key=lambda pair: -pair[0])
            keys = tuple(dict.fromkeys((feature.table, feature.id) for _, feature in made))
            message = f"{guess.what} ({len(made)}): {some_of((id for _, id in keys), 3)}."
            if farthest_m := made[0][0]:
                message = f"{message} {tr('The widest gap is {metres:.2f} m.', metres=farthest_m)}"
            if guess is COLLAPSED:
                yield Finding("warning", guess.code, message, guess.remedy, place=made[0][1].place)
            else:
                yield Finding("warning", guess.code, message, guess.remedy, *keys[0], related=keys)
