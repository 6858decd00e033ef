"""The entry point: a subcommand, or the window. It loads neither until the language is known."""

import gc
import io
import multiprocessing
import os
import sys
from typing import NoReturn

from gridrel.core.children import CHILDREN, become_child
from gridrel.core.language import LANGUAGES, choose_language, language_named

COMMAND_NAMES = (
    "run",
    "check",
    "feeders",
    "compare",
    "methods",
    "equivalent",
    "flow",
    "faults",
    "islands",
    "transient",
    "microgrids",
    "endurance",
    "adequacy",
    "security",
    "resilience",
    "place",
    "plan",
    "size",
    "sensitivity",
    "history",
    "convert",
    "template",
    "report",
    "draw",
    "batch",
    "examples",
)


def _refuse(message: str) -> int:
    print(f"error: {message}", file=sys.stderr)
    return 1


def _open_window(arguments: list[str]) -> int:
    names = ", ".join(COMMAND_NAMES)
    source = arguments[0] if arguments else None
    if source and (len(arguments) > 1 or not (source.startswith("example:") or os.path.exists(source))):  # noqa: PTH110
        return _refuse(f"{source!r} is neither a command nor one file to open. The commands are: {names}.")
    if sys.platform == "linux" and not any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))):
        return _refuse(f"There is no display for the window. These commands need none: {names}.")
    from gridrel.gui.app import run_window

    return run_window(source)


def _run_command(arguments: list[str]) -> int:
    from gridrel.cli.commands import run_command
    from gridrel.cli.output import print_findings
    from gridrel.core.model.findings import InputError

    try:
        return run_command(arguments)
    except InputError as error:
        print_findings(error.findings)
        return 1


def dispatch(arguments: list[str]) -> int:
    """Run one command line and give its exit status."""
    arguments = [
        part for word in arguments for part in (word.split("=", 1) if word.startswith("--language=") else [word])
    ]
    if "--language" in arguments:
        place = arguments.index("--language")
        if not (code := language_named("".join(arguments[place + 1 : place + 2]))):
            return _refuse(f"The language is not known. Use one of: {', '.join(LANGUAGES)}.")
        choose_language(code)
        del arguments[place : place + 2]
    if arguments and arguments[0] in CHILDREN:
        become_child(arguments[0], arguments[1:])
        return 0
    is_command = arguments and (arguments[0].startswith("-") or arguments[0] in COMMAND_NAMES)
    return _run_command(arguments) if is_command else _open_window(arguments)


def main() -> NoReturn:
    multiprocessing.freeze_support()
    # A large network is millions of small objects and no cycles: collecting would add half to the time.
    gc.disable()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A legacy console cannot show λ; a question mark there beats a crash.
            stream.reconfigure(errors="replace")
    status = dispatch(sys.argv[1:])
    gc.freeze()
    sys.exit(status)
