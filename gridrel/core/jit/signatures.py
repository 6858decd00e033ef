"""The types of a call's arguments, told without numba, and enough to compile for them in another process."""

from typing import Any, NamedTuple

import numpy as np


class Signature(NamedTuple):
    """Its parts are plain tuples, which are quick to make at every call."""

    parts: tuple

    def examples(self) -> tuple:
        """Arguments of the same types."""
        return tuple(map(_example, self.parts))

    def text(self) -> str:
        return repr([_spelled(part) for part in self.parts])


def signature_of(arguments: tuple) -> Signature:
    return Signature(tuple(map(_type_of, arguments)))


def _type_of(value: Any) -> tuple:
    if isinstance(value, np.ndarray):
        flags = value.flags
        layout = "C" if flags.c_contiguous else "F" if flags.f_contiguous else "A"
        return "array", value.dtype, value.ndim, layout, flags.writeable
    if isinstance(value, tuple):
        return "tuple", type(value), *map(_type_of, value)
    if value is None:
        return ("none",)
    if isinstance(value, int | float | complex | np.generic):
        return "scalar", np.asarray(value).dtype
    raise TypeError(type(value))


def _example(part: tuple) -> Any:
    match part:
        case "array", dtype, dimensions, layout, writeable:
            array = np.zeros((4,) * dimensions, dtype, "F" if layout == "F" else "C")
            array.flags.writeable = writeable
            return array[::2] if layout == "A" else array
        case "tuple", kind, *items:
            return tuple.__new__(kind, map(_example, items))
        case "scalar", dtype:
            return np.zeros(1, dtype)[0]
    return None


def _spelled(part: tuple) -> tuple:
    if part[0] != "tuple":
        return part
    _, kind, *items = part
    return kind, getattr(kind, "_fields", ()), *map(_spelled, items)
