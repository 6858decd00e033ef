"""Which table a layer holds, and what its columns are."""

import functools
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from gridrel.core.language import tr
from gridrel.core.model.fields import FieldSpec
from gridrel.core.model.findings import Finding
from gridrel.io.building import Builder
from gridrel.io.gis.layers import SHAPE_COLUMN, Layer
from gridrel.io.gis.results import RESULT_COLUMNS
from gridrel.io.tables.cells import aliases, parse_cell, plain_name
from gridrel.io.tables.reader import table_named
from gridrel.io.tables.table import PROJECT_KEYS, TABLE_COLUMNS, Choices, Table
from gridrel.io.tables.vocabulary import Match, completions, match_column

BRANCH_TABLES = ("lines", "transformers", "converters")
POINT_TABLES = ("sources", "loads", "generators", "capacitors")
DRAWN_TABLES = ("buses", *BRANCH_TABLES, "devices", *POINT_TABLES)
# A distribution transformer often carries its customers in its own row.
LOAD_FIELDS = ("customers", "average_kw", "peak_kw", "peak_kvar", "sector")
_LEFT_TO_SHAPES = ("id", "bus", "from_bus", "to_bus", "branch", "at_bus", "kind")
# What a GIS adds by itself. In a layer of points, X and Y repeat the coordinates.
_HOUSEKEEPING = {
    *(SHAPE_COLUMN, "fid", "ogc_fid", "gid", "objectid", "globalid", "layer", "path"),
    *("shape_leng", "shape_len", "shape_length", "shape_area"),
}
_COORDINATES = {"x", "y", "lat", "lon", "long", "latitude", "longitude"}
_LONGEST_SHAPEFILE_HEADER = 10
# The fields that give a point away, in the order in which they are tried.
_SIGNS = {
    "transformers": {"rating_kva", "to_kv"},
    "loads": {"customers", "average_kw", "peak_kw"},
    "capacitors": {"kvar"},
    "sources": {"kv", "fault_mva", "voltage_pu"},
}
_FEATURES_LOOKED_AT = 50
# Words that only hint at a table.
_TITLE_WORDS = aliases(
    sources="substation substations subestacao",
    lines="cables conductors cabos condutores segmentos",
    transformers="trafo transformador",
    loads="customers consumers consumidores clientes",
)


def _words_from_last(title: str) -> list[str]:
    return re.findall(r"[^\W_]+", plain_name(title))[::-1]


def _kind_named(table: str, text: Any) -> str | None:
    spec = TABLE_COLUMNS[table].get("kind")
    kind = parse_cell(spec, text) if spec and isinstance(text, str) else None
    return kind if spec and kind in spec.choices else None


@functools.lru_cache(1024)
def kind_by_title(table: str, title: str) -> str | None:
    """As in `fuses`, `chaves fusíveis` or `solar plants`."""
    for word in (plain_name(title), *_words_from_last(title)):
        singulars = (word, word.removesuffix("s"), word.removesuffix("es"), re.sub("eis$", "el", word))
        if kind := next(filter(None, (_kind_named(table, text) for text in singulars)), None):
            return kind
    return None


def table_by_title(title: str) -> str:
    """By any word of it, as in `mv_lines_2024`; "" if none."""
    for word in _words_from_last(title):
        if (table := table_named(_TITLE_WORDS.get(word, word), Choices())) in DRAWN_TABLES:
            return table
    return next((table for table in ("devices", "generators") if kind_by_title(table, title)), "")


@functools.lru_cache(4096)
def _field(table: str, header: str) -> str | None:
    match = match_column(TABLE_COLUMNS[table], header[:200])
    return match.field if match else None


def table_by_values(values: Mapping[str, Any]) -> str:
    """What a point with these properties is; "" if they do not tell."""
    given = {header: value for header, value in values.items() if value not in (None, "")}
    for table in ("devices", "generators"):
        if any(_field(table, header) in ("kind", "type") and _kind_named(table, given[header]) for header in given):
            return table
    return next((table for table, signs in _SIGNS.items() if any(_field(table, key) in signs for key in given)), "")


def _named_table(layer: Layer, choices: Choices) -> str:
    """What the user chose, or what the whole title says."""
    if layer.title in choices.tables:
        return choices.tables[layer.title]
    title = re.sub(r" #[0-9]+$", "", layer.title)
    table = table_named(title, Choices())
    if not layer.shapes:
        return table
    if not table and kind_by_title("devices", title) and len(_words_from_last(title)) <= 2:
        return "devices"
    # Lines in a layer called `feeders` are still lines.
    return table if table in DRAWN_TABLES else ""


def _guessed_table(layer: Layer) -> str:
    titled = table_by_title(layer.title)
    if layer.has_lines:
        return titled if titled in (*BRANCH_TABLES, "devices") else "lines"
    if titled and titled != "lines":
        return titled
    header, *rows = layer.sheet.rows[: _FEATURES_LOOKED_AT + 1]
    return next(filter(None, (table_by_values(dict(zip(header, row, strict=True))) for row in rows)), "")


def tables_meant(layers: Sequence[Layer], choices: Choices) -> tuple[dict[str, str], list[Layer]]:
    """By title; and the layers for which that is a guess. Beside a layer `lines`, other lines may well be roads."""
    meant = {layer.title: _named_table(layer, choices) for layer in layers}
    named = {table for title, table in meant.items() if title not in choices.tables}
    unnamed = [layer for layer in layers if layer.shapes and not meant[layer.title]]
    guesses = {layer.title: _guessed_table(layer) for layer in unnamed if layer.title not in choices.tables}
    hinted = {table for title, table in guesses.items() if table_by_title(title) == table}
    guessed = []
    for layer in unnamed:
        table = guesses.get(layer.title, "")
        if table and (table_by_title(layer.title) == table or table not in named | hinted):
            meant[layer.title] = table
            guessed.append(layer)
    return meant, guessed


@functools.cache
def _layer_specs(table: str) -> Mapping[str, FieldSpec]:
    specs = dict(TABLE_COLUMNS[table])
    if table == "transformers":
        specs |= {name: TABLE_COLUMNS["loads"][name] for name in LOAD_FIELDS}
    return {name: replace(spec, required=False) if name in _LEFT_TO_SHAPES else spec for name, spec in specs.items()}


def _implied_columns(layer: Layer, table: str, exported: bool) -> Iterator[tuple[str, Match | None]]:
    """The headers that are no field of ours but need no warning, and those that a shapefile has cut short."""
    ignored = _HOUSEKEEPING | (set() if exported or layer.has_lines else _COORDINATES)
    ignored |= set(RESULT_COLUMNS).difference(TABLE_COLUMNS[table])
    specs = _layer_specs(table)
    for header in layer.sheet.rows[0]:
        if plain_name(header) in ignored:
            yield header, None
        elif len(header.encode()) == _LONGEST_SHAPEFILE_HEADER and not match_column(specs, header):
            matches = {match_column(specs, name) for name in completions(specs, header)}
            if len({match.field for match in matches if match}) == 1:
                yield header, min(filter(None, matches), key=lambda match: match.unit is None)


def layer_table(layer: Layer, table: str, builder: Builder, choices: Choices, exported: bool = False) -> Table:
    if table not in DRAWN_TABLES or not layer.sheet.is_layer:
        return Table(table, layer.sheet, builder, choices)
    chosen = {plain_name(header) for name, header in choices.columns if name == table}
    implied = {key: match for key, match in _implied_columns(layer, table, exported) if plain_name(key) not in chosen}
    for header, match in implied.items():
        if match:
            message = tr("The column {header} was taken for {field}, cut short.", header=header, field=match.field)
            remedy = tr("If that is wrong, say what it is in the preview, or with --column.")
            builder.findings.append(
                Finding("warning", "assumed-column", message, remedy, table, None, match.field, layer.sheet.place)
            )
    columns = {**{(table, header): match for header, match in implied.items()}, **choices.columns}
    return Table(table, layer.sheet, builder, replace(choices, columns=columns), _layer_specs(table))


def settle_kind(table: str, title: str, values: dict[str, Any]) -> bool:
    """Whether a feature with no kind got one, from its type or its layer's title."""
    if "kind" in values or "kind" not in TABLE_COLUMNS[table]:
        return False
    if kind := _kind_named(table, values.get("type")) or kind_by_title(table, title):
        values["kind"] = kind
    return kind is not None


def is_export(layers: Sequence[Layer]) -> bool:
    """GridRel's own has every setting, headed by the project's name and description."""
    settings = (layer.sheet.rows for layer in layers if layer.title == "settings")
    return any([row[0] for row in rows[1:3] if row] == list(PROJECT_KEYS) for rows in settings)
