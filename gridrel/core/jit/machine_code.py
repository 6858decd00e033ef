"""Compiling kernels and loading them. All that depends on numba's version is here."""

import contextlib
import functools
import os
import sys
from pathlib import Path
from types import FunctionType
from typing import Any

from gridrel.core.jit import store, vectors
from gridrel.core.jit.kernels import Kernel
from gridrel.core.jit.signatures import Signature

if getattr(sys, "frozen", False):
    # The bundle's machine code must suit every processor.
    os.environ.update(NUMBA_CPU_NAME="generic", NUMBA_CPU_FEATURES="")

import numba
from llvmlite import ir
from numba.core.cgutils import unpack_tuple
from numba.extending import intrinsic, typeof_impl

_FLOAT_BYTES = 8

_callees: dict[Kernel, Any] = {}


class Locator:
    """Gives numba the folder to use. Its own choice depends on where the program is, and so could not be shipped."""

    next_folder: Path

    def __init__(self, source: str) -> None:
        self._folder, self._py_file, self._lineno = self.next_folder, source, 1

    @classmethod
    def from_function(cls, function: FunctionType, source: str) -> "Locator":
        return cls(source)

    def get_cache_path(self) -> str:
        return str(self._folder)

    def ensure_cache_path(self) -> None:
        self._folder.mkdir(parents=True, exist_ok=True)

    def get_source_stamp(self) -> str:
        return self._folder.name

    def get_disambiguator(self) -> str:
        return "0"


class MachineCode:
    """For one signature, and called only with that. So numba need not type the arguments, which is slow for tuples."""

    def __init__(self, dispatcher: Any, types: tuple) -> None:
        self.dispatcher = dispatcher
        self._entry = dispatcher.overloads[types].entry_point if types in dispatcher.overloads else dispatcher

    def __call__(self, *arguments: Any) -> Any:
        return self._entry(*arguments)


@intrinsic
def _add_product_of(_: Any, total: Any, factors: Any) -> Any:
    """Add the product of a tuple of arrays to another array, as vectors."""
    if any((array.dtype, array.ndim, array.layout) != (numba.float64, 1, "C") for array in (total, *factors)):
        return None

    def generate(context: Any, builder: Any, _: Any, arguments: Any) -> None:
        def address(kind: Any, array: Any) -> Any:
            start = context.make_array(kind)(context, builder, array).data
            return builder.bitcast(start, ir.VectorType(ir.DoubleType(), vectors.VECTOR_LENGTH).as_pointer())

        target, sources = address(total, arguments[0]), map(address, factors, unpack_tuple(builder, arguments[1]))
        product = functools.reduce(builder.fmul, [builder.load(source, align=_FLOAT_BYTES) for source in sources])
        builder.store(builder.fadd(builder.load(target, align=_FLOAT_BYTES), product), target, align=_FLOAT_BYTES)

    return numba.void(total, factors), generate


_AS_VECTORS: dict[Any, Any] = {
    vectors.add_vector: lambda total, values: _add_product_of(total, (values,)),
    vectors.add_vector_product: lambda total, one, other: _add_product_of(total, (one, other)),
}


def _dispatcher(kernel: Kernel) -> Any:
    return numba.njit(**kernel.options)(_AS_VECTORS.get(kernel, kernel.py_func))


@typeof_impl.register(Kernel)
def _type_of_callee(kernel: Kernel, _: object) -> Any:
    if kernel not in _callees:
        _callees[kernel] = _dispatcher(kernel)
    return numba.typeof(_callees[kernel])


def _keep_in(folder: Path, dispatcher: Any) -> None:
    """The setting is put back at once, for other libraries that use numba."""
    before, Locator.next_folder = numba.config.CACHE_LOCATOR_CLASSES, folder
    numba.config.CACHE_LOCATOR_CLASSES = f"{__name__}.Locator"
    try:
        dispatcher.enable_caching()
    finally:
        numba.config.CACHE_LOCATOR_CLASSES = before


def _compiled_in(folder: Path, kernel: Kernel, types: tuple) -> MachineCode:
    dispatcher = _dispatcher(kernel)
    _keep_in(folder, dispatcher)
    # A full disk loses only the copy for next time.
    with contextlib.suppress(OSError):
        dispatcher.compile(types)
        if not dispatcher.stats.cache_hits:
            store.finish(folder)
    return MachineCode(dispatcher, types)


def load_or_compile(kernel: Kernel, signature: Signature) -> MachineCode:
    """For one thread at a time."""
    name, types = kernel.filed_as(signature), tuple(map(numba.typeof, signature.examples()))
    if found := store.find(name):
        try:
            return _compiled_in(found, kernel, types)
        except Exception:
            # A damaged file can raise anything. If the kernel itself is at fault, it raises again below.
            store.discard(found)
    return _compiled_in(store.writable() / name, kernel, types)
