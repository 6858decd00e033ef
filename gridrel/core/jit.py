"""The one way kernels are compiled. Importing this loads numba, so do it only when a study starts."""

import contextlib
import hashlib
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

from gridrel.core.version import VERSION

Function = TypeVar("Function", bound=Callable[..., Any])

_fingerprints: dict[str, str] = {}


def _fingerprint(module_name: str) -> str:
    """Changes with the module's source and with that of every kernel it has imported."""
    if module_name not in _fingerprints:
        module = sys.modules[module_name]
        imported = {
            getattr(getattr(item, "py_func", None), "__module__", module_name) for item in vars(module).values()
        }
        parts = [VERSION, *(_fingerprint(name) for name in sorted(imported - {module_name}))]
        source = Path(module.__file__ or "")
        content = source.read_bytes() if source.is_file() else b""
        _fingerprints[module_name] = hashlib.sha256(content + "".join(parts).encode()).hexdigest()[:12]
    return _fingerprints[module_name]


def kernel(function: Function) -> Function:
    """Compile on first use, keep the machine code on disk, and let other threads run meanwhile."""
    # numba renews its cache only when a kernel's own file changes, and so would run stale copies of the kernels
    # that it calls in other files. The cache is filed under the qualified name.
    function.__qualname__ += "_" + _fingerprint(function.__module__)
    compiled = numba.njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True)(function)
    # From a read-only install the cache goes to the user's own folder. With nowhere to write, there is none.
    with contextlib.suppress(RuntimeError):
        compiled.enable_caching()
    return cast(Function, compiled)


def awaits_caching(compiled: Any) -> bool:
    """Whether a kernel has yet to be compiled, and could then be shared through the disk."""
    if getattr(compiled, "signatures", True) or not (folder := compiled.stats.cache_path):
        return False
    return not any(Path(folder).glob(f"*.{compiled.py_func.__qualname__}-*.nbi"))


def inner_kernel(function: Function, inline: bool = False) -> Function:
    """A kernel that only other kernels call. It may not allocate, and so skips all reference counting."""
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "_nrt": False, "forceinline": inline}
    return cast(Function, numba.njit(error_model="numpy", **options)(function))


def hot_kernel(function: Function) -> Function:
    """An inner kernel that is always inlined: passing a tuple of arrays can cost more than a short body."""
    return inner_kernel(function, inline=True)


@inner_kernel
def variable(value: int) -> int:
    """Hides that an integer is a constant: numba compiles a kernel again for each constant passed to it."""
    return value + 0
