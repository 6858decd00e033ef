"""Hourly series: the built-in ones and the project's own."""

import functools
from collections.abc import Sequence
from importlib import resources

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.language import tr
from gridrel.core.memo import by_identity
from gridrel.core.model.elements import Generator, Load
from gridrel.core.model.project import Project, natural_order
from gridrel.core.model.study_data import Profile
from gridrel.core.stochastic.rts79 import rts79_load

HOURS_PER_YEAR = 8760
BUILT_IN_PROFILES = {
    "rts79": tr("The load model of the IEEE Reliability Test System (1979)."),
    "solar": tr("A level panel in NREL's typical years for Greensboro, Miami and Sand Point."),
    "wind": tr("An 80 m turbine in NREL's typical years for Greensboro, Miami and Sand Point."),
}
_LEAP_DAY = slice(59 * 24, 60 * 24)


@functools.cache
def _built_in(name: str) -> list[Floats]:
    if name == "rts79":
        return [rts79_load()]
    header, *rows = (resources.files("gridrel") / "resources" / "profiles" / "weather.csv").read_text().splitlines()
    columns = np.loadtxt(rows, delimiter=",").T
    return [values for title, values in zip(header.split(","), columns, strict=True) if title.startswith(name)]


@by_identity(64)
def _own(profile: Profile) -> list[Floats]:
    return [np.array(year) for year in profile.years]


def profile_names(project: Project) -> list[str]:
    return sorted({*BUILT_IN_PROFILES, *project.profiles}, key=natural_order)


def years_of(project: Project, name: str) -> list[Floats]:
    """A project's own profile takes the place of a built-in one with its name."""
    return _own(project.profiles[name]) if name in project.profiles else _built_in(name)


def mean_of(project: Project, name: str | None) -> float:
    return 1.0 if name is None else float(np.mean([year.mean() for year in years_of(project, name)]))


def profile_of(project: Project, element: Load | Generator) -> str | None:
    """The profile that an element follows. An unknown one is None here, and a finding."""
    if element.profile is not None:
        return element.profile if element.profile in project.profiles or element.profile in BUILT_IN_PROFILES else None
    if isinstance(element, Load):
        return element.sector if element.sector in project.profiles else None
    return element.kind if element.kind in ("solar", "wind") else None


def calendar_years(years: Sequence[Floats]) -> Floats:
    """As rows of 8760 hours: a leap year loses 29 February, and 52 weeks gain their first day again."""
    return np.array(
        [
            np.delete(year, _LEAP_DAY) if len(year) > HOURS_PER_YEAR else np.resize(year, HOURS_PER_YEAR)
            for year in years
        ]
    )
