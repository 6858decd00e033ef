"""What the labels say, as the user has chosen."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from gridrel.core.formatting import significant_text
from gridrel.core.language import tr
from gridrel.drawing.colouring import Colouring
from gridrel.drawing.sheet import Glyph

_LONGEST_LINE = 28


class Detail(NamedTuple):
    """Something that labels may say below the id. Its flag, among the labelled tables, reverses what is usual."""

    title: str
    flag: str
    is_usual: bool

    def is_shown(self, labelled: Collection[str]) -> bool:
        return self.is_usual != (self.flag in labelled)


DETAILS = {
    "lengths": Detail(tr("Lengths"), "no-lengths", True),
    "ratings": Detail(tr("Power and ratings"), "no-ratings", True),
    "customers": Detail(tr("Customers"), "customers", False),
    "indices": Detail(tr("Load point indices"), "indices", False),
}


def label_lines(glyph: Glyph, colouring: Colouring, labelled: Collection[str]) -> list[str]:
    """The most important first. A caption of the colouring takes the place of lengths and ratings."""
    element, table = glyph.element, glyph.key.table
    lines, caption = [glyph.key.id], colouring.caption(glyph.key)
    if caption:
        lines.append(caption)
    elif table == "devices" and element.normally_open:
        lines.append(tr("open"))
    elif DETAILS["lengths" if table == "lines" else "ratings"].is_shown(labelled):
        lines += _sizes(glyph)
    if table == "loads" and DETAILS["customers"].is_shown(labelled) and element.customers is not None:
        lines.append(tr("{count} cust.", count=element.customers))
    if table == "loads" and DETAILS["indices"].is_shown(labelled):
        indices = colouring.index_texts(element.id)
        # The caption may be one of them, without its name.
        lines = [line for line in lines if line != caption or not any(text.endswith(f" {line}") for text in indices)]
        lines += indices
    return [_clipped(line) for line in lines]


def _length_text(length_km: float) -> str:
    if length_km < 0.1:
        return tr("{length_m:.3g} m", length_m=1000 * length_km)
    return tr("{length_km:g} km", length_km=round(length_km, 3))


def _sizes(glyph: Glyph) -> Iterator[str]:
    element, table = glyph.element, glyph.key.table
    if table == "lines" and element.length_km:
        yield _length_text(element.length_km)
    elif table == "loads":
        power = element.peak_kw if element.average_kw is None else element.average_kw
        if power is not None:
            yield f"{significant_text(power)} kW"
    elif table == "generators":
        count = f"{element.units} × " if element.units > 1 else ""
        if element.unit_kw is not None:
            yield count + tr("{unit_kw:g} kW", unit_kw=element.unit_kw)
        if element.kind == "battery" and element.unit_kwh is not None:
            yield count + tr("{unit_kwh:g} kWh", unit_kwh=element.unit_kwh)
    elif table == "capacitors":
        yield tr("{kvar:g} kvar", kvar=element.kvar)
    elif table in ("sources", "buses") and element.kv:
        yield tr("{kv:g} kV", kv=element.kv)


def _clipped(text: str) -> str:
    """Long ids tend to differ at their ends."""
    half = (_LONGEST_LINE - 1) // 2
    return text if len(text) <= _LONGEST_LINE else f"{text[:half]}…{text[-half:]}"
