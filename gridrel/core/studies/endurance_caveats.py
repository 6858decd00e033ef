"""What the endurance of a microgrid rests on, which the user may not have chosen."""

from collections.abc import Iterator
from itertools import chain

from gridrel.core.islands.judging import Islands
from gridrel.core.language import tr, word
from gridrel.core.model.findings import Finding
from gridrel.core.review.fixes import setting_fix
from gridrel.core.review.island_gaps import plants_by_island
from gridrel.core.review.weather import typical_weather
from gridrel.core.review.wording import warning


def built_in_weather(islands: Islands) -> Iterator[Finding]:
    return typical_weather(islands.network.project, chain.from_iterable(plants_by_island(islands)))


def assumed_level(islands: Islands, chosen: str) -> Iterator[Finding]:
    if islands.each and islands.level != chosen:
        message = tr(
            "Endurance assumes the islanding level {level}. The indices and Resilience keep the project's: {chosen}.",
            level=word(islands.level),
            chosen=word(chosen),
        )
        fix = setting_fix(tr("Use it in every study"), islanding=islands.level)
        yield warning("assumed-islanding", message, tr("Set islanding to adequacy or a stricter level."), fix=fix)
