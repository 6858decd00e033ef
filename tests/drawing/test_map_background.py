import json
import shutil
import struct

import numpy as np
import pytest
import shapely
from PySide6.QtGui import QColor, QImage, QPainter
from pytest import approx

import gridrel
from gridrel.drawing.map.background import background_of
from gridrel.drawing.map.geometry import Geometry
from gridrel.drawing.map.viewport import Viewport
from gridrel.drawing.palette import LIGHT
from tests.mapped import EAST, NORTH, comb, with_settings

# Of a picture of 2 by 2 pixels, each 100 m wide, whose middle is at the first pole.
CORNERS = np.array([(EAST, NORTH + 100), (EAST + 200, NORTH + 100), (EAST, NORTH - 100)])
WORLD = f"100\n0\n0\n-100\n{EAST + 50}\n{NORTH + 50}\n"


def background(path):
    return background_of(Geometry(with_settings(comb(), map_background=str(path))))


def write_picture(path, world=WORLD, encoding="ascii"):
    """White, with a red top left pixel."""
    picture = QImage(2, 2, QImage.Format.Format_RGB32)
    picture.fill(QColor("white"))
    picture.setPixelColor(0, 0, QColor("red"))
    picture.save(str(path))
    if world:
        path.with_suffix(".pgw").write_text(world, encoding=encoding)
    return path


@pytest.mark.parametrize("encoding", ["ascii", "utf-16"])
def test_a_picture_lies_where_its_world_file_says(qapp, tmp_path, encoding):
    found = background(write_picture(tmp_path / "town.png", encoding=encoding))
    assert found.points == approx(CORNERS, abs=1e-6) and not found.complaints
    screen = QImage(400, 400, QImage.Format.Format_RGB32)
    screen.fill(QColor("white"))
    painter = QPainter(screen)
    found.paint(painter, Viewport(400, 400, (EAST + 100, NORTH), 1.0), LIGHT)
    painter.end()
    is_red = [screen.pixelColor(*at).green() < 200 for at in ((120, 120), (280, 120), (120, 280), (80, 120))]
    assert is_red == [True, False, False, False]


@pytest.mark.parametrize("order", "<>")
def test_a_geotiff_places_itself(qapp, tmp_path, order):
    values = {
        33550: (12, struct.pack(f"{order}3d", 100, 100, 0)),
        33922: (12, struct.pack(f"{order}6d", 1, 1, 0, EAST + 100, NORTH, 0)),
        34735: (3, struct.pack(f"{order}8H", 1, 1, 0, 1, 3072, 0, 1, 31982)),
    }
    # Grey, 2 by 2, uncompressed, with its four pixels right after the header.
    plain = {256: 2, 257: 2, 258: 8, 259: 1, 262: 1, 273: 8, 278: 2, 279: 4}
    entries, body = [struct.pack(f"{order}HHII", tag, 4, 1, value) for tag, value in plain.items()], bytes(4)
    for tag, (kind, content) in values.items():
        entries.append(struct.pack(f"{order}HHII", tag, kind, len(content) // (8 if kind == 12 else 2), 8 + len(body)))
        body += content
    header = (b"II" if order == "<" else b"MM") + struct.pack(f"{order}HI", 42, 8 + len(body))
    (tmp_path / "town.tif").write_bytes(header + body + struct.pack(f"{order}H", 11) + b"".join(entries) + bytes(4))
    assert background(tmp_path / "town.tif").points == approx(CORNERS, abs=1e-6)


@pytest.mark.parametrize("name", ["streets.geojson", "streets.gpkg", "streets.shp"])
def test_streets_in_degrees_come_under_a_network_in_metres(tmp_path, name):
    pyproj, raw = pytest.importorskip("pyproj"), pytest.importorskip("pyogrio.raw")
    to_degrees = pyproj.Transformer.from_crs("EPSG:31982", "EPSG:4326", always_xy=True).transform
    street = shapely.LineString([to_degrees(*corner) for corner in CORNERS])
    shapes = np.array([street.wkb, None], dtype=object)
    raw.write(str(tmp_path / name), shapes, [], [], geometry_type="LineString", crs="EPSG:4326")
    assert background(tmp_path / name).points == approx(np.array([CORNERS[:2], CORNERS[1:]]), abs=0.05)


def test_trouble_with_a_background_is_told(qapp, tmp_path):
    for name in ("junk.gpkg", "junk.geojson", "junk.txt"):
        (tmp_path / name).write_text("junk")
    (tmp_path / "dot.geojson").write_text(json.dumps({"type": "Point", "coordinates": [1, 2]}))
    told = {
        tmp_path / "absent.png": "no such file",
        write_picture(tmp_path / "bare.png", ""): "bare.pgw",
        write_picture(tmp_path / "short.png", "1 0 0"): "six numbers",
        write_picture(tmp_path / "flat.png", "0 0 0 0 5 5"): "no area",
        write_picture(tmp_path / "far.png", "1 0 0 -1 5 5"): "lies elsewhere",
        tmp_path / "junk.geojson": "damaged",
        tmp_path / "junk.gpkg": "damaged",
        tmp_path / "dot.geojson": "no lines",
        tmp_path / "junk.txt": ".png",
    }
    assert [path.name for path, why in told.items() if why not in background(path).complaints[-1]] == []
    gridrel.write_diagram(with_settings(comb(), map_background="absent.png"), tmp_path / "map.svg", view="map")
    assert "absent.png is not shown" in (tmp_path / "map.svg").read_text(encoding="utf-8")


def test_a_background_moves_with_its_project(qapp, tmp_path):
    (tmp_path / "old").mkdir()
    picture = write_picture(tmp_path / "old" / "town.png")
    gridrel.save(with_settings(comb(), map_background=str(picture)), tmp_path / "old" / "town.gridrel")
    shutil.move(tmp_path / "old", tmp_path / "new")
    project = gridrel.load(tmp_path / "new" / "town.gridrel")
    gridrel.write_diagram(project, tmp_path / "map.svg", view="map")
    assert "<image" in (tmp_path / "map.svg").read_text(encoding="utf-8")
