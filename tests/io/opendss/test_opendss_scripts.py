"""Scripts as people write them. The engine runs in this process, which spares each case the start of a child."""

import json
import struct

import opendssdirect
import pytest
from pytest import approx

import gridrel
from gridrel.core.model.inheritance import value_of
from gridrel.io.opendss import engine
from gridrel.io.opendss.one_line import reduce_circuit

HEAD = """Clear
New Circuit.t basekv=12.47 bus1=s mvasc3=1e5 mvasc1=1e5
New Linecode.c nphases=3 r1=0.3 x1=0.4 r0=0.6 x0=1.2 c1=0 c0=0 units=km
"""
FEEDER = (
    HEAD
    + """New Line.l1 bus1=s bus2=a linecode=c length=2 units=km
New Line.l2 bus1=a bus2=b linecode=c length=3 units=km
New Load.a bus1=a kv=12.47 kw=400 pf=0.9 vminpu=0.7 vmaxpu=1.2
New Load.b bus1=b kv=12.47 kw=800 pf=0.9 vminpu=0.7 vmaxpu=1.2
"""
)
FAR_LOAD = "\nEdit Load.b bus1=e"
REGULATOR = "New Transformer.r buses=[b e] kvs=[12.47 12.47] kvas=[5000 5000] xhl=.01 taps=[1 0.95]\n"
CONTROL = "New RegControl.r transformer=r winding=2 vreg=126 ptratio=60"


@pytest.fixture
def read(tmp_path, monkeypatch):
    (tmp_path / "scratch").mkdir()
    monkeypatch.chdir(tmp_path / "scratch")

    def read(text, files=None, relcalc_rates=False):
        for name, content in {"master.dss": text, **(files or {})}.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        circuit = engine._circuit(opendssdirect.NewContext(), tmp_path / "master.dss")
        return reduce_circuit(json.loads(json.dumps(circuit)), "master.dss", relcalc_rates)

    return read


def solved_by_opendss(text):
    dss = opendssdirect.NewContext()
    dss.Basic.AllowChangeDir(False)
    for line in text.splitlines():
        dss.Text.Command(line)
    return dss


CHANGES = {
    "multiplier": "Edit Load.a status=exempt\nNew Load.f bus1=b kw=90 status=fixed\nSet loadmu=0.5",
    "on solve": "New Generator.g bus1=b kw=300 pf=0.9\nSolve loadmult=1.5 genmult=0.5",
    "growth": "New Growthshape.g npts=2 year=[1 3] mult=[1.2 1.05]\nLoad.a.growth=g\nSet %growth=8 year=6",
    "allocation": "Batchedit load..* xfkva=900\nNew Energymeter.m line.l1 peakcurrent=[90 90 90]\nSolve\nAlloc",
    "factors": "Load.a.xfkva=900\nLoad.b.kwh=90000\nSet allocationf=0.9 cfactors=3",
    "actual kw": "New Loadshape.s 3 1 mult=(100 900 400) useactual=yes\nLoad.a.yearly=s",
    "one hour": "New Loadshape.s 3 1 mult=(.2 .5 1)\nBatchedit load..* daily=s\nSet mode=daily number=1 hour=1",
    "regulator": REGULATOR + CONTROL + FAR_LOAD,
    "control off": REGULATOR + CONTROL + FAR_LOAD + "\nSet controlm=off",
    "control off later": REGULATOR + CONTROL + FAR_LOAD + "\nSolve\nSet controlmode=off loadmult=3",
    "one phase regulated": """New Transformer.r phases=1 buses=[b.1 e.1] kvs=[7.2 7.2] kva=5000 xhl=.01 taps=[1 1.09]
        New Line.j phases=2 bus1=b.2.3 bus2=e.2.3 switch=yes"""
    + FAR_LOAD,
    "open delta": """New Transformer.ra phases=1 buses=(b.1.2 e.1.2) conns="delta delta"
        ~ kvas="2000 2000" xhl=.1 taps=[1 1.06]
        New Transformer.rc like=ra buses=(b.3.2 e.3.2)
        New Line.jumper phases=1 bus1=b.2 bus2=e.2 r0=1e-3 r1=1e-3 x0=0 x1=0 c0=0 c1=0
        Edit Load.b bus1=e conn=delta""",
    "weak source": "Edit Vsource.source z1=[3 6] z0=[3 6]",
    "source by current": "Vsource.source.isc3=900 isc1=900",
    "source by phase": """Edit Vsource.source phases=1 bus1=s.1 basekv=7.2 r1=1 x1=5 r0=1 x0=5
        New Vsource.b phases=1 bus1=s.2 basekv=7.2 angle=-120 r1=1 x1=5 r0=1 x0=5
        New Vsource.c phases=1 bus1=s.3 basekv=7.2 angle=120 r1=1 x1=5 r0=1 x0=5""",
    "capacitors": """New Capacitor.kv bus1=b kv=24.94 kvar=2400
        New Capacitor.uf bus1=b cuf=8 conn=delta
        New Capacitor.steps bus1=a numsteps=2 kvar=[300 900] states=[1 0]
        New Capacitor.star bus1=a bus2=star.1.1.1 kvar=300""",
    "switched capacitor": """New Capacitor.c bus1=b kvar=3000
        New Capcontrol.c element=line.l2 capacitor=c type=voltage ptratio=60 on=110 off=115""",
    "shunt reactors": "New Reactor.q bus1=b kvar=900 kv=12.47\nNew Reactor.z bus1=a r=300 x=400",
    "series reactor": "New Reactor.r bus1=b bus2=e lmh=40 r=1" + FAR_LOAD,
    "series matrix": "New Reactor.r bus1=b bus2=e rmatrix=[3|1 3|1 1 3] xmatrix=[9|2 9|2 2 9]" + FAR_LOAD,
    "series capacitor": "New Capacitor.c bus1=b bus2=e cuf=200" + FAR_LOAD,
    "plants": """New XYcurve.e npts=2 xarray=[0 1] yarray=[.9 .9]
        New PVSystem.p bus1=b pmpp=500 kva=600 irrad=0.7 effcurve=e
        New Storage.s bus1=a kwrated=200 kva=200 kwhrated=900 state=discharging %discharge=50""",
    "earthed neutral": """New Transformer.t buses=[b e.1.2.3.4] conns=[delta wye] kvs=[12.47 .38] kvas=[2000 2000] xhl=4
        New "Reactor.t_r" phases=1 bus1=e.4 r=15 x=0
        New Line.lv phases=4 bus1=e.1.2.3.4 bus2=f.1.2.3.4 r1=.1 x1=.1 r0=.1 x0=.1 length=0.03 units=km
        Edit Load.b bus1=f.1.2.3 conn=delta kv = 0.38
        Set voltagebases=[12.47 0.38]
        Calcv""",
    "removed": "New Energymeter.m line.l1\nSolve\nRemove line.l2 keepload=yes",
}


@pytest.mark.parametrize("change", CHANGES.values(), ids=CHANGES)
def test_the_power_flow_is_that_of_opendss(read, change):
    reading, dss = read(FEEDER + change), solved_by_opendss(f"{FEEDER}{change}\nSolve")
    assert reading.findings == []
    flow = gridrel.flow(reading.project).to_dict()
    theirs = -sum(complex(*dss.CktElement.TotalPowers()[:2]) for _ in dss.Vsources)
    ours = sum(complex(source["p_kw"], source["q_kvar"]) for source in flow["sources"].values())
    assert ours == approx(theirs, rel=0.01)
    for load in reading.project.loads.values():
        dss.Circuit.SetActiveBus(load.bus)
        volts = sum(dss.Bus.VMagAngle()[:6:2]) / 3 * 3**0.5
        assert flow["buses"][load.bus]["voltage_pu"] == approx(volts / (380 if volts < 1000 else 12470), abs=0.002)


def test_a_script_that_solves_through_time_gives_the_joint_peak_and_the_energy(read):
    shapes = """New Loadshape.day npts=4 minterval=30 mult=(2 1 1 0)
    New Loadshape.night npts=2 interval=1 mult=(0.5 1)
    Load.a.yearly=day
    Load.b.yearly=night
    Solve mode=yearly number=100000000"""
    reading = read(FEEDER + shapes)
    loads = reading.project.loads.values()
    assert sum(load.peak_kw for load in loads) == approx(2 * 400 + 800)
    assert [load.average_kw for load in loads] == approx([400, 600])
    assert reading.findings == []


def test_a_standby_plant_keeps_its_nameplate(read):
    plant = read(FEEDER + "New Generator.g bus1=b kva=775 kw=0").project.generators["g"]
    assert (plant.unit_kw, plant.unit_kva, plant.p_set_kw) == (620, 775, 0)


@pytest.mark.parametrize(
    ("states", "is_open"),
    [
        ("normal=open state=closed", True),
        ("normal=open\nSwtControl.s.action=close\nSolve", True),
        ("state=open normal=closed", False),
        ("normal=closed action=open\nSolve", False),
        ("action=open", True),
        ("\nOpen Line.tie 1", True),
        ("", False),
    ],
)
def test_the_normal_state_is_the_one_planned_for(read, states, is_open):
    tie = "New Line.tie bus1=s bus2=b switch=y\nNew SwtControl.s Line.tie 1 "
    assert read(FEEDER + tie + states).project.devices["s"].normally_open == is_open


def test_a_fuse_with_no_rating_does_not_blow_while_solving(read):
    reading = read(FEEDER + "New Fuse.f Line.l2 1\nNew Recloser.r Line.l1 1\nSolve\nSolve loadmult=1")
    assert reading.findings == [] and not any(item.normally_open for item in reading.project.devices.values())


def test_a_tie_has_the_impedance_that_it_would_have_in_service(read):
    geometry = """New Wiredata.w rac=0.3 runits=km gmrac=0.5 gmrunits=cm diam=1.5 radunits=cm
    New CNdata.cn rac=0.3 runits=km gmrac=0.5 gmrunits=cm diam=1.5 radunits=cm
    ~ k=6 diastrand=0.1 gmrstrand=0.04 rstrand=9 epsr=2.3 inslayer=0.5 diains=2.5 diacable=3
    New Linegeometry.g nconds=1 nphases=1 cond=1 wire=w x=0 h=9 units=m
    New Linegeometry.ug nconds=1 nphases=1 cond=1 cncable=cn x=0 h=-1 units=m
    New Line.on bus1=b.1 bus2=e.1 geometry=g length=500 units=m
    New Line.off bus1=a.1 bus2=e.1 geometry=g length=500 units=m enabled=no
    New Line.buried bus1=e.1 bus2=f.1 geometry=ug length=500 units=m"""
    lines = read(FEEDER + geometry).project.lines
    assert lines["off"].r_ohm_per_km == approx(lines["on"].r_ohm_per_km) == approx(3 * 0.36, rel=0.05)
    assert (lines["on"].type, lines["buried"].type) == ("opendss-overhead-per-km", "opendss-cable-per-km")


def test_paths_variables_and_arrays_from_files(read):
    text = f"""New Loadshape.early npts=1 mult=1
    {FEEDER}New Load.gone bus1=a
    ClearAll
    Set maxiterations=30
    {FEEDER.removeprefix("Clear")} ! a stray \0
    var @parts="my parts" @kw=70
    Redirect "@parts\\first.dss"
    Set DataPath=@parts
    Redirect second
    New Load.a kw=55\0"""
    files = {
        "my parts/first.dss": """New Loadshape.s npts=2 mult = (file=KW.csv, col=2, header=yes) useactual=yes
            New Load.text bus1=a yearly=s
            New Loadshape.bin npts=2 mult=[dblfile="kw (1).dbl"] useactual=yes
            New Load.binary bus1=a yearly=bin
            New Loadshape.csv npts=2 csvfile=one.csv action=normalize""",
        "my parts/second.dss": "New Load.var bus1=a kw=@kw daily=csv\nNew Load.rpn bus1=a kw=(@kw 2 *)",
        "my parts/kw.csv": "hour,kW\r\n1,30\r\n2,90\r\n".encode("utf-16"),
        "my parts/kw (1).dbl": struct.pack("<2d", 20, 10),
        "my parts/one.csv": "4\n2\n",
    }
    loads = read(text, files).project.loads
    peaks = {"a": 55, "b": 800, "text": 90, "binary": 20, "var": 70, "rpn": 140}
    assert {id: load.peak_kw for id, load in loads.items()} == peaks
    assert (loads["text"].average_kw, loads["var"].average_kw) == (60, 52.5)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Redirect absent.dss", "line 8: The file absent.dss is not there"),
        ("Redirect master.dss", "redirects to itself"),
        ("Dear colleague, here is the feeder.", "line 8: 'Dear' is not an OpenDSS command"),
        ("Clear", "defines no circuit"),
        ("Edit Line.l1 lenght=3", "line 8, line.l1: OpenDSS knows no property lenght"),
        ("New Line.x bus1=a bus2=z length=0", "line 8, line.x: .* of zero"),
        ("New Line.x bus1=a bus2=z r1=0 x1=0 r0=0 x0=0\nCalcv", "line 8, line.x: .* of zero"),
        ("New Load.x bus1=a kw=1" + "\0" * 40, "line 8: .* cut short"),
        ("New Lien.x bus1=a", "line 8, lien.x: OpenDSS has no such kind"),
        ("New Line.x bus1=a bus2=z linecode=nosuch", "line 8, line.x: OpenDSS refused"),
        ("New Line.x bus1=a bus2=z\n~ length=far", "line 9, line.x: OpenDSS refused.*far"),
        ("New Line.x bus1=a bus2=z length=", "line 8, line.x: .* cut short"),
        ("New Transformer.x buses=[a z] kvs=[12.47 0.", "line 8, transformer.x: .* cut short"),
        ("New Line.x bus1=a", "line 8, line.x: .* cut short"),
        ("New Load.x", "line 8, load.x: .* cut short"),
        ("New Transformer.x wdg=1 bus=a", "line 8, transformer.x: .* cut short"),
        ("New Line.x bus1=a bus2=z length=1,5 units=km", "line 8, line.x: length=1,5 has a decimal comma"),
        ("New Line.x bus1=a bus2=z units=feet", "line 8, line.x: OpenDSS knows no unit feet"),
        ("Line.l2.length=-3", r"line 5, line.l2 \(changed at line 8\): Its length cannot be -3"),
        ("New Line.x bus1=a bus2=z pctperm=120", "line 8, line.x: Its pctperm cannot be 120"),
        ("New Load.x bus1=a kw=nan", "line 8, load.x: Its kw is not a usable number"),
        ("New Load.x bus1=a pf=7", "line 8, load.x: Its kvar is not a usable number"),
        ("New Transformer.x buses=[a z] kvas=[0 0]", "line 8, transformer.x: "),
        ("New Capacitor.x bus1=a kv=0", "line 8, capacitor.x: "),
        ("New Loadshape.s npts=2 mult=(file=no.csv) useactual=y\nLoad.a.yearly=s", "line 8, loadshape.s: The file no"),
    ],
)
def test_a_wrong_script_is_explained(read, text, said):
    with pytest.raises(gridrel.InputError, match=said):
        read(FEEDER + text)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Edit Load.a numcsut=40", "line 8, load.a: .* load numcsut=40"),
        ("Edit Load.z kw=40", "load.z, which does not exist"),
        ("Reduce", "line 8: .* reduce"),
        ("/* old\nNew Load.z bus1=a", "line 8: .* never closed"),
        ("Edit Load.b model=2 kv=7.2", "sources give 26.. kW, but .* needs 12.. kW.* supply of b"),
    ],
)
def test_what_may_change_the_network_but_is_left_out_draws_a_warning(read, text, said):
    (finding,) = read(FEEDER + text).findings
    assert (finding.severity, finding.code) == ("warning", "ignored-input")
    with pytest.raises(gridrel.InputError, match=said):
        raise gridrel.InputError([finding])


def test_what_is_left_out_is_listed_apart_from_mere_output(read):
    more = "Show voltages\nPlot profile\nNew Monitor.m line.l1\n"
    more += "New Fault.f bus1=b\nLoad.a.model=5\nSet loadshapeclass=daily"
    assert [line.partition(": ")[2] for line in read(FEEDER + more).summary.skipped] == [
        "set loadshapeclass.",
        "fault.f.",
        "a.",
        "show, plot, monitor.",
    ]


def rates(project, id):
    """Permanent faults a year, and the hours to repair one."""
    item = project.lines.get(id) or project.transformers[id]
    per_km = value_of(project, item, "failure_rate_per_km") * item.length_km if id in project.lines else 0
    return approx((value_of(project, item, "failure_rate") + per_km, value_of(project, item, "repair_h")))


MIXES = """New Linecode.rated r1=.3 x1=.4 c1=0 c0=0 units=kft faultrate=0.5 pctperm=50 repair=7
New Linecode.echo r1=.0003 x1=.0004 units=m faultrate=0.1
New Line.feet bus1=b bus2=1 linecode=c length=10000 units=ft
New Line.miles bus1=b bus2=2 linecode=c length=1 units=mi
New Line.buried bus1=b bus2=3 r1=.1 x1=.1 c1=300 c0=300 length=2 units=km
New Line.explicit bus1=b bus2=4 linecode=c length=2 units=km faultrate=0.1
New Line.copy like=explicit bus1=b bus2=5 units=km
New Line.batch bus1=b bus2=6 linecode=c length=2 units=km
Batchedit line.batch repair=9 pctperm=100
New Line.coded bus1=b bus2=7 linecode=rated length=2000 units=ft
New Line.echo bus1=b bus2=8 linecode=echo length=2000
New Line.switch bus1=b bus2=9 switch=y length=1
New Line.jumper bus1=b bus2=10 r1=1e-3 r0=1e-3 x1=0 x0=0
New Line.pa phases=1 bus1=b.1 bus2=11.1 length=2 units=km
New Line.pb phases=1 bus1=b.2 bus2=11.2 length=2 units=km
New Reactor.reactor bus1=b bus2=12 x=1
New Transformer.plain buses=[b 13] kvs=[12.47 .48]
New Transformer.rated buses=[b 14] kvs=[12.47 .48] faultrate=0.02
New Transformer.regulator buses=[b 15] kvs=[12.47 12.47]
"""
# As imported, and once missing data is filled in.
EXPECTED = {
    "feet": ((0.02 * 3.048, 3), (0.065 * 3.048, 5)),
    "miles": ((0.02, 3), (0.065 * 1.609344, 5)),
    "buried": ((0.04, 3), (0.08, 30)),
    "explicit": ((0.04, 3), (0.04, 5)),
    "copy": ((0.04, 3), (0.04, 5)),
    "batch": ((0.2, 9), (0.13, 9)),
    "coded": ((0.5, 7), (0.5, 7)),
    "echo": ((0.04, 3), (0.13, 5)),
    "switch": ((2e-5, 3), (6.5e-5, 5)),
    "jumper": ((2e-5, 3), (6.5e-5, 5)),
    "pa": ((0.04, 3), (0.13, 5)),
    "reactor": ((0.0005, 3), (6.5e-5, 5)),
    "plain": ((0, 36), (0.015, 200)),
    "rated": ((0.02, 36), (0.02, 200)),
    "regulator": ((0, 36), (0, 36)),
}


def test_what_a_script_never_set_is_remembered_and_filled(read):
    project = read(FEEDER + MIXES + "Load.a.numcust=1").project
    filled = gridrel.fill_gaps(project)
    assert {id: (rates(project, id), rates(filled, id)) for id in EXPECTED} == EXPECTED
    assert [load.customers for load in filled.loads.values()] == [1, 200]
    assert "read per km" not in project.description and "overhead line" in project.types


def test_relcalc_rates_give_the_indices_of_relcalc(read):
    single_phases = ("New Line.pa", "New Line.pb")
    mixes = "".join(line for line in MIXES.splitlines(keepends=True) if not line.startswith(single_phases))
    text = FEEDER + mixes + "New Relay.cb line.l1 1 phasetrip=1e9 groundtrip=1e9\nNew Energymeter.m line.l1 1"
    meters = solved_by_opendss(text + "\nSolve\nRelCalc").Meters
    meters.First()
    assert gridrel.run(read(text, relcalc_rates=True).project).system.saifi == approx(meters.SAIFI(), rel=1e-9)


def test_lengths_with_no_unit_that_are_plainly_feet(read):
    lines = "New Line.a bus1=s bus2=a r1=6e-5 x1=1e-4 length=500\nNew Line.b bus1=a bus2=b r1=6e-5 x1=1e-4 length=40"
    project = read(HEAD + lines).project
    assert (project.lines["a"].length_km, rates(project, "a")) == (0.1524, (0.02 * 0.1524, 3))
    assert "taken as ft" in project.description


def test_a_rate_that_is_set_but_absurd_is_kept_with_a_warning(read):
    reading = read(FEEDER + "Edit Line.l2 length=900 units=ft faultrate=0.1")
    assert rates(reading.project, "l2") == (18, 3)
    assert [(item.code, "line.l2" in item.message) for item in reading.findings] == [("implausible", True)]


SUBSTATION = """New Circuit.t basekv=69 bus1=grid
New Line.incoming bus1=grid bus2=hv length=9 units=km
New Transformer.sub buses=[hv lv] kvs=[69 12.47] kvas=[9000 9000]
New Line.busbar bus1=lv bus2=s switch=y
New Line.f1 bus1=s bus2=a length=2 units=km
New Line.f2 bus1=b bus2=s length=2 units=km
New Line.left bus1=a bus2=c length=2 units=km
New Line.right bus1=a bus2=d length=2 units=km
New Relay.f1 line.f1 1
New Relay.f2 line.f2 2
New Load.b bus1=b
New Load.c bus1=c
New Load.d bus1=d
"""


@pytest.mark.parametrize(
    ("metered", "more", "heads"),
    [
        ("line.incoming transformer.sub line.busbar line.f1 line.f2", "", ["f1", "f2"]),
        ("line.incoming", "", []),
        ("transformer.sub", "", []),
        ("line.busbar", "", []),
        ("transformer.sub", "Disable line.f2\nDisable load.b", ["sub"]),
        ("line.f1 line.left", "", ["f1", "left"]),
    ],
)
def test_meters_that_head_a_feeder_declare_it(read, metered, more, heads):
    meters = "".join(f"New Energymeter.on_{name.partition('.')[2]} {name} 1\n" for name in metered.split())
    feeders = read(SUBSTATION + meters + more).project.feeders.values()
    assert [(item.id, item.name, item.branch) for item in feeders] == [(id, f"on_{id}", id) for id in heads]
