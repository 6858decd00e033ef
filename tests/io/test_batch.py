import json
import socket
import subprocess
import sys
import time

import pytest

import gridrel
from gridrel.cli.commands import COMMANDS
from gridrel.cli.main import COMMAND_NAMES, dispatch
from tests.networks import textbook

SAMPLING = {"years": 400_000, "seed": 7}
WORDS = [
    sys.executable,
    "-m",
    "gridrel",
    "batch",
    "example:rbts2",
    "--method",
    "sequential",
    "--years",
    "400000",
    "--seed",
    "7",
    "--json",
]


@pytest.fixture(scope="module")
def expected():
    project = gridrel.load("example:rbts2")
    runs = {
        name: gridrel.run(project, method="sequential", alternative=name, settings=SAMPLING)
        for name in ("base", *project.alternatives)
    }
    return {name: json.loads(json.dumps(result.to_dict()["system"])) for name, result in runs.items()}


def until(condition):
    deadline = time.monotonic() + 180
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def systems(output):
    return {item["alternative"]: item["system"] for item in json.loads(output)["results"]}


def test_every_command_is_known_to_the_entry_point():
    assert tuple(command.__name__ for command in COMMANDS) == COMMAND_NAMES


def test_a_bad_file_stops_nothing_and_a_changed_one_is_run_again(tmp_path, capsys):
    good, bad = tmp_path / "good.gridrel", tmp_path / "bad.gridrel"
    gridrel.save(textbook(), good)
    bad.write_text("{")
    assert dispatch(["batch", str(bad), str(good), "--output", str(tmp_path / "out"), "--json"]) == 1
    failed, done = json.loads(capsys.readouterr().out)["results"]
    assert (failed["system"], failed["findings"][0]["code"]) == (None, "bad-file")
    assert done["system"]["saidi_h"] == pytest.approx(gridrel.run(textbook()).system.saidi_h)
    assert len((tmp_path / "out" / "summary.csv").read_text(encoding="utf-8").splitlines()) == 3
    gridrel.save(textbook(fuse_fails=0.1), good)
    (again,) = gridrel.batch([good], output=tmp_path / "out", workers=1)
    assert not again.resumed and again.system["saifi"] > done["system"]["saifi"]


def test_a_killed_batch_resumes(tmp_path, expected):
    words = [*WORDS, "--output", tmp_path, "--workers", "1"]
    with subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as first:
        until(lambda: any(tmp_path.glob("*.json")))
        first.kill()
    output = subprocess.run(words, capture_output=True, check=True).stdout
    assert {item["resumed"] for item in json.loads(output)["results"]} == {True, False}
    assert systems(output) == expected


def test_a_cluster_gives_the_same_though_a_worker_is_killed(tmp_path, expected):
    from distributed import Client

    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    address, dask = f"tcp://127.0.0.1:{port}", [sys.executable, "-m", "dask"]
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, "cwd": tmp_path}
    processes = [subprocess.Popen([*dask, "scheduler", "--port", str(port), *local], **quiet)]
    processes += [
        subprocess.Popen([*dask, "worker", address, "--name", name, "--no-nanny", "--nthreads", "1", *local], **quiet)
        for name in "ab"
    ]
    try:
        with Client(address, timeout=120) as client:
            client.wait_for_workers(2, timeout=120)
            (doomed,) = (at for at, worker in client.scheduler_info()["workers"].items() if worker["name"] == "a")
            words = [*WORDS, "--scheduler", address, "--output", tmp_path / "out"]
            processes.append(subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL))
            until(lambda: client.processing()[doomed])
            processes[1].kill()
        assert systems(processes[-1].communicate(timeout=300)[0]) == expected
    finally:
        for process in processes:
            process.kill()
            process.wait()
