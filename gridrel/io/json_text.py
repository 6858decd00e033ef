"""JSON with one record to a line: easy to read and to diff, and far quicker to write than indented JSON."""

import json
from collections.abc import Callable
from typing import Any

# Nobody reads a mapping longer than this by eye, and one call encodes it much sooner.
_MOST_LINES = 20_000
_SCALARS = {str, int, float, bool, type(None)}


def readable_json(content: Any, ascii_only: bool = False) -> str:
    return _layout(content, "", json.JSONEncoder(ensure_ascii=ascii_only, allow_nan=False).encode)


def _layout(value: Any, indent: str, encode: Callable[[Any], str]) -> str:
    inner = indent + "  "
    if isinstance(value, dict) and value and "id" not in value:
        if len(value) > _MOST_LINES or (len(indent) > 2 and _SCALARS.issuperset(map(type, value.values()))):
            return encode(value)
        parts = (f"{inner}{encode(name)}: {_layout(item, inner, encode)}" for name, item in value.items())
        return "{\n" + ",\n".join(parts) + f"\n{indent}}}"
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return "[\n" + ",\n".join(inner + _layout(item, inner, encode) for item in value) + f"\n{indent}]"
    return encode(value)
