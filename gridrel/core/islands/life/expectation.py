"""What an island can be expected to lose in an outage of some length."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats, Ints, Records
from gridrel.core.islands.life.model import Model
from gridrel.core.islands.life.records import own_life
from gridrel.core.islands.life.starts import NEVER_THINNED, Starts, frozen_starts, timed_starts
from gridrel.core.islands.life.weighing import FATE, LOSSES, STANDING, Books, follow_lives
from gridrel.core.islands.outcomes import Island, Outcomes
from gridrel.core.stochastic.laws import FIXED, Duration
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

# The first bin of age holds only the separation. Each later one is this much wider than the one before.
_SEPARATION_H, _BIN_GROWTH = 1e-12, 2 ** (1 / 6)
# The share of an outage's hours that may lie beyond the horizon, and the least share of lives that reaches it.
_LEFT_OUT, _LEAST_FOLLOWED = 1e-6, 1 / 32
# So many lives, unless that would be more than so many hours of one cohort or plant.
_USUAL_LIVES, _FEWEST_LIVES, _MOST_WORK = 8760, 1000, 1e7
_UNTIMED_LIVES, _UNTIMED_STEPS = 30_000, 100


class Lost(NamedTuple):
    """What the cohorts of a place lose in one outage, on average: the rates of `Interruptions`, for each outage."""

    cohort: Ints
    counted: Floats
    shed: Floats
    energy: Floats
    duration_h: Floats


class Chances(NamedTuple):
    """That some load is lost, and that all is: by cohort, and last for the whole island."""

    of_loss: Floats
    of_blackout: Floats


def counted_share(shed: Floats, by_share: bool) -> Floats:
    return shed if by_share else (shed > 0).astype(float)


def follow(model: Model, place: int, component: int, starts: Starts, edges_h: Floats, followed: Floats) -> Books:
    life, own = model.life, model.cohorts_of(place)
    count = own.stop - own.start
    books = Books(
        edges_h,
        followed,
        losses=np.zeros((count, len(followed)), LOSSES),
        fates=_untouched(len(starts.each), count),
        standing=np.zeros(count, STANDING),
        named_scale=np.ascontiguousarray(model.named_scale[:, own]),
        running=model.running,
    )
    follow_lives(own_life(life), place, component, starts, books)
    return books


def _untouched(lives: int, cohorts: int) -> Records:
    fates = np.zeros((lives, cohorts), FATE)
    fates["first_h"] = fates["out_h"] = np.inf
    return fates


def _level_scales(model: Model, place: int, island: Island) -> Floats:
    """By level and cohort: its power, in the units of `energy_h`."""
    own, levels = model.cohorts_of(place), island.levels
    cluster, named = np.divmod(np.arange(len(levels.each)), len(levels.named_chances))
    return model.named_scale[named, own] * levels.centres[:, model.life.cohorts["profile"][own]][cluster]


class Prospects:
    """The lives of one island after one fault, each with its weight and its fates."""

    weight: Floats
    fates: Records

    def lost(self, duration: Duration) -> Lost:
        raise NotImplementedError

    def chances(self, duration: Duration) -> Chances:
        """Until the supply returns."""
        return self.at_separation()

    def at_separation(self) -> Chances:
        shed = self.fates["at_once"]
        loses, is_out = shed > 0, shed >= 1
        return Chances(
            self.weight @ np.column_stack([loses, loses.any(axis=1)]),
            self.weight @ np.column_stack([is_out, is_out.all(axis=1)]),
        )


class Snapshot(Prospects):
    """Judged once, and for the mean length of the outage."""

    def __init__(
        self, model: Model, case: tuple[int, int], island: Island, outcomes: Outcomes, group: int | None
    ) -> None:
        (component, place), life = case, model.life
        starts = frozen_starts(life, place, island, group)
        self.weight, state = starts.each["weight"], starts.each["state"]
        if life.places["may_leave"][place + 1 : life.places["end_place"][place]].any():
            self.fates = follow(model, place, component, starts, np.array([0.0, 1e9]), np.ones(1)).fates
        else:
            # With no inner island to leave, the judged states say it all.
            shed = outcomes.shed[:, model.first_loads(place)][state]
            self.fates = _untouched(*shed.shape)
            self.fates["at_once"], self.fates["out_h"] = shed, outcomes.lasts_h[state, None]
        # Load is shed mostly when it is high, so the energy lost weighs each state by its load.
        power = _level_scales(model, place, island)[starts.each["level"]]
        mean, shed = self.weight @ power, self.fates["at_once"]
        scale = np.stack([np.ones(shed.shape), np.ones(shed.shape), power / np.where(mean > 0, mean, 1.0)])
        at_once = np.stack([counted_share(shed, life.rules["by_share"][0]), shed, shed])
        self._at_once = np.einsum("l,slc->sc", self.weight, at_once * scale)
        ending = (self.fates["out_h"] < np.inf) & (shed < 1)
        self._late = (self.weight[:, None] * (1 - at_once) * scale)[:, ending]
        self._late_cohort, self._late_h = np.nonzero(ending)[1], self.fates["out_h"][ending]

    def lost(self, duration: Duration) -> Lost:
        count, late = self._at_once.shape[1], self._late_h < duration.mean_h
        counted, shed, energy = np.concatenate([self._at_once, self._late[:, late]], axis=1)
        spared_h = np.concatenate([np.zeros(count), self._late_h[late]])
        return Lost(
            np.append(np.arange(count), self._late_cohort[late]), counted, shed, energy, duration.mean_h - spared_h
        )


def horizon_h(duration: Duration) -> float:
    """The age beyond which what happens to an island no longer matters. A year at most."""
    if duration.law[0] == FIXED or duration.mean_h == 0:
        return min(duration.mean_h, HOURS_PER_YEAR)
    ages_h = duration.mean_h * _BIN_GROWTH ** np.arange(120)
    matters = duration.hours_beyond(ages_h) > _LEFT_OUT * duration.mean_h
    return min(float(ages_h[min(matters.sum(), len(ages_h) - 1)]), HOURS_PER_YEAR)


def _bins(durations: Mapping[Duration, float], momentary_h: float) -> tuple[Floats, Floats]:
    """Their edges, and the share of the lives to follow into each: few where few outages last so long."""
    last_h = max(*map(horizon_h, durations), 1.0)
    first_h = min([item.mean_h for item in durations if item.mean_h > momentary_h] + [last_h]) / 16
    growing = first_h * _BIN_GROWTH ** np.arange(np.log(last_h / first_h) / np.log(_BIN_GROWTH))
    # An outage of fixed length ends on an edge, and so do the losses that come too late to be sustained.
    ends_h = [item.mean_h - early_h for item in durations if item.law[0] == FIXED for early_h in (0, momentary_h)]
    edges_h = np.unique(np.clip([_SEPARATION_H, last_h, *growing, *ends_h], _SEPARATION_H, last_h))
    edges_h = np.append(0.0, edges_h)
    lasting = np.average([item.outlasts(edges_h[:-1]) for item in durations], axis=0, weights=list(durations.values()))
    share = lasting / lasting[0] if lasting[0] > 0 else edges_h[:-1] == 0
    return edges_h, np.clip(2 * np.sqrt(share, dtype=float), _LEAST_FOLLOWED, 1.0)


class Chronicle(Prospects):
    """Followed through time, from starts all over the year, for outages of these `durations` and rates."""

    def __init__(
        self,
        model: Model,
        case: tuple[int, int],
        island: Island,
        durations: Mapping[Duration, float],
        group: int | None,
    ) -> None:
        (component, place), life, levels = case, model.life, island.levels
        self._restarts, self._momentary_h = bool(life.rules["restarts"][0]), float(life.rules["momentary_h"][0])
        self._edges_h, self._followed = _bins(durations, self._momentary_h)
        chance = levels.probability * (1.0 if group is None else levels.group == group)
        count = lives_for(model, place, float(self._followed @ np.diff(self._edges_h)), float(chance.sum()))
        starts = timed_starts(life, place, island, group, self._edges_h[-1], count)
        books = follow(model, place, component, starts, self._edges_h, self._followed)
        self.weight, self.fates, self._losses = starts.each["weight"], books.fates, books.losses
        self._is_thinned = starts.each["rank"] != NEVER_THINNED
        self._mean_power = chance @ _level_scales(model, place, island) / chance.sum()

    def chances(self, duration: Duration) -> Chances:
        first_h, out_h = self.fates["first_h"], self.fates["out_h"]
        return Chances(
            self._before_the_end(np.column_stack([first_h, first_h.min(axis=1)]), duration),
            self._before_the_end(np.column_stack([out_h, out_h.max(axis=1)]), duration),
        )

    def _before_the_end(self, age_h: Floats, duration: Duration) -> Floats:
        life, column = np.nonzero(age_h < np.inf)
        ages_h = age_h[life, column]
        followed = self._followed[np.searchsorted(self._edges_h, ages_h, "right") - 1]
        followed = np.where(self._is_thinned[life], followed, 1.0)
        in_time = np.where(ages_h > 0, duration.outlasts(ages_h), 1.0)
        return np.minimum(np.bincount(column, self.weight[life] * in_time / followed, age_h.shape[1]), 1.0)

    def _onsets(self, name: str, duration: Duration) -> tuple[Floats, Floats, Floats]:
        """By cohort and bin: the losses that are sustained, their hours if they stay off, and the momentary ones."""
        amount = self._losses[name]
        age_h = np.divide(self._losses[f"{name}_age"], amount, out=np.zeros(amount.shape), where=amount > 0)
        age_h = np.clip(age_h, self._edges_h[:-1], np.nextafter(self._edges_h[1:], 0))
        happens, lasts = duration.outlasts(age_h), duration.outlasts(age_h + self._momentary_h)
        hours = duration.hours_beyond(age_h + self._momentary_h) + self._momentary_h * lasts
        # As everywhere, whether a loss at the fault is momentary goes by the outage's mean length.
        happens[:, 0], lasts[:, 0], hours[:, 0] = 1.0, 1.0, duration.mean_h
        is_sustained = duration.mean_h >= self._momentary_h
        return amount * lasts * is_sustained, amount * hours * is_sustained, amount * (happens - lasts * is_sustained)

    def lost(self, duration: Duration) -> Lost:
        counted, counted_h, momentary = self._onsets("counted", duration)
        shed, shed_h, _ = self._onsets("shed", duration)
        brief, _, too_late = self._onsets("brief", duration)
        standing = -np.diff(duration.hours_beyond(self._edges_h)) / np.diff(self._edges_h)
        dark_h, lost_h, energy_h = (self._losses[name] @ standing for name in ("dark_h", "shed_h", "energy_h"))
        # The load that is lost is seldom the mean load.
        usual_h = lost_h * self._mean_power
        energy_scale = np.divide(energy_h, usual_h, out=np.ones(len(usual_h)), where=usual_h > 0)
        cohort, nothing = np.arange(len(counted)), np.zeros(len(counted))
        blinks = (momentary + brief + too_late).sum(axis=1)
        rows = [Lost(cohort, blinks, nothing, nothing, nothing + self._momentary_h / 2)]
        for count, length_h in self._spells(counted, counted_h, dark_h):
            rows.append(Lost(cohort, count, nothing, nothing, length_h))
        for share, length_h in self._spells(shed, shed_h, lost_h):
            rows.append(Lost(cohort, nothing, share, share * energy_scale, length_h))
        return Lost._make(map(np.concatenate, zip(*rows, strict=True)))

    def _spells(self, onsets: Floats, to_the_end_h: Floats, standing_h: Floats) -> Iterator[tuple[Floats, Floats]]:
        """By cohort, how many and how long on average: those from the separation apart from the later ones."""
        for part in (slice(None),) if self._restarts else (slice(1), slice(1, None)):
            count = onsets[:, part].sum(axis=1)
            hours = standing_h if self._restarts else to_the_end_h[:, part].sum(axis=1)
            length_h = np.divide(hours, count, out=np.zeros(len(count)), where=count > 0)
            yield count, np.maximum(length_h, self._momentary_h)


def lives_for(model: Model, place: int, hours: float, share_of_year: float = 1.0) -> int:
    record = model.life.places[place]
    size = record["end_cohort"] - record["first_cohort"] + record["end_plant"] - record["first_plant"]
    # Without a series a life takes only a few steps, and more of them make up for the luck of its units.
    steps, most = (hours, _USUAL_LIVES) if record["is_timed"] else (_UNTIMED_STEPS, _UNTIMED_LIVES)
    usual = np.clip(_MOST_WORK / (size * steps), _FEWEST_LIVES, most) * share_of_year**0.5
    return int(usual * model.share_of_lives) + 1
