"""A report as PDF."""

from PySide6.QtCore import QLineF, QPointF, QSizeF, Qt
from PySide6.QtGui import QFontMetricsF, QPageSize, QPainter

from gridrel.core.language import tr
from gridrel.drawing.figure import pdf_writer, writable_buffer
from gridrel.drawing.labels import label_font
from gridrel.drawing.painting import pen
from gridrel.drawing.palette import LIGHT
from gridrel.report.content import Block, Bullets, Paragraph, Picture, Report, Section
from gridrel.report.pages import MARGIN, Page, Pages, line_height, wrapped
from gridrel.report.pdf_tables import TableFlow

_POINTS_PER_PIXEL = 0.75
_FACT_COLUMNS = 4
_BODY_SIZE = 12


def _title_block(pages: Pages, report: Report) -> None:
    pages.write("RELIABILITY STUDY", label_font(12, bold=True), colour=LIGHT.accent)
    pages.write(report.title, label_font(26, bold=True))
    if report.subtitle:
        pages.write(report.subtitle, label_font(_BODY_SIZE), colour=LIGHT.muted)
    pages.y += 12
    width, font = pages.width / _FACT_COLUMNS, label_font(_BODY_SIZE)
    for first in range(0, len(report.facts), _FACT_COLUMNS):
        facts = [
            (name, wrapped(value, font, width - 14)[:6]) for name, value in report.facts[first : first + _FACT_COLUMNS]
        ]
        height = 25 + max(len(lines) for _, lines in facts) * line_height(font)
        pages.make_room(height)
        top, bottom = pages.y, pages.y + height
        for index, (name, lines) in enumerate(facts):
            pages.put(name, label_font(9), MARGIN + index * width + 7, top + 4, LIGHT.muted)
            for row, line in enumerate(lines):
                pages.put(line, font, MARGIN + index * width + 7, top + 19 + row * line_height(font))
        for x in (MARGIN + index * width for index in range(_FACT_COLUMNS + 1)):
            pages.rule(QLineF(x, top, x, bottom), LIGHT.dead)
        for y in (top, bottom):
            pages.rule(QLineF(MARGIN, y, MARGIN + pages.width, y), LIGHT.dead)
        pages.y = bottom
    pages.y += 12


def _picture(pages: Pages, picture: Picture) -> None:
    figure = picture.figure
    scale = min(pages.width / figure.width, 1.15)
    if picture.starts_page:
        pages.turn()
    elif not pages.is_landscape:
        pages.make_room(figure.height * scale + 24)
    pages.write(picture.caption, label_font(11, bold=True))
    scale = min(scale, (pages.room - 4) / figure.height)
    x, y = MARGIN + (pages.width - figure.width * scale) / 2, pages.y + 4
    pages.page.strokes.append(lambda painter: figure.paint_scaled(painter, x, y, scale))
    pages.y = y + figure.height * scale


def _block(pages: Pages, block: Block) -> None:
    font = label_font(_BODY_SIZE)
    if isinstance(block, Paragraph):
        pages.write(block.text, font)
    elif isinstance(block, Bullets):
        for item in block.items:
            pages.make_room(2 * line_height(font))
            pages.put("•", font, MARGIN + 4, pages.y, LIGHT.accent)
            pages.write(item, font, indent=18)
            pages.y += 3
    elif isinstance(block, Picture):
        _picture(pages, block)
    else:
        TableFlow(pages, block).flow()
    pages.y += 12


def _starts_on_this_page(pages: Pages, section: Section) -> bool:
    """A heading stays with the start of what it heads, and so does a paragraph that leads in. Laid out on trial."""
    trial = Pages()
    trial.y = pages.y + 48
    first = section.blocks[0]
    leads_in = isinstance(first, Paragraph) or (isinstance(first, Bullets) and len(first.items) == 1)
    for block in section.blocks[: 2 if leads_in else 1]:
        drawn = len(trial.pages[0].strokes)
        _block(trial, block)
        if len(trial.pages[0].strokes) == drawn:
            return False
    return True


def _section(pages: Pages, number: int, section: Section) -> None:
    if section.landscape != pages.is_landscape or pages.room < 130 or not _starts_on_this_page(pages, section):
        pages.turn(section.landscape)
    else:
        pages.y += 10
    pages.write(f"{number}. {section.title}", label_font(16, bold=True))
    pages.rule(QLineF(MARGIN, pages.y + 1, MARGIN + pages.width, pages.y + 1), LIGHT.accent, 1.3)
    pages.y += 12
    for block in section.blocks:
        _block(pages, block)


def _paint_footer(painter: QPainter, page: Page, report: Report, numbering: str) -> None:
    font, y = label_font(9), page.height - MARGIN + 10
    metrics = QFontMetricsF(font)
    painter.setFont(font)
    painter.setPen(pen(LIGHT.muted, 1))
    title = metrics.elidedText(report.title, Qt.TextElideMode.ElideRight, page.width / 2)
    painter.drawText(QPointF(MARGIN, y), f"{title}  ·  {report.footer}")
    painter.drawText(QPointF(page.width - MARGIN - metrics.horizontalAdvance(numbering), y), numbering)


def _page_size(page: Page) -> QPageSize:
    extent = QSizeF(page.width, page.height) * _POINTS_PER_PIXEL
    return QPageSize(extent, QPageSize.Unit.Point, "", QPageSize.SizeMatchPolicy.ExactMatch)


def pdf_bytes(report: Report) -> bytes:
    pages = Pages()
    _title_block(pages, report)
    for number, section in enumerate(report.sections, start=1):
        _section(pages, number, section)
    buffer = writable_buffer()
    writer = pdf_writer(buffer, _page_size(pages.pages[0]), report.title)
    painter = QPainter(writer)
    try:
        for number, page in enumerate(pages.pages, start=1):
            if number > 1:
                writer.setPageSize(_page_size(page))
                writer.newPage()
            painter.save()
            painter.scale(_POINTS_PER_PIXEL, _POINTS_PER_PIXEL)
            for stroke in page.strokes:
                stroke(painter)
            _paint_footer(painter, page, report, tr("Page {number} of {count}", number=number, count=len(pages.pages)))
            painter.restore()
    finally:
        painter.end()
    return bytes(buffer.data().data())
