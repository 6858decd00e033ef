"""Findings as the window and reports tell them: fields go by the labels that forms show, and not by their keys.

Texts are written with keys, which is what the command line, scripts and files need.
"""

import re
from collections.abc import Collection
from dataclasses import replace

from gridrel.core.language import language, tr, word
from gridrel.core.model.elements import ELEMENT_CLASSES
from gridrel.core.model.fields import field_specs
from gridrel.core.model.findings import Finding
from gridrel.core.model.project import Heading
from gridrel.core.model.settings import Settings

# A name in quotes, a path or a flag is the user's own text.
_NAME = re.compile(r"(?<![\w'\"“/.-])[a-z][a-z0-9_]*(?![\w/-]|\.\w)")
# As in "island_time to chronological", with whichever word a language has for "to".
_ASSIGNMENT = re.compile(rf"\b(?P<key>{'|'.join(field_specs(Settings))}) (?P<to>\w+) (?P<value>[a-z][\w-]*)")
# These keys are plain words, and so read well in English.
_ENGLISH_WORDS = ("crews", "islanding", "profile", "river")
_TICKS = {"true": tr("on"), "false": tr("off")}


def field_label(key: str, table: str | None = None) -> str | None:
    """A setting comes with its group, without which a label such as "Time" says little."""
    own = [ELEMENT_CLASSES[table]] if table in ELEMENT_CLASSES else []
    for cls in (*own, *ELEMENT_CLASSES.values(), Heading):
        if spec := field_specs(cls).get(key):
            return f"“{spec.about.label}”"
    if spec := field_specs(Settings).get(key):
        return f"“{spec.about.group} › {spec.about.label}”"
    return f"“{word(key).capitalize()}”" if key in ELEMENT_CLASSES else None


def _assignment(match: re.Match[str]) -> str:
    spec, value = field_specs(Settings)[match["key"]], match["value"]
    if spec.kind == "flag" and value in _TICKS:
        title = _TICKS[value]
    elif value in spec.choices:
        title = word(value)
    else:
        return match[0]
    return f"{field_label(spec.name)} {match['to']} “{title}”"


def with_labels(text: str, table: str | None = None, ids: Collection[str | None] = ()) -> str:
    """`table` settles a key that several tables have. The `ids` stay as they are, whatever they look like."""

    def label(match: re.Match[str]) -> str:
        name = match[0]
        is_key = "_" in name or name == "kv" or (name in _ENGLISH_WORDS and language() != "en")
        return (field_label(name, table) or name) if is_key and name not in ids else name

    return _NAME.sub(label, _ASSIGNMENT.sub(_assignment, text))


def with_own_labels(finding: Finding) -> Finding:
    ids = {finding.id, *(id for _, id in finding.related)}
    message, remedy = (with_labels(text, finding.table, ids) for text in (finding.message, finding.remedy))
    return replace(finding, message=message, remedy=remedy)


def labelled(finding: Finding) -> Finding:
    """One that points into a file keeps its keys, since they are that file's column names."""
    return finding if finding.place and not finding.alternative else with_own_labels(finding)
