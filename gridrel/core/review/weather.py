"""Sun and wind that are not the site's own."""

from collections.abc import Iterable, Iterator

from gridrel.core.language import tr
from gridrel.core.model.elements import Generator
from gridrel.core.model.findings import Finding
from gridrel.core.model.project import Project
from gridrel.core.review.wording import named, warning
from gridrel.core.stochastic.profiles import profile_of


def typical_weather(project: Project, plants: Iterable[Generator]) -> Iterator[Finding]:
    built_in = {"solar", "wind"} - project.profiles.keys()
    if following := list({plant.id: plant for plant in plants if profile_of(project, plant) in built_in}.values()):
        message = tr(
            "The weather for {plants} is built in, from three sites in the United States: North Carolina, Florida and "
            "Alaska. It decides the storage needed and the weak months.",
            plants=named(following),
        )
        remedy = tr("Import your site's hourly series under Profiles, and name it as each plant's profile.")
        yield warning("built-in-weather", message, remedy, following, "profile")
