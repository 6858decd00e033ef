"""A script can rely on one name for what bears on a study's figures."""

import json
from dataclasses import replace

import pytest

import gridrel
from gridrel import Line, Load, Microgrid
from tests.core.review.test_island_gaps import backed_up


@pytest.fixture(scope="module")
def doubtful(tmp_path_factory):
    """Its battery never runs out, and one of its lines has no failure data."""
    project = backed_up(rate=0.1, kwh=None)
    spur = [Line(id="L4", from_bus="B", to_bus="E", length_km=1), Load(id="Q", bus="E", customers=1, average_kw=9)]
    exposed = replace(project.lines["L1"], storm_exposure=1)
    path = tmp_path_factory.mktemp("doubtful") / "a.gridrel"
    gridrel.save(project.with_elements([*spur, exposed, Microgrid(id="M", buses=("D",))]), path)
    return path


@pytest.mark.parametrize(
    "words",
    [
        "run",
        "check",
        "compare",
        "islands",
        "endurance",
        "endurance --start 07-15",
        "microgrids --method analytic",
        "sensitivity --factor 2",
        "place --count 1 --objective saidi",
        "resilience --storms 5",
        "batch --workers 1",
    ],
)
def test_the_json_has_the_warnings_that_the_terminal_is_told(command, doubtful, words):
    name, *options = words.split()
    status, output, errors = command(name, doubtful, *options, "--json")
    assert status == 0, errors
    content = json.loads(output)
    assert content["warnings"] and content.get("findings", content["warnings"]) == content["warnings"]
    assert name == "check" or all(item["message"] in errors for item in content["warnings"])


def test_methods_side_by_side_give_a_shared_warning_once(doubtful):
    result = gridrel.run(gridrel.load(doubtful))
    comparison = gridrel.MethodComparison(results={"analytic": result, "codi": result}, failures={})
    assert comparison.to_dict()["warnings"] == result.to_dict()["warnings"] != []
