import ast
import json
import os
import re
import runpy
import string
import subprocess
import sys
from pathlib import Path

import pytest

import gridrel
from gridrel.core.language import _catalogue_of
from gridrel.core.results.records import CALIBRATED, is_calibrated

ROOT = Path(__file__).parent.parent
ENGLISH = re.compile(
    r"\b(the|and|of|with|is|are|each|without|load|loads|feeder|hours|years?|by|not|lost|yr)\b", re.IGNORECASE
)


@pytest.fixture(scope="module")
def tools():
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(ROOT / "packaging")
        return runpy.run_path(str(ROOT / "packaging" / "translations.py")) | runpy.run_path(
            str(ROOT / "packaging" / "prose.py")
        )


def in_portuguese(*words, folder):
    environment = (
        os.environ
        | {"PYTHONUTF8": "1"}
        | {
            "GRIDREL_LANGUAGE": "pt_BR",
            "XDG_CONFIG_HOME": str(folder),
            "XDG_DATA_HOME": str(folder),
        }
    )
    return subprocess.run([sys.executable, *words], env=environment, cwd=ROOT, capture_output=True, encoding="utf-8")


def test_every_text_is_translated_with_its_own_values(tools):
    def slots(text):
        return sorted(str(parts[1:]) for parts in string.Formatter().parse(text) if parts[1])

    known = tools["translations"]("pt_BR")
    assert [text for text in tools["texts"]() if not known.get(text)] == []
    assert [text for text, translated in known.items() if slots(text) != slots(translated)] == []


def test_no_prose_escapes_the_catalogue(tools):
    assert len(list(tools["unmarked_texts"](ast.parse('label("Save the file"); tr("Open it"); x = f"{y:.2f}"')))) == 2
    found = [
        f"{path.name}:{node.lineno} {ast.unparse(node)}"
        for path in tools["source_files"]()
        for node in tools["unmarked_texts"](ast.parse(path.read_text(encoding="utf-8")))
    ]
    assert found == []


def test_qt_linguist_accepts_the_catalogue(tools, tmp_path):
    command = [
        Path(sys.executable).with_name("pyside6-lrelease"),
        tools["FOLDER"] / "pt_BR.ts",
        "-qm",
        tmp_path / "pt.qm",
    ]
    assert (
        f"{len(tools['texts']())} finished and 0 unfinished"
        in subprocess.run(command, capture_output=True, text=True).stdout
    )


def test_findings_and_reports_with_decimal_commas(tmp_path):
    (tmp_path / "lines.csv").write_text("id,from_bus,to_bus,length_km\nL1,a,b,-1.5")
    words = [sys.executable, "-m", "gridrel", "check", tmp_path, "--json", "--language", "pt"]
    (finding,) = json.loads(subprocess.run(words, capture_output=True).stdout)["findings"]
    assert (finding["code"], finding["message"]) == ("bad-value", "Linha L1: length_km é -1,5.")
    assert (
        in_portuguese("-m", "gridrel", "report", "example:rbts2", tmp_path / "r.html", folder=tmp_path).returncode == 0
    )
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert 'lang="pt-BR"' in page and "3,6126" in page and "Resumo das conclusões" in page


def test_the_window_shows_no_english(tmp_path):
    done = in_portuguese("-m", "tests.gui.tour", "rocha-protection", "menezes-5bus", folder=tmp_path)
    assert (done.returncode, "Traceback" in done.stderr) == (0, False), done.stderr
    texts = json.loads(done.stdout)
    assert {"Alocação", "0,91379551", "0,1"} <= set(texts)
    assert [text for text in texts if ENGLISH.search(re.sub(r"<[^>]*>|\w*_\w*|--\S+", "", text))] == []


def test_a_caveat_saved_in_portuguese_still_holds_in_english():
    saved = gridrel.Project(description=f"Importação. {_catalogue_of('pt_BR')[CALIBRATED]}")
    assert is_calibrated(saved)
    assert not is_calibrated(gridrel.Project(description="Importação."))
