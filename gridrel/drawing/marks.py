"""Marking on the diagram what an alternative changes."""

from dataclasses import replace

from gridrel.core.language import tr
from gridrel.core.model.alternatives import only_drawing
from gridrel.core.model.project import Project, find
from gridrel.drawing.painting import Look
from gridrel.drawing.sheet import Sheet


def with_differences(look: Look, project: Project, name: str | None, base_sheet: Sheet | None = None) -> Look:
    """Add halos on what is added or changed and crosses on what is removed. Pass a sheet to reuse between calls."""
    alternative = project.alternatives.get(name or "")
    if alternative is None:
        return look
    added, changed = look.palette.added, look.palette.changed
    halos = {key: changed for key, values in alternative.changed.items() if not only_drawing(key.table, values)}
    halos |= dict.fromkeys(alternative.added, added)
    entries = [
        (colour, text) for colour, text in ((added, tr("Added")), (changed, tr("Changed"))) if colour in halos.values()
    ]
    ghosts = []
    if removed := sorted(key for key in alternative.removed if key.table != "buses" and find(project, key)):
        base_sheet = base_sheet or Sheet()
        base_sheet.show(project)
        ghosts = [base_sheet.glyphs[key] for key in removed if key in base_sheet.glyphs]
        entries.append((look.palette.alarm, tr("Removed (×)")))
    proposed = [element for key, element in alternative.added.items() if key.table in ("devices", "generators")]
    return replace(look, halos={**halos, **look.halos}, ghosts=ghosts, difference_legend=entries, proposed=proposed)
