"""What an outline's labels, tooltips and table say."""

from collections.abc import Sequence

from gridrel.core.formatting import number_text, significant_text
from gridrel.core.language import tr, word
from gridrel.core.model.element import Key
from gridrel.core.model.elements import Generator
from gridrel.core.network.feeders import feeder_title
from gridrel.views.grid import Cell, Column, Grid
from gridrel.views.index_columns import index_column
from gridrel.views.outline.model import Destination, Link, Outline, Section, Totals, summed
from gridrel.views.outline.names import short_names

_MOST_LISTED = 4


def length_text(length_km: float) -> str:
    if length_km < 0.095:
        return f"{number_text(1000 * length_km, 0)} m"
    decimals = 2 if length_km < 0.995 else 1 if length_km < 99.95 else 0
    return tr("{length} km", length=number_text(length_km, decimals))


def share_text(share: float) -> str:
    if 0 < share < 0.0005:
        return f"<{number_text(0.1, 1)}%"
    return f"{number_text(100 * share, 1 if 0 < share < 0.9995 else 0)}%"


def figures_text(totals: Totals) -> str:
    parts = [length_text(totals.length_km)] if totals.length_km else []
    if totals.customers:
        parts.append(tr("{count} cust.", count=number_text(totals.customers, 0)))
    return " · ".join(parts)


class Texts:
    def __init__(self, outline: Outline) -> None:
        self._outline, self._project = outline, outline.network.project
        self._names = short_names(self._project.devices.values())
        self.saidi = index_column("saidi_h", self._project.settings)

    def name(self, key: Key) -> str:
        return self._names.get(key.id, key.id) if key.table == "devices" else key.id

    def section_name(self, section: Section) -> str:
        is_cut_off = section.parent is None and not section.is_supplied and bool(self._project.sources)
        return tr("No supply") if is_cut_off else self.name(section.head)

    def feeder(self, id: str) -> str:
        return feeder_title(self._project, id)

    def _place(self, section: Section, far: Destination, in_full: bool) -> str:
        name = far.head.id if in_full else self.name(far.head)
        if not far.is_supplied and self._project.sources:
            return tr("a dead part")
        if far.feeder in (None, section.feeder):
            return name
        feeder = self.feeder(far.feeder or "")
        if in_full:
            return tr("section {name} of feeder {feeder}", name=name, feeder=feeder)
        return tr("feeder {feeder}", feeder=feeder)

    def destination(self, section: Section, link: Link, in_full: bool = False) -> str:
        if link.source:
            return tr("further source")
        if not link.destinations:
            return tr("leads nowhere")
        if all(far.head == section.head for far in link.destinations):
            return tr("within the section") if link.is_open else tr("loop in the section")
        places = ", ".join(dict.fromkeys(self._place(section, far, in_full) for far in link.destinations))
        return tr("to {places}", places=places) if link.is_open else tr("loop to {places}", places=places)

    def description(self, sections: Sequence[Section]) -> list[str]:
        """The lines of a tooltip on a section, or on those of a fold together."""
        totals = summed(section.own for section in sections)
        lines = [
            tr("Length: {length}", length=length_text(totals.length_km)),
            tr("Customers: {count}", count=number_text(totals.customers, 0)),
        ]
        if len(sections) == 1 and sections[0].children:
            lines.append(tr("With all beyond it: {figures}", figures=figures_text(sections[0].total) or "0"))
        if (share := self._outline.share(totals)) is not None:
            hours = f"{significant_text(totals.saidi_h)} {self.saidi.unit}"
            lines.append(
                tr(
                    "Its faults cause {share} of {index}: {hours}",
                    share=share_text(share),
                    index=self.saidi.title,
                    hours=hours,
                )
            )
        if fused := sum(len(section.fuses) for section in sections):
            lines.append(tr("Fused transformers: {count}", count=fused))
        if any(section.is_meshed for section in sections):
            lines.append(tr("On a closed loop"))
        lines += plant_lines([plant for section in sections for plant in section.plants])
        microgrids = dict.fromkeys(id for section in sections for id in section.microgrids)
        lines += [tr("Microgrid {id}", id=id) for id in microgrids]
        links = [self._link_line(section, link) for section in sections for link in section.links]
        if len(links) > _MOST_LISTED:
            links[_MOST_LISTED:] = [tr("and {total} more", total=len(links) - _MOST_LISTED)]
        return lines + links

    def _link_line(self, section: Section, link: Link) -> str:
        element, leads = link.device or link.source, self.destination(section, link, in_full=True)
        return f"{element.title if element else link.members[0].id}: {leads}"

    def key(self, has_folds: bool, is_by_other_method: bool = False) -> str:
        """How to read the drawing."""
        outline, parts = self._outline, []
        if outline.saidi_h:
            hours = f"{significant_text(outline.saidi_h)} {self.saidi.unit}"
            parts.append(
                tr("%: share of {index} ({hours}) caused by faults there", index=self.saidi.title, hours=hours)
            )
            if is_by_other_method:
                parts.append(tr("by the analytic method"))
        elif outline.saidi_h is None and self._project.sources:
            parts.append(tr("Shares of {index} need a study of this network", index=self.saidi.title))
        if outline.share_elsewhere >= 0.0005:
            parts.append(tr("{share} comes from faults elsewhere", share=share_text(outline.share_elsewhere)))
        if has_folds:
            parts.append(tr("+n: sections folded into these totals"))
        return "   ·   ".join(parts)


def plant_lines(plants: Sequence[Generator]) -> list[str]:
    """One for each kind."""
    lines = []
    for kind in dict.fromkeys(plant.kind for plant in plants):
        alike = [plant for plant in plants if plant.kind == kind]
        rating = significant_text(sum(plant.units * (plant.unit_kw or 0.0) for plant in alike))
        which = alike[0].id if len(alike) == 1 else f"× {len(alike)}"
        lines.append(f"{word(kind).capitalize()} {which}: {rating} kW")
    return lines


def section_grid(outline: Outline, title: str, most: int) -> Grid:
    """The sections whose faults cause most of SAIDI, and the rest in one row, so that the shares add up."""
    devices, saidi = outline.network.project.devices, index_column("saidi_h", outline.network.project.settings)
    ranked = sorted(outline.sections, key=lambda section: -section.own.saidi_h)
    listed = [section for section in ranked[:most] if section.own.saidi_h > 0]

    def row(name: str, kind: str, totals: Totals, beyond: float | None) -> list[Cell]:
        share = 100 * (outline.share(totals) or 0.0)
        return [name, kind, totals.length_km, totals.customers, beyond, totals.saidi_h, share]

    def kind_of(head: Key) -> str:
        return word(
            devices[head.id].kind if head.table == "devices" else "source" if head.table == "sources" else "converter"
        )

    rows = [row(item.head.id, kind_of(item.head), item.own, item.total.customers) for item in listed]
    if rest := ranked[len(listed) :]:
        rows.append(row(tr("The others ({count})", count=len(rest)), "", summed(item.own for item in rest), None))
    if outline.saidi_h and outline.share_elsewhere > 1e-9:
        share = outline.share_elsewhere
        rows.append([tr("Faults elsewhere"), "", None, None, None, share * outline.saidi_h, 100 * share])
    columns = [
        Column(tr("Section")),
        Column(tr("Headed by")),
        Column(tr("Length"), "km", 2),
        Column(tr("Customers"), "", 0),
        Column(tr("With those beyond"), "", 0),
        saidi,
        Column(tr("Share of {title}", title=saidi.title), "%", 1),
    ]
    return Grid(title, columns, rows)
