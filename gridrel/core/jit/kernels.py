"""The decorators, and the choice between Python and machine code at each call."""

import functools
import inspect
import os
import sys
import threading
import time
from collections.abc import Callable
from pathlib import Path
from types import FunctionType
from typing import Any, TypeVar, cast

import numpy as np

from gridrel.core.jit import background, fingerprint, semantics, store
from gridrel.core.jit.attempt import Attempt, Overtaken, Snapshot, arrays_in, is_inside_kernel
from gridrel.core.jit.signatures import Signature, signature_of
from gridrel.core.jit.translation import translate
from gridrel.core.language import tr
from gridrel.core.model.findings import refusal

Function = TypeVar("Function", bound=Callable[..., Any])

MODE_VARIABLE = "GRIDREL_KERNELS"
_MODES = ("auto", "compiled", "uncompiled")
# About half of what importing numba and loading machine code costs.
_PATIENCE_S = 0.3
# Seconds regained each second, so that small edits, however many, never use it up.
_RECOVERY = 0.05
# Arguments this large belong to a study that will need the machine code.
_LARGE_BYTES = 500_000
# What Python may raise where machine code carries on, as on reading a variable that no branch has set.
_STRICTER_THAN_NUMBA = (ArithmeticError, AttributeError, LookupError, NameError, TypeError, ValueError)

_translating, _loading = threading.Lock(), threading.Lock()


class Patience:
    """How much longer this process will run kernels in Python before it wants machine code."""

    def __init__(self) -> None:
        self._spent_s, self._last = 0.0, time.monotonic()
        self.is_over = False

    def spend(self, seconds: float) -> None:
        before, self._last = self._last, time.monotonic()
        self._spent_s = max(self._spent_s - _RECOVERY * (self._last - before), 0.0) + seconds
        self.is_over |= self._spent_s > _PATIENCE_S


_patience = Patience()


def _mode() -> str:
    mode = os.environ.get(MODE_VARIABLE) or "auto"
    if mode not in _MODES:
        raise refusal(
            "unknown-kernel-mode",
            tr("The environment variable {name} cannot be {value!r}.", name=MODE_VARIABLE, value=mode),
            tr("Use one of: {methods}.", methods=", ".join(_MODES)),
        )
    return mode


def _are_large(arguments: tuple) -> bool:
    """The largest array does not count: it is often just room for the output."""
    sizes = sorted(array.nbytes for array in arrays_in(arguments))
    return sum(sizes[:-1]) > _LARGE_BYTES


@functools.cache
def _source_of(module: str) -> bytes | None:
    """Read on import: the file may be edited before a kernel is first called."""
    try:
        return Path(sys.modules[module].__file__ or "").with_suffix(".py").read_bytes()
    except (OSError, AttributeError, KeyError, ValueError):
        return None


class Kernel:
    def __init__(self, function: Any, **options: bool) -> None:
        functools.update_wrapper(self, function)
        self.py_func: FunctionType = function
        self.options = {"error_model": "numpy", "no_cfunc_wrapper": True, **options}
        self._source = _source_of(function.__module__)
        self._machine_code: dict[Signature, Callable[..., Any]] = {}
        self._names: dict[Signature, str] = {}
        self._is_linked = False

    def __call__(self, *arguments: Any, **named: Any) -> Any:
        if named:
            arguments = self._in_order(arguments, named)
        if is_inside_kernel():
            return self._in_python()(*arguments)
        mode = _mode()
        # An inner kernel has no machine code that Python could call.
        if mode == "uncompiled" or self.options.get("no_cpython_wrapper"):
            return self._run_in_python(arguments, lambda _: False)
        signature = signature_of(arguments)
        if compiled := self._machine_code.get(signature):
            return compiled(*arguments)
        if mode == "auto" and self._source:
            return self._run_soonest(arguments, signature)
        return self.compiled_for(signature)(*arguments)

    def _in_order(self, arguments: tuple, named: dict[str, Any]) -> tuple:
        bound = inspect.signature(self.py_func).bind(*arguments, **named)
        bound.apply_defaults()
        return bound.args

    def _run_soonest(self, arguments: tuple, signature: Signature) -> Any:
        """In Python, unless or until the machine code is both wanted and there."""

        def gives_up(seconds: float) -> bool:
            _patience.spend(seconds)
            return _patience.is_over and not self._must_await(signature)

        if not gives_up(np.inf if _are_large(arguments) else 0.0):
            parameters = zip(self.py_func.__code__.co_varnames, arguments, strict=False)
            snapshot = Snapshot(value for name, value in parameters if name != "stop")
            try:
                return self._run_in_python(arguments, gives_up)
            except (Overtaken, *_STRICTER_THAN_NUMBA):
                snapshot.restore()
        return self.compiled_for(signature)(*arguments)

    def _must_await(self, signature: Signature) -> bool:
        name, function = self.filed_as(signature), self.py_func
        return not store.find(name) and background.is_coming(name, function.__module__, function.__name__, signature)

    def _run_in_python(self, arguments: tuple, gives_up: Callable[[float], bool]) -> Any:
        function = self._in_python()
        with np.errstate(all="ignore"), Attempt(gives_up):
            return semantics.leaving(function(*semantics.entering(arguments)))

    @functools.cached_property
    def _reached(self) -> "list[Kernel]":
        """This kernel, and all that it calls, however indirectly."""
        reached = [self]
        for caller in reached:
            for value in fingerprint.references(caller.py_func).values():
                if isinstance(value, Kernel) and value not in reached:
                    reached.append(value)
        return reached

    @functools.cached_property
    def _translated(self) -> Any:
        return translate(self.py_func, self._source or b"")

    def _in_python(self) -> Callable[..., Any]:
        if not self._is_linked:
            with _translating:
                for each in self._reached:
                    each._link()
                self._is_linked = True
        return self._translated

    def _link(self) -> None:
        for name, value in fingerprint.references(self.py_func).items():
            seen = value._translated if isinstance(value, Kernel) else semantics.global_value(value)
            self._translated.__globals__[name] = seen

    def filed_as(self, signature: Signature) -> str:
        if signature not in self._names:
            contents = [(fingerprint.contents(each.py_func), each.options) for each in self._reached]
            version = fingerprint.digest(fingerprint.toolchain(), contents)
            self._names[signature] = f"{self.py_func.__name__}-{version}-{fingerprint.digest(signature.text())}"
        return self._names[signature]

    def compiled_for(self, signature: Signature) -> Callable[..., Any]:
        """Loads the machine code, or else compiles it here and now."""
        from gridrel.core.jit.machine_code import load_or_compile

        with _loading:
            if signature not in self._machine_code:
                self._machine_code[signature] = load_or_compile(self, signature)
        return self._machine_code[signature]


def kernel(function: Function) -> Function:
    """A hot loop that Python calls. Its machine code is kept on disk, and lets other threads run meanwhile."""
    return cast(Function, Kernel(function, nogil=True))


def inner_kernel(function: Function, inline: bool = False) -> Function:
    """A kernel that only other kernels call. It may not allocate, and so skips all reference counting."""
    return cast(Function, Kernel(function, no_cpython_wrapper=True, _nrt=False, forceinline=inline))


def hot_kernel(function: Function) -> Function:
    """An inner kernel that is always inlined: passing a tuple of arrays can cost more than a short body."""
    return inner_kernel(function, inline=True)


@inner_kernel
def variable(value: int) -> int:
    """Hides that an integer is a constant: numba compiles a kernel again for each constant passed to it."""
    return value + 0


@hot_kernel
def unsigned(index: int) -> int:
    """For an index from 0 to 2³² − 1. Once it knows that, the compiler does not test its sign at every use."""
    return index & 0xFFFFFFFF
