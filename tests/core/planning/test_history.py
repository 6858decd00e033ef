import dataclasses
import json
import random
from datetime import datetime, timedelta

import openpyxl
import pytest
from pytest import approx

import gridrel
from gridrel import Outage
from gridrel.cli.main import dispatch
from tests.networks import textbook

# The daily SAIDI of December 1993 in the example of IEEE 1366-2012, in minutes.
DECEMBER = [
    *(26.974, 0.956, 0.131, 1.292, 4.25, 0.119, 0.13, 12.883, 0.226, 13.864, 0.015, 1.788, 0.41, 0.007, 1.124, 1.951),
    *(0.329, 0.0, 0.281, 1.81, 0.25, 0.021, 1.233, 0.996, 0.162, 0.288, 0.535, 0.291, 0.6, 1.75, 3.622),
]


def outage(number, start, hours, customers, feeder=None):
    return Outage(
        id=str(number), start=str(start), end=str(start + timedelta(hours=hours)), customers=customers, feeder=feeder
    )


def test_the_major_event_day_of_ieee_1366():
    days = [*enumerate(DECEMBER), (58, 237.493), (59, 2.73)]
    log = [outage(day, datetime(1993, 12, 1, 23) + timedelta(day), minutes * 50, 1) for day, minutes in days]
    past = gridrel.history(textbook().with_elements(log), settings={"log_years": 1})
    assert past.threshold_min["1994"] == approx(67.10, abs=0.005)
    assert past.major_event_days == ("1994-01-28",)
    assert (60 * past.system.saidi_h, 60 * past.with_major_events.saidi_h) == approx(
        (sum(DECEMBER) + 2.73, sum(DECEMBER) + 240.223)
    )


def simulated_log(rate_factor, repair_factor, years):
    """The textbook feeder, lived through by hand: switches free what is above a fault in half an hour."""
    rng, customers, rows = random.Random(1), (1000, 800, 700, 500), []
    for n, (trunk, lateral) in enumerate(zip((0.2, 0.1, 0.3, 0.2), (0.2, 0.6, 0.4, 0.2), strict=True)):
        for rate, parts in (
            (trunk, [(sum(customers[:n]), 0.5), (sum(customers[n:]), 4 * repair_factor)]),
            (lateral, [(customers[n], 2 * repair_factor)]),
        ):
            time = rng.expovariate(rate * rate_factor)
            while time < years:
                rows += [
                    (datetime(2000, 1, 1) + timedelta(365.25 * time), hours, count) for count, hours in parts if count
                ]
                time += rng.expovariate(rate * rate_factor)
    return [outage(number, *row, feeder="d1") for number, row in enumerate(rows)]


def test_calibration_recovers_the_factors_of_a_simulated_log():
    project = textbook().with_elements(simulated_log(20, 1.5, 200))
    settings = {"major_event_min": 1e6}
    fit = gridrel.calibrate(project, settings=settings)
    assert (fit.feeders["L1"].rate_factor, fit.feeders["L1"].repair_factor) == approx((20, 1.5), rel=0.03)
    past, model = gridrel.history(project, settings=settings).system, gridrel.run(fit.project).system
    assert (model.saifi, model.saidi_h) == approx((past.saifi, past.saidi_h), rel=1e-8)


def test_each_feeder_gets_its_own_factors_whatever_the_source_adds():
    project = gridrel.load("example:rbts2")
    project = project.with_elements(
        dataclasses.replace(item, failure_rate=0.05, repair_h=2) for item in project.sources.values()
    )
    log = []
    for n, (id, feeder) in enumerate(list(gridrel.run(project).feeders.items())[:3], start=1):
        log += [outage(f"{id} {k}", datetime(2020, n, k + 1), 2 + n, feeder.customers, id) for k in range(2 + n)]
    settings = {"log_years": 10, "major_event_min": 1e6}
    fit = gridrel.calibrate(project.with_elements(log), settings=settings)
    feeders = list(gridrel.run(fit.project).feeders.values())
    assert [value for item in feeders[:3] for value in (item.saifi, item.caidi_h)] == approx([0.3, 3, 0.4, 4, 0.5, 5])
    assert [item.code for item in fit.warnings] == ["no-outages"]
    too_good = gridrel.calibrate(project.with_elements(log), settings=settings | {"log_years": 1000})
    assert "no-fit" in [item.code for item in too_good.warnings]


@pytest.mark.parametrize(
    "text",
    [
        "start,end,customers,feeder,cause\n2025-03-31T14:05,2025-04-01 02:35:00,1200,7,Árvore",
        "Ocorrências\nInício;Fim;Clientes;Alimentador;Causa\n31/03/2025 14:05;01/04/25 02h35;1200,0;7,0;Árvore",
        "Cause\tEnd\tStart\tCustomers\tFeeder\nÁrvore\t4/1/2025 2:35 AM\t3/31/2025 2:05 pm\t1 200\t7",
        "start,end,customers,feeder,cause\n45747.58680556,45748.10763889,1200,7,Árvore",
    ],
)
@pytest.mark.filterwarnings("ignore")
def test_logs_as_people_save_them(tmp_path, text):
    (tmp_path / "log.csv").write_text(text, encoding="utf-16")
    expected = Outage(
        id="1", start="2025-03-31 14:05:00", end="2025-04-01 02:35:00", customers=1200, feeder="7", cause="Árvore"
    )
    assert gridrel.load_outages(tmp_path / "log.csv") == [expected]


def test_a_workbook_and_ambiguous_or_bad_dates(tmp_path):
    book = openpyxl.Workbook()
    for row in (["start", "end", "customers"], [datetime(2025, 3, 4, 1), datetime(2025, 3, 4, 2), 5]):
        book.active.append(row)
    book.save(tmp_path / "log.xlsx")
    path = tmp_path / "log.csv"
    path.write_text("start,end,customers\n04/03/2025 01:00,04/03/2025 02:00,5")
    with pytest.raises(gridrel.InputError, match="day or the month"):
        gridrel.load_outages(path)
    assert gridrel.load_outages(path, day_first=True) == gridrel.load_outages(tmp_path / "log.xlsx")
    path.write_text("start,end,customers\n2025-02-30 01:00,2025-03-04 02:00,5\n2025-03-04 03:00,2025-03-04 02:00,5")
    with pytest.raises(gridrel.InputError, match=r"row 2: start is .*\n.*row 3: The outage ends before"):
        gridrel.load_outages(path)


def test_the_command_and_the_report(tmp_path, capsys):
    rows = [f"{item.start},{item.end},{item.customers},L1,wind" for item in simulated_log(3, 1, 10)]
    (tmp_path / "log.csv").write_text("\n".join(["start,end,customers,feeder,cause", *rows]))
    gridrel.save(textbook(), tmp_path / "p.gridrel")
    saved = str(tmp_path / "fitted.xlsx")
    assert (
        dispatch(
            [
                "history",
                str(tmp_path / "p.gridrel"),
                "--log",
                str(tmp_path / "log.csv"),
                "--calibrate",
                "--save",
                saved,
                "--json",
            ]
        )
        == 0
    )
    printed = json.loads(capsys.readouterr().out)
    assert gridrel.run(gridrel.load(saved)).system.saifi == approx(printed["system"]["saifi"])
    sections = [word for name in ("placement", "sensitivity", "history") for word in ("--section", name)]
    assert dispatch(["report", saved, str(tmp_path / "r.html"), *sections]) == 0
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert (
        all(text in page for text in ("every set tried", "Switching times", "wind")) and "could not be run" not in page
    )
