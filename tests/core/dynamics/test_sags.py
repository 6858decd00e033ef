import dataclasses

import numpy as np
import pytest

import gridrel
from gridrel import Device, Generator, Line, Load, Project, Settings, Source
from gridrel.core.dynamics import sags
from gridrel.core.islands import dynamic


def busbar(feeders):
    """Breakers stick often, and the clearing is slow enough that a deep sag sheds load and a mild one does not."""
    parts = [Source(id="GRID", bus="S", kv=11, fault_mva=60)]
    for feeder in range(feeders):
        buses = ["S", *(f"{feeder}.{number}" for number in range(8))]
        for number, bus in enumerate(buses[1:]):
            length_km = 1 + 0.07 * feeder
            parts.append(
                Line(id=f"L{bus}", from_bus=buses[number], to_bus=bus, type="overhead line", length_km=length_km)
            )
        parts.append(Device(id=f"B{feeder}", kind="breaker", branch=f"L{feeder}.0", at_bus="S", fail_to_operate=0.2))
    parts += [
        Device(id="R", kind="recloser", branch="L0.1", at_bus="0.1"),
        Load(id="P", bus="0.1", customers=1, peak_kw=500),
        Generator(id="G", bus="0.1", kind="thermal", unit_kw=900, p_set_kw=400),
    ]
    settings = Settings(islanding="dynamic", clearing_s=0.2, transient_s=5)
    return dataclasses.replace(Project.of(parts), settings=settings)


def studied(project, monkeypatch):
    """The result, and how many faults were simulated."""
    built, build = [], dynamic.island_scenario
    with monkeypatch.context() as patch:
        patch.setattr(dynamic, "island_scenario", lambda *given: built.append(1) or build(*given))
        return gridrel.run(project), len(built)


def test_shared_runs_keep_the_indices_within_the_margin_of_the_exhaustive_ones(monkeypatch):
    shared, few = studied(busbar(10), monkeypatch)
    monkeypatch.setattr(sags, "_FEW", 10**6)
    exhaustive, many = studied(busbar(10), monkeypatch)
    assert few < many / 3
    exact = exhaustive.islands.load_points["P"]
    assert 0.1 < exact.total < 0.9
    assert shared.islands.load_points["P"].total == pytest.approx(exact.total, abs=0.001)
    assert shared.system.saifi == pytest.approx(exhaustive.system.saifi, abs=0.001 * exact.islandings_per_year)


def test_ten_times_the_feeders_take_far_less_than_ten_times_the_runs_of_an_island(monkeypatch):
    assert studied(busbar(30), monkeypatch)[1] < 3 * studied(busbar(3), monkeypatch)[1]


@pytest.mark.parametrize("seed", range(5))
def test_no_more_than_the_margin_is_misjudged_wherever_the_states_change_their_outcome(seed):
    rng = np.random.default_rng(seed)
    voltage, rate = np.sort(rng.random(2000)), rng.lognormal(0, 2, 2000)
    turning, probability = rng.random(6), rng.dirichlet(np.ones(6))
    exact, runs = voltage[:, None] > turning, []

    def simulate(fault, states):
        runs.extend(states)
        return exact[fault, states].tolist()

    found = sags.share_runs([sags.Group(np.arange(2000), voltage)], rate, probability, simulate)
    assert rate @ (np.array(found) != exact) @ probability <= 0.001 * rate.sum()
    assert len(runs) < exact.size / 50
