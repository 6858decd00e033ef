"""The layout of a tall form: a row to a field, under headings that may fold their group away."""

from collections.abc import Collection

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QGridLayout, QLabel, QPlainTextEdit, QSizePolicy, QToolButton, QWidget

from gridrel.core.language import tr
from gridrel.core.model.fields import FieldSpec
from gridrel.gui.widgets.text import menu_text, plain_label
from gridrel.views.field_labels import with_labels

_LABEL, _EDITOR, _UNIT, _HELP = range(4)
_NARROW_LABEL, _WIDE_LABEL, _WIDE_EDITOR = 104, 150, 100


class FoldingHeading(QToolButton):
    def __init__(self, title: str) -> None:
        super().__init__(autoRaise=True, toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextOnly)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        font = self.font()
        font.setBold(True)
        self.setFont(font)
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self._title = title
        self.is_open = False

    def show_state(self, own_values: int) -> None:
        """A closed group counts the values typed in it, which would otherwise act unseen."""
        title = self._title
        if own_values and not self.is_open:
            title = tr("{group} ({count} set)", group=title, count=own_values)
        self.setText(f"{'▾' if self.is_open else '▸'} {menu_text(title)}")


class FieldRows:
    """Fields are added group by group. With `explained`, each has its help beside it."""

    def __init__(self, grid: QGridLayout, folded: Collection[str], explained: bool) -> None:
        self._grid, self._folded, self._explained = grid, folded, explained
        self._groups: dict[str, str] = {}
        self._parts: dict[str, list[QWidget]] = {}
        self._error_rows: dict[str, int] = {}
        self._shown: Collection[str] = self._groups.keys()
        self._own: Collection[str] = ()
        self.headings: dict[str, QWidget] = {}
        grid.setColumnStretch(_HELP if explained else _EDITOR, 1)
        grid.setColumnMinimumWidth(_LABEL, _WIDE_LABEL if explained else _NARROW_LABEL)
        if explained:
            grid.setColumnMinimumWidth(_EDITOR, _WIDE_EDITOR)
            grid.setColumnMinimumWidth(_UNIT, 56)

    def add(self, spec: FieldSpec, label: QLabel, editor: QWidget) -> None:
        grid, about = self._grid, spec.about
        if about.group != tr("General") and about.group not in self.headings:
            self._add_heading(about.group)
        parts, row = [label, editor], grid.rowCount()
        if isinstance(editor, QPlainTextEdit):
            self._add_across(label, row)
            row += 1
            self._add_across(editor, row)
        else:
            # A long label takes a second line, rather than the editors' room.
            label.setWordWrap(True)
            grid.addWidget(label, row, _LABEL)
            grid.addWidget(editor, row, _EDITOR, 1, 1 if spec.kind in ("number", "integer") else 2)
        if about.unit:
            parts.append(plain_label(about.unit, muted=True))
            grid.addWidget(parts[-1], row, _UNIT)
        if self._explained:
            if spec.kind in ("number", "integer"):
                editor.setFixedWidth(_WIDE_EDITOR)
            elif not isinstance(editor, QCheckBox):
                editor.setFixedWidth(_WIDE_EDITOR + 62)
            parts.append(plain_label(with_labels(about.help), wrap=True, muted=True))
            parts[-1].setContentsMargins(4, 3, 0, 3)
            grid.addWidget(parts[-1], row, _HELP)
        self._groups[spec.name], self._parts[spec.name] = about.group, parts
        # An empty row is kept below each field, for the reason that its value was refused.
        self._error_rows[spec.name] = row + 1
        grid.setRowMinimumHeight(row + 1, 0)

    def _add_across(self, widget: QWidget, row: int) -> None:
        self._grid.addWidget(widget, row, _LABEL, 1, _HELP + self._explained)

    def _add_heading(self, group: str) -> None:
        heading: QWidget
        if group in self._folded:
            heading = folding = FoldingHeading(group)
            folding.clicked.connect(lambda: self._set_open(folding, not folding.is_open))
        else:
            heading = plain_label(group, bold=True)
            heading.setContentsMargins(0, 8, 0, 1)
        self.headings[group] = heading
        self._add_across(heading, self._grid.rowCount())

    def put_below(self, name: str, error: QWidget) -> None:
        self._add_across(error, self._error_rows[name])

    def show_only(self, names: Collection[str], own: Collection[str] = ()) -> None:
        """`own` are the fields that have been given a value."""
        self._shown, self._own = names, own
        self._arrange()

    def is_shown(self, name: str) -> bool:
        """Though it may be folded away."""
        return name in self._shown

    def heading_of(self, name: str) -> QWidget | None:
        return self.headings.get(self._groups[name])

    def unfold(self, name: str) -> None:
        if isinstance(heading := self.heading_of(name), FoldingHeading):
            self._set_open(heading, True)

    def _set_open(self, heading: FoldingHeading, is_open: bool) -> None:
        heading.is_open = is_open
        self._arrange()

    def _arrange(self) -> None:
        for name, parts in self._parts.items():
            heading = self.heading_of(name)
            is_folded = isinstance(heading, FoldingHeading) and not heading.is_open
            for part in parts:
                part.setVisible(name in self._shown and not is_folded)
        for group, heading in self.headings.items():
            members = [name for name in self._shown if self._groups[name] == group]
            heading.setVisible(bool(members))
            if isinstance(heading, FoldingHeading):
                heading.show_state(sum(name in self._own for name in members))
