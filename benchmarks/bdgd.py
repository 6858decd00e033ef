"""A generated utility of 1,000 feeders and two million customers, zipped as ANEEL's are. Each step is a new process."""

import os
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.common import Measurement

_FEEDERS, _AT_ONCE, _OF_A_SUBSTATION = 1000, 100, 8
# Of each feeder: a trunk that runs east, with a fused lateral running north from every tenth pole.
_TRUNK, _LATERAL, _LATERALS = 200, 40, 20
_TRANSFORMERS, _CUSTOMERS, _LIGHTS, _PLANTS, _LV_SPANS = 100, 2000, 300, 100, 1000
# In degrees, about 40 m.
_SPAN = 0.0004
_FILE = Path(tempfile.gettempdir()) / "gridrel-benchmark" / "Generated_1_2024-12-31_V11.gdb.zip"
Row = dict[str, Any]


def _point(feeder: int, pole: int, step: int = 0) -> tuple[float, float]:
    """Feeders lie in columns of 50, and each one's laterals end at the next one's trunk."""
    column, row = divmod(feeder, 50)
    return -50 + (column * (_TRUNK + 5) + pole) * _SPAN, -25 + (row * _LATERAL + step) * _SPAN


def _network(feeder: int) -> Iterator[tuple[str, Row]]:
    def row(id: str, first: str, second: str, *points: tuple[float, float], **others: Any) -> Row:
        ids = {"COD_ID": f"{feeder}-{id}", "PAC_1": f"{feeder}.{first}", "PAC_2": f"{feeder}.{second}"}
        return {**ids, "CTMT": f"F{feeder}", "points": points, **others}

    line = {"COMP": 40.0, "TIP_CND": "1", "TIP_INST": "RD_AER_URB"}
    for pole in range(_TRUNK):
        yield "SSDMT", row(f"L{pole}", f"{pole}", f"{pole + 1}", _point(feeder, pole), _point(feeder, pole + 1), **line)
    for lateral in range(_LATERALS):
        pole = 10 * lateral + 1 + feeder % 2 * 5
        fuse = {"TIP_UNID": "22", "P_N_OPE": "F", "CAP_ELO": "25K"}
        yield "UNSEMT", row(f"S{pole}", f"{pole}", f"{pole}.0", _point(feeder, pole), **fuse)
        for step in range(_LATERAL):
            start, end = _point(feeder, pole, step), _point(feeder, pole, step + 1)
            yield "SSDMT", row(f"L{pole}.{step}", f"{pole}.{step}", f"{pole}.{step + 1}", start, end, **line)
            if step % 8 == 0:
                number = 5 * lateral + step // 8
                rated = {"POT_NOM": 75.0, "CAP_ELO": "5H", "TEN_LIN_SE": 0.38}
                yield "UNTRMT", row(f"T{number}", f"{pole}.{step + 1}", f"low{number}", end, **rated)
        if lateral % 5 == 0:
            tie = {"TIP_UNID": "19", "P_N_OPE": "A", "CAP_ELO": "LAM"}
            yield "UNSEMT", row(f"N{pole}", f"{pole}.{_LATERAL}", f"loose{pole}", end, **tie)


def _write(folder: Path, layer: str, columns: Row, is_first: bool) -> None:
    import pyogrio
    import shapely

    shapes, kind = None, None
    if "points" in columns:
        points = np.array(columns.pop("points"))
        is_line = points.shape[1] == 2
        kind = "MultiLineString" if is_line else "Point"
        shapes = shapely.to_wkb(shapely.linestrings(points) if is_line else shapely.points(points[:, 0]))
    arrays = [np.array(values, object if isinstance(values[0], str) else float) for values in columns.values()]
    about = {"driver": "OpenFileGDB", "geometry_type": kind, "crs": kind and "EPSG:4674", "append": not is_first}
    pyogrio.raw.write(os.fspath(folder), shapes, arrays, list(columns), layer=layer, **about)


def _behind_transformers(feeders: range, each: int, rng: np.random.Generator, *monthly: str) -> Row:
    """In no order, and with ids as long as the real ones."""
    of_row = rng.permutation(np.repeat(feeders, each)).tolist()
    transformers = rng.integers(_TRANSFORMERS, size=len(of_row)).tolist()
    columns: Row = {
        "COD_ID": [rng.bytes(32).hex() for _ in of_row],
        "UNI_TR_MT": [f"{feeder}-T{number}" for feeder, number in zip(of_row, transformers, strict=True)],
        "CTMT": [f"F{feeder}" for feeder in of_row],
    }
    texts = {"SIT_ATIV": "AT", "CLAS_SUB": "RE1", "TIP_CC": "RES", "ARE_LOC": "UB", "BRR": "CENTRO", "CEP": "00000-000"}
    columns |= {name: [text] * len(of_row) for name, text in texts.items()}
    for name in monthly:
        most = 400 if name == "ENE" else 2
        columns |= {f"{name}_{month:02}": rng.integers(most, size=len(of_row)) for month in range(1, 13)}
    return columns | {"COMP": np.full(len(of_row), 25.0), "POT_INST": np.full(len(of_row), 5.0)}


def _write_layers(folder: Path) -> None:
    rng, every = np.random.default_rng(1), range(_FEEDERS)
    heads = {
        "COD_ID": [f"F{feeder}" for feeder in every],
        "NOME": [f"ALIMENTADOR {feeder}" for feeder in every],
        "SUB": [f"SE{feeder // _OF_A_SUBSTATION}" for feeder in every],
        "PAC_INI": [f"{feeder}.0" for feeder in every],
        "TEN_NOM": ["49"] * _FEEDERS,
        "TEN_OPE": [1.03] * _FEEDERS,
    }
    _write(folder, "CTMT", heads, True)
    _write(folder, "SEGCON", {"COD_ID": ["1"], "R1": [0.3], "X1": [0.4], "CNOM": [400.0]}, True)
    day = {f"POT_{number:02}": [1 + number / 96] for number in range(1, 97)}
    _write(folder, "CRVCRG", {"COD_ID": ["RES"], "TIP_DIA": ["DU"], **day}, True)
    for start in range(0, _FEEDERS, _AT_ONCE):
        feeders, layers = range(start, start + _AT_ONCE), dict[str, list[Row]]()
        for layer, row in (item for feeder in feeders for item in _network(feeder)):
            layers.setdefault(layer, []).append(row)
        for layer, rows in layers.items():
            _write(folder, layer, {name: [row[name] for row in rows] for name in rows[0]}, not start)
        _write(folder, "UCBT_tab", _behind_transformers(feeders, _CUSTOMERS, rng, "ENE", "DIC", "FIC"), not start)
        _write(folder, "PIP", _behind_transformers(feeders, _LIGHTS, rng, "ENE"), not start)
        _write(folder, "UGBT_tab", _behind_transformers(feeders, _PLANTS, rng, "ENE"), not start)
        _write(folder, "SSDBT", _behind_transformers(feeders, _LV_SPANS, rng), not start)


def generated() -> Path:
    """It takes minutes to make, so it is kept in the temporary folder."""
    if not _FILE.exists():
        _FILE.parent.mkdir(exist_ok=True)
        with tempfile.TemporaryDirectory(dir=_FILE.parent) as scratch:
            folder, packed = Path(scratch, _FILE.stem), Path(scratch, _FILE.name)
            _write_layers(folder)
            with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
                for file in folder.iterdir():
                    archive.write(file, f"{folder.name}/{file.name}")
            packed.rename(_FILE)
    return _FILE


def _cost(*words: str) -> tuple[float, float]:
    """The seconds and the peak memory in GB of one command."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, "-m", "gridrel", *words], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"gridrel {words[0]} failed.")
    return time.perf_counter() - start, usage.ru_maxrss / 1e6


def measure() -> Iterator[Measurement]:
    # In a process of its own, since a child's peak memory starts from its parent's.
    subprocess.run([sys.executable, "-c", "from benchmarks.bdgd import generated; generated()"], check=True)
    yield Measurement("BDGD of 1,000 feeders: list them", _cost("feeders", str(_FILE))[0], "s", at_most=5)
    with tempfile.TemporaryDirectory() as folder:
        seconds, gigabytes = _cost("convert", str(_FILE), str(Path(folder, "one.gridrel")), "--feeder", "F925")
    yield Measurement("BDGD of two million customers: open and save one feeder", seconds, "s", at_most=20)
    yield Measurement("BDGD of two million customers: memory for that", gigabytes, "GB", at_most=1)
