"""Sequence data and settings against pandapower's own fault currents and tripping times."""

import numpy as np
import pandapower
import pandas as pd
import pytest
from pandapower.protection.protection_devices.fuse import Fuse
from pandapower.protection.protection_devices.ocrelay import OCRelay
from pandapower.shortcircuit import calc_sc
from pytest import approx

from gridrel.core.flow.short_circuit.currents import LINE_TO_GROUND, THREE_PHASE, Points, short_circuits
from gridrel.core.network.network import compile_network
from gridrel.core.protection.curves import fuse_link
from gridrel.core.protection.device_curves import DeviceCurves
from gridrel.io.formats import read_whole
from tests.io.pandapower.test_pandapower import read, write_workbook

pytestmark = pytest.mark.filterwarnings("ignore")


def substation(**transformer):
    """Its least fault currents have a voltage factor of 1, and no correction of transformers."""
    net = pandapower.create_empty_network()
    high, low, far = (pandapower.create_bus(net, kv) for kv in (110, 20, 20))
    grid = {"s_sc_{}_mva": 1500, "rx_{}": 0.15, "x0x_{}": 1.8, "r0x0_{}": 0.3}
    pandapower.create_ext_grid(net, high, **{key.format(case): grid[key] for key in grid for case in ("min", "max")})
    zero = {"vk0_percent": 9, "vkr0_percent": 0.5, "mag0_percent": 1e7, "mag0_rx": 0, "si0_hv_partial": 0.9}
    pandapower.create_transformer_from_parameters(net, high, low, 25, 110, 20, 0.4, 11, 0, 0, **zero, **transformer)
    zero = {"r0_ohm_per_km": 0.7, "x0_ohm_per_km": 1.5, "c0_nf_per_km": 0, "endtemp_degree": 20}
    pandapower.create_line_from_parameters(net, low, far, 6, 0.3, 0.35, 0, 0.3, parallel=2, **zero)
    pandapower.create_switch(net, low, 0, "l", type="CB")
    return net


@pytest.mark.parametrize(
    "transformer",
    [{"vector_group": "Dyn", "xn_ohm": 4}, {"vector_group": "YNyn", "parallel": 2}, {"vector_group": "YNd"}],
)
def test_fault_currents(tmp_path, transformer):
    net = substation(**transformer)
    network = compile_network(read(net, tmp_path).project)
    for fault, kind in (("3ph", THREE_PHASE), ("1ph", LINE_TO_GROUND)):
        calc_sc(net, fault=fault, case="min")
        ours = short_circuits(network).faults(Points.at_nodes(np.arange(3)), kind).current_a
        assert ours == approx(1000 * net.res_bus_sc.ikss_ka.to_numpy(), rel=1e-3, abs=0.5)


@pytest.mark.parametrize(
    ("kind", "times", "curve"),
    [
        ("DTOC", (0, 0.5, 0, 0), "definite"),
        ("IDMT", (0, 0, 0.2, 0), "iec_vi"),
        ("IDTOC", (0.2, 0.5, 0.2, 0.3), "switch 0"),
    ],
)
def test_relays_trip_when_pandapower_says(tmp_path, kind, times, curve):
    net = substation(vector_group="Dyn")
    # Its constructor would grade the times by searching the network.
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(OCRelay, "create_protection_function", lambda self, net: self._select_k_alpha())
        relay = OCRelay(net, 0, kind, [], curve_type="very_inverse")
    if kind != "IDMT":
        relay.I_g, relay.I_gg, relay.t_gg, relay.t_g = 1.5, 4.0, *times[:2]
    if kind != "DTOC":
        relay.I_s, relay.tms, relay.t_grade = 0.4, *times[2:]
    project = read(net, tmp_path).project
    (device,) = project.devices.values()
    assert device.curve == curve
    for amperes in (300, 450, 900, 1490, 1600, 3900, 4100, 90000):
        net.res_switch_sc = pd.DataFrame({"ikss_ka": [amperes / 1000]})
        ours = DeviceCurves(project, [device]).phase_s(np.array([0]), np.array([float(amperes)]))
        assert ours[0] == approx(relay.protection_function(net, "sc")["trip_melt_time_s"], rel=0.01)


def test_a_fuse_keeps_its_points_in_either_kind_of_file(tmp_path):
    net = substation(vector_group="Dyn5")
    Fuse(net, 0, fuse_type="HV 63A")
    write_workbook(net, tmp_path / "net.xlsx")
    standard = net.std_types["fuse"]["HV 63A"]
    for project in (read(net, tmp_path).project, read_whole(tmp_path / "net.xlsx").project):
        assert (project.devices["switch 0"].fuse_link, project.transformers["trafo 0"].vector_group) == (
            "HV 63A",
            "Dyn5",
        )
        assert fuse_link(project, "HV 63A").melting_s(np.array(standard["x_min"])) == approx(
            standard["t_min"], rel=1e-4
        )
