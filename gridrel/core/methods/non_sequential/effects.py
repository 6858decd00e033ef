"""The test functions of one sampled state: what it adds to each load's indices, as yearly rates."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats, Ints, expand_ranges
from gridrel.core.methods.non_sequential.adequacy import Adequacy
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.methods.shared.island_credit import counted_share
from gridrel.core.model.settings import sustained_from_h
from gridrel.core.results.costs import cost_per_kw
from gridrel.core.results.measures import COST, ENERGY, HOURS, INTERRUPTIONS, MOMENTARY
from gridrel.core.stochastic.injections import usual_load_kw
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

MEASURES = COST + 1
# Rarer answers of the protection get no power flow of their own.
_RARE_TRIP = 1e-3
# Over all effects kept for reuse: some 200 MB.
_MOST_REMEMBERED_LOADS = 2_000_000


class Effect(NamedTuple):
    """Over some loads, numbered as in the network's `load_order`."""

    loads: Ints
    # The chance that each is without supply for as long as the state lasts.
    held: Floats
    # By load and measure: from interruptions that switching ends, and from those that last the state out.
    switched: Floats
    waiting: Floats


class Rows(NamedTuple):
    """Interruptions load by load."""

    load: Ints
    counted: Floats
    lost: Floats
    # How often the state is left in a way that ends the interruption, per year spent in it.
    exit_rate: Floats
    duration_h: Floats
    waits: np.ndarray


class Effects:
    def __init__(self, analysis: FailureAnalysis, adequacy: Adequacy | None) -> None:
        self._analysis, self._adequacy, order = analysis, adequacy, analysis.network.load_order
        settings = analysis.settings
        self._by_share, self._momentary_h = settings.count_shed_by_share, sustained_from_h(settings)
        self._curve, self._peak_kw = analysis.tariff.load_curve[order], analysis.tariff.peak_kw[order]
        limited = settings.transfer != "unlimited"
        self.by_level = limited or bool(analysis.islands or adequacy)
        self._load_kw = np.array([usual_load_kw(analysis.network.project, analysis.demand)])[:, order]
        if self.by_level:
            usual_kw, self._load_kw = self._load_kw, np.array([level.load_kw[order] for level in analysis.levels.each])
            if not limited:
                # As in the analytic method, the levels then only shape the load; its mean is the load's average.
                mean_kw = analysis.levels.probability @ self._load_kw
                self._load_kw *= usual_kw / np.where(mean_kw > 0, mean_kw, 1.0)
        self._returns = [table.returns for table in analysis.limited_tables()] if limited else [analysis.table.returns]
        self._table_of = analysis.levels.group if limited else np.zeros(len(self._load_kw), np.int64)
        self._first_return = [
            np.searchsorted(rows["trip"], np.arange(len(analysis.table.trips) + 1)) for rows in self._returns
        ]
        site = analysis.table.trips["site"]
        self._trips = np.searchsorted(site, analysis.modes.site), np.searchsorted(site, analysis.modes.site, "right")
        self._known: dict[tuple[object, ...], Effect] = {}
        self._remembered_loads = 0
        if adequacy:
            self._intact_counted = counted_share(adequacy.intact, self._by_share)
            self._intact_frequency = adequacy.intact_frequency(self._intact_counted)

    def _trips_of(self, mode: int) -> range:
        return range(self._trips[0][mode], self._trips[1][mode])

    def of_failure(self, mode: int, level: int, luck: float, state: int) -> Effect:
        """`luck` picks the state of each island's plants, and `state` is that of the adequacy analysis."""
        islands, picked = self._analysis.islands, {}
        if islands:
            places = {place for trip in self._trips_of(mode) for place, _ in islands.formed(trip)}
            picked = {place: int(islands.each[place].states.drawn(level, luck)) for place in places}
        key = (mode, level, state, *sorted(picked.items()))
        if key in self._known:
            return self._known[key]
        parts = [part for trip in self._trips_of(mode) for part in self._rows(mode, trip, level, picked, state)]
        effect = self._effect(Rows._make(map(np.concatenate, zip(*parts, strict=True))), level)
        if self._remembered_loads < _MOST_REMEMBERED_LOADS:
            self._known[key] = effect
            self._remembered_loads += len(effect.loads)
        return effect

    def _rows(self, mode: int, trip: int, level: int, picked: dict[int, int], state: int) -> list[Rows]:
        analysis, table = self._analysis, self._table_of[level]
        repair_h, chance = float(analysis.modes.repair_h[mode]), analysis.table.trips["probability"][trip]
        returns = self._returns[table][self._first_return[table][trip] : self._first_return[table][trip + 1]]
        row, load = expand_ranges(returns["start"], returns["end"] - returns["start"])
        share, waits = chance * returns["share"][row], returns["restore_h"][row] >= repair_h
        repair_rate = np.full(len(load), HOURS_PER_YEAR / repair_h)
        rows = Rows(load, share, share.copy(), repair_rate, np.minimum(returns["restore_h"][row], repair_h), waits)
        if analysis.islands and analysis.islands.formed(trip):
            return [self._with_island_credit(rows, mode, trip, picked), *self._run_out(rows, mode, trip, picked)]
        if self._adequacy and analysis.table.near_ties[trip] and chance > _RARE_TRIP:
            return [rows, *self._curtailed(self._adequacy, rows, trip, repair_h, state)]
        return [rows]

    def _with_island_credit(self, rows: Rows, mode: int, trip: int, picked: dict[int, int]) -> Rows:
        """By the definition of frequency (5.8): a change in the plants that ends the shedding counts too."""
        islands, component = self._analysis.islands, int(self._analysis.modes.component[mode])
        assert islands is not None
        exposed, (counted, lost, relief) = np.ones(len(rows.load)), np.zeros((3, len(rows.load)))
        for place, chance in islands.formed(trip):
            island, shed = islands.each[place], islands.outcomes(component, place).shed
            inside = (island.place.loads.start <= rows.load) & (rows.load < island.place.loads.stop)
            own = rows.load[inside] - island.place.loads.start
            now = counted_share(shed[picked[place], own], self._by_share)
            exposed[inside] -= chance
            counted[inside] += chance * now
            lost[inside] += chance * shed[picked[place], own]
            for other, rate in island.states.moves(picked[place]):
                relief[inside] += chance * rate * now * (shed[other, own] == 0)
        counted, lost = counted + np.maximum(exposed, 0), lost + np.maximum(exposed, 0)
        # A load that switching restores is no longer on the island by the time the plants change.
        exit_rate = rows.exit_rate + relief * rows.waits / np.where(counted > 0, counted, 1.0)
        duration_h = np.where(rows.waits, HOURS_PER_YEAR / exit_rate, rows.duration_h)
        return Rows(rows.load, rows.counted * counted, rows.lost * lost, exit_rate, duration_h, rows.waits)

    def _run_out(self, rows: Rows, mode: int, trip: int, picked: dict[int, int]) -> Iterator[Rows]:
        """What islands lose when their batteries run out before the supply is back."""
        islands, component = self._analysis.islands, int(self._analysis.modes.component[mode])
        assert islands is not None
        for place, chance in islands.formed(trip):
            loads, outcomes = islands.each[place].place.loads, islands.outcomes(component, place)
            late_h = rows.duration_h - outcomes.lasts_h[picked[place]]
            own = (loads.start <= rows.load) & (rows.load < loads.stop) & (late_h > 0)
            shed, share = outcomes.shed[picked[place], rows.load[own] - loads.start], chance * rows.counted[own]
            shares = share * (1 - counted_share(shed, self._by_share)), share * (1 - shed)
            yield Rows(rows.load[own], *shares, rows.exit_rate[own], late_h[own], np.zeros(len(shed), bool))

    def _curtailed(self, adequacy: Adequacy, rows: Rows, trip: int, repair_h: float, state: int) -> list[Rows]:
        """What the switched network cannot carry is lost from the last switching until the repair."""
        count, chance = self._load_kw.shape[1], self._analysis.table.trips["probability"][trip]
        interrupted = np.bincount(rows.load, minlength=count) > 0
        dark = np.bincount(rows.load, rows.counted * rows.waits, count) > chance / 2
        cut, time_h = adequacy.after_switching(trip, repair_h, state, interrupted, dark)
        counted = counted_share(cut, self._by_share)
        # A load that was interrupted anyway trades a short interruption for a long one.
        longer = ~rows.waits & (cut[rows.load] > 0)
        load = rows.load[longer]
        shares = rows.counted[longer] * counted[load], rows.lost[longer] * cut[load]
        extended = Rows(load, *shares, rows.exit_rate[longer], np.full(len(load), repair_h), np.ones(len(load), bool))
        rows.counted[longer], rows.lost[longer] = rows.counted[longer] - shares[0], rows.lost[longer] - shares[1]
        load = np.flatnonzero(~interrupted & (cut > 0) & (adequacy.intact[state] == 0))
        times = np.full(len(load), HOURS_PER_YEAR / repair_h), np.full(len(load), repair_h - time_h)
        return [extended, Rows(load, chance * counted[load], chance * cut[load], *times, np.zeros(len(load), bool))]

    def _effect(self, rows: Rows, level: int) -> Effect:
        lasting = rows.duration_h >= self._momentary_h
        rate, lost_rate = rows.counted * rows.exit_rate, rows.lost * rows.exit_rate * lasting
        values = np.zeros((MEASURES, len(rows.load))).T
        values[:, INTERRUPTIONS], values[:, MOMENTARY] = rate * lasting, rate * ~lasting
        values[:, HOURS] = rate * lasting * rows.duration_h
        values[:, ENERGY] = lost_rate * rows.duration_h * self._load_kw[level, rows.load]
        for number, curve in enumerate(self._analysis.tariff.curves):
            priced = self._curve[rows.load] == number
            values[priced, COST] = (lost_rate * self._peak_kw[rows.load] * cost_per_kw(curve, rows.duration_h))[priced]
        loads = _distinct(rows.load)
        place = np.searchsorted(loads, rows.load)
        slot = place + len(loads) * rows.waits
        parts = np.stack([np.bincount(slot, column, 2 * len(loads)) for column in values.T], axis=1, dtype=float)
        parts = parts.reshape(2, len(loads), MEASURES)
        return Effect(loads, np.bincount(place, rows.counted * rows.waits, len(loads)).astype(float), *parts)

    def of_intact(self, state: int) -> Effect | None:
        """The curtailment that the network needs with nothing failed, if any."""
        adequacy = self._adequacy
        if adequacy is None or not (loads := np.flatnonzero(adequacy.intact[state])).size:
            return None
        counted, cut = self._intact_counted[state, loads], adequacy.intact[state, loads]
        values = np.zeros((len(loads), MEASURES))
        values[:, INTERRUPTIONS], values[:, HOURS] = self._intact_frequency[state, loads], HOURS_PER_YEAR * counted
        values[:, ENERGY] = HOURS_PER_YEAR * cut * self._load_kw[adequacy.states.level[state], loads]
        for number, curve in enumerate(self._analysis.tariff.curves):
            # Its length is unknown, so it is priced hour by hour at the rate of the longest interruptions.
            per_h = np.diff(cost_per_kw(curve, np.array([24.0, 25.0])))[0]
            values[:, COST] += (self._curve[loads] == number) * HOURS_PER_YEAR * cut * self._peak_kw[loads] * per_h
        return Effect(loads, counted, np.zeros_like(values), values)


def _distinct(loads: Ints) -> Ints:
    return np.flatnonzero(np.bincount(loads))


def overlaid(effects: Sequence[Effect]) -> tuple[Ints, Floats]:
    """By the definition of frequency (5.9): a repair counts for a load only if nothing else keeps it dark."""
    if len(effects) == 1:
        return effects[0].loads, effects[0].switched + effects[0].waiting
    loads = _distinct(np.concatenate([effect.loads for effect in effects]))
    places, free = [np.searchsorted(loads, effect.loads) for effect in effects], np.ones((len(effects) + 1, len(loads)))
    for number, (effect, place) in enumerate(zip(effects, places, strict=True)):
        free[number + 1, place] = 1 - effect.held
    free_before, free_after = np.cumprod(free, axis=0), np.cumprod(np.roll(free, -1, axis=0)[::-1], axis=0)[::-1]
    values = np.zeros((len(loads), MEASURES))
    for number, (effect, place) in enumerate(zip(effects, places, strict=True)):
        # Hours spent waiting for two repairs are booked to the first.
        waiting = effect.waiting * free_before[number, place, None]
        waiting[:, INTERRUPTIONS] *= free_after[number + 1, place]
        values[place] += waiting + effect.switched * (free_before[number] * free_after[number + 1])[place, None]
    return loads, values
