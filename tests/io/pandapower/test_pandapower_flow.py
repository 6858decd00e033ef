"""Our power flow of an imported network against pandapower's own."""

import math
import random

import pandapower as pp
import pandapower.networks
import pandas as pd
import pytest
from pytest import approx

import gridrel

pytestmark = pytest.mark.filterwarnings("ignore")

NETWORKS = {
    "oberrhein": lambda: pp.from_json(pandapower.networks.__path__[0] + "/mv_oberrhein.json"),
    "cigre mv": lambda: pandapower.networks.create_cigre_network_mv("all"),
    "cigre lv": pandapower.networks.create_cigre_network_lv,
    "european lv": pandapower.networks.ieee_european_lv_asymmetric,
    "case14": pandapower.networks.case14,
    "case33bw": pandapower.networks.case33bw,
}


def assert_same_flow(net, folder, margin=1e-5, margin_kw=0.5):
    pp.to_json(net, str(folder / "net.json"))
    # With numba, pandapower compiles for longer than all these tests take.
    pp.runpp(net, numba=False, calculate_voltage_angles=False, init="flat")
    flow = gridrel.flow(gridrel.load(folder / "net.json"))
    theirs = net.res_bus.vm_pu[net.bus.in_service]
    assert [bus.voltage_pu for bus in flow.buses.values()][: len(theirs)] == approx(list(theirs), abs=margin)
    assert sum(item.p_kw for item in flow.sources.values()) == approx(1000 * net.res_ext_grid.p_mw.sum(), abs=margin_kw)


@pytest.mark.parametrize("name", NETWORKS)
def test_published_networks(name, tmp_path):
    assert_same_flow(NETWORKS[name](), tmp_path)


def tap(rng, sides, prefix="tap"):
    values = {
        "side": rng.choice(sides),
        "neutral": rng.choice((0, 1)),
        "pos": rng.randint(-2, 3),
        "step_percent": rng.uniform(0.5, 1.5),
        "step_degree": rng.choice((0, math.nan, 60)),
        "changer_type": rng.choice(("Ratio", "Ratio", "Symmetrical", None)),
    }
    return {f"{prefix}_{name}": value for name, value in values.items()}


def add_line(net, rng, first, second, **more):
    data = {"r_ohm_per_km": 0.2, "x_ohm_per_km": 0.3, "c_nf_per_km": rng.choice((10, 250)), "max_i_ka": 0.3}
    return pp.create_line_from_parameters(
        net, first, second, rng.uniform(0.2, 2), parallel=rng.randint(1, 2), **data, **more
    )


def add_three_windings(net, rng, high):
    middle, low = pp.create_bus(net, 20), pp.create_bus(net, 10)
    data = {"vn_hv_kv": 112, "vn_mv_kv": 21, "vn_lv_kv": 10.2, "sn_hv_mva": 40, "sn_mv_mva": 30, "sn_lv_mva": 25}
    data |= {"vk_hv_percent": 8, "vk_mv_percent": rng.uniform(3, 6), "vk_lv_percent": rng.uniform(10, 15)}
    data |= {"vkr_hv_percent": 0.3, "vkr_mv_percent": 0.31, "vkr_lv_percent": 0.32, "pfe_kw": 30, "i0_percent": 0.1}
    data |= tap(rng, ("hv", "mv", "lv")) | {"tap_at_star_point": rng.random() < 0.5}
    index = pp.create_transformer3w_from_parameters(net, high, middle, low, **data)
    pp.create_switch(net, middle, index, "t3", type="CB")
    pp.create_load(net, low, 4, 2)
    return middle


def add_branch(net, rng, above):
    """Gives the new bus."""
    kind, kv = rng.choice(("line", "line", "coupler", "impedance", "trafo")), net.bus.vn_kv[above]
    bus = pp.create_bus(net, rng.choice((10, 20)) if kind in ("trafo", "impedance") else kv)
    if kind == "line":
        add_line(net, rng, *rng.sample((above, bus), 2))
    elif kind == "coupler":
        pp.create_switch(net, above, bus, "b", z_ohm=rng.choice((0, 0.3)))
    elif kind == "impedance":
        pp.create_impedance(net, above, bus, 0.01, rng.uniform(-0.01, 0.03), 10, gf_pu=0.001, bf_pu=-0.01, bt_pu=0.02)
    else:
        data = {"vkr_percent": 0.5, "vk_percent": 6, "pfe_kw": 5, "i0_percent": 0.1, "df": 0.8}
        data |= tap(rng, ("hv", "lv")) | tap(rng, ("hv", "lv"), "tap2") | {"parallel": rng.randint(1, 2)}
        pp.create_transformer_from_parameters(net, above, bus, 16, 1.01 * kv, net.bus.vn_kv[bus], **data)
    return bus


def random_net(seed):
    rng, net = random.Random(seed), pp.create_empty_network(f_hz=60, sn_mva=10, add_stdtypes=False)
    grid = pp.create_bus(net, 110)
    pp.create_ext_grid(net, grid, 1.02, s_sc_max_mva=900, rx_max=0.2)
    buses = [add_three_windings(net, rng, grid)]
    for _ in range(10):
        buses.append(add_branch(net, rng, rng.choice(buses)))

    def anywhere():
        return rng.choice(buses)

    for in_service in (True, False):
        common = {"in_service": in_service, "scaling": rng.uniform(0.5, 1.2)}
        pp.create_load(net, anywhere(), rng.uniform(-0.5, 2), 0.4, **common)
        pp.create_asymmetric_load(net, anywhere(), 0.1, 0.2, 0.3, 0.05, 0, 0.1, **common)
        pp.create_asymmetric_sgen(net, anywhere(), 0.2, 0, 0.1, 0.05, 0, 0, **common)
        pp.create_motor(net, anywhere(), 0.5, 0.85, efficiency_percent=92, loading_percent=80, **common)
        pp.create_sgen(net, anywhere(), 0.6, -0.1, **common)
        pp.create_storage(net, anywhere(), rng.uniform(-0.5, 0.5), 2, q_mvar=0.1, **common)
    bus = anywhere()
    pp.create_shunt(net, bus, rng.uniform(-0.3, 0.3), 0.01, vn_kv=1.1 * net.bus.vn_kv[bus], step=2, max_step=3)
    pp.create_ward(net, anywhere(), rng.uniform(-0.3, 0.3), 0.1, 0.2, -0.1)
    pp.create_xward(net, anywhere(), 0.3, 0.1, 0.2, 0.1, 1, 9, 1.01)
    pp.create_load(net, pp.create_bus(net, 20, in_service=False), 5)
    return net


@pytest.mark.parametrize("seed", range(12))
def test_random_networks_of_every_element(seed, tmp_path):
    assert_same_flow(random_net(seed), tmp_path)


def test_a_star_leg_of_negative_resistance_costs_little(tmp_path):
    net = random_net(0)
    net.trafo3w[["vkr_hv_percent", "vkr_mv_percent", "vkr_lv_percent"]] = 0.27, 0.03, 0.04
    assert_same_flow(net, tmp_path, margin=5e-4, margin_kw=3)


def three_buses():
    net, rng = pp.create_empty_network(add_stdtypes=False), random.Random(0)
    pp.create_buses(net, 3, 20)
    pp.create_ext_grid(net, 0)
    for bus in (1, 2):
        add_line(net, rng, bus - 1, bus)
        pp.create_load(net, bus, 3, 1)
    return net


@pytest.mark.parametrize(
    "extend",
    [
        lambda net: pp.create_dcline(net, 1, 2, 1.5, 2, 0.05, 0.998, 0.996),
        lambda net: pp.create_dcline(net, 1, 2, -1.5, 2, 0.05, 0.998, 0.996),
        lambda net: pp.create_svc(net, 2, 40, -100, 0.995, 140, controllable=False),
        lambda net: pp.create_svc(net, 2, 40, -100, 0.995, 140),
        lambda net: pp.create_ssc(net, 2, 0, 5, 0.995),
        lambda net: pp.create_tcsc(net, 0, 2, 1, -10, 1, 100, controllable=False),
        lambda net: pp.create_gen(net, 2, 2, 0.998, scaling=0.5),
        lambda net: pp.create_load(net, 2, 0, -2),
    ],
    ids=["dc line", "reversed dc line", "fixed svc", "svc", "ssc", "tcsc", "gen", "reactive load"],
)
def test_compensators_and_held_voltages(extend, tmp_path):
    net = three_buses()
    extend(net)
    assert_same_flow(net, tmp_path)


@pytest.mark.parametrize("at_star_point", [False, True])
def test_tables_of_taps_and_steps(at_star_point, tmp_path):
    net = random_net(1)
    tabular = {"tap_dependency_table": True, "id_characteristic_table": 0, "tap_changer_type": "Tabular", "tap_pos": 2}
    low = pp.create_bus(net, 10)
    index = pp.create_transformer_from_parameters(net, 1, low, 5, 20, 10, 0.5, 6, 0, 0, tap_side="lv", tap_neutral=0)
    pp.create_load(net, low, 3, 1)
    net.trafo.loc[index, list(tabular)] = net.trafo3w.loc[0, list(tabular)] = list(tabular.values())
    net.trafo3w["tap_at_star_point"] = at_star_point
    steps = {"id_characteristic": 0, "step": [1, 2], "voltage_ratio": [1.01, 1.035], "angle_deg": 0.0}
    for winding, percent in (("", 8.0), ("_hv", 9.0), ("_mv", 7.0), ("_lv", 11.0)):
        steps |= {f"vk{winding}_percent": [5.0, percent], f"vkr{winding}_percent": 0.4}
    net["trafo_characteristic_table"] = pd.DataFrame(steps)
    net.shunt.loc[0, ["step_dependency_table", "id_characteristic_table"]] = True, 0
    net["shunt_characteristic_table"] = pd.DataFrame(
        {"id_characteristic": 0, "step": [1, 2], "q_mvar": [-0.2, -1.1], "p_mw": [0.0, 0.02]}
    )
    assert_same_flow(net, tmp_path)
