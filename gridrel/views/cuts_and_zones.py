"""The tables of cuts and of protection zones."""

from collections.abc import Sequence

from gridrel.core.formatting import significant_text
from gridrel.core.language import tr
from gridrel.core.results.details import CUT_MODES, AnyLoad, Cut, ZoneArrays
from gridrel.views.grid import Cell, Column, Grid


def _figure_columns(cuts: Sequence[Cut]) -> list[Column]:
    decimals = 4 if max((cut.frequency for cut in cuts), default=1) > 0.01 else 7
    return [
        Column("λ", tr("/yr"), decimals),
        Column("r", "h", 2),
        Column("U", tr("h/yr"), decimals),
        Column(tr("Share of U"), "%", 1),
    ]


def cut_grid(load: str, cuts: Sequence[Cut], most: int | None = None) -> Grid:
    total_h = sum(cut.unavailability_h for cut in cuts) or 1.0
    rows: list[list[Cell]] = [
        [
            " + ".join(id for _, id in cut.components),
            CUT_MODES[cut.mode],
            cut.frequency,
            cut.mean_duration_h,
            cut.unavailability_h,
            round(100 * cut.unavailability_h / total_h, 1),
        ]
        for cut in cuts[:most]
    ]
    title = tr("Cuts of {load}", load=load) + tr(
        ": the first {count} of {count2}", count=len(rows), count2=len(cuts)
    ) * (len(rows) < len(cuts))
    return Grid(title, [Column(tr("Cut")), Column(tr("Mode")), *_figure_columns(cuts)], rows)


def mode_grid(load: str, cuts: Sequence[Cut]) -> Grid:
    total_h, rows = sum(cut.unavailability_h for cut in cuts) or 1.0, []
    groups = {title: [cut for cut in cuts if cut.mode == mode] for mode, title in CUT_MODES.items()} | {
        tr("All"): list(cuts)
    }
    for title, own in groups.items():
        if own:
            rate, hours = sum(cut.frequency for cut in own), sum(cut.unavailability_h for cut in own)
            row: list[Cell] = [title, len(own), rate, hours / rate, hours, round(100 * hours / total_h, 1)]
            rows.append(row)
    return Grid(
        tr("Failure modes of {load}", load=load),
        [Column(tr("Mode")), Column(tr("Cuts"), "", 0), *_figure_columns(cuts)],
        rows,
    )


def cut_total_text(load: str, cuts: Sequence[Cut]) -> str:
    times = significant_text(sum(cut.frequency for cut in cuts))
    hours = significant_text(sum(cut.unavailability_h for cut in cuts))
    return tr("{load} is out {times} times a year, for {hours} hours in all.", load=load, times=times, hours=hours)


def any_load_text(figures: AnyLoad) -> str:
    times, hours = significant_text(figures.frequency), significant_text(figures.unavailability_h)
    return tr(
        "Whole system: at least one load point is out {times} times a year, for {hours} hours in all.",
        times=times,
        hours=hours,
    )


def zone_grid(arrays: ZoneArrays) -> Grid:
    columns = [
        Column(tr("Zone")),
        Column(tr("Device")),
        Column("q", "", 3),
        Column("λ", tr("/yr"), 5),
        Column("r", "h", 2),
    ]
    rows: list[list[Cell]] = [
        [zone.name, zone.device, zone.fail_to_clear, zone.failure_rate, zone.repair_h] for zone in arrays.zones
    ]
    return Grid(tr("Protection zones"), columns, rows, subjects=[("devices", zone.device) for zone in arrays.zones])


def array_grids(arrays: ZoneArrays) -> list[Grid]:
    titled = {
        tr(
            "Recognition and isolation: the chance that a fault in a column's zone interrupts a row's"
        ): arrays.recognition,
        tr("Downtime: the mean hours that a fault in a column's zone costs a row's"): arrays.downtime_h,
    }
    columns = [
        Column(tr("Zone")),
        *(Column(zone.name, "", 3, help=tr("Behind {device}", device=zone.device)) for zone in arrays.zones),
    ]
    subjects = [("devices", zone.device) for zone in arrays.zones]
    return [
        Grid(
            title,
            columns,
            [[zone.name, *row] for zone, row in zip(arrays.zones, array, strict=True)],
            subjects=subjects,
        )
        for title, array in titled.items()
    ]
