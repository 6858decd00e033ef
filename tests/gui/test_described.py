"""Findings that rest on a sentence of a description follow it."""

import pytest

import gridrel
from gridrel.core.editing.suggested import SUGGESTED, marked_suggested
from tests.core.review.test_review import plain
from tests.gui.test_findings import opened
from tests.gui.test_simulation import choose


@pytest.mark.parametrize(("name", "method"), [("base", "analytic"), ("A", "analytic"), ("base", "sequential")])
def test_the_finding_on_suggested_settings_goes_with_its_click(user, tmp_path, name, method):
    def is_told():
        user.wait()
        return any(SUGGESTED in item.message for item in user.window.studies.findings)

    opened(user, marked_suggested(gridrel.with_alternative(plain(), "A", plain()), name), tmp_path)
    user.document.view(name)
    user.document.set_setting("years", 20)
    choose(user, user.window.toolbar.method, method)
    user.keys("F5")
    assert is_told()
    user.push(user.window.status.problems)
    user.push(next(button for button in user.space.problems.table.buttons if "in the field" in button.text()))
    assert not is_told()
    user.keys("Ctrl+Z")
    assert is_told()
