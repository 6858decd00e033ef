"""Starting one of our own modules as a process, from an installed package or from the desktop bundle."""

import os
import runpy
import sys
from pathlib import Path

# A desktop bundle has no Python to start, so it starts itself with one of these words.
CHILDREN = {
    "--opendss-child": "gridrel.io.opendss.engine",
    "--compiling-child": "gridrel.core.jit.compiler",
    "--warming-child": "gridrel.cli.warming",
}


def can_start_child() -> bool:
    """Inside a program that embeds Python, the executable is that program."""
    return getattr(sys, "frozen", False) or Path(sys.executable).name.lower().startswith("python")


def child_command(word: str) -> list[str]:
    return [sys.executable, *([word] if getattr(sys, "frozen", False) else ["-P", "-m", CHILDREN[word]])]


def child_environment() -> dict[str, str]:
    """Tells the child where this package is, whatever folder it starts in."""
    return os.environ | {"PYTHONPATH": os.pathsep.join(str(Path(entry).absolute()) for entry in sys.path if entry)}


def become_child(word: str, arguments: list[str]) -> None:
    sys.argv[1:] = arguments
    runpy.run_module(CHILDREN[word], run_name="__main__")
