"""Field declarations. Forms, table columns, checks and the reference page all derive from them."""

import dataclasses
import functools
import types
import typing
from collections.abc import Callable, Mapping, Sequence
from typing import Annotated, Any, Literal, TypeAlias, TypeVar, dataclass_transform

import pydantic
from pydantic import ConfigDict, Field

from gridrel.core.coded import recoded
from gridrel.core.language import tr

# Far above any real value, and low enough that no product of inputs overflows.
LARGEST = 1e12

Id = Annotated[str, Field(pattern=r"^[^\s\p{Cc}]([^\p{Cc}]*[^\s\p{Cc}])?$", max_length=200)]
Amount = Annotated[float, Field(ge=0, le=LARGEST, allow_inf_nan=False, strict=True)]
Positive = Annotated[float, Field(gt=0, le=LARGEST, allow_inf_nan=False, strict=True)]
Signed = Annotated[float, Field(ge=-LARGEST, le=LARGEST, allow_inf_nan=False, strict=True)]
Probability = Annotated[float, Field(ge=0, le=1, allow_inf_nan=False, strict=True)]
Count = Annotated[int, Field(ge=0, le=10**9)]
Point: TypeAlias = tuple[Signed, Signed]

ValueKind = Literal["text", "number", "integer", "flag", "choice", "list"]
Record = TypeVar("Record")


@dataclasses.dataclass(frozen=True)
class About:
    """What a field means to the user."""

    label: str
    unit: str = ""
    help: str = ""
    group: str = tr("General")
    refers_to: tuple[str, ...] = ()
    # An empty inherited field takes its component type's value, and failing that the fallback.
    inherited: bool = False
    fallback: Any = None
    # An empty field takes the value for its element's kind. Other kinds have no use for the field.
    presets: tuple[tuple[str, Any], ...] = ()
    # A drawing field never changes a result.
    drawing: bool = False


@dataclasses.dataclass(frozen=True)
class FieldSpec:
    name: str
    about: About
    kind: ValueKind
    choices: tuple[str, ...]
    required: bool
    default: Any

    @property
    def heading(self) -> str:
        return f"{self.about.label} ({self.about.unit})" if self.about.unit else self.about.label


@dataclass_transform(kw_only_default=True, frozen_default=True)
def record(cls: type[Record]) -> type[Record]:
    """Make a class an immutable record that checks its fields whenever one is built."""
    config = ConfigDict(extra="forbid", defer_build=True)
    decorate: Callable[[Any], Any] = pydantic.dataclasses.dataclass(
        frozen=True, slots=True, kw_only=True, config=config
    )
    return decorate(cls)


def field_specs(cls: Any) -> dict[str, FieldSpec]:
    """The declared fields of a record class, in order."""
    return _read_specs(cls)


def field_adapter(cls: Any, name: str) -> pydantic.TypeAdapter[Any]:
    """Checks a value for one field alone."""
    return _make_adapter(cls, name)


@functools.cache
def _read_specs(cls: Any) -> dict[str, FieldSpec]:
    hints = typing.get_type_hints(cls, include_extras=True)
    specs = {}
    for field in dataclasses.fields(cls):
        about = next(item for item in hints[field.name].__metadata__ if isinstance(item, About))
        kind, choices = _value_kind(hints[field.name])
        required = field.default is dataclasses.MISSING
        specs[field.name] = FieldSpec(field.name, about, kind, choices, required, None if required else field.default)
    return specs


@functools.cache
def _make_adapter(cls: Any, name: str) -> pydantic.TypeAdapter[Any]:
    return pydantic.TypeAdapter(typing.get_type_hints(cls, include_extras=True)[name])


@functools.cache
def _column_adapter(cls: Any, name: str) -> pydantic.TypeAdapter[Any]:
    column: Any = types.GenericAlias(list, typing.get_type_hints(cls, include_extras=True)[name])
    return pydantic.TypeAdapter(column)


@functools.lru_cache(64)
def _draft_class(cls: Any, given: tuple[str, ...]) -> Any:
    """A subclass that is neither frozen nor checked, and is built from the given fields in that order."""
    others = [(name, Any, spec.default) for name, spec in field_specs(cls).items() if name not in given]
    plain: Any = dataclasses.make_dataclass(cls.__name__, [*given, *others], repr=False, eq=False)
    unfrozen = {"__setattr__": object.__setattr__, "__delattr__": object.__delattr__}
    return type(cls.__name__, (cls,), {"__slots__": (), "__init__": plain.__init__, **unfrozen})


def checked_columns(cls: Any, count: int, columns: Mapping[str, Sequence[Any]]) -> dict[str, Sequence[Any]]:
    """The values as records would hold them, checked as one by one but several times sooner. Raises ValidationError."""
    given = (name for name, spec in field_specs(cls).items() if name in columns or spec.required)
    return {
        name: recoded(columns.get(name, [None] * count), _column_adapter(cls, name).validate_python) for name in given
    }


def records_from_columns(cls: Any, count: int, columns: Mapping[str, Sequence[Any]]) -> list[Any]:
    """Many records at once. Raises ValidationError."""
    return records_from_checked(cls, checked_columns(cls, count, columns))


def records_from_checked(cls: Any, checked: Mapping[str, Sequence[Any]]) -> list[Any]:
    """From what `checked_columns` gave."""
    records = list(map(_draft_class(cls, tuple(checked)), *checked.values()))
    for item in records:
        item.__class__ = cls
    return records


def _value_kind(hint: Any) -> tuple[ValueKind, tuple[str, ...]]:
    while typing.get_origin(hint) in (Annotated, typing.Union, types.UnionType):
        hint = typing.get_args(hint)[0]
    if typing.get_origin(hint) is Literal:
        return "choice", typing.get_args(hint)
    simple: dict[Any, ValueKind] = {str: "text", float: "number", int: "integer", bool: "flag"}
    return simple.get(hint, "list"), ()


def given_values(item: Any) -> dict[str, Any]:
    """The fields of a record that differ from their defaults."""
    return {
        name: value for name, spec in field_specs(type(item)).items() if (value := getattr(item, name)) != spec.default
    }


def explain(error: Any) -> tuple[str, str]:
    """One of pydantic's errors as (what is wrong, what to do)."""
    value, limits = error["input"], error.get("ctx", {})
    shown = tr("{value:g}", value=value) if isinstance(value, float) else repr(value)[:60]
    match error["type"]:
        case "missing" | "missing_argument":
            return tr("is empty"), tr("Enter a value.")
        case _ if value is None:
            return tr("is empty"), tr("Enter a value.")
        case _ if isinstance(value, float) and value - value != 0:
            return tr("is {shown}, which is not a finite number", shown=shown), tr("Enter an ordinary number.")
        case "greater_than_equal":
            return tr("is {shown}", shown=shown), tr("Enter {ge:g} or more.", ge=limits["ge"])
        case "greater_than":
            return tr("is {shown}", shown=shown), tr("Enter more than {gt:g}.", gt=limits["gt"])
        case "less_than_equal":
            return tr("is {shown}", shown=shown), tr("Enter {le:g} or less.", le=limits["le"])
        case "int_parsing" | "int_from_float":
            return tr("is {shown}", shown=shown), tr("Enter a whole number.")
        case "literal_error":
            return tr("is {shown}", shown=shown), tr("Use {expected}.", expected=limits["expected"])
        case "string_pattern_mismatch":
            return tr("is {shown}", shown=shown), tr("Use one line of text that neither starts nor ends with a space.")
        case "value_error":
            return tr("is not usable"), tr("Note that {error}.", error=limits["error"])
        case "unexpected_keyword_argument":
            return tr("is not a known field"), tr("Remove it or correct its spelling.")
    return tr("is {shown}", shown=shown), f"{error['msg']}."
