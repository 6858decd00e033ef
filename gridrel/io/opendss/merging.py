"""Making one branch of the links that carry different phases between the same two buses."""

from collections.abc import Iterable
from typing import Any

from gridrel.core.language import tr
from gridrel.core.model.findings import some_of
from gridrel.io.building import Summary
from gridrel.io.opendss.branches import Link


def _phases_along(link: Link, other: Link) -> tuple[frozenset[int], frozenset[int]]:
    """The other's phases at this link's two ends."""
    return other.phases if other.ends == link.ends else other.phases[::-1]


def _add_unit(bank: Link, unit: Link) -> None:
    tap = unit.tap if unit.ends == bank.ends else 1 / unit.tap
    weight = unit.rating / (bank.rating + unit.rating)
    bank.tap += (tap - bank.tap) * weight
    bank.impedance += (unit.impedance - bank.impedance) * weight
    bank.rating += unit.rating
    bank.no_load_kva += unit.no_load_kva


def _add_jumper(bank: Link, jumper: Link) -> None:
    """The phases that pass a regulator by keep their voltage, and take their share of the load past it."""
    own = bank.phases[0]
    if own and (passing := _phases_along(bank, jumper)[0] - own):
        share = len(own) / len(own | passing)
        bank.tap = 1 + (bank.tap - 1) * share
        bank.rating /= share
        bank.impedance *= share


def _add_conductors(line: Link, other: Link) -> None:
    if line.impedance * other.impedance and line.impedance + other.impedance:
        line.impedance = 1 / (1 / line.impedance + 1 / other.impedance)
    line.rating += other.rating
    line.charging_us += other.charging_us


def _add_ground_loop(link: Link, other: Link) -> None:
    """Units on the same phases share a fault. Otherwise each phase has its own loop, and the mean is kept."""
    own, others = link.ground_loop, other.ground_loop
    if (phases := _phases_along(link, other)) == link.phases:
        link.ground_loop = own * others / (own + others) if own + others else 0j
    else:
        link.ground_loop += (others - own) * len(phases[0]) / (len(link.phases[0]) + len(phases[0]))


def _absorb(link: Link, other: Link, relcalc_rates: bool) -> None:
    is_jumper = bool(link.kv) and not other.kv
    if is_jumper:
        _add_jumper(link, other)
        link.windings = ("YN", "YN")
    elif link.kv:
        _add_unit(link, other)
    else:
        _add_conductors(link, other)
    if not is_jumper:
        _add_ground_loop(link, other)
    if not is_jumper or other.failures.rate_given or relcalc_rates:
        link.failures = link.failures.with_other_phase(other.failures, relcalc_rates)
    near, far = _phases_along(link, other)
    link.phases = (link.phases[0] | near, link.phases[1] | far)
    link.names += other.names
    link.is_switch |= other.is_switch and not is_jumper


def _open_false_loops(links: list[Link], summary: Summary) -> None:
    """Phases that reach a bus by different ways form a loop on one line, though none does by itself."""
    above: dict[Any, Any] = {}

    def joins(first: Any, second: Any) -> bool:
        roots = []
        for node in (first, second):
            while above.setdefault(node, node) != node:
                above[node] = above[above[node]]
                node = above[node]
            roots.append(node)
        above[roots[0]] = roots[1]
        return roots[0] != roots[1]

    opened = []
    for link in sorted((link for link in links if not any(link.is_open)), key=lambda link: -len(link.phases[0])):
        pairs = zip(*map(sorted, link.phases), strict=False)
        by_phase = [joins((link.ends[0], near), (link.ends[1], far)) for near, far in pairs]
        if not joins(*link.ends) and all(by_phase):
            link.is_open = (False, True)
            opened.append(link.names[0])
    summary.assume(
        tr("Phases that part and meet again are not loops, so these were opened: {opened}.", opened=some_of(opened, 5)),
        opened,
    )


def single_line_links(by_phase: Iterable[Link], summary: Summary, relcalc_rates: bool) -> list[Link]:
    links: list[Link] = []
    neutrals = []
    spans: dict[tuple[frozenset[str], bool], list[Link]] = {}
    for link in sorted(by_phase, key=lambda link: not any(link.phases)):
        span = frozenset(link.ends)
        if not any(link.phases) and (spans.get((span, False)) or spans.get((span, True))):
            neutrals.append(link.names[0])
            continue
        beside = spans.setdefault((span, any(link.is_open)), [])
        mates = (other for other in beside if other.is_single or not _phases_along(link, other)[0] & link.phases[0])
        if mate := next(mates, None):
            _absorb(mate, link, relcalc_rates)
            summary.assume(tr("Banks and the single phases of one span are merged, and their failure rates added."))
        else:
            beside.append(link)
            links.append(link)
    summary.skip(tr("Neutral conductors"), neutrals)
    _open_false_loops(links, summary)
    return links
