"""The feeders of a BDGD, from its small layers alone."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from gridrel.core.language import tr
from gridrel.core.model.findings import InputError, refusal, some_of
from gridrel.core.model.project import natural_order
from gridrel.core.results.feeder_list import FeederList, FiledFeeder, Served
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR
from gridrel.io.bdgd.codes import VOLTAGES_KV
from gridrel.io.bdgd.geodatabase import Geodatabase
from gridrel.io.bdgd.rows import monthly

_FIRST_YEAR = 2017
_OLDER_MODEL = re.compile(r"_M[0-9](_|$)", re.IGNORECASE)
_REQUIRED = {"CTMT": ("COD_ID", "PAC_INI"), "SSDMT": ("PAC_1", "PAC_2", "CTMT")}
# These layers may be missing, but are of no use without these fields.
_REQUIRED_IF_THERE = {
    "UNSEMT": ("PAC_1", "PAC_2", "TIP_UNID", "P_N_OPE"),
    "UNREMT": ("PAC_1", "PAC_2"),
    "UNTRMT": ("COD_ID", "PAC_1"),
    "UCBT": ("UNI_TR_MT",),
    "UCMT": ("PAC",),
}


class Head(NamedTuple):
    """One row of CTMT."""

    id: str
    name: str
    substation: str
    pac: str
    kv: float | None
    voltage_pu: float
    average_kw: float
    place: str


def _not_readable(message: str, database: Geodatabase) -> InputError:
    remedy = tr("GridRel reads the BDGD's models M10, V10 and V11, of 2017 and later. Download one of those.")
    return refusal("unknown-format", message, remedy, database.place)


def _year_recorded(database: Geodatabase) -> int | None:
    base = database.rows("BASE", ["DAT_INC", "DAT_FNL"])
    found = re.search(r"(?:19|20)[0-9]{2}", " ".join([*base.texts("DAT_FNL"), *base.texts("DAT_INC")]))
    return int(found[0]) if found else None


def _check_layers(database: Geodatabase) -> None:
    for layer, names in (_REQUIRED | _REQUIRED_IF_THERE).items():
        if layer in _REQUIRED and not database.has(layer):
            raise _not_readable(tr("The geodatabase has no layer {layer}.", layer=layer), database)
        if database.has(layer) and (missing := [name for name in names if name not in database.fields(layer)]):
            message = tr("The layer {layer} lacks the fields {names}.", layer=layer, names=", ".join(missing))
            raise _not_readable(message, database)


def _read_heads(database: Geodatabase) -> dict[str, Head]:
    rows = database.rows("CTMT", ["COD_ID", "NOME", "SUB", "PAC_INI", "TEN_NOM", "TEN_OPE", *monthly("ENE")])
    columns = zip(
        rows.texts("COD_ID"),
        rows.texts("NOME"),
        rows.texts("SUB"),
        rows.texts("PAC_INI"),
        map(VOLTAGES_KV.get, rows.codes("TEN_NOM")),
        rows.numbers("TEN_OPE").tolist(),
        (rows.by_month("ENE").sum(axis=1) / HOURS_PER_YEAR).tolist(),
        map(rows.place_of, range(len(rows))),
        strict=True,
    )
    heads: dict[str, Head] = {}
    for head in map(Head._make, columns):
        if head.id:
            heads.setdefault(head.id, head)
    return {id: heads[id] for id in sorted(heads, key=natural_order)}


class Catalogue:
    def __init__(self, database: Geodatabase) -> None:
        self.database, self.year = database, _year_recorded(database)
        if (self.year or _FIRST_YEAR) < _FIRST_YEAR or _OLDER_MODEL.search(database.name):
            raise _not_readable(tr("This BDGD follows a model older than M10."), database)
        _check_layers(database)
        self.heads = _read_heads(database)
        if not self.heads:
            raise refusal("bad-file", tr("The layer CTMT lists no feeder."), tr("Open another file."), database.place)

    def ids_named(self, names: Sequence[str]) -> list[str]:
        """Each name is a feeder's id, or failing that its name, in any case."""
        return list(dict.fromkeys(map(self._id_named, names)))

    def _id_named(self, name: str) -> str:
        if name in self.heads:
            return name
        heads, wanted = self.heads.values(), name.casefold()
        found = [head.id for head in heads if wanted in (head.id.casefold(), head.name.casefold())]
        if len(found) > 1:
            message = tr("Several feeders are called {name!r}.", name=name)
            raise refusal("unknown-feeder", message, tr("Use one of: {known}.", known=some_of(found, 30)))
        if not found:
            known = some_of((head.name or head.id for head in heads), 30)
            message = tr("There is no feeder {name!r}.", name=name)
            raise refusal("unknown-feeder", message, tr("Use one of: {known}.", known=known))
        return found[0]

    def listing(self) -> FeederList:
        substations = self.database.rows("SUB", ["COD_ID", "NOME"])
        names = dict(zip(substations.texts("COD_ID"), substations.texts("NOME"), strict=True))
        uncounted = {"load_points": None, "customers": None, "peak_kw": None, "length_km": None}
        feeders = {
            head.id: FiledFeeder(
                name=head.name,
                branch=None,
                substation=head.substation or None,
                substation_name=names.get(head.substation, ""),
                kv=head.kv,
                average_kw=head.average_kw or None,
                **uncounted,
            )
            for head in self.heads.values()
        }
        ids = sorted({head.substation for head in self.heads.values()} - {""}, key=natural_order)
        return FeederList(feeders=feeders, substations=dict.fromkeys(ids, Served(**uncounted)))
