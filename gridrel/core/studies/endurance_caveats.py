"""What the endurance of a microgrid rests on, which the user may not have chosen."""

from collections.abc import Iterator

from gridrel.core.islands.judging import Islands
from gridrel.core.language import tr, word
from gridrel.core.model.findings import Finding
from gridrel.core.review.fixes import setting_fix
from gridrel.core.review.wording import named, warning
from gridrel.core.stochastic.profiles import profile_of


def built_in_weather(islands: Islands) -> Iterator[Finding]:
    project = islands.network.project
    plants = {
        (plant := island.injections.plants.generators[number]).id: plant
        for island in islands.each.values()
        if islands.network.is_studied[island.loads].any()
        for number in island.place.plants
    }
    built_in = {"solar", "wind"} - project.profiles.keys()
    if following := [plant for plant in plants.values() if profile_of(project, plant) in built_in]:
        message = tr(
            "The weather for {plants} is built in, from three sites in the United States: North Carolina, Florida and "
            "Alaska. It decides the storage needed and the weak months.",
            plants=named(following),
        )
        remedy = tr("Import your site's hourly series under Profiles, and name it as each plant's profile.")
        yield warning("built-in-weather", message, remedy, following, "profile")


def assumed_level(islands: Islands, chosen: str) -> Iterator[Finding]:
    if islands.each and islands.level != chosen:
        message = tr(
            "Endurance assumes the islanding level {level}. The indices and Resilience keep the project's: {chosen}.",
            level=word(islands.level),
            chosen=word(chosen),
        )
        fix = setting_fix(tr("Use it in every study"), islanding=islands.level)
        yield warning("assumed-islanding", message, tr("Set islanding to adequacy or a stricter level."), fix=fix)
