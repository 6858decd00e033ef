import json
import pickle
from dataclasses import replace

import pytest

import gridrel
from gridrel import (
    Bus,
    ComponentType,
    Device,
    Feeder,
    Generator,
    InputError,
    Line,
    Load,
    Microgrid,
    Project,
    Source,
    Target,
    Transformer,
)
from gridrel.cli.main import dispatch
from gridrel.core.model.elements import ELEMENT_CLASSES
from gridrel.core.model.fields import field_specs
from gridrel.core.model.project import all_elements
from gridrel.core.model.settings import Settings
from gridrel.core.review import inputs
from gridrel.core.review.fixes import fixed
from gridrel.core.studies.reliability import METHODS
from gridrel.io.examples import list_examples
from tests.networks import random_network, textbook

CODES = {"implausible", "no-effect", "ignored-input", "assumed-data"}
OHMS = {"r_ohm_per_km": 0.2, "x_ohm_per_km": 0.3}


def plain(*more, **settings):
    """A breaker, a manual switch half way, and a load before and beyond it."""
    parts = {
        item.key: item
        for item in (
            Source(id="G", bus="A", kv=13.8),
            Line(id="L1", from_bus="A", to_bus="B", length_km=2, failure_rate_per_km=0.1, repair_h=4, **OHMS),
            Line(id="L2", from_bus="B", to_bus="C", length_km=3, failure_rate_per_km=0.1, repair_h=4, **OHMS),
            Device(id="CB", kind="breaker", branch="L1", at_bus="A"),
            Device(id="SW", kind="switch", branch="L2", at_bus="B"),
            Load(id="PB", bus="B", customers=100, average_kw=200),
            Load(id="PC", bus="C", customers=100, average_kw=200),
            *more,
        )
    }
    return replace(Project.of(parts.values()), settings=Settings(**settings))


def changed(project, table, id, **values):
    return project.with_elements([replace(getattr(project, table)[id], **values)])


def alarms(project, **options):
    return [item for item in gridrel.check(project, **options) if item.code in CODES]


def only(project, code, **options):
    (finding,) = alarms(project, **options)
    assert (finding.code, finding.severity) == (code, "warning")
    return finding


def tie(**values):
    return [
        Source(id="G2", bus="Z", kv=13.8),
        Line(id="T", from_bus="C", to_bus="Z", length_km=0.1, failure_rate=0, **OHMS),
        Device(id="NO", kind="switch", branch="T", at_bus="C", normally_open=True, **values),
    ]


PCC = Device(id="SW", kind="transfer_switch", branch="L2", at_bus="B")
ENGINE = Generator(id="DG", bus="C", kind="thermal", unit_kw=500)
BATTERY = Generator(id="BAT", bus="C", kind="battery", unit_kw=300)


@pytest.mark.parametrize("name", [item.name for item in list_examples()])
def test_no_example_raises_an_alarm(name):
    assert alarms(gridrel.load(f"example:{name}")) == []


def test_sound_networks_raise_none():
    for project in (plain(), plain(*tie()), textbook(0.1, 0.2), plain(PCC, ENGINE, islanding="adequacy")):
        assert alarms(project) == []


def test_every_field_is_declared_by_some_study():
    choices = [uses for by_value in inputs.BY_SETTING.values() for uses in by_value.values()]
    declared = set().union(*inputs.BY_METHOD.values(), *choices, *inputs.BY_OTHER_STUDY.values())
    fields = [
        (table, name)
        for table, cls in {**ELEMENT_CLASSES, "settings": Settings}.items()
        for name, spec in field_specs(cls).items()
        if not spec.about.drawing
    ]
    assert [field for field in fields if not inputs.is_among(declared, *field)] == []
    known = {name for table, field in fields for name in (field, f"{table}.{field}", f"{table}.*")}
    assert {field for item in declared for field in item.fields} <= known
    assert inputs.BY_METHOD.keys() == METHODS.keys()
    for name, by_value in inputs.BY_SETTING.items():
        assert by_value.keys() == set(field_specs(Settings)[name].choices)


def with_settings(project, **values):
    return replace(project, settings=replace(project.settings, **values))


ISLAND = plain(PCC, replace(ENGINE, unit_kw=150), islanding="adequacy")
FUSED = plain(Device(id="SW", kind="fuse", branch="L2", at_bus="B"))
# An input, a network without it, and the same with it.
TRIALS = {
    "ties": (inputs.TIES, plain(), plain(*tie())),
    "switching": (inputs.SWITCHING_TIMES, plain(), changed(plain(), "devices", "SW", switching_h=2)),
    "stuck": (inputs.STUCK_DEVICES, FUSED, changed(FUSED, "devices", "SW", fail_to_operate=0.5)),
    "storms": (inputs.STORMS, plain(), plain(storms_per_year=2)),
    "islands": (inputs.ISLANDS, with_settings(ISLAND, islanding="off"), ISLAND),
    "limits": (inputs.TRANSFER_LIMITS, plain(*tie()), plain(*tie(transfer_limit_kw=1), transfer="capacity")),
    "active": (inputs.PASSIVE_FAILURES, plain(), changed(plain(), "lines", "L2", active_failure_rate=0.1)),
    "isolation": (inputs.ISOLATION_TIMES, plain(), changed(plain(), "lines", "L2", isolation_h=2)),
    "locating": (inputs.LOCATING_TIMES, plain(), changed(plain(), "lines", "L2", locating_h=2)),
}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("trial", TRIALS)
def test_an_input_changes_a_methods_result_or_else_is_reported(trial, method):
    data, *pair = TRIALS[trial]
    without, given = (gridrel.run(item, method=method, settings={"years": 200}) for item in pair)
    is_used = (given.system.ens_kwh, given.system.saifi) != pytest.approx(
        (without.system.ens_kwh, without.system.saifi)
    )
    is_reported = any(item.code == "ignored-input" and f"out {data.title}" in item.message for item in given.warnings)
    assert (is_used, is_reported) == (data in inputs.BY_METHOD[method], not is_used)


STORED = plain(PCC, replace(BATTERY, unit_kwh=2000))
SHARED = plain(PCC, replace(ENGINE, unit_kw=300), Load(id="PD", bus="C", customers=9, average_kw=200))
LEVEL_TRIALS = {
    "size": (inputs.PLANT_SIZES, plain(PCC, ENGINE), plain(PCC, replace(ENGINE, unit_kw=50))),
    "energy": (inputs.STORED_ENERGY, STORED, changed(STORED, "generators", "BAT", unit_kwh=100)),
    "priority": (inputs.PRIORITIES, SHARED, changed(SHARED, "loads", "PC", priority=5)),
}


@pytest.mark.parametrize("level", ["ideal", "adequacy", "power-flow", "dynamic"])
@pytest.mark.parametrize("trial", LEVEL_TRIALS)
def test_an_input_changes_a_levels_result_or_else_is_reported(trial, level):
    data, *pair = LEVEL_TRIALS[trial]
    settings = {"islanding": level, "shed_by_priority": level == "power-flow", "frequency_band_hz": 1.0}
    without, given = (gridrel.run(item, settings=settings) for item in pair)
    is_used = given.system.saidi_h != pytest.approx(without.system.saidi_h)
    is_reported = any(item.code == "ignored-input" and data.title in item.message for item in given.warnings)
    assert (is_used, is_reported) == (data in inputs.BY_SETTING["islanding"][level], not is_used)


def test_a_tie_limit_under_unlimited_transfer_and_its_fix():
    project = plain(*tie(transfer_limit_kw=100))
    finding = only(project, "ignored-input")
    assert finding.related == (("devices", "NO"),)
    assert gridrel.run(fixed(project, finding)).load_points["PC"].unavailability_h == pytest.approx(0.5 * 4)


def test_storms_are_qualified_under_every_method_but_the_sequential():
    project = plain(*tie(), storms_per_year=2)
    assert all(alarms(project, method=method) for method in METHODS if method != "sequential")
    assert alarms(project, method="sequential") == []


def test_data_inherited_from_a_type_counts_as_given():
    remote = ComponentType(id="old", applies_to="line", locating_h=8)
    assert only(changed(plain(remote), "lines", "L2", type="old"), "ignored-input").id == "L2"


def test_a_target_that_only_a_simulation_can_judge():
    project = plain(Target(id="t", scope="load_point", max_interruption_h=3))
    assert "longest" in only(project, "ignored-input").message
    assert alarms(project, method="sequential") == []


@pytest.mark.parametrize(
    ("table", "id", "values", "words"),
    [
        ("lines", "L2", {"length_km": 2500, "failure_rate_per_km": 0.001}, "2 500 km"),
        ("lines", "L2", {"length_km": 0.1, "failure_rate_per_km": 65}, "65.0 times"),
        ("lines", "L2", {"repair_h": 40_000}, "12 000 of a year"),
        ("lines", "L2", {"failure_rate": 300, "repair_h": 0.5}, "SAIFI is up to 301"),
        ("devices", "SW", {"switching_h": 60}, "60.0 h"),
        ("sources", "G", {"kv": 13_800}, "13 800 kV"),
        ("loads", "PB", {"average_kw": 0.2}, "5 W"),
        ("loads", "PB", {"average_kw": 2e6}, "2 000 000 kW"),
    ],
)
def test_wrong_units_are_implausible_and_stop_nothing(table, id, values, words):
    project = changed(plain(), table, id, **values)
    for findings in (alarms(project), gridrel.run(project).warnings):
        assert {item.code for item in findings} == {"implausible"}
        assert any(words in item.message.replace("\u202f", " ") for item in findings)


def test_many_feeders_that_fail_often_together_are_believable():
    parts = [Source(id="G", bus="A")]
    for n in range(60):
        parts += [
            Line(id=f"L{n}", from_bus="A", to_bus=f"B{n}", failure_rate=5, repair_h=4),
            Device(id=f"CB{n}", kind="breaker", branch=f"L{n}", at_bus="A"),
            Load(id=f"P{n}", bus=f"B{n}", customers=10, average_kw=10),
        ]
    assert alarms(Project.of(parts)) == []
    bare = Project.of(item for item in parts if item.table != "devices")
    implausible, _, unprotected = alarms(bare)
    assert (implausible.code, unprotected.code) == ("implausible", "assumed-data")
    assert gridrel.run(fixed(bare, unprotected)).system.saifi == pytest.approx(5)


def test_a_microgrid_with_islanding_off_and_its_fix():
    project = plain(PCC, ENGINE, Microgrid(id="M", buses=("C",)))
    mended = fixed(project, only(project, "no-effect"))
    assert gridrel.run(mended).load_points["PC"].frequency == pytest.approx(0.3)
    assert alarms(mended) == []


def test_a_remote_switch_below_a_manual_breaker_and_its_fix():
    project = changed(plain(), "devices", "SW", switching_h=0.1)
    assert gridrel.run(project).system.saidi_h == gridrel.run(plain()).system.saidi_h
    mended = fixed(project, only(project, "no-effect"))
    assert gridrel.run(mended).load_points["PB"].unavailability_h == pytest.approx(0.2 * 4 + 0.3 * 0.1)
    assert alarms(mended) == []
    assert alarms(changed(plain(*tie(switching_h=0.1)), "devices", "SW", switching_h=0.1)) == []


@pytest.mark.parametrize("seed", range(150))
def test_a_switch_said_to_gain_no_time_gains_none(seed):
    project = random_network(seed)
    for finding in (item for item in alarms(project) if item.message.startswith("Quick")):
        slower = project.with_elements(replace(project.devices[id], switching_h=0.3) for _, id in finding.related)
        assert gridrel.run(slower).system.saidi_h == pytest.approx(gridrel.run(project).system.saidi_h, rel=1e-9)


@pytest.mark.parametrize(
    ("project", "id"),
    [
        (plain(Bus(id="X"), replace(ENGINE, bus="X"), islanding="adequacy"), "DG"),
        (plain(ENGINE, islanding="adequacy"), "DG"),
        (plain(Microgrid(id="M", buses=("C",)), islanding="adequacy"), "M"),
        (plain(*tie(switching_h=0.1)), "NO"),
        (plain(*tie()[1:]), "NO"),
        (changed(plain(), "devices", "SW", kind="sectionalizer"), "SW"),
        (changed(plain(), "devices", "CB", saves_fuses=True), "CB"),
        (plain(Line(id="X", from_bus="Y", to_bus="W"), Feeder(id="F", branch="X")), "F"),
        (plain(Target(id="t", scope="feeder", feeder="L2", max_frequency=1)), "t"),
    ],
)
def test_what_has_no_effect_is_named(project, id):
    assert only(project, "no-effect").id == id


def test_a_battery_with_no_energy_and_its_fix():
    project = plain(PCC, BATTERY, islanding="adequacy")
    assert fixed(project, only(project, "assumed-data")).generators["BAT"].unit_kwh == 1200
    assert "assumed-data" in [item.code for item in gridrel.islands(project, settings={"islanding": "off"}).warnings]


def test_an_importers_defaults_are_told_with_their_share_until_they_are_replaced():
    stand_in = ComponentType(id="d", applies_to="line", stands_in_for="cable", failure_rate_per_km=0.1, repair_h=4)
    project = changed(plain(stand_in), "lines", "L2", type="d", failure_rate_per_km=None, repair_h=None)
    (finding,) = gridrel.run(project).warnings
    # L1 costs both loads 0.2 × 4 h, and L2 costs one 0.3 × 4 h and the other 0.3 × 1 h.
    assert f"{100 * 1.5 / 3.1:.0f} % of SAIDI" in finding.message
    assert fixed(project, finding).lines["L2"].type == "cable"
    assert alarms(changed(project, "lines", "L2", failure_rate_per_km=0.2, repair_h=3)) == []


def test_a_transformer_with_no_data_never_fails():
    project = plain(Transformer(id="T1", from_bus="C", to_bus="D"))
    assert only(project, "assumed-data").id == "T1"
    assert alarms(changed(project, "transformers", "T1", failure_rate=0)) == []


def with_change(project, network):
    return gridrel.with_alternative(project, "other", network)


@pytest.mark.parametrize(
    ("network", "words"),
    [
        (changed(plain(), "devices", "SW", switching_h=0.1), "waits 1 h for CB"),
        (plain(PCC, ENGINE).with_elements([plain().devices["SW"]]), "Islanding is off"),
        (changed(plain(), "lines", "L1", r_ohm_per_km=0.1), "only r_ohm_per_km"),
        (plain(Device(id="S2", kind="switch", branch="L1", at_bus="B")), "No fault interrupts other loads"),
    ],
)
def test_an_alternative_that_changes_no_index_says_why(network, words):
    found = [item for item in gridrel.compare(with_change(plain(), network)).findings if item.code == "no-effect"]
    assert len(found) == 1 and "other changes no index" in found[0].message and words in found[0].message


def test_a_fix_goes_to_the_alternative_whose_doing_it_is():
    project = with_change(plain(), changed(plain(), "devices", "SW", switching_h=0.1))
    (finding,) = [item for item in gridrel.compare(project).findings if item.code == "no-effect"]
    mended = fixed(project, pickle.loads(pickle.dumps(finding)))
    assert mended.devices == project.devices
    comparison = gridrel.compare(mended)
    assert comparison.results["other"].system.saidi_h < comparison.results["base"].system.saidi_h
    assert "no-effect" not in [item.code for item in comparison.findings]


def isolated():
    return Project.of([*all_elements(plain()), Bus(id="X"), Load(id="PX", bus="X", customers=7, average_kw=5)])


def test_going_on_without_an_isolated_load(tmp_path, capsys):
    with pytest.raises(InputError) as refused:
        gridrel.run(isolated())
    result = gridrel.run(fixed(isolated(), refused.value.findings[0]))
    assert (result.system, [item.code for item in result.warnings]) == (gridrel.run(plain()).system, ["left-out"])
    gridrel.save(isolated(), path := str(tmp_path / "n.gridrel"))
    for command in ("run", "compare", "flow", "place", "sensitivity", "check"):
        assert dispatch([command, path]) == 1
        assert "--skip-unsupplied" in "".join(capsys.readouterr())
        assert dispatch([command, path, "--skip-unsupplied"]) == 0
        assert "their 7 customers: PX" in "".join(capsys.readouterr())


def test_findings_stand_beside_the_numbers(qapp, tmp_path, capsys):
    gridrel.save(plain(PCC, ENGINE), path := str(tmp_path / "n.gridrel"))
    dispatch(["run", path, "--json"])
    assert [item["code"] for item in json.loads(capsys.readouterr().out)["findings"]] == ["no-effect"]
    dispatch(["run", path])
    assert "Findings that bear on these figures: 1" in capsys.readouterr().out
    dispatch(["check", path, "--json", "--set", "islanding=adequacy", "--method", "koval-billinton"])
    assert [item["code"] for item in json.loads(capsys.readouterr().out)["findings"]] == ["ignored-input"]
    gridrel.write_report(gridrel.load(path), tmp_path / "r.pdf", sections=["indices"])
    from pypdf import PdfReader

    assert "Islanding is off" in " ".join(PdfReader(tmp_path / "r.pdf").pages[0].extract_text().split())


@pytest.mark.parametrize(("count", "frequency"), [(3, 0.5 + 3 * 0.015), (12, 0.5 + 0.015)])
def test_filling_in_gives_fuses_where_a_model_plainly_left_them_out(count, frequency):
    services = [Transformer(id=f"T{n}", from_bus="C", to_bus=f"LV{n}", to_kv=0.38) for n in range(count)]
    project = plain(*services, Load(id="P", bus="LV0", customers=5, average_kw=9))
    assert gridrel.run(gridrel.fill_gaps(project)).load_points["P"].frequency == pytest.approx(frequency)
    assert gridrel.fill_gaps(project, transformer_fuses=False).devices == project.devices


def test_making_a_device_quicker_belongs_to_the_alternative_on_view():
    base = changed(plain(), "devices", "SW", switching_h=0.1)
    project = gridrel.with_alternative(base, "automation", base)
    mended = fixed(project, only(base, "no-effect"), "automation")
    assert mended.devices == base.devices
    assert gridrel.run(mended, alternative="automation").system.saidi_h < gridrel.run(mended).system.saidi_h
