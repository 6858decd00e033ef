"""numba's values and arithmetic, in Python, to the last bit.

Numbers are Python's own, which are quicker than NumPy's and, like numba's, count a truth as 1. The exception is
`np.uint64`, whose arithmetic already wraps.
"""

import cmath
import functools
import math
import operator
from collections.abc import Callable
from types import ModuleType, SimpleNamespace
from typing import Any

import numpy as np

_LOWEST, _HIGHEST, _WORD = -(2**63), 2**63 - 1, 2**64
# numba multiplies out a whole exponent up to this size.
_LARGEST_MULTIPLIED_POWER = 0x10000
_PYTHON_TYPES: dict[type, type] = {np.float64: float, np.complex128: complex, np.bool_: bool}
_PYTHON_TYPES |= {np.dtype(code).type: int for code in "bhilq"}


class Table(np.ndarray):
    """A structured array whose columns, and whose records' fields, are attributes."""

    def __getattr__(self, name: str) -> Any:
        if name not in (self.dtype.names or ()):
            raise AttributeError(name)
        return self[name]


def _field(name: str, dtype: np.dtype) -> property:
    convert = _PYTHON_TYPES.get(dtype.type, entering)
    return property(lambda record: convert(record[name]), lambda record, value: record.__setitem__(name, value))


@functools.cache
def _with_attributes(dtype: np.dtype) -> np.dtype:
    fields = {name: _field(name, dtype[name]) for name in dtype.names or ()}
    return np.dtype((type("Record", (np.void,), fields), dtype))


def _rebuilt(original: tuple, items: Any) -> tuple:
    return tuple.__new__(type(original), items)


def entering(value: Any) -> Any:
    """A value as a kernel sees it. Arrays share their memory with the original."""
    if convert := _PYTHON_TYPES.get(type(value)):
        return convert(value)
    if isinstance(value, tuple):
        return _rebuilt(value, map(entering, value))
    if type(value) is np.ndarray and value.dtype.names:
        return value.view(_with_attributes(value.dtype), Table)
    if type(value) is np.void:
        return np.asarray(value).view(_with_attributes(value.dtype))[()]
    return value


def leaving(value: Any) -> Any:
    """A kernel's result as its caller sees it."""
    if isinstance(value, tuple):
        return _rebuilt(value, map(leaving, value))
    if isinstance(value, np.ndarray | np.void):
        plain = np.asarray(value)
        plain = plain.view(np.dtype((np.void, plain.dtype))) if plain.dtype.names else plain
        return plain if isinstance(value, np.ndarray) else plain[()]
    return value


def item(value: Any) -> Any:
    convert = _PYTHON_TYPES.get(type(value))
    return convert(value) if convert else value


def wrapped(value: Any) -> Any:
    """Integers have 64 bits."""
    if type(value) is int and not _LOWEST <= value <= _HIGHEST:
        return (value - _LOWEST) % _WORD + _LOWEST
    return value


def cast(kind: type[np.integer], value: Any) -> Any:
    """Keeps the low bits, where NumPy would refuse a number that does not fit."""
    try:
        return kind(value)
    except OverflowError:
        return np.uint64(int(value) % _WORD).astype(kind)


def invert(value: Any) -> Any:
    return not value if type(value) is bool else ~value


def _never_raising(function: Callable[..., Any], in_numpy: Callable[..., Any]) -> Callable[..., Any]:
    """Where Python raises, NumPy and numba give an infinity or NaN."""

    def call(*values: Any) -> Any:
        try:
            return function(*values)
        except (ArithmeticError, ValueError):
            return item(in_numpy(*values))

    return call


divide = _never_raising(operator.truediv, np.divide)
floor_divide = _never_raising(operator.floordiv, np.floor_divide)
remainder = _never_raising(operator.mod, np.remainder)
_real_power = _never_raising(math.pow, np.float_power)


def power(base: Any, exponent: Any) -> Any:
    if type(base) not in (int, float, complex) or not isinstance(exponent, int | float):
        return base**exponent
    if isinstance(exponent, float) or abs(exponent) > _LARGEST_MULTIPLIED_POWER:
        return base**exponent if type(base) is complex else _real_power(base, exponent)
    product, left = type(base)(1), abs(exponent)
    while left:
        if left & 1:
            product *= base
        base, left = wrapped(base * base), left >> 1
    return divide(1.0, product) if exponent < 0 else wrapped(product)


def assigned(target: Any, value: Any) -> Any:
    """The outcome of `/=` and its like, which change an array in place."""
    if isinstance(target, np.ndarray):
        target[...] = value
        return target
    return value


def _forgiving(module: ModuleType) -> SimpleNamespace:
    members = dict(vars(module))
    for name, member in members.items():
        if isinstance(getattr(np, name, None), np.ufunc):
            members[name] = _never_raising(member, getattr(np, name))
    return SimpleNamespace(**members)


_STAND_INS: dict[int, Any] = {}
for _module in (math, cmath):
    _STAND_INS[id(_module)] = _stand_in = _forgiving(_module)
    _STAND_INS |= {id(member): getattr(_stand_in, name) for name, member in vars(_module).items() if callable(member)}


def global_value(value: Any) -> Any:
    """What a kernel finds under one of its module's names."""
    return _STAND_INS.get(id(value)) or entering(value)
