import json
import shutil
import sqlite3
import sys
from dataclasses import replace

import pyogrio
import pyproj
import pytest
import shapely
from pytest import approx

import gridrel
from gridrel.cli.main import dispatch
from gridrel.io.formats import read_whole
from tests.io.gis.drawings import ORIGIN, SCALE, UTM, feeder, line, messages, point, read, write

pytestmark = pytest.mark.filterwarnings("ignore")
SAIFI = (0.1 * 10 + 0.3 * 20 + 0.39996 * 10) / 40 / SCALE


def test_a_geopackage_and_zipped_shapefiles_with_columns_cut_short(tmp_path):
    assert gridrel.run(gridrel.load(write(feeder(), tmp_path / "net.gpkg"))).system.saifi == approx(SAIFI, rel=1e-5)
    folder = write(feeder(), tmp_path / "shapes")
    archive = shutil.make_archive(tmp_path / "net", "zip", tmp_path, "shapes")
    # It could be either of two rates.
    assert "failure_ra is unknown" in messages(read_whole(folder))
    project = gridrel.load(archive, columns={"lines.failure_ra": "failure_rate_per_km"})
    assert gridrel.run(project).system.saifi == approx(SAIFI, rel=1e-5)


def test_portuguese_shapefiles_with_no_prj_or_cpg_and_a_table_beside_them(tmp_path):
    layers = {
        "rede_mt": [line((0, 0), (900, 0), codigo="Vão 1", tipo="nua", comprimento=2.0)],
        "subestacao": [point(0, 0)],
        "chaves_fusiveis": [point(300, 0)],
        "ucs": [point(900, 0, consumidores=7, pico_kw=3.0)],
        "postes": [point(5, 5, altura=11)],
    }
    folder = write(layers, tmp_path / "rede", crs=None)
    for path in folder.glob("*.cpg"):
        path.unlink()
    (folder / "tipos.csv").write_text("id;applies_to;failure_rate_per_km;repair_h\nnua;line;0,5;2")
    reading = read_whole(folder)
    assert gridrel.run(reading.project).system.saifi == approx(1.0)
    assert (list(reading.project.lines), reading.project.devices["FU1"].kind) == (["Vão 1", "Vão 1/2"], "fuse")
    for said in ("read in metres", "compriment was taken for length_km", "left out (1): postes", "rede_mt (1)"):
        assert said in messages(reading)


def test_roads_beside_the_lines_are_left_out_and_tables_beside_a_map_stay_tables(tmp_path):
    reading = read(feeder() | {"roads": [line((0, 0), (0, 900), id="road")]}, tmp_path)
    assert "road" not in reading.project.lines and "left out (1): roads" in messages(reading)
    (tmp_path / "lines.csv").write_text("id,from_bus,to_bus\nonly,a,b")
    assert list(gridrel.load(tmp_path).lines) == ["only"]


def test_one_geojson_file_of_unlabelled_features(tmp_path):
    layers = feeder()
    layers["sources"][0][1]["kind"] = "source"
    path = write(layers, tmp_path / "net.geojson")
    collection = json.loads(path.read_text())
    for feature in collection["features"]:
        del feature["properties"]["layer"]
        feature["id"] = feature["properties"].pop("id")
    (tmp_path / "net.json").write_text(json.dumps(collection), encoding="utf-16")
    assert gridrel.run(gridrel.load(tmp_path / "net.json")).system.saifi == approx(SAIFI, rel=1e-5)


@pytest.mark.parametrize("name", ["net.gpkg", "net.shp", "net.geojson"])
def test_a_file_of_another_driver_is_not_opened(tmp_path, name):
    real = write(feeder(), tmp_path / "real.gpkg")
    layer = f'<OGRVRTLayer name="lines"><SrcDataSource>{real}</SrcDataSource></OGRVRTLayer>'
    (tmp_path / name).write_text(f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>")
    with pytest.raises(gridrel.InputError, match="damaged"):
        gridrel.load(tmp_path / name)


def test_a_linked_system_is_refused_and_proj_stays_offline(tmp_path):
    path = write(feeder(), tmp_path / "a!b?.geojson")
    pyproj.network.set_network_enabled(True)
    gridrel.load(write({"lines": feeder()["lines"]}, tmp_path / "plane.geojson", crs=None))
    assert not pyproj.network.is_network_enabled()
    path.write_text(
        json.dumps(json.loads(path.read_text()) | {"crs": {"type": "link", "properties": {"href": "a.prj"}}})
    )
    with pytest.raises(gridrel.InputError, match="follows no link"):
        gridrel.load(path)


@pytest.mark.parametrize(
    ("file", "keep", "said"),
    [("lines.shp", 150, "cut short"), ("lines.dbf", 200, "damaged"), ("lines.shx", None, "lines.shx is not there")],
)
def test_damaged_shapefiles(tmp_path, file, keep, said):
    path = write(feeder(), tmp_path / "net") / file
    if keep:
        path.write_bytes(path.read_bytes()[:keep])
    else:
        path.unlink()
    with pytest.raises(gridrel.InputError, match=said):
        gridrel.load(path.parent)


def test_metres_called_degrees_and_a_missing_extra(tmp_path, monkeypatch):
    with pytest.raises(gridrel.InputError, match="do not fit its coordinate system"):
        read(feeder(), tmp_path, "EPSG:4326")
    monkeypatch.setitem(sys.modules, "pyproj", None)
    with pytest.raises(gridrel.InputError, match="pip install pyogrio pyproj"):
        read(feeder(), tmp_path)


@pytest.fixture(scope="module")
def mapped():
    """With alternatives and types, and one bus in three without a place."""
    project = gridrel.load("example:rocha-protection")
    buses = [
        replace(bus, map_x=ORIGIN[0] + bus.x, map_y=ORIGIN[1] - bus.y)
        for number, bus in enumerate(project.buses.values())
        if number % 3
    ]
    project = project.with_elements([*buses, gridrel.Profile(id="flat", years=((0.125,) * 8760,))])
    return replace(project, settings=replace(project.settings, map_crs=UTM))


@pytest.mark.parametrize("suffix", [".gpkg", ".geojson"])
def test_an_export_with_results_reads_back_as_the_project(tmp_path, mapped, suffix):
    gridrel.write_report(mapped, tmp_path / f"out{suffix}")
    reading = read_whole(tmp_path / f"out{suffix}")
    assert reading.findings == [] and replace(reading.project, buses=mapped.buses) == mapped
    for id, bus in reading.project.buses.items():
        original = mapped.buses[id]
        assert (bus.x, bus.map_x, bus.map_y) == approx((original.x, original.map_x, original.map_y), abs=0.002)


def test_results_and_caveats_as_another_program_reads_them(tmp_path):
    layers = feeder()
    layers["lines"].append(line((3000, 0), (4000, 0), id="unrated"))
    source = str(write(layers, tmp_path / "in.geojson"))
    for name in ("out.gpkg", "out.geojson"):
        assert dispatch(["report", source, str(tmp_path / name)]) == 0
    with sqlite3.connect(tmp_path / "out.gpkg") as database:

        def value(query):
            return database.execute(query).fetchone()[0]

        assert value("select frequency from loads where id = 'far'") == approx(0.3 / SCALE)
        assert value("select sum(saifi_part) from lines") == approx(SAIFI, rel=1e-5)
        assert value("select saifi from indices where scope = 'system'") == approx(SAIFI, rel=1e-5)
        assert value("select customers_below from devices where id = 'R'") == 30
        assert value("select zone_saifi_part from devices where id = 'R'") == approx(0.2 / SCALE * 30 / 40)
        caveat = value("select message from caveats where id = 'unrated'")
        assert caveat in value("select caveat from lines where id = 'unrated'")
    about, _, shapes, _ = pyogrio.raw.read(tmp_path / "out.geojson", where="id = 'S'")
    # The zone's central meridian.
    assert (about["crs"], shapely.from_wkb(shapes[0]).x) == ("EPSG:4326", approx(-51))
    assert caveat in json.loads((tmp_path / "out.geojson").read_text(encoding="utf-8"))["description"]


def test_a_plane_goes_to_a_geopackage_only_and_no_map_to_neither(tmp_path):
    source = str(write(feeder(), tmp_path / "in.geojson", crs=None))
    assert dispatch(["convert", source, str(tmp_path / "out.gpkg"), "--snap", "0.1"]) == 0
    again = gridrel.load(tmp_path / "out.gpkg")
    assert again.settings.map_crs is None and again.buses == gridrel.load(source, snap_m=0.1).buses
    with pytest.raises(gridrel.InputError, match="Set map_crs"):
        gridrel.save(again, tmp_path / "out.geojson")
    with pytest.raises(gridrel.InputError, match="nothing to map"):
        gridrel.save(gridrel.load("example:rbts2"), tmp_path / "none.gpkg")


def test_a_simulation_is_exported_with_compensation_and_the_analytic_parts(tmp_path):
    source, target = str(write(feeder(), tmp_path / "in.geojson")), tmp_path / "out.gpkg"
    settings = [
        word for item in ("years=50", "monthly_charge=50", "dec_band=1", "fec_band=1") for word in ("--set", item)
    ]
    assert dispatch(["report", source, str(target), "--method", "sequential", *settings]) == 0
    with sqlite3.connect(target) as database:
        assert database.execute("select sum(saifi_part) from lines").fetchone()[0] == approx(SAIFI, rel=1e-5)
        assert database.execute("select min(compensation) from loads").fetchone()[0] > 0
        assert database.execute("select * from caveats where message like '%analytic method''s%'").fetchall()


def test_a_long_line_with_a_length_of_zero_is_told(tmp_path):
    layers = feeder()
    layers["lines"].append(line((3000, 0), (6000, 0), id="long", length_km=0.0))
    layers["lines"].append(line((6000, 0), (6005, 0), id="jumper", length_km=0.0))
    findings = read_whole(write(layers, tmp_path / "in.geojson")).findings
    assert [item.related for item in findings if "length of 0" in item.message] == [(("lines", "long"),)]
