"""Sequence data against OpenDSS's fault study, and settings against the times that its curves give."""

import numpy as np
import opendssdirect as dss
import pytest
from pytest import approx

from gridrel.core.flow.short_circuit.currents import LINE_TO_GROUND, THREE_PHASE, Points, short_circuits
from gridrel.core.network.network import compile_network
from gridrel.core.protection.device_curves import DeviceCurves
from gridrel.io.formats import read_whole

CIRCUIT = """Clear
New Circuit.c basekv=69 bus1=hv MVAsc3=900 MVAsc1=700 x1r1=8 x0r0=3
New Transformer.sub buses=[hv a.1.2.3.4] conns=[delta wye] kvs=[69 12.47] kvas=[9000 9000] xhl=7 wdg=2 rneut=1.5
New Linecode.three nphases=3 r1=0.2 x1=0.4 r0=0.6 x0=1.3 c1=0 c0=0 units=km
New Linecode.two nphases=2 rmatrix=[0.8|0.1 0.8] xmatrix=[0.9|0.3 0.9] cmatrix=[0|0 0] units=km
New Linecode.one nphases=1 rmatrix=[0.9] xmatrix=[0.8] cmatrix=[0] units=km
New Line.head bus1=a bus2=b linecode=three length=2
New Reactor.series bus1=b bus2=b2 x=0.4 r=0.01
New Line.pair bus1=b2.1.3 bus2=c.1.3 linecode=two length=1
New Line.single bus1=c.3 bus2=d.3 linecode=one length=3
New Transformer.pole phases=1 windings=3 buses=[d.3 e.1.0 e.0.2] kvs=[7.2 .12 .12] kvas=[25 25 25]
~ %rs=[0.6 1.2 1.2] xhl=2.04 xht=2.04 xlt=1.36
New Line.drop bus1=e.1.2 bus2=f.1.2 linecode=two length=0.03
New Transformer.across phases=1 buses=[b.1.2 g.1] kvs=[12.47 .24] kvas=[50 50] xhl=2
New Transformer.u1 phases=1 buses=[b.1 h.1] kvs=[7.2 .277] kvas=[100 100] xhl=3
New Transformer.u2 like=u1 buses=[b.2 h.2]
New Transformer.u3 like=u1 buses=[b.3 h.3]
New Transformer.earthing buses=[i b] conns=[delta wye] kvs=[4.16 12.47] kvas=[1500 1500] xhl=6 leadlag=euro
New Transformer.coil buses=[b j.1.2.3.4] conns=[delta wye] kvs=[12.47 4.16] kvas=[1500 1500] xhl=6
New Reactor.neutral phases=1 bus1=j.4 x=3
New Line.w1 bus1=b.1 bus2=k.1 linecode=one length=1
New Line.w2 bus1=b.2 bus2=k.2 linecode=one length=1
New Line.p bus1=b bus2=p linecode=three
New Line.q bus1=b bus2=q linecode=three
New TCC_Curve.mine npts=3 C_array=[1 10 100] T_array=[10 1 0.1]
New TCC_Curve.rising npts=2 C_array=[1 10] T_array=[1 2]
Edit TCC_Curve.klink npts=2 C_array=[2 20] T_array=[100 1]
New Relay.cb Line.head 1 phasecurve=very_inv phasetrip=400 tdphase=0.5 phaseinst=5000
New Relay.earth Line.head 1 groundcurve=mine groundtrip=50 tdground=2
New Recloser.rc Line.pair 1 phasetrip=100 numfast=2 shots=3 tdphfast=2 delay=0.1
New Fuse.standard Line.single 1 ratedcurrent=10
New Fuse.odd Line.drop 1 fusecurve=klink ratedcurrent=25
New Relay.timed Line.p 1 phasetrip=200 delay=0.4
New Fuse.unrated Line.q 1
New Relay.volts Line.q 2 type=voltage
New Fuse.upside Line.p 2 fusecurve=rising ratedcurrent=10
Set voltagebases=[69 12.47 4.16 0.48 0.416 0.208]
Calcv
"""


@pytest.fixture(scope="module")
def reading(tmp_path_factory):
    path = tmp_path_factory.mktemp("opendss") / "master.dss"
    path.write_text(CIRCUIT)
    return read_whole(path)


def test_fault_currents_are_those_of_its_fault_study(reading):
    network = compile_network(reading.project)
    points = Points.at_nodes(np.arange(len(network.graph.buses)))
    ground_a, three_a = (
        short_circuits(network).faults(points, kind).current_a for kind in (LINE_TO_GROUND, THREE_PHASE)
    )
    dss.Basic.AllowChangeDir(False)
    dss.Text.Commands(CIRCUIT + "Set controlmode=off\nSolve\nSolve mode=faultstudy")
    for number, bus in enumerate(network.graph.buses):
        dss.Circuit.SetActiveBus(bus.id)
        count = len(dss.Bus.Nodes())
        phases = np.array(dss.Bus.Nodes()) <= 3
        own_ohms = np.array(dss.Bus.ZscMatrix()).view(complex).reshape(count, count).diagonal()
        theirs = abs(np.array(dss.Bus.Voc()).view(complex) / own_ohms)[phases].mean()
        assert ground_a[number] == approx(theirs, rel=2e-3, abs=0.05), bus.id
        if phases.sum() == 3:
            assert three_a[number] == approx(abs(np.array(dss.Bus.Isc()).view(complex))[phases].mean(), rel=2e-3), (
                bus.id
            )
    groups = {id: item.vector_group for id, item in reading.project.transformers.items()}
    assert groups == {"sub": "Dyn1", "pole": "YNyn", "across": "Dyn", "u1": "YNyn", "earthing": "YNd11", "coil": "Dyn1"}


def test_settings_give_the_times_of_its_curves(reading):
    devices = reading.project.devices
    curves = DeviceCurves(reading.project, list(devices.values()))

    def seconds(method, id, amperes, **options):
        return method(np.array([list(devices).index(id)]), np.array([float(amperes)]), **options)[0]

    # Each is a point of the curve in OpenDSS, times the dial, plus the delay.
    assert (devices["cb"].curve, seconds(curves.phase_s, "cb", 2000)) == ("ieee_vi", approx(0.5 * 1.3081, rel=1e-4))
    assert (seconds(curves.phase_s, "cb", 5000), seconds(curves.ground_s, "cb", 500)) == approx((0, 2))
    assert [seconds(curves.phase_s, "rc", 250, fast=fast) for fast in (True, False)] == approx([0.24, 0.8])
    assert (devices["rc"].fast_shots, devices["rc"].slow_shots, devices["rc"].ground_curve) == (2, 1, None)
    assert (seconds(curves.phase_s, "timed", 900), devices["timed"].ground_curve) == (approx(0.4), None)
    assert devices["standard"].fuse_link == "10T"
    assert reading.project.curves[devices["odd"].fuse_link].points == ((50, 100), (500, 1))


def test_what_cannot_be_carried_is_listed(reading):
    for id, name in (("unrated", "fuse.unrated"), ("volts", "relay.volts"), ("upside", "fuse.upside")):
        assert (reading.project.devices[id].fuse_link, reading.project.devices[id].curve) == (None, None)
        assert name in " ".join(reading.summary.skipped)
