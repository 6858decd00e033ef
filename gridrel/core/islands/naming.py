"""What people call each island."""

from collections.abc import Iterable, Mapping

from gridrel.core.islands.outcomes import Island
from gridrel.core.language import tr
from gridrel.core.model.project import natural_order


def island_names(each: Mapping[int, Island], places: Iterable[int]) -> dict[str, int]:
    """These places by name: that of the microgrid that holds all their plants, or else that of their device."""
    found: dict[str, int] = {}
    for place in places:
        island = each[place]
        member_of = {bus: id for id, item in island.network.project.microgrids.items() for bus in item.buses}
        owners = {member_of.get(island.injections.plants.generators[plant].bus) for plant in island.place.plants}
        name, device = owners.pop() if len(owners) == 1 else None, island.place.device.id
        name = name or tr("behind {device}", device=device)
        while name in found:
            name = tr("{name}, behind {device}", name=name, device=device)
        found[name] = place
    return {name: found[name] for name in sorted(found, key=natural_order)}
