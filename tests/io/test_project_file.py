import dataclasses
import errno
import json
import os
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gridrel
from gridrel import InputError
from gridrel.io.examples import list_examples
from gridrel.io.formats import every_finding
from gridrel.io.project_file import FORMAT_VERSION, parse_project, project_text
from tests.networks import random_network, textbook

SAVED = Path(__file__).parents[1] / "saved"
NEWEST = SAVED / f"version-{FORMAT_VERSION}.gridrel"


def contains(whole, part):
    if isinstance(part, dict):
        return all(name in whole and contains(whole[name], value) for name, value in part.items())
    if isinstance(part, list):
        return len(whole) == len(part) and all(map(contains, whole, part))
    return whole == part


@pytest.mark.parametrize("version", [*range(1, FORMAT_VERSION + 1), "1-islands"])
def test_a_file_of_every_released_format_opens_whole(version):
    path = SAVED / f"version-{version}.gridrel"
    project = gridrel.load(path)
    assert contains(json.loads(project_text(project)), json.loads(path.read_bytes()) | {"version": FORMAT_VERSION})
    assert gridrel.run(project).system.saidi_h == pytest.approx(2.10766667)


def test_a_new_table_or_setting_needs_a_new_format_version():
    saved, written = json.loads(NEWEST.read_bytes()), json.loads(project_text(textbook()))
    assert saved["version"] == FORMAT_VERSION
    assert (written.keys(), written["settings"].keys()) == (saved.keys(), saved["settings"].keys())


@pytest.mark.parametrize("name", ["copy.gridrel", "copy.xlsx", "copy"])
@pytest.mark.parametrize("source", [*(f"example:{item.name}" for item in list_examples()), NEWEST], ids=str)
def test_every_format_gives_back_the_same_project(source, name, tmp_path):
    project = gridrel.load(source)
    gridrel.save(project, tmp_path / name)
    assert gridrel.load(tmp_path / name) == project


def test_the_file_does_not_depend_on_the_order_of_elements():
    project = random_network(3)
    backwards = dataclasses.replace(project, lines=dict(reversed(project.lines.items())))
    assert project_text(backwards) == project_text(project)


def test_a_newer_file_is_refused_untouched(tmp_path):
    path = tmp_path / "new.gridrel"
    text = project_text(textbook()).replace(f'"version": {FORMAT_VERSION}', f'"version": {FORMAT_VERSION + 1}')
    path.write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match="newer GridRel"):
        gridrel.load(path)
    assert path.read_text(encoding="utf-8") == text


def test_a_full_disk_leaves_the_old_file_whole(tmp_path, monkeypatch, rbts2):
    path = tmp_path / "work.gridrel"
    gridrel.save(textbook(), path)

    def full(descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="Free some space"):
        gridrel.save(rbts2, path)
    assert gridrel.load(path) == textbook()
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ('"repair_h": 4.0', '"repair_h": -4', "lines entry 1: Line L1: repair_h is -4. Enter 0 or more"),
        ('"repair_h": 4.0', '"repair_h": NaN', "not a finite number"),
        ('"repair_h": 4.0', '"repair": 4', "repair is not a known field"),
        ('"repair_h": 4.0', '"repair_h": 4, "repair_h": 5', "given twice"),
        ('"id": "L2"', '"id": "L1"', "More than one line"),
        ('"lines": [', '"lines": [[', r"line \d+: The file is damaged"),
    ],
)
def test_a_damaged_file_is_explained(old, new, told, tmp_path):
    path = tmp_path / "bad.gridrel"
    path.write_text(project_text(textbook()).replace(old, new, 1), encoding="utf-8")
    with pytest.raises(InputError, match=told):
        gridrel.load(path)


JSON = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | st.text(max_size=5),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=3), inner, max_size=2),
    max_leaves=3,
)


@settings(max_examples=250)
@given(st.data())
def test_any_value_anywhere_gives_findings_or_a_project_that_can_be_saved(data):
    content = node = json.loads(NEWEST.read_bytes()) | {"profiles": []}
    while True:
        place = data.draw(st.sampled_from(list(node) if isinstance(node, dict) else range(len(node))))
        if not (isinstance(node[place], dict | list) and node[place] and data.draw(st.integers(0, 4))):
            break
        node = node[place]
    node[place] = data.draw(JSON)
    try:
        reading = parse_project(json.dumps(content), "file")
    except InputError as error:
        assert error.findings[0].remedy
        return
    assert all(finding.remedy for finding in every_finding(reading))
    assert reading.failed or parse_project(project_text(reading.project), "again").project == reading.project
