import os

import pytest
from hypothesis import HealthCheck, settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
# The quickest for so many studies, and it starts no compiler that could outlive them.
os.environ.setdefault("GRIDREL_KERNELS", "compiled")
os.environ["GRIDREL_LANGUAGE"] = "en"
settings.register_profile(
    "quick", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


@pytest.fixture
def rbts2():
    import gridrel

    return gridrel.load("example:rbts2")


@pytest.fixture
def command(capsys):
    """Runs a gridrel command line and gives (status, standard output, standard error)."""
    from gridrel.cli.main import dispatch

    def run(*words):
        status = dispatch([str(word) for word in words])
        return status, *capsys.readouterr()

    return run
