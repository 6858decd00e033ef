"""Light and dark themes."""

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from gridrel.drawing.palette import DARK, LIGHT, Palette

THEMES = ("system", "light", "dark")
_Role = QPalette.ColorRole
_WITH_TICK_BOXES = ("QCheckBox", "QMenu")


class Theme(QObject):
    changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.name = "system"
        self.palette = LIGHT

    def apply(self, name: str) -> None:
        system_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
        self.name = name
        self.palette = DARK if name == "dark" or (name == "system" and system_dark) else LIGHT
        QApplication.setPalette(_widget_palette(self.palette))
        for kind in _WITH_TICK_BOXES:
            QApplication.setPalette(_outlining_palette(self.palette), kind)  # type: ignore[arg-type]  # the stubs ask for bytes
        self.changed.emit()

    def tint(self, colour: str, opacity: float) -> QColor:
        tinted = QColor(colour)
        tinted.setAlphaF(opacity)
        return tinted


def _widget_palette(colours: Palette) -> QPalette:
    dark = colours is DARK
    window, button, stripe = ("#242a32", "#2f3640", "#1f242b") if dark else ("#f1f3f6", "#f8f9fb", "#f6f8fa")
    palette = QPalette(QColor(button), QColor(window))
    roles = {
        colours.ink: (_Role.WindowText, _Role.Text, _Role.ButtonText, _Role.ToolTipText),
        colours.paper: (_Role.Base, _Role.ToolTipBase, _Role.HighlightedText),
        colours.accent: (_Role.Highlight, _Role.Link, _Role.Accent),
        colours.muted: (_Role.PlaceholderText,),
        stripe: (_Role.AlternateBase,),
    }
    for colour, users in roles.items():
        for role in users:
            palette.setColor(role, QColor(colour))
    for role in (_Role.WindowText, _Role.Text, _Role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor("#727c88" if dark else "#9aa3ae"))
    return palette


def _outlining_palette(colours: Palette) -> QPalette:
    """Fusion outlines a box in a darker shade of the window's colour, which on a dark window cannot be seen."""
    palette = _widget_palette(colours)
    if colours is DARK:
        palette.setColor(_Role.Window, QColor(colours.muted))
    return palette
