"""The findings on curves follow the live indices into the window."""


def miscoordination(user):
    return [item for item in user.window.studies.findings if item.code == "miscoordination"]


def test_they_come_and_go_with_the_alternative_on_view(user):
    user.open("example:dg-protection")
    for alternative, has_some in (("plant", True), ("remedy", False), ("plant", True)):
        user.document.view(alternative)
        user.wait()
        found = miscoordination(user)
        assert bool(found) == has_some and len(set(found)) == len(found)
    user.open("example:rbts2")
    assert not miscoordination(user)
