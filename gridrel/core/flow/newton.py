"""Newton's method for many cases of one mesh at once, with the frequency as one more unknown."""

import contextlib
import warnings
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from gridrel.core.arrays import NONE, Bools, Floats, Ints
from gridrel.core.flow.mesh import Mesh

_TOLERANCE, _MOST_STEPS, _LARGEST_STEP = 1e-9, 30, 0.4
# Up to this many unknowns, dense matrices solved in one call are quicker than sparse ones in turn.
_DENSE_UP_TO = 150
_DENSE_CHUNK = 500


class Powers(NamedTuple):
    """By case and bus. A bus takes in `fixed + by_voltage × (1 − V) + by_frequency × (1 − f)`, less its load."""

    fixed: Any
    by_voltage: Any
    by_frequency: Floats
    load: Any

    def of(self, cases: Any) -> "Powers":
        return Powers._make(values[cases] for values in self)


class Point(NamedTuple):
    """By case, in per unit."""

    voltage: Any
    frequency: Floats
    solved: Bools
    # What each bus still needs, which is what its stiff source or its converter gives.
    need: Any


class LoadMix(NamedTuple):
    """The shares of the loads that are constant impedance and constant current. The rest is constant power."""

    impedance: float = 0.0
    current: float = 0.0


_CONSTANT_POWER = LoadMix()


class _Places(NamedTuple):
    """Entries of the Jacobian."""

    rows: Ints
    columns: Ints


class Newton:
    """The unknowns are every voltage, every angle and the frequency. The rows are P, Q and a last for the reference."""

    def __init__(self, mesh: Mesh, load_mix: LoadMix = _CONSTANT_POWER) -> None:
        self._mesh, self._load_mix = mesh, load_mix
        count = self._count = len(mesh.buses)
        size = 2 * count + 1
        free = np.isnan(mesh.held)
        self._start = np.concatenate([np.where(free, 1.0, mesh.held), np.zeros(count), [1.0]])

        # Each branch is listed twice, as seen from either end.
        self._near, self._far = np.concatenate([mesh.ends, mesh.ends[:, ::-1]]).T
        self._sum = _selector(self._near, count)
        self._own = np.concatenate([np.ones(len(mesh.tap)), mesh.tap**-2])
        self._reactance_sign = np.tile(np.where(mesh.is_series_capacitor, -1, 1), 2)
        self._fed = np.flatnonzero(mesh.infeed.sags)
        self._infeed = mesh.infeed.at(self._fed)

        active_row, reactive_row = _balance_rows(mesh)
        self._gather = _selector(np.concatenate([active_row, reactive_row]), size)
        # A row with no balance pins its own unknown. The last pins the reference's angle if the frequency is free.
        frequency_is_free = mesh.reference != NONE and not mesh.is_dc[mesh.reference]
        self._follows = mesh.leads & frequency_is_free
        idle_rows = np.flatnonzero(np.concatenate([~free, reactive_row == NONE]))
        last_pinned = count + mesh.reference if frequency_is_free else size - 1
        self._pinned = _Places(np.append(idle_rows, size - 1), np.append(idle_rows, last_pinned))

        bus, unknown = self._slope_places()
        rows = np.concatenate([active_row[bus], reactive_row[bus]])
        self._kept = rows != NONE
        self._places = _Places(
            rows=np.append(rows[self._kept], self._pinned.rows),
            columns=np.append(np.tile(unknown, 2)[self._kept], self._pinned.columns),
        )

    def _slope_places(self) -> tuple[Ints, Ints]:
        """For each slope that `_balance` gives, in its order: the bus whose need changes, and with which unknown."""
        count, near, far, fed = self._count, self._near, self._far, self._fed
        every = np.arange(count)
        first_angle, frequency = count, 2 * count
        places = (
            (near, near),
            (near, far),
            (near, first_angle + near),
            (near, first_angle + far),
            (every, every),
            (near, np.full(len(near), frequency)),
            (every, np.full(count, frequency)),
            (fed, fed),
            (fed, first_angle + fed),
        )
        buses, unknowns = zip(*places, strict=True)
        return np.concatenate(buses), np.concatenate(unknowns)

    def _balance(self, x: Floats, powers: Powers) -> tuple[Any, Any]:
        """What each bus needs, and the derivatives of that in the order of `_slope_places`."""
        mesh, count, near, far = self._mesh, self._count, self._near, self._far
        size, angle, frequency = x[:, :count], x[:, count:-1], x[:, -1:]
        scale = np.where(self._follows, frequency, 1.0)
        reactance = np.tile(mesh.reactance_at(scale[:, mesh.ends[:, 0]]), 2)
        series = 1 / (np.tile(mesh.impedance.real, 2) - 1j * reactance)
        own = series * self._own * size[:, near] ** 2
        mutual = (
            -series
            / np.tile(mesh.tap, 2)
            * size[:, near]
            * size[:, far]
            * np.exp(1j * (angle[:, near] - angle[:, far]))
        )
        by_square, by_size = self._load_mix
        capacitive, inductive = (mesh.shunt.imag - mesh.reactors) * scale, mesh.reactors / scale
        shunt = mesh.shunt.real - 1j * (capacitive + inductive)
        drawn = powers.load * (1 - by_square - by_size + size * (by_size + by_square * size)) + shunt * size**2
        given = powers.fixed + powers.by_voltage * (1 - size) + powers.by_frequency * (1 - scale)
        # A source that is not stiff is a current beside an admittance.
        fed_size = size[:, self._fed]
        fed_in = fed_size * np.exp(1j * angle[:, self._fed]) * self._infeed.current.conj()
        fed_back = fed_size**2 * self._infeed.admittance.conj()
        drawn[:, self._fed] += fed_back - fed_in
        slopes = (
            (2 * own + mutual) / size[:, near],
            mutual / size[:, far],
            1j * mutual,
            -1j * mutual,
            powers.load * (by_size + 2 * by_square * size) + 2 * shunt * size + powers.by_voltage,
            (own + mutual) * 1j * self._reactance_sign * reactance / frequency * series * self._follows[near],
            (-1j * (capacitive - inductive) / frequency * size**2 + powers.by_frequency) * self._follows,
            (2 * fed_back - fed_in) / fed_size,
            -1j * fed_in,
        )
        return (own + mutual) @ self._sum + drawn - given, np.concatenate(slopes, axis=1)

    def _step(self, x: Floats, powers: Powers) -> Floats:
        need, slopes = self._balance(x, powers)
        residual = np.concatenate([need.real, need.imag], axis=1) @ self._gather
        residual[:, self._pinned.rows] = (x - self._start)[:, self._pinned.columns]
        values = np.concatenate([slopes.real, slopes.imag], axis=1)[:, self._kept]
        values = np.pad(values, ((0, 0), (0, len(self._pinned.rows))), constant_values=1.0)
        size = x.shape[1]
        if size <= _DENSE_UP_TO:
            cells = self._places.rows * size + self._places.columns
            matrices = (values @ _selector(cells, size**2)).reshape(-1, size, size)
            with contextlib.suppress(np.linalg.LinAlgError):
                return np.linalg.solve(matrices, residual[..., None])[..., 0]
        with warnings.catch_warnings():
            # A singular matrix shows as a step that is not finite.
            warnings.simplefilter("ignore")
            return np.array(
                [
                    spsolve(sparse.csc_array((own, self._places), (size, size)), right)
                    for own, right in zip(values, residual, strict=True)
                ]
            )

    def solve(self, powers: Powers) -> Point:
        count = self._count
        x, solved = np.tile(self._start, (len(powers.load), 1)), np.zeros(len(powers.load), bool)
        with np.errstate(all="ignore"):
            for first in range(0, len(x), _DENSE_CHUNK):
                active = np.arange(first, min(first + _DENSE_CHUNK, len(x)))
                for _ in range(_MOST_STEPS):
                    step = self._step(x[active], powers.of(active))
                    length = abs(step).max(axis=1)
                    x[active] -= step * np.minimum(1, _LARGEST_STEP / length)[:, None]
                    sound = np.isfinite(length) & (x[active, :count].min(axis=1) > 0) & (x[active, -1] > 0)
                    solved[active] = sound & (length < _TOLERANCE)
                    active = active[sound & ~solved[active]]
                    if not len(active):
                        break
            x[~solved] = np.nan
            need, _ = self._balance(x, powers)
            voltage = x[:, :count] * np.exp(1j * x[:, count:-1])
        return Point(voltage=voltage, frequency=x[:, -1], solved=solved, need=need)


def _balance_rows(mesh: Mesh) -> tuple[Ints, Ints]:
    """The rows in which each bus's active and reactive power must balance, or NONE.

    A converter's bus hands its active power to the bus that feeds it; a source's balance is not asked for.
    """
    count = len(mesh.buses)
    free = np.isnan(mesh.held)
    feeding, held = mesh.converter_ends.T
    home = np.arange(count)
    home[held] = feeding
    for _ in mesh.converters:
        home = home[home]
    active_row = np.where(free[home], home, NONE)
    reactive_row = np.where(free & ~mesh.is_dc, count + np.arange(count), NONE)
    return active_row, reactive_row


def _selector(target: Any, size: int) -> Any:
    """The matrix that adds each column of what it multiplies into a target column, or drops it for NONE."""
    kept = np.flatnonzero(target != NONE)
    return sparse.csr_array((np.ones(len(kept)), (kept, target[kept])), (len(target), size))


def converter_powers(mesh: Mesh, need: Any) -> Any:
    """By case: what each converter gives at the bus it holds, counting converters that draw from that bus."""
    near, far = mesh.converter_ends.T
    given = need[:, far]
    for _ in near:
        given = need[:, far] + given.real @ (near[:, None] == far)
    return given
