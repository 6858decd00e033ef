"""Finding the texts in the source that a user reads."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent.parent / "gridrel"
# The command line's own help stays in English; the others hold names to recognise, or commands for OpenDSS.
_EXEMPT = (
    "cli/",
    "core/language.py",
    "io/tables/vocabulary.py",
    "core/jit/semantics.py",
    "core/jit/store.py",
    "public.py",
    "__init__.py",
)
_PROSE = re.compile(
    r"(?<![\w.-])[A-Z][a-z]{2,}\b(?![_(])|\b[A-Za-z]+ [a-z]{3}"
    r"|[a-z]{2,}[,.:;]? [A-Za-z{(]|[}:;,] [a-z]{2,}\b|/yr|&[A-Za-z]|\bTo [a-z]|\{:\}"
)
_CODE = re.compile(r"^(Ctrl|Shift|Alt)\+|^<|^#|\[0-9|\(\?|\\[swd]|color:|&nbsp;|^(set|new|edit) \{")
# Keys, ids and other names, which are the same in every language.
_NAMES = {
    *("None", "Point", "Feature", "Fuse", "Dyn", "Pearson", "Spearman", "Calibration"),
    *("Del", "Backspace", "Fusion", "GridRel", "GridRel {}", "Title", "Polygon", "overhead line", "transfer switch"),
    *("urban overhead line", "rural overhead line", "urban cable", "rural cable", "Colouring"),
    *(
        "remote switch",
        "tree trimming",
        "covered conductor",
        "transformer with spare",
        "DC buses",
        "DC lines",
        "loop {}",
        "island of {}",
        "switch.{} switch",
        "{} open {}",
        "{} link",
        "open {}",
        "unrated {}",
    ),
}
_NOT_FOR_READING = {
    "tr",
    "aliases",
    "_fields",
    "TypeVar",
    "Literal",
    "info",
    "run",
    "Command",
    "compile",
    "float",
    "setStyleSheet",
}


def source_files() -> list[Path]:
    return [
        path for path in sorted(PACKAGE.rglob("*.py")) if not path.relative_to(PACKAGE).as_posix().startswith(_EXEMPT)
    ]


def _called(node: ast.AST) -> str:
    target = node.func if isinstance(node, ast.Call) else node.value if isinstance(node, ast.Subscript) else None
    return getattr(target, "id", getattr(target, "attr", ""))


def _slot(part: ast.expr) -> str:
    """A formatted number counts as prose, since its decimal mark is the user's."""
    spec = getattr(part, "format_spec", None)
    return "{:}" if spec and ast.unparse(spec).rstrip("'\"")[-1] in "efg" else "{}"


def marked_texts(tree: ast.AST) -> Iterator[str]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and _called(node) == "tr" and isinstance(node.args[0], ast.Constant):
            yield str(node.args[0].value)


def unmarked_texts(node: ast.AST) -> Iterator[ast.expr]:
    """The strings that look like prose but are not given to `tr`."""
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return
    if isinstance(node, ast.Constant | ast.JoinedStr):
        parts = node.values if isinstance(node, ast.JoinedStr) else [node]
        text = "".join(str(part.value) if isinstance(part, ast.Constant) else _slot(part) for part in parts)
        if (
            isinstance(getattr(node, "value", ""), str)
            and _PROSE.search(text)
            and not (_CODE.search(text) or text in _NAMES)
        ):
            yield node
            return
    children = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.JoinedStr):
        children = [part.value for part in node.values if isinstance(part, ast.FormattedValue)]
    if _called(node) in _NOT_FOR_READING:
        children = list(node.keywords) if isinstance(node, ast.Call) and _called(node) == "tr" else []
    for child in children:
        is_type = child in (getattr(node, "annotation", None), getattr(node, "returns", None))
        for part in [item for item in ast.walk(child) if _called(item) in ("About", "drawn")] if is_type else [child]:
            yield from unmarked_texts(part)
