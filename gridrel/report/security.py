"""The sections on generation adequacy and on security."""

from collections.abc import Iterator
from dataclasses import replace

from gridrel.core.language import tr
from gridrel.core.model.findings import InputError
from gridrel.core.studies.adequacy import generation_adequacy
from gridrel.report.content import Block, Bullets, Paragraph, picture
from gridrel.report.subject import Subject
from gridrel.views import adequacy as adequacy_views
from gridrel.views import security as security_views

_TABLE_ROWS, _MOST_STATES = 20, 60


def adequacy(subject: Subject) -> Iterator[Block]:
    result = generation_adequacy(subject.inspection, None, subject.progress)
    yield Bullets([adequacy_views.adequacy_text(result), *(finding.message for finding in result.warnings)])
    yield adequacy_views.index_grid(result)
    yield picture(adequacy_views.duration_chart(result))
    if chart := adequacy_views.risk_chart(result):
        yield picture(chart)
    yield adequacy_views.capacity_grid(result, _TABLE_ROWS)
    for id in subject.inspection.network.project.microgrids:
        try:
            own = generation_adequacy(subject.inspection, id, subject.progress)
        except InputError:
            yield Paragraph(tr("Microgrid {id} lacks generators or loads.", id=id))
        else:
            yield replace(adequacy_views.index_grid(own), title=tr("Generation adequacy of microgrid {id}", id=id))


def security(subject: Subject) -> Iterator[Block]:
    # Imported here because it loads the simulator.
    from gridrel.core.studies.security.table import security_table

    result, settings = security_table(subject.inspection, subject.progress), subject.settings
    limits = tr(
        "A state is insecure if load is cut off or exceeds the generation, if it adds over "
        "{max_loss_days:g} days a year of lost load, if rotors part by over {max_angle_deg:g}°, or if "
        "lost generation or a step of load moves the frequency by over {max_speed_rad_s:g} rad/s. Faults "
        "last {clearing_s:g} s.",
        max_loss_days=settings.max_loss_days,
        max_angle_deg=settings.max_angle_deg,
        max_speed_rad_s=settings.max_speed_rad_s,
        clearing_s=settings.clearing_s,
    )
    yield Bullets([security_views.security_text(result), limits, *(finding.message for finding in result.warnings)])
    for kind in security_views.KINDS:
        states = getattr(result, kind)
        if len(states) > _MOST_STATES:
            likeliest = sorted(states, key=lambda state: (state.secure, -(state.probability or 0)))[:_MOST_STATES]
            grid = security_views.decision_grid(kind, likeliest)
            yield replace(
                grid,
                title=tr(
                    "{title}: {most_states} of {count}, the insecure and likely first",
                    title=grid.title,
                    most_states=_MOST_STATES,
                    count=len(states),
                ),
            )
        elif states:
            yield security_views.decision_grid(kind, states)
    unstable = [
        state for state in (*result.states, *result.faults, *result.generation) if {"angle", "speed"} & {*state.reasons}
    ]
    if unstable and (swing := result.swing(max(unstable, key=lambda state: state.probability or 0))):
        yield Paragraph(tr("The likeliest state that breaks a dynamic limit, with the limits shaded:"))
        yield from map(picture, security_views.swing_charts(swing, settings))
