"""The optional extra `gis`, imported only when it is needed."""

import importlib
from typing import Any

from gridrel.core.language import tr
from gridrel.core.model.findings import refusal


def _imported(module: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError:
        message = tr("Reading and writing GIS files needs {package}.", package=module.partition(".")[0])
        raise refusal("missing-extra", message, tr("Install it with: pip install pyogrio pyproj")) from None


def load_pyogrio() -> Any:
    _imported("pyogrio.raw")
    return _imported("pyogrio")


def load_pyproj() -> Any:
    """With its network off, whatever the environment says: it would fetch the grids of datums."""
    pyproj = _imported("pyproj")
    pyproj.network.set_network_enabled(False)
    return pyproj
