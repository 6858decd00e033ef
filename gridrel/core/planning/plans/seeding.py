"""The sets that placement finds, so that a plan never does worse than it."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from gridrel.core.planning.placement.places import INDICES
from gridrel.core.planning.placement.search import Search as PlacementSearch
from gridrel.core.planning.plans.catalogue import Catalogue
from gridrel.core.planning.plans.moves import Mix, NewDevice
from gridrel.core.progress import Progress
from gridrel.core.studies.reliability import Inspection


def placed_mixes(
    inspection: Inspection, catalogue: Catalogue, name: str, count: int, excluded: Collection[str], progress: Progress
) -> Iterator[Mix]:
    """Of one device of this kind, of two, and so on."""
    objective = inspection.network.project.settings.plan_objective
    if objective not in INDICES or count < 1:
        return
    network = inspection.network.with_settings(place_kind=name.replace("-", "_"), place_objective=objective)
    search = PlacementSearch(replace(inspection, network=network), excluded, progress)
    moves = enumerate(catalogue.moves)
    at_end = {move.end: number for number, move in moves if isinstance(move, NewDevice) and move.name == name}
    for places, _ in search.best_sets(count, progress):
        yield tuple(sorted(at_end[end] for end in search.places.end[list(places)].tolist() if end in at_end))
