import contextlib
import json

import openpyxl
import pandapower
import pandapower.networks
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pandapower.io_utils import to_dict_of_dfs
from pandapower.protection.protection_devices.fuse import Fuse
from pytest import approx

import gridrel
from gridrel.cli.main import dispatch
from gridrel.core.editing.gaps import fill_gaps
from gridrel.io.formats import is_pandapower_workbook, read_whole
from tests.io.pandapower.test_pandapower_flow import random_net, three_buses

pytestmark = pytest.mark.filterwarnings("ignore")


@pytest.fixture(scope="module")
def cigre(tmp_path_factory):
    path = tmp_path_factory.mktemp("pandapower") / "cigre.json"
    pandapower.to_json(pandapower.networks.create_cigre_network_mv("all"), str(path))
    return path


def read(net, folder):
    pandapower.to_json(net, str(folder / "net.json"))
    return read_whole(folder / "net.json")


def write_workbook(net, path):
    """As `to_excel` does, which insists on a library that nothing else here needs."""
    with pd.ExcelWriter(path, engine="openpyxl") as writer:
        for name, table in to_dict_of_dfs(net, include_empty_tables=False).items():
            table.to_excel(writer, sheet_name=name)


def frequencies(reading):
    return {id: point.frequency for id, point in gridrel.run(fill_gaps(reading.project)).load_points.items()}


def fused_feeder():
    """Two lines of 3 km, the second behind a fuse that only the protection table tells from a switch."""
    net = three_buses()
    net.line["length_km"], net.line["type"] = 3.0, "ol"
    pandapower.create_switch(net, 0, 0, "l", type="CB")
    net.std_types["fuse"] = pandapower.create_empty_network().std_types["fuse"]
    Fuse(net, pandapower.create_switch(net, 1, 1, "l"), fuse_type="HV 100A")
    return net


@pytest.mark.parametrize("told_by", ["protection", "type"])
def test_a_fuse_shields_the_load_before_it(told_by, tmp_path):
    net = fused_feeder()
    if told_by == "type":
        del net["protection"]
        net.switch.loc[1, "type"] = "Fuse"
    assert frequencies(read(net, tmp_path)) == approx({"load 0": 3 * 0.065, "load 1": 6 * 0.065})


def test_a_line_is_a_cable_by_its_type_then_its_standard_type_then_its_capacitance(tmp_path):
    net = pandapower.create_empty_network()
    pandapower.create_buses(net, 5, 20)
    for bus in range(4):
        pandapower.create_line(net, bus, bus + 1, 1, "NA2XS2Y 1x95 RM/25 12/20 kV")
    net.line["type"], net.line["c_nf_per_km"] = ["ol", "cs", None, None], [300.0, 0.0, 0.0, 300.0]
    net.line.loc[3, "std_type"] = None
    lines = fill_gaps(read(net, tmp_path).project).lines
    assert [line.type for line in lines.values()] == ["overhead line", "cable", "cable", "cable"]


def test_connections_gain_no_failures_and_three_windings_fail_once(tmp_path):
    net = pandapower.create_empty_network()
    for kv in (110, 20, 10, 20, 20, 10):
        pandapower.create_bus(net, kv)
    pandapower.create_ext_grid(net, 0)
    pandapower.create_transformer3w(net, 0, 1, 2, "63/25/38 MVA 110/20/10 kV")
    pandapower.create_switch(net, 2, 0, "t3", type="CB", name="low")
    pandapower.create_switch(net, 1, 3, "b", z_ohm=0.5, name="coupler")
    pandapower.create_impedance(net, 3, 4, 0.01, 0.02, 10)
    pandapower.create_impedance(net, 4, 5, 0.01, 0.02, 10)
    pandapower.create_loads(net, [2, 5], 1)
    reading = read(net, tmp_path)
    assert frequencies(reading) == approx({"load 0": 0.015, "load 1": 0.015})
    assert reading.project.devices["low"].branch == "trafo3w 0 lv"


def test_ratings_energy_and_short_circuit_data(tmp_path):
    net = three_buses()
    net.ext_grid["s_sc_max_mva"], net.ext_grid["rx_max"] = 400.0, 0.25
    pandapower.create_storage(net, 1, 0, max_e_mwh=2, min_e_mwh=0.2, soc_percent=60, sn_mva=0.5)
    pandapower.create_gen(net, 2, 0, max_p_mw=0.8, sn_mva=1)
    pandapower.create_gen(net, pandapower.create_bus(net, 20), 0, 1.03, slack=True)
    pandapower.create_transformer_from_parameters(net, 2, 3, 10, 20, 20, 0, 5, 0, 0, df=0.8, parallel=2)
    project = read(net, tmp_path).project
    grid, battery, standby = project.sources["ext_grid 0"], project.generators["storage 0"], project.generators["gen 0"]
    assert (grid.fault_mva, grid.x_over_r, grid.stiff, project.sources["gen 1"].voltage_pu) == (400, 4, True, 1.03)
    assert (battery.unit_kw, battery.unit_kwh, battery.state_of_charge) == (500, 2000, 0.5)
    assert (standby.unit_kw, standby.unit_kva, project.transformers["trafo 0"].rating_kva) == (800, 1000, 16000)


def test_what_is_left_out_is_listed(tmp_path):
    net = three_buses()
    net.load.loc[0, "const_z_p_percent"], net.line.loc[1, "g_us_per_km"] = 40, 2
    pandapower.create_bus_dc(net, 20)
    pandapower.create_motor(net, 1, 0.1, 0.9, in_service=False)
    pandapower.create_impedance(net, 0, 2, 0.1, 0.1, 1, xtf_pu=0.2)
    shifter = {"tap_side": "hv", "tap_neutral": 0, "tap_pos": 2, "tap_step_degree": 3, "tap_changer_type": "Ideal"}
    pandapower.create_transformer_from_parameters(net, 0, 1, 10, 20, 20, 0, 5, 0, 0, **shifter)
    assert read(net, tmp_path).summary.skipped == [
        "The table bus_dc (1).",
        "Leakage conductance of lines (1): line 1.",
        "Different impedances in the backward direction (1): impedance 0.",
        "Phase shifts of tap changers (1): trafo 0.",
        "Dependence of loads on voltage (1): load 0.",
        "Elements out of service (1): motor 0.",
    ]


def test_a_file_of_version_2_gives_the_same_network(tmp_path):
    net = random_net(3)
    for table in (net.trafo, net.trafo3w):
        table["tap_changer_type"], table["tap_step_degree"] = "Ratio", 0.0
    net.trafo["tap2_changer_type"] = "Ratio"
    net.trafo.loc[0, "tap_changer_type"] = "Ideal"
    net.bus["geo"] = [json.dumps({"type": "Point", "coordinates": [bus, bus % 3]}) for bus in net.bus.index]
    expected = read(net, tmp_path).project
    net.trafo["tap_phase_shifter"] = net.trafo.tap_changer_type == "Ideal"
    for table in ("bus", "trafo", "trafo3w", "shunt", "impedance"):
        net[table] = net[table].filter(regex="^(?!geo|.*changer_type|.*_table)")
    net["bus_geodata"] = pd.DataFrame({"x": net.bus.index, "y": net.bus.index % 3, "coords": None})
    assert read(net, tmp_path).project == expected
    assert expected.buses["bus 1"].x is not None


@pytest.mark.parametrize("make", [fused_feeder, lambda: random_net(2), pandapower.networks.create_cigre_network_lv])
def test_the_excel_form_gives_the_same_network(make, tmp_path):
    net = make()
    write_workbook(net, tmp_path / "net.xlsx")
    assert is_pandapower_workbook(tmp_path / "net.xlsx")
    assert gridrel.load(tmp_path / "net.xlsx") == read(net, tmp_path).project


def test_a_sheet_may_be_rearranged_and_retyped(tmp_path):
    write_workbook(three_buses(), tmp_path / "net.xlsx")
    expected, book = gridrel.load(tmp_path / "net.xlsx"), openpyxl.load_workbook(tmp_path / "net.xlsx")
    rows = list(book["bus"].values)
    del book["bus"]
    sheet = book.create_sheet("bus")
    for row in rows:
        sheet.append([None if cell is None else str(cell).upper() for cell in (*row[1:-1], row[0])])
    book.save(tmp_path / "net.xlsx")
    assert gridrel.load(tmp_path / "net.xlsx") == expected


def test_other_files_are_no_pandapower_workbook(cigre, tmp_path):
    gridrel.save(gridrel.load(cigre), tmp_path / "own.xlsx")
    assert not any(map(is_pandapower_workbook, (tmp_path / "own.xlsx", cigre, tmp_path, tmp_path / "absent.xlsx")))


@pytest.mark.parametrize(
    ("table", "column", "value", "message"),
    [
        ("line", "length_km", "3,5", "line 1: Its length_km cannot be '3,5'"),
        ("line", "to_bus", 9, "line 1: Its to_bus is 9, which the table bus lacks"),
        ("load", "p_mw", None, "load 1: It has no p_mw"),
        ("load", "in_service", "maybe", "load 1: Its in_service cannot be 'maybe'"),
    ],
)
def test_a_bad_cell_is_named(table, column, value, message, tmp_path):
    net = three_buses()
    net[table][column] = net[table][column].astype(object)
    net[table].loc[1, column] = value
    write_workbook(net, tmp_path / "net.xlsx")
    with pytest.raises(gridrel.InputError, match=message):
        gridrel.load(tmp_path / "net.xlsx")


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
