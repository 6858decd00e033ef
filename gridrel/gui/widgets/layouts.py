"""Shorthand for the few layouts that every panel uses."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QBoxLayout, QComboBox, QLayout, QPushButton, QSplitter, QToolButton, QWidget

# In a row or column, None is stretch, and a widget may come with its stretch factor.
Item = QWidget | QLayout | tuple[QWidget, int] | None


def _box(direction: QBoxLayout.Direction, items: tuple[Item, ...], margin: int, spacing: int) -> QBoxLayout:
    layout = QBoxLayout(direction)
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for item in items:
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, QLayout):
            layout.addLayout(item)
        elif isinstance(item, tuple):
            layout.addWidget(*item)
        else:
            layout.addWidget(item)
    return layout


def row(*items: Item, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    return _box(QBoxLayout.Direction.LeftToRight, items, margin, spacing)


def column(*items: Item, margin: int = 0, spacing: int = 4) -> QBoxLayout:
    return _box(QBoxLayout.Direction.TopToBottom, items, margin, spacing)


def holder(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def splitter(*parts: tuple[QWidget, int], vertical: bool = False) -> QSplitter:
    """Parts with their starting sizes."""
    split = QSplitter(Qt.Orientation.Vertical if vertical else Qt.Orientation.Horizontal)
    for widget, _ in parts:
        split.addWidget(widget)
    split.setSizes([size for _, size in parts])
    split.setChildrenCollapsible(False)
    return split


def button(text: str, act: Callable[[], object], tip: str = "") -> QPushButton:
    made = QPushButton(text)
    made.setToolTip(tip)
    made.setAutoDefault(False)
    made.clicked.connect(lambda: act())
    return made


def small_button(text: str, act: Callable[[], object], tip: str) -> QToolButton:
    made = QToolButton()
    made.setText(text)
    made.setToolTip(tip)
    made.clicked.connect(lambda: act())
    return made


def chooser(choices: dict[str, str] | None = None, chosen: Callable[[str], object] | None = None) -> QComboBox:
    """A drop-down of values and their titles. `chosen` hears only the user's choices."""
    combo = QComboBox()
    combo.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
    combo.setMaximumWidth(240)
    set_choices(combo, choices or {})
    if chosen:
        combo.activated.connect(lambda index: chosen(combo.itemData(index)))
    return combo


def set_choices(combo: QComboBox, choices: dict[str, str], current: str | None = None) -> None:
    current = combo.currentData() if current is None else current
    if [(combo.itemData(index), combo.itemText(index)) for index in range(combo.count())] != list(choices.items()):
        combo.clear()
        for value, title in choices.items():
            combo.addItem(title, value)
    combo.setCurrentIndex(max(combo.findData(current), 0))
