"""Which rows of each layer belong to which feeder, and which feeders are tied. Only key columns are read for it."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import repeat
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints
from gridrel.core.progress import Progress, silent
from gridrel.io.bdgd import codes
from gridrel.io.bdgd.catalogue import Catalogue, Head
from gridrel.io.bdgd.places import in_metres
from gridrel.io.bdgd.rows import Rows, monthly

TIE_REACH_M = 5.0
QUARTER_HOURS = [f"POT_{number:02}" for number in range(1, 97)]
_CUSTOMER = [
    *("COD_ID", "SIT_ATIV", "CLAS_SUB", "TIP_CC", "ARE_LOC", "DIC", "FIC"),
    *(*monthly("ENE"), *monthly("DIC"), *monthly("FIC")),
]
_PLANT = ["COD_ID", "SIT_ATIV", "POT_INST", "CEG_GD", *monthly("ENE")]
_ASSET = ["COD_ID", "PAC_1", "PAC_2", "SIT_ATIV"]
# No other field is ever read, so no address or free text can reach a project.
_FIELDS = {
    "SSDMT": [*_ASSET, "COMP", "TIP_CND", "TIP_INST", "ARE_LOC", "FAS_CON"],
    "UNSEMT": [*_ASSET, "TIP_UNID", "P_N_OPE", "CAP_ELO", "TLCD"],
    "UNREMT": _ASSET,
    "UNTRMT": [*_ASSET, "POT_NOM", "CAP_ELO", "POS", "TEN_LIN_SE", "ARE_LOC"],
    "UNCRMT": [*_ASSET, "TIP_UNID", "POT_NOM"],
    "UCMT": ["PAC", *_CUSTOMER],
    "UGMT": ["PAC", *_PLANT],
    "UCBT": ["UNI_TR_MT", *_CUSTOMER],
    "UGBT": ["UNI_TR_MT", *_PLANT],
    "PIP": ["UNI_TR_MT", "SIT_ATIV", "TIP_CC", *monthly("ENE")],
    "EQTRMT": ["UNI_TR_MT", "R", "XHL"],
    "SSDBT": ["UNI_TR_MT", "COMP"],
    "RAMLIG": ["UNI_TR_MT", "COMP"],
}
_PLACED = ("SSDMT", "UNSEMT", "UNREMT", "UNTRMT")
# Line ends are searched a part at a time, to spare memory.
_PARTS_OF_THE_MAP = 16
_BLANK = hash("")
# An id on more rows than this is a filler, and not one customer whose year was split.
MOST_ROWS_OF_ONE = 12


@dataclass(frozen=True)
class Extract:
    """All that is needed to build some feeders, and small enough to send to another process."""

    name: str
    place: str
    year: int | None
    crs: str | None
    # The chosen feeders, and those tied to them.
    heads: Mapping[str, Head]
    chosen: frozenset[str]
    layers: Mapping[str, Rows]
    # In metres: ends of other feeders' lines, to which an open switch of these may lead.
    other_ends: Floats
    # By layer, the rows of the whole file that are on no feeder.
    strays: Mapping[str, int]


class _Index(NamedTuple):
    fids: Ints
    # By row, the number of its feeder, or NONE.
    feeder: Ints
    # The rows whose COD_ID another row has too, and a hash of it.
    twins: Ints = np.zeros(0, np.int64)
    twin_ids: Ints = np.zeros(0, np.int64)


def _hashes(texts: Sequence[str]) -> Ints:
    """Millions of ids take little room so. They are compared only within this process."""
    return np.fromiter(map(hash, texts), np.int64, len(texts))


def _looked_up(table: Mapping[Any, int], keys: Sequence[Any]) -> Ints:
    return np.fromiter(map(table.get, keys, repeat(NONE)), np.int32, len(keys))


def _places_in(ordered: Ints, keys: Ints) -> Ints:
    if not len(ordered):
        return np.full(keys.shape, NONE)
    place = np.minimum(np.searchsorted(ordered, keys), len(ordered) - 1)
    return np.where(ordered[place] == keys, place, NONE)


def _joined(pieces: Sequence[tuple[Any, ...]]) -> list[Any]:
    return [np.concatenate(column) for column in zip(*pieces, strict=True)]


def _with_twins(fids: Ints, feeder: Ints, ids: Ints) -> _Index:
    values, counts = np.unique(ids, return_counts=True)
    repeated = values[(counts > 1) & (counts <= MOST_ROWS_OF_ONE) & (values != _BLANK)]
    twins = np.flatnonzero(_places_in(repeated, ids) != NONE)
    return _Index(fids, feeder, twins, ids[twins])


class Survey:
    def __init__(self, catalogue: Catalogue, progress: Progress = silent) -> None:
        self.catalogue, self._database, self._ids = catalogue, catalogue.database, list(catalogue.heads)
        self._number = {id: number for number, id in enumerate(self._ids)}
        self._indexes: dict[str, _Index] = {}
        self._tied: dict[int, set[int]] = defaultdict(set)
        self._shared: dict[str, Rows] = {}
        # By layer of equipment: the PACs of each row.
        self._equipment_pacs: dict[str, Ints] = {}
        self._database.unpack_ahead(_FIELDS)
        points, feeders = self._index_lines()
        progress(0.5)
        self._index_switches(points, feeders)

    def tied_to(self, chosen: Collection[str]) -> list[str]:
        """The other feeders that an open switch or a shared PAC may join to these."""
        own = {self._number[id] for id in chosen}
        return [self._ids[number] for number in sorted(set().union(*(self._tied[one] for one in own)) - own - {NONE})]

    def segments(self, feeders: Collection[str]) -> int:
        return int(self._are_among(feeders)[self._indexes["SSDMT"].feeder].sum())

    def extract(self, chosen: Collection[str], progress: Progress = silent) -> Extract:
        wanted = {*chosen, *self.tied_to(chosen)}
        is_wanted, layers = self._are_among(wanted), {}
        for done, layer in enumerate(_FIELDS):
            progress(done / len(_FIELDS))
            layers[layer] = self._rows(layer, is_wanted)
        if not self._shared:
            self._crs = self._database.crs("SSDMT")
            self._shared["SEGCON"] = self._database.rows("SEGCON", ["COD_ID", "R1", "X1", "CNOM"])
            self._shared["CRVCRG"] = self._database.rows("CRVCRG", ["COD_ID", "TIP_DIA", *QUARTER_HOURS])
        return Extract(
            self._database.name,
            self._database.place,
            self.catalogue.year,
            self._crs,
            {id: head for id, head in self.catalogue.heads.items() if id in wanted},
            frozenset(chosen),
            layers | self._shared,
            self._near_points[~is_wanted[self._near_feeders]],
            {layer: int((self._indexes[layer].feeder == NONE).sum()) for layer in (*_PLACED, "UCBT", "UCMT")},
        )

    def _are_among(self, feeders: Collection[str]) -> Bools:
        """By the number of a feeder; NONE is not."""
        return np.array([*(id in feeders for id in self._ids), False])

    def _rows(self, layer: str, is_wanted: Bools) -> Rows:
        index = self._index(layer)
        is_taken = is_wanted[index.feeder]
        # A customer's other months may stand under another feeder's transformer.
        is_taken[index.twins[np.isin(index.twin_ids, index.twin_ids[is_taken[index.twins]])]] = True
        rows = self._database.rows(layer, _FIELDS[layer], index.fids[is_taken], layer in _PLACED)
        ids = [*self._ids, ""]
        return replace(rows, feeders=tuple(ids[number] for number in index.feeder[is_taken].tolist()))

    def _index(self, layer: str) -> _Index:
        if layer not in self._indexes:
            is_on_a_transformer = "UNI_TR_MT" in _FIELDS[layer]
            self._indexes[layer] = self._by_transformer(layer) if is_on_a_transformer else self._by_pac(layer)
        return self._indexes[layer]

    def _filed_feeders(self, rows: Rows) -> Ints:
        return _looked_up(self._number, rows.texts("CTMT"))

    def _pacs(self, rows: Rows, names: Sequence[str] = ("PAC_1", "PAC_2")) -> Ints:
        return np.column_stack([_hashes(rows.texts(name)) for name in names])

    def _index_lines(self) -> tuple[Floats, Ints]:
        """Gives the place and the feeder of every line end."""
        pieces = self._database.pieces("SSDMT", ["CTMT", "PAC_1", "PAC_2"], placed=True)
        fids, feeder, pacs, ends = _joined(
            [(rows.fids, self._filed_feeders(rows), self._pacs(rows), rows.ends) for rows in pieces]
        )
        self._indexes["SSDMT"] = _Index(fids, feeder)
        pacs, of_end = pacs.ravel(), np.repeat(feeder, 2)
        known = np.flatnonzero((pacs != _BLANK) & (of_end != NONE))
        known = known[np.argsort(pacs[known])]
        self._line_pacs, self._pac_feeder = pacs[known], of_end[known]
        # A PAC's hash plus its feeder's number stands for the pair.
        self._pacs_on_feeders = np.sort(self._line_pacs + self._pac_feeder)
        shared = np.flatnonzero((np.diff(self._line_pacs) == 0) & (np.diff(self._pac_feeder) != 0))
        busbars = _hashes([head.pac for head in self.catalogue.heads.values()])
        for pac in np.setdiff1d(self._line_pacs[shared], busbars):
            self._tie(self._feeders_at(pac))
        return ends.reshape(-1, 2), of_end

    def _feeders_at(self, pac: int) -> list[int]:
        start, end = (np.searchsorted(self._line_pacs, pac, side) for side in ("left", "right"))
        return self._pac_feeder[start:end].tolist()

    def _tie(self, feeders: Collection[int]) -> None:
        for number in feeders:
            self._tied[number].update(feeders)

    def _feeder_by_pac(self, pacs: Ints, filed: Ints) -> Ints:
        """The feeder as filed, unless only another's lines have the row's PACs."""
        is_right = (_places_in(self._pacs_on_feeders, pacs + filed[:, None]) != NONE).any(axis=1)
        found = np.append(self._pac_feeder, NONE)[_places_in(self._line_pacs, pacs)]
        other = np.where(found[:, 0] == NONE, found[:, -1], found[:, 0])
        return np.where(is_right | (other == NONE), filed, other)

    def _feeder_by_equipment(self, pacs: Ints, filed: Ints, layers: Sequence[str]) -> Ints:
        """The same for a row that is on no line, but behind a switch or on a transformer's low side."""
        feeders = np.concatenate([np.repeat(self._index(layer).feeder, 2) for layer in layers])
        known = np.concatenate([self._equipment_pacs[layer].ravel() for layer in layers])
        order = np.flatnonzero((known != _BLANK) & (feeders != NONE))
        order = order[np.argsort(known[order])]
        is_settled = (_places_in(self._line_pacs, pacs) != NONE).any(axis=1)
        is_settled |= (_places_in(np.sort((known + feeders)[order]), pacs + filed[:, None]) != NONE).any(axis=1)
        other = np.append(feeders[order], NONE)[_places_in(known[order], pacs)].max(axis=1)
        return np.where(is_settled | (other == NONE), filed, other)

    def _index_switches(self, line_ends: Floats, of_end: Ints) -> None:
        pieces = []
        for rows in self._database.pieces("UNSEMT", ["CTMT", "PAC_1", "PAC_2", "TIP_UNID", "P_N_OPE"], placed=True):
            states = zip(rows.codes("P_N_OPE"), rows.codes("TIP_UNID"), strict=True)
            may_tie = np.array([state == codes.OPEN and code != codes.BYPASS for state, code in states], bool)
            pieces.append((rows.fids, self._filed_feeders(rows), self._pacs(rows), may_tie, rows.ends[:, 0]))
        fids, filed, pacs, may_tie, points = _joined(pieces)
        feeder = self._feeder_by_pac(pacs, filed)
        self._indexes["UNSEMT"], self._equipment_pacs["UNSEMT"] = _Index(fids, feeder), pacs
        found = np.append(self._pac_feeder, NONE)[_places_in(self._line_pacs, pacs)]
        for row in np.flatnonzero(((found != NONE) & (found != feeder[:, None])).any(axis=1)):
            self._tie({int(feeder[row]), *found[row].tolist()})
        is_loose = may_tie & (found == NONE).any(axis=1) & ~np.isnan(points[:, 0])
        self._tie_by_map(in_metres(points[is_loose]), feeder[is_loose], line_ends, of_end)

    def _tie_by_map(self, switches: Floats, of_switch: Ints, line_ends: Floats, of_end: Ints) -> None:
        from scipy.spatial import KDTree

        # Few ends are near any switch, and only those are worth a tree of their own.
        tree, kept = KDTree(switches), []
        for some in np.array_split(np.flatnonzero(~np.isnan(line_ends[:, 0])), _PARTS_OF_THE_MAP):
            metres, _ = tree.query(in_metres(line_ends[some]), distance_upper_bound=TIE_REACH_M)
            kept.append(some[np.isfinite(metres)])
        ends = np.concatenate(kept)
        self._near_points, self._near_feeders = in_metres(line_ends[ends]), of_end[ends]
        around = KDTree(self._near_points).query_ball_point(switches, TIE_REACH_M)
        for own, near in zip(of_switch.tolist(), around, strict=True):
            for other in set(self._near_feeders[near].tolist()):
                self._tie({own, other})

    def _by_pac(self, layer: str) -> _Index:
        names = ("PAC",) if "PAC" in _FIELDS[layer] else ("PAC_1", "PAC_2")
        pieces, transformers = [], []
        for rows in self._database.pieces(layer, ["COD_ID", "CTMT", *names]):
            pieces.append(
                (rows.fids, self._filed_feeders(rows), self._pacs(rows, names), _hashes(rows.texts("COD_ID")))
            )
            transformers += rows.texts("COD_ID") if layer == "UNTRMT" else []
        fids, filed, pacs, ids = _joined(pieces)
        behind = ["UNSEMT", "UNTRMT"] if len(names) == 1 else ["UNSEMT"]
        feeder = self._feeder_by_equipment(pacs, self._feeder_by_pac(pacs, filed), behind)
        if layer == "UNTRMT":
            self._equipment_pacs[layer] = pacs
            self._of_transformer: dict[str, int] = {}
            for id, number in zip(transformers, feeder.tolist(), strict=True):
                # Where two feeders have a transformer of one id, only its customers' CTMT tells which is meant.
                self._of_transformer[id] = number if self._of_transformer.get(id, number) == number else NONE
            self._of_transformer.pop("", None)
        return _with_twins(fids, feeder, ids) if layer == "UCMT" else _Index(fids, feeder)

    def _by_transformer(self, layer: str) -> _Index:
        self._index("UNTRMT")
        if "UNI_TR_MT" not in self._database.fields(layer):
            return _Index(np.zeros(0, np.int64), np.zeros(0, np.int64))
        pieces = []
        for rows in self._database.pieces(layer, ["UNI_TR_MT", "COD_ID"] if layer == "UCBT" else ["UNI_TR_MT"]):
            feeder = _looked_up(self._of_transformer, rows.texts("UNI_TR_MT"))
            pieces.append((rows.fids, feeder, _hashes(rows.texts("COD_ID") if layer == "UCBT" else ())))
        fids, feeder, ids = _joined(pieces)
        if "CTMT" in self._database.fields(layer):
            unknown = np.flatnonzero(feeder == NONE)
            feeder[unknown] = self._filed_feeders(self._database.rows(layer, ["CTMT"], fids[unknown]))
        return _with_twins(fids, feeder, ids) if layer == "UCBT" else _Index(fids, feeder)
