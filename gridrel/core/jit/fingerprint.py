"""What a kernel refers to, and a name that changes with any of it."""

import functools
import hashlib
import platform
import sys
from collections.abc import Iterator
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np

from gridrel.core.version import VERSION


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:12]


def _codes(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _codes(constant)


def references(function: FunctionType) -> dict[str, Any]:
    """The values that it takes from outside, with those reached through one of our modules, as `module.name`."""
    names = sorted({name for code in _codes(function.__code__) for name in code.co_names})
    found = {name: function.__globals__[name] for name in names if name in function.__globals__}
    cells = zip(function.__code__.co_freevars, function.__closure__ or (), strict=True)
    found |= {name: cell.cell_contents for name, cell in cells}
    for prefix, module in list(found.items()):
        if isinstance(module, ModuleType) and module.__name__.startswith("gridrel."):
            found |= {f"{prefix}.{name}": vars(module)[name] for name in names if name in vars(module)}
    return found


def _spelled(value: Any) -> object:
    """The same in every process and on every path."""
    if isinstance(value, np.ndarray):
        return value.dtype, value.shape, value.tobytes()
    if isinstance(value, tuple):
        return getattr(value, "_fields", ()), [_spelled(item) for item in value]
    if isinstance(value, frozenset):
        return sorted(map(repr, value))
    if isinstance(value, CodeType):
        return value.co_code, value.co_names, value.co_varnames, _spelled(value.co_consts)
    if isinstance(value, ModuleType) or callable(value):
        return getattr(value, "__name__", ""), getattr(value, "_fields", ())
    return value


def contents(function: FunctionType) -> object:
    """Comments and line numbers are no part of it. Constants are, since numba builds them into the machine code."""
    values = {name: _spelled(value) for name, value in references(function).items()}
    return function.__module__, function.__name__, _spelled(function.__code__), function.__defaults__, values


@functools.cache
def toolchain() -> object:
    if getattr(sys, "frozen", False):
        return VERSION, sys.version, np.__version__
    from importlib import metadata

    return VERSION, sys.implementation.cache_tag, platform.machine(), np.__version__, metadata.version("numba")
