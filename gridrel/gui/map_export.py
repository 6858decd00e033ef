"""Exporting the network on view, with its results, for a GIS."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QWidget

from gridrel.core.language import tr
from gridrel.core.progress import Progress
from gridrel.gui.document import Document
from gridrel.gui.jobs import Worker
from gridrel.gui.widgets.saving import ask_save_path
from gridrel.report.writer import write_report

_FORMATS = {".gpkg": "GeoPackage", ".geojson": "GeoJSON"}


def export_layers(document: Document, method: str, worker: Worker, parent: QWidget) -> None:
    stem = Path(document.title).stem
    if (path := ask_save_path(parent, tr("Export the results for a GIS"), stem, _FORMATS)) is None:
        return
    project, alternative = replace(document.project, name=document.project.name or stem), document.alternative

    def write(progress: Progress) -> Path:
        write_report(project, path, method, alternative, progress=progress)
        return path

    worker.start(write)
