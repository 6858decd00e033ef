"""Interruptions of exactly 3 and 5 minutes, by each way of counting."""

import json
from dataclasses import replace
from datetime import datetime, timedelta

import pytest
from pytest import approx

import gridrel
from gridrel import Device, Line, Load, Outage, Project, Settings, Source
from gridrel.cli.main import dispatch
from gridrel.core.studies.reliability import METHODS

LIMITS = [("prodist", 2.99, 0), ("prodist", 3, 1), ("prodist", 5, 1)]
LIMITS += [("ieee-1366", 3, 0), ("ieee-1366", 5, 0), ("ieee-1366", 5.01, 1)]


def feeder(minutes, **settings):
    """One fault a year, which the only load waits out for the switching time; and one such outage in the log."""
    start = datetime(2025, 1, 3, 14)
    project = Project.of(
        [
            Source(id="G", bus="A"),
            Line(id="L1", from_bus="A", to_bus="B", failure_rate=0),
            Line(id="L2", from_bus="B", to_bus="C", failure_rate=1, repair_h=4),
            Device(id="CB", kind="breaker", branch="L1", at_bus="A", switching_h=minutes / 60),
            Device(id="S", kind="switch", branch="L2", at_bus="B", switching_h=minutes / 60),
            Load(id="H", bus="B", customers=10, average_kw=100),
            Outage(id="1", start=str(start), end=str(start + timedelta(minutes=minutes)), customers=10),
        ]
    )
    return replace(project, settings=Settings(log_years=1, **settings))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("counting", "minutes", "sustained"), LIMITS)
def test_every_method(method, counting, minutes, sustained):
    # The zone method has times of its own, to isolate and to re-energise.
    project = feeder(minutes, counting=counting, zone_isolation_min=1, zone_reenergising_min=minutes - 1, years=2000)
    system = gridrel.run(project, method=method).system
    assert (system.saifi, system.maifi) == approx((sustained, 1 - sustained), abs=0.1)


@pytest.mark.parametrize(("counting", "minutes", "sustained"), LIMITS)
def test_the_log(counting, minutes, sustained):
    system = gridrel.history(feeder(minutes, counting=counting)).system
    assert (system.saifi, system.maifi) == (sustained, 1 - sustained)


@pytest.mark.parametrize("command", ["run", "history"])
@pytest.mark.parametrize(("counting", "minutes", "sustained"), LIMITS)
def test_by_flag_and_by_table(tmp_path, capsys, command, counting, minutes, sustained):
    def saifi(*arguments):
        assert not dispatch([command, str(tmp_path / "p"), "--json", *arguments])
        return json.loads(capsys.readouterr().out)["system"]["saifi"]

    gridrel.save(feeder(minutes, counting="prodist" if counting != "prodist" else "ieee-1366"), tmp_path / "p")
    assert saifi("--set", f"counting={counting}") == sustained
    (tmp_path / "p" / "settings.csv").write_text(f"key,value\nlog_years,1\ncounting,{counting.upper()}")
    assert saifi() == sustained


def test_a_limit_of_ones_own_keeps_the_rule_for_the_boundary():
    for counting, sustained in (("prodist", 1), ("ieee-1366", 0)):
        assert gridrel.run(feeder(1, counting=counting, momentary_limit_min=1)).system.saifi == sustained
