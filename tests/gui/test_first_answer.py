"""The window before anything is compiled."""

import threading

from gridrel.core.islands import dynamic
from gridrel.core.jit import kernel
from gridrel.core.jit.kernels import MODE_VARIABLE


@kernel
def spin(stop):
    while not stop[0]:
        pass


def test_new_work_does_not_wait_for_an_uncompiled_transient(user, monkeypatch):
    monkeypatch.setenv(MODE_VARIABLE, "uncompiled")
    started, stop = threading.Event(), [False]
    monkeypatch.setattr(dynamic, "integrate", lambda *_: started.set() or spin(stop))
    dynamic.forget_verdicts()
    try:
        user.window.files.open("example:rocha-feeder3")
        user.qtbot.waitUntil(started.is_set, timeout=60_000)
        user.draw_feeder()
        assert user.window.studies.live_result.system.saifi > 0
        assert len(user.network.loads) == 2
    finally:
        stop[0] = True
        user.window.studies.worker.shut_down()
        dynamic.forget_verdicts()
