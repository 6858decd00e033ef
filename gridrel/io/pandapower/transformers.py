"""Transformers of two and three windings, with their tap changers."""

import cmath
import math
from typing import Any, NamedTuple

from gridrel.core.language import tr
from gridrel.io.pandapower.lines import passive_resistance
from gridrel.io.pandapower.net import Net
from gridrel.io.pandapower.rows import Row
from gridrel.io.pandapower.windings import leg_groups, two_winding_values

_WINDINGS = ("hv", "mv", "lv")
_STEP_TABLE = "trafo_characteristic_table"
_IGNORED_TAPS = tr("Taps that pandapower ignores too, for lack of a type, a neutral or a star point's step angle")
# Vector groups turn the phase by multiples of this.
_CLOCK_DEGREES = 30

# The branch that ends at a bus, by the transformer's index and that bus's id.
Legs = dict[tuple[Any, str], str]


class Side(NamedTuple):
    bus: str
    # The winding's voltage at its present tap, over the bus's nominal voltage.
    ratio: float


def _tap_factors(net: Net, row: Row, windings: tuple[str, ...]) -> dict[str, float]:
    """By winding: its voltage at the present taps over its rated voltage."""
    factors = dict.fromkeys(windings, 1.0)
    for tap in ("tap", "tap2"):
        if side := row.choice(f"{tap}_side", "", *windings):
            factor = _tap_factor(net, row, tap)
            factors[side] *= abs(factor)
            net.leave_out(tr("Phase shifts of tap changers"), row, abs(factor.imag) > 1e-12)
    return factors


def _tap_factor(net: Net, row: Row, tap: str) -> complex:
    if tap == "tap" and row.flag("tap_dependency_table"):
        step = net.step_of(row, _STEP_TABLE, "tap_pos")
        return cmath.rect(step.positive("voltage_ratio"), math.radians(step.number("angle_deg", 0)))
    position, neutral = row.optional(f"{tap}_pos"), row.optional(f"{tap}_neutral")
    if position is None or neutral is None:
        net.leave_out(_IGNORED_TAPS, row, position)
        return 1
    steps = position - neutral
    size, angle = row.number(f"{tap}_step_percent", 0) / 100, math.radians(row.number(f"{tap}_step_degree", 0))
    if "tap_changer_type" in row.cells:
        changer = row.choice(f"{tap}_changer_type", "", "ratio", "symmetrical", "ideal", "tabular")
    else:
        # Before version 3.
        changer = "ideal" if row.flag(f"{tap}_phase_shifter") else "ratio"
    if changer == "ideal":
        return cmath.rect(1, steps * (angle or size))
    lacks_angle = row.flag("tap_at_star_point") and row.optional("tap_step_degree") is None
    if changer in ("ratio", "symmetrical") and not lacks_angle:
        return 1 + cmath.rect(steps * size, angle)
    net.leave_out(_IGNORED_TAPS, row, steps * size)
    return 1


def _impedance_percent(net: Net, row: Row, winding: str = "") -> complex:
    """The short-circuit impedance. `winding` is the part of the columns' names that tells three windings apart."""
    data = net.step_of(row, _STEP_TABLE, "tap_pos") if row.flag("tap_dependency_table") else row
    whole, resistive = data.number(f"vk{winding}_percent"), data.number(f"vkr{winding}_percent")
    if abs(resistive) > abs(whole):
        raise data.refuse(
            tr("Its {part} is above its {whole}.", part=f"vkr{winding}_percent", whole=f"vk{winding}_percent")
        )
    return complex(resistive, math.copysign(math.sqrt(whole**2 - resistive**2), whole))


def _no_load_kva(row: Row, rating_kva: float) -> complex:
    iron_kw, whole_kva = row.number("pfe_kw", 0), rating_kva * row.number("i0_percent", 0) / 100
    return complex(iron_kw, math.sqrt(max(whole_kva**2 - iron_kw**2, 0)))


def _side(net: Net, row: Row, winding: str, tap_factor: float) -> Side:
    column = f"{winding}_bus"
    return Side(net.bus(row, column), tap_factor * row.positive(f"vn_{winding}_kv") / net.kv(row, column))


def _branch_values(first: Side, second: Side, kva: float, percent: complex, no_load_kva: complex) -> dict[str, Any]:
    """pandapower refers the data to the windings' voltages, and GridRel to those of the buses."""
    return {
        "from_bus": first.bus,
        "to_bus": second.bus,
        "rating_kva": kva,
        "r_percent": percent.real * first.ratio**2,
        "x_percent": percent.imag * first.ratio**2,
        "tap_pu": second.ratio / first.ratio,
        "no_load_kw": no_load_kva.real / second.ratio**2,
        "no_load_kvar": no_load_kva.imag / second.ratio**2,
    }


def _note_left_out(net: Net, row: Row, *shift_columns: str) -> None:
    shifts = [row.number(column, 0) for column in shift_columns]
    net.summary.assume(tr("The phase shifts of transformers are left out."), any(shifts))
    net.leave_out(tr("Phase shifts other than a vector group's"), row, any(shift % _CLOCK_DEGREES for shift in shifts))
    net.leave_out(tr("Curves of impedance against tap position"), row, row.flag("tap_dependent_impedance"))


def read_two_windings(net: Net) -> None:
    for row in net.each("trafo", "hv_bus", "lv_bus"):
        high, low = (_side(net, row, *pair) for pair in _tap_factors(net, row, ("hv", "lv")).items())
        count, derating, kva = row.positive("parallel", 1), row.positive("df", 1), 1000 * row.positive("sn_mva")
        percent = _impedance_percent(net, row)
        windings = two_winding_values(net, row, percent, derating * high.ratio**2, kva * count)
        # The impedance is on the rating, so derating that must leave the ohms as they are.
        percent = complex(passive_resistance(net, row, percent.real), percent.imag) * derating
        values = _branch_values(high, low, kva * count * derating, percent, _no_load_kva(row, kva) * count)
        net.add("transformers", row, type=net.stand_in("transformer"), **values, **windings)
        net.summary.assume(tr("Parallel circuits of one line or transformer fail as one."), count > 1)
        _note_left_out(net, row, "shift_degree")


def _star_percents(net: Net, row: Row, kva: dict[str, float]) -> dict[str, complex]:
    """The impedance of each leg of the star equivalent, on its own winding's rating."""
    high_middle, middle_low, high_low = (
        _impedance_percent(net, row, f"_{first}") / min(kva[first], kva[second])
        for first, second in (("hv", "mv"), ("mv", "lv"), ("lv", "hv"))
    )
    high = (high_middle + high_low - middle_low) / 2
    # No leg may have a negative resistance. Moving the star point keeps both paths from the high side exact.
    resistance = max(min(high.real, high_middle.real, high_low.real), 0.0)
    moved = not math.isclose(resistance, high.real, abs_tol=1e-15)
    net.leave_out(tr("Negative resistances of equivalents"), row, moved)
    high = complex(resistance, high.imag)
    return {"hv": high * kva["hv"], "mv": (high_middle - high) * kva["mv"], "lv": (high_low - high) * kva["lv"]}


def read_three_windings(net: Net) -> Legs:
    """Each is a star of three transformers. Only the leg of the high side fails, so that the whole fails once."""
    legs: Legs = {}
    for row in net.each("trafo3w", "hv_bus", "mv_bus", "lv_bus"):
        star_bus = net.part_id(row, "star")
        net.add("buses", row, id=star_bus, kv=net.kv(row, "hv_bus"))
        kva = {winding: 1000 * row.positive(f"sn_{winding}_mva") for winding in _WINDINGS}
        percents, loss_side = _star_percents(net, row, kva), row.word("loss_side")
        groups = leg_groups(net, row)
        for winding, factor in _tap_factors(net, row, _WINDINGS).items():
            outer_factor, inner_factor = (1.0, 1 / factor) if row.flag("tap_at_star_point") else (factor, 1.0)
            outer, inner = _side(net, row, winding, outer_factor), _side(net, row, "hv", inner_factor)
            inner = inner._replace(bus=star_bus)
            has_losses = winding == (loss_side if loss_side in _WINDINGS else "hv")
            data = kva[winding], percents[winding], _no_load_kva(row, kva[winding]) * has_losses
            if winding == "hv":
                values = _branch_values(outer, inner, *data) | {"id": net.id(row), "type": net.stand_in("transformer")}
            else:
                values = _branch_values(inner, outer, *data) | {"id": net.part_id(row, winding), "failure_rate": 0.0}
            net.add("transformers", row, vector_group=groups.get(winding), **values)
            legs[row.index, outer.bus] = values["id"]
        net.summary.assume(tr("A three-winding transformer is a star of three, of which only the high side fails."))
        _note_left_out(net, row, "shift_mv_degree", "shift_lv_degree")
    return legs
