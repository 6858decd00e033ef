from dataclasses import replace

import networkx
import pytest

import gridrel
from gridrel import Device, Line, Load, Project, Source, Transformer
from gridrel.core.model.element import Key
from gridrel.core.model.project import all_elements
from gridrel.core.model.study_data import CommonCause
from gridrel.core.network.network import compile_network
from gridrel.core.results.result import evaluation_of
from gridrel.views.outline.condensing import outline_of
from gridrel.views.outline.names import short_names
from gridrel.views.outline.places import places_along
from gridrel.views.outline.texts import Texts, section_grid
from gridrel.views.scope import WHOLE, Scope
from tests.brute_force import reference_indices
from tests.networks import looped_network, random_network, textbook


def studied(project, scope=WHOLE, apart=(), **options):
    result = gridrel.run(project, **options)
    return outline_of(evaluation_of(result).network, result, scope, apart), result


def by_head(outline):
    return {section.head.id: section for section in outline.sections}


def leads(outline):
    texts = Texts(outline)
    return sorted(
        (section.head.id, texts.destination(section, link)) for section in outline.sections for link in section.links
    )


def test_the_textbook_feeder_by_hand():
    outline, _ = studied(textbook())
    # A trunk fault lasts 4 h for those beyond it and 0.5 h for the rest; a lateral's, 2 h for its own load alone.
    customer_hours = {
        "GRID": 0,
        "D1": 0.2 * 4 * 3000,
        "D2": 0.1 * (4 * 2000 + 0.5 * 1000),
        "D3": 0.3 * (4 * 1200 + 0.5 * 1800),
        "D4": 0.2 * (4 * 500 + 0.5 * 2500),
        "FA": 0.2 * 2 * 1000,
        "FB": 0.6 * 2 * 800,
        "FC": 0.4 * 2 * 700,
        "FD": 0.2 * 2 * 500,
    }
    sections = by_head(outline)
    assert {id: 3000 * section.own.saidi_h for id, section in sections.items()} == pytest.approx(customer_hours)
    assert [id for id, section in sections.items() if section.is_trunk] == ["GRID", "D1", "D2", "D3", "D4"]
    assert (sections["D3"].own.customers, sections["D3"].total.customers) == (0, 1200)


@pytest.mark.parametrize("make", [random_network, looped_network])
@pytest.mark.parametrize("seed", range(12))
def test_shares_add_up_to_the_saidi_of_a_brute_force(make, seed):
    project = make(seed)
    result = gridrel.run(project)
    outline = outline_of(evaluation_of(result).network, result)
    assert sum(section.own.saidi_h for section in outline.sections) == pytest.approx(result.system.saidi_h)
    if make is random_network:
        reference = reference_indices(project)
        hours = sum(project.loads[id].customers * reference[id][1] for id in result.load_points)
        assert outline.total.saidi_h == pytest.approx(hours / result.system.customers)
    assert outline.total.customers == sum(load.customers for load in project.loads.values())


@pytest.mark.parametrize("seed", range(12))
def test_sections_are_what_is_left_when_every_device_is_cut(seed):
    project = looped_network(seed)
    pieces, cut = networkx.Graph(), {(device.branch, device.at_bus) for device in project.devices.values()}
    pieces.add_nodes_from(
        item.key for item in all_elements(project) if item.table in ("buses", "lines", "transformers")
    )
    for branch in (*project.lines.values(), *project.transformers.values()):
        ends = (bus for bus in (branch.from_bus, branch.to_bus) if (branch.id, bus) not in cut)
        pieces.add_edges_from((branch.key, Key("buses", bus)) for bus in ends)
    outline = outline_of(compile_network(project), apart=[device.key for device in project.devices.values()])
    for piece in networkx.connected_components(pieces):
        homes = {outline.homes.get(key) for key in piece}
        # The walk may enter a piece that lies on a loop from both sides, but then a link joins the two sections.
        assert len(homes) == 1 or all(section.links or section.fuses for section in homes)
    for section in outline.sections:
        wires = {key for key in section.members if key in pieces}
        assert wires <= networkx.node_connected_component(pieces, section.members[0])


@pytest.mark.parametrize(
    "options",
    [
        {"settings": {"count_planned": True}},
        {"settings": {"storms_per_year": 2}},
        {"settings": {"transfer": "capacity"}},
        {"method": "cut-sets"},
        {"method": "koval-billinton"},
    ],
)
def test_shares_add_up_with_every_kind_of_outage(options):
    project = textbook(tie_fails=0.1)
    project = project.with_elements(
        [
            replace(project.lines["L2"], maintenance_rate=1, maintenance_h=3, temporary_rate=1),
            replace(project.devices["NO"], failure_rate=0.1, repair_h=2, transfer_limit_kw=2500),
            CommonCause(id="POLE", branches=("LA", "LB"), failure_rate=0.05, repair_h=6),
        ]
    )
    outline, result = studied(project, **options)
    assert outline.total.saidi_h == pytest.approx(result.system.saidi_h)


def test_shares_add_up_with_islands_and_converters():
    project = gridrel.load("example:hybrid-microgrids")
    for alternative in (None, *project.alternatives):
        outline, result = studied(project, alternative=alternative, settings={"islanding": "ideal"})
        assert outline.total.saidi_h == pytest.approx(result.system.saidi_h)
        assert len({section.head for section in outline.sections}) == len(outline.sections)


def test_a_feeder_s_shares_are_of_its_own_saidi_and_name_what_comes_from_elsewhere(rbts2):
    stuck = rbts2.with_elements([replace(rbts2.devices["CB12"], fail_to_operate=0.5)])
    outline, result = studied(stuck, Scope("feeder", "S1"))
    assert outline.saidi_h == pytest.approx(result.feeders["S1"].saidi_h)
    assert {section.feeder for section in outline.sections} == {None, "S1"}
    assert outline.total.saidi_h == pytest.approx(gridrel.run(rbts2).feeders["S1"].saidi_h)
    rows = section_grid(outline, "", 3).rows
    assert [row[0] for row in rows[3:]] == ["The others (9)", "Faults elsewhere"]
    assert sum(row[-1] for row in rows) == pytest.approx(100)


def test_ties_and_loops_say_where_they_lead(rbts2):
    assert ("SW10", "to feeder S12") in leads(outline_of(compile_network(rbts2)))

    def opened(branch, bus):
        return Device(id=f"{branch}-{bus}", kind="switch", branch=branch, at_bus=bus, normally_open=True)

    spans = {"BOTH": ("A", "D"), "SPARE": ("B", "X"), "INNER": ("C", "C2"), "C2": ("C", "C2"), "RING": ("N3", "N2")}
    project = textbook().with_elements(
        [
            *(Line(id=id, from_bus=first, to_bus=second) for id, (first, second) in spans.items()),
            *(opened(*end) for end in (("BOTH", "A"), ("BOTH", "D"), ("SPARE", "B"), ("INNER", "C"), ("INNER", "C2"))),
            Device(id="DR", kind="switch", branch="RING", at_bus="N2"),
        ]
    )
    outline = outline_of(compile_network(Project.of(all_elements(project))))
    found = leads(outline)
    assert [item for item in found if "loop" not in item[1]] == [
        ("FA", "to FD"),
        ("FB", "leads nowhere"),
        ("FC", "within the section"),
        ("FD", "to FA"),
    ]
    assert [item for item in found if "loop" in item[1]] == [("D2", "loop to D3"), ("D3", "loop to D2")]
    assert outline.homes[Key("lines", "SPARE")].head.id == "FB"


def test_a_fused_transformer_is_part_of_its_section_until_it_is_asked_for():
    parts = [
        Transformer(id="T", from_bus="N2", to_bus="LV", failure_rate=0.1, repair_h=10),
        Device(id="FT", kind="fuse", branch="T", at_bus="N2"),
        Load(id="P", bus="LV", customers=1000, average_kw=10),
    ]
    project = Project.of([*all_elements(textbook()), *parts])
    joined, apart = (by_head(studied(project, apart=keys)[0]) for keys in ([], [Key("transformers", "T")]))
    assert "FT" not in joined and joined["D2"].own.customers == 1000
    assert apart["FT"].own.saidi_h == pytest.approx(0.1 * 10 * 1000 / 4000)
    assert joined["D2"].own.saidi_h == pytest.approx(apart["D2"].own.saidi_h + apart["FT"].own.saidi_h)


def test_a_new_device_goes_on_the_way_to_most_customers():
    spans = {"L1": ("S", "A"), "SPUR": ("A", "X"), "L2": ("B", "A"), "L3": ("B", "C")}
    project = Project.of(
        [
            Source(id="G", bus="S"),
            *(Line(id=id, from_bus=first, to_bus=second, length_km=2) for id, (first, second) in spans.items()),
            *(Load(id=bus, bus=bus, customers=count) for bus, count in (("X", 50), ("B", 40), ("C", 30))),
        ]
    )
    network = compile_network(project)
    (section,) = outline_of(network).sections
    assert places_along(network, section) == [("L1", "S", 0, 120), ("L2", "A", 2, 70), ("L3", "B", 4, 30)]


def test_long_ids_lose_only_what_does_not_tell_them_apart():
    ids = ["north_feeder_101_sw switch", "north_feeder_102_sw switch", "south_feeder_7_sw switch", "SW1"]
    ids += ["north_feeder_7_sw switch", "south_feeder_8_sw switch", "south_feeder_9_sw switch"]
    names = short_names(Device(id=id, kind="switch", branch=id, at_bus="B") for id in ids)
    assert len(set(names.values())) == len(ids)
    assert all(names[id] in id for id in ids)
    assert "101" in names[ids[0]] and len(names[ids[0]]) <= 11
