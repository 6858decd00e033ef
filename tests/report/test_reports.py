import html
import re

import openpyxl
import pypdf
import pytest

import gridrel
from gridrel import Load, Note, Target
from gridrel.io.tables.spreadsheets import csv_bytes
from gridrel.views.indices import load_point_grid
from gridrel.views.worksheets import grid_sheet
from tests.networks import textbook

AWKWARD = ("=1+1", "<b>x</b>")
pytestmark = pytest.mark.usefixtures("qapp")


def pdf_pages(path):
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(path).pages]


@pytest.fixture
def awkward():
    loads = [Load(id=name, bus=bus, customers=1, peak_kw=1) for name, bus in zip(AWKWARD, ("N1", "N2"), strict=True)]
    project = textbook().with_elements([*loads, Note(id="n", text="<script>alert(1)</script>")])
    return gridrel.with_alternative(project, "<i>/[a]", project.without([("devices", "FA")]), description="=2+2")


def test_users_text_stays_text_in_every_format(awkward, tmp_path):
    for suffix in ("pdf", "html", "xlsx"):
        gridrel.write_report(awkward, tmp_path / f"a.{suffix}")
    page = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert not re.search("<b>|<i>|<script", page)
    assert all(html.escape(name) in page and name in " ".join(pdf_pages(tmp_path / "a.pdf")) for name in AWKWARD)
    cells = [cell for sheet in openpyxl.load_workbook(tmp_path / "a.xlsx") for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if cell.value in (*AWKWARD, "=2+2")} == {"s"}
    assert "\n'=1+1," in csv_bytes(grid_sheet(load_point_grid(gridrel.run(awkward)))).decode()


@pytest.mark.parametrize("name", ["tables", "tables.xlsx"])
def test_awkward_names_survive_the_tables(awkward, name, tmp_path):
    gridrel.save(awkward, tmp_path / name)
    assert gridrel.load(tmp_path / name) == awkward


def test_the_pdf_has_numbered_pages_repeating_headers_and_a_vector_diagram(tmp_path):
    project = textbook().with_elements(Load(id=f"P{n}", bus="A", customers=1, peak_kw=1) for n in range(55))
    gridrel.write_report(project, tmp_path / "a.pdf")
    pages = pdf_pages(tmp_path / "a.pdf")
    assert all(f"Page {n} of {len(pages)}" in text and gridrel.__version__ in text for n, text in enumerate(pages, 1))
    continued = [text for text in pages if "Load points (continued)" in text]
    assert continued
    assert all("Customers" in text for text in continued)
    assert all(re.search(rf"\bP{n}\b", " ".join(pages)) for n in range(55))
    assert not any(page.images for page in pypdf.PdfReader(tmp_path / "a.pdf").pages)


def test_the_html_needs_nothing_else_and_holds_only_the_chosen_sections(rbts2, tmp_path):
    project = rbts2.with_elements([Target(id="t", scope="feeder", max_duration_h=1)])
    gridrel.write_report(
        project, tmp_path / "a.html", sections=["diagram", "summary", "targets"], settings={"index_names": "aneel"}
    )
    page = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert re.findall("<h2>(.*)</h2>", page) == [
        "1. Before you rely on these figures",
        "2. Summary of findings",
        "3. Diagram",
        "4. Targets",
    ]
    assert "Alternative E-spares has the lowest DEC: 0.766 hours, 79 % below the base" in page
    assert page.count("number violation") == 3
    assert "<svg" in page
    assert not re.search(r"\b(src|href)=", page)


def test_the_workbook_holds_real_numbers_with_units(rbts2, tmp_path):
    gridrel.write_report(rbts2, tmp_path / "a.xlsx", alternative="C-fuses")
    header, system, *_ = openpyxl.load_workbook(tmp_path / "a.xlsx")["System and feeders"].values
    assert dict(zip(header, system, strict=True))["SAIDI (h/yr)"] == pytest.approx(4.163, abs=5e-4)
