"""The devices with curves that may see the faults of each section, and whether they plainly act in order."""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Ints, nearest_marked
from gridrel.core.network.sections import Sections
from gridrel.core.protection.device_curves import DeviceCurves
from gridrel.core.protection.timers import SAME_MOMENT_S, Timing


class Watch(NamedTuple):
    """By section and slot: those that it is fed through, nearest first, and then the exposed ones."""

    # NONE in a slot that is empty.
    device: Ints
    # By position its turn may come, since all before it may fail.
    has_turn: Bools
    # By section: no loop and no fast curve bears on its faults.
    is_simple: Bools


def watch_of(sections: Sections, curves: DeviceCurves, exposed: Ints) -> Watch:
    """The `exposed` devices may see faults that are not beyond them."""
    tree = sections.tree.sections
    is_root, every = tree["parent"] == NONE, np.arange(len(tree))
    is_timed = np.append(curves.has_curve, False)[tree["device"]] & (tree["fail_to_operate"] < 1)
    timed = nearest_marked(tree["parent"], is_timed | is_root)
    # Sections are numbered depth first, so of two on one way up the greater is the nearer.
    sure = nearest_marked(tree["parent"], (tree["fail_to_operate"] == 0) | is_root)
    meshed = nearest_marked(tree["parent"], (tree["block"] != NONE) | is_root)
    heads, head = [], timed
    while not is_root[head].all():
        heads.append(head)
        head = np.where(is_root[head], head, timed[tree["parent"][head]])
    above = np.array(heads, np.int64).reshape(-1, len(tree)).T
    on_path = tree["device"][above]
    head_of = np.full(len(curves.has_curve) + 1, len(tree))
    head_of[tree["device"]] = every
    feeds = (head_of[exposed] <= every[:, None]) & (every[:, None] < np.append(tree["end"], 0)[head_of[exposed]])
    device = np.hstack([on_path, np.where(feeds, NONE, exposed)])
    has_turn = np.hstack([(on_path != NONE) & (above >= sure[:, None]), np.zeros_like(feeds)])
    has_fast_curve = np.append(curves.has_fast_curve, False)[device].any(axis=1)
    is_radial = (meshed < sure) | (len(sections.tree.loop_ends) == 0)
    return Watch(device, has_turn, is_radial & ~has_fast_curve)


def acts_in_order(timing: Timing, has_turn: Bools) -> Bools:
    """By fault: each device whose turn may come has stopped the current before any in a later slot acts."""
    is_in_order, later_s = np.ones(len(has_turn), bool), np.full(len(has_turn), np.inf)
    for slot in reversed(range(has_turn.shape[1])):
        is_in_order &= ~has_turn[:, slot] | (timing.stopping_s[:, slot] + SAME_MOMENT_S < later_s)
        later_s = np.minimum(later_s, timing.acting_s[:, slot])
    return is_in_order
