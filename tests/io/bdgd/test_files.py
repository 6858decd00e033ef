"""The forms that files come in, and the commands on them."""

import json
import os
import shutil
import sys

import pytest

import gridrel
from gridrel.core.model.findings import InputError
from gridrel.io.bdgd import geodatabase, reader
from tests.io.bdgd.utility import OLD_FIELDS, OLD_LAYERS, frequencies, months


def same_network(first, second):
    return all(getattr(first, table) == getattr(second, table) for table in ("lines", "devices", "loads", "sources"))


@pytest.mark.parametrize("inner", ["Luz.gdb/", "downloads/2024/Luz.gdb/", "Força.gdb/", ""])
def test_zips(utility, inner):
    assert same_network(gridrel.load(utility.zipped(inner)), utility.project())


@pytest.mark.parametrize("disk_is_full", [False, True])
def test_large_layers_are_unpacked_if_possible_and_nothing_is_left_behind(utility, monkeypatch, disk_is_full):
    def copy(packed, target):
        copied.append(target.name)
        if disk_is_full:
            raise OSError
        target.write(packed.read())

    path, usual, copied = utility.zipped("Luz.gdb/"), utility.project(), []
    monkeypatch.setattr(geodatabase, "_MOST_ROWS_FROM_A_ZIP", 3)
    monkeypatch.setattr(shutil, "copyfileobj", copy)
    project = gridrel.load(path)
    assert same_network(project, usual) and project.buses == usual.buses
    assert copied and not any(map(os.path.exists, copied))


def test_a_file_of_it_or_the_folder_around_it_and_layers_read_in_pieces(utility, monkeypatch):
    path, usual = utility.write(), utility.project()
    monkeypatch.setattr(geodatabase, "_ROWS_AT_ONCE", 2)
    assert all(same_network(gridrel.load(other), usual) for other in (path / "gdb", path.parent))


def test_the_names_and_yearly_records_of_m10(utility):
    for row in utility.layers["UCBT_tab"]:
        for name in (*months("FIC"), *months("DIC"), "COD_ID"):
            del row[name]
        row.update(FIC=2.5, DIC=4.0)
    utility.layers["BASE"][0].update(DAT_INC="01/01/2019", DAT_FNL="31/12/2019")
    utility.rename(lambda name: OLD_LAYERS.get(name, name), lambda name: OLD_FIELDS.get(name, name))
    project = gridrel.load(utility.write("Luz_1_2019-12-31_M10.gdb"))
    load = project.loads["T1"]
    assert (load.customers, load.recorded_frequency, load.recorded_duration_h, load.recorded_by_month) == (
        3,
        2.5,
        4,
        (),
    )
    assert project.feeders["A"].name == "Centro" and frequencies(project)["T2"] == 0.4


def test_other_types_cases_and_blanks(utility):
    usual = utility.project()
    for row in utility.layers["SSDMT"]:
        row.update(
            COMP=f"{row['COMP']:,.2f}".translate(str.maketrans(",.", ".,")), TIP_CND=7.0, PAC_1=f" {row['PAC_1']} "
        )
    for row in utility.layers["UNSEMT"]:
        row.update(TIP_UNID=int(row["TIP_UNID"]), P_N_OPE=row["P_N_OPE"].lower(), TLCD=" ", SIT_ATIV=" ")
    for row in utility.layers["UCBT_tab"]:
        row.update(FIC_03=None, DIC_03=" ", COD_ID=" ")
    utility.rename(str.lower, str.lower)
    assert same_network(utility.project(), usual)


def test_only_the_feeders_and_lines_are_needed_and_no_drawing(utility):
    utility.layers = {name: utility.layers[name] for name in ("CTMT", "SSDMT")}
    for row in utility.layers["SSDMT"]:
        del row["at"]
    reading = utility.reading()
    assert len(reading.project.lines) == 8 and "no customers" in reading.findings[0].message


@pytest.mark.parametrize(
    ("spoil", "told"),
    [
        (lambda layers: layers["BASE"][0].update(DAT_FNL="31/12/2016"), "older than M10"),
        (lambda layers: layers.pop("SSDMT"), "no layer SSDMT.*M10, V10 and V11"),
        (lambda layers: [row.pop("P_N_OPE") for row in layers["UNSEMT"]], "UNSEMT lacks the fields P_N_OPE"),
        (lambda layers: [row.update(COMP="far") for row in layers["SSDMT"]], "SSDMT, row 1: COMP is 'far'"),
    ],
)
def test_refusals(utility, spoil, told):
    spoil(utility.layers)
    with pytest.raises(InputError, match=told):
        utility.project()


def test_damaged_large_and_unreadable_files(utility, monkeypatch):
    path = utility.zipped("Luz.gdb/")
    (cut := path.with_name("cut.zip")).write_bytes(path.read_bytes()[:2000])
    with pytest.raises(InputError, match="Download it again"):
        gridrel.load(cut)
    monkeypatch.setattr(reader, "MOST_SEGMENTS", 4)
    with pytest.raises(InputError, match=r"5 line segments.*--feeder"):
        gridrel.load(path)
    monkeypatch.setitem(sys.modules, "pyogrio", None)
    with pytest.raises(InputError, match="pip install pyogrio"):
        gridrel.load(path)


def test_listing_reads_no_network(utility, command, monkeypatch):
    path = utility.write()
    monkeypatch.setattr(reader, "Survey", None)
    listed = json.loads(command("feeders", path, "--json")[1])
    assert list(listed["substations"]) == ["S1", "S2"] and listed["feeders"]["B"]["name"] == "São João"
    assert gridrel.feeders(path).feeders["C"].kv == 13.8
    assert "Porto" in command("feeders", path)[1]


def test_one_feeder_and_an_undone_repair_on_the_command_line(utility, command):
    utility.row("UNSEMT", "F1")["CAP_ELO"] = "LAM"
    words = ["run", utility.write(), "--feeder", "centro", "--json"]
    repaired, undone = (json.loads(command(*words, *more)[1]) for more in ([], ["--undo-repair", "solid-link"]))
    assert list(repaired["feeders"]) == ["A"]
    # Three of the four customers are spared the 2 km behind the fuse.
    assert repaired["system"]["saifi"] - undone["system"]["saifi"] == pytest.approx(0.75 * 2 * 0.065)
    assert "Centro, São João, Porto" in command(*words, "--feeder", "Z")[2]


def test_one_feeder_and_an_undone_repair_in_a_script(utility):
    project = gridrel.load(utility.write(), feeders=["Porto"])
    assert list(project.feeders) == ["C"] and "CB C" in project.devices
    assert "CB C" not in gridrel.undo_repairs(project, ["head-breaker"]).devices


def test_batch_ranks_a_utility_s_feeders(utility, command, tmp_path):
    utility.add("CTMT", COD_ID="D", NOME="Reserva", SUB="S2", PAC_INI="D0", TEN_NOM="49", TEN_OPE=1.0)
    utility.layers["UCBT_tab"][-1].update(months("FIC", 7))
    # A finding on coordination has more keys than others.
    utility.row("UNTRMT", "T2")["CAP_ELO"] = "65K"
    whole = gridrel.run(utility.project()).feeders
    status, printed, _ = command(
        "batch", utility.zipped("Luz.gdb/"), "--workers", 1, "--output", tmp_path / "out", "--json"
    )
    items = {item["feeder"]: item for item in json.loads(printed)["results"]}
    assert status == 0 and items["D"]["system"] is None
    assert [items[id]["system"]["saidi_h"] for id in "ABC"] == pytest.approx([whole[id].saidi_h for id in "ABC"])
    assert [items[id]["rank"] for id in "ABCD"] == [2, 1, 3, None]
    assert (items["C"]["recorded_saifi"], items["C"]["recorded_saidi_h"]) == (7, 3)
    assert "São João" in (tmp_path / "out" / "ranking-1.csv").read_text("utf-8").splitlines()[1]
