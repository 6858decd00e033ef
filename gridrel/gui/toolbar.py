"""The toolbar: drawing tools, the alternative on view, the method and Run."""

from collections.abc import Mapping

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QMenu, QSizePolicy, QToolBar, QToolButton, QWidget

from gridrel.core.language import tr
from gridrel.core.model.project import BASE
from gridrel.core.studies.reliability import METHODS
from gridrel.gui.document import Document
from gridrel.gui.editor.toolbox import TOOLS
from gridrel.gui.studies import Studies
from gridrel.gui.widgets.layouts import set_choices
from gridrel.gui.widgets.narrow_chooser import NarrowChooser
from gridrel.gui.widgets.text import plain_label

_BESIDE = Qt.ToolButtonStyle.ToolButtonTextBesideIcon
# In the order in which they give up their captions.
_NAMED_TOOLS = ("source", "load", "line", "lateral")
_SHORT_TOOLS = {"transfer_switch": tr("Transfer")}
_CHOOSER_WIDTH = 120
_SHORT_METHODS = {"sequential": tr("Sequential MC"), "non-sequential": tr("Non-sequential MC")}


class _FamilyButton(QToolButton):
    """Shows the tool of its family that was last used. It has room for any of them, so that nothing moves."""

    def __init__(self, first: QAction) -> None:
        super().__init__(popupMode=QToolButton.ToolButtonPopupMode.MenuButtonPopup, toolButtonStyle=_BESIDE)
        self._members = QMenu(self)
        self.setDefaultAction(first)
        self.setMenu(self._members)
        self.add_member(first)

    def add_member(self, action: QAction) -> None:
        self._members.addAction(action)
        action.toggled.connect(lambda is_checked: self.setDefaultAction(action) if is_checked else None)

    def sizeHint(self) -> QSize:
        hint, width_of = super().sizeHint(), self.fontMetrics().horizontalAdvance
        if self.toolButtonStyle() != _BESIDE:
            return hint
        widest = max(width_of(action.iconText()) for action in self._members.actions())
        return QSize(hint.width() + widest - width_of(self.text()), hint.height())


class Toolbar(QToolBar):
    def __init__(
        self, document: Document, studies: Studies, named: Mapping[str, QAction], tools: Mapping[str, QAction]
    ) -> None:
        super().__init__(tr("Tools"), movable=False, iconSize=QSize(22, 22))
        self.setObjectName("tools")
        self.toggleViewAction().setVisible(False)
        self._document = document
        self.addActions([named[name] for name in ("open", "save", "undo", "redo")])
        self.addSeparator()
        families: dict[str, _FamilyButton] = {}
        for name, kind in TOOLS.items():
            tools[name].setIconText(_SHORT_TOOLS.get(name, kind.title))
            if not kind.family:
                self._add(tools[name], name in _NAMED_TOOLS)
            elif kind.family in families:
                families[kind.family].add_member(tools[name])
            else:
                families[kind.family] = _FamilyButton(tools[name])
                self.addWidget(families[kind.family])
                if name == "breaker":
                    self.addAction(named["remote_control"])
        self.addSeparator()
        self.addAction(named["fit_the_diagram"])
        spacer = QWidget()
        spacer.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.alternative = NarrowChooser(document.view, {}, _CHOOSER_WIDTH)
        self.alternative.setToolTip(tr("The alternative that you see and edit"))
        self.method = NarrowChooser(studies.set_method, _SHORT_METHODS, _CHOOSER_WIDTH)
        set_choices(self.method, {name: method.title for name, method in METHODS.items()})
        self.method.setToolTip(tr("The method that Run, Compare and reports use"))
        for widget in (spacer, self.alternative, plain_label(" "), self.method):
            self.addWidget(widget)
        self._add(named["run"], True)
        self._add(named["settings"], True)
        named["export_a_report"].setIconText(tr("Report"))
        self._add(named["export_a_report"], True)
        # In the order in which they give up their captions. An icon says least about Settings and Report.
        self._captioned = [
            *(self.widgetForAction(tools[name]) for name in _NAMED_TOOLS),
            *reversed(families.values()),
            *(self.widgetForAction(named[name]) for name in ("export_a_report", "settings")),
        ]
        document.changed.connect(self._list_alternatives)
        studies.method_changed.connect(lambda: self.method.setCurrentIndex(self.method.findData(studies.method)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Captions give way before any button has to leave the bar."""
        buttons = [item for item in self._captioned if isinstance(item, QToolButton)]
        for button in buttons:
            button.setToolButtonStyle(_BESIDE)
        for button in buttons:
            if self.sizeHint().width() > self.width():
                button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonIconOnly)
        super().resizeEvent(event)

    def _add(self, action: QAction, with_text: bool) -> None:
        self.addAction(action)
        button = self.widgetForAction(action)
        if with_text and isinstance(button, QToolButton):
            button.setToolButtonStyle(_BESIDE)

    def _list_alternatives(self) -> None:
        set_choices(
            self.alternative,
            {name: name for name in (BASE, *self._document.project.alternatives)},
            self._document.alternative,
        )
