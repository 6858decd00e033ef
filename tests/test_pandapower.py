import contextlib
import json

import pandapower
import pandapower.networks
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import gridrel
from gridrel.cli.main import dispatch

NETWORKS = {
    "oberrhein": pandapower.networks.mv_oberrhein,
    "cigre": lambda: pandapower.networks.create_cigre_network_mv("all"),
    "meshed": pandapower.networks.case14,
}


@pytest.fixture(scope="module")
def cigre(tmp_path_factory):
    path = tmp_path_factory.mktemp("pandapower") / "cigre.json"
    pandapower.to_json(NETWORKS["cigre"](), str(path))
    return path


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("name", NETWORKS)
def test_the_power_flow_matches(name, tmp_path, monkeypatch):
    # Without this, pandapower compiles its own kernels for longer than all these tests take.
    run = pandapower.runpp
    monkeypatch.setattr(pandapower, "runpp", lambda net, **options: run(net, numba=False, **options))
    net = NETWORKS[name]()
    pandapower.to_json(net, str(tmp_path / "net.json"))
    pandapower.runpp(net)
    flow = gridrel.flow(gridrel.load(tmp_path / "net.json"))
    assert [bus.voltage_pu for bus in flow.buses.values()] == approx(list(net.res_bus.vm_pu), abs=1e-5)
    assert flow.losses_kw == approx(1000 * (net.res_line.pl_mw.sum() + net.res_trafo.pl_mw.sum()), rel=2e-4)


def test_filling_the_gaps_gives_indices(cigre, tmp_path, capsys):
    assert dispatch(["run", str(cigre)]) == 1
    assert "--fill" in capsys.readouterr().err
    assert dispatch(["convert", str(cigre), str(tmp_path / "p.gridrel"), "--fill", "--kw-per-customer", "2"]) == 0
    assert "assumed: pandapower holds no failure data" in capsys.readouterr().err
    project = gridrel.load(tmp_path / "p.gridrel")
    assert project.loads["Load R1"].customers == 7497
    assert (project.lines["Line 1-2"].type, project.lines["Line 12-13"].type) == ("cable", "overhead line")
    assert sum(item.normally_open for item in project.devices.values()) == 3
    # The far feeder's first load sees its transformer and its three overhead lines.
    assert gridrel.run(project).load_points["Load R12"].frequency == approx(0.015 + 0.065 * (4.89 + 2.99 + 2))


def test_what_the_file_names_is_not_imported(cigre, tmp_path):
    content = json.loads(cigre.read_text())
    content["_object"]["extra"] = {"_module": "os", "_class": "mkdir", "_object": str(tmp_path / "made")}
    (tmp_path / "net.json").write_text(json.dumps(content))
    assert len(gridrel.load(tmp_path / "net.json").lines) == 15 and not (tmp_path / "made").exists()


@pytest.mark.parametrize(
    "text", ["[" * 100_000, '{"a": 1}', "", '{"_class": "pandapowerNet", "_object": {"bus": 1}}'], ids=range(4)
)
def test_other_files_are_refused(text, tmp_path):
    (tmp_path / "net.json").write_text(text)
    with pytest.raises(gridrel.InputError, match="to_json"):
        gridrel.load(tmp_path / "net.json")


@settings(max_examples=120, derandomize=True, deadline=None)
@given(st.data())
def test_any_damaged_cell_is_read_or_explained(cigre, data):
    content = json.loads(cigre.read_text())
    table = content["_object"][
        data.draw(st.sampled_from(["bus", "line", "trafo", "switch", "load", "sgen", "ext_grid"]))
    ]
    frame = json.loads(table["_object"])
    row = data.draw(st.sampled_from(frame["data"]))
    row[data.draw(st.integers(0, len(row) - 1))] = data.draw(st.sampled_from([None, "x", -1, 0, 1e300, [], {}, True]))
    table["_object"] = json.dumps(frame)
    cigre.with_name("damaged.json").write_text(json.dumps(content))
    with contextlib.suppress(gridrel.InputError):
        assert len(gridrel.load(cigre.with_name("damaged.json")).buses) >= 14
