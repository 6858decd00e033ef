"""Remembering work, so that an edit redoes only what it touches.

Tables, elements and arrays are never changed in place, so what is the same object needs no second look. Nothing has
to say what an edit changed, and undo and alternatives gain as much as edits do. Callers must not change a result.

- `by_identity`: the arguments are the very same objects.
- `by_content`: they are that, or arrays that hold the same. Work stops at a step that an edit leaves alone.
- `by_element`: an array with an entry for each element, of which only the new ones are read.

Whoever builds elements from columns hands those over (`note_columns`), so that they are not read back one by one.
"""

import functools
import threading
from collections import defaultdict, deque
from collections.abc import Callable, Mapping, Sequence, Set
from itertools import chain, repeat
from operator import attrgetter, is_
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from gridrel.core.arrays import NONE, Bools, Ints
from gridrel.core.coded import Coded

Function = TypeVar("Function", bound=Callable[..., Any])
Item = TypeVar("Item")

# Shorter lists are read sooner than they are looked up.
_SHORTEST_REMEMBERED = 32
_LISTS_OF_A_CLASS, _CONTEXTS_OF_A_COLUMN = 8, 6

_clearers: list[Callable[[], None]] = []


def forget() -> None:
    """Drop all that is remembered, so that the next study starts from nothing."""
    for clear in _clearers:
        clear()


def on_forgetting(clear: Callable[[], None]) -> None:
    """For what is remembered elsewhere."""
    _clearers.append(clear)


class _Same:
    """Compares by identity. It keeps its object alive, so that no other can take its address."""

    def __init__(self, value: Any) -> None:
        self.value = value

    def __hash__(self) -> int:
        return id(self.value)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and other.value is self.value


def by_identity(size: int) -> Callable[[Function], Function]:
    """Cache a function by the identity of its arguments."""

    def decorate(function: Function) -> Function:
        cached = functools.lru_cache(size)(lambda *held: function(*(item.value for item in held)))
        _clearers.append(cached.cache_clear)
        return cast(Function, functools.wraps(function)(lambda *arguments: cached(*map(_Same, arguments))))

    return decorate


def _alike(first: Any, second: Any) -> bool:
    if first is second or type(first) is not type(second):
        return first is second
    if isinstance(first, np.ndarray):
        # As bytes a NaN equals itself, and objects are their addresses.
        return (first.dtype, first.shape) == (second.dtype, second.shape) and first.tobytes() == second.tobytes()
    if isinstance(first, tuple):
        return len(first) == len(second) and all(map(_alike, first, second))
    return isinstance(first, int | str) and first == second


def by_content(size: int) -> Callable[[Function], Function]:
    """Cache a function by its arrays, integers, texts and tuples of those, and by the identity of anything else.

    Arguments passed by name, such as where to report progress, must have no bearing on the result.
    """

    def decorate(function: Function) -> Function:
        calls: deque[tuple[tuple, Any]] = deque(maxlen=size)
        _clearers.append(calls.clear)

        @functools.wraps(function)
        def cached(*arguments: Any, **named: Any) -> Any:
            # Other threads may add calls meanwhile, hence the copy.
            for earlier, result in calls.copy():
                if _alike(earlier, arguments):
                    return result
            result = function(*arguments, **named)
            calls.appendleft((arguments, result))
            return result

        return cast(Function, cached)

    return decorate


@by_identity(32)
def _addresses(elements: Sequence[Any]) -> NDArray[np.intp]:
    """As `id` gives them, but several times sooner."""
    return np.frombuffer(np.fromiter(elements, object, len(elements)).tobytes(), np.intp)


class _Roster:
    """A list of elements, and the columns that have been read from it."""

    def __init__(self, elements: Sequence[Any]) -> None:
        self.elements = elements
        # The fields that are known to be the same in all of them.
        self.uniform: Set[str] = frozenset()
        # By field, the values that they were built from.
        self.given: Mapping[str, Sequence[Any]] = {}
        # By the function that reads each and the fields it is told: its other arguments, and the values.
        self._columns: dict[tuple, deque[tuple[tuple, NDArray]]] = {}

    def column(self, name: tuple, context: tuple) -> NDArray | None:
        known = self._columns.get(name, deque()).copy()
        return next((values for other, values in known if all(map(is_, other, context))), None)

    def keep(self, name: tuple, context: tuple, values: NDArray) -> None:
        self._columns.setdefault(name, deque(maxlen=_CONTEXTS_OF_A_COLUMN)).appendleft((context, values))


# By the class of their first element, the latest first.
_rosters: defaultdict[type, deque[_Roster]] = defaultdict(lambda: deque(maxlen=_LISTS_OF_A_CLASS))
_clearers.append(_rosters.clear)
_enrolling = threading.Lock()


def _enrolled(elements: Sequence[Any]) -> list[_Roster]:
    """The roster of these elements, then the others of their class."""
    with _enrolling:
        recent = _rosters[type(elements[0])]
        own = next((roster for roster in recent if roster.elements is elements), None)
        if own:
            recent.remove(own)
        recent.appendleft(own or _Roster(elements))
        return list(recent)


@by_identity(32)
def _matched(old: Sequence[Any], new: Sequence[Any]) -> tuple[Ints, Ints]:
    """For each new element its place among the old, or NONE; and the places of the new that have none.

    It looks as far from the start and as far from the end, which finds nearly all after one insertion or deletion.
    """
    source, shared = np.full(len(new), NONE), min(len(old), len(new))
    for old_start, new_start in {(0, 0), (len(old) - shared, len(new) - shared)}:
        same = _addresses(old)[old_start:][:shared] == _addresses(new)[new_start:][:shared]
        np.copyto(source[new_start:][:shared], np.arange(old_start, old_start + shared), where=same)
    return source, np.flatnonzero(source == NONE)


def note_uniform(elements: Sequence[Any], fields: Set[str]) -> None:
    """Whoever built the elements knows which fields it left at their defaults, and most are."""
    if len(elements) >= _SHORTEST_REMEMBERED:
        _enrolled(elements)[0].uniform = fields


def note_columns(elements: Sequence[Any], columns: Mapping[str, Sequence[Any]]) -> None:
    """By field, the very values that the elements hold."""
    if len(elements) >= _SHORTEST_REMEMBERED:
        _enrolled(elements)[0].given = columns


def _noted(elements: Sequence[Any]) -> _Roster:
    """What has been noted of these elements in this order, be it in another list; it may be nothing."""
    rosters = _rosters[type(elements[0])].copy() if len(elements) >= _SHORTEST_REMEMBERED else ()
    for known in rosters:
        may_fit = (known.uniform or known.given) and len(known.elements) == len(elements)
        if may_fit and (known.elements is elements or not len(_matched(known.elements, elements)[1])):
            return known
    return _Roster(elements)


def field_values(elements: Sequence[Any], field: str) -> Sequence[Any]:
    """The field of each element; or one value alone, to be broadcast, if all are known to hold it."""
    known = _noted(elements)
    if field in known.uniform:
        return [getattr(elements[0], field)]
    return known.given[field] if field in known.given else list(map(attrgetter(field), elements))


def field_array(elements: Sequence[Any], field: str, convert: Callable[[Sequence[Any]], Any], dtype: Any) -> NDArray:
    """An entry for each element. `convert` yields one for each value that it is given, whatever the others are."""
    column = field_values(elements, field)
    values = column.values if isinstance(column, Coded) else column
    entries = np.fromiter(convert(values), dtype, len(values))
    return entries[column.codes] if isinstance(column, Coded) else np.full(len(elements), entries)


def looked_up(elements: Sequence[Any], field: str, table: Mapping[Any, Any], otherwise: Any, dtype: Any) -> NDArray:
    """What the table holds for the field of each element."""
    return field_array(elements, field, lambda values: map(table.get, values, repeat(otherwise)), dtype)


def _patched(own: _Roster, donors: list[tuple[_Roster, NDArray]], read: Callable[[Sequence[Any]], NDArray]) -> NDArray:
    """A column from that of an earlier list that has most of the same elements, or else read afresh."""
    for donor, known in donors:
        source, fresh = _matched(donor.elements, own.elements)
        if 2 * len(fresh) >= len(source):
            continue
        new = read([own.elements[place] for place in fresh.tolist()]) if len(fresh) else known[:0]
        # Most edits leave most columns as they were. In lists of one length, all that match are in their old places.
        if len(known) == len(source) and _alike(known[fresh], new):
            return known
        values = known[source]
        values[fresh] = new
        return values
    return read(own.elements)


def by_element(function: Function) -> Function:
    """Cache a function from a list of elements to a read-only array, each entry of which depends on its element alone.

    The array's type must not depend on the elements. Further arguments are texts, or are compared by identity.
    """

    @functools.wraps(function)
    def cached(elements: Sequence[Any], *arguments: Any) -> NDArray:
        def read(some: Sequence[Any]) -> NDArray:
            return function(some, *arguments)

        if len(elements) < _SHORTEST_REMEMBERED:
            values = read(elements)
        else:
            name = (function, *(item for item in arguments if isinstance(item, str)))
            context = tuple(item for item in arguments if not isinstance(item, str))
            own, *others = _enrolled(elements)
            if (kept := own.column(name, context)) is not None:
                return kept
            donors = [(other, known) for other in others if (known := other.column(name, context)) is not None]
            values = _patched(own, donors, read)
            own.keep(name, context, values)
        values.flags.writeable = False
        return values

    return cast(Function, cached)


def unshared(old: Sequence[Item], new: Sequence[Item]) -> tuple[Sequence[Item], Sequence[Item]]:
    """Two lists without elements that both hold. Some that both hold may be left, if they have moved."""
    if min(len(old), len(new)) < _SHORTEST_REMEMBERED:
        return old, new
    source, fresh = _matched(old, new)
    # NONE marks the spare last place.
    is_gone = np.ones(len(old) + 1, bool)
    is_gone[source] = False
    return [old[place] for place in np.flatnonzero(is_gone[:-1]).tolist()], [new[place] for place in fresh.tolist()]


@by_identity(48)
def listed(table: Mapping[str, Any]) -> list[Any]:
    """A table's elements, as the same list every time, so that work on that list can be remembered too."""
    return list(table.values())


@by_identity(8)
def chained(*lists: list[Any]) -> list[Any]:
    """The lists one after another, as the same list every time."""
    filled = [items for items in lists if items]
    return filled[0] if len(filled) == 1 else list(chain(*filled))


@by_content(8)
def picked(elements: Sequence[Item], places: Ints) -> list[Item]:
    """Those at these places, as the same list every time."""
    if isinstance(elements, list) and np.array_equal(places, np.arange(len(elements))):
        return elements
    some, known = [elements[place] for place in places.tolist()], _noted(elements)
    if known.uniform or known.given:
        note_uniform(some, known.uniform)
        coded = {field: column for field, column in known.given.items() if isinstance(column, Coded)}
        note_columns(some, {field: column[places] for field, column in coded.items()})
    return some


@by_element
def attribute(elements: Sequence[Any], name: str) -> NDArray[np.object_]:
    return field_array(elements, name, iter, object)


@by_element
def flags(elements: Sequence[Any], name: str) -> Bools:
    """Whether each has this attribute true, or not empty."""
    return field_array(elements, name, functools.partial(map, bool), bool)


@by_element
def numbers_named(elements: Sequence[Any], field: str, index: Mapping[str, int]) -> Ints:
    """The numbers of the elements that a field names, or NONE."""
    return looked_up(elements, field, index, NONE, np.int64)


def marked(elements: Sequence[Item], marks: Bools) -> list[Item]:
    """For when few are."""
    return [elements[place] for place in np.flatnonzero(marks).tolist()]


@by_content(12)
def _places(ids: NDArray[np.object_]) -> dict[str, int]:
    return dict(zip(ids.tolist(), range(len(ids)), strict=True))


@by_identity(48)
def index_of(elements: Sequence[Any]) -> dict[str, int]:
    """The place of each id. It is the same dictionary for as long as edits leave the ids alone."""
    ids = attribute(elements, "id")
    # Short lists would only crowd out the long.
    return _places(ids) if len(ids) >= _SHORTEST_REMEMBERED else {id: place for place, id in enumerate(ids)}
