"""The tools on offer."""

from collections.abc import Callable
from typing import NamedTuple

from gridrel.core.language import tr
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
    return kind, ToolKind(title, keys, kind, lambda stage, patterns: DeviceTool(stage, patterns, kind), tr("Device"))


def _generator(kind: str, title: str, keys: str = "") -> tuple[str, ToolKind]:
    return kind, ToolKind(
        title, keys, kind, lambda stage, patterns: AttachingTool(stage, patterns, "generators", kind), "DG"
    )


TOOLS: dict[str, ToolKind] = dict(
    [
        ("select", ToolKind(tr("Select"), "V", "select", lambda stage, _: SelectTool(stage))),
        (
            "source",
            ToolKind(tr("Source"), "S", "sources", lambda stage, patterns: AttachingTool(stage, patterns, "sources")),
        ),
        ("bus", ToolKind(tr("Busbar"), "B", "bar", BusTool)),
        ("line", ToolKind(tr("Line"), "L", "lines", lambda stage, patterns: BranchTool(stage, patterns, "lines"))),
        (
            "transformer",
            ToolKind(
                tr("Transformer"),
                "T",
                "transformers",
                lambda stage, patterns: BranchTool(stage, patterns, "transformers"),
            ),
        ),
        (
            "converter",
            ToolKind(
                tr("Converter"), "I", "converters", lambda stage, patterns: BranchTool(stage, patterns, "converters")
            ),
        ),
        ("load", ToolKind(tr("Load"), "D", "loads", lambda stage, patterns: AttachingTool(stage, patterns, "loads"))),
        ("lateral", ToolKind(tr("Lateral"), "A", "lateral", LateralTool)),
        _device("breaker", tr("Breaker"), "K"),
        _device("recloser", tr("Recloser"), "R"),
        _device("fuse", tr("Fuse"), "F"),
        _device("switch", tr("Switch"), "W"),
        _device("sectionalizer", tr("Sectionalizer"), "E"),
        _device("transfer_switch", tr("Transfer switch"), "X"),
        _generator("solar", tr("Solar"), "G"),
        _generator("wind", tr("Wind")),
        _generator("hydro", tr("Hydro")),
        _generator("thermal", tr("Thermal")),
        _generator("battery", tr("Battery")),
        (
            "capacitor",
            ToolKind(
                tr("Capacitor"),
                "C",
                "capacitors",
                lambda stage, patterns: AttachingTool(stage, patterns, "capacitors"),
                "DG",
            ),
        ),
        ("microgrid", ToolKind(tr("Microgrid"), "M", "microgrids", lambda stage, _: BoundaryTool(stage))),
        ("note", ToolKind(tr("Note"), "N", "notes", NoteTool)),
    ]
)
