"""What people call tables, columns and units, in English and in Portuguese."""

import functools
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from gridrel.core.language import untranslated
from gridrel.core.model.fields import FieldSpec
from gridrel.io.tables.cells import aliases, plain_name

TABLE_NAMES = aliases(
    sources="source fontes fonte subestacoes",
    buses="bus nodes barras barra barramentos nos",
    lines="line sections linhas linha trechos",
    transformers="transformer transformadores trafos",
    converters="converter conversores",
    devices="device switches dispositivos chaves equipamentos protecoes",
    loads="load load_points cargas carga pontos_de_carga",
    generators="generator geradores geracao usinas",
    capacitors="capacitor capacitores",
    feeders="feeder alimentadores",
    microgrids="microgrid microrredes",
    types="component_types tipos",
    damage_functions="funcoes_de_dano",
    targets="metas limites",
    hardenings="hardening reforcos",
    candidate_ties="candidate_tie interligacoes_candidatas",
    load_levels="patamares patamares_de_carga",
    relays="reles",
    common_causes="common_cause causas_comuns",
    contingencies="contingencias",
    outages="outage_log interrupcoes ocorrencias",
    profiles="perfis",
    notes="notas",
    settings="configuracoes",
    alternatives="alternativas",
    differences="diferencas",
)
# Where one word may mean several fields, the first that the table has is meant.
_FIELD_NAMES = {
    "id": "name nome codigo cod identificador identificacao",
    "from_bus": "from de origem barra_de de_barra barra_origem barra_de_origem barra_inicial no_de bus1",
    "to_bus": "to para destino barra_para para_barra barra_destino barra_de_destino barra_final no_para bus2",
    "bus": "node barra no barramento",
    "at_bus": "bus barra na_barra no",
    "branch": "line linha ramo trecho",
    "kind": "tipo especie fonte",
    "type": "tipo tipo_de_componente modelo",
    "length_km": "comprimento extensao",
    "failure_rate": "taxa_de_falha taxa_falha taxa_de_falhas falhas_por_ano",
    "failure_rate_per_km": "taxa_de_falha_por_km taxa_falha_por_km taxa_falha_km taxa_de_falha_km falhas_por_km",
    "temporary_rate": "taxa_temporaria",
    "temporary_rate_per_km": "taxa_temporaria_por_km",
    "repair_h": "reparo tempo_de_reparo tempo_reparo mttr",
    "switching_h": "manobra tempo_de_manobra tempo_manobra chaveamento tempo_de_chaveamento tempo_chaveamento",
    "maintenance_rate": "taxa_de_manutencao taxa_manutencao",
    "maintenance_h": "manutencao tempo_de_manutencao",
    "normally_open": "open normalmente_aberta normalmente_aberto aberta aberto na",
    "fail_to_operate": "falha_de_operacao falha_de_atuacao falha_ao_operar probabilidade_de_falha",
    "customers": "clientes consumidores numero_de_clientes numero_de_consumidores "
    "n_clientes no_de_clientes no_de_consumidores ucs",
    "average_kw": "media carga_media demanda_media potencia_media",
    "peak_kw": "pico carga_de_pico carga_pico demanda_maxima carga_maxima demanda_de_pico ponta",
    "peak_kvar": "reativo potencia_reativa pico_reativo",
    "sector": "setor classe",
    "profile": "perfil curva curva_de_carga",
    "priority": "prioridade",
    "kv": "tensao tensao_nominal",
    "to_kv": "tensao_secundaria",
    "voltage_pu": "tensao_pu",
    "current": "corrente",
    "r_ohm_per_km": "r resistencia",
    "x_ohm_per_km": "x reatancia",
    "ampacity_a": "ampacidade corrente_nominal",
    "rating_kva": "potencia potencia_nominal",
    "units": "unidades",
    "unit_kw": "potencia potencia_unitaria potencia_por_unidade",
    "description": "descricao",
    "key": "chave",
    "value": "valor",
    "start": "inicio data_inicio data_de_inicio begin start_time",
    "end": "fim termino data_fim data_de_fim end_time restored",
    "feeder": "alimentador circuit circuito",
    "cause": "causa motivo",
}
_MILE_KM, _FOOT_KM = 1.609344, 0.0003048
# For each of our units, what one of another is in it.
UNITS: dict[str, dict[str, float]] = {
    "km": {"km": 1, "m": 0.001, "mi": _MILE_KM, "ft": _FOOT_KM, "kft": 1000 * _FOOT_KM},
    "h": {"h": 1, "min": 1 / 60, "s": 1 / 3600, "days": 24},
    "kV": {"kV": 1, "V": 0.001},
    "Ω/km": {"Ω/km": 1, "Ω/m": 1000, "Ω/mi": 1 / _MILE_KM, "Ω/kft": 0.001 / _FOOT_KM},
    "/yr": {"/yr": 1, "/day": 365},
    "/km/yr": {"/km/yr": 1, "/mi/yr": 1 / _MILE_KM, "/100 km/yr": 0.01},
    **{f"k{unit}": {f"k{unit}": 1, f"M{unit}": 1000, unit: 0.001} for unit in ("W", "var", "VA", "Wh")},
}
_UNIT_WORDS = aliases(
    h="hours hour horas hora hr hrs",
    min="minutes minutos",
    days="day dias dia d",
    m="metres meters metros",
    mi="miles",
    ft="feet",
    yr="year ano a y",
    ohm="ω ohms",
)
_COUNTED_WORDS = ("per", "por", "1", "f", "falhas", "failures")


class Match(NamedTuple):
    """A column's field, and the unit of its numbers if that is known."""

    field: str
    unit: str | None = None


def unit_of(spec: FieldSpec) -> str:
    return "/km/yr" if spec.name.endswith("rate_per_km") else untranslated(spec.about.unit)


def units_of(spec: FieldSpec) -> Mapping[str, float]:
    return UNITS.get(unit_of(spec), {unit_of(spec): 1})


def converted(value: Any, factor: float) -> Any:
    return value if factor == 1 or value is None else float(f"{value * factor:.15g}")


def _words(text: str) -> list[str]:
    return [word for word in re.split(r"[^\w%′]+|_", plain_name(text)) if word]


def _unit_key(words: list[str]) -> tuple[str, ...]:
    return tuple(_UNIT_WORDS.get(word, word) for word in words if word not in _COUNTED_WORDS)


@functools.cache
def _names(spec: FieldSpec) -> set[tuple[str, ...]]:
    own, unit = _words(spec.name), _unit_key(_words(untranslated(spec.about.unit)))
    bare = next((own[:end] for end in range(1, len(own)) if unit and _unit_key(own[end:]) == unit), own)
    return {
        tuple(words)
        for words in (
            own,
            bare,
            _words(spec.about.label),
            _words(untranslated(spec.about.label)),
            *map(_words, _FIELD_NAMES.get(spec.name, "").split()),
        )
    }


def completions(specs: Mapping[str, FieldSpec], start: str) -> list[str]:
    """The fields' names, in either language, that begin so."""
    names = (name for field in specs for name in (field, *_FIELD_NAMES.get(field, "").split()))
    return [name for name in names if name.startswith(plain_name(start))]


def match_column(specs: Mapping[str, FieldSpec], header: str) -> Match | None:
    """By its name, label or Portuguese name, perhaps followed by a unit."""
    if (name := plain_name(header)) in specs:
        return Match(name, unit_of(specs[name]))
    words = _words(header)
    ordered = sorted(specs.values(), key=lambda spec: (spec.name.endswith("rate_per_km"), spec.name == "type"))
    for end in range(len(words), 0, -1):
        rest = _unit_key(words[end:])
        for spec in (spec for spec in ordered if tuple(words[:end]) in _names(spec)):
            per_km = specs.get(f"{spec.name}_per_km")
            for target in (spec, per_km) if per_km else (spec,):
                for unit in units_of(target):
                    key = _unit_key(_words(unit))
                    if rest and (
                        sorted(rest) == sorted(key)
                        or (target is per_km and rest == key[:-1])
                        or rest == _unit_key(_words(spec.about.unit)) == key[-1:]
                    ):
                        return Match(target.name, unit)
            if not rest:
                stated = len(units_of(spec)) == 1 or "/" in unit_of(spec)[:1]
                return Match(spec.name, unit_of(spec) if stated else None)
    return None
