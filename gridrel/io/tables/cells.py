"""Between the text that people type in a cell and a field's value."""

import json
import re
import unicodedata
from collections.abc import Iterable
from typing import Any, Literal, TypeAlias

from gridrel.core.language import decimal_mark, local_number, tr
from gridrel.core.model.fields import FieldSpec

DecimalMark: TypeAlias = Literal[".", ","] | None

_YES = {"true", "yes", "y", "1", "1.0", "sim", "s", "verdadeiro"}
_NO = {"false", "no", "n", "0", "0.0", "nao", "falso"}
_GROUP_SPACES = re.compile(r"(?<=[0-9])[ \u00a0\u202f\u2009'’](?=[0-9]{3}(?![0-9]))")
_PLAIN = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[+-]?(inf|infinity|nan)", re.IGNORECASE)
# 1,250 or 1.250: a thousand and a quarter, or one and a quarter.
_AMBIGUOUS = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?"),
    ",": re.compile(r"[+-]?[1-9][0-9]{0,2}(\.[0-9]{3})+(,[0-9]*)?"),
}
_FORMULA_START = re.compile(r"'*[=+\-@\t\r]")


class CellError(ValueError):
    def __init__(self, problem: str, remedy: str) -> None:
        super().__init__(problem, remedy)
        self.problem, self.remedy = problem, remedy


def plain_name(text: str) -> str:
    """A column, sheet or choice name without its case, accents and spacing."""
    bare = text
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text)
        bare = "".join(char for char in letters if unicodedata.category(char) not in ("Mn", "Cf"))
    return re.sub(r"[\s_-]+", "_", bare.strip().casefold())


def aliases(**words: str) -> dict[str, str]:
    """From each name's other words, parted by spaces, to that name."""
    return {word: name for name, others in words.items() for word in others.split()}


_CHOICE_WORDS = aliases(
    breaker="disjuntor circuit_breaker cb dj",
    recloser="religador religadora",
    fuse="fusivel chave_fusivel elo_fusivel",
    sectionalizer="sectionaliser seccionalizador seccionalizadora",
    switch="chave seccionadora chave_seccionadora chave_faca disconnector",
    transfer_switch="chave_de_transferencia chave_transferencia",
    hydro="hidro hidreletrica hidraulica pch",
    thermal="termica termeletrica diesel",
    solar="fotovoltaica fotovoltaico pv",
    wind="eolica eolico",
    battery="bateria storage",
    ac="ca",
    dc="cc",
)


def _tidy_number(text: str) -> str:
    return _GROUP_SPACES.sub("", text.strip().removeprefix("'").replace("−", "-"))


def _read_with(text: str, mark: str) -> float | None:
    other = "," if mark == "." else "."
    if other in text:
        if not _GROUPED[mark].fullmatch(text):
            return None
        text = text.replace(other, "")
    text = text.replace(",", ".")
    return float(text) if _PLAIN.fullmatch(text) else None


def marks_shown(texts: Iterable[str]) -> set[str]:
    """The decimal marks that these numbers prove, by being readable with one mark only."""
    proven = set()
    for text in map(_tidy_number, texts):
        if "." in text or "," in text:
            readable = [mark for mark in ".," if _read_with(text, mark) is not None]
            if len(readable) == 1:
                proven.add(readable[0])
    return proven


def typed_mark(text: str) -> DecimalMark:
    """For typed text. Where GridRel shows decimal points, 1.250 is clear and 1,250 is not; with commas, the reverse."""
    if decimal_mark() == ",":
        return None if "." in text else ","
    return None if "," in text else "."


def parse_number(text: str, mark: DecimalMark) -> float:
    """`mark` settles numbers that could be read either way; without it they are refused."""
    tidy = _tidy_number(text)
    if _AMBIGUOUS.fullmatch(tidy):
        if mark is None:
            whole = tidy.replace(".", "").replace(",", "")
            # Any count of decimals but three is clear.
            fraction = tidy.rstrip("0").rstrip(".,") if tidy.endswith("0") else tidy + "0"
            problem = tr("is {text!r}, where the mark may be a decimal or a thousands separator", text=text)
            remedy = tr(
                "Write {whole} if it marks thousands, or {fraction} if decimals.", whole=whole, fraction=fraction
            )
            raise CellError(problem, remedy)
        marks: str = mark
    else:
        marks = ".,"
    for candidate in marks:
        if (number := _read_with(tidy, candidate)) is not None:
            return number
    raise CellError(
        tr("is {text!r}, which is not a number", text=text), tr("Enter the number alone, in the column's unit.")
    )


def whole_with_separator(text: str) -> int | None:
    """1,248 or 1.248 as a count, which cannot be a fraction. Not 1.000, which may be one written as a float."""
    tidy = _tidy_number(text)
    return int(re.sub("[.,]", "", tidy)) if _AMBIGUOUS.fullmatch(tidy) and not tidy.endswith("000") else None


def parse_cell(spec: FieldSpec, cell: Any, mark: DecimalMark = ".") -> Any:
    """The value for a field from text, or from a workbook's number or truth value. An empty cell is None."""
    if cell is None or (isinstance(cell, str) and not cell.strip()):
        return None
    if isinstance(cell, bool):
        cell = str(cell)
    if spec.kind in ("number", "integer"):
        if not isinstance(cell, str | int | float):
            raise CellError(
                tr("is {cell}, a date or time", cell=cell), tr("Format the cell as a number and enter it again.")
            )
        if spec.kind == "integer" and isinstance(cell, str) and (count := whole_with_separator(cell)) is not None:
            return count
        number = parse_number(cell, mark) if isinstance(cell, str) else float(cell)
        if spec.kind == "integer" and not number.is_integer():
            raise CellError(tr("is {cell}", cell=cell), tr("Enter a whole number."))
        return int(number) if spec.kind == "integer" else number
    text = str(int(cell)) if isinstance(cell, float) and cell.is_integer() else str(cell).strip()
    if spec.kind == "flag":
        if plain_name(text) not in _YES | _NO:
            raise CellError(tr("is {text!r}", text=text), tr("Enter true or false."))
        return plain_name(text) in _YES
    if spec.kind == "choice":
        meant = (plain_name(text), _CHOICE_WORDS.get(plain_name(text)))
        return next((choice for choice in spec.choices if plain_name(choice) in meant), text)
    return _parse_list(text) if spec.kind == "list" else text


def _parse_list(text: str) -> Any:
    if not text.startswith("["):
        return [part.strip() for part in re.split("[,;]", text) if part.strip()]
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        raise CellError(
            tr("is {text!r}", text=text[:60]), tr('Write a list such as ["B1", "B2"] or [[0, 40]].')
        ) from None


def cell_text(value: Any) -> str:
    """Text that `parse_cell` reads back to exactly this value."""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    if isinstance(value, tuple | list):
        if all(isinstance(item, str) and not re.search(r"[,;\[]", item) for item in value):
            return ", ".join(value)
        if all(type(item) is int for item in value):
            return ", ".join(map(str, value))
        return json.dumps(value, ensure_ascii=False)
    return "" if value is None else str(value)


def shown_text(value: Any) -> str:
    """The same, with the user's decimal mark."""
    return local_number(cell_text(value)) if isinstance(value, float) else cell_text(value)


def guard_text(text: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running text as a formula."""
    return "'" + text if _FORMULA_START.match(text) else text


def unguard_text(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA_START.match(text) else text
