"""The CODI method (Oliveira 1986, 4.2): protection never fails, and one locating time stands for all switching."""

from dataclasses import replace

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.methods.analytic import weigh
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.methods.shared.other_outages import added
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.settings import sustained_from_h
from gridrel.core.network.network import Network, compile_network
from gridrel.core.network.sites import PLANNED
from gridrel.core.progress import Progress, silent
from gridrel.core.results.result import Evaluation


def evaluate(network: Network, progress: Progress = silent) -> Evaluation:
    project, settings = network.project, network.project.settings
    unsure = [item for item in project.devices.values() if value_of(project, item, "fail_to_operate")]
    if unsure:
        network = compile_network(project.with_elements(replace(item, fail_to_operate=0.0) for item in unsure))
    locating_h = np.nan_to_num(network.components.values(network.project, "locating_h"), nan=settings.locating_h)

    def timing(component: Ints, restore_h: Floats, repair_h: Floats) -> Floats:
        located_h = locating_h[component] + np.where(restore_h < np.inf, 0.0, repair_h)
        # What is automatic, and what follows a temporary fault, waits for no crew to search.
        return np.where((restore_h < sustained_from_h(settings)) | (repair_h == np.inf), restore_h, located_h)

    analysis = FailureAnalysis(network, progress)
    found = weigh(analysis, analysis.modes.only(analysis.kind_of(analysis.modes) != PLANNED), timing)
    # Nobody has to search for planned work.
    return added(found, weigh(analysis, analysis.planned)) if settings.count_planned else found
