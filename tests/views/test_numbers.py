"""Numbers are written as an engineer would, and exported as they are."""

import pytest

from gridrel.core import language
from gridrel.core.formatting import number_text, significant_text
from gridrel.core.language import tr
from gridrel.io.tables.spreadsheets import csv_bytes
from gridrel.views.grid import Column, Grid
from gridrel.views.worksheets import grid_sheet


@pytest.mark.parametrize("mark", [".", ","])
@pytest.mark.parametrize(
    ("value", "text"),
    [(4.1e-4, "0.00041"), (4.12e-5, "0.000041"), (-9.96e-6, "−0.000010"), (4.1e-7, "4.1×10⁻⁷"), (2e-12, "2.0×10⁻¹²")],
)
def test_a_tiny_value_keeps_two_digits(monkeypatch, mark, value, text):
    monkeypatch.setattr(language, "decimal_mark", lambda: mark)
    assert number_text(value, 3) == text.replace(".", mark)


def test_sentences_have_no_exponents_but_those_in_users_text():
    assert significant_text(4.1e-9) == "4.1×10⁻⁹"
    assert tr("{id}: {rate:.2g}, {kw:g} kW", id="1e-05", rate=4.1e-5, kw=2e6) == "1e-05: 0.000041, 2000000 kW"


def test_an_exported_table_keeps_the_number():
    grid = Grid("", [Column("p", "", 3)], [[4.1234e-9]])
    assert float(csv_bytes(grid_sheet(grid)).split()[-1]) == 4.1234e-9
