"""Settings that GridRel suggested are told from those in the field, wherever they go."""

import json
from dataclasses import replace

import pypdf
import pytest

import gridrel
from gridrel.cli.main import dispatch
from gridrel.core.editing.alternatives import add_alternative, promote_alternative
from gridrel.core.editing.gaps import ASSUMED_ON_IMPORT
from gridrel.core.model.project import Heading
from gridrel.core.review.fixes import fixed
from tests.protected_feeders import definite, two_devices

TOLD = "were suggested by GridRel"


def notes(findings):
    return [item for item in findings if TOLD in item.message]


def is_told(project, alternative=None):
    return bool(notes(gridrel.run(project, alternative=alternative).warnings))


def test_the_first_page_of_a_coordinated_plan_says_so(tmp_path, capsys):
    bare, graded, planned, pdf = (str(tmp_path / name) for name in ("a.gridrel", "b.gridrel", "c.gridrel", "r.pdf"))
    gridrel.save(replace(two_devices({}, {}), description=f"{ASSUMED_ON_IMPORT} Little."), bare)
    assert dispatch(["faults", bare, "--suggest", "--save", graded]) == 0
    assert dispatch(["plan", graded, "--budget", "20000", "--objective", "saifi", "--save", planned]) == 0
    assert dispatch(["report", planned, pdf]) == 0
    assert TOLD in " ".join(pypdf.PdfReader(pdf).pages[0].extract_text().split())
    for command, key in (("run", "findings"), ("faults", "warnings")):
        capsys.readouterr()
        assert dispatch([command, planned, "--json"]) == 0
        assert sum(TOLD in item["message"] for item in json.loads(capsys.readouterr().out)[key]) == 1


def test_settings_that_were_entered_go_untold():
    project = two_devices(definite(200, 0.8), definite(100, 0.2))
    assert not is_told(project) and not is_told(gridrel.suggest_settings(project, only_unset=True).project)


@pytest.mark.parametrize("name", ["base", "A"])
def test_one_click_says_that_they_are_in_the_field(name):
    project = replace(two_devices({}, {}), description="Ours.")
    project = gridrel.with_alternative(project, "A", project, description="Mine.")
    graded = gridrel.suggest_settings(project, alternative=name).project
    assert (is_told(graded), is_told(graded, "A")) == (name == "base", True)
    (note,) = notes(gridrel.check(graded))
    cleared = fixed(graded, note)
    assert (cleared.description, cleared.alternatives["A"].heading.description) == ("Ours.", "Mine.")
    assert not is_told(cleared, "A")


def test_it_follows_an_alternative_that_is_copied_promoted_or_saved_alone(tmp_path):
    project = two_devices({}, {})
    project = gridrel.with_alternative(project, "A", gridrel.suggest_settings(project).project)
    assert not is_told(project)
    assert is_told(add_alternative(project, Heading(name="B"), "A"), "B")
    assert is_told(promote_alternative(project, "A"))
    whole, alone = str(tmp_path / "whole.gridrel"), str(tmp_path / "alone.gridrel")
    gridrel.save(project, whole)
    assert dispatch(["convert", whole, alone, "--alternative", "A"]) == 0
    assert is_told(gridrel.load(alone))


def test_the_settings_that_a_plan_chooses_are_told_in_its_alternative():
    project = two_devices(definite(200, 0.8), {})
    project = project.without([project.devices["LOW"].key])
    plan = gridrel.plan(project, settings={"plan_budget": 1e5, "plan_objective": "saifi", "plan_moves": ["recloser"]})
    adopted = plan.adopt(name="P")
    assert plan.recommended.settings and is_told(adopted, "P") and not is_told(adopted)
