"""Choosing one fuse's link."""

from collections.abc import Iterator, Sequence

from gridrel.core.model.project import Project
from gridrel.core.planning.grading.demands import Demands
from gridrel.core.protection.curves import FUSE_LINKS, FuseLink, fuse_link
from gridrel.core.studies.coordination.loading import link_rating_a, suits_transformer

# A link has to clear, and not only to start melting.
_LEAST_REACH = 1.11


def _candidates(project: Project, speeds: Sequence[str]) -> Iterator[tuple[str, FuseLink]]:
    """Each speed from its smallest link. A curve of the project's own hides the generic link of its name."""
    for speed in speeds:
        yield from ((id, link) for id, link in FUSE_LINKS.items() if id.endswith(speed) and id not in project.curves)


def greatest_melting_a(project: Project, demands: Demands) -> float:
    """A link that needs more than this to melt does not see all of its own faults with the margin."""
    return float(demands.own.phase_a.min() / max(project.settings.reach_margin, _LEAST_REACH))


def choose_link(project: Project, demands: Demands, speeds: Sequence[str], given: str | None = None) -> str:
    """The first generic link that meets every demand; or the `given` one, if none does better.

    Failing that, carrying the load comes first; then reach; then waiting for those below. Being saved comes last.
    """
    reach_a = greatest_melting_a(project, demands)
    shortfalls: dict[str, tuple[float, ...]] = {}
    kept = [(given, link)] if given and (link := fuse_link(project, given)) else []
    for id, link in (*kept, *_candidates(project, speeds)):
        is_overloaded = max(demands.load_a, demands.export_a) > link_rating_a(id, link)
        if is_overloaded or (demands.transformer_a and not suits_transformer(id, link, demands.transformer_a)):
            shortfalls[id] = 1, -link.least_a
        elif link.least_a > reach_a:
            shortfalls[id] = 0, link.least_a
        else:
            too_soon = int((link.melting_s(demands.below.phase_a) < demands.wait_s).sum())
            is_unsaved = bool((link.melting_s(demands.saved_a) < demands.saving_s).any())
            if not (too_soon or is_unsaved):
                return id
            shortfalls[id] = 0, 0, too_soon
    return min(shortfalls, key=shortfalls.__getitem__)
