"""Reliability planning for electric distribution networks.

The names in `gridrel.__all__` are the whole public API. Modules inside the package may change between releases.
"""

import importlib
from typing import TYPE_CHECKING, Any

from gridrel.core.version import VERSION

__version__ = VERSION

if TYPE_CHECKING:
    from gridrel.public import *  # noqa: F403
else:
    # On demand, so that the program can choose its language before any text is loaded.
    def __getattr__(name: str) -> Any:
        if name == "__all__" or not name.startswith("_"):
            public = importlib.import_module("gridrel.public")
            if name in (*public.__all__, "__all__"):
                return getattr(public, name)
        raise AttributeError(f"module 'gridrel' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__getattr__("__all__"), "__version__"]
