"""What happens at each moment of an outage, a sentence to a line."""

import math
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from gridrel.core.formatting import number_text
from gridrel.core.islands.outcomes import REASONS
from gridrel.core.language import tr
from gridrel.core.model.element import Key
from gridrel.core.model.findings import some_of
from gridrel.core.model.project import Project, natural_order
from gridrel.core.network.network import Network

if TYPE_CHECKING:
    from gridrel.core.outage.moments import Moment
    from gridrel.core.outage.story import Story
    from gridrel.core.outage.transfer_story import Strain, TieReport
    from gridrel.core.studies.fault_islands import FormedIsland

# Each sentence for one name, and for several.
FAILS_TO_TRIP = tr("{names} fails to trip."), tr("{names} fail to trip.")
_FAILS_TO_SAVE = tr("{names} fails to save the fuse."), tr("{names} fail to save the fuse.")
_FAILS_TO_CLOSE = tr("{names} fails to close."), tr("{names} fail to close.")
_TRIPS = tr("{names} trips."), tr("{names} trip.")
_BLOWS = tr("Fuse {names} blows."), tr("Fuses {names} blow.")
_SECTIONALIZES = tr("Sectionalizer {names} opens."), tr("Sectionalizers {names} open.")
_RECLOSES = tr("{names} recloses."), tr("{names} reclose.")
_COMES_BACK = tr("{names} comes back."), tr("{names} come back.")
_REPLACE = tr("Replace fuse {names}."), tr("Replace fuses {names}.")
_CLOSE_TIE = tr("Close tie {names}."), tr("Close ties {names}.")
_OPEN_TIE = tr("Open tie {names} again."), tr("Open ties {names} again.")
_CLOSE_AGAIN = (tr("Close {names} again."),) * 2
_ISOLATE = (tr("Open {names} to cut off the fault."),) * 2
_PART = (tr("Open {names} to limit what the ties pick up."),) * 2
_OUT_OF_BAND = (
    tr("{names} stays interrupted: its voltage is out of band."),
    tr("{names} stay interrupted: their voltage is out of band."),
)
_KEEPS = (tr("As a rule it keeps {names}."),) * 2
_MOST_NAMES = 6
# A chance this near to 0 or 1 is told as a certainty.
_CERTAIN = 1e-9
_FINEST_PERCENT = 0.01


def names_text(keys: Iterable[Key]) -> str:
    ids = sorted((key.id for key in keys), key=natural_order)
    if 1 < len(ids) <= _MOST_NAMES:
        return tr("{names} and {last}", names=", ".join(ids[:-1]), last=ids[-1])
    return some_of(ids, _MOST_NAMES)


def said_of(sentence: tuple[str, ...], keys: Iterable[Key]) -> Iterator[str]:
    if listed := list(keys):
        yield sentence[len(listed) > 1].format(names=names_text(listed))


def mishaps(story: "Story") -> list[str]:
    return [
        *said_of(FAILS_TO_TRIP, story.failed_to_trip),
        *said_of(_FAILS_TO_SAVE, story.failed_to_save),
        *said_of(_FAILS_TO_CLOSE, story.failed_to_close),
    ]


def _role(project: Project, key: Key) -> str:
    if key.table != "devices":
        return key.table
    return "tie" if project.devices[key.id].normally_open else project.devices[key.id].kind


def _with_role(project: Project, keys: Iterable[Key], role: str) -> list[Key]:
    return [key for key in keys if _role(project, key) == role]


def trip_sentences(project: Project, story: "Story") -> Iterator[str]:
    opens = story.moments[0].opens
    fuses, sectionalizers = _with_role(project, opens, "fuse"), _with_role(project, opens, "sectionalizer")
    yield from said_of(FAILS_TO_TRIP, story.failed_to_trip)
    yield from said_of(_FAILS_TO_SAVE, story.failed_to_save)
    yield from said_of(_TRIPS, (key for key in opens if key not in fuses + sectionalizers))
    yield from said_of(_BLOWS, fuses)
    yield from said_of(_SECTIONALIZES, sectionalizers)


def percent_text(chance: float) -> str:
    """With decimals enough that what is not certain never reads so."""
    margin = 100 * min(chance, 1 - chance)
    if 100 * _CERTAIN < margin < _FINEST_PERCENT:
        bound = f"> {number_text(100 - _FINEST_PERCENT, 2)}" if chance > 0.5 else f"< {number_text(_FINEST_PERCENT, 2)}"
        return f"{bound} %"
    decimals = max(0, -math.floor(math.log10(margin))) if margin > 100 * _CERTAIN else 0
    return f"{number_text(round(100 * chance, decimals), decimals)} %"


def island_sentences(network: Network, island: "FormedIsland") -> Iterator[str]:
    id, kept = island.place.device.id, set(island.kept.tolist())
    if island.chance < 1:
        yield tr(
            "{id} opens to form an island, with a chance of {percent}.", id=id, percent=percent_text(island.chance)
        )
    else:
        yield tr("{id} opens to form an island.", id=id)
    if island.whole_at_first > 1 - _CERTAIN:
        yield tr("It keeps {names}.", names=names_text(network.loads[load].key for load in kept))
    else:
        yield from said_of(_KEEPS, (network.loads[load].key for load in kept))
        if lost := [network.loads[load].key for load in island.loads if load not in kept]:
            yield tr("As a rule it sheds some or all of {names}.", names=names_text(lost))
        if island.whole_at_first > _CERTAIN:
            yield tr(
                "The chance that it keeps all its load at first is {percent}.",
                percent=percent_text(island.whole_at_first),
            )
        if island.reason:
            yield tr("The usual cause of a loss: {reason}.", reason=REASONS[island.reason])
    if island.whole_throughout is not None and island.whole_throughout < island.whole_at_first - _CERTAIN:
        yield tr(
            "The chance that it keeps all until the supply returns is {percent}.",
            percent=percent_text(island.whole_throughout),
        )


def switching_sentences(project: Project, story: "Story", moment: "Moment", last: "Moment") -> Iterator[str]:
    """In the order of the work: open, close what tripped, and then turn to the ties."""
    ties = _with_role(project, moment.opens, "tie")
    yield from said_of(_OPEN_TIE, ties)
    yield from said_of(_ISOLATE, (key for key in moment.opens if key not in ties and key not in moment.splits))
    yield from said_of(_PART, (key for key in moment.opens if key in moment.splits))
    yield from _closings(project, story, moment)
    yield from said_of(_FAILS_TO_CLOSE, (key for key in moment.stuck if key not in last.stuck))
    reported = {report.tie for report in moment.ties}
    yield from said_of(_CLOSE_TIE, (key for key in _with_role(project, moment.closes, "tie") if key not in reported))
    for report in (report for report in moment.ties if report not in last.ties):
        yield from _tie_sentences(project, report, report.tie in moment.closes)


def repair_sentences(project: Project, story: "Story", component: Key) -> Iterator[str]:
    moment = story.moments[-1]
    yield tr("{id} is repaired.", id=component.id)
    yield from _closings(project, story, moment)
    yield from said_of(_OPEN_TIE, moment.opens)


def _closings(project: Project, story: "Story", moment: "Moment") -> Iterator[str]:
    sources = _with_role(project, moment.closes, "sources")
    blown = [key for key in _with_role(project, moment.closes, "fuse") if key in story.moments[0].opens]
    blinked = [key for key in moment.closes if key in story.blinked and moment.time_h == 0]
    told = {*sources, *blown, *blinked, *_with_role(project, moment.closes, "tie")}
    yield from said_of(_RECLOSES, blinked)
    yield from said_of(_COMES_BACK, sources)
    yield from said_of(_REPLACE, blown)
    yield from said_of(_CLOSE_AGAIN, (key for key in moment.closes if key not in told))


def _tie_sentences(project: Project, report: "TieReport", closes_now: bool) -> Iterator[str]:
    tie = report.tie
    if report.carried:
        sentence = tr("Close tie {id}: it carries {load}.") if closes_now else tr("Tie {id} now carries {load}.")
        yield sentence.format(id=tie.id, load=_strain_text(tie, report.carried))
    if report.refused:
        sentence = (
            tr("It can take no more: with the rest it would carry {load}.")
            if report.carried
            else tr("Tie {id} stays open: it would carry {load}.")
        )
        yield sentence.format(id=tie.id, load=_strain_text(tie, report.refused))
        if (report.refused.lowest_pu or math.inf) < project.settings.min_voltage_pu:
            yield tr("The least voltage allowed is {voltage:.3f} pu.", voltage=project.settings.min_voltage_pu)
        if not report.carried and project.settings.partial_transfer:
            yield tr("Not even the nearest part that can be switched by now would fit.")
    yield from said_of(_OUT_OF_BAND, report.out_of_band)


def _strain_text(tie: Key, strain: "Strain") -> str:
    kw = number_text(strain.kw, 0)
    if strain.lowest_pu is not None:
        return _flow_text(kw, strain, strain.lowest_pu)
    if strain.tightest is None:
        return tr("{kw} kW, and has no limit", kw=kw)
    limit = number_text(strain.limit, 0)
    if strain.tightest == tie:
        return tr("{kw} kW against a limit of {limit} kW", kw=kw, limit=limit)
    return tr(
        "{kw} kW, which brings tie {id} to {total} kW against a limit of {limit} kW",
        kw=kw,
        id=strain.tightest.id,
        total=number_text(strain.burden, 0),
        limit=limit,
    )


def _flow_text(kw: str, strain: "Strain", lowest_pu: float) -> str:
    if math.isnan(lowest_pu):
        return tr("{kw} kW, for which the power flow has no solution", kw=kw)
    if strain.tightest is None:
        return tr("{kw} kW, with voltages down to {voltage:.3f} pu", kw=kw, voltage=lowest_pu)
    return tr(
        "{kw} kW, with {id} at {percent:.0f} % of its rating and voltages down to {voltage:.3f} pu",
        kw=kw,
        id=strain.tightest.id,
        percent=100 * strain.burden,
        voltage=lowest_pu,
    )


def tie_caption(report: "TieReport") -> str:
    """For the diagram."""
    strain = report.carried or report.refused
    if strain is None:
        return ""
    kw = number_text(strain.kw, 0)
    if strain.tightest == report.tie:
        load = tr("{kw} of {limit} kW", kw=kw, limit=number_text(strain.limit, 0))
    else:
        load = f"{kw} kW"
    return load if report.carried else tr("refuses {kw} kW", kw=kw)
