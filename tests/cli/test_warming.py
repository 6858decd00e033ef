"""Every kind of study gives the same digits whether Python or machine code runs its kernels."""

import importlib
import subprocess
import sys
from pathlib import Path

import gridrel
from gridrel.cli.warming import STUDIES
from gridrel.core.children import child_environment
from gridrel.core.islands.dynamic import forget_verdicts
from gridrel.core.jit.kernels import MODE_VARIABLE, Kernel

PACKAGE = Path(gridrel.__file__).parent
# No example is large enough to call these. They are compiled when first needed.
ONLY_FOR_LARGE_NETWORKS = {"_across"}
# No command steps through a fault. One outage is quick in Python, except on a large network.
ONLY_FOR_THE_FAULT_EXPLORER = {"survey_once", "switch_once", "solve_transferred"}


def entry_kernels():
    paths = [path for path in PACKAGE.rglob("*.py") if "\n@kernel\n" in path.read_text(encoding="utf-8")]
    names = [".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts) for path in paths]
    values = [value for name in names for value in vars(importlib.import_module(name)).values()]
    return {value for value in values if isinstance(value, Kernel) and value.options.get("nogil")}


def test_the_studies_agree_compiled_and_not_and_reach_every_kernel(command, monkeypatch):
    reached, run_in_python = set(), Kernel._run_in_python
    monkeypatch.setattr(Kernel, "_run_in_python", lambda self, *rest: reached.add(self) or run_in_python(self, *rest))
    for study in STUDIES:
        outcomes = []
        for mode in ("uncompiled", "compiled"):
            monkeypatch.setenv(MODE_VARIABLE, mode)
            forget_verdicts()
            outcomes.append(command(*study.split(), "--json"))
        assert outcomes[0][0] == 0, study
        assert outcomes[0] == outcomes[1], study
    assert reached
    missed = {item.__name__ for item in entry_kernels() - reached}
    assert missed <= ONLY_FOR_LARGE_NETWORKS | ONLY_FOR_THE_FAULT_EXPLORER, "Add a study that calls these to STUDIES."


def test_a_small_study_neither_loads_numba_nor_starts_a_compiler(tmp_path):
    script = "import sys, gridrel; print(gridrel.run(gridrel.load('example:rbts2')).system.saidi_h)"
    script += "; assert 'numba' not in sys.modules"
    environment = child_environment() | {MODE_VARIABLE: "auto", "NUMBA_CACHE_DIR": str(tmp_path), "CI": "1"}
    done = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True, text=True, check=True)
    assert round(float(done.stdout), 4) == 3.6126
    assert not list(tmp_path.iterdir())


def test_an_unknown_mode_is_refused(command, monkeypatch):
    monkeypatch.setenv(MODE_VARIABLE, "fast")
    status, _, error = command("run", "example:rbts2")
    assert status == 1
    assert MODE_VARIABLE in error
    assert "uncompiled" in error
