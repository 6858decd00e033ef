"""Each kind of dirt: what is made of it, and that it can be undone."""

from dataclasses import replace

import pytest

import gridrel
from gridrel.core.editing.naming import rename
from gridrel.core.editing.repairs import undo_kinds
from gridrel.core.model.element import Key
from gridrel.core.model.findings import InputError
from tests.io.bdgd.utility import degrees, frequencies, months, repaired

CLEAN = {"T1": 0.2, "T2": 0.4, "T3": 0.3, "T4": 0.1}


def ends(project, branch):
    item = project.lines.get(branch) or project.transformers[branch]
    return item.from_bus, item.to_bus


def codes(project):
    return {item.code for item in gridrel.check(project)}


@pytest.mark.parametrize("suffix", [".gridrel", ".xlsx"])
def test_a_tie_is_reported_and_undone_after_saving_and_renaming(utility, tmp_path, suffix):
    gridrel.save(rename(utility.project(), Key("buses", "B1"), "far"), tmp_path / f"saved{suffix}")
    project = gridrel.load(tmp_path / f"saved{suffix}")
    assert ends(project, "~TIE") == ("A4", "far") and project.devices["TIE"].normally_open
    finding = next(item for item in gridrel.check(project) if "inferred" in item.message)
    assert "(1)" in finding.message and finding.related == (("devices", "TIE"),)
    undone = finding.fix.apply(project)
    assert ends(undone, "~TIE") == ("A4", "loose") and not repaired(undone, "inferred-tie")
    assert frequencies(undone) == CLEAN


@pytest.mark.parametrize(
    ("layer", "id", "change"),
    [
        ("UNSEMT", "TIE", {"TIP_UNID": "57"}),
        ("UNSEMT", "TIE", {"at": [(996, -1000)]}),
        ("CTMT", "B", {"TEN_NOM": "72"}),
        ("UNTRMT", "T2", {"PAC_1": "loose"}),
    ],
)
def test_no_tie_for_a_bypass_a_far_end_another_voltage_or_a_switched_off_transformer(utility, layer, id, change):
    utility.row(layer, id).update(change)
    assert ends(utility.project(), "~TIE") == ("A4", "loose")


def test_a_tie_does_not_end_on_its_own_side(utility):
    utility.places["A5"] = (1001, -1000)
    utility.line("short", "A4", "A5", 0.049)
    assert ends(utility.project(), "~TIE") == ("A4", "B1")
    utility.row("SSDMT", "short")["COMP"] = 51.0
    assert ends(utility.project(), "~TIE") == ("A4", "A5")


def test_a_tie_by_pac_needs_no_repair_and_brings_its_feeder(utility):
    utility.row("UNSEMT", "TIE").update(PAC_2="C1")
    project = utility.project("C")
    assert ends(project, "~TIE") == ("A4", "C1") and not repaired(project, "inferred-tie")


def test_a_line_drawn_backwards_with_no_length(utility):
    line = utility.row("SSDMT", "L2")
    line.update(at=line["at"][::-1], COMP=0.0)
    project = utility.project()
    assert project.buses["A3"].map_x == pytest.approx(degrees(3000, 0)[0], abs=1e-7)
    assert repaired(project, "turned-line") == repaired(project, "drawn-length") == ["L2"]
    assert project.lines["L2"].length_km == pytest.approx(2, abs=0.002)
    undone = undo_kinds(project, ["turned-line", "drawn-length"])
    assert ends(undone, "L2") == ("A2", "A3") and undone.lines["L2"].length_km == 0


def test_every_head_has_a_breaker(utility):
    utility.switch("CB", "A0", "busbar", "29", TLCD=1)
    utility.switch("other CB", "B0", "busbar", "29")
    utility.row("CTMT", "B")["PAC_INI"] = "nowhere"
    project = utility.project()
    assert repaired(project, "head-breaker") == ["CB", "other CB", "CB C"] and repaired(project, "moved-head") == ["~B"]
    assert project.devices["CB"].switching_h == 0.1 and frequencies(project) == CLEAN
    undone = undo_kinds(project, ["head-breaker", "moved-head"])
    assert "CB C" not in undone.devices and "no-supply" in codes(undone)


def test_loops_keep_the_shortest_routes_and_leave_stubs(utility):
    utility.line("long way", "A4", "A3", 4)
    utility.line("double", "A0", "A1", 1.5)
    utility.line("knot", "A3", "A3", 0.5)
    project = utility.project()
    assert sorted(repaired(project, "cut-loop")) == ["double", "knot", "long way"] and "closed-loop" not in codes(
        project
    )
    # The stubs hang from A0, A4 and A3.
    assert frequencies(project) == CLEAN | {"T1": 0.75, "T2": 1.0}
    undone = undo_kinds(project, ["cut-loop"])
    assert ends(undone, "long way") == ("A4", "A3") and "closed-loop" in codes(undone)
    assert repaired(undone, "cut-loop") == ["knot"]


def test_feeders_that_share_a_pole_stay_apart(utility):
    utility.row("SSDMT", "L5")["PAC_2"] = utility.row("UNTRMT", "T4")["PAC_1"] = "A3"
    project = utility.project()
    assert frequencies(project) == CLEAN and repaired(project, "shared-bus") == ["L5"]
    assert frequencies(utility.project("C")) == {"T4": 0.1}
    assert "closed-loop" in codes(undo_kinds(project, ["shared-bus"]))


def test_rows_filed_under_the_wrong_feeder_follow_their_pacs(utility):
    for layer, id in (("SSDMT", "L1"), ("UNSEMT", "F1"), ("UNTRMT", "T2")):
        utility.row(layer, id)["CTMT"] = "C"
    utility.places["A9"] = (0, 0)
    utility.row("CTMT", "A")["PAC_INI"] = "A9"
    utility.line("L0", "A9", "A0", 1)
    assert frequencies(utility.project("A")) == {"T1": 0.3, "T2": 0.5}


def test_swapped_transformer_ends_and_a_customer_on_the_low_side(utility):
    utility.row("UNTRMT", "T2").update(PAC_1="low T2", PAC_2="A3")
    utility.customer("low T2", "UCMT_tab")
    project = utility.project()
    assert (
        ends(project, "T2") == ("A3", "BT T2") and project.loads["MT A3"].bus == project.devices["FU T2"].at_bus == "A3"
    )
    undone = undo_kinds(project, ["swapped-ends", "low-side"])
    assert ends(undone, "T2") == ("BT T2", "A3") and undone.loads["MT A3"].bus == "BT T2"


def test_a_transformer_between_medium_voltages_feeds_what_is_beyond(utility):
    utility.places |= {"A7": (3000, 0), "A8": (4000, 0)}
    utility.transformer("step", "A3", PAC_2="A7", TEN_LIN_SE=7.97, CAP_ELO="10K")
    utility.line("beyond", "A7", "A8", 1)
    utility.transformer("T5", "A8")
    assert frequencies(utility.project())["T5"] == 0.5


def test_a_customer_s_year_in_two_rows(utility):
    utility.customer("T2", COD_ID="moved", **months("ENE", 4380), **months("FIC", 0.01))
    utility.customer("T4", COD_ID="moved", SIT_ATIV="DS", **months("ENE", 0, 4380), **months("FIC", 0, 3))
    project = utility.project("A")
    load, filed = project.loads["T2"], undo_kinds(project, ["split-customer"]).loads["T2"]
    assert (load.customers, load.average_kw, load.recorded_frequency) == (2, 2, 2.505)
    assert (filed.customers, filed.average_kw, filed.recorded_frequency) == (2, 1.5, 1.005)
    assert utility.project("C").loads["T4"].customers == 1


def test_solid_links_are_switches(utility):
    utility.row("UNSEMT", "F1")["CAP_ELO"], utility.row("UNTRMT", "T1")["CAP_ELO"] = "DIR", "SC"
    project = utility.project()
    assert repaired(project, "solid-link") == ["F1", "FU T1"] and frequencies(project)["T1"] == 0.4
    assert frequencies(undo_kinds(project, ["solid-link"])) == CLEAN
    broken = project.with_elements([replace(project.repairs["solid-link 1"], filed='{"kind": "lamp"}')])
    with pytest.raises(InputError, match="solid-link 1 cannot be undone"):
        undo_kinds(broken, ["solid-link"])


@pytest.mark.parametrize(("above", "idle", "at_t2"), [("22", ["SEC"], 0.5), ("32", [], 0.4)])
def test_a_sectionalizer_acts_only_under_a_recloser(utility, above, idle, at_t2):
    utility.row("UNSEMT", "F1")["TIP_UNID"] = above
    utility.places |= {"A7": (3000, 0), "A8": (4000, 0)}
    utility.switch("SEC", "A3", "A7", "35")
    utility.line("beyond", "A7", "A8", 1)
    project = utility.project()
    assert repaired(project, "idle-sectionalizer") == idle and frequencies(project)["T2"] == at_t2


def test_what_is_dead_lost_or_without_supply_is_listed(utility):
    utility.places |= {"A7": (9000, 0), "A8": (9500, 0)}
    utility.line("island", "A7", "A8", 0.5, TIP_CND="none")
    utility.line("stray", "A7", "A8", 0.5, CTMT="Z")
    utility.transformer("dark", "A8", MRT=1)
    utility.transformer("dead", "A1", SIT_ATIV="DS")
    for transformer in ("dark", "dead", "unknown"):
        utility.customer(transformer)
    utility.row("CTMT", "A").update(months("ENE", 35))
    reading = utility.reading()
    project, told = reading.project, " ".join(map(str, reading.findings))
    assert repaired(project, "unsupplied") == ["island", "dark", "BT dead", "BT unknown"] and repaired(
        project, "unknown-conductor"
    ) == ["island"]
    assert "left out (2). Theirs are: dead, unknown" in told and "SSDMT 1" in told and "MWh" in told
    assert [line.split()[-1] for line in reading.summary.skipped] == ["unknown.", "dead."]
    assert frequencies(project) == CLEAN and "left-out" in codes(project)


def test_repeated_ids(utility):
    utility.row("SSDMT", "L3")["COD_ID"] = "L1"
    utility.row("SSDMT", "L2")["COD_ID"] = "T2"
    utility.row("UNTRMT", "T4")["COD_ID"] = utility.layers["UCBT_tab"][-1]["UNI_TR_MT"] = "T1"
    project = utility.project()
    assert repaired(project, "repeated-id") == ["L1 (2)", "T1 (2)"] and "SSDMT T2" in project.lines
    assert [project.loads[id].customers for id in ("T1", "T1 (2)")] == [3, 1] and "duplicate-id" not in codes(project)
    assert utility.project("C").loads["T1"].customers == 1
