"""A script as the commands that define and solve its circuit, each written afresh with its object named in full."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from gridrel.core.language import tr
from gridrel.core.model.findings import refusal
from gridrel.io.opendss import allowed
from gridrel.io.opendss.folders import Folders
from gridrel.io.opendss.notes import Notes, Place
from gridrel.io.opendss.properties import PropertyWriter, missing_file, refuse_decimal_comma
from gridrel.io.opendss.syntax import (
    Parameter,
    bare,
    finished,
    full_names,
    is_unfinished,
    parameters,
    spelled_out,
    with_variables,
)

MOST_DEPTH = 50
_SYNONYMS = {"m": "more", "~": "more", "clearall": "clear", "solveall": "solve", "estimate": "allocateloads"}


class Vocabulary(NamedTuple):
    """OpenDSS's own lists, in lower case and in its order."""

    commands: Sequence[str]
    options: Sequence[str]
    properties: Mapping[str, Sequence[str]]


class Step(NamedTuple):
    verb: str
    rest: str
    place: Place


class Script:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary, self._folders = vocabulary, Folders()
        self._class, self._name = "", ""
        self._variables: dict[str, str] = {}
        self.notes = Notes()

    def steps(self, path: Path, within: tuple[Path, ...] = ()) -> Iterator[Step]:
        if path.resolve() in within or len(within) >= MOST_DEPTH:
            raise refusal(
                "bad-file",
                tr("The script redirects to itself, or too deeply."),
                tr("Remove the Redirect that loops."),
                str(path),
            )
        folders = self._folders
        folders.current = folders.beside_script = path.parent
        for line, place, is_last in self._statements(path):
            if not (given := parameters(with_variables(line, self._variables))):
                continue
            command = self._command(given[0], place)
            if command == "var":
                self._declare(line)
            elif command in ("redirect", "compile"):
                written, folder = bare(given[1].value) if given[1:] else "", folders.current
                if not (target := folders.find(written) or folders.find(written + ".dss")):
                    raise missing_file(written, place)
                yield from self.steps(target, (*within, path.resolve()))
                folders.beside_script = path.parent
                if command == "redirect":
                    folders.current = folder
            elif command not in allowed.OUTPUT_COMMANDS:
                steps = self._steps_of(command, given, place)
                place = steps[0].place if steps else place
                if is_last and is_unfinished(given[-1].value):
                    raise place.cut_short()
                refuse_decimal_comma(line, place)
                yield from steps
            else:
                self.notes.output.append(command)

    def _statements(self, path: Path) -> Iterator[tuple[str, Place, bool]]:
        """The lines outside block comments, and whether each is the file's last."""
        lines, file = [line.strip() for line in self._folders.lines(path)], str(path)
        last = max((number for number, line in enumerate(lines, start=1) if line), default=0)
        comment_start = 0
        for number, line in enumerate(lines, start=1):
            if comment_start or line.startswith("/*"):
                comment_start = 0 if "*/" in line else comment_start or number
            elif line:
                yield f"~ {line[1:]}" if line.startswith("~") else line, Place(file, number), number == last
        if comment_start:
            self.notes.ignore(tr("all after a /* that is never closed"), Place(file, comment_start))

    def _command(self, first: Parameter, place: Place) -> str:
        if first.name:
            return "="
        if (command := spelled_out(bare(first.value).lower() or "help", self._vocabulary.commands)) is None:
            message = tr("{value!r} is not an OpenDSS command.", value=first.value[:40])
            raise place.refusal(message, tr("Open the circuit's master script."))
        return _SYNONYMS.get(command, command)

    def _declare(self, line: str) -> None:
        for name, value in parameters(line)[1:]:
            if name.startswith("@") and value:
                self._variables[name] = with_variables(value, self._variables)

    def _steps_of(self, command: str, given: list[Parameter], place: Place) -> list[Step]:
        first, *rest = given
        target = bare(rest[0].value) if rest else ""
        match command:
            case "=":
                subject, _, name = first.name.rpartition(".")
                if subject:
                    self._select(subject)
                return self._definition("edit", [Parameter(name, first.value), *rest], place)
            case "new" | "edit" | "batchedit":
                self._select(target)
                return self._definition(command, rest[1:], place)
            case "more":
                return self._definition("edit", rest, place)
            case "select":
                self._select(target)
            case "set":
                return self._options(rest, place)
            case "solve":
                return [*self._options(rest, place), Step(command, "", place)]
            case "allocateloads":
                return [Step(command, "", place)]
            case "clear":
                self.notes = Notes()
                return [Step(command, "", place)]
            case "cd":
                self._change_folder(target)
            case "buscoords" | "latlongcoords":
                self._read_coordinates(target, swapped=command == "latlongcoords")
            case _:
                return self._as_written(command, rest, place)
        return []

    def _as_written(self, command: str, given: list[Parameter], place: Place) -> list[Step]:
        kind = bare(given[0].value).lower().partition(".")[0] if given else ""
        if command in allowed.SWITCHING_COMMANDS and kind in (*allowed.UNBUILT_CLASSES, "monitor"):
            return []
        # An EditString is a command within a command, which would go through unread.
        has_edit = command in ("reconductor", "remove") and any(
            name.startswith("ed") or "=" in value for name, value in given
        )
        if command == "doscmd":
            self.notes.not_run.append(command)
        elif command not in allowed.PASSED_COMMANDS or has_edit:
            self.notes.ignore(command, place)
        else:
            words = (f"{name}={finished(value)}" if name else finished(value) for name, value in given if value)
            return [Step(command, " ".join(words), place)]
        return []

    def _options(self, given: list[Parameter], place: Place) -> list[Step]:
        steps = []
        for name, (written, value) in zip(full_names(given, self._vocabulary.options), given, strict=True):
            if name is None or not value or not written:
                self.notes.ignore(f"set {written}={value}" if written else f"set {value}", place)
            elif name in allowed.PASSED_OPTIONS:
                steps.append(Step("set", f"{name}={finished(value)}", place))
            elif name == "controlmode":
                # Controls that wait for time to pass would never act in one moment.
                mode = "off" if bare(value).lower().startswith("o") else "static"
                steps.append(Step("set", f"{name}={mode}", place))
            elif name in allowed.TIME_OPTIONS:
                self.notes.time_options[name] = bare(value).lower()
            elif name == "datapath":
                self._change_folder(bare(value))
            elif name in ("object", "element"):
                self._select(bare(value))
            elif name in ("class", "type"):
                self._class = bare(value).lower()
            elif name in allowed.OUTPUT_OPTIONS or "mark" in name:
                self.notes.output.append(f"set {name}")
            else:
                self.notes.not_run.append(f"set {name}")
        return steps

    def _change_folder(self, written: str) -> None:
        if not self._folders.change(written):
            self.notes.missing_files.append(written)

    def _select(self, subject: str) -> None:
        kind, dot, name = subject.partition(".")
        self._class, self._name = (kind.lower(), name) if dot else (self._class, subject)

    def _definition(self, verb: str, given: list[Parameter], place: Place) -> list[Step]:
        notes, target = self.notes, f"{self._class}.{self._name}"
        if self._class == "circuit":
            self._class, self._name = "vsource", "source"
            target = target if verb == "new" else "vsource.source"
        kind, subject = self._class, f"{self._class}.{self._name.lower()}"
        place = Place(place.file, place.line, subject)
        if kind == "monitor":
            notes.output.append(kind)
            return []
        if kind in allowed.UNBUILT_CLASSES:
            if verb == "new":
                notes.unbuilt.append(subject)
            return []
        if kind not in self._vocabulary.properties or not self._name or '"' in target:
            raise place.refusal(tr("OpenDSS has no such kind of object, or its name is missing."))
        if verb == "new":
            notes.defined.setdefault(subject, place)
        elif verb == "edit" and (subject in notes.defined or kind == "tcc_curve"):
            notes.last_edited[subject] = place
        elif verb == "edit" and kind in allowed.IMPORTED_CLASSES:
            notes.ignore(tr("a change to {subject}, which does not exist", subject=subject), place)
        text = PropertyWriter(self._vocabulary.properties[kind], self._folders, notes, place).text(given)
        return [Step(verb, f'"{target}" {text}', place)]

    def _read_coordinates(self, written: str, swapped: bool) -> None:
        if (path := self._folders.find(written)) is None:
            self.notes.missing_files.append(written)
            return
        for line in self._folders.lines(path):
            words = [bare(value) for _, value in parameters(line)]
            try:
                point = float(words[1]), float(words[2])
            except (IndexError, ValueError):
                continue
            self.notes.coordinates[words[0].lower()] = point[::-1] if swapped else point
