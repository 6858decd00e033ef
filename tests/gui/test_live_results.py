"""New indices come before their findings, and neither is ever shown as current when it is not."""

import threading

from gridrel.core.editing.elements import set_field
from gridrel.core.model.element import Key
from gridrel.core.studies import reliability
from tests.networks import textbook


def edit_with_the_review_held_up(user, monkeypatch):
    """Makes a line fail absurdly often. Gives the event that lets the review go on."""
    user.document.open(textbook())
    user.wait()
    studies, may_go_on, review = user.window.studies, threading.Event(), reliability.review
    monkeypatch.setattr(reliability, "review", lambda *arguments: may_go_on.wait(60) and review(*arguments))
    network = user.document.network
    with user.qtbot.waitSignal(studies.headline_changed, timeout=60_000):
        user.document.edit("Edit", set_field(network, [Key("lines", next(iter(network.lines)))], "failure_rate", 9000))
    return may_go_on


def test_the_indices_do_not_wait_for_their_findings(user, monkeypatch):
    may_go_on = edit_with_the_review_held_up(user, monkeypatch)
    studies, status = user.window.studies, user.window.statusBar()
    text, was_current = status.indices.text(), studies.live_is_current
    may_go_on.set()
    user.wait()
    assert not was_current and studies.live_is_current
    assert studies.live_result.system.saifi > 9000
    assert status.indices.text() == text
    assert "Not believable" in status.problems.text()


def test_indices_whose_review_was_cancelled_are_out_of_date(user, monkeypatch):
    may_go_on = edit_with_the_review_held_up(user, monkeypatch)
    user.window.studies.worker.interrupt()
    may_go_on.set()
    assert "out of date" in user.window.statusBar().indices.text()
    user.window.studies.run()
    user.wait()
    assert "out of date" not in user.window.statusBar().indices.text()
    assert "Not believable" in user.window.statusBar().problems.text()
