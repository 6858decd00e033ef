from datetime import date, datetime, time, timedelta

import openpyxl
import pytest

import gridrel
from gridrel.io.formats import read_any
from gridrel.io.outage_log.reader import read_outage_log
from tests.networks import textbook

START, END = "2025-03-31 22:05:00", "2025-04-01 00:35:00"


@pytest.fixture
def read(tmp_path):
    def from_text(text):
        (tmp_path / "log.csv").write_text(text, encoding="utf-8")
        return read_outage_log(tmp_path / "log.csv")

    return from_text


def periods(outages):
    return [(item.start, item.end) for item in outages]


@pytest.mark.parametrize(
    "start",
    [
        *("31-MAR-2025 22:05", "31-MAR-25 10.05.00.000000 PM", "31MAR2025:22:05:00", "2025-Mar-31 22:05"),
        *("Monday, March 31st, 2025 at 10:05 p.m.", "Mar 31 2025 10:05PM", "3/31/25 10:05:00\u202fPM"),
        *("segunda-feira, 31 de março de 2025 às 22h05", "31/mar./25 22h05min", "31.03.2025 22.05"),
        *("31/03/2025 - 22:05", "20250331220500", "202503312205", "20250331T2205", "2025-03-31T22:05:00.000"),
    ],
)
def test_ways_to_write_a_moment(read, start):
    assert periods(read(f"start;end;customers\n{start};{END};5")[0]) == [(START, END)]


def test_every_month_and_the_hours_around_noon(read):
    names = "jan fev mar abr mai jun jul ago set out nov dez Jan Feb Mar Apr May Jun Jul Aug Sept Oct Nov Dec"
    rows = [f"2 {name} 2025 12:10 AM,2 {name} 2025 12 PM,1" for name in names.split()]
    expected = [(f"2025-{month:02}-02 00:10:00", f"2025-{month:02}-02 12:00:00") for month in range(1, 13)]
    assert periods(read("\n".join(["start,end,customers", *rows]))[0]) == 2 * expected


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        *(("duration_min", "150"), ("Duração (h)", "2,5"), ("DurationSeconds", "9000"), ("Minutes Out", "150")),
        *(("Outage duration in hours", "2.5"), ("Tempo de interrupção (min)", "150"), ("Duration (mm:ss)", "150:00")),
        *(("Duration", cell) for cell in ("2:30", "02:30:00", "0 days 02:30:00", "2h30", "2 h 30 min", "PT2H30M")),
        *(("Duration (h)", "150 min"), ("Duração (hh:mm)", "02:30"), ("Duration", "2 horas e 30 minutos")),
    ],
)
def test_a_duration_instead_of_an_end(read, header, cell):
    assert periods(read(f"start;{header};customers\n{START};{cell};5")[0]) == [(START, END)]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Date;Time Off;Time On;Customers Out;Circuit;Reason", "3/31/2025;10:05 PM;12:35 AM"),
        ("Data;Hora Início;Hora Fim;Qtd. UCs Atingidas;Cód. Alimentador;Causa", "31/03/2025;22:05;00:35"),
        ("Data;Início;Término;Nº de Clientes;Alimentador;Descrição da Causa", "31.03.25;2205;0035"),
        (
            "Date Event Began;Time Event Began;Date of Restoration;Time of Restoration;"
            "Number of Customers Affected;Feeder ID;Cause",
            "03/31/2025;22:05:00;04/01/2025;00:35:00",
        ),
        ("Start;Start Time;End;End Time;customers;feeder;cause", "2025-03-31;22:05;2025-04-01;00:35"),
        ("BEGIN_TIME;RESTORE_TIME;NUM_CUST_OUT;FEEDER_NAME;CAUSE_CODE", f"{START};{END}"),
        (
            "DatInicioInterrupcao;DatFimInterrupcao;NumConsumidorConjunto;NumUnidadeConsumidora;"
            "DscAlimentadorSubestacao;DscFatoGeradorInterrupcao",
            f"{START};{END};9999",
        ),
        (
            "Date and Time Out;Estimated Restoration Time;Date and Time In;Duration;Customer Minutes;Customers Served;"
            "Customers;Customers Affected;Circuit Number;Reason For Outage",
            f"{START};2025-04-02 00:00;{END};2.5;750;9000;9000",
        ),
    ],
)
def test_the_columns_of_exports(read, header, cells):
    (outage,), _ = read(f"{header}\n{cells};5;F1;tree")
    assert outage == gridrel.Outage(id="1", start=START, end=END, customers=5, feeder="F1", cause="tree")


def test_a_duration_tells_the_days_that_an_end_time_cannot(read):
    outages, _ = read("date,start,end,duration_h,customers\n2025-03-31,22:05,00:35,26.5,5\n2025-03-31,22:05,24:00,,5")
    assert [item.end for item in outages] == ["2025-04-02 00:35:00", "2025-04-01 00:00:00"]


def test_a_workbook_with_a_cover_and_its_own_dates_times_and_durations(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Outage report"])
    sheet = book.create_sheet("Data")
    sheet.append(["Date", "Time", "Duration", "Customers"])
    for duration in (time(2, 30), timedelta(hours=26.5), 26.5 / 24):
        sheet.append([date(2025, 3, 31), time(22, 5), duration, 5])
    sheet["C4"].number_format = "h:mm"
    book.save(tmp_path / "log.xlsx")
    later = "2025-04-02 00:35:00"
    assert periods(gridrel.load_outages(tmp_path / "log.xlsx")) == [(START, END), (START, later), (START, later)]
    sheet.append([datetime(2025, 3, 31), None, None, 5])
    book.save(tmp_path / "log.xlsx")
    with pytest.raises(gridrel.InputError, match="row 5: start is"):
        gridrel.load_outages(tmp_path / "log.xlsx")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (f"start;duration;customers\n{START};120;5\n{START};60;5", "row 2: duration is '120', which may be in hours"),
        (f"start;duration_min;customers\n{START};2:30;5", "may be in hours"),
        (f"start;duration_min;customers\n{START};-4;5", "between zero"),
        (f"start;duration_min;customers\n{START};nan;5", "between zero"),
        (f"start;duration_min;customers\n{START};1,440;5", "thousands separator"),
        (f"start;end;customers\n{START};;5", "end is empty"),
        (f"start;end;customers\n{START};2025-04-01;5", "not a date with a time"),
        (f"start;end;customers\n31 Foo 2025 10:00;{END};5", "not a date with a time"),
        (f"start;end;customers\n31 Mar 2025 14:00 AM;{END};5", "not a date with a time"),
        ("date;start;end;customers\n03/04/2025;10:00;11:00;5", "day or the month"),
        (f"start;end;customers\n{START};{END};1.000", "thousands separator"),
        (f"start;end;customers\n{START};{END};1.25", "whole number"),
    ],
)
def test_what_cannot_be_told_is_refused(read, text, said):
    with pytest.raises(gridrel.InputError, match=said) as refused:
        read(text)
    assert len([item for item in refused.value.findings if item.field != "customers"]) <= 1


@pytest.mark.parametrize(
    ("delimiter", "cells", "counts", "is_warned"),
    [
        (",", ['"1,248"', '"2,000"'], [1248, 2000], False),
        (";", ["1.248", "2.000", "45"], [1248, 2000, 45], False),
        (",", ["1.248"], [1248], True),
        (",", ["1.000", "45.000"], [1, 45], False),
        (";", ["1.000", "1248.000"], [1, 1248], False),
        (";", ["1.000", "45"], [1000, 45], True),
        (",", ["1.000", "45"], [1, 45], True),
    ],
)
def test_counts_with_separators(read, delimiter, cells, counts, is_warned):
    rows = [("start", "end", "customers"), *((START, END, cell) for cell in cells)]
    outages, warnings = read("\n".join(map(delimiter.join, rows)))
    assert ([item.customers for item in outages], bool(warnings)) == (counts, is_warned)


def test_a_folder_reads_the_same_forms(tmp_path):
    folder = tmp_path / "tables"
    gridrel.save(textbook(), folder)
    (folder / "loads.csv").write_text('id,bus,customers,average_kw\nA,A,"1,248",2.500')
    (folder / "outages.csv").write_text("Data;Hora;Duração (min);Clientes\n31-mar-25;22h05;150;1.248", encoding="utf-8")
    project = gridrel.load(folder)
    assert (project.loads["A"].customers, project.loads["A"].average_kw) == (1248, 2.5)
    assert list(project.outages.values()) == [gridrel.Outage(id="1", start=START, end=END, customers=1248)]
    (folder / "outages.csv").write_text("Date,Time,Duration,Customers\n31-mar-25,22:05,150,1")
    reading = read_any(folder)
    assert not reading.project.outages
    assert [item.severity for item in reading.findings if "log was left out" in item.message] == ["warning"]
