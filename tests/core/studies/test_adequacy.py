import dataclasses
import itertools
import json

import numpy as np
import pytest
from pytest import approx

import gridrel
from gridrel import Bus, Generator, Load, LoadLevel, Microgrid, Profile, Project, RiverTransition
from gridrel.cli.main import dispatch
from gridrel.core.stochastic.markov import steady_state


def plant(id, kw, rate=0.0, repair_h=10.0, **more):
    return Generator(id=id, bus="B", unit_kw=kw, failure_rate=rate, repair_h=repair_h, **{"kind": "thermal", **more})


def system(peak_kw, *elements, **load):
    return Project.of([Bus(id="B"), Load(id="C", bus="B", peak_kw=peak_kw, **load), *elements])


def menezes(first_out_mw):
    """Each of his plants as one unit that fails, and the rest of the 170 MW."""
    return system(
        165_000,
        plant("1", first_out_mw * 1000, 0.0014 * 365, 24 / 0.274),
        plant("2", 20_000, 0.003 * 365, 24 / 0.2),
        plant("rest", (150 - first_out_mw) * 1000),
        *(
            LoadLevel(id=str(mw), share_of_peak=mw / 165, hours=24 * days)
            for mw, days in ((165, 8), (155, 4), (150, 4), (146, 4))
        ),
    )


def test_menezes_table_3_3():
    table = gridrel.adequacy(menezes(5)).capacity_table
    assert [state.out_kw for state in table] == [0, 5000, 20_000, 25_000]
    assert [state.probability for state in table] == approx([0.980213, 0.00500839, 0.0147032, 0.00007513], rel=1e-4)


def test_equal_states_are_merged_as_in_table_3_7():
    table = gridrel.adequacy(menezes(20)).capacity_table
    assert [state.probability for state in table] == approx([0.980213, 0.0197116, 0.00007513], rel=1e-4)


@pytest.mark.parametrize(("out_mw", "days"), [(5, 3.2474), (15, 3.9786), (20, 4.344)])
def test_menezes_tables_3_9_to_3_11(out_mw, days):
    assert gridrel.adequacy(menezes(out_mw)).lole_days == approx(days, abs=3e-4)


def test_the_published_indices_of_the_ieee_rts(capsys):
    assert dispatch(["adequacy", "example:rts79-generation", "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert (result["lole_h"], result["lole_days"]) == approx((9.39418, 1.36886), abs=1e-5)
    assert result["eens_kwh"] == approx(1_176_300, abs=50)
    assert [item["lole_h"] for item in result["by_peak"]] == sorted(item["lole_h"] for item in result["by_peak"])


@pytest.mark.parametrize("seed", range(5))
def test_units_a_river_and_sun_against_the_whole_markov_chain(seed):
    random = np.random.default_rng(seed)
    sizes, rates, repairs = random.integers(2, 9, 5) * 10.0, random.uniform(5, 60, 5), random.uniform(10, 90, 5)
    sizes[1], rates[1], repairs[1] = sizes[0], rates[0], repairs[0]
    flows, moves = np.array([1.0, 3.0, 4.0]), random.uniform(5, 50, (3, 3)) * (1 - np.eye(3))
    sun, demand = (np.resize(random.uniform(0.1, 1, 48), 8736) for _ in range(2))
    peak = 0.6 * sizes.sum()
    project = system(
        peak,
        plant("H", sizes[0], rates[0], repairs[0], units=2, kind="hydro", river="R"),
        *(plant(f"T{n}", sizes[n], rates[n], repairs[n]) for n in (2, 3)),
        plant("S", sizes[4], rates[4], repairs[4], kind="solar", profile="sun"),
        *(
            RiverTransition(id=f"{a}{b}", river="R", from_flow=flows[a], to_flow=flows[b], rate=moves[a, b])
            for a, b in itertools.permutations(range(3), 2)
        ),
        Profile(id="sun", years=(tuple(sun),)),
        Profile(id="demand", years=(tuple(demand),)),
        profile="demand",
    )
    states = np.array(list(itertools.product(*[(1, 0)] * 5, range(3))))
    chain = np.zeros((len(states),) * 2)
    for (i, one), (j, other) in itertools.permutations(enumerate(states), 2):
        if len(differ := np.flatnonzero(one != other)) == 1:
            k = differ[0]
            chain[i, j] = moves[one[5], other[5]] if k == 5 else rates[k] if one[k] else 8760 / repairs[k]
    chance, up = steady_state(chain), states[:, :5] * sizes
    capacity = (up[:, :2].sum(1) * flows[states[:, 5]] / 4 + up[:, 2:4].sum(1))[:, None] + up[:, 4:] * sun[:48]
    short = np.maximum(peak * demand[:48] - capacity, 0)
    lost = short > 0
    by_units = np.einsum("i,it,ij,jt->", chance, ~lost, chain, lost) / 48 * 8736 / 8760
    by_hours = chance @ (lost & ~np.roll(lost, 1, axis=1)).sum(1) * 182
    result = gridrel.adequacy(project)
    assert result.lole_h == approx(chance @ lost.sum(1) * 182, rel=1e-9)
    assert result.eens_kwh == approx(chance @ short.sum(1) * 182, rel=1e-9)
    assert result.lole_days == approx(chance @ lost.reshape(-1, 2, 24).any(2).sum(1) * 182, rel=1e-9)
    assert result.frequency == approx(by_units + by_hours, rel=1e-9)


def test_many_odd_units_keep_their_mean_on_a_grid():
    sizes = np.random.default_rng(1).uniform(50, 500, 40)
    result = gridrel.adequacy(system(9000, *(plant(f"G{n}", kw, 8.76, 50) for n, kw in enumerate(sizes))))
    assert sum(state.probability * state.available_kw for state in result.capacity_table) == approx(sizes.sum() / 1.05)
    assert "rounded" in [item.code for item in result.warnings]


def test_a_microgrid_counts_only_what_is_inside():
    outside = [Bus(id="X"), dataclasses.replace(plant("big", 1000), bus="X"), Microgrid(id="M", buses=("B",))]
    project = system(100, plant("G", 100, 8.76, 10), *outside)
    assert gridrel.adequacy(project).lole_h == 0
    own = gridrel.adequacy(project, microgrid="M")
    assert (own.lolp, own.mean_duration_h) == approx((0.01 / 1.01, 10))
    with pytest.raises(gridrel.InputError, match="no microgrid 'N'"):
        gridrel.adequacy(project, microgrid="N")
