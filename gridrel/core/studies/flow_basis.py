"""What a power flow takes the loads to draw and the plants to give, in words."""

from collections.abc import Mapping, Sequence

import numpy as np

from gridrel.core.arrays import Bools
from gridrel.core.language import tr
from gridrel.core.memo import by_element, flags, listed
from gridrel.core.model.dynamic_fields import FORMING_KINDS
from gridrel.core.model.elements import Generator, Load
from gridrel.core.model.project import Project
from gridrel.core.model.study_data import Profile
from gridrel.core.stochastic.profiles import profile_of
from gridrel.core.stochastic.rivers import has_chain


@by_element
def _draws_its_average(loads: Sequence[Load], profiles: Mapping[str, Profile]) -> Bools:
    project = Project(profiles=profiles)
    return np.array(
        [load.peak_kw is None and bool(load.average_kw) and not profile_of(project, load) for load in loads], bool
    )


def load_basis(project: Project) -> str:
    """A load with no peak has one by its profile. With no profile either, it draws its average."""
    if level := project.settings.load_level:
        return tr("load level {level} alone", level=level)
    loads = listed(project.loads)
    averaged = np.count_nonzero(_draws_its_average(loads, project.profiles))
    if not averaged:
        return tr("peak load")
    if averaged == np.count_nonzero(flags(loads, "peak_kw") | flags(loads, "average_kw")):
        return tr("average load, as no peak is given")
    return tr("peak load, but the average where no peak is given ({count})", count=averaged)


def _output(project: Project, plant: Generator) -> str:
    if plant.p_set_kw is not None:
        return tr("plants at their set points")
    if not project.sources and plant.kind in FORMING_KINDS:
        return tr("plants sharing the load")
    if plant.kind == "battery":
        return tr("idle batteries")
    if has_chain(plant) or profile_of(project, plant):
        return tr("plants at their mean output")
    return tr("plants at full output")


def generation_basis(project: Project) -> list[str]:
    """Each way in which some plants run. Where there are several, with how many run so."""
    outputs = [_output(project, plant) for plant in project.generators.values()]
    kinds = list(dict.fromkeys(outputs))
    return kinds if len(kinds) == 1 else [f"{kind} ({outputs.count(kind)})" for kind in kinds]


def flow_basis(project: Project) -> str:
    return tr("Solved for {basis}.", basis="; ".join([load_basis(project), *generation_basis(project)]))
