import pytest

import gridrel
from gridrel import Bus, Device, Generator, InputError, Line, Load, Project, Source, Target, Transformer
from tests.networks import textbook


def codes(project):
    return {(item.severity, item.code, item.id) for item in gridrel.check(project)}


def test_a_sound_network_has_no_findings(rbts2):
    assert gridrel.check(rbts2) == []


def test_every_finding_comes_at_once():
    project = textbook().with_elements(
        [
            Load(id="typo", bus="N44", customers=1, average_kw=1),
            Bus(id="far"),
            Load(id="cut off", bus="far", customers=1, average_kw=1),
            Transformer(id="L1", from_bus="A", to_bus="LV"),
            Device(id="lost", kind="fuse", branch="L9", at_bus="N1"),
            Device(id="astray", kind="fuse", branch="L2", at_bus="N4"),
            Device(id="second", kind="fuse", branch="LA", at_bus="N1", type="cable"),
            Line(id="knot", from_bus="B", to_bus="B"),
            Line(id="unrepaired", from_bus="B", to_bus="X", failure_rate=1, type="nonesuch"),
            Line(id="unmeasured", from_bus="B", to_bus="Y", type="cable"),
            Load(id="blank", bus="A", profile="nonesuch"),
            Target(id="odd", scope="system", load="A"),
        ]
    )
    assert codes(project) >= {
        ("error", "unknown-bus", "typo"),
        ("error", "no-supply", "cut off"),
        ("error", "duplicate-id", "L1"),
        ("error", "unknown-branch", "lost"),
        ("error", "not-an-end", "astray"),
        ("error", "end-taken", "second"),
        ("error", "wrong-type", "second"),
        ("error", "same-bus", "knot"),
        ("error", "missing-value", "unrepaired"),
        ("error", "unknown-type", "unrepaired"),
        ("error", "missing-value", "unmeasured"),
        ("error", "unknown-profile", "blank"),
        ("warning", "missing-value", "blank"),
        ("error", "target-scope", "odd"),
    }
    assert all(item.remedy and item.id in item.message for item in gridrel.check(project))


def test_a_load_without_supply_stops_the_study_rather_than_look_perfect():
    project = textbook().with_elements([Device(id="FD", kind="fuse", branch="LD", at_bus="N4", normally_open=True)])
    with pytest.raises(InputError, match="Load D has no supply"):
        gridrel.run(project)


def test_an_island_with_its_own_generator_is_valid_but_has_no_indices():
    project = textbook().with_elements(
        [Bus(id="I"), Generator(id="G", bus="I", kind="hydro"), Load(id="P", bus="I", customers=1, peak_kw=1)]
    )
    assert codes(project) == {("warning", "no-supply", "P")}
    with pytest.raises(InputError, match="generators alone"):
        gridrel.run(project)


@pytest.mark.parametrize(
    ("closing", "lines"),
    [
        ([Line(id="X", from_bus="N2", to_bus="N4")], {"X", "L3", "L4"}),
        ([Line(id="X", from_bus="N1", to_bus="N2")], {"X", "L2"}),
        ([Source(id="G2", bus="B")], {"L1", "L2", "LB"}),
    ],
)
def test_a_closed_loop_names_its_lines_and_stops_only_radial_studies(closing, lines):
    project = textbook().with_elements(closing)
    (finding,) = gridrel.check(project)
    assert (finding.severity, {id for _, id in finding.related}) == ("warning", lines)
    assert all(id in finding.message for id in lines)
    with pytest.raises(InputError, match="closed loop"):
        gridrel.run(project, method="koval-billinton")


@pytest.mark.parametrize("value", [-1, float("nan"), float("inf"), 1e300, True, "2"])
def test_an_element_refuses_a_bad_number(value):
    with pytest.raises(ValueError, match="length_km"):
        Line(id="L", from_bus="A", to_bus="B", length_km=value)


def test_repeated_ids_and_unknown_names_are_refused():
    with pytest.raises(InputError, match="More than one bus"):
        Project.of([Bus(id="A"), Bus(id="A")])
    for wrong in ({"method": "guess"}, {"alternative": "guess"}, {"settings": {"guess": 1}}):
        with pytest.raises(InputError, match="guess"):
            gridrel.run(textbook(), **wrong)


def test_a_table_changed_in_place_is_not_answered_from_memory():
    project = textbook()
    before = gridrel.run(project).system.saifi
    project.lines["L1"] = Line(id="L1", from_bus="N0", to_bus="N1", failure_rate=1.2, repair_h=4)
    assert gridrel.run(project).system.saifi == pytest.approx(before + 1)


def test_limiting_transfer_with_no_limits_given_draws_a_warning():
    (warning,) = gridrel.run(textbook(tie_fails=0), settings={"transfer": "capacity"}).warnings
    assert (warning.code, warning.id) == ("no-limit", "NO")
