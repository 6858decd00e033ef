import contextlib
import csv
import io
import warnings

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gridrel
from gridrel.cli.main import dispatch
from gridrel.core.model.elements import ELEMENT_CLASSES
from gridrel.core.model.fields import field_specs
from gridrel.io.tables import table
from gridrel.io.tables.vocabulary import match_column

CLEAN = {
    "sources": [["id", "bus", "kv"], ["Subestação", "1", 13.8]],
    "lines": [
        ["id", "from_bus", "to_bus", "length_km", "failure_rate_per_km", "repair_h"],
        ["L1", "1", "2", 1.5, 0.1, 4.5],
        ["L2", "2", "Fim", 0.25, 0.2, 2.0],
    ],
    "devices": [["id", "kind", "branch", "at_bus", "normally_open"], ["F", "fuse", "L2", "2", "false"]],
    "loads": [["id", "bus", "customers", "average_kw"], ["7", "Fim", 1200, 1250.5]],
}
PORTUGUESE = {
    "Fontes": "Código;Barra;Tensão (V)\nSubestação;1,0;13800",
    "Trechos": "Rede piloto\n\nNome;De;Para;Comprimento (m);Taxa de falha (falhas/km.ano);Tempo de reparo [min]\n"
    "L1;1,0;2,0;1.500;0,1;270\nL2;2,0;Fim;250;0,2;120",
    "Chaves": "Código;Tipo;Trecho;Barra;Normalmente aberta\nF;Chave fusível;l2;2,0;Não",
    "Cargas": "Código;Barra;Nº de consumidores;Demanda média (MW)\n7,0;FIM;1.200;1,2505",
}


def write(folder, texts, encoding="utf-8"):
    folder.mkdir(exist_ok=True)
    for name, text in texts.items():
        (folder / f"{name}.csv").write_text(text, encoding=encoding, newline="")
    return folder


def as_text(rows, delimiter=","):
    output = io.StringIO()
    csv.writer(output, delimiter=delimiter).writerows(rows)
    return output.getvalue()


def read(folder, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        project = gridrel.load(folder, **options)
    return project.sources, project.lines, project.devices, project.loads, project.buses


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    return read(write(tmp_path_factory.mktemp("clean"), {name: as_text(rows) for name, rows in CLEAN.items()}))


def test_a_brazilian_spreadsheet_gives_the_same_network(tmp_path, clean):
    assert read(write(tmp_path, PORTUGUESE, "cp1252")) == clean


@settings(max_examples=60, derandomize=True, deadline=None)
@given(
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    st.sampled_from(",;\t"),
    st.booleans(),
    st.booleans(),
    st.randoms(),
)
def test_however_it_is_saved(tmp_path_factory, clean, encoding, delimiter, comma, titled, random):
    def saved(rows):
        order = random.sample(range(len(rows[0])), len(rows[0]))
        rows = [[random.choice([name.upper(), f" {name} "]) for name in rows[0]], *rows[1:]]
        rows = [[str(row[i]).replace(".", "," if comma else ".") for i in order] for row in rows]
        return as_text([["Network 3"], []] * titled + [rows[0], [], *rows[1:], []], delimiter)

    assert (
        read(
            write(
                tmp_path_factory.getbasetemp() / "saved", {name: saved(rows) for name, rows in CLEAN.items()}, encoding
            )
        )
        == clean
    )


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.sampled_from(list(PORTUGUESE)), st.integers(0, 150), st.text(';,"\n.10 a(\x00', max_size=5), st.booleans())
def test_damage_is_read_or_explained(tmp_path_factory, name, place, text, cut):
    damaged = PORTUGUESE[name][:place] + text + PORTUGUESE[name][place:] * (not cut)
    with contextlib.suppress(gridrel.InputError):
        assert read(write(tmp_path_factory.getbasetemp() / "damaged", PORTUGUESE | {name: damaged}))[4]


@pytest.mark.parametrize("name", ELEMENT_CLASSES)
def test_every_heading_of_the_window_is_understood(name):
    specs = field_specs(ELEMENT_CLASSES[name])
    assert {field: match_column(specs, spec.heading).field for field, spec in specs.items()} == {
        field: field for field in specs
    }


def test_what_is_ambiguous_is_asked(tmp_path):
    folder = write(tmp_path, {"lines": "id;from_bus;to_bus;Span\nL1;a;b;1,250"})
    with pytest.raises(gridrel.InputError, match="decimal or a thousands"):
        read(folder, columns={"lines.Span": "length_m"})
    assert read(folder, columns={"lines.Span": "length_m"}, decimal_mark=".")[1]["L1"].length_km == 1.25
    with pytest.warns(UserWarning, match="states no unit"):
        gridrel.load(write(tmp_path, {"lines": "id,from,to,length\nL1,a,b,2"}))


def test_ids_that_mean_their_point_or_case_are_kept(tmp_path):
    lines = "id,from_bus,to_bus\n1.0,s,a\n1.1,a,A"
    found = read(write(tmp_path, {"lines": lines, "sources": "id,bus\nS,s"}))
    assert (list(found[1]), list(found[4])) == (["1.0", "1.1"], ["s", "a", "A"])


@pytest.fixture
def pointed():
    return gridrel.Project().with_elements(
        [
            gridrel.Bus(id="1.0"),
            gridrel.Bus(id="2.0"),
            gridrel.Source(id="S", bus="1.0"),
            gridrel.Line(id="L", from_bus="1.0", to_bus="2.0"),
        ]
    )


@pytest.mark.parametrize("name", ["tables", "tables.xlsx"])
def test_exported_ids_keep_their_point(tmp_path, pointed, name):
    gridrel.save(pointed, tmp_path / name)
    assert gridrel.load(tmp_path / name) == pointed


@pytest.mark.parametrize("edited", [{"buses": "id\n1\n2"}, {"lines": "id,from_bus,to_bus\nL,1,2"}])
def test_an_export_whose_ids_no_longer_agree_is_mended(tmp_path, pointed, edited):
    gridrel.save(pointed, tmp_path)
    assert list(read(write(tmp_path, edited))[4]) == ["1", "2"]


@pytest.mark.parametrize("name", ["outages", "contingencies", "metas"])
def test_a_file_that_only_sounds_like_a_table_is_neither_read_nor_overwritten(tmp_path, pointed, name):
    own = "ticket,when\n1,Monday\n"
    gridrel.save(pointed, write(tmp_path, {name: own}))
    assert (tmp_path / f"{name}.csv").read_text() == own
    with warnings.catch_warnings(record=True) as told:
        warnings.simplefilter("always")
        assert gridrel.load(tmp_path) == pointed
    assert name == "metas" or "was left out" in str(told[0].message)


def test_an_export_replaces_its_own_log_and_no_other(tmp_path, pointed):
    logged = pointed.with_elements(
        [gridrel.Outage(id="A", start="2025-01-01 10:00", end="2025-01-01 11:00", customers=3)]
    )
    for project in (logged, pointed):
        gridrel.save(project, tmp_path / "ours")
        assert gridrel.load(tmp_path / "ours") == project
    theirs = write(tmp_path / "theirs", {"outages": "ticket\n1\n"})
    with pytest.raises(gridrel.InputError, match="did not write this file"):
        gridrel.save(logged, theirs)
    assert [path.read_text() for path in theirs.iterdir()] == ["ticket\n1\n"]


def test_an_export_hides_older_tables_under_other_names(tmp_path, pointed):
    gridrel.save(pointed, write(tmp_path, PORTUGUESE))
    assert gridrel.load(tmp_path) == pointed


def test_the_template_can_be_filled_in(tmp_path):
    path = tmp_path / "blank.xlsx"
    assert dispatch(["template", str(path)]) == 0
    book = openpyxl.load_workbook(path)
    assert ("lines", "length_km", "km") in [row[:3] for row in book["help"].values]
    book["lines"].append(["L1", "a", "b", "cable", 2])
    book.save(path)
    assert gridrel.load(path).lines["L1"].type == "cable"


def test_too_many_rows_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(table, "MOST_ELEMENTS", 2)
    with pytest.raises(gridrel.InputError, match="more than"):
        read(write(tmp_path, PORTUGUESE))
