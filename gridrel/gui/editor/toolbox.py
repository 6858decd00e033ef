"""The tools on offer."""

from collections.abc import Callable
from typing import NamedTuple

from gridrel.gui.editor.chains import BoundaryTool, BranchTool
from gridrel.gui.editor.patterns import Patterns
from gridrel.gui.editor.placing import AttachingTool, BusTool, DeviceTool, LateralTool, NoteTool
from gridrel.gui.editor.selecting import SelectTool
from gridrel.gui.editor.tool import Stage, Tool


class ToolKind(NamedTuple):
    title: str
    keys: str
    icon: str
    make: Callable[[Stage, Patterns], Tool]
    # Tools of one family share a drop-down button.
    family: str = ""


def _device(kind: str, title: str, keys: str) -> tuple[str, ToolKind]:
    return kind, ToolKind(title, keys, kind, lambda stage, patterns: DeviceTool(stage, patterns, kind), "Device")


def _generator(kind: str, title: str, keys: str = "") -> tuple[str, ToolKind]:
    return kind, ToolKind(
        title, keys, kind, lambda stage, patterns: AttachingTool(stage, patterns, "generators", kind), "DG"
    )


TOOLS: dict[str, ToolKind] = dict(
    [
        ("select", ToolKind("Select", "V", "select", lambda stage, _: SelectTool(stage))),
        (
            "source",
            ToolKind("Source", "S", "sources", lambda stage, patterns: AttachingTool(stage, patterns, "sources")),
        ),
        ("bus", ToolKind("Busbar", "B", "bar", BusTool)),
        ("line", ToolKind("Line", "L", "lines", lambda stage, patterns: BranchTool(stage, patterns, "lines"))),
        (
            "transformer",
            ToolKind(
                "Transformer", "T", "transformers", lambda stage, patterns: BranchTool(stage, patterns, "transformers")
            ),
        ),
        (
            "converter",
            ToolKind("Converter", "I", "converters", lambda stage, patterns: BranchTool(stage, patterns, "converters")),
        ),
        ("load", ToolKind("Load", "D", "loads", lambda stage, patterns: AttachingTool(stage, patterns, "loads"))),
        ("lateral", ToolKind("Lateral", "A", "lateral", LateralTool)),
        _device("breaker", "Breaker", "K"),
        _device("recloser", "Recloser", "R"),
        _device("fuse", "Fuse", "F"),
        _device("switch", "Switch", "W"),
        _device("sectionalizer", "Sectionalizer", "E"),
        _device("transfer_switch", "Transfer switch", "X"),
        _generator("solar", "Solar", "G"),
        _generator("wind", "Wind"),
        _generator("hydro", "Hydro"),
        _generator("thermal", "Thermal"),
        _generator("battery", "Battery"),
        (
            "capacitor",
            ToolKind(
                "Capacitor",
                "C",
                "capacitors",
                lambda stage, patterns: AttachingTool(stage, patterns, "capacitors"),
                "DG",
            ),
        ),
        ("microgrid", ToolKind("Microgrid", "M", "microgrids", lambda stage, _: BoundaryTool(stage))),
        ("note", ToolKind("Note", "N", "notes", lambda stage, _: NoteTool(stage, Patterns()))),
    ]
)
