"""Newton's method for many cases of one mesh at once, with the frequency as one more unknown."""

import contextlib
import warnings
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from gridrel.core.arrays import NONE, Bools, Floats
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


class Newton:
    """The unknowns are every voltage, every angle and the frequency. The rows are P, Q and a last for the reference."""

    def __init__(self, mesh: Mesh, load_shares: tuple[float, float] = (0.0, 0.0)) -> None:
        """The shares are those of the loads that are constant impedance and constant current."""
        self._mesh, self._shares = mesh, load_shares
        count = self._count = len(mesh.buses)
        size, every, free = 2 * count + 1, np.arange(count), np.isnan(mesh.held)
        # A converter's bus hands its active power to the bus that feeds it; a source's balance is not asked for.
        home = every.copy()
        home[mesh.converter_ends[:, 1]] = mesh.converter_ends[:, 0]
        for _ in mesh.converters:
            home = home[home]
        active_row, reactive_row = np.where(free[home], home, NONE), np.where(free & ~mesh.is_dc, count + every, NONE)
        self._gather = _selector(np.concatenate([active_row, reactive_row]), size)
        swings = mesh.reference != NONE and not mesh.is_dc[mesh.reference]
        pinned = np.flatnonzero(np.concatenate([~free, reactive_row == NONE, [True]]))
        self._pinned = pinned, np.append(pinned[:-1], count + mesh.reference if swings else size - 1)
        self._start = np.concatenate([np.where(free, 1.0, mesh.held), np.zeros(count), [1.0]])
        near, far = np.concatenate([mesh.ends, mesh.ends[:, ::-1]]).T
        self._near, self._far, self._sum = near, far, _selector(near, count)
        self._own = np.concatenate([np.ones(len(mesh.tap)), mesh.tap**-2])
        self._follows = mesh.leads & swings
        last = np.full(len(near) + count, size - 1)
        fed = self._fed = np.flatnonzero(mesh.infeed.sags)
        self._infeed = mesh.infeed.at(fed)
        self._reactance_sign = np.tile(np.where(mesh.is_series_capacitor, -1, 1), 2)
        bus = np.concatenate([*[near] * 4, every, near, every, fed, fed])
        column = np.concatenate([near, far, count + near, count + far, every, last, fed, count + fed])
        rows, columns = np.concatenate([active_row[bus], reactive_row[bus]]), np.tile(column, 2)
        self._kept = rows != NONE
        self._places = np.append(rows[self._kept], self._pinned[0]), np.append(columns[self._kept], self._pinned[1])

    def _balance(self, x: Floats, powers: Powers) -> tuple[Any, Any]:
        """What each bus needs, and the derivatives of that in the order of `_places`."""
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
        by_square, by_size = self._shares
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
        residual[:, self._pinned[0]] = (x - self._start)[:, self._pinned[1]]
        values = np.concatenate([slopes.real, slopes.imag], axis=1)[:, self._kept]
        values, size = np.pad(values, ((0, 0), (0, len(self._pinned[0]))), constant_values=1.0), x.shape[1]
        if size <= _DENSE_UP_TO:
            matrices = (values @ _selector(self._places[0] * size + self._places[1], size**2)).reshape(-1, size, size)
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
                    if not len(active := active[sound & ~solved[active]]):
                        break
            x[~solved] = np.nan
            return Point(x[:, :count] * np.exp(1j * x[:, count:-1]), x[:, -1], solved, self._balance(x, powers)[0])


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
