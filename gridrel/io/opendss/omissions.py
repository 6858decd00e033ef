"""Telling the user what of a script did not reach the project."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.model.project import Project
from gridrel.io.building import Summary
from gridrel.io.opendss.branches import Link
from gridrel.io.opendss.injections import in_service
from gridrel.io.opendss.phases import is_series
from gridrel.io.opendss.syntax import bus_of

Raw = Mapping[str, Any]
_BRANCH_CLASSES = ("line", "transformer", "autotrans")
# A share of the load, and a least amount.
_MATERIAL, _MATERIAL_KW = 0.05, 1.0
# Faults a year on each km: some ten times what the worst real lines have.
_ABSURD_RATE = 20.0


def list_omissions(circuit: Raw, summary: Summary) -> None:
    every = [(kind, f"{kind}.{raw['name']}", raw) for kind, found in circuit["elements"].items() for raw in found]
    idle, partly_open, on_one_bus, by_voltage = [], [], [], []
    for kind, name, raw in every:
        is_branch = kind in _BRANCH_CLASSES or (kind in ("reactor", "capacitor") and is_series(raw))
        if not is_branch and not in_service(raw):
            idle.append(name)
        elif (kind == "line" and not is_series(raw)) or (is_branch and len(set(map(bus_of, raw["buses"]))) == 1):
            on_one_bus.append(name)
        elif raw.get("partly_open"):
            partly_open.append(name)
        elif kind == "load" and raw["model"] != 1:
            by_voltage.append(raw["name"])
    summary.skip(tr("Commands and properties that were not run"), [*circuit["ignored"], *circuit["not_run"]])
    summary.skip(tr("Objects that GridRel has no model for"), circuit["unmodelled"])
    summary.skip(tr("Elements out of service"), idle)
    summary.skip(tr("Branches that lead to no other bus"), on_one_bus)
    summary.skip(tr("Single open phases, which are taken as closed"), partly_open)
    summary.skip(tr("Models of loads that vary with voltage, which are taken as constant power"), by_voltage)
    summary.skip(tr("Controls, which stay as OpenDSS's solution leaves them"), circuit["controls"])
    summary.skip(tr("Files and folders that are not there"), circuit["missing_files"])
    summary.skip(tr("Reports, plots and monitors"), circuit["output"])
    summary.assume(tr("Three phases are reduced to one balanced line."))
    summary.assume(
        tr("Objects defined twice take the later values: {names}.", names=some_of(circuit["redefined"], 5)),
        circuit["redefined"],
    )
    if circuit["through_time"]:
        summary.assume(
            tr("The script solves through time, so loads are taken at their joint peak, or at the one hour it names.")
        )
    elif circuit["mode"][:1] not in ("", "s"):
        summary.assume(tr("The script's mode {mode} is replaced by a snapshot.", mode=circuit["mode"][:20]))


def _warning(code: str, message: str, remedy: str, place: str) -> Finding:
    return Finding("warning", code, message, remedy, place=place)


def _drawn_kw(raws: Sequence[Raw]) -> float:
    return float(sum(raw["drawn"][0] for raw in raws if "drawn" in raw))


def _power_findings(circuit: Raw, project: Project, place: str) -> Iterator[Finding]:
    """The net under everything else: whatever was lost on the way shows as power that does not add up."""
    if not circuit["converged"]:
        message = tr("OpenDSS finds no solution of this circuit, so its taps and controls may be anywhere.")
        yield _warning("ignored-input", message, tr("Check that it runs in OpenDSS itself."), place)
        return
    load_kw = sum(load.peak_kw or 0 for load in project.loads.values())
    generated_kw = sum(plant.p_set_kw or 0 for plant in project.generators.values())
    theirs = -_drawn_kw(circuit["elements"]["vsource"])
    # OpenDSS's losses leave out those of shunts.
    shunt_losses = sum(shunt.loss_kw for shunt in project.capacitors.values())
    ours = load_kw - generated_kw + circuit["losses_kw"] + shunt_losses
    if abs(theirs - ours) <= max(_MATERIAL * load_kw, _MATERIAL_KW):
        return
    message = tr(
        "In OpenDSS's own solution the sources give {theirs:.0f} kW, but what was imported needs {ours:.0f} kW.",
        theirs=theirs,
        ours=ours,
    )
    gaps = {raw["name"]: abs(raw["drawn"][0] - raw["kw"]) for raw in circuit["elements"]["load"] if "drawn" in raw}
    if sum(gaps.values()) > abs(theirs - ours) / 2:
        worst = sorted(gaps, key=gaps.__getitem__, reverse=True)[:3]
        remedy = tr(
            "Loads keep their rated power here. Check the kV, model and supply of {names}.", names=some_of(worst)
        )
    else:
        remedy = tr("See what the import's summary lists as skipped.")
    yield _warning("ignored-input", message, remedy, place)


def _has_absurd_rate(link: Link) -> bool:
    """A switch or a short span may well be given the faults of a whole device."""
    faults = link.failures.permanent + link.failures.temporary
    is_line = not (link.kv or link.is_lumped)
    return is_line and link.failures.rate_given and faults > max(_ABSURD_RATE * link.length_km, 1)


def import_findings(circuit: Raw, project: Project, links: Sequence[Link], place: str) -> Iterator[Finding]:
    if ignored := circuit["ignored"]:
        message = tr(
            "This may have been meant to change the network, but was not run: {what}.", what=some_of(ignored, 5)
        )
        remedy = tr("Correct it, or let OpenDSS run it and open the result of Save Circuit.")
        yield _warning("ignored-input", message, remedy, next(iter(ignored.values())))
    yield from _power_findings(circuit, project, place)
    if absurd := list(filter(_has_absurd_rate, links)):
        message = tr(
            "The script gives {names} over {rate:g} faults a year on each km.",
            names=some_of((link.names[0] for link in absurd), 3),
            rate=_ABSURD_RATE,
        )
        remedy = tr("OpenDSS's faultrate is for each unit of the line's length, be it a foot: correct or remove it.")
        yield _warning("implausible", message, remedy, absurd[0].place)
