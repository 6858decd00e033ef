"""What is compiled ahead must be what the studies then call, or the time is spent twice."""

import subprocess

import pytest

import gridrel
from gridrel.core.children import child_command, child_environment
from gridrel.core.dynamics.integrator import integrate
from gridrel.core.flow.sweep import sweep_many
from gridrel.core.jit import awaits_caching, kernel
from gridrel.core.methods import warming
from gridrel.core.outage.restoration import follow_trips
from gridrel.core.outage.transfer import weigh_transfers


@pytest.mark.parametrize(
    ("warm", "example", "kernels"),
    [
        (warming.compile_rules, "rocha-feeder3", [follow_trips, sweep_many]),
        (warming.compile_transients, "rocha-feeder3", [integrate]),
        (warming.compile_transfers, "rbts2-renewables", [weigh_transfers]),
    ],
)
def test_kernels_are_compiled_for_the_types_of_a_real_study(warm, example, kernels):
    warm()
    ahead = [list(item.signatures) for item in kernels]
    gridrel.run(gridrel.load(f"example:{example}"))
    assert [len(signatures) for signatures in ahead] == [1] * len(kernels)
    assert [item.signatures for item in kernels] == ahead


def test_the_child_runs_from_any_folder(tmp_path):
    (tmp_path / "numpy.py").write_text("raise SystemExit(3)")
    assert subprocess.run(child_command("--compiling-child"), env=child_environment(), cwd=tmp_path).returncode == 0


def test_a_kernel_awaits_caching_until_some_process_has_compiled_it(tmp_path, monkeypatch):
    monkeypatch.setattr("numba.config.CACHE_DIR", str(tmp_path))

    def fresh():
        def double(value):
            return 2 * value

        double.__qualname__ = "double"
        return kernel(double)

    first, second = fresh(), fresh()
    assert awaits_caching(second)
    assert first(2) == 4
    assert not awaits_caching(first)
    assert not awaits_caching(second)


def test_a_child_that_cannot_start_costs_only_time(monkeypatch):
    project = gridrel.load("example:rbts2-renewables")
    expected, asked = gridrel.run(project).system.saidi_h, []
    monkeypatch.setattr(warming, "awaits_caching", lambda _: True)
    monkeypatch.setattr(warming, "child_command", lambda word: asked.append(word) or ["no-such-program"])
    assert gridrel.run(project).system.saidi_h == expected
    assert asked
