"""The process that compiles in the background."""

import contextlib
import importlib
import pickle
from pathlib import Path

from gridrel.core.jit.background import queue, sole_compiler


def _most_urgent() -> Path | None:
    return max(queue().glob("*.request"), key=lambda request: request.stat().st_mtime, default=None)


def serve_requests() -> None:
    """The caller must be the sole compiler."""
    while request := _most_urgent():
        # Whoever asked then compiles for itself, and sees the error.
        with contextlib.suppress(Exception):
            module, function, signature = pickle.loads(request.read_bytes())
            getattr(importlib.import_module(module), function).compiled_for(signature)
        request.unlink(missing_ok=True)


def serve() -> None:
    """Looks again after letting go of the lock, for a request that came just before."""
    while _most_urgent():
        with sole_compiler() as is_sole:
            if not is_sole:
                return
            serve_requests()


if __name__ == "__main__":
    serve()
