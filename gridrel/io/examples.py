"""The built-in examples: project files shipped inside the package."""

import json
from dataclasses import replace
from importlib import resources
from importlib.resources.abc import Traversable
from typing import NamedTuple

from gridrel.core.language import tr
from gridrel.core.model.findings import refusal
from gridrel.io.building import Reading
from gridrel.io.project_file import SUFFIX, parse_project

PREFIX = "example:"


class Example(NamedTuple):
    name: str
    title: str
    description: str


def _files() -> dict[str, Traversable]:
    found = (resources.files("gridrel") / "resources" / "examples").iterdir()
    named = {file.name.removesuffix(SUFFIX): file for file in found if file.name.endswith(SUFFIX)}
    return {name: named[name] for name in sorted(named, key=lambda name: (not name.startswith("rbts"), name))}


def list_examples() -> list[Example]:
    contents = {name: json.loads(file.read_bytes()) for name, file in _files().items()}
    return [Example(name, tr(content["name"]), tr(content["description"])) for name, content in contents.items()]


def read_example(name: str) -> Reading:
    files = _files()
    if name not in files:
        raise refusal(
            "unknown-example",
            tr("There is no example {name!r}.", name=name),
            tr("Use one of: {files}.", files=", ".join(files)),
        )
    reading = parse_project(files[name].read_bytes(), PREFIX + name)
    project = replace(reading.project, name=tr(reading.project.name), description=tr(reading.project.description))
    return replace(reading, project=project)
