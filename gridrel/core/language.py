"""The language and the decimal mark of everything that the user reads.

Texts are translated as their modules load, so the language is chosen first and holds for the whole process. The
catalogue is a Qt Linguist file, read here directly because the core does without Qt.
"""

import functools
import os
import re
import string
from decimal import Decimal
from importlib import resources
from typing import Any

LANGUAGES = {"en": "English", "pt_BR": "Português (Brasil)"}
# In the environment, so that worker processes inherit them.
_LANGUAGE, _DECIMAL_MARK = "GRIDREL_LANGUAGE", "GRIDREL_DECIMAL_MARK"
_EXPONENT = re.compile(r"(?<=\d)e([-+]\d+)")
# Numbers with these powers of ten are written out. Beyond them, the zeros are too many to count.
_WRITTEN_OUT = range(-6, 12)
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class _Translated(str):
    source: str


def language_named(name: str) -> str | None:
    """From a code such as pt, pt-BR or en_US.UTF-8."""
    return next((code for code in LANGUAGES if code[:2] == name[:2].lower()), None)


def choose_language(code: str, mark: str | None = None) -> None:
    os.environ.update({_LANGUAGE: code} | ({_DECIMAL_MARK: mark} if mark else {}))
    for cached in (language, decimal_mark, _catalogue):
        cached.cache_clear()


def language_was_chosen() -> bool:
    return _LANGUAGE in os.environ


@functools.cache
def language() -> str:
    return language_named(os.environ.get(_LANGUAGE, "")) or "en"


@functools.cache
def decimal_mark() -> str:
    return "," if os.environ.get(_DECIMAL_MARK, "." if language() == "en" else ",") == "," else "."


@functools.cache
def _catalogue() -> dict[str, str]:
    return _catalogue_of(language())


@functools.cache
def _catalogue_of(code: str) -> dict[str, str]:
    if code == "en":
        return {}
    from xml.etree import ElementTree

    content = (resources.files("gridrel") / "resources" / "translations" / f"{code}.ts").read_bytes()
    found: dict[str, str] = {}
    for message in ElementTree.fromstring(content).iter("message"):
        if text := _Translated(message.findtext("translation", "")):
            text.source = message.findtext("source", "")
            found[text.source] = text
    return found


def local_number(text: str) -> str:
    return text.replace(".", decimal_mark())


def _without_exponent(number: str) -> str:
    """4.1e-05 as 0.000041, and 4.1e-09 as 4.1×10⁻⁹."""
    if not (exponent := _EXPONENT.search(number)):
        return number
    power = int(exponent[1])
    if power in _WRITTEN_OUT:
        return format(Decimal(number), "f")
    return f"{number[: exponent.start()]}×10{str(power).translate(_SUPERSCRIPTS)}"


class _LocalNumbers(string.Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        text = format(value, format_spec)
        return local_number(_without_exponent(text)) if isinstance(value, float) else text


def tr(text: str, /, **values: Any) -> str:
    """The text in the user's language, with the values put in its braces."""
    translated = _catalogue().get(text, text)
    if not values:
        return translated
    # Python's own formatting is far quicker, and mostly gives the same.
    if decimal_mark() == "." and not _EXPONENT.search(filled := translated.format(**values)):
        return filled
    return _LocalNumbers().format(translated, **values)


def word(name: str) -> str:
    """A name of the model's, such as a table or a choice, for reading."""
    return tr(name.replace("_", " ").replace("-", " "))


def untranslated(text: str) -> str:
    """What `tr` was given, for use as a name that does not depend on the language."""
    return getattr(text, "source", text)


def as_worded_in(saved_text: str, sentence: str) -> str | None:
    """A sentence from `tr` as it stands in a text that may have been saved in another language, or None."""
    source = untranslated(sentence)
    # Reading a catalogue takes a while, and a text with no accents is in English.
    others = () if saved_text.isascii() else (_catalogue_of(code).get(source, source) for code in LANGUAGES)
    return next((wording for wording in (sentence, source, *others) if wording in saved_text), None)


def without_sentence(saved_text: str, sentence: str) -> str:
    """In whichever language it was saved, and with the space before it."""
    saved = as_worded_in(saved_text, sentence)
    return saved_text.replace(f" {saved}", "").replace(saved, "") if saved else saved_text
