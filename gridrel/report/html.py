"""A report as one HTML file that needs nothing else."""

import jinja2
from markupsafe import Markup

from gridrel.core.language import language
from gridrel.drawing.figure import svg_bytes
from gridrel.report.content import Picture, Report


def _inline_svg(picture: Picture) -> Markup:
    # Qt has escaped the text in it.
    document = svg_bytes(picture.figure, picture.caption).decode()
    return Markup(document[document.index("<svg") :])


def html_bytes(report: Report) -> bytes:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("gridrel", "resources/templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["svg"] = _inline_svg
    environment.filters["kind"] = lambda block: type(block).__name__
    return environment.get_template("report.html").render(report=report, language=language().replace("_", "-")).encode()
