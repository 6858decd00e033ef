"""What each layer and code becomes."""

from dataclasses import replace

import numpy as np
import pytest

import gridrel
from gridrel.core.model.inheritance import value_of
from tests.io.bdgd.utility import SECRET, degrees, frequencies, lines_alone, months, repaired


def test_feeders_lines_and_transformers(utility):
    utility.row("SSDMT", "L3")["TIP_INST"] = "RD_SUBT_RUR"
    utility.row("UNTRMT", "T2")["POS"] = "CS"
    for r in (1.0, 2.0):
        utility.add("EQTRMT", UNI_TR_MT="T1", R=r, XHL=3.0, POT_NOM="16")
    utility.add("SSDBT", UNI_TR_MT="T1", COMP=200.0)
    utility.add("RAMLIG", UNI_TR_MT="T1", COMP=50.0)
    project = utility.project()
    assert {id: item.name for id, item in project.feeders.items()} == {"A": "Centro", "B": "São João", "C": "Porto"}
    assert {(item.kv, item.voltage_pu) for item in project.sources.values()} == {(13.8, 1.02)}
    line, transformer = project.lines["L2"], project.transformers["T1"]
    assert (line.length_km, line.r_ohm_per_km, line.x_ohm_per_km, line.ampacity_a) == (2, 0.5, 0.4, 200)
    assert (line.type, project.lines["L3"].type) == ("urban overhead line", "rural cable")
    assert (transformer.rating_kva, transformer.to_kv, transformer.r_percent, transformer.x_percent) == (
        75,
        0.38,
        1.5,
        3,
    )
    assert project.transformers["T2"].type == "customer-transformer"
    assert (project.devices["FU T1"].fuse_link, project.devices["F1"].fuse_link) == ("3H", "25K")
    assert project.loads["T1"].lv_length_km == 0.25
    assert (project.buses["A3"].map_x, project.buses["A3"].map_y) == pytest.approx(degrees(3000, 0), abs=1e-7)
    assert project.settings.map_crs == "EPSG:4674" and "2024" in project.description
    assert frequencies(project) == {"T1": 0.2, "T2": 0.4, "T3": 0.3, "T4": 0.1}
    assert any(item.code == "assumed-data" and "L1" in item.message for item in gridrel.run(project).warnings)
    assert gridrel.flow(project).buses["A3"].voltage_pu == pytest.approx(1.02, abs=1e-3)


def test_device_codes(utility):
    kinds = {"23": "fuse", "27": "fuse", "53": "breaker", "32": "recloser", "35": "sectionalizer", "57": "switch"}
    for code in [*kinds, "99"]:
        utility.switch(f"D{code}", "A3", f"end{code}", code, CAP_ELO="06k", TLCD=1)["PAC_1"] = "A4"
    # Filed against the flow, and a regulator in the only way to T5.
    utility.row("UNSEMT", "F1").update(PAC_1="A2", PAC_2="A1")
    utility.regulator("REG", "A3", "A5")
    utility.transformer("T5", "A3", PAC_1="A5")
    project = utility.project()
    assert {code: project.devices[f"D{code}"].kind for code in kinds} == kinds
    assert project.devices["D99"].kind == "switch" and repaired(project, "unknown-device") == ["D99"]
    hours = [value_of(project, project.devices[id], "switching_h") for id in ("D57", "D32", "D23", "TIE")]
    assert hours == [0.1, 0.1, 1, 1] and project.devices["D23"].fuse_link == "6K"
    assert project.devices["F1"].at_bus == "A1" and frequencies(project)["T5"] == 0.4


def test_customers_by_class_with_their_records(utility):
    utility.customer("T1", CTMT="C", CLAS_SUB="co1", ARE_LOC="NU", **months("FIC", 0, 0, 6), **months("DIC", 7))
    utility.customer("T1", SIT_ATIV="DS")
    utility.add("PIP", UNI_TR_MT="T1", SIT_ATIV="AT", **months("ENE", 4380))
    utility.customer("A4", "UCMT_tab", CLAS_SUB="IN", ARE_LOC="NU")
    loads = utility.project("A").loads
    low, medium = loads["T1"], loads["MT A4"]
    assert (low.customers, low.average_kw, low.area, low.supply_voltage) == (4, 4.5, "urban", "lv")
    assert low.classes == (("residential", 3, 3), ("commercial", 1, 1), ("lighting", 0, 0.5))
    assert (low.recorded_frequency, low.recorded_duration_h) == (3, 4)
    assert low.recorded_by_month == (0.75, 0.75, 1.5, *[0] * 9)
    assert (medium.bus, medium.customers, medium.area, medium.supply_voltage) == ("A4", 1, "non-urban", "mv")


@pytest.mark.parametrize("method", ["analytic", "non-sequential", "sequential"])
def test_a_mix_of_classes_costs_what_its_parts_do(utility, method):
    utility.customer("T1", CLAS_SUB="IN")
    mixed = utility.project("C", "A")
    whole = mixed.loads["T1"]
    parts = [replace(whole, id=name, sector=name, customers=count, average_kw=kw) for name, count, kw in whole.classes]
    apart = mixed.without([whole.key]).with_elements(parts)
    settings = {"years": 300, "seed": 3}
    costs = [gridrel.run(item, method=method, settings=settings).system.interruption_cost for item in (mixed, apart)]
    assert costs[0] == pytest.approx(costs[1]) and costs[0] > 0


def test_load_shapes_keep_each_month_s_energy_and_each_day_s_form(utility):
    for kind, night, day in (("DU", 10.0, 30.0), ("SA", 10.0, 10.0), ("DO", 0.0, 10.0)):
        quarters = {f"POT_{number:02}": night if number <= 48 else day for number in range(1, 97)}
        utility.add("CRVCRG", COD_ID="RES", TIP_DIA=kind, **quarters)
    utility.layers["UCBT_tab"][-1].update(TIP_CC="RES", **months("ENE", 900, 300))
    project = utility.project("C")
    hours = np.array(project.profiles[project.loads["T4"].profile].years[0])
    # 2024 began on a Monday.
    assert hours[[0, 12, 5 * 24 + 12, 6 * 24]] == pytest.approx([1 / 3, 1, 1 / 3, 0], abs=1e-3)
    assert hours[: 31 * 24].sum() / hours[31 * 24 :].sum() == pytest.approx(3, rel=1e-2)


def test_plants_are_gathered_and_cannot_island(utility):
    for kw in (3.0, 5.0):
        utility.add("UGBT_tab", UNI_TR_MT="T1", CEG_GD="GD.RS.1", POT_INST=kw, **months("ENE", 100))
    utility.add("UGBT_tab", UNI_TR_MT="T2", CEG_GD="GD.RS.2", POT_INST=0.03, **months("ENE", 900))
    utility.add("UGMT_tab", PAC="A3", CTMT="A", CEG_GD="CGH.PH.RS.3", POT_INST=900.0)
    utility.add("UGMT_tab", PAC="nowhere", CTMT="A", CEG_GD="PCH.PH.RS.4", POT_INST=900.0)
    reading = utility.reading()
    plants = {
        id: (item.kind, item.units, item.unit_kw, item.may_island) for id, item in reading.project.generators.items()
    }
    assert plants == {
        "GD T1": ("solar", 2, 4, False),
        "GD T2": ("solar", 1, 0.03, False),
        "GD A3": ("hydro", 1, 900, False),
    }
    assert repaired(reading.project, "small-rating") == ["GD T2"]
    assert "nowhere (1): nowhere" in reading.summary.skipped[0]


def test_nothing_of_a_customer_enters_the_project(utility, tmp_path):
    utility.customer("A4", "UCMT_tab", CNAE=SECRET)
    utility.customer("nowhere", "UCMT_tab")
    utility.customer("unknown transformer")
    utility.customer("T1", COD_ID="account-split")
    utility.customer("T1", COD_ID="account-split", SIT_ATIV="DS")
    utility.add("UGBT_tab", COD_ID="account-plant", UNI_TR_MT="T1", CEG_GD="GD.account", POT_INST=3.0)
    utility.add("UGMT_tab", COD_ID="account-lost", PAC="gone", CTMT="A", CEG_GD="PCH.account", POT_INST=3.0)
    reading = utility.reading()
    gridrel.save(reading.project, tmp_path / "saved.gridrel")
    everything = (tmp_path / "saved.gridrel").read_text() + str([reading.findings, reading.summary])
    assert "MT A4" in everything and "account" not in everything and "Secreta" not in everything


def test_one_feeder_has_the_indices_that_it_has_among_all(utility):
    utility.places["A6"] = utility.places["A1"]
    utility.row("SSDMT", "L1")["PAC_2"] = "A6"
    utility.switch("S", "A6", "A1", "19")
    whole = lines_alone(utility.project())
    # The switch restores T1 through the tie after an hour, while L1 takes five to repair.
    assert whole.load_points["T1"].unavailability_h == pytest.approx(0.1 * 1 + 0.1 * 5)
    for name, id, read in (("centro", "A", {"A", "B"}), ("B", "B", {"A", "B"}), ("C", "C", {"C"})):
        project = utility.project(name)
        alone = lines_alone(project)
        assert set(project.feeders) == read
        assert alone.system.customers == whole.feeders[id].customers
        assert alone.system.saidi_h == pytest.approx(whole.feeders[id].saidi_h)
        assert ("TIE" in repaired(project, "inferred-tie")) == (id != "C")
