"""A load point without customers is not the worst served."""

from dataclasses import replace

import pytest

from tests.report.test_large_networks import LOADS, long_feeder, printed


def emptied(*numbers):
    """The further along the feeder, the longer a load is out."""
    project = long_feeder()
    return project.with_elements(replace(project.loads[f"P{n}"], customers=0) for n in numbers)


@pytest.mark.parametrize(("empty", "worst"), [((), "P70"), ((69, 70), "P68"), (range(1, LOADS + 1), "P70")])
def test_the_worst_has_customers_where_any_has(tmp_path, empty, worst):
    assert f"The load point worst served is {worst}:" in printed(emptied(*empty), tmp_path, "summary")
    assert f"feeder of {worst}, the load point worst served" in printed(emptied(*empty), tmp_path, "zones")


def test_the_table_of_the_worst_agrees(tmp_path):
    text = printed(emptied(69, 70), tmp_path, "load-points")
    assert [n for n in range(1, LOADS + 1) if f">P{n}<" in text] == list(range(57, 69))
