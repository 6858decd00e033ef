"""The properties of one command, written afresh with their full names and without those that write or load."""

import re
from collections.abc import Sequence
from pathlib import Path

from gridrel.core.language import tr
from gridrel.core.model.findings import InputError
from gridrel.io.files import read_bytes
from gridrel.io.opendss.allowed import FILE_PROPERTIES, MODEL_PROPERTIES, OUTPUT_PROPERTIES, SHAPE_CLASSES
from gridrel.io.opendss.folders import Folders, text_of
from gridrel.io.opendss.lengths import KM
from gridrel.io.opendss.notes import Notes, Place
from gridrel.io.opendss.syntax import Parameter, bare, finished, full_names, parameters

_ARRAY_FILE = re.compile(r".\s*(file|sng\w*|dbl\w*)\s*=", re.IGNORECASE)
_NOT_FINITE = re.compile(r"[+-]?(nan|inf|infinity)", re.IGNORECASE)
_DECIMAL_COMMA = re.compile(r"(?<![\w%])(?!npts)[\w%]+\s*=\s*-?\d+,\d+(?=\s|$)", re.IGNORECASE)
_UNIT_PROPERTIES = {"units", "runits", "gmrunits", "radunits"}
# OpenDSS reads two letters of a unit, and takes any others for no unit.
_UNITS = {"no", "mi", "kf", "km", "m", "me", "ft", "in", "cm", "mm"}
# Other classes gain and lose properties between versions of OpenDSS, so there an unknown one is only a warning.
_SETTLED_CLASSES = {"line", "linecode", "transformer", "xfmrcode", "autotrans", "reactor", "capacitor", "wiredata"}
_NAMING_PROPERTIES = {"bus", "bus1", "bus2", "like", "linecode", "geometry", "bank", "daily", "yearly", "duty"}


def refuse_decimal_comma(line: str, place: Place) -> None:
    """OpenDSS would give the decimals to the next property."""
    if "," in line and (match := _DECIMAL_COMMA.search(re.split("!|//", line)[0])):
        raise place.refusal(tr("{written} has a decimal comma.", written=match[0]), tr("Write a point instead."))


class PropertyWriter:
    def __init__(self, names: Sequence[str], folders: Folders, notes: Notes, place: Place) -> None:
        self._names, self._folders, self._notes, self._place = names, folders, notes, place
        self._kind = place.subject.partition(".")[0]

    def text(self, given: Sequence[Parameter]) -> str:
        names, kept = full_names(given, self._names), []
        if "normal" in names:
            self._notes.with_normal_state.add(self._place.subject)
        for name, (written, value) in zip(names, given, strict=True):
            if name is None and written and self._kind in _SETTLED_CLASSES:
                raise self._place.refusal(tr("OpenDSS knows no property {name} for it.", name=written[:40]))
            if name is None or not value:
                self._notes.ignore(f"{self._kind} {written}={value}" if written else value, self._place)
            elif self._passes(name, bare(value)) and (usable := self._usable(name, finished(value))):
                kept.append(f"{name}={usable}")
        return " ".join(kept)

    def _passes(self, name: str, value: str) -> bool:
        notes, subject = self._notes, self._place.subject
        if name in MODEL_PROPERTIES:
            notes.not_run.append(f"{self._kind} {name}")
            return False
        if name in OUTPUT_PROPERTIES:
            return False
        if self._kind == "swtcontrol" and name in ("action", "state"):
            # The engine would let these overwrite Normal, which is the state to plan for.
            is_batch = subject not in notes.defined
            return not (notes.with_normal_state if is_batch else subject in notes.with_normal_state)
        if name == "action" and self._kind not in ("relay", "recloser", "fuse"):
            # Any other action of a shape or a meter saves a file or keeps the meter's registers.
            normalises = self._kind == "loadshape" and value.lower().startswith("n")
            return normalises and subject not in notes.shapes_without_file
        return True

    def _usable(self, name: str, value: str) -> str | None:
        if name in FILE_PROPERTIES:
            return self._copied(bare(value), name, is_text="csv" in name)
        if "=" in value and _ARRAY_FILE.match(value):
            (form, written), *rest = parameters(bare(value))
            copy = self._copied(bare(written), name, is_text=form == "file")
            choices = "".join(f" {key}={word}" for key, word in rest if key.isalpha() and word.isalnum())
            return f"[{form}={copy}{choices}]" if copy else None
        if name in _UNIT_PROPERTIES and bare(value).lower()[:2] not in _UNITS:
            message = tr("OpenDSS knows no unit {unit}.", unit=value[:40])
            raise self._place.refusal(message, tr("Use one of: {fitting}.", fitting=", ".join(KM)), "bad-value")
        if name not in _NAMING_PROPERTIES and _NOT_FINITE.fullmatch(value):
            raise self._place.refusal(tr("Its {name} is not a usable number.", name=name), code="bad-value")
        return value

    def _copied(self, written: str, name: str, is_text: bool) -> str | None:
        """The engine gets a copy in the scratch folder, so it never sees a path of the script's own."""
        path = self._folders.find(written)
        if path is None and self._kind in SHAPE_CLASSES:
            self._notes.missing_files.append(written)
            self._notes.shapes_without_file[self._place.subject] = written
            return None
        if path is None:
            raise missing_file(written, self._place)
        content, copy = read_bytes(path), Path(f"array{self._names.index(name)}.dat")
        copy.write_bytes(text_of(content, path).encode() if is_text else content)
        return copy.name


def missing_file(written: str, place: Place) -> InputError:
    message = tr("The file {written} is not there.", written=written)
    return place.refusal(message, tr("Copy it beside the script, or correct the name."), "unreadable")
