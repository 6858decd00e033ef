"""The words of an OpenDSS command."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

_WORD = r"(?:[^\s,=!/]|/(?!/))+"
_QUOTED = r""""[^"]*"?|'[^']*'?|\([^)]*\)?|\[[^\]]*\]?|\{[^}]*\}?"""
_PARAMETER = re.compile(rf"[\s,]*(?:((?![\"'(\[{{]){_WORD})\s*=\s*({_QUOTED}|{_WORD})?|({_QUOTED}|{_WORD}))")
_VARIABLE = re.compile(r"@\w+")
_CLOSERS = {'"': '"', "'": "'", "(": ")", "[": "]", "{": "}"}


class Parameter(NamedTuple):
    # In lower case; empty where the value's position says what it is.
    name: str
    # With its quotes or brackets.
    value: str


def parameters(text: str) -> list[Parameter]:
    found, position = [], 0
    while match := _PARAMETER.match(text, position):
        name, value, lone_value = match.groups("")
        found.append(Parameter(name.lower(), value or lone_value))
        position = match.end()
    return found


def bare(value: str) -> str:
    return value[1:].removesuffix(_CLOSERS[value[0]]).strip() if value[:1] in _CLOSERS else value


def is_unfinished(value: str) -> bool:
    """Whether it is missing, or lacks its closing quote or bracket."""
    return not value or (value[0] in _CLOSERS and not value[1:].endswith(_CLOSERS[value[0]]))


def finished(value: str) -> str:
    return value + _CLOSERS[value[0]] if is_unfinished(value) else value


def spelled_out(word: str, names: Sequence[str]) -> str | None:
    """OpenDSS takes any beginning of a name for the first name that begins so."""
    return word if word in names else next((name for name in names if name.startswith(word)), None)


def full_names(given: Sequence[Parameter], names: Sequence[str]) -> list[str | None]:
    """What each parameter sets. One with no name sets what follows the last in OpenDSS's list."""
    found, following = [], 0
    for name, _ in given:
        full = spelled_out(name, names) if name else names[following] if following < len(names) else None
        following = names.index(full) + 1 if full else len(names)
        found.append(full)
    return found


def with_variables(line: str, variables: Mapping[str, str]) -> str:
    def value_of(match: re.Match[str]) -> str:
        value = variables.get(match[0].lower(), match[0])
        before, after = line[: match.start()][-1:], line[match.end() :][:1]
        # A variable that is only part of a value, such as a path, sheds its quotes.
        return value if before in " \t=," and after in " \t," else bare(value)

    return _VARIABLE.sub(value_of, line) if variables else line


def numbers(text: str) -> list[float]:
    return [number(word) for word in re.split(r"[\s,\[\]()]+", text) if word]


def number(text: str) -> float:
    """OpenDSS prints dashes for what is not a number."""
    return float("nan" if text.startswith("--") or not text else text)


def bus_of(terminal: str) -> str:
    return terminal.partition(".")[0].lower()


def nodes_of(terminal: str, phases: int, conductors: int) -> list[int]:
    """Those not written are the phases in order, and then earth."""
    written = [int(node) for node in terminal.split(".")[1:] if node.isdecimal()]
    usual = [*range(1, phases + 1), *[0] * conductors]
    return [*written, *usual[len(written) :]][:conductors]
