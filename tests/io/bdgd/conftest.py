import pytest

from tests.io.bdgd.utility import Utility


@pytest.fixture
def utility(tmp_path):
    return Utility(tmp_path)
