"""Capacitor banks. The file does not say when they are switched, so they are always on."""

from gridrel.core.language import tr
from gridrel.io.bdgd import codes
from gridrel.io.bdgd.draft import Draft
from gridrel.io.bdgd.wiring import Wiring


def read_capacitors(draft: Draft, wiring: Wiring) -> None:
    rows = draft.extract.layers["UNCRMT"]
    ids, ratings, kinds = rows.texts("COD_ID"), rows.codes("POT_NOM"), rows.codes("TIP_UNID")
    ends = list(zip(rows.texts("PAC_1"), rows.texts("PAC_2"), strict=True))
    for row in rows.is_in_service().nonzero()[0].tolist():
        feeder, name = rows.feeders[row], ids[row] or f"UNCRMT {rows.fids[row]}"
        buses = [bus for pac in ends[row] if (bus := wiring.bus_at(pac, feeder)) in wiring.supplier]
        if kinds[row] not in codes.SHUNT_CAPACITORS or ratings[row] not in codes.RATINGS_KVAR:
            draft.skip(tr("Capacitors and reactors whose kind or rating is not known"), feeder, name)
        elif not buses:
            draft.skip(tr("Capacitors that reach no source"), feeder, name)
        else:
            id, kvar = draft.new_id(name, "UNCRMT"), codes.RATINGS_KVAR[ratings[row]]
            draft.add("capacitors", rows.place_of(row), id=id, bus=buses[0], kvar=kvar)
