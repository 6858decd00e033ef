import runpy
import sys
from pathlib import Path

import pytest


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux needs system libraries")
@pytest.mark.parametrize("user_id", [0, 1000])
def test_the_package_really_missing_is_installed_by_root_and_named_to_others(user_id, monkeypatch, capsys):
    ensure = runpy.run_path(str(Path(__file__).parent.parent / "packaging" / "bootstrap.py"))["ensure_system_libraries"]
    commands = []
    monkeypatch.setitem(ensure.__globals__, "loads", lambda library: "icccm" not in library)
    monkeypatch.setitem(ensure.__globals__, "succeeds", lambda *words: commands.append(words) or True)
    monkeypatch.setattr("os.geteuid", lambda: user_id)
    monkeypatch.setattr("shutil.which", lambda name: name if name == "apt-get" else None)
    assert ensure() == (user_id == 0)
    told = " ".join(commands[-1]) if user_id == 0 else capsys.readouterr().err
    assert "libxcb-icccm4" in told
    assert "cursor" not in told
    assert bool(commands) == (user_id == 0)


@pytest.mark.parametrize(
    ("arguments", "is_new", "ci", "compiles"),
    [([], True, "", True), ([], False, "", False), (["test"], True, "", False), (["examples"], True, "true", False)],
)
def test_only_a_users_new_install_compiles_in_the_background(arguments, is_new, ci, compiles, monkeypatch):
    main = runpy.run_path(str(Path(__file__).parent.parent / "packaging" / "bootstrap.py"))["main"]
    started = []
    monkeypatch.setenv("CI", ci)
    monkeypatch.setitem(main.__globals__, "ensure_system_libraries", lambda: True)
    monkeypatch.setitem(main.__globals__, "ensure_environment", lambda _: is_new)
    monkeypatch.setattr("subprocess.Popen", lambda words, **_: started.append(words[-1]))
    monkeypatch.setattr("subprocess.call", lambda *_, **__: 0)
    assert main(arguments) == 0
    assert started == ["--warming-child"] * compiles
