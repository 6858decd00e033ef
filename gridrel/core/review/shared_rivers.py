"""Plants on one river, whose water every study draws separately."""

from collections import Counter
from collections.abc import Iterable, Iterator

from gridrel.core.language import tr
from gridrel.core.model.elements import Generator
from gridrel.core.model.findings import Finding
from gridrel.core.review.wording import named, warning
from gridrel.core.stochastic.rivers import has_chain


def shared_rivers(groups: Iterable[Iterable[Generator]]) -> Iterator[Finding]:
    """Each group of plants has to carry some load together."""
    sharing: dict[str, Generator] = {}
    for group in groups:
        hydro = list(filter(has_chain, group))
        plants_on = Counter((plant.river, plant.profile) for plant in hydro)
        sharing |= {plant.id: plant for plant in hydro if plants_on[plant.river, plant.profile] > 1}
    if plants := list(sharing.values()):
        message = tr(
            "These plants share a river, but their flows are taken as independent, so droughts seem too mild: {ids}.",
            ids=named(plants),
        )
        yield warning("ignored-input", message, tr("Enter them as one plant of several units."), plants, "river")
