"""Files that lack something, and what must still be right or be said."""

import re
from dataclasses import replace

import pytest
from pytest import approx

import gridrel
from gridrel.cli.main import dispatch
from gridrel.core.review.rough_flows import ESTIMATED_PEAKS, IDLE_REGULATORS, rough_causes
from gridrel.core.studies.power_flow import power_flow
from gridrel.core.studies.reliability import inspect
from gridrel.io.bdgd.survey import QUARTER_HOURS
from gridrel.io.bdgd.utility import recorded_mean
from tests.core.planning.test_records import said
from tests.io.bdgd.utility import lines_alone, months


def test_blank_records_are_no_zeros(utility):
    blanks = dict.fromkeys(months("FIC") | months("DIC"))
    utility.customer("T1", **blanks)
    utility.customer("T1", **blanks | {"FIC_03": 6.0, "DIC_03": 7.0})
    utility.layers["UCBT_tab"][3].update(blanks)
    project = utility.project()
    assert project.loads["T2"].recorded_frequency is None
    past = gridrel.history(project).feeders["A"]
    assert (past.saifi, past.saidi_h) == approx(((3 * 2 + 6) / 4, (3 * 3 + 7) / 4))
    assert "blank all year count in no mean of the records (2)" in project.description


@pytest.mark.parametrize("loss", ["open fuse", "dead", "unknown"])
def test_lost_customers_are_named_in_a_saved_project_and_in_its_feeders_scope(utility, tmp_path, loss):
    utility.layers["UCBT_tab"][3].update(months("FIC", 9), UNI_TR_MT="gone" if loss == "unknown" else "T2")
    utility.row("UNSEMT", "F1")["P_N_OPE"] = "A" if loss == "open fuse" else "F"
    utility.row("UNTRMT", "T2")["SIT_ATIV"] = "DS" if loss == "dead" else "AT"
    gridrel.save(utility.project(), tmp_path / "p.gridrel")
    project = gridrel.load(tmp_path / "p.gridrel")
    for scope in (project, gridrel.only_feeders(project, ["A"])):
        assert "with their 1 customers" in said(gridrel.run(scope).warnings, "left-out")
    if loss == "open fuse":
        assert not said(gridrel.run(gridrel.only_feeders(project, ["C"])).warnings, "left-out")
    assert recorded_mean(utility.project("A"), "recorded_frequency") == approx(2)


@pytest.mark.parametrize("pac", ["low T1", "metered"])
def test_a_medium_voltage_customer_on_no_line_goes_by_its_pac(utility, pac):
    utility.switch("own", "A1", "metered", "19")
    utility.customer(pac, "UCMT_tab", CTMT="C")
    counts = [gridrel.run(utility.project(feeder)).system.customers for feeder in "AC"]
    assert counts == [5, 1]


def test_missing_customers_and_energy_are_told(utility):
    utility.customer("A1", "UCMT_tab")
    utility.rename(fields=lambda name: name.replace("ENE", "KWH"))
    assert "UCBT lacks the energy in ENE_01" in said(utility.reading().findings, "missing-value")
    del utility.layers["UCBT_tab"]
    assert "no low-voltage customers" in utility.project().description


def test_lengths_in_km(utility):
    for row in utility.layers["SSDMT"]:
        row["COMP"] /= 1000
    reading = utility.reading()
    assert reading.project.lines["L2"].length_km == 2 and "read as km" in said(reading.findings, "assumed-unit")


def test_a_switch_with_no_state_is_open_only_between_feeders(utility):
    utility.row("UNSEMT", "TIE").update(PAC_2="B1", P_N_OPE=" ")
    utility.row("UNSEMT", "F1")["P_N_OPE"] = " "
    reading = utility.reading()
    assert [reading.project.devices[id].normally_open for id in ("TIE", "F1")] == [True, False]
    assert re.search(r"closed \(1\): F1.*open \(1\): TIE", said(reading.findings, "assumed-state"))


def test_capacitors_are_read_and_idle_regulators_told_beside_the_flows(utility):
    utility.row("SSDMT", "L3")["PAC_1"] = "A5"
    utility.regulator("R", "A1", "A5")
    for id, rating in (("bank", "6"), ("odd", "99")):
        utility.add("UNCRMT", COD_ID=id, PAC_1="none", PAC_2="A3", CTMT="A", TIP_UNID="10", POT_NOM=rating)
    project = utility.project()
    assert [(item.id, item.bus, item.kvar) for item in project.capacitors.values()] == [("bank", "A3", 300)]
    assert IDLE_REGULATORS in said(power_flow(inspect(project)).warnings, "assumed-data")
    assert IDLE_REGULATORS in said(gridrel.check(project, settings={"transfer": "power-flow"}), "assumed-data")
    assert IDLE_REGULATORS not in said(lines_alone(project).warnings, "assumed-data")
    utility.row("UNSEMT", "F1")["CAP_ELO"] = "6K"
    utility.customer("T2", **months("ENE", *[730_000] * 12))
    assert IDLE_REGULATORS in said(gridrel.check(utility.project()), "miscoordination")


def test_rough_flows_are_told_until_mended_whatever_the_description(utility):
    utility.add("CRVCRG", COD_ID="flat", TIP_DIA="DU", **dict.fromkeys(QUARTER_HOURS, 1.0))
    assert rough_causes(utility.project()) == [ESTIMATED_PEAKS]
    utility.row("SSDMT", "L3")["PAC_1"] = "A5"
    utility.regulator("R", "A1", "A5")
    project = replace(utility.project(), description="My own words.", repairs={})
    assert rough_causes(project) == [IDLE_REGULATORS, ESTIMATED_PEAKS]
    assert rough_causes(replace(project, types={})) == []
    assert rough_causes(replace(utility.project(), types={})) == [IDLE_REGULATORS, ESTIMATED_PEAKS]
    measured = project.with_elements(replace(load, peak_kw=500) for load in project.loads.values())
    assert rough_causes(measured) == [IDLE_REGULATORS]
    line = project.lines["R"]
    regulator = gridrel.Transformer(id="R", from_bus=line.from_bus, to_bus=line.to_bus)
    assert rough_causes(measured.without([line.key]).with_elements([regulator])) == []


def test_an_outline_of_one_feeder_has_the_dec_that_its_ties_give(utility, tmp_path):
    utility.row("SSDMT", "L3")["PAC_1"] = "A5"
    utility.switch("S", "A1", "A5", "19")
    utility.row("UNTRMT", "T1")["PAC_1"] = "A4"
    path, picture = utility.write(), tmp_path / "o.svg"
    shares = []
    for options in ([], ["--colour-by", "unavailability"]):
        assert dispatch(["draw", str(path), str(picture), "--view", "outline", "--feeder", "A", *options]) == 0
        shares.append([text for text in re.findall(r">([^<>]*)</text>", picture.read_text()) if "%" in text])
    assert shares[0] == shares[1] != []


def test_the_import_asks_for_calibration_until_it_is_done(utility):
    project = utility.project()
    calibrated = gridrel.calibrate(project).project
    assert said(gridrel.check(project), "uncalibrated") and not said(gridrel.check(calibrated), "uncalibrated")
    assert "until you calibrate" in project.description and "until you" not in calibrated.description


def test_monthly_limits_may_be_given_as_text(utility):
    project = gridrel.calibrate(utility.project(), settings={"urban_lv_limits": "7; 4; 5"}).project
    assert project.settings.urban_lv_limits == (7, 4, 5)
