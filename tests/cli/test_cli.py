import json
import os
import subprocess
import sys

import pytest

import gridrel
from tests.networks import textbook


def test_run_prints_the_documented_json(command):
    status, output, errors = command("run", "example:rbts2", "--alternative", "E-spares", "--load", "LP8", "--json")
    result = json.loads(output)
    assert (status, errors) == (0, "")
    assert result["system"]["saidi_h"] == pytest.approx(0.766, abs=5e-4)
    assert {"customers", "saifi", "saidi_h", "caidi_h", "asai", "ens_kwh"} <= result["feeders"]["S1"].keys()
    assert {"frequency", "unavailability_h", "mean_duration_h", "ens_kwh"} <= result["load_points"]["LP1"].keys()
    assert [part["id"] for part in result["contributions"]] == ["S13", "S12", "S14"]


def test_undefined_figures_are_null(command):
    output = command("run", "example:rbts2", "--set", "momentary_limit_min=99999", "--json")[1]
    assert json.loads(output)["system"]["caidi_h"] is None
    assert "NaN" not in output


def test_text_output_keeps_users_text_and_switches_names(command, tmp_path):
    gridrel.save(
        textbook().with_elements([gridrel.Load(id="[bold]x[/]", bus="A", customers=1, peak_kw=1)]),
        tmp_path / "a.gridrel",
    )
    output = command("run", tmp_path / "a.gridrel", "--set", "index_names=aneel")[1]
    assert "[bold]x[/]" in output
    assert "DEC" in output
    assert "SAIDI" not in output


@pytest.mark.parametrize(
    ("words", "told"),
    [
        ("run nowhere.gridrel", "nowhere.gridrel: There is no such file"),
        ("run example:nothing", "rbts2"),
        ("run example:rbts2 --method guess", "analytic"),
        ("run example:rbts2 --set momentary_limit_min=-1", "0 or more"),
        ("run example:rbts2 --set momentary_limit_min=", "is empty"),
        ("run example:rbts2 --set nothing=1", "momentary_limit_min"),
        ("run example:rbts2 --set nothing", "KEY=VALUE"),
        ("run example:rbts2 --alternative nothing", "C-fuses"),
        ("run example:rbts2 --load nothing", "no load point"),
        ("run example:rbts2 --wrong", "--wrong"),
        ("run example:rbts2 --method sequential --years 0", "2 or more"),
        ("run example:rbts2 --set load_level=heavy", "no load level"),
        ("run example:rocha-protection --set transfer=power-flow", "r_ohm_per_km"),
        ("flow example:rocha-protection", "lines entry 1: Line S16 has no r_ohm_per_km"),
        ("convert example:rbts2 out.doc", ".gridrel"),
        ("draw example:rbts2 out.doc", ".svg"),
        ("report example:rbts2 no/such/folder.html", "cannot be written"),
        ("report example:rbts2 out.html --section nothing", "summary"),
        ("rnu example:rbts2", "neither a command"),
    ],
)
def test_bad_input_exits_with_a_remedy(words, told, command, tmp_path, monkeypatch, qapp):
    monkeypatch.chdir(tmp_path)
    status, output, errors = command(*words.split())
    assert (status, output) == (1, "")
    assert told in errors
    assert not list(tmp_path.iterdir())


def test_examples_all_check_clean(command):
    names = json.loads(command("examples", "--json")[1])["examples"]
    assert "rbts2" in names
    found = {
        name: {item["code"] for item in json.loads(command("check", f"example:{name}", "--json")[1])["findings"]}
        for name in names
    }
    assert {name: codes for name, codes in found.items() if codes} == {
        "supply-schemes": {"closed-loop"},
        "dg-protection": {"miscoordination"},
        "menezes-5bus": {"no-supply"},
        "rts79-generation": {"no-supply"},
    }


def test_convert_can_take_one_alternative(command, tmp_path):
    command("convert", "example:rbts2", tmp_path / "c", "--alternative", "C-fuses")
    assert gridrel.run(gridrel.load(tmp_path / "c")).system.saidi_h == pytest.approx(4.163, abs=5e-4)


def bare_python(*words, cwd):
    environment = {
        name: value
        for name, value in os.environ.items()
        if name not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    }
    return subprocess.run(
        [sys.executable, *words], cwd=cwd, env=environment, capture_output=True, text=True, check=True
    )


def test_the_api_loads_neither_qt_nor_numba_until_needed(tmp_path, monkeypatch):
    monkeypatch.delenv("GRIDREL_KERNELS")
    script = "import sys, gridrel; gridrel.check(gridrel.load('example:rbts2'));"
    script += "print({'PySide6', 'numba'} & set(sys.modules))"
    assert bare_python("-c", script, cwd=tmp_path).stdout.strip() == "set()"


def test_a_report_needs_no_display(tmp_path):
    bare_python("-m", "gridrel", "report", "example:rbts2", "a.pdf", cwd=tmp_path)
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")
