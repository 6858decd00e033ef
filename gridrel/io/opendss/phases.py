"""From matrices by conductor to the one impedance or power of a balanced line."""

import cmath
import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from gridrel.io.opendss.syntax import bus_of, nodes_of

Raw = Mapping[str, Any]
_PHASORS = {node: cmath.rect(1, -2 * math.pi / 3 * (node - 1)) for node in (1, 2, 3)}


def nodes_at(raw: Raw, end: int) -> list[int]:
    return nodes_of(raw["buses"][end], raw["phases"], raw["conductors"])


def phases_at(raw: Raw, end: int) -> frozenset[int]:
    """Empty for a neutral or an earth connection."""
    return frozenset(nodes_at(raw, end)).intersection(_PHASORS)


def is_series(raw: Raw) -> bool:
    """Not so if its far conductors all go to earth, or meet in a star point."""
    if len(set(map(bus_of, raw["buses"]))) == 1:
        return False
    far = set(nodes_at(raw, 1))
    return far != {0} and (len(far) > 1 or len(set(nodes_at(raw, 0))) == 1)


def live_conductors(raw: Raw) -> list[int]:
    nodes = nodes_at(raw, 0)
    return [index for index, node in enumerate(nodes) if node in _PHASORS] or list(range(len(nodes)))


def sequence_value(matrix: Sequence[Any], live: Sequence[int]) -> Any:
    """Among the live conductors of a flattened matrix, the mean of the diagonal less the mean of the rest."""
    size, count = math.isqrt(len(matrix)), len(live)
    own = sum(matrix[row * size + row] for row in live)
    mutual = sum(matrix[row * size + column] for row in live for column in live) - own
    return own / count - (mutual / (count * (count - 1)) if count > 1 else 0)


def balanced_ohms(matrix: Sequence[complex], live: Sequence[int]) -> complex:
    """Fewer phases carry the same power as three would with so much more impedance."""
    if len(matrix) == 4 and len(live) == 1:
        # Out by the phase and back by the neutral.
        return 3 * 2 * complex(sequence_value(matrix, (0, 1)))
    return complex(sequence_value(matrix, live)) * 3 / min(len(live), 3)


def ground_loop_ohms(matrix: Sequence[complex], live: Sequence[int]) -> complex:
    """Out by one phase and back by the earth, with any neutral earthed at both ends. The mean of the phases."""
    size = math.isqrt(len(matrix))
    if len(live) < size:
        square, neutrals = np.reshape(matrix, (size, size)), [index for index in range(size) if index not in live]
        by_neutrals = square[:, neutrals] @ np.linalg.pinv(square[np.ix_(neutrals, neutrals)]) @ square[neutrals]
        matrix = (square - by_neutrals).ravel().tolist()
    return complex(sum(matrix[row * size + row] for row in live) / len(live))


def zero_sequence(ground_loop: complex, positive: complex) -> complex:
    """What makes (2 Z1 + Z0) / 3 the true loop. Z1 is tripled for a single phase, and Z0 is then negative."""
    return 3 * ground_loop - 2 * positive


def _admittance(raw: Raw) -> Any:
    flat = np.array(raw["admittance"], float).view(complex)
    return flat.reshape(math.isqrt(len(flat)), -1)


def _series_matrix(raw: Raw) -> list[complex]:
    size = raw["conductors"]
    return list(np.linalg.pinv(_admittance(raw)[:size, :size]).ravel().tolist())


def series_ohms(raw: Raw) -> complex:
    """Of a source, reactor or capacitor, however it was entered."""
    return balanced_ohms(_series_matrix(raw), live_conductors(raw))


def series_loop_ohms(raw: Raw) -> complex:
    return ground_loop_ohms(_series_matrix(raw), live_conductors(raw))


def shunt_kva(raw: Raw, kv: float) -> complex:
    """What it draws from balanced voltages of that line-to-line size."""
    admittance = _admittance(raw)
    own_bus = bus_of(raw["buses"][0])
    phasors = [
        _PHASORS.get(node, 0) if bus_of(terminal) == own_bus else 0
        for end, terminal in enumerate(raw["buses"])
        for node in nodes_at(raw, end)
    ]
    voltages = np.array(phasors[: len(admittance)], complex) * kv / math.sqrt(3)
    return complex(voltages @ (admittance @ voltages).conj()) * 1000
