"""What each example teaches, and the view of the window that shows it."""

from dataclasses import dataclass

from gridrel.core.language import tr
from gridrel.core.model.project import BASE
from gridrel.gui.panels.methods import CUTS


@dataclass(frozen=True)
class Lesson:
    example: str
    point: str
    # The id of a panel, and the place of one of its own tabs.
    panel: str
    tab: int | None = None
    alternative: str = BASE
    method: str = "analytic"
    colouring: str = "feeder"


TOPICS = {
    tr("Feeders, protection and supply"): (
        Lesson("rbts2", tr("Indices of four tied feeders"), "indices", colouring="unavailability"),
        Lesson("rocha-protection", tr("What reclosers gain"), "compare", 0, alternative="automatic", colouring="zone"),
        Lesson(
            "supply-schemes",
            tr("Radial, ring or spot network"),
            "compare",
            0,
            alternative="open-ring",
            method="cut-sets",
        ),
    ),
    tr("Generation, islands and microgrids"): (
        Lesson(
            "rbts2-renewables",
            tr("Plants that relieve the ties"),
            "indices",
            alternative="restricted-dg",
            method="sequential",
        ),
        Lesson("dg-protection", tr("A plant upsets the protection"), "coordination", 0, "plant"),
        Lesson("rocha-feeder3", tr("Which islands survive"), "islands", 0),
        Lesson("rocha-25kv", tr("What islanding is worth"), "islands", 3),
        Lesson("hybrid-microgrids", tr("How often a microgrid holds"), "microgrids", 0, alternative="dc"),
    ),
    tr("Classical methods"): (
        Lesson("oliveira-trunk", tr("The CODI method"), "indices", method="codi", colouring="unavailability"),
        Lesson("oliveira-feeder", tr("The cuts of a load point"), "methods", CUTS, method="cut-sets", colouring="zone"),
    ),
    tr("Isolated systems"): (
        Lesson("rts79-generation", tr("Is there enough generation?"), "adequacy", 0, colouring="none"),
        Lesson("menezes-5bus", tr("Does it ride through an outage?"), "security", 0, colouring="voltage"),
    ),
}
LESSONS = {lesson.example: lesson for lessons in TOPICS.values() for lesson in lessons}
