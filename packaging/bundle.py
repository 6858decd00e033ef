"""Build the desktop bundle: python packaging/bundle.py [FOLDER]. It needs the extra `bundle`."""

import importlib.util
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import PyInstaller.__main__
from PySide6.QtGui import QIcon

from gridrel.core.jit.store import IN_PACKAGE
from gridrel.drawing.figure import ensure_application

ROOT = Path(__file__).resolve().parent.parent
ICON = ROOT / "gridrel" / "resources" / "icon.svg"
DATA = {
    "gridrel/resources": "gridrel/resources",
    "docs": "gridrel/resources/manual/docs",
    "README.md": "gridrel/resources/manual",
}
# Libraries that ours would drag in wherever they happen to be installed.
LEFT_OUT = (
    "pandas",
    "geopandas",
    "pyarrow",
    "pyogrio.tests",
    "matplotlib",
    "IPython",
    "tkinter",
    "pytest",
    "hypothesis",
    "mypy",
    "dask",
    "distributed",
    "sympy",
    "PIL",
)
OPENDSS = ("opendssdirect", "dss", "dss_python_backend")
# They are imported by name, and carry the data of GDAL and PROJ.
GIS = ("pyogrio", "pyproj")


def _platform_options(work: Path) -> list[str]:
    if sys.platform == "linux":
        return []
    ensure_application()
    icon = work / ("gridrel.ico" if sys.platform == "win32" else "gridrel.icns")
    QIcon(str(ICON)).pixmap(256).save(str(icon))
    return [f"--icon={icon}", "--hide-console=hide-early" if sys.platform == "win32" else "--windowed"]


def _kernel_sources() -> dict[str, str]:
    """A kernel runs uncompiled from its source, which PyInstaller would leave out."""
    paths = [path.relative_to(ROOT) for path in (ROOT / "gridrel").rglob("*.py") if b"kernel" in path.read_bytes()]
    return {str(path): str(path.parent) for path in paths}


def _compile_kernels(bundle: Path, work: Path) -> None:
    """The bundle compiles for itself: its machine code is for any processor of the platform."""
    subprocess.run([bundle / "gridrel", "--warming-child"], env=os.environ | {"NUMBA_CACHE_DIR": str(work)}, check=True)
    for contents in (bundle / "_internal", bundle.with_suffix(".app") / "Contents" / "Frameworks"):
        if contents.exists():
            target = contents / IN_PACKAGE
            shutil.copytree(work / "gridrel", target, ignore=shutil.ignore_patterns("queue.*"))


def build(folder: Path) -> Path:
    with tempfile.TemporaryDirectory() as work:
        options = [
            str(ROOT / "gridrel" / "__main__.py"),
            "--name=gridrel",
            "--noconfirm",
            "--log-level=WARN",
            f"--paths={ROOT}",
        ]
        options += [f"--distpath={folder}", f"--workpath={work}", f"--specpath={work}", "--collect-submodules=gridrel"]
        data = DATA | _kernel_sources()
        options += [f"--add-data={ROOT / source}{os.pathsep}{target}" for source, target in data.items()]
        options += [f"--exclude-module={name}" for name in LEFT_OUT]
        options += [f"--collect-all={name}" for name in (*OPENDSS, *GIS) if importlib.util.find_spec(name)]
        PyInstaller.__main__.run([*options, *_platform_options(Path(work))])
        bundle = folder / "gridrel"
        _compile_kernels(bundle, Path(work) / "compiled")
    beside = {"linux": ("install.sh", "gridrel.desktop", "gridrel.xml"), "win32": ("install.cmd",)}
    for name in beside.get(sys.platform, ()):
        shutil.copy(ROOT / "packaging" / "desktop" / name, bundle)
    shutil.copy(ICON, bundle / "gridrel.svg")
    shutil.copy(ROOT / "LICENSE", bundle)
    return bundle


if __name__ == "__main__":
    print(f"Built {build(Path(sys.argv[1] if sys.argv[1:] else ROOT / 'dist').resolve())}")
