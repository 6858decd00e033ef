"""Remembering work done on the tables that an edit left alone."""

import functools
from collections.abc import Callable, Mapping
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])


class _Same:
    """Compares by identity. It keeps its object alive, so that no other can take its address."""

    def __init__(self, value: Any) -> None:
        self.value = value

    def __hash__(self) -> int:
        return id(self.value)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and other.value is self.value


def by_identity(size: int) -> Callable[[Function], Function]:
    """Cache a function of objects that are never changed in place. Callers must not change its result either."""

    def decorate(function: Function) -> Function:
        cached = functools.lru_cache(size)(lambda *held: function(*(item.value for item in held)))
        return cast(Function, functools.wraps(function)(lambda *arguments: cached(*map(_Same, arguments))))

    return decorate


@by_identity(16)
def listed(table: Mapping[str, Any]) -> list[Any]:
    """A table's elements, as the same list every time, so that work on that list can be remembered too."""
    return list(table.values())
