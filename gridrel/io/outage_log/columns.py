"""The headers of outage logs. Every system words them its own way, so they are read word by word."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from gridrel.core.language import tr
from gridrel.core.model.fields import About, FieldSpec, field_specs
from gridrel.core.model.study_data import Outage
from gridrel.io.outage_log.durations import DURATION_UNITS, HOURS_MINUTES, MINUTES_SECONDS
from gridrel.io.tables.cells import aliases, plain_name
from gridrel.io.tables.vocabulary import Match, match_column

# For each end of an outage, the columns that may give it; the first that has a time of day counts.
MOMENT_COLUMNS = {"start": ("start_time", "start", "start_date"), "end": ("end_time", "end", "end_date")}
TIME_COLUMNS = (*MOMENT_COLUMNS["start"], *MOMENT_COLUMNS["end"], "duration")
_PARTS = {
    "start_date": tr("Start date"),
    "start_time": tr("Start time"),
    "end_date": tr("End date"),
    "end_time": tr("End time"),
    # Either may say that an outage was planned, in the log's own words.
    "type": tr("Type"),
    "planned": tr("Planned"),
}
LOG_COLUMNS = {
    **{name: replace(spec, required=name == "customers") for name, spec in field_specs(Outage).items()},
    **{name: FieldSpec(name, About(label), "text", (), False, None) for name, label in _PARTS.items()},
    "duration": FieldSpec("duration", About(tr("Duration"), "h"), "number", (), False, None),
}

_MEANINGS = aliases(
    start="start started starting begin began beginning from occurred occurrence inicio inicial ini desligamento",
    end="end ended ending finish finished to restore restored restoration energized reenergized "
    "fim final termino restabelecimento restabelecido normalizacao religamento retorno",
    off="off out interrupted",
    on="on in",
    date="date day data dat dt dia",
    time="time hora horario",
    both="datetime timestamp dttm datahora dh dthr",
    duration="duration dur length elapsed duracao tempo",
    customers="customers customer cust custs consumers meters members accounts "
    "clientes cliente consumidores consumidor consumidora consumidoras uc ucs",
    affected="affected impacted afetados afetadas atingidos atingidas "
    "interrompidos interrompidas desligados desligadas",
    feeder="feeder fdr circuit ckt alimentador alim circuito",
    cause="cause reason causa motivo gerador",
    type="type kind class tipo natureza",
    planned="planned scheduled programada programado planejada planejado",
    # A column so marked gives way to one that is not.
    lesser="code cod codigo name nome category categoria group grupo sub secondary original reported",
    idle="of the and for de da do das dos e outage interruption event incident fault power supply service "
    "interrupcao ocorrencia evento falta actual real local utc total number num no n nr qtd qtde quantidade numero "
    "count id description desc dsc descricao primary unidade unidades fato subestacao em decimal",
)
_CAMEL_JOINT = re.compile(r"(?<=[a-z])(?=[A-Z])")
_FORMAT = re.compile(r"\b(?:dd|mm|yyyy|aaaa)[/.-]\w+[/.-]\w+|\b(?:hh?|mm):(?:mm|ss)(?::ss)?", re.IGNORECASE)


class _Reading(NamedTuple):
    match: Match
    # Of two columns for one field, the lower rank is read.
    rank: int


def _moment_field(meanings: set[str]) -> str | None:
    sides = meanings - {"date", "time", "both"}
    if sides and sides <= {"end", "on"}:
        side = "end"
    elif meanings and sides - {"on"} <= {"start", "off"}:
        side = "start"
    else:
        return None
    if "both" in meanings or ("date" in meanings) == ("time" in meanings):
        return side
    return f"{side}_date" if "date" in meanings else f"{side}_time"


def _duration(words: list[str], written_as: str) -> _Reading | None:
    # In Portuguese, `hora` alone is the time of day.
    units = {DURATION_UNITS[word] for word in words if word in DURATION_UNITS and word not in _MEANINGS}
    meanings = {_MEANINGS.get(word) for word in words if word not in DURATION_UNITS} - {"idle", "on", "lesser"}
    if len(units) > 1 or not meanings <= {"duration", "time", "off"} or not (units or "duration" in meanings):
        return None
    # Whether `Time (h)` is a time of day or a duration cannot be told.
    if meanings == {"time"} and units == {"h"}:
        return None
    form = MINUTES_SECONDS if written_as == MINUTES_SECONDS else HOURS_MINUTES if written_as else ""
    unit = form or next(iter(units), "")
    return _Reading(Match("duration", unit), {"s": 0, "min": 1, "": 3}.get(unit, 2))


def _read(header: str) -> _Reading | None:
    """A header with any unknown word, such as `Estimated restoration` or `Customers served`, is some other thing."""
    bare = plain_name(_CAMEL_JOINT.sub(" ", _FORMAT.sub(" ", header).replace("UCs", "ucs")))
    words = re.findall(r"[^\W_]+", bare)
    if duration := _duration(words, "".join(_FORMAT.findall(header)).lower()):
        return duration
    meanings = {_MEANINGS.get(word, "time" if word == "hr" else "unknown") for word in words} - {"idle"}
    rank = 2 * ("lesser" in meanings)
    meanings.discard("lesser")
    if meanings - {"affected", "off"} == {"customers"}:
        return _Reading(Match("customers", ""), rank + (len(meanings) == 1))
    if meanings in ({"feeder"}, {"cause"}, {"type"}, {"planned"}):
        return _Reading(Match(meanings.pop(), ""), rank + (len(words) > 1))
    if field := _moment_field(meanings):
        return _Reading(Match(field, ""), rank + meanings.isdisjoint({"start", "end", "off", "on"}))
    own = match_column({"id": LOG_COLUMNS["id"]}, header) or match_column(field_specs(Outage), header)
    return own and _Reading(own, 4 + (plain_name(header) != own.field))


def match_log_column(header: str) -> Match | None:
    return reading.match if (reading := _read(header)) else None


def outranked(header: Sequence[Any]) -> set[int]:
    """The places of the columns whose field another column gives more surely."""
    readings = {place: reading for place, cell in enumerate(header) if (reading := _read(str(cell or "")[:200]))}
    best: dict[str, int] = {}
    beaten = set()
    for place, ((field, _), rank) in sorted(readings.items(), key=lambda entry: entry[1].rank):
        # Two equal claims on a time or a count are left to be refused; either wording of a cause will do.
        if field in best and (rank > best[field] or field in ("cause", "id", "type", "planned")):
            beaten.add(place)
        best.setdefault(field, rank)
    return beaten


def missing_times(fields: Sequence[str]) -> list[str]:
    given = {side: any(name in fields for name in names) for side, names in MOMENT_COLUMNS.items()}
    given["end"] |= "duration" in fields
    return [side for side, is_given in given.items() if not is_given]
