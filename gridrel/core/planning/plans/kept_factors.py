"""Keeping calibration's factors in their places when open points move.

A bus or branch with no factors of its own takes those of what it feeds, so it would take others once fed backwards.
"""

from dataclasses import replace

from gridrel.core.memo import by_identity
from gridrel.core.model.element import Key
from gridrel.core.model.project import Project, branches, find
from gridrel.core.network.network import compile_network


def with_factors_kept(before: Project, after: Project) -> Project:
    """Those whose factors would change get today's as their own."""
    today = _inherited_today(before)
    # What is fixed passes its factors on, which may change others'.
    while today and (changed := [key for key, now in _inherited(after).items() if today.get(key, now) != now]):
        after = after.with_elements(replace(find(after, key), calibration=today[key]) for key in changed)
    return after


def _inherited(project: Project) -> dict[Key, tuple[float, ...]]:
    """The factors of the buses and branches that have none of their own, where others have."""
    if len({item.calibration is None for item in (*project.buses.values(), *branches(project))}) < 2:
        return {}
    network = compile_network(project)
    places = [*network.graph.buses, *network.graph.branches]
    factors = zip(*(values.tolist() for values in network.factors), strict=True)
    return {item.key: own for item, own in zip(places, factors, strict=True) if item.calibration is None}


_inherited_today = by_identity(4)(_inherited)
