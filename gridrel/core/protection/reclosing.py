"""Rule 6: reclosing, fuse saving and sectionalizers, as refinements of the trips of rule 1."""

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Records
from gridrel.core.protection.radial import NEGLIGIBLE, list_trips
from gridrel.core.protection.records import in_order_of_site


def _scaled(trips: Records, chosen: Bools, chance: Floats) -> Records:
    part = trips.compress(chosen)
    part["probability"] *= chance[chosen]
    return part


def _joined(parts: list[Records]) -> Records:
    return in_order_of_site([part.compress(part["probability"] > NEGLIGIBLE) for part in parts])


def permanent_trips(sections: Records, faults: Records) -> Records:
    trips = list_trips(sections, faults)
    if not sections["recloses"].any():
        return trips
    for side in ("first", "second"):
        if (sections["parent"][sections["sectionalizer"]] != NONE).any():
            trips = _sectionalize(sections, faults, trips, side)
        if (sections["fuse_saver"] != NONE).any():
            trips = _try_saving_fuse(sections, trips, side)
    return trips


def _sectionalize(sections: Records, faults: Records, trips: Records, side: str) -> Records:
    """While a reclosing device is open, the nearest working sectionalizer opens; the device then recloses."""
    fed_from = faults["first" if side == "first" else "second_fed_from"][np.searchsorted(faults["site"], trips["site"])]
    candidate, done = sections["sectionalizer"][fed_from], []
    while len(trips):
        opened = trips[f"{side}_opened"]
        able = (sections["recloses"][opened] != 0) & (candidate > opened)
        fails = np.where(able, sections["fails_to_sectionalize"][candidate], 1.0)
        if side == "second":
            # One that the first side has already tried has shown whether it works.
            first_tripped = np.where(trips["first_blinked"] == NONE, trips["first_opened"], trips["first_blinked"])
            tried = (sections["recloses"][first_tripped] != 0) & (sections["fuse_saver"][trips["first_opened"]] == NONE)
            tried &= (trips["first_opened"] <= candidate) & (candidate <= trips["first"])
            tried &= able & (trips["first"] < sections["end"][candidate])
            fails = np.where(tried, candidate != trips["first_opened"], fails)
        working = _scaled(trips, able, 1 - fails)
        working[f"{side}_blinked"], working[f"{side}_opened"] = opened[able], candidate[able]
        done += [trips.compress(~able), working]
        going_on = able & (trips["probability"] * fails > NEGLIGIBLE)
        trips = _scaled(trips, going_on, fails)
        candidate = sections["sectionalizer"][sections["parent"][candidate[going_on]]]
    return _joined([trips, *done])


def _try_saving_fuse(sections: Records, trips: Records, side: str) -> Records:
    """A device that saves fuses trips once before the fuse blows, so all below it see a blink."""
    saver = sections["fuse_saver"][trips[f"{side}_opened"]]
    other = "second" if side == "first" else "first"
    # Where it has been called on for the other side, its fate is known: it worked if it opened, and failed if that
    # side's fault got past it, or if it let that side's fuse blow without a blink.
    worked = (trips[f"{other}_blinked"] == saver) | (trips[f"{other}_opened"] == saver)
    is_above_other = (saver <= trips[other]) & (trips[other] < sections["end"][saver])
    failed = is_above_other & (trips[f"{other}_opened"] < saver)
    if side == "second":
        failed |= (sections["fuse_saver"][trips["first_opened"]] == saver) & ~worked
    fails = np.select([saver == NONE, worked, failed], [1.0, 0.0, 1.0], sections["fail_to_operate"][saver])
    blinking = _scaled(trips, fails < 1, 1 - fails)
    blinking[f"{side}_blinked"] = saver[fails < 1]
    return _joined([blinking, _scaled(trips, fails > 0, fails)])


def temporary_trips(sections: Records, faults: Records) -> Records:
    """What opens for a temporary fault. A device that recloses only blinks."""
    trips = list_trips(sections, faults)
    saver = sections["fuse_saver"][sections["protection"][trips["first"]]]
    fails, opened = sections["fail_to_operate"][saver], trips["first_opened"]
    # With a saver, the fuses get their turn only if it fails; it does not wait for them to fail first.
    trips["probability"] *= np.where((saver != NONE) & (opened > saver), fails, 1.0)
    saved = faults[sections["fuse_saver"][sections["protection"][faults["first"]]] != NONE]
    saving = np.zeros(len(saved), trips.dtype)
    saving["site"], saving["first"], saving["second"] = saved["site"], saved["first"], saved["first"]
    saving["first_opened"] = sections["fuse_saver"][sections["protection"][saved["first"]]]
    saving["probability"] = 1 - sections["fail_to_operate"][saving["first_opened"]]
    trips = _joined([saving, trips.compress(opened != saver)])
    recloses = sections["recloses"][trips["first_opened"]] != 0
    trips["first_blinked"] = np.where(recloses, trips["first_opened"], NONE)
    trips["first_opened"][recloses] = NONE
    trips["second_opened"] = trips["second_blinked"] = NONE
    return trips
