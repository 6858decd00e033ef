"""A script as the commands that define its circuit, and no others.

A script can write files, start programs and load libraries. So nothing is passed on unless it is listed here, and each
command is written afresh with its object named in full.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from gridrel.core.language import tr
from gridrel.core.model.findings import refusal
from gridrel.io.files import LARGEST_FILE_BYTES, read_bytes
from gridrel.io.sheets import decode

MOST_DEPTH, MOST_FILES = 50, 100_000
# These have no property that writes a file or loads code, so their lines go through unread.
PLAIN_CLASSES = {
    *("line", "linecode", "transformer", "xfmrcode", "autotrans", "reactor", "capacitor", "fuse", "recloser"),
    *("swtcontrol", "wiredata", "cndata", "tsdata", "linegeometry", "linespacing", "tcc_curve"),
}
SIFTED_CLASSES = ("vsource", "load", "generator", "pvsystem", "storage", "relay", "regcontrol")
_DROPPED_PROPERTIES = {
    *("usermodel", "userdata", "shaftmodel", "shaftdata", "dynadll", "dynadata", "dynamiceq", "dynout", "debugtrace"),
    # These name objects that are left out.
    *(
        "yearly",
        "daily",
        "duty",
        "growth",
        "cvrcurve",
        "spectrum",
        "effcurve",
        "p-tcurve",
        "tyearly",
        "tdaily",
        "tduty",
    ),
}
_PASSED = {
    "open",
    "close",
    "enable",
    "disable",
    "var",
    "clear",
    "calcvoltagebases",
    "setkvbase",
    "setbusxy",
    "reconductor",
}
_OPTIONS = {
    "defaultbasefrequency",
    "basefrequency",
    "voltagebases",
    "earthmodel",
    "allowduplicates",
    "loadmult",
    "maxcontroliter",
}
_VALUE = r"""\"[^"]*"?|'[^']*'?|\([^)]*\)?|\[[^\]]*\]?|\{[^}]*\}?|(?:[^\s,=!/]|/(?!/))+"""
_PARAMETER = re.compile(rf"[\s,]*(?:((?:[^\s,=!/]|/(?!/))+)\s*=\s*)?({_VALUE})")
_CLOSERS = {'"': '"', "'": "'", "(": ")", "[": "]", "{": "}"}


def _first(text: str) -> tuple[str, str, str]:
    """The name and value of the first parameter, and the text after it."""
    match = _PARAMETER.match(text)
    return (match[1] or "", match[2], text[match.end() :]) if match else ("", "", "")


def _parameters(text: str) -> Iterator[tuple[str, str]]:
    position = 0
    while match := _PARAMETER.match(text, position):
        yield (match[1] or "").lower(), match[2]
        position = match.end()


def _bare(value: str) -> str:
    return value[1:].removesuffix(_CLOSERS[value[0]]).strip() if value[:1] in _CLOSERS else value


def _spelled_out(word: str, names: Sequence[str]) -> str | None:
    """OpenDSS takes any beginning of a name for the first name that begins so."""
    return word if word in names else next((name for name in names if name.startswith(word)), None)


def locate(folder: Path, written: str) -> Path | None:
    """As Windows would: either slash, and any letter case. A path from another computer is sought by its ending."""
    parts = [part for part in re.split(r"[\\/]", written) if part not in ("", ".")]
    is_absolute = bool(re.match(r"[A-Za-z]:|[\\/]", written))
    starts = [(folder, parts[skip:]) for skip in range(len(parts) if is_absolute else 1)]
    try:
        if is_absolute and not written.startswith(("\\\\", "//")) and Path(written).is_file():
            return Path(written)
        for path, steps in starts:
            for step in steps:
                if not (path / step).exists() and path.is_dir():
                    step = next(
                        (item.name for item in sorted(path.iterdir()) if item.name.lower() == step.lower()), step
                    )
                path = path / step
            if path.is_file():
                return path
    except (OSError, ValueError):
        return None
    return None


class Script:
    def __init__(self, commands: Sequence[str], properties: Mapping[str, Sequence[str]]) -> None:
        """With OpenDSS's own lists, in lower case: its commands, and the properties of each sifted class."""
        self._commands, self._properties = commands, properties
        self._class, self._name = "", ""
        self._folder, self._bytes, self._files = Path(), 0, 0
        self.skipped_commands: Counter[str] = Counter()
        self.skipped_classes: Counter[str] = Counter()
        self.missing_coordinates: list[str] = []
        self.coordinates: dict[str, tuple[float, float]] = {}

    def _text(self, path: Path) -> list[str]:
        content = read_bytes(path)
        self._bytes, self._files = self._bytes + len(content), self._files + 1
        if self._bytes > LARGEST_FILE_BYTES or self._files > MOST_FILES:
            raise refusal(
                "too-large",
                tr("The script and its files are too large or too many."),
                tr("Split the network into several files."),
                str(path),
            )
        return re.split(r"\r\n|\r|\n", decode(content, str(path))[0].replace("\x1a", ""))

    def commands(self, path: Path, within: tuple[Path, ...] = ()) -> Iterator[tuple[str, Path, int]]:
        """Each command with the file and line that it comes from."""
        if path.resolve() in within or len(within) >= MOST_DEPTH:
            raise refusal(
                "bad-file",
                tr("The script redirects to itself, or too deeply."),
                tr("Remove the Redirect that loops."),
                str(path),
            )
        self._folder, commented = path.parent, False
        for number, line in enumerate(self._text(path), start=1):
            line = line.strip()
            if commented or line.startswith("/*"):
                commented = "*/" not in line
                continue
            name, value, rest = _first(f"~ {line[1:]}" if line.startswith("~") else line)
            if not value:
                continue
            command = "=" if name else _spelled_out(_bare(value).lower(), self._commands)
            if command is None:
                raise refusal(
                    "bad-file",
                    tr("{value!r} is not an OpenDSS command.", value=value[:40]),
                    tr("Open the circuit's master script."),
                    tr("{path}, line {number}", path=path, number=number),
                )
            if command in ("redirect", "compile"):
                written, folder = _bare(_first(rest)[1]), self._folder
                if not (target := locate(folder, written) or locate(folder, written + ".dss")):
                    raise refusal(
                        "unreadable",
                        tr("The file {written} is not there.", written=written),
                        tr("Copy it beside the script, or correct the name."),
                        tr("{path}, line {number}", path=path, number=number),
                    )
                yield from self.commands(target, (*within, path.resolve()))
                self._folder = folder if command == "redirect" else self._folder
            elif rewritten := self._rewritten(command, name, value, rest):
                yield rewritten, path, number

    def _rewritten(self, command: str, name: str, value: str, rest: str) -> str | None:
        if command == "=":
            subject, _, property = name.rpartition(".")
            if subject:
                self._select(subject)
            return self._definition("edit", f"{property}={value}{rest}")
        if command in ("new", "edit", "select", "batchedit"):
            _, subject, rest = _first(rest)
            self._select(_bare(subject))
            return None if command == "select" else self._definition(command, rest)
        if command in ("more", "m", "~"):
            return self._definition("edit", rest)
        if command == "set":
            options = [f"{option}={value}" for option, value in _parameters(rest) if option in _OPTIONS]
            return f"set {' '.join(options)}" if options else None
        if command in ("buscoords", "latlongcoords"):
            self._read_coordinates(_bare(_first(rest)[1]), swapped=command == "latlongcoords")
            return None
        subject_class = _bare(_first(rest)[1]).lower().partition(".")[0]
        names_one_left_out = command in ("open", "close", "enable", "disable") and subject_class not in (
            *PLAIN_CLASSES,
            *SIFTED_CLASSES,
        )
        if command in _PASSED and not names_one_left_out and not (command == "reconductor" and "edit" in rest.lower()):
            return f"{command} {rest}"
        self.skipped_commands[command] += 1
        return None

    def _select(self, subject: str) -> None:
        kind, dot, name = subject.partition(".")
        self._class, self._name = (kind.lower(), name) if dot else (self._class, subject)

    def _definition(self, command: str, text: str) -> str | None:
        kind, subject = self._class, f"{self._class}.{self._name}"
        if kind == "circuit":
            kind = self._class = "vsource"
            self._name, subject = "source", subject if command == "new" else "vsource.source"
        if '"' in subject or kind not in (*PLAIN_CLASSES, *SIFTED_CLASSES):
            self.skipped_classes[kind] += command == "new"
            return None
        return f'{command} "{subject}" {text if kind in PLAIN_CLASSES else self._sifted(kind, text)}'

    def _sifted(self, kind: str, text: str) -> str:
        names, place, kept = self._properties[kind], -1, []
        for name, value in _parameters(text):
            full = _spelled_out(name, names) if name else names[place + 1] if place + 1 < len(names) else None
            place = names.index(full) if full else len(names)
            if full is None:
                self.skipped_commands[f"{kind} {name or value}"[:60]] += 1
            elif full not in _DROPPED_PROPERTIES:
                kept.append(f"{full}={value}")
        return " ".join(kept)

    def _read_coordinates(self, written: str, swapped: bool) -> None:
        if (path := locate(self._folder, written)) is None:
            self.missing_coordinates.append(written)
            return
        for line in self._text(path):
            words = [_bare(value) for _, value in _parameters(line)]
            try:
                point = float(words[1]), float(words[2])
            except (IndexError, ValueError):
                continue
            self.coordinates[words[0].lower()] = point[::-1] if swapped else point
