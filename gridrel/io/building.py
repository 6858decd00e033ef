"""Building checked records from plain values, collecting every refusal instead of stopping at the first."""

import dataclasses
import functools
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from pydantic import TypeAdapter, ValidationError

from gridrel.core.editing.gaps import ASSUMED_ON_IMPORT
from gridrel.core.language import tr, word
from gridrel.core.memo import listed, note_columns, note_uniform
from gridrel.core.model.element import Element, Key
from gridrel.core.model.elements import ELEMENT_CLASSES
from gridrel.core.model.fields import checked_columns, field_adapter, field_specs, records_from_checked
from gridrel.core.model.findings import Finding, InputError, refusal, some_of, value_findings
from gridrel.core.model.project import BASE, Alternative, Heading, Project, duplicate_finding, table_of
from gridrel.core.model.settings import Settings

_COUNTED = ("sources", "buses", "lines", "transformers", "converters", "devices", "loads", "generators", "capacitors")
MOST_ELEMENTS = 2_000_000


def too_many(place: str) -> InputError:
    return refusal(
        "too-large",
        tr("A table has more than {most_elements} rows.", most_elements=MOST_ELEMENTS),
        tr("Split the network into several files."),
        place,
    )


class Builder:
    """Gathers a project and the findings met on the way. With any error, the project serves diagnosis only."""

    def __init__(self) -> None:
        self.findings: list[Finding] = []
        self.tables: dict[str, dict[str, Any]] = {}
        # Where each element was read from, by table. Only findings need it, so it is worked out on demand.
        self.places: dict[str, Callable[[str], str | None]] = {}
        self._single_places: dict[str, dict[str, str]] = {}
        self.alternatives: dict[str, Alternative] = {}
        # Fields already reported as bad, whose absence must not be reported again.
        self.refused: set[tuple[str | None, str | None]] = set()

    def error(self, code: str, message: str, remedy: str, place: str) -> None:
        self.findings.append(Finding("error", code, message, remedy, place=place))

    def record(self, cls: Any, values: Mapping[str, Any], place: str) -> Any:
        """The record; or, if some values are bad, the record without them where it can exist so, else None."""
        try:
            return cls(**values)
        except ValidationError as error:
            table, id = getattr(cls, "table", None), values.get("id")
            id = id if isinstance(id, str) else None
            subject = f"{word(getattr(cls, 'noun', cls.__name__.lower())).capitalize()} {id or ''}".rstrip()
            found = value_findings(error, subject, table, id, place)
        told = {(item.field, item.place) for item in self.findings[-len(field_specs(cls)) :]}
        self.findings += [item for item in found if (item.field, item.place) not in told]
        self.refused.add((table, id))
        bad = {finding.field for finding in found}
        try:
            return cls(**{name: value for name, value in values.items() if name not in bad})
        except ValidationError:
            return None

    def add(self, table: str, values: Mapping[str, Any], place: str) -> None:
        element: Element | None = self.record(ELEMENT_CLASSES[table], values, place)
        if element is None:
            return
        elements = self.tables.setdefault(table, {})
        if len(elements) >= MOST_ELEMENTS:
            raise too_many(place)
        if element.id in elements:
            self.findings.append(duplicate_finding(element, place))
        else:
            elements[element.id] = element
            self._single_places.setdefault(table, {})[element.id] = place
            self.places[table] = self._single_places[table].get

    def add_all(
        self, table: str, count: int, columns: Mapping[str, Sequence[Any]], place: Callable[[int], str]
    ) -> bool:
        """The quick way for a table with nothing wrong in it. If it declines, `add` finds what is wrong."""
        cls = ELEMENT_CLASSES[table]
        try:
            checked = checked_columns(cls, count, columns)
        except ValidationError:
            return False
        elements = dict(zip(checked["id"], records_from_checked(cls, checked), strict=True))
        if len(elements) < count or not columns.keys() <= field_specs(cls).keys():
            return False
        note_uniform(listed(elements), field_specs(cls).keys() - columns.keys())
        note_columns(listed(elements), checked)
        numbers = functools.cache(lambda: {id: number for number, id in enumerate(elements)})
        self.tables[table], self.places[table] = elements, lambda id: place(numbers()[id]) if id in elements else None
        return True

    def changed_values(self, key: Key, values: Mapping[str, Any], place: str) -> dict[str, Any]:
        """An alternative's new values for some fields, each checked as its element would check it."""
        cls = ELEMENT_CLASSES[key.table]
        checked = {}
        for name, value in values.items():
            if name == "id" or name not in field_specs(cls):
                self.error(
                    "bad-value",
                    tr("A {noun} has no field {name} to change.", noun=word(cls.noun), name=name),
                    tr("Remove or correct it."),
                    place,
                )
                continue
            adapter: TypeAdapter[Any] = field_adapter(cls, name)
            try:
                checked[name] = adapter.validate_python(value)
            except ValidationError as error:
                self.findings += value_findings(error, f"{word(cls.noun).capitalize()} {key.id}", *key, place, name)
        return checked

    def add_alternative(self, values: Mapping[str, Any], place: str, **differences: Any) -> None:
        heading: Heading | None = self.record(Heading, values, place)
        if heading and (heading.name == BASE or heading.name in self.alternatives):
            self.error(
                "duplicate-id",
                tr("The name {name} is taken.", name=heading.name),
                tr("Rename this alternative."),
                place,
            )
        elif heading:
            self.alternatives[heading.name] = Alternative(heading, **differences)

    def project(self, name: str, description: str, settings: Settings | None) -> Project:
        start = Project(name=name, description=description, settings=settings or Settings())
        return dataclasses.replace(start, alternatives=self.alternatives, **self.tables)  # type: ignore[arg-type]


@dataclasses.dataclass
class Summary:
    """What an import left out and what it took for granted, in sentences."""

    skipped: list[str] = dataclasses.field(default_factory=list)
    assumed: list[str] = dataclasses.field(default_factory=list)
    # Those of them that filling in or calibrating makes false. A finding says the same for as long as it holds.
    of_gaps: set[str] = dataclasses.field(default_factory=set)

    @property
    def description(self) -> str:
        """What is saved with the project."""
        lasting = [sentence for sentence in self.assumed if sentence not in self.of_gaps]
        return " ".join([ASSUMED_ON_IMPORT, *lasting]) if lasting else ""

    def assume_until_filled(self, sentence: str, applies: object = True) -> None:
        self.assume(sentence, applies)
        self.of_gaps.add(sentence)

    def skip(self, what: str, names: Sequence[str]) -> None:
        if names:
            self.skipped.append(f"{what} ({len(names)}): {some_of(names, 5)}.")

    def assume(self, sentence: str, applies: object = True) -> None:
        if applies and sentence not in self.assumed:
            self.assumed.append(sentence)


@dataclasses.dataclass(frozen=True)
class Reading:
    """What a reader made of its input."""

    project: Project
    findings: list[Finding]
    # Where each element was read from, by table and id.
    places: Mapping[str, Callable[[str], str | None]] = dataclasses.field(default_factory=dict)
    refused: frozenset[tuple[str | None, str | None]] = frozenset()
    # None for a project file, which is not imported but opened.
    summary: Summary | None = None

    @property
    def failed(self) -> bool:
        return any(finding.severity == "error" for finding in self.findings)

    def placed(self, finding: Finding) -> Finding:
        place = self.places.get(finding.table or "", lambda id: None)(finding.id or "")
        return dataclasses.replace(finding, place=place) if place and not finding.place else finding


def counts_text(project: Project) -> str:
    counts = {table: len(table_of(project, table)) for table in _COUNTED}
    return ", ".join(f"{word(table)}: {count}" for table, count in counts.items() if count)
