"""Many networks and their alternatives, on this computer's cores or on a Dask cluster."""

import collections
import contextlib
import dataclasses
import hashlib
import json
import multiprocessing
import os
import re
import signal
import threading
from collections.abc import Callable, Generator, Iterator, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, ProcessPoolExecutor, wait
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import pydantic_core

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, InputError, refusal, under_both_names
from gridrel.core.model.settings import Settings, changed_settings
from gridrel.core.planning.comparison import run_output
from gridrel.core.studies.reliability import inspect, method_named, run_study
from gridrel.core.version import VERSION
from gridrel.io.batch_inputs import Loaded, parts_of
from gridrel.io.files import unwritable, write_atomically
from gridrel.io.project_file import parse_project

_CONNECT_S, _QUEUED_FOR_EACH_WORKER = 15, 3


@dataclass(frozen=True, kw_only=True)
class BatchItem:
    """One alternative of one input, or one feeder of a BDGD. If the input could not be read, it has no alternative."""

    input: str
    alternative: str | None
    # As `gridrel run --json` gives them; None if it failed, and then the findings say why.
    system: Mapping[str, Any] | None = None
    feeders: Mapping[str, Any] | None = None
    findings: tuple[Finding, ...] = ()
    # Where the whole result is kept, and whether an earlier run had left it there.
    file: str | None = None
    resumed: bool = False
    # Of a BDGD's feeder: what it is, what its customers recorded, and its place by modelled SAIDI, 1 being the worst.
    feeder: str | None = None
    feeder_name: str | None = None
    substation: str | None = None
    recorded_saifi: float | None = None
    recorded_saidi_h: float | None = None
    rank: int | None = None

    @property
    def failed(self) -> bool:
        """A feeder with nothing on it has no indices either, but that is no failure."""
        return self.system is None and any(item.severity == "error" for item in self.findings)

    def to_dict(self) -> dict[str, Any]:
        return vars(self) | under_both_names(self.findings)


class _Job(NamedTuple):
    """Its place in the results, and what to call. With no alternative it is the reading of an input."""

    # The numbers of its input, its part of that, and its alternative.
    order: tuple[int, int, int]
    alternative: str | None
    call: tuple[Any, ...]
    # Further fields of its result.
    facts: Mapping[str, Any]
    file: Path | None = None
    read_warnings: Sequence[Finding] = ()


def _study(text: str, source: str, alternative: str, method: str, version: str) -> bytes:
    if version != VERSION:
        raise refusal(
            "other-version",
            tr("A worker has GridRel {version}, not {version2}.", version=VERSION, version2=version),
            tr("Install the same on all."),
        )
    project = parse_project(text, source).project
    # The batch itself fills the cores.
    project = dataclasses.replace(project, settings=changed_settings(project.settings, {"threads": 1}))
    result = run_study(inspect(project, alternative), method)
    return pydantic_core.to_json(run_output(result), inf_nan_mode="null")


def _finding(saved: Mapping[str, Any]) -> Finding:
    """Some kinds have further keys, which stay in the result's file."""
    return Finding(**{field.name: saved[field.name] for field in dataclasses.fields(Finding) if field.name in saved})


def _follow_parent() -> None:
    """A worker leaves Ctrl+C to the batch, and does not outlive a batch that is killed."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


def _processes(count: int) -> ProcessPoolExecutor:
    return ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), _follow_parent)


@contextlib.contextmanager
def _cluster(address: str) -> Iterator[tuple[Executor, int]]:
    try:
        from distributed import Client
    except ImportError:
        raise refusal(
            "missing-extra", tr("A cluster needs Dask."), tr("Install it with: pip install dask[distributed]")
        ) from None
    try:
        client = Client(address, timeout=_CONNECT_S, set_as_default=False)
    except (OSError, ValueError) as error:
        raise refusal(
            "no-cluster", tr("The scheduler does not answer ({error}).", error=error), tr("Check its address."), address
        ) from None
    with client:
        yield client.get_executor(pure=False), sum(client.nthreads().values())


class _Batch:
    def __init__(
        self,
        sources: Sequence[str],
        folder: Path,
        method: str,
        only: str | None,
        settings: Mapping[str, Any],
        heard: Callable[[BatchItem], object],
    ) -> None:
        self._sources, self._folder, self._method, self._only, self._heard = sources, folder, method, only, heard
        self.items: dict[tuple[int, int, int], BatchItem] = {}
        self.waiting: collections.deque[_Job] = collections.deque()
        self.unread = self._readings(dict(settings))

    def _readings(self, settings: Mapping[str, Any]) -> Generator[_Job, None, None]:
        for number, source in enumerate(self._sources):
            for place, part in enumerate(parts_of(source, settings)):
                yield _Job((number, place, 0), None, part.call, part.facts)

    def has_waiting(self) -> bool:
        """The next part is read only when nothing else waits, which bounds the memory."""
        if not self.waiting and (job := next(self.unread, None)):
            self.waiting.append(job)
        return bool(self.waiting)

    def _report(self, job: _Job, **values: Any) -> None:
        self.items[job.order] = BatchItem(
            input=self._sources[job.order[0]], alternative=job.alternative, **job.facts, **values
        )
        self._heard(self.items[job.order])

    def _take(self, job: _Job, content: bytes, resumed: bool) -> None:
        output = json.loads(content)
        findings = (*job.read_warnings, *map(_finding, output["warnings"]))
        self._report(
            job,
            system=output["system"],
            feeders=output["feeders"],
            findings=findings,
            file=str(job.file),
            resumed=resumed,
        )

    def _plan(self, read: _Job, loaded: Loaded) -> None:
        (number, part, _), text, names = read.order, loaded.text, loaded.alternatives
        if names is None:
            self._report(read, findings=tuple(loaded.warnings))
            return
        source, feeder = self._sources[number], read.facts.get("feeder", "")
        for place, name in reversed(list(enumerate([self._only] if self._only else names))):
            # Named by all that decides the result, so that a changed input is never taken for done.
            digest = hashlib.sha256(json.dumps([VERSION, self._method, name, text]).encode()).hexdigest()[:16]
            stem = re.sub(r"[^A-Za-z0-9]+", "-", f"{Path(source).stem[-60:]} {feeder[:40]} {name[:60]}")
            job = _Job(
                (number, part, place),
                name,
                (_study, text, source, name, self._method, VERSION),
                {**read.facts, **loaded.facts},
                self._folder / f"{stem}-{digest}.json",
                loaded.warnings,
            )
            try:
                self._take(job, Path(str(job.file)).read_bytes(), resumed=True)
            except (OSError, ValueError, LookupError, TypeError):
                self.waiting.appendleft(job)

    def settle(self, job: _Job, future: Future[Any]) -> None:
        error = future.exception()
        if isinstance(error, InputError):
            self._report(job, findings=error.findings)
        elif error:
            message = tr("The study ended unexpectedly ({name}: {error}).", name=type(error).__name__, error=error)
            self._report(job, findings=(Finding("error", "crashed", message, tr("Run it alone to see more.")),))
        elif job.file:
            write_atomically(job.file, future.result())
            self._take(job, future.result(), resumed=False)
        else:
            self._plan(job, future.result())


def _drive(batch: _Batch, cores: int, cluster: tuple[Executor, int] | None) -> None:
    local, running = _processes(cores), dict[Future[Any], _Job]()
    room = _QUEUED_FOR_EACH_WORKER * max(cores, cluster[1] if cluster else 0)
    try:
        while running or batch.has_waiting():
            with contextlib.suppress(BrokenExecutor):
                while len(running) < room and batch.has_waiting():
                    job = batch.waiting[0]
                    running[(cluster[0] if cluster and job.file else local).submit(*job.call)] = job
                    batch.waiting.popleft()
            finished, is_broken = wait(running, return_when=FIRST_COMPLETED).done, not running
            for future in finished:
                job = running.pop(future)
                if isinstance(future.exception(), BrokenExecutor):
                    # One process that dies takes its pool along, so each of its jobs is tried again alone.
                    is_broken = True
                    with _processes(1) as alone:
                        future = alone.submit(*job.call)
                batch.settle(job, future)
            if is_broken:
                local.shutdown()
                local = _processes(cores)
    finally:
        local.shutdown(wait=not running, cancel_futures=True)
        batch.unread.close()


def _ranked(items: list[BatchItem]) -> list[BatchItem]:
    """Each utility's feeders, by their modelled hours without supply."""
    hours = {
        number: item.system["saidi_h"]
        for number, item in enumerate(items)
        if item.feeder and item.system and item.system["saidi_h"] is not None
    }
    counts, ranks = collections.Counter[str](), {}
    for number in sorted(hours, key=lambda number: -hours[number]):
        counts[items[number].input] += 1
        ranks[number] = counts[items[number].input]
    return [dataclasses.replace(item, rank=ranks.get(number)) for number, item in enumerate(items)]


def _scratch_folder() -> Path:
    cache = os.environ.get("LOCALAPPDATA") or os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
    return Path(cache) / "gridrel" / "batch"


def run_batch(
    sources: Sequence[str],
    output: Path | None,
    method: str,
    alternative: str | None,
    settings: Mapping[str, Any],
    workers: int | None,
    scheduler: str | None,
    heard: Callable[[BatchItem], object] = lambda item: None,
) -> list[BatchItem]:
    """With no `output`, results are kept in the user's cache only until the batch is whole."""
    method_named(method)
    changed_settings(Settings(), settings)
    if workers is not None and workers < 1:
        raise refusal("bad-value", tr("The number of workers is {workers}.", workers=workers), tr("Enter 1 or more."))
    folder = output or _scratch_folder()
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise unwritable(folder, error) from None
    batch = _Batch(sources, folder, method, alternative, settings, heard)
    with _cluster(scheduler) if scheduler else contextlib.nullcontext() as cluster:
        _drive(batch, workers or os.cpu_count() or 1, cluster)
    items = _ranked([batch.items[order] for order in sorted(batch.items)])
    if output:
        return items
    for file in filter(None, (item.file for item in items)):
        Path(file).unlink(missing_ok=True)
    return [dataclasses.replace(item, file=None) for item in items]
