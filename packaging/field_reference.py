"""Write docs/fields.md from the field declarations."""

import inspect
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from gridrel.core.model.elements import ELEMENT_CLASSES
from gridrel.core.model.fields import FieldSpec, field_specs
from gridrel.core.model.settings import Settings
from gridrel.io.tables.cells import cell_text

PAGE = Path(__file__).resolve().parent.parent / "docs" / "fields.md"


def _default(spec: FieldSpec, has_type: bool) -> str:
    if spec.about.presets:
        return "; ".join(f"{kind} {cell_text(value) or 'only'}" for kind, value in spec.about.presets)
    value = cell_text(spec.about.fallback if spec.about.inherited and has_type else spec.default)
    if spec.about.inherited and has_type:
        return f"its type's, else {value}" if value else "its type's"
    return "required" if spec.required else value


def _section(title: str, cls: Any) -> Iterator[str]:
    specs = field_specs(cls)
    yield from (
        f"## {title}",
        "",
        inspect.getdoc(cls) or "",
        "",
        "| Field | Unit | Default | Meaning |",
        "|---|---|---|---|",
    )
    for name, spec in specs.items():
        choices = f" One of {', '.join(f'`{choice}`' for choice in spec.choices)}." * bool(spec.choices)
        yield f"| `{name}` | {spec.about.unit} | {_default(spec, 'type' in specs)} | {spec.about.help}{choices} |"
    yield ""


def page_text() -> str:
    lines = ["# Fields", "", "Generated from the declarations in `gridrel/core/model`.", ""]
    for title, cls in {**ELEMENT_CLASSES, "settings": Settings}.items():
        lines += _section(title, cls)
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(page_text(), encoding="utf-8")
