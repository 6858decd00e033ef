"""Going over from Python to machine code. Each case is a program of its own, with a cache of its own."""

import shutil
import subprocess
import sys
import threading

import numpy as np
import pytest

from gridrel.core.children import child_environment
from gridrel.core.jit import background, inner_kernel, interruptible, kernel, kernels, store, thread_pool
from gridrel.core.jit.attempt import Snapshot
from gridrel.core.jit.signatures import signature_of
from gridrel.core.progress import Cancelled

# Python would need hours for the long count, so only machine code can finish it.
COUNTING = """
from gridrel.core.jit import inner_kernel, kernel
STEP = 1

@inner_kernel
def step():
    return STEP

@kernel
def count(total, times):
    total[0] += 1
    more = 0
    for _ in range(times):
        more += step()
    total[0] += more
"""
PROGRAM = """
import sys, numpy as np, counting
from gridrel.core.jit import background
{before}
total = np.zeros(1, np.int64)
counting.count(total, 10**11)
compiled, = (code.dispatcher for code in counting.count._machine_code.values())
print(total[0], "loaded" if compiled.stats.cache_hits else "compiled", "asked" if background._child else "alone")
"""


@pytest.fixture
def program(tmp_path):
    (tmp_path / "counting.py").write_text(COUNTING)

    def run(before="", cache="cache"):
        environment = child_environment() | {kernels.MODE_VARIABLE: "auto", "NUMBA_CACHE_DIR": cache, "CI": "1"}
        command = [sys.executable, "-B", "-c", f"import sys; sys.path.append({str(tmp_path)!r})\n"]
        command[-1] += PROGRAM.format(before=before)
        done = subprocess.run(command, env=environment, cwd=tmp_path, capture_output=True, text=True, timeout=120)
        assert not done.stderr
        return done.stdout.split()

    return run


def test_a_long_call_restarts_in_a_childs_machine_code_which_can_be_moved_and_mended(program, tmp_path):
    total = str(10**11 + 1)
    assert program() == [total, "loaded", "asked"]
    shutil.move(tmp_path / "cache", tmp_path / "moved")
    assert program(cache="moved") == [total, "loaded", "alone"]
    next((tmp_path / "moved").rglob("*.nbc")).write_bytes(b"damaged")
    assert program(cache="moved") == [total, "compiled", "alone"]


def test_with_nowhere_to_keep_it_a_child_still_compiles(program):
    assert program(cache="counting.py/cache") == [str(10**11 + 1), "loaded", "asked"]


@pytest.mark.parametrize("words", [["no-such-program"], [sys.executable, "-c", "raise SystemExit(1)"]])
def test_a_child_that_fails_costs_only_time(program, words):
    assert program(f"background.child_command = lambda _: {words!r}")[:2] == [str(10**11 + 1), "compiled"]


def test_no_second_compiler_starts_while_one_is_at_work(tmp_path, monkeypatch):
    started = []
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(background, "_asked", set())
    monkeypatch.setattr(background, "_child", None)
    monkeypatch.setattr(background, "_start_compiler", lambda: started.append(1))
    request = "name", "module", "function", signature_of((1,))
    with background.sole_compiler():
        assert background.is_coming(*request)
    assert background.is_compiling()
    assert not started
    assert background.is_coming(*request)
    assert started


def test_a_read_only_install_uses_the_users_folder_and_what_it_shipped_with(tmp_path, monkeypatch):
    shipped = tmp_path / "program"
    (shipped / "a-b-c").mkdir(parents=True)
    store.finish(shipped / "a-b-c")
    temporary_file = store.tempfile.TemporaryFile
    monkeypatch.setattr(
        store.tempfile, "TemporaryFile", lambda dir: temporary_file(dir=dir / ("no" * (dir == shipped)))
    )
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    monkeypatch.setattr(store, "BESIDE_PROGRAM", shipped)
    monkeypatch.setattr(store, "_users_folder", lambda: tmp_path / "user")
    assert store.writable() == tmp_path / "user"
    assert store.find("a-b-c") == shipped / "a-b-c"


def test_machine_code_is_filed_by_all_that_went_into_it():
    def name(constant, argument=1):
        @inner_kernel
        def inner():
            return constant

        return kernel(lambda _: inner()).filed_as(signature_of((argument,)))

    assert name(1) == name(1, 5)
    arrays = [np.zeros(4), np.zeros(4)[::2], np.zeros(4, [("a", float)]), np.zeros(4, [("b", float)])]
    assert len({name(1), name(2), name(1, 1.0), name(1, None), *(name(1, array) for array in arrays)}) == 8


def test_a_signature_survives_as_examples():
    import numba

    fixed = np.frombuffer(bytes(32))
    values = (1, 2.0, True, None, (1, fixed), np.zeros((3, 3)).T, np.zeros((3, 3))[:, 0], np.zeros(1, "i8,f8")[0])
    assert numba.typeof(signature_of(values).examples()) == numba.typeof(values)


def test_a_snapshot_puts_back_views_and_records():
    table = np.zeros(4, "i8,f8")
    snapshot = Snapshot([(table["f1"][:2], table[3]), None])
    table[[0, 1, 3]] = (0, 2.5)
    snapshot.restore()
    assert table.tolist() == [(0, 0.0)] * 4


@kernel
def spin(stop):
    while not stop[0]:
        pass


def test_uncompiled_kernels_are_interrupted_in_every_thread(monkeypatch):
    monkeypatch.setenv(kernels.MODE_VARIABLE, "uncompiled")
    stop = np.zeros(1, np.int64)
    rescue = threading.Timer(30, stop.fill, [1])
    rescue.start()

    def heed():
        raise Cancelled

    with interruptible(heed), thread_pool(2) as pool:
        errors = [future.exception() for future in [pool.submit(spin, stop) for _ in range(2)]]
    rescue.cancel()
    assert [type(error) for error in errors] == [Cancelled] * 2


def test_small_edits_never_use_up_the_patience_but_one_long_study_does(monkeypatch):
    clock = iter(range(1000))
    monkeypatch.setattr(kernels, "time", type("Clock", (), {"monotonic": clock.__next__}))
    patience = kernels.Patience()
    for _ in range(500):
        patience.spend(0.03)
    assert not patience.is_over
    patience.spend(1.0)
    assert patience.is_over


def test_numba_knows_the_private_options_that_we_pass():
    from numba.core.cpu import CPUTargetOptions

    for options in (spin.options, kernels.variable.options):
        assert all(hasattr(CPUTargetOptions, name) for name in options)
