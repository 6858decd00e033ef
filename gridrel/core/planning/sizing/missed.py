"""Why no design meets a target, and what would help."""

import numpy as np

from gridrel.core.formatting import significant_text
from gridrel.core.language import tr, word
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.planning.sizing.equipment import SOME_PLANT
from gridrel.core.planning.sizing.judge import Judge
from gridrel.core.planning.sizing.search import Search
from gridrel.core.results.result import evaluation_of
from gridrel.core.studies.islanding import with_settings
from gridrel.core.studies.reliability import inspect, run_study

_BOUNDS = ("most_solar_kw", "most_battery_kw", "most_battery_kwh", "most_firm_kw")
# By objective, the part of a component's blame that it is made of.
_BLAMED = {"saifi": "frequency", "saidi": "unavailability_h", "ens": "ens_kwh"}
_MOST_NAMED, _LEAST_SHARE = 3, 0.05


def why_missed(search: Search, limit: float) -> Finding:
    if limit < search.designs.floor:
        message = tr("No plant helps against failures of {causes}.", causes=_causes(search.designs.judge))
        remedy = tr(
            "Make those rarer or quicker to repair, as with a spare, or put a transfer switch between them and the "
            "loads, with the plants on the loads' side."
        )
        return Finding("warning", "target-missed", message, remedy)
    sizes = zip(_BOUNDS, search.largest, search.scale.bounds, strict=True)
    tried = [f"{name} = {significant_text(size)}" for name, size, most in sizes if most]
    message = tr("The largest design tried falls short: {sizes}.", sizes=", ".join(tried))
    remedy = tr("Set larger bounds, allow another technology, or split firm power into more firm_units.")
    return Finding("warning", "target-missed", message, remedy)


def _causes(judge: Judge) -> str:
    """Of what a perfect island leaves, each with its share."""
    project = judge.network_with(SOME_PLANT).project
    evaluation = evaluation_of(run_study(with_settings(inspect(project), islanding="ideal")))
    blamed = getattr(evaluation.blame(judge.site.loads, by_customers=True), _BLAMED[project.settings.size_objective])
    shares, elements = blamed / (blamed.sum() or 1.0), evaluation.network.components.elements
    first, *others = np.argsort(-shares, kind="stable").tolist()
    named = [first, *(number for number in others if shares[number] >= _LEAST_SHARE)]
    texts = (
        tr("{noun} {id} ({share:.0f} %)", noun=word(elements[n].noun), id=elements[n].id, share=100 * shares[n])
        for n in named
    )
    return some_of(texts, _MOST_NAMED)
