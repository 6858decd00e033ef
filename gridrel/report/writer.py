"""Putting a report together and writing it."""

import datetime
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from gridrel.core.editing.gaps import ASSUMED_ON_IMPORT
from gridrel.core.language import tr
from gridrel.core.model.alternatives import alternative_named, resolve
from gridrel.core.model.findings import refusal
from gridrel.core.model.project import BASE, Project
from gridrel.core.progress import Progress, silent
from gridrel.core.studies.reliability import method_named
from gridrel.core.version import VERSION
from gridrel.drawing.figure import ensure_application
from gridrel.drawing.layout import ensure_drawn
from gridrel.io.files import write_atomically
from gridrel.io.gis.recognising import EXPORT_SUFFIXES
from gridrel.report.caveats import caveats
from gridrel.report.content import Annex, Report, Section
from gridrel.report.html import html_bytes
from gridrel.report.pdf import pdf_bytes
from gridrel.report.sections import SECTIONS, SectionKind, usual_sections
from gridrel.report.subject import Subject
from gridrel.report.workbook import xlsx_bytes

FORMATS = {".pdf": pdf_bytes, ".html": html_bytes, ".xlsx": xlsx_bytes}


def _section(kind: SectionKind, subject: Subject) -> Section:
    blocks = list(kind.build(subject))
    printed = [block for block in blocks if not isinstance(block, Annex)]
    return Section(kind.title, printed, kind.landscape, [block for block in blocks if isinstance(block, Annex)])


def build_report(subject: Subject, names: Sequence[str] | None) -> Report:
    project, settings, method = subject.project, subject.settings, method_named(subject.method)
    if unknown := set(names or ()) - SECTIONS.keys():
        raise refusal(
            "bad-option",
            tr("There is no section {unknown!r}.", unknown=min(unknown)),
            tr("Use any of: {sections}.", sections=", ".join(SECTIONS)),
        )
    chosen = usual_sections(project, subject.method) if names is None else names
    kinds = [kind for name, kind in SECTIONS.items() if name in chosen]
    if subject.alternative != BASE:
        alternative_named(project, subject.alternative)
    if project.alternatives and project.sources and any(kind.compares for kind in kinds):
        # First, so that the subject's own result is taken from it and not worked out twice.
        _ = subject.comparison
    simulated = subject.result.simulation if method.is_sampled else None
    facts = [
        (tr("Organisation"), settings.organisation),
        (tr("Date"), datetime.date.today().isoformat()),
        (tr("Network"), subject.alternative),
        (tr("Method"), method.title),
        (tr("Software"), f"GridRel {VERSION}"),
        (
            tr("Seed"),
            tr("{seed} ({years} years)", seed=simulated.seed, years=simulated.years)
            if simulated
            else tr("none: no sampling"),
        ),
        (tr("Prepared by"), settings.prepared_by),
        (tr("Approved by"), ""),
    ]
    sections = [_section(kind, subject) for kind in kinds]
    sections.insert(int("recommendation" in chosen), caveats(subject, "findings" in chosen))
    title = project.name or tr("Untitled network")
    subtitle = project.description
    if "assumptions" in chosen:
        subtitle = subtitle.partition(ASSUMED_ON_IMPORT)[0].strip()
    return Report(title, subtitle, facts, f"GridRel {VERSION}", [item for item in sections if item.blocks])


def _write_map(subject: Subject, path: Path) -> None:
    from gridrel.io.gis.writer import true_places, write_layers

    network = subject.project
    if subject.alternative != BASE:
        alternative_named(network, subject.alternative)
        network = replace(resolve(network, subject.alternative), alternatives={})
    # A network that has no map is refused before a long study, not after it.
    true_places(network, path)
    write_layers(network, path, subject.result, subject.alternative)


def write_report(
    project: Project,
    path: Path,
    method: str = "analytic",
    alternative: str | None = None,
    sections: Sequence[str] | None = None,
    progress: Progress = silent,
) -> None:
    if path.suffix.lower() in EXPORT_SUFFIXES:
        if sections is not None:
            raise refusal("bad-option", tr("A map's layers have no sections."), tr("Name none."), str(path))
        _write_map(Subject(project, method, alternative or BASE, progress), path)
        return
    if path.suffix.lower() not in FORMATS:
        remedy = tr("Use .pdf, .html, .xlsx, .gpkg or .geojson.")
        raise refusal("unknown-format", tr("A report cannot be this kind of file."), remedy, str(path))
    ensure_application()
    report = build_report(Subject(ensure_drawn(project), method, alternative or BASE, progress), sections)
    write_atomically(path, FORMATS[path.suffix.lower()](report))
