"""A small utility, written as a real geodatabase. Places are in metres east and north of its substation.

A0 ──1 km── A1 ─F1─ A2 ──2 km── A3        T1 at A1, T2 at A3
            │ 1 km
            A4 ─TIE─ (loose, at B1)
B0 ──3 km── B1                            T3 at B1
C0 ──1 km── C1                            T4 at C1, tied to nothing
"""

import math
import zipfile
from dataclasses import replace

import numpy as np
import pyogrio
import shapely

import gridrel
from gridrel.io.formats import read_whole
from gridrel.io.tables.table import Choices

PLACES = {
    "A0": (0, 0),
    "A1": (1000, 0),
    "A2": (1000, 0),
    "A3": (3000, 0),
    "A4": (1000, -1000),
    "B0": (-2000, -1000),
    "B1": (1002, -1000),
    "C0": (0, 5000),
    "C1": (1000, 5000),
}
OLD_LAYERS = {"UNTRMT": "UNTRD", "EQTRMT": "EQTRD", "UCBT_tab": "UCBT", "UCMT_tab": "UCMT", "UGBT_tab": "UGBT"}
OLD_FIELDS = {"UNI_TR_MT": "UNI_TR_D", "PAC_INI": "PAC", "NOME": "NOM", "CEG_GD": "CEG"}
SECRET = "Rua Secreta 4711"


def degrees(x, y):
    return -52 + x / (111_195 * math.cos(math.radians(28))), -28 + y / 111_195


def months(name, *values):
    return {f"{name}_{month + 1:02}": float(value) for month, value in enumerate([*values, *[0] * 12][:12])}


class Utility:
    def __init__(self, folder):
        self.folder, self.layers, self.places, self._written = folder, {}, dict(PLACES), 0
        self.add("BASE", DAT_INC="01/01/2024", DAT_FNL="31/12/2024")
        self.add("SEGCON", COD_ID="7", R1=0.5, X1=0.4, CNOM=200.0)
        for feeder, name, substation in (("A", "Centro", "S1"), ("B", "São João", "S1"), ("C", "Porto", "S2")):
            self.add("CTMT", COD_ID=feeder, NOME=name, SUB=substation, PAC_INI=f"{feeder}0", TEN_NOM="49", TEN_OPE=1.02)
        for id, first, second, km in (
            ("L1", "A0", "A1", 1),
            ("L2", "A2", "A3", 2),
            ("L3", "A1", "A4", 1),
            ("L4", "B0", "B1", 3),
            ("L5", "C0", "C1", 1),
        ):
            self.line(id, first, second, km)
        self.switch("F1", "A1", "A2", "22", CAP_ELO="25K")
        self.switch("TIE", "A4", "loose", "19", P_N_OPE="A")
        for id, pac, count in (("T1", "A1", 3), ("T2", "A3", 1), ("T3", "B1", 2), ("T4", "C1", 1)):
            self.transformer(id, pac)
            for _ in range(count):
                self.customer(id, CTMT=pac[0])

    def add(self, layer, **row):
        self.layers.setdefault(layer, []).append(row | {"DESCR": SECRET})
        return self.layers[layer][-1]

    def row(self, layer, id):
        return next(row for row in self.layers[layer] if row["COD_ID"] == id)

    def _asset(self, layer, id, first, second, drawn_at, fields):
        usual = {"COD_ID": id, "PAC_1": first, "PAC_2": second, "CTMT": first[0], "SIT_ATIV": "AT"}
        return self.add(layer, **usual | {"at": [self.places[pac] for pac in drawn_at]} | fields)

    def line(self, id, first, second, km, **fields):
        usual = {"COMP": 1000.0 * km, "TIP_CND": "7", "TIP_INST": "RD_AER_URB"}
        return self._asset("SSDMT", id, first, second, (first, second), usual | fields)

    def switch(self, id, first, second, code, **fields):
        usual = {"TIP_UNID": code, "P_N_OPE": "F", "CAP_ELO": "LAM", "TLCD": 0}
        return self._asset("UNSEMT", id, first, second, [first], usual | fields)

    def regulator(self, id, first, second):
        return self._asset("UNREMT", id, first, second, [first], {})

    def transformer(self, id, pac, **fields):
        usual = {"POT_NOM": 75.0, "CAP_ELO": "3H", "TEN_LIN_SE": 0.38, "POS": "PD"}
        return self._asset("UNTRMT", id, pac, f"low {id}", [pac], usual | fields)

    def customer(self, transformer, layer="UCBT_tab", **fields):
        """It draws 1 kW, and was interrupted twice for three hours in all."""
        usual = {
            "COD_ID": f"account-{sum(map(len, self.layers.values()))}",
            "UNI_TR_MT" if layer == "UCBT_tab" else "PAC": transformer,
            **{"CTMT": "A", "SIT_ATIV": "AT", "CLAS_SUB": "RE1", "ARE_LOC": "UB", "BRR": SECRET, "CEP": SECRET},
            **months("ENE", *[730] * 12) | months("FIC", 1, 1) | months("DIC", 1, 2),
        }
        return self.add(layer, **usual | fields)

    def rename(self, layers=lambda name: name, fields=lambda name: name):
        self.layers = {
            layers(layer): [{name if name == "at" else fields(name): row[name] for name in row} for row in rows]
            for layer, rows in self.layers.items()
        }

    def write(self, name="Luz_1_2024-12-31_V11.gdb"):
        self._written += 1
        path = self.folder / str(self._written) / name
        path.parent.mkdir()
        for layer, rows in self.layers.items():
            _write_layer(path, layer, rows)
        return path

    def zipped(self, inner):
        folder = self.write()
        with zipfile.ZipFile(path := folder.with_name("Luz & Força.gdb.zip"), "w", zipfile.ZIP_DEFLATED) as archive:
            for file in folder.iterdir():
                archive.write(file, inner + file.name)
        return path

    def reading(self, *feeders):
        return read_whole(self.write(), Choices(feeders=feeders))

    def project(self, *feeders):
        return self.reading(*feeders).project


def _write_layer(path, layer, rows):
    names = list(dict.fromkeys(name for row in rows for name in row if name != "at"))
    arrays = []
    for values in ([row.get(name) for row in rows] for name in names):
        is_text = any(isinstance(value, str) for value in values)
        is_whole = all(isinstance(value, int) for value in values)
        arrays.append(np.array(values, object if is_text else np.int32 if is_whole else float))
    shapes, kind = None, None
    if "at" in rows[0]:
        kind, shape = ("Point", shapely.Point) if len(rows[0]["at"]) == 1 else ("MultiLineString", shapely.LineString)
        drawn = [shape([degrees(*point) for point in row["at"]]) if row["at"] else None for row in rows]
        shapes = shapely.to_wkb(np.array(drawn, object))
    about = {"driver": "OpenFileGDB", "geometry_type": kind, "crs": kind and "EPSG:4674"}
    pyogrio.raw.write(str(path), shapes, arrays, names, layer=layer, **about)


def lines_alone(project, **settings):
    """The result with 0.1 faults a year on each km, and nothing else failing."""
    rates = {"line": {"failure_rate_per_km": 0.1}, "transformer": {"failure_rate": 0.0}}
    types = [replace(item, **rates.get(item.applies_to, {})) for item in project.types.values()]
    return gridrel.run(project.with_elements(types), settings=settings)


def frequencies(project):
    return {id: round(point.frequency, 9) for id, point in lines_alone(project).load_points.items()}


def repaired(project, kind):
    repairs = (item for item in project.repairs.values() if item.kind == kind)
    return [item.on_device or item.on_load or item.on_generator or item.on_branch for item in repairs]
