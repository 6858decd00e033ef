"""From a BDGD to a project."""

import contextlib
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

import numpy as np

from gridrel.core.language import tr
from gridrel.core.model.findings import refusal, some_of
from gridrel.core.model.settings import Settings
from gridrel.core.progress import Progress, silent
from gridrel.core.results.feeder_list import FeederList
from gridrel.core.results.records import UNCALIBRATED
from gridrel.io.bdgd.capacitors import read_capacitors
from gridrel.io.bdgd.catalogue import Catalogue
from gridrel.io.bdgd.customers import POWER_FACTOR, CustomerReader
from gridrel.io.bdgd.draft import Draft
from gridrel.io.bdgd.geodatabase import Geodatabase
from gridrel.io.bdgd.links import read_links
from gridrel.io.bdgd.network import NetworkReader
from gridrel.io.bdgd.places import is_in_degrees
from gridrel.io.bdgd.plants import read_plants
from gridrel.io.bdgd.rows import Rows, monthly
from gridrel.io.bdgd.survey import Extract, Survey
from gridrel.io.bdgd.transformers import LoadPoints
from gridrel.io.building import Reading
from gridrel.io.geography import with_places

# More than this in one project takes several GB.
MOST_SEGMENTS = 300_000
_SIRGAS_2000 = "EPSG:4674"
# Losses and generation part a feeder's energy from its customers', but not by this factor.
_OTHER_UNIT = 30


def list_bdgd(path: Path) -> FeederList:
    with contextlib.closing(Geodatabase(path)) as database:
        return Catalogue(database).listing()


def read_bdgd(path: Path, feeders: Sequence[str] = ()) -> Reading:
    """These feeders, with those tied to them as background; or all."""
    with contextlib.closing(Geodatabase(path)) as database:
        catalogue = Catalogue(database)
        chosen = catalogue.ids_named(feeders) or list(catalogue.heads)
        return read_surveyed(Survey(catalogue), chosen)


def read_surveyed(survey: Survey, chosen: Sequence[str], progress: Progress = silent) -> Reading:
    if len(chosen) > 1 and (count := survey.segments(set(chosen))) > MOST_SEGMENTS:
        message = tr("These feeders have {count} line segments, too many for one project.", count=count)
        remedy = tr("Choose fewer, with --feeder on the command line. The command batch studies them all in turn.")
        raise refusal("too-large", message, remedy, survey.catalogue.database.place)
    return build(survey.extract(chosen, progress))


def build(extract: Extract, drawn: bool = True) -> Reading:
    draft = Draft(extract)
    _say_what_is_assumed(draft)
    links = read_links(draft)
    network = NetworkReader(draft, links)
    network.read()
    points = LoadPoints(draft, network.wiring, links.transformers)
    CustomerReader(draft, points).read()
    read_plants(draft, points)
    read_capacitors(draft, network.wiring)
    for id, point in draft.buses.items():
        x, y = point or (None, None)
        draft.add("buses", extract.place, id=id, map_x=x, map_y=y)
    _compare_energy(draft, points)
    _warn_of_losses(draft)
    dark = [point.id for point in points.all if not point.is_supplied and draft.is_chosen(point.feeder)]
    # Said here too, since cutting a project down to some feeders drops what is on none.
    draft.summary.skip(tr("Load points that reach no source, and so count in no index"), dark)
    draft.list_skipped()

    builder = draft.builder
    settings = Settings(map_crs=_crs(draft), index_names="aneel", currency="R$", skip_unsupplied=bool(dark))
    project = builder.project(_title(extract), draft.summary.description, settings)
    if drawn and not any(finding.severity == "error" for finding in builder.findings):
        project = with_places(project, {id: point for id, point in draft.buses.items() if point})
    return Reading(project, builder.findings, builder.places, frozenset(builder.refused), draft.summary)


def _title(extract: Extract) -> str:
    """Without the model and the time of filing, which end ANEEL's names."""
    return re.sub(r"_[0-9]+_[0-9]{4}-[0-9]{2}-[0-9]{2}.*", "", extract.name).replace("_", " ")


def _say_what_is_assumed(draft: Draft) -> None:
    extract, assume = draft.extract, draft.summary.assume
    assume(tr("Read from ANEEL's BDGD, with the records of {year}.", year=extract.year), extract.year)
    assume(UNCALIBRATED)
    assume(tr("Low-voltage lines never fail. Loads have a power factor of {factor:g}.", factor=POWER_FACTOR))
    tied = [head.name or id for id, head in extract.heads.items() if id not in extract.chosen]
    assume(tr("Tied feeders are background, which counts in no index: {names}.", names=some_of(tied)), tied)


def _compare_energy(draft: Draft, points: LoadPoints) -> None:
    loads, kw = draft.builder.tables.get("loads", {}), Counter[str]()
    for point in points.all:
        kw[point.feeder] += loads[point.id].average_kw or 0 if point.id in loads else 0
    heads = [head for head in draft.extract.heads.values() if draft.is_chosen(head.id) and head.average_kw > 0]
    if odd := [
        head.id for head in heads if kw[head.id] and not 1 / _OTHER_UNIT < head.average_kw / kw[head.id] < _OTHER_UNIT
    ]:
        message = tr(
            "The energy filed for feeders is far from their customers', from whom the load is taken ({count}): {ids}.",
            count=len(odd),
            ids=some_of(odd, 5),
        )
        draft.warn(message, tr("One of the two may be in MWh. Check that the loads are plausible."), "assumed-unit")


def _warn_of_losses(draft: Draft) -> None:
    extract = draft.extract
    if strays := [f"{layer} {count}" for layer, count in extract.strays.items() if count]:
        message = tr(
            "Rows of the file are on no feeder that it lists, and are left out: {counts}.", counts=", ".join(strays)
        )
        draft.summary.assume(message)
        draft.warn(message, tr("Check their CTMT in a GIS program."))
    for message in _missing_data(extract.layers):
        # The description keeps it for the saved project and its reports.
        draft.summary.assume(message)
        draft.warn(message, tr("Enter customers and average_kw on the load points."), "missing-value")


def _missing_data(layers: Mapping[str, Rows]) -> Iterator[str]:
    if not len(layers["UCBT"]) + len(layers["UCMT"]):
        yield tr("The file has no customers for these feeders, in UCBT or UCMT.")
    elif not len(layers["UCBT"]) and len(layers["UNTRMT"]):
        yield tr("The file has no low-voltage customers (UCBT) for these feeders, so their transformers supply nobody.")
    for layer in ("UCBT", "UCMT"):
        if len(rows := layers[layer]) and (lacking := [name for name in monthly("ENE") if not rows.has(name)]):
            yield tr(
                "{layer} lacks the energy in {names}, so loads and energy not supplied are too low.",
                layer=layer,
                names=some_of(lacking, 2),
            )
        elif len(rows) and np.isnan([rows.numbers(name) for name in monthly("ENE")]).all():
            yield tr("The energy in {layer} is blank, so loads and energy not supplied are too low.", layer=layer)


def _crs(draft: Draft) -> str | None:
    if re.fullmatch(r"\w+:\w+", draft.extract.crs or ""):
        return draft.extract.crs
    points = [point for point in draft.buses.values() if point]
    return _SIRGAS_2000 if points and is_in_degrees(np.array(points)) else None
