"""Set GridRel up in .venv and start it. Needs nothing but Python 3.11 or newer.

python packaging/bootstrap.py [ARGUMENTS]        open the window, or pass the arguments to `gridrel`
python packaging/bootstrap.py test [ARGUMENTS]   run the tests, passing the arguments to pytest
"""

from __future__ import annotations

import ctypes
import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

OLDEST_PYTHON = (3, 11)
ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = VENV / "gridrel-installed"
PACKAGE_TESTS = r"site-packages.*[/\\]tests?[/\\]"

# What Qt loads on Linux, with the Debian and the Fedora package of each. Qt blames libxcb-cursor0 for any of the
# window's libraries, so each one is tried here.
PAINTING_LIBRARIES = {
    "libEGL.so.1": ("libegl1", "libglvnd-egl"),
    "libGL.so.1": ("libgl1", "libglvnd-glx"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus-libs"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon"),
}
WINDOW_LIBRARIES = {
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11"),
    "libX11-xcb.so.1": ("libx11-xcb1", "libX11-xcb"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image"),
    "libxcb-render-util.so.0": ("libxcb-render-util0", "xcb-util-renderutil"),
    "libxcb-util.so.1": ("libxcb-util1", "xcb-util"),
    **{
        f"libxcb-{name}.so.{version}": (f"libxcb-{name}{version}", "libxcb")
        for name, version in dict(randr=0, render=0, shape=0, shm=0, sync=1, xfixes=0, xkb=1).items()  # noqa: C408
    },
}
FONT_PACKAGES = ("fonts-dejavu-core", "dejavu-sans-fonts")


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def succeeds(*command: str | Path) -> bool:
    """Run a set-up step, keeping standard output free for gridrel's own results."""
    environment = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
    return subprocess.run([str(word) for word in command], stdout=sys.stderr, env=environment).returncode == 0


def loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def missing_packages(debian: bool) -> list[str]:
    wanted = [names for library, names in (PAINTING_LIBRARIES | WINDOW_LIBRARIES).items() if not loads(library)]
    if not any(Path("/usr/share/fonts").rglob("*.[ot]tf")):
        wanted.append(FONT_PACKAGES)
    return sorted({names[0 if debian else 1] for names in wanted})


def ensure_system_libraries() -> bool:
    """Install what Qt lacks if we are root; otherwise name the packages."""
    debian = shutil.which("dnf") is None
    if sys.platform != "linux" or not (packages := missing_packages(debian)):
        return True
    install = ["apt-get", "install", "-y", "--no-install-recommends"] if debian else ["dnf", "install", "-y"]
    if os.geteuid() == 0 and shutil.which(install[0]):
        say(f"Installing system packages for Qt: {' '.join(packages)}")
        if debian:
            succeeds("apt-get", "update", "-qq")
        if succeeds(*install, *packages):
            return True
    say(f"Qt needs system packages that are missing. Install them with:\n  sudo {' '.join(install + packages)}")
    if not shutil.which(install[0]):
        say("Those are Debian's names; use your distribution's equivalents.")
    return False


def ensure_environment(extras: str) -> bool:
    """Install again only when the requirements, the extras or the checkout's place have changed. Says if it did."""
    state = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    if PYTHON.exists() and STAMP.exists() and STAMP.read_text() in (state + extras, state + "[dev]"):
        return False
    say("Installing GridRel into .venv. This takes a few minutes the first time.")
    has_pip = PYTHON.exists() and subprocess.run([PYTHON, "-m", "pip", "-V"], capture_output=True).returncode == 0
    if not has_pip and not succeeds(sys.executable, "-m", "venv", VENV):
        sys.exit("Could not create .venv. On Debian and Ubuntu, install python3-venv and try again.")
    options = ["--quiet", "--disable-pip-version-check", "--no-compile"]
    if not succeeds(PYTHON, "-m", "pip", "install", *options, "-e", f"{ROOT}{extras}"):
        sys.exit("The installation failed; pip's reason is above. Check the network connection and try again.")
    # pip would compile on one core, and the packages' own tests too.
    succeeds(PYTHON, "-W", "ignore", "-m", "compileall", "-qq", "-j", "0", "-x", PACKAGE_TESTS, ROOT / "gridrel", VENV)
    STAMP.write_text(state + extras)
    return True


def compile_in_background() -> None:
    """For a minute or so, with no console and none of our pipes, so that nothing waits for it."""
    subprocess.Popen(
        [PYTHON, "-m", "gridrel", "--warming-child"],
        cwd=ROOT,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"GridRel needs Python 3.11 or newer; this is {sys.version.split()[0]}.")
    testing = arguments[:1] == ["test"]
    has_libraries = ensure_system_libraries()
    is_new = ensure_environment("[dev]" if testing else "[opendss,gis]")
    if is_new and not testing and not os.environ.get("CI"):
        compile_in_background()
    # Most subcommands never load Qt, so they may go ahead without its libraries.
    if not has_libraries and not arguments:
        return 1
    if testing:
        return subprocess.call([PYTHON, "-m", "pytest", *arguments[1:]], cwd=ROOT)
    return subprocess.call([PYTHON, "-m", "gridrel", *arguments])


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
