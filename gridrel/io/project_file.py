"""The project file: versioned JSON in a stable order, one element to a line."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gridrel.core.language import tr
from gridrel.core.memo import attribute, by_content, by_element
from gridrel.core.model.element import Element, Key
from gridrel.core.model.elements import ELEMENT_CLASSES
from gridrel.core.model.fields import field_specs, given_values
from gridrel.core.model.findings import InputError, refusal
from gridrel.core.model.project import Alternative, Project, natural_order, table_of
from gridrel.core.model.settings import Settings
from gridrel.io.building import MOST_ELEMENTS, Builder, Reading, too_many
from gridrel.io.files import read_bytes, write_atomically

SUFFIX = ".gridrel"
FORMAT = "gridrel"


def _with_the_rules_of_version_2(content: dict[str, Any]) -> dict[str, Any]:
    settings = content.get("settings", {})
    if not isinstance(settings, dict):
        return content
    # Targets, outage logs and scripts name the feeders that the file had, so they stay.
    kept: dict[str, Any] = {"feeders_start_at": "source"}
    # So does a study of islands. A finding says where that matters, and offers the change.
    if settings.get("islanding", "off") != "off":
        kept |= {"island_time": "snapshot", "inner_islands": False}
    return content | {"settings": kept | settings}


def _with_yearly_compensation(content: dict[str, Any]) -> dict[str, Any]:
    """Saved figures stay as they were. A finding says so, and offers the monthly rule."""
    settings = content.get("settings", {})
    return content | {"settings": {"compensation_rule": "yearly"} | settings} if isinstance(settings, dict) else content


# UPGRADES[n] turns the JSON of version n into that of version n + 1.
UPGRADES: dict[int, Callable[[dict[str, Any]], dict[str, Any]]] = {
    # Version 2 only adds tables, fields and settings, and their defaults keep what version 1 meant.
    1: lambda content: content,
    2: _with_the_rules_of_version_2,
    3: _with_yearly_compensation,
}
FORMAT_VERSION = len(UPGRADES) + 1

_RESTORE = tr("Correct it in a text editor, or restore a backup.")


def key_order(key: Key) -> tuple[int, tuple[str, str]]:
    return list(ELEMENT_CLASSES).index(key.table), natural_order(key.id)


def sorted_elements(project: Project, table: str) -> list[Element]:
    elements = table_of(project, table)
    return [elements[id] for id in sorted(elements, key=natural_order)]


class _Encoded(list[str]):
    """Entries that are JSON already."""


@by_element
def _entry_texts(elements: Sequence[Element]) -> NDArray[np.object_]:
    """Remembered, so that autosave encodes only what has changed."""
    return np.array([_encode(given_values(item)) for item in elements], object)


@by_content(16)
def _saved_order(ids: NDArray[np.object_]) -> list[int]:
    keys = list(map(natural_order, ids))
    return sorted(range(len(keys)), key=keys.__getitem__)


def _table_content(elements: Sequence[Element]) -> _Encoded:
    return _Encoded(_entry_texts(elements)[_saved_order(attribute(elements, "id"))] if elements else ())


def project_text(project: Project) -> str:
    content: dict[str, Any] = {
        "format": FORMAT,
        "version": FORMAT_VERSION,
        "name": project.name,
        "description": project.description,
        # All of them, so that a later change of a default cannot change a saved study.
        "settings": {name: getattr(project.settings, name) for name in field_specs(Settings)},
        **{table: _table_content(list(table_of(project, table).values())) for table in ELEMENT_CLASSES},
        "alternatives": [_alternative_content(item) for item in project.alternatives.values()],
    }
    return _layout(content, "") + "\n"


def _alternative_content(alternative: Alternative) -> dict[str, Any]:
    def entries(keys: Iterable[Key], values: Callable[[Key], dict[str, Any]]) -> list[dict[str, Any]]:
        return [{**key._asdict(), **values(key)} for key in sorted(keys, key=key_order)]

    return {
        **given_values(alternative.heading),
        "added": entries(alternative.added, lambda key: given_values(alternative.added[key])),
        "changed": entries(alternative.changed, lambda key: dict(sorted(alternative.changed[key].items()))),
        "removed": entries(alternative.removed, lambda key: {}),
    }


_encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode


def _layout(value: Any, indent: str) -> str:
    inner = indent + "  "
    if isinstance(value, dict) and value and "id" not in value:
        parts = (f"{inner}{_encode(name)}: {_layout(item, inner)}" for name, item in value.items())
        return "{\n" + ",\n".join(parts) + f"\n{indent}}}"
    if isinstance(value, list) and value:
        entries = value if isinstance(value, _Encoded) else (_layout(item, inner) for item in value)
        return f"[\n{inner}" + f",\n{inner}".join(entries) + f"\n{indent}]"
    return _encode(value)


def write_project_file(project: Project, path: Path) -> None:
    write_atomically(path, project_text(project).encode())


def read_project_file(path: Path) -> Reading:
    return parse_project(read_bytes(path), str(path))


def parse_project(text: bytes | str, place: str) -> Reading:
    content = _upgraded(_decode(text, place), place)
    known = {"format", "version", "name", "description", "settings", "alternatives", *ELEMENT_CLASSES}
    builder = Builder()
    for name in sorted(content.keys() - known):
        builder.error(
            "bad-file",
            tr("{name} is not part of a project file.", name=name),
            tr("Remove it or correct its spelling."),
            place,
        )
    for table in ELEMENT_CLASSES:
        if table in content:
            builder.tables[table] = {}
        _read_table(builder, table, list(_entries(content, table, place)))
    for values, where in _entries(content, "alternatives", place):
        _read_alternative(builder, values, where)
    settings = builder.record(Settings, _part(content, "settings", dict, place), place)
    project = builder.project(_part(content, "name", str, place), _part(content, "description", str, place), settings)
    return Reading(project, builder.findings, builder.places, frozenset(builder.refused))


def _read_table(builder: Builder, table: str, entries: list[tuple[dict[str, Any], str]]) -> None:
    if len(entries) > MOST_ELEMENTS:
        raise too_many(entries[MOST_ELEMENTS][1])
    specs = field_specs(ELEMENT_CLASSES[table])
    defaults = {
        name: specs[name].default if name in specs else None for name in set().union(*(values for values, _ in entries))
    }
    columns = {name: [values.get(name, default) for values, _ in entries] for name, default in defaults.items()}
    if entries and not builder.add_all(table, len(entries), columns, [where for _, where in entries].__getitem__):
        for values, where in entries:
            builder.add(table, values, where)


def _no_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    content = dict(pairs)
    if len(content) < len(pairs):
        names = [name for name, _ in pairs]
        raise ValueError(
            tr("the key {content} is given twice", content=next(name for name in content if names.count(name) > 1))
        )
    return content


def _decode(text: bytes | str, place: str) -> dict[str, Any]:
    try:
        content = json.loads(text, object_pairs_hook=_no_repeats)
    except json.JSONDecodeError as error:
        message = tr("The file is damaged or is not a project file ({msg}).", msg=error.msg)
        raise refusal(
            "bad-file", message, _RESTORE, tr("{place}, line {lineno}", place=place, lineno=error.lineno)
        ) from None
    except UnicodeDecodeError:
        raise refusal(
            "bad-file", tr("The file is not UTF-8 text."), tr("Save it as UTF-8, or restore a backup."), place
        ) from None
    except (ValueError, RecursionError) as error:
        raise refusal("bad-file", tr("The file is damaged: {error}.", error=error), _RESTORE, place) from None
    if not isinstance(content, dict) or content.get("format") != FORMAT:
        raise refusal(
            "bad-file", tr("This is not a GridRel project file."), tr("Open a file that GridRel saved."), place
        )
    return content


def _upgraded(content: dict[str, Any], place: str) -> dict[str, Any]:
    version = content.get("version")
    if type(version) is not int or version < 1:
        raise refusal("bad-file", tr("The file has no valid format version."), _RESTORE, place)
    if version > FORMAT_VERSION:
        message = tr(
            "A newer GridRel saved this file (format {version}; this release reads up to {format_version}).",
            version=version,
            format_version=FORMAT_VERSION,
        )
        raise refusal("newer-file", message, tr("Update GridRel to open it. The file has not been touched."), place)
    for step in range(version, FORMAT_VERSION):
        content = UPGRADES[step](content)
    return content


def _misshapen(name: str, wanted: str, place: str) -> InputError:
    return refusal("bad-file", tr("{name} should be {wanted}.", name=name, wanted=wanted), _RESTORE, place)


def _part(content: dict[str, Any], name: str, kind: Any, place: str) -> Any:
    part = content.get(name, kind())
    if not isinstance(part, kind):
        raise _misshapen(name, {dict: tr("an object"), list: tr("a list"), str: "text"}[kind], place)
    return part


def _entries(content: dict[str, Any], name: str, place: str) -> Iterator[tuple[dict[str, Any], str]]:
    for number, values in enumerate(_part(content, name, list, place), start=1):
        where = tr("{place}, {name} entry {number}", place=place, name=name, number=number)
        if not isinstance(values, dict):
            raise _misshapen(tr("The entry"), tr("an object"), where)
        yield values, where


def _differences(content: dict[str, Any], name: str, place: str) -> Iterator[tuple[Key, dict[str, Any], str]]:
    for values, where in _entries(content, name, place):
        key = Key(_part(values, "table", str, where), _part(values, "id", str, where))
        if key.table not in ELEMENT_CLASSES:
            raise _misshapen("table", tr("one of {element_classes}", element_classes=", ".join(ELEMENT_CLASSES)), where)
        yield key, {field: value for field, value in values.items() if field not in Key._fields}, where


def _read_alternative(builder: Builder, content: dict[str, Any], place: str) -> None:
    added = {
        key: element
        for key, values, where in _differences(content, "added", place)
        if (element := builder.record(ELEMENT_CLASSES[key.table], {"id": key.id, **values}, where))
    }
    changed = {
        key: builder.changed_values(key, values, where)
        for key, values, where in _differences(content, "changed", place)
    }
    removed = frozenset(key for key, _, _ in _differences(content, "removed", place))
    heading = {name: value for name, value in content.items() if name not in ("added", "changed", "removed")}
    builder.add_alternative(heading, place, added=added, changed=changed, removed=removed)
