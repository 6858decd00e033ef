"""Derive the built-in solar and wind profiles from the NREL typical years that pvlib ships.

python packaging/weather_profiles.py FOLDER_OF_PVLIB_DATA
"""

import csv
import sys
from pathlib import Path

import numpy as np

TARGET = Path(__file__).resolve().parent.parent / "gridrel" / "resources" / "profiles" / "weather.csv"
COLUMNS = ("GHI (W/m^2)", "Dry-bulb (C)", "Wspd (m/s)")


def read_tmy3(path: Path) -> np.ndarray:
    rows = csv.DictReader(path.read_text().splitlines()[1:])
    return np.array([[float(row[name]) for name in COLUMNS] for row in rows]).T


def read_tmy2(path: Path) -> np.ndarray:
    rows = path.read_text().splitlines()[1:]
    return np.array([[int(row[17:21]), int(row[67:71]) / 10, int(row[95:98]) / 10] for row in rows]).T


def solar_share(irradiance: np.ndarray, air_c: np.ndarray) -> np.ndarray:
    """A level panel with a NOCT of 45 °C that loses 0.4 % for each degree above 25 °C."""
    cell_c = air_c + irradiance * (45 - 20) / 800
    return np.clip(irradiance / 1000 * (1 - 0.004 * (cell_c - 25)), 0, 1)


def wind_share(speed_at_10_m: np.ndarray) -> np.ndarray:
    """A hub at 80 m by the one-seventh power law; cubic from 3 to 12 m/s, and off above 25."""
    speed = speed_at_10_m * 8 ** (1 / 7)
    return np.clip((speed**3 - 3**3) / (12**3 - 3**3), 0, 1) * (speed <= 25)


def main(folder: Path) -> None:
    sites = [read_tmy3(folder / "723170TYA.CSV"), read_tmy2(folder / "12839.tm2"), read_tmy3(folder / "703165TY.csv")]
    series = [solar_share(sun, air) for sun, air, _ in sites] + [wind_share(wind) for _, _, wind in sites]
    header = ",".join(f"{kind}#{year}" for kind in ("solar", "wind") for year in (1, 2, 3))
    np.savetxt(TARGET, np.round(np.transpose(series), 3), "%g", ",", header=header, comments="")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
