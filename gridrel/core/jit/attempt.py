"""Running a kernel in Python so that it can be given up: for its machine code, or because nobody wants the result."""

import contextlib
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np

from gridrel.core.jit.semantics import entering

_LOOK_UP_EVERY_S = 0.05
_LOOPS_PER_CLOCK_READING = 64
# Threads gain nothing in Python, and many would starve the window. So long calls take turns; short ones never queue.
_LONG_S = 0.5
_turn = threading.Lock()


class Overtaken(Exception):
    """The machine code is ready, and will finish sooner even from the start."""


class _ThisThread(threading.local):
    attempt: "Attempt | None" = None
    heed: Callable[[], object] | None = None


_this = _ThisThread()


@contextlib.contextmanager
def interruptible(heed: Callable[[], object]) -> Iterator[None]:
    """Long uncompiled kernels call `heed` now and then, which may end them by raising."""
    before, _this.heed = _this.heed, heed
    try:
        yield
    finally:
        _this.heed = before


def thread_pool(threads: int | None) -> ThreadPoolExecutor:
    """Threads whose kernels are interrupted along with this one's."""
    return ThreadPoolExecutor(threads, initializer=setattr, initargs=(_this, "heed", _this.heed))


def arrays_in(values: Iterable[Any]) -> Iterator[np.ndarray]:
    for value in values:
        if isinstance(value, tuple):
            yield from arrays_in(value)
        elif isinstance(value, np.ndarray | np.void):
            yield np.asarray(value)


class Snapshot:
    """Arrays as they were before a call."""

    def __init__(self, values: Iterable[Any]) -> None:
        self._saved = [(array, array.tobytes()) for array in arrays_in(values) if array.flags.writeable]

    def restore(self) -> None:
        for array, content in self._saved:
            if array.tobytes() != content:
                array[...] = np.frombuffer(content, array.dtype).reshape(array.shape)


class Attempt:
    """One call in Python. `spend` hears the processor time that it takes, and says whether to give up."""

    def __init__(self, spend: Callable[[float], bool]) -> None:
        self._spend = spend
        self._started = self._looked_up = time.monotonic()
        self._counted_s = time.thread_time()
        self._has_turn = False
        self.loops_left = _LOOPS_PER_CLOCK_READING

    def __enter__(self) -> None:
        _this.attempt = self

    def __exit__(self, *_: object) -> None:
        _this.attempt = None
        if self._has_turn:
            _turn.release()
        self._account()

    def _account(self) -> bool:
        before, self._counted_s = self._counted_s, time.thread_time()
        return self._spend(self._counted_s - before)

    def look_up(self) -> None:
        self.loops_left = _LOOPS_PER_CLOCK_READING
        while time.monotonic() - self._looked_up >= _LOOK_UP_EVERY_S:
            if _this.heed:
                _this.heed()
            if self._account():
                raise Overtaken
            self._looked_up = time.monotonic()
            if self._has_turn:
                _turn.release()
                self._has_turn = False
                # Lets a waiting call in: it may have only to see its `stop`.
                time.sleep(1e-4)
            if self._looked_up - self._started > _LONG_S:
                self._has_turn = _turn.acquire(timeout=_LOOK_UP_EVERY_S)
                if self._has_turn:
                    self._looked_up = time.monotonic()


def is_inside_kernel() -> bool:
    return _this.attempt is not None


def checkpoint() -> None:
    """Every loop of a translated kernel passes here."""
    if attempt := _this.attempt:
        attempt.loops_left -= 1
        if attempt.loops_left <= 0:
            attempt.look_up()


def _watched(values: Iterable[Any]) -> Iterator[Any]:
    for value in values:
        checkpoint()
        yield entering(value)


def each(values: Iterable[Any]) -> Iterable[Any]:
    """What a `for` loop runs over."""
    if type(values) is range and len(values) < _LOOPS_PER_CLOCK_READING:
        checkpoint()
        return values
    return _watched(values)
