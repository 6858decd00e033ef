"""Networks saved by pandapower. They are read as plain data: nothing that a file names is imported or run."""

from gridrel.io.pandapower.files import is_pandapower_workbook
from gridrel.io.pandapower.reader import read_pandapower

__all__ = ["is_pandapower_workbook", "read_pandapower"]
