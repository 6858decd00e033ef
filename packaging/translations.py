"""Bring each Qt Linguist catalogue up to date with the source. New texts are marked unfinished."""

import ast
import json
import re
from collections.abc import Iterator
from xml.etree import ElementTree

from prose import PACKAGE, marked_texts, source_files

from gridrel.core.language import LANGUAGES
from gridrel.core.model.elements import ELEMENT_CLASSES
from gridrel.core.model.fields import field_specs
from gridrel.core.model.library import BUILT_IN_TYPES, DAMAGE_FUNCTIONS
from gridrel.core.model.settings import Settings
from gridrel.core.stochastic.equivalents import ARRANGEMENTS

FOLDER = PACKAGE / "resources" / "translations"
# What else is given to `word`.
_OTHER_NAMES = """
    branch settings heading alternatives differences series name description light dark error warning total partial none
    gains loses mixed added changed removed with without shed trip substation islanding transfer cost_model
"""


def _names() -> Iterator[str]:
    for cls in (*ELEMENT_CLASSES.values(), Settings):
        yield from (choice for spec in field_specs(cls).values() for choice in spec.choices)
    yield from (name for cls in ELEMENT_CLASSES.values() for name in (cls.table, cls.noun))
    yield from (*BUILT_IN_TYPES, *DAMAGE_FUNCTIONS, *ARRANGEMENTS, *_OTHER_NAMES.split())


def texts() -> dict[str, str]:
    """Each text, with the file that first uses it. A text of numbers and units alone needs no translation."""
    found: dict[str, str] = {}
    for path in source_files():
        for text in marked_texts(ast.parse(path.read_text(encoding="utf-8"))):
            found.setdefault(text, path.relative_to(PACKAGE).with_suffix("").as_posix())
    for name in _names():
        found.setdefault(re.sub("[_-]", " ", name), "names")
    for path in sorted((PACKAGE / "resources" / "examples").iterdir()):
        found |= dict.fromkeys(map(json.loads(path.read_bytes()).get, ("name", "description")), "examples")
    unit = r"\b(pu|Hz|km|min|kV|kW|kvar|MW)\b"
    return {
        text: place for text, place in found.items() if re.search("[a-z]{2}", re.sub(rf"\{{.*?\}}|{unit}", "", text))
    }


def translations(code: str) -> dict[str, str]:
    """The finished ones."""
    messages = ElementTree.parse(FOLDER / f"{code}.ts").iter("message") if (FOLDER / f"{code}.ts").exists() else ()
    finished = (item for item in messages if item.find("translation[@type]") is None)
    return {item.findtext("source", ""): item.findtext("translation", "") for item in finished}


def catalogue_text(code: str, known: dict[str, str]) -> str:
    root, contexts = ElementTree.Element("TS", version="2.1", language=code, sourcelanguage="en"), {}
    for text, place in texts().items():
        if place not in contexts:
            contexts[place] = ElementTree.SubElement(root, "context")
            ElementTree.SubElement(contexts[place], "name").text = place
        message = ElementTree.SubElement(contexts[place], "message")
        ElementTree.SubElement(message, "source").text = text
        ElementTree.SubElement(
            message, "translation", {} if known.get(text) else {"type": "unfinished"}
        ).text = known.get(text)
    ElementTree.indent(root, " ")
    return f'<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n{ElementTree.tostring(root, "unicode")}\n'


if __name__ == "__main__":
    for code in LANGUAGES.keys() - {"en"}:
        (FOLDER / f"{code}.ts").write_text(catalogue_text(code, translations(code)), encoding="utf-8", newline="\n")
