import itertools
import random

import pytest
import shapely

import gridrel
from gridrel import Device, Generator, Line, Load, Microgrid, Project, Source
from gridrel.core.model.element import Key
from gridrel.core.network.network import compile_network
from gridrel.core.results.result import evaluation_of
from gridrel.drawing.figure import ensure_application
from gridrel.drawing.outline.folding import folds_by_weight, legible_folding
from gridrel.drawing.outline.labels import labels_of
from gridrel.drawing.outline.painting import wire_of
from gridrel.drawing.outline.sheet import SYMBOL_X, Folding, OutlineSheet
from gridrel.drawing.painting import Look
from gridrel.drawing.palette import LIGHT
from gridrel.views.outline.condensing import outline_of
from tests.networks import looped_network


def bushy(seed, sections=90, feeders=1, spans=1):
    """Feeders with long names, deep laterals, ties, plants and a microgrid."""
    rng, parts, ends = random.Random(seed), [Source(id="GRID", bus="BAR")], []
    for feeder in range(feeders):
        buses = []
        for number in range(sections):
            name = f"{feeder}.{number}"
            above = rng.choice(buses[-rng.choice((1, 3, 12)) :]) if buses else "BAR"
            kind = rng.choice(("switch", "switch", "switch", "recloser", "fuse")) if buses else "breaker"
            way = [above, *(f"B{name}.{span}" for span in range(1, spans)), f"B{name}"]
            parts += [
                Line(
                    id=f"L{name}" + "+" * span,
                    from_bus=first,
                    to_bus=second,
                    length_km=0.5,
                    failure_rate=0.05,
                    repair_h=4,
                )
                for span, (first, second) in enumerate(itertools.pairwise(way))
            ]
            parts += [
                Device(
                    id=f"D{name}" + "W" * rng.choice((0, 30)), kind=kind, branch=f"L{name}", at_bus=above, switching_h=1
                ),
                Load(id=f"P{name}", bus=way[-1], customers=rng.randint(1, 9000), average_kw=10),
            ]
            buses.append(way[-1])
        ends += buses
    for number, kind in enumerate(("solar", "wind", "hydro", "battery")):
        first, second = rng.sample(ends, 2)
        parts += [
            Line(id=f"T{number}", from_bus=first, to_bus=second),
            Device(
                id=f"NO{number}", kind="switch", branch=f"T{number}", at_bus=first, normally_open=True, switching_h=1
            ),
            Generator(id=kind, kind=kind, bus=ends[5], unit_kw=10, unit_kwh=10 if kind == "battery" else None),
        ]
    return Project.of([*parts, *[Microgrid(id="Campus", buses=tuple(ends[:3]))] * (seed % 2)])


def sheets(seed):
    """Folded and broken off in several ways."""
    rng = random.Random(seed)
    for project in (bushy(seed, 40, feeders=1 + seed % 3), looped_network(seed)):
        outline = outline_of(compile_network(project))
        folds = folds_by_weight(outline, ())
        for columns, share in ((None, 0), (5, 0), (7, 0.2), (4, 1)):
            yield OutlineSheet(outline, Folding(frozenset(rng.sample(folds, int(share * len(folds)))), columns))


def overlaps(boxes):
    return [
        (first, second)
        for first, second in shapely.STRtree(boxes).query(boxes, "intersects").T.tolist()
        if first < second and boxes[first].intersection(boxes[second]).area > 1e-6
    ]


@pytest.mark.parametrize("seed", range(8))
def test_no_label_touches_another_or_a_wire_and_no_wires_cross(seed):
    ensure_application()
    for sheet in sheets(seed):
        labels = [shapely.box(*label.box) for spot in sheet.spots for label in labels_of(sheet, spot, Look(LIGHT))]
        labels += [shapely.Point(at).buffer(7.5) for spot in sheet.spots for _, at, _ in sheet.plants(spot)]
        marks = [(sheet.origin(spot), spot.resumes, spot.breaks_off) for spot in sheet.spots]
        connectors = [shapely.box(x - 21, y - 8, x, y + 8) for (x, y), resumes, _ in marks if resumes]
        connectors += [shapely.box(x + 141, y - 8, x + 162, y + 8) for (x, y), _, breaks in marks if breaks]
        wires, risers = [], []
        for spot in sheet.spots:
            (x, y), wire = sheet.origin(spot), wire_of(sheet, spot)
            wires.append(shapely.LineString([(x, y), (max(wire.x2(), x + SYMBOL_X), y)]))
            if spot.drop:
                risers.append(shapely.LineString([(x, y), (x, y - spot.drop * sheet.row)]))
        assert not overlaps([*labels, *connectors, shapely.union_all([*wires, *risers]).buffer(1e-9)])
        assert not overlaps([shapely.box(*sheet.box(spot)) for spot in sheet.spots])
        # The wires fall into one piece for each root and each break, so no two touch that should not.
        pieces = shapely.get_parts(shapely.union_all([line.buffer(0.5) for line in (*wires, *risers)]))
        assert len(pieces) == len(sheet.outline.roots) + sum(spot.resumes for spot in sheet.spots)
        assert not any(piece.interiors for piece in pieces)
        assert shapely.box(*sheet.bounds).buffer(0.01).contains(shapely.union_all([*labels, *connectors]))


@pytest.mark.parametrize("seed", range(8))
def test_however_it_is_folded_every_section_counts_once(seed):
    for sheet in sheets(seed):
        counted = [section for spot in sheet.spots for section in spot.cell.sections]
        assert sorted(counted, key=lambda section: section.number) == sheet.outline.sections
        customers = sum(load.customers for load in sheet.outline.network.project.loads.values())
        assert sum(spot.cell.totals.customers for spot in sheet.spots) == customers


def test_it_is_folded_just_enough_and_keeps_what_is_marked():
    result = gridrel.run(bushy(2))
    outline = outline_of(evaluation_of(result).network, result)
    assert legible_folding(outline, 9000, 9000, 0.75, Look(LIGHT)) == Folding()
    folding = legible_folding(outline, 1000, 450, 0.75, Look(LIGHT))
    sheet = OutlineSheet(outline, folding)
    assert sheet.scale_in(1000, 450) >= 0.75
    assert sum(outline.share(spot.cell.totals) for spot in sheet.spots) == pytest.approx(1)
    folded = [spot.cell for spot in sheet.spots if spot.cell.fold]
    # What is left folded would not fit, or is trivial beside something that would not.
    most_h = max(cell.totals.saidi_h for cell in folded)
    weighty = [cell for cell in folded if cell.totals.saidi_h > most_h / 4]
    loosened = [folding._replace(folded=folding.folded - {cell.fold}) for cell in weighty]
    assert loosened and all(OutlineSheet(outline, other).scale_in(1000, 450) < 0.75 for other in loosened)

    hidden = min(folded, key=lambda cell: cell.totals.sections).sections[-1].wires[0]
    marked = legible_folding(outline, 1000, 450, 0.75, Look(LIGHT, halos={hidden: LIGHT.alarm}))
    assert OutlineSheet(outline, marked).spot_of(hidden).cell.fold is None


def test_a_trunk_that_fits_is_one_straight_row(rbts2):
    outline = outline_of(compile_network(rbts2))
    sheet = OutlineSheet(outline, legible_folding(outline, 1000, 590, 0.75, Look(LIGHT)))
    spots = [sheet.spot_of(Key("devices", id)) for id in ("CB16", "SW18", "SW21", "SW24", "NO2")]
    assert len({spot.row for spot in spots}) == 1
    assert [spot.column for spot in spots] == [1, 2, 3, 4, 5]


def test_the_command_draws_it(command, tmp_path):
    status, _, errors = command("draw", "example:rbts2", tmp_path / "o.svg", "--view", "outline")
    assert status == 0, errors
    text = (tmp_path / "o.svg").read_text(encoding="utf-8")
    assert "to feeder S12" in text and "share of SAIDI" in text
