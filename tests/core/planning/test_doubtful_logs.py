from datetime import datetime, timedelta

import pytest
from pytest import approx

import gridrel
from gridrel import Feeder, InputError
from gridrel.views.history import calibration_grid, history_text, past_grid
from tests.core.planning.test_history import outage
from tests.core.review.test_review import plain

YEAR = {"log_years": 1, "major_event_min": 1e6}


def logged(count, hours, customers):
    """On a feeder of 200 customers, whose SAIFI is 0.5 and CAIDI 3.1 h."""
    log = [outage(n, datetime(2025, 1, 1) + timedelta(n), hours, customers, "North") for n in range(count)]
    return plain(Feeder(id="L1", name="North", branch="L1"), *log, **YEAR)


def doubts(study):
    return " ".join(item.message for item in study.warnings if item.code == "implausible")


def read(tmp_path, header, *cells):
    rows = (f"2025-03-0{day} 10:00,2,100,{cell}" for day, cell in enumerate(cells, start=1))
    (tmp_path / "log.csv").write_text("\n".join([f"start,duration_h,customers,{header}", *rows]), encoding="utf-8")
    return gridrel.load_outages(tmp_path / "log.csv")


def test_more_customers_out_than_the_feeder_has():
    assert "has 300, where North has 200" in doubts(gridrel.history(logged(1, 3, 300)))
    assert "more customers" in doubts(gridrel.calibrate(logged(1, 3, 300)))
    assert not doubts(gridrel.history(logged(1, 3, 200))) + doubts(gridrel.calibrate(logged(1, 3, 200)))


def test_factors_beyond_belief_say_which_and_why():
    assert "tenfold to give the log: North (× 20" in doubts(gridrel.calibrate(logged(10, 3, 200)))
    assert "switching does not explain: North" in doubts(gridrel.calibrate(logged(1, 30, 100)))


def test_the_tables_call_a_feeder_by_its_name():
    project = logged(1, 3, 200)
    assert past_grid(gridrel.history(project), project.settings).rows[-1][0] == "Feeder North"
    assert calibration_grid(gridrel.calibrate(project), project.settings).rows[0][0] == "North"


@pytest.mark.parametrize(
    "column",
    [
        ("Outage Type", "Planned", "Unplanned", "Non-scheduled", ""),
        ("DscTipoInterrupcao", "Programada", "Não Programada", "Acidental", "S"),
        ("Planned?", "Y", "no", "Unplanned", ""),
    ],
)
def test_planned_outages_are_no_faults(tmp_path, column):
    project = plain(*read(tmp_path, *column), **YEAR)
    past = gridrel.history(project)
    assert (past.system.saifi, past.planned.saifi) == (1.5, 0.5)
    assert "Planned outages set apart: 1" in history_text(past)
    assert gridrel.calibrate(project).feeders["L1"].rate_factor == approx(3)
    for name in ("copy.gridrel", "copy"):
        gridrel.save(project, tmp_path / name)
        assert gridrel.load(tmp_path / name).outages == project.outages


def test_a_mark_that_is_neither_yes_nor_no_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"row 2.*planned"):
        read(tmp_path, "planned", "perhaps")


def test_a_clock_time_among_minutes_is_told_the_headers_that_would_do(tmp_path):
    (tmp_path / "log.csv").write_text("start,duration_min,customers\n2025-03-01 10:00,2:30,5")
    with pytest.raises(InputError, match=r"renaming the column to duration \(h:mm\) or"):
        gridrel.load_outages(tmp_path / "log.csv")
