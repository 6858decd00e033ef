"""What is learnt about a script beside the circuit that it builds."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from gridrel.core.language import tr
from gridrel.core.model.findings import InputError, refusal

_SINGULAR = re.compile(r'Inversion Error for (\w+) "(.+?)"')


class Place(NamedTuple):
    file: str
    line: int
    # As CLASS.NAME.
    subject: str = ""

    def __str__(self) -> str:
        text = tr("{file}, line {line}", file=self.file, line=self.line)
        return f"{text}, {self.subject}" if self.subject else text

    def refusal(self, message: str, remedy: str | None = None, code: str = "bad-file") -> InputError:
        return refusal(code, message, remedy or tr("Correct that line."), str(self))

    def cut_short(self) -> InputError:
        message = tr("The file ends in the middle of a command, so it seems to be cut short.")
        return self.refusal(message, tr("Get a whole copy of it, or finish that line."))


@dataclass
class Notes:
    """`Clear` starts them afresh. Objects are named as CLASS.NAME."""

    defined: dict[str, Place] = field(default_factory=dict)
    last_edited: dict[str, Place] = field(default_factory=dict)
    coordinates: dict[str, tuple[float, float]] = field(default_factory=dict)
    time_options: dict[str, str] = field(default_factory=dict)
    with_normal_state: set[str] = field(default_factory=set)
    shapes_without_file: dict[str, str] = field(default_factory=dict)
    redefined: list[str] = field(default_factory=list)
    missing_files: list[str] = field(default_factory=list)
    unbuilt: list[str] = field(default_factory=list)
    # Commands, options and properties that were not run: those that only report, and the rest.
    output: list[str] = field(default_factory=list)
    not_run: list[str] = field(default_factory=list)
    # What may have been meant to change the network, with where it first stands.
    ignored: dict[str, Place] = field(default_factory=dict)

    def ignore(self, what: str, place: Place) -> None:
        self.ignored.setdefault(what[:80], place)

    def place_of(self, subject: str) -> str:
        defined, edited = self.defined.get(subject), self.last_edited.get(subject)
        if defined and edited:
            in_same_file = edited.file == defined.file
            where = tr("line {line}", line=edited.line) if in_same_file else Place(edited.file, edited.line)
            return tr("{place} (changed at {where})", place=defined, where=where)
        return str(defined or subject)

    def bad_value(self, subject: str, message: str) -> InputError:
        return refusal("bad-value", message, tr("Correct that line."), self.place_of(subject))

    def refuse_zero_impedance(self, engine_error: str) -> None:
        """The engine meets it only when it solves, far from the line that is at fault."""
        if match := _SINGULAR.search(engine_error):
            message = tr("OpenDSS cannot solve it with a length or an impedance of zero.")
            raise self.bad_value(f"{match[1]}.{match[2]}".lower(), message)
