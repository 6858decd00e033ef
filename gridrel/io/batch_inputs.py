"""What a batch reads: each input whole, but a BDGD one feeder at a time."""

import dataclasses
import gc
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, InputError
from gridrel.core.model.project import BASE
from gridrel.core.model.settings import changed_settings
from gridrel.io.bdgd.geodatabase import is_geodatabase
from gridrel.io.bdgd.reader import build
from gridrel.io.bdgd.survey import Extract, Survey
from gridrel.io.bdgd.utility import recorded_mean, surveyed_utility
from gridrel.io.building import Reading
from gridrel.io.formats import read_whole, whole
from gridrel.io.project_file import project_text


class Loaded(NamedTuple):
    # The project as text, which any worker can take whether or not it sees our files.
    text: str
    # None if there is nothing to study.
    alternatives: list[str] | None
    warnings: list[Finding]
    # Further fields of each of its results.
    facts: Mapping[str, Any]


class Part(NamedTuple):
    """An input or one of its feeders, and the call by which a worker reads it."""

    facts: Mapping[str, Any]
    call: tuple[Any, ...]


def _loaded(reading: Reading, settings: Mapping[str, Any]) -> Loaded:
    project = dataclasses.replace(reading.project, settings=changed_settings(reading.project.settings, settings))
    return Loaded(project_text(project), [BASE, *project.alternatives], reading.findings, {})


def _read(source: str, settings: Mapping[str, Any]) -> Loaded:
    return _loaded(read_whole(source), settings)


def _read_feeder(extract: Extract, settings: Mapping[str, Any]) -> Loaded:
    reading = whole(build(extract, drawn=False))
    if all(load.background for load in reading.project.loads.values()):
        empty = Finding("warning", "no-loads", tr("The feeder has no load point."), tr("It may be a spare."))
        return Loaded("", None, [empty], {})
    recorded = {
        "recorded_saifi": recorded_mean(reading.project, "recorded_frequency"),
        "recorded_saidi_h": recorded_mean(reading.project, "recorded_duration_h"),
    }
    return _loaded(reading, settings)._replace(facts=recorded)


def _refuse(findings: tuple[Finding, ...]) -> None:
    raise InputError(findings)


def _feeder_parts(survey: Survey, settings: Mapping[str, Any]) -> Iterator[Part]:
    for id, head in survey.catalogue.heads.items():
        # The command line turns automatic collection off, and pyogrio leaves garbage.
        gc.collect(0)
        facts = {"feeder": id, "feeder_name": head.name, "substation": head.substation or None}
        try:
            yield Part(facts, (_read_feeder, survey.extract([id]), settings))
        except InputError as error:
            yield Part(facts, (_refuse, error.findings))


def parts_of(source: str, settings: Mapping[str, Any]) -> Iterator[Part]:
    """Each is read from the file only when it is asked for."""
    if not is_geodatabase(Path(source)):
        yield Part({}, (_read, source, settings))
        return
    try:
        with surveyed_utility(Path(source)) as survey:
            yield from _feeder_parts(survey, settings)
    except InputError as error:
        yield Part({}, (_refuse, error.findings))
