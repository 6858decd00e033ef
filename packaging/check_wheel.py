"""Build the wheel, unpack it away from the checkout, and make a report from it, which needs every resource."""

import os
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
USE = """
import sys, gridrel
assert gridrel.__file__.startswith(sys.argv[1]), gridrel.__file__
gridrel.write_report(gridrel.load("example:rbts2"), "report.html")
from gridrel.gui.manual import manual_folder
assert (manual_folder() / "docs" / "images" / "editor.png").exists()
"""


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name).resolve()
        subprocess.run([sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "-w", folder, ROOT], check=True)
        zipfile.ZipFile(next(folder.glob("*.whl"))).extractall(folder / "site")
        environment = {**os.environ, "PYTHONPATH": str(folder / "site"), "GRIDREL_KERNELS": "uncompiled"}
        subprocess.run([sys.executable, "-c", USE, folder], cwd=folder, env=environment, check=True)
        if "3.6126" not in (folder / "report.html").read_text(encoding="utf-8"):
            sys.exit("The wheel's report lacks the SAIDI of RBTS Bus 2.")
    print("The wheel works outside the checkout.")


if __name__ == "__main__":
    main()
