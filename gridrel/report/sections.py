"""The sections that a report can hold. A new study adds its own to SECTIONS."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain

from gridrel.core.language import tr
from gridrel.core.model.findings import InputError
from gridrel.core.model.project import BASE, Project
from gridrel.core.planning.assumed_prices import is_about_money
from gridrel.core.planning.comparison import shifts
from gridrel.core.results.records import has_records
from gridrel.core.results.result import evaluation_of
from gridrel.core.results.targets import limits
from gridrel.core.studies.reliability import METHODS
from gridrel.report.assumptions import assumptions, money_basis
from gridrel.report.budget_plan import asks_for_plan, plan
from gridrel.report.content import Block, Bullets, Paragraph, picture
from gridrel.report.diagrams import diagram
from gridrel.report.endurance import endurance
from gridrel.report.islands import islands
from gridrel.report.load_points import distributions, load_point_charts, load_points
from gridrel.report.map import has_coordinates, map_section
from gridrel.report.methods import compared_methods, cuts, zones
from gridrel.report.microgrids import microgrids
from gridrel.report.planning import history, placement, sensitivity
from gridrel.report.plans import has_recommendation, recommendation
from gridrel.report.power_flow import flow_section, has_impedances
from gridrel.report.protection import protection
from gridrel.report.protection_brief import protection_brief, suits_brief, suits_whole
from gridrel.report.resilience import has_storm, resilience
from gridrel.report.security import adequacy, security
from gridrel.report.sizing import asks_for_sizing, sizing
from gridrel.report.subject import Subject
from gridrel.report.summary import summary
from gridrel.views import comparison as comparison_views
from gridrel.views import indices as index_views
from gridrel.views import simulation as sampled_views
from gridrel.views.comparison import cost_chart
from gridrel.views.field_labels import labelled
from gridrel.views.grid import Cell, Column, Grid

# A cell on paper holds only so many lines.
_IDS_IN_A_ROW = 30
_MOST_CAUSES = 15


@dataclass(frozen=True)
class SectionKind:
    title: str
    build: Callable[[Subject], Iterable[Block]]
    # Whether it belongs in a report on this project when the user does not choose.
    applies: Callable[[Project, str], bool] = lambda project, method: True
    compares: bool = False
    landscape: bool = False
    # Whether it has anything to say of a network with no source, which has no reliability indices.
    suits_isolated: bool = False


def _or_why_not(build: Callable[[Subject], Iterable[Block]]) -> Callable[[Subject], Iterable[Block]]:
    """A study that lacks its data says so, and the rest of the report stands."""

    def blocks(subject: Subject) -> Iterator[Block]:
        try:
            yield from build(subject)
        except InputError as error:
            yield Paragraph(tr("This study could not be run. {findings}", findings=labelled(error.findings[0])))

    return blocks


def _indices(subject: Subject) -> Iterator[Block]:
    yield index_views.group_grid(subject.result)
    yield index_views.group_grid(subject.result, index_views.FURTHER_GROUP_INDICES, tr("Further indices"))


def _targets(subject: Subject) -> Iterator[Block]:
    if subject.result.simulation and (risks := sampled_views.risk_grid(subject.result)).rows:
        yield risks
    elif (missed := index_views.violation_grid(subject.result)).rows:
        yield missed
    else:
        yield Paragraph(tr("Every target is met.") if any(limits(subject.result)) else tr("No target applies."))


def _alternatives(subject: Subject) -> Iterator[Block]:
    rows: list[list[str | int]] = [
        [item.name, item.heading.description, len(item.added), len(item.changed), len(item.removed)]
        for item in subject.project.alternatives.values()
    ]
    counts = (Column(title, "", 0) for title in (tr("Added"), tr("Changed"), tr("Removed")))
    yield Grid(tr("Alternatives"), [Column(tr("Alternative")), Column(tr("Description")), *counts], rows)


def _comparison(subject: Subject) -> Iterator[Block]:
    comparison = subject.comparison
    yield from _alternatives(subject)
    yield comparison_views.side_by_side_grid(comparison, title=tr("System by alternative"))
    yield from load_point_charts(subject, comparison.results)
    if len(comparison.results[BASE].feeders) > 1 or comparison.results[BASE].microgrids:
        yield comparison_views.feeder_comparison_grid(comparison)
    rows: list[list[Cell]] = []
    for name in (name for name in comparison.results if name != BASE):
        moved = shifts(comparison.results[BASE], comparison.results[name])
        groups = [[shift for shift in moved if shift.verdict == verdict] for verdict in ("gains", "loses", "mixed")]
        best, worst = (group[end].load if group else "" for group, end in zip(groups, (0, -1), strict=False))
        rows.append([name, best, worst, *(sum(shift.customers for shift in group) for group in groups)])
    counts = (Column(title, "customers", 0) for title in (tr("Better off"), tr("Worse off"), tr("Mixed")))
    yield Grid(
        tr("Who gains and who loses"),
        [Column(tr("Alternative")), Column(tr("Gains most")), Column(tr("Loses most")), *counts],
        rows,
    )


def _money(subject: Subject) -> Iterator[Block]:
    yield Bullets(
        [
            *money_basis(subject),
            *(labelled(item).message for item in subject.comparison.warnings if is_about_money(item)),
        ]
    )
    yield comparison_views.economics_grid(subject.comparison)
    if len((chart := cost_chart(subject.comparison)).points) > 1:
        yield picture(chart)


def _follows_islands(project: Project, method: str) -> bool:
    return project.settings.islanding not in ("off", "ideal") and project.settings.island_time == "chronological"


def _causes(subject: Subject) -> Iterator[Block]:
    if not evaluation_of(subject.result).sustained:
        yield Paragraph(tr("This method does not trace interruptions to components; the analytic method does."))
    else:
        yield Paragraph(
            tr("The components whose failures weigh most on customers, up to {most_causes}.", most_causes=_MOST_CAUSES)
        )
        yield index_views.contribution_grid(subject.result, most=_MOST_CAUSES)


def _differences(subject: Subject) -> Iterator[Block]:
    rows = []
    for name in subject.project.alternatives:
        grid = comparison_views.difference_grid(subject.project, name)
        alike: dict[tuple[object, object], list[str]] = {}
        for (action, _, details), key in zip(grid.rows, grid.subjects, strict=True):
            alike.setdefault((action, details), []).append(key[1] if key else "")
        for (done, told), ids in alike.items():
            parts = (ids[first : first + _IDS_IN_A_ROW] for first in range(0, len(ids), _IDS_IN_A_ROW))
            rows += [[name, str(done), ", ".join(part), str(told)] for part in parts]
    yield Grid(
        tr("Differences from the base"),
        [Column(title) for title in (tr("Alternative"), tr("Difference"), tr("Elements"), tr("Details"))],
        rows,
    )


def _findings(subject: Subject) -> Iterator[Block]:
    findings = list(subject.result.warnings if subject.project.sources else subject.inspection.findings)
    if subject.project.alternatives and subject.project.sources:
        findings = [*subject.comparison.findings, *chain.from_iterable(subject.comparison.failures.values())]
    yield (
        index_views.findings_grid(findings)
        if findings
        else Paragraph(tr("The checks found nothing wrong with the data."))
    )


def _has_alternatives(project: Project, method: str) -> bool:
    return bool(project.alternatives)


SECTIONS = {
    "recommendation": SectionKind(tr("Recommendation"), _or_why_not(recommendation), has_recommendation, compares=True),
    "summary": SectionKind(tr("Summary of findings"), summary, compares=True),
    "indices": SectionKind(tr("System and feeder indices"), _indices),
    "plan": SectionKind(tr("Plan"), _or_why_not(plan), asks_for_plan),
    "comparison": SectionKind(tr("Comparison of alternatives"), _comparison, _has_alternatives, compares=True),
    "money": SectionKind(tr("Costs and benefits"), _money, _has_alternatives, compares=True),
    "assumptions": SectionKind(tr("Method and assumptions"), assumptions),
    "load-points": SectionKind(tr("Load points"), load_points),
    # After sections that fill pages, since a sideways one ends the page before it.
    "map": SectionKind(tr("Map"), map_section, has_coordinates, landscape=True, suits_isolated=True),
    "diagram": SectionKind(tr("Diagram"), diagram, landscape=True, suits_isolated=True),
    "distributions": SectionKind(
        tr("Confidence and spread"), distributions, lambda project, method: METHODS[method].is_sampled
    ),
    "targets": SectionKind(tr("Targets"), _targets, lambda project, method: bool(project.targets)),
    "power-flow": SectionKind(tr("Power flow"), _or_why_not(flow_section), has_impedances, suits_isolated=True),
    "protection": SectionKind(tr("Protection"), _or_why_not(protection), suits_whole),
    "protection-brief": SectionKind(tr("Protection in brief"), _or_why_not(protection_brief), suits_brief),
    "islands": SectionKind(tr("Islands"), islands, lambda project, method: project.settings.islanding != "off"),
    "microgrids": SectionKind(
        tr("Microgrids"), microgrids, lambda project, method: project.settings.islanding == "power-flow"
    ),
    "endurance": SectionKind(tr("Endurance of microgrids"), _or_why_not(endurance), _follows_islands),
    "sizing": SectionKind(tr("Sizing of a microgrid"), _or_why_not(sizing), asks_for_sizing),
    "adequacy": SectionKind(
        tr("Generation adequacy"),
        _or_why_not(adequacy),
        lambda project, method: not project.sources,
        suits_isolated=True,
    ),
    "security": SectionKind(
        tr("Security"),
        _or_why_not(security),
        lambda project, method: bool(project.contingencies or (project.lines and not project.sources)),
        suits_isolated=True,
    ),
    "resilience": SectionKind(tr("Resilience to a storm"), _or_why_not(resilience), has_storm),
    "causes": SectionKind(tr("Causes"), _causes, lambda project, method: not METHODS[method].is_sampled),
    "cuts": SectionKind(tr("Minimal cuts"), cuts, lambda project, method: method == "cut-sets"),
    "zones": SectionKind(tr("Protection zones"), zones, lambda project, method: method == "koval-billinton"),
    "methods": SectionKind(tr("Comparison of methods"), compared_methods, lambda project, method: False),
    "placement": SectionKind(tr("Placement of devices"), _or_why_not(placement), lambda project, method: False),
    "sensitivity": SectionKind(tr("Sensitivity"), _or_why_not(sensitivity), lambda project, method: False),
    "history": SectionKind(
        tr("Outage history"),
        _or_why_not(history),
        lambda project, method: bool(project.outages) or has_records(project),
    ),
    "differences": SectionKind(tr("What each alternative changes"), _differences, _has_alternatives),
    "findings": SectionKind(tr("Findings in the data"), _findings, compares=True, suits_isolated=True),
}


def usual_sections(project: Project, method: str) -> list[str]:
    is_isolated = bool(project.generators) and not project.sources
    return [
        name
        for name, kind in SECTIONS.items()
        if kind.applies(project, method) and (kind.suits_isolated or not is_isolated)
    ]
