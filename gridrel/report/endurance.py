"""The section on how long microgrids last."""

from collections.abc import Iterator

from gridrel.core.language import tr, word
from gridrel.core.studies.endurance import endurance_study
from gridrel.report.content import Block, Bullets, Paragraph, picture
from gridrel.report.subject import Subject
from gridrel.views import endurance as views

_MOST_DETAILED = 4
# Hours to a column, so that the table by month and hour fits the page.
_STEP_H = 2


def endurance(subject: Subject) -> Iterator[Block]:
    study = endurance_study(subject.inspection, progress=subject.progress)
    if not study.microgrids:
        yield Paragraph(tr("No failure forms an island."))
        return
    yield Paragraph(
        tr(
            "Each microgrid on its own, followed hour by hour at the level {islanding}, from starts all over the year.",
            islanding=word(study.islanding),
        )
    )
    if study.warnings:
        yield Bullets([item.message for item in study.warnings])
    yield views.lasting_grid(study.microgrids)
    for name, item in list(study.microgrids.items())[:_MOST_DETAILED]:
        if min(item.total) == max(item.total):
            continue
        yield picture(views.lasting_chart(name, item))
        if min(map(min, item.by_month_and_hour)) < max(map(max, item.by_month_and_hour)):
            yield views.calendar_grid(name, item, _STEP_H)
        story = study.story(item.worst_start, microgrid=name, weather_year=item.worst_weather_year)
        yield Paragraph(tr("At the worst start: {story}", story=views.story_text(story)))
        yield from (picture(chart) for chart in (views.power_chart(story), views.charge_chart(story)) if chart)
        if story.first_loss_h is not None:
            yield views.story_grid(story)
