import contextlib
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import gridrel
from gridrel.io.opendss import reader
from gridrel.io.opendss.script import Script, Vocabulary
from gridrel.io.opendss.syntax import parameters

FEEDER = """Clear
New Circuit.demo basekv=12.47 bus1=src MVAsc3=1e6 MVAsc1=1e6
New Linecode.main nphases=3 r1=0.2 x1=0.4 r0=0.6 x0=1.2 c1=0 c0=0 units=km
New Line.head bus1=src bus2=a linecode=main length=2 units=km faultrate=0.5 pctperm=40 repair=4
New Transformer.rega phases=1 buses=[a.1 r.1] kvs=[7.2 7.2] kvas=[2000 2000] xhl=.01 %loadloss=.01 faultrate=0
New Transformer.regb like=rega buses=[a.2 r.2] faultrate=0
New Transformer.regc like=rega buses=[a.3 r.3] faultrate=0
New Line.trunk bus1=r bus2=b linecode=main length=3000 units=ft
~ faultrate=0.0002 pctperm=50 repair=6
New Line.lat bus1=b bus2=c linecode=main length=1 units=mi faultrate=0.3 pctperm=100 repair=2
New Load.one bus1=b kv=12.47 kw=900 kvar=300 numcust=30 vminpu=.5
New Load.two bus1=c kv=12.47 kw=600 kvar=100 numcust=10 vminpu=.5
New Relay.cb Line.head 1 phasetrip=1e5
New Fuse.f1 Line.lat 1 ratedcurrent=1e5
Set voltagebases=[12.47]
calcv
"""


def load(folder, text, **files):
    for name, content in {"master.dss": text, **files}.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(content, newline="\r\n")
    return gridrel.load(folder / "master.dss")


def test_indices_and_losses_against_opendss_itself(tmp_path):
    import opendssdirect as dss

    project = load(tmp_path, FEEDER)
    dss.Basic.AllowChangeDir(False)
    dss.Text.Commands(FEEDER + "New Energymeter.m Line.head 1\nSolve\nRelCalc")
    dss.Meters.First()
    result = gridrel.run(project)
    assert result.system.saifi == approx(dss.Meters.SAIFI()) == approx(0.4 + 0.3 + 0.3 / 4)
    # Saving the fuse blinks the other thirty customers.
    assert result.system.maifi == approx(0.6 + 0.3 + 0.3 * 30 / 40)
    assert gridrel.flow(project).losses_kw == approx(dss.Circuit.Losses()[0] / 1000, rel=1e-3)
    assert (list(project.transformers), project.transformers["rega"].rating_kva) == (["rega"], 6000)
    assert "reclose and save fuses" in project.description


def test_a_script_from_windows_with_ties_phases_and_plants(tmp_path):
    more = """/* a comment
    New Line.ghost bus1=b bus2=nowhere
    */
    New Line.pa phases=1 bus1=c.1 bus2=d.1 length=1 units=km faultrate=1 pctperm=10
    New Line.pb phases=1 bus1=d.2 bus2=c.2 length=1 units=km faultrate=2 pctperm=10
    New Line.pc phases=1 bus1=c.3 bus2=via.3 length=1 units=km
    New Line.pc2 phases=1 bus1=via.3 bus2=d.3 length=1 units=km
    New Line.opened bus1=a bus2=c switch=y
    New Line.off bus1=a bus2=d switch=y enabled=no
    open Line.opened 2
    New Loadshape.day npts=2 mult=(file=absent.csv)
    New PVSystem.sun bus1=d kv=12.47 pmpp=80 kva=100 daily=day
    New Storage.store bus1=d kv=12.47 kwrated=50 kwhrated=200 %stored=50
    New Generator.g bus1=d kv=12.47 kw=70
    Load.two.kw=650
    BusCoords XY.CSV"""
    places = "SRC,0,0\na 0 10\nr,0,10\nb,10,10\nc,20,10"
    project = load(tmp_path, FEEDER + r"Compile (PARTS\More.DSS)", **{"parts/more.dss": more, "parts/xy.csv": places})
    # The script's fuse is rated never to blow, and only that is remarked on.
    others = [item for item in gridrel.check(project) if item.code not in ("assumed-data", "no-effect")]
    assert [item.message for item in others if "f1" not in item.message] == []
    assert {item.branch for item in project.devices.values() if item.normally_open} == {"opened", "off", "pc2"}
    assert "ghost" not in project.lines and project.lines["pa"].failure_rate_per_km == approx(0.3)
    assert {item.kind: item.unit_kw for item in project.generators.values()} == {
        "solar": 80,
        "battery": 50,
        "thermal": 70,
    }
    assert project.loads["two"].peak_kw == 650
    assert (
        project.buses["a"].y < project.buses["src"].y and len({(bus.x, bus.y) for bus in project.buses.values()}) == 7
    )


def test_a_script_writes_and_starts_nothing(tmp_path, monkeypatch):
    kept = tmp_path / "kept.csv"
    kept.write_text("mine")
    rest = f"""Solve
    exp voltages "{kept}"
    Set datapath="{tmp_path}" demandinterval=yes tracecontrol=yes
    cd "{tmp_path}"
    save circuit dir="{tmp_path / "saved"}"
    show voltages
    DOScmd touch "{tmp_path / "ran"}"
    New Generator.g bus1=c kw=1 debugt=yes userm="{tmp_path / "model.dll"}"
    var @more="1 debugtrace=yes"
    New Generator.h bus1=c kw=1 class=0@more
    New Loadshape.{tmp_path}/s npts=1 mult=[1] action=dblsave
    New Tshape.{tmp_path}/t npts=1 temp=[1] act=sngsave
    New Energymeter.{tmp_path}/m Line.head 1 save
    New Monitor.{tmp_path}/m Line.head 1 action=save
    Solve mode=daily number=2 demandinterval=yes overloadreport=yes recorder=yes log=yes
    Estimate
    CloseDI"""
    (tmp_path / "master.dss").write_text(FEEDER + rest)
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    monkeypatch.setattr(reader.tempfile, "TemporaryDirectory", lambda prefix: contextlib.nullcontext(scratch))
    assert "g" in reader.read_opendss(tmp_path / "master.dss").project.generators
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["kept.csv", "master.dss", "scratch"]
    assert kept.read_text() == "mine"


def test_the_time_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(reader, "TIME_LIMIT_S", 0.001)
    with pytest.raises(gridrel.InputError, match="did not finish"):
        load(tmp_path, FEEDER)


WORDS = [
    "new",
    "edit",
    "~",
    "exp",
    "set",
    "generator.g",
    "line.l",
    "us",
    "usermodel",
    "kw",
    "datapath",
    "var @v=",
    "@v",
    "=",
    " ",
    " ",
    "\n",
    '"',
    "(",
    "!",
    "1",
    ".",
]


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(WORDS), max_size=25))
def test_whatever_the_text_only_listed_commands_and_properties_pass(tmp_path_factory, words):
    path = Path(tmp_path_factory.getbasetemp()) / "random.dss"
    path.write_text("new generator.g\n" + "".join(words))
    properties = {"generator": ["kw", "usermodel"], "line": ["length"]}
    script = Script(Vocabulary(["new", "edit", "~", "export", "set", "var"], ["datapath"], properties))
    with contextlib.suppress(gridrel.InputError):
        for verb, rest, _ in script.steps(path):
            assert verb in ("new", "edit")
            subject, *given = parameters(rest)
            assert subject.value.startswith(('"line.', '"generator.'))
            assert {name for name, _ in given} <= {"kw", "length"}
