"""The figures and findings that a new user meets first."""

from dataclasses import replace

import numpy as np
import pytest

import gridrel
from gridrel import Device, Line, Load, Project, Source
from gridrel.core.results.result import evaluation_of
from gridrel.core.studies.coordination.digest import ProtectionDigest
from gridrel.drawing.colouring import classes
from gridrel.drawing.outline.cells import laterals_of
from gridrel.drawing.palette import LIGHT
from gridrel.views.comparison import side_by_side_grid
from gridrel.views.compensation import compensation_summary
from gridrel.views.indices import group_grid, load_point_grid
from gridrel.views.outline.condensing import outline_of
from gridrel.views.section_ranking import ranked_sections
from gridrel.views.simulation import group_spread_grid
from tests.networks import textbook
from tests.report.test_large_networks import long_feeder


def charged(**settings):
    project = textbook()
    return replace(project, settings=replace(project.settings, monthly_charge=50, dec_band=1, fec_band=1, **settings))


def test_the_estimate_of_compensation_lies_within_the_simulations_margin():
    exact, simulated = gridrel.run(charged()), gridrel.run(charged(years=20_000), method="sequential")
    estimate, (mean, margin) = group_grid(exact).rows[0][-1], group_grid(simulated).rows[0][-2:]
    assert margin == pytest.approx(1.96 * simulated.system.compensation_stderr, rel=1e-3)
    assert abs(estimate - mean) < 2 * margin < 0.2 * mean
    assert group_spread_grid(simulated).rows[0][-2:] == [mean, margin]
    assert sum(row[-1] for row in load_point_grid(exact).rows) == pytest.approx(estimate)
    project = gridrel.with_alternative(charged(), "fewer", charged().without([("devices", "FA")]))
    base, fewer = (row[-1] for row in side_by_side_grid(gridrel.compare(project)).rows)
    assert base == estimate < fewer


def test_without_an_estimate_the_way_to_compensation_is_told():
    assert "run the sequential" in compensation_summary(gridrel.run(charged(compensation_rule="yearly")))
    assert "run the sequential" in compensation_summary(gridrel.run(charged(), method="cut-sets"))
    assert compensation_summary(gridrel.run(textbook())) == ""


def test_sections_say_how_many_customers_their_faults_interrupt():
    result = gridrel.run(textbook())
    grid = ranked_sections(outline_of(evaluation_of(result).network, result), result, "", 20)
    interrupted = {row[0]: row[3] for row, subject in zip(grid.rows, grid.subjects, strict=True) if subject}
    assert interrupted == dict.fromkeys(("D1", "D2", "D3", "D4"), 3000) | {"FA": 1000, "FB": 800, "FC": 700, "FD": 500}
    assert grid.subjects[0] == ("devices", "D1")


def test_findings_on_protection_are_one_until_the_curves_count():
    warnings = gridrel.run(long_feeder()).warnings
    (digest,) = (item for item in warnings if item.code == "miscoordination")
    assert isinstance(digest, ProtectionDigest) and not any("leaves out the settings" in w.message for w in warnings)
    for whole in (gridrel.check(long_feeder()), gridrel.run(long_feeder(tripping="curves")).warnings):
        assert not any(isinstance(item, ProtectionDigest) for item in whole)
        assert sum(item.code == "miscoordination" for item in whole) > 1


@pytest.mark.parametrize("kind", ["breaker", "switch"])
def test_missing_data_in_the_background_counts_only_if_its_faults_reach_the_study(kind):
    neighbour = [
        Line(id="X", from_bus="N0", to_bus="XB", length_km=1),
        Device(id="XD", kind=kind, branch="X", at_bus="N0", switching_h=1),
        Load(id="XP", bus="XB", customers=1, average_kw=1, background=True),
    ]
    warnings = gridrel.run(textbook().with_elements(neighbour)).warnings
    assert any("never fail" in item.message for item in warnings) == (kind == "switch")


def test_a_large_branch_is_not_lumped_with_the_laterals():
    def section(name, above, customers):
        return [
            Line(id=f"L{name}", from_bus=above, to_bus=name, failure_rate=0.1, repair_h=1),
            Device(id=name, kind="switch", branch=f"L{name}", at_bus=above, switching_h=1),
            Load(id=f"P{name}", bus=name, customers=customers, average_kw=1),
        ]

    tree = (
        ("head", "S", 1),
        ("trunk", "head", 500),
        ("big", "head", 1),
        ("end", "big", 300),
        ("a", "head", 2),
        ("b", "head", 2),
    )
    result = gridrel.run(Project.of([Source(id="GRID", bus="S"), *(item for row in tree for item in section(*row))]))
    (head,) = (item for item in outline_of(evaluation_of(result).network).sections if item.head.id == "head")
    assert {item.head.id for item in laterals_of(head)} == {"a", "b"}


def test_a_legend_starts_at_zero_rather_than_at_an_exponent():
    assert classes(np.array([4.6e-8, 0.006]), LIGHT)[1][-1][1] == "0 – 0.00100"
