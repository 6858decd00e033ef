"""Asking a second process for machine code.

Requests are files in a queue that every process of this installation shares. Whoever holds the queue's lock is the one
compiler. It ends when the queue is empty, and may outlive the command that started it, so that the next one benefits.
"""

import atexit
import contextlib
import hashlib
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Iterator
from pathlib import Path

from gridrel.core.children import can_start_child, child_command, child_environment
from gridrel.core.jit import store
from gridrel.core.jit.signatures import Signature

_lock = threading.Lock()
_child: subprocess.Popen | None = None
_asked: set[Path] = set()


def queue() -> Path:
    installation = hashlib.sha256(os.fsencode(store.BESIDE_PROGRAM) + os.fsencode(sys.prefix)).hexdigest()[:12]
    folder = store.writable() / f"queue.{installation}"
    folder.mkdir(parents=True, exist_ok=True)
    return folder


@contextlib.contextmanager
def sole_compiler() -> Iterator[bool]:
    """Says whether the lock was free. The system frees it however its holder ends."""
    with (queue() / "lock").open("ab") as file:
        try:
            if sys.platform == "win32":
                import msvcrt

                msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
            else:
                import fcntl

                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            is_free = True
        except (BlockingIOError, PermissionError):
            is_free = False
        yield is_free


def _end(child: subprocess.Popen) -> None:
    child.kill()
    child.wait()


def _start_compiler() -> subprocess.Popen:
    """It has no console, none of our pipes, and no hold on the current folder."""
    environment = child_environment()
    if not store.is_lasting():
        environment["NUMBA_CACHE_DIR"] = str(store.writable().parent)
    elif chosen := environment.get("NUMBA_CACHE_DIR"):
        environment["NUMBA_CACHE_DIR"] = str(Path(chosen).absolute())
    child = subprocess.Popen(
        child_command("--compiling-child"),
        env=environment,
        cwd=Path(sys.executable).anchor,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
    threading.Thread(target=child.wait, daemon=True).start()
    if os.environ.get("CI") or not store.is_lasting():
        atexit.register(_end, child)
    return child


def _file_request(request: Path, module: str, function: str, signature: Signature) -> None:
    draft = request.with_suffix(f".{os.getpid()}")
    draft.write_bytes(pickle.dumps((module, function, signature)))
    draft.replace(request)
    _asked.add(request)


def is_coming(name: str, module: str, function: str, signature: Signature) -> bool:
    """Ask for machine code, or ask again. False once there is no more to wait for, whether it came or cannot."""
    global _child
    if not can_start_child():
        return False
    with _lock:
        try:
            request = queue() / f"{name}.request"
            if request not in _asked:
                _file_request(request, module, function, signature)
            # The request renewed last is served first. One that has been served is gone, and this raises.
            os.utime(request)
            if _child and _child.returncode != 0:
                return _child.returncode is None
            with sole_compiler() as is_needed:
                pass
            if is_needed:
                _child = _start_compiler()
        except (OSError, pickle.PicklingError, AttributeError):
            return False
    return True


def is_compiling() -> bool:
    """Whether this process is waiting for any machine code."""
    return any(request.exists() for request in _asked.copy())
