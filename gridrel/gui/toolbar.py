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
_NAMED_TOOLS = ("source", "line", "load", "lateral")
_CHOOSER_WIDTH = 125
_SHORT_METHODS = {"sequential": tr("Sequential MC"), "non-sequential": tr("Non-sequential MC")}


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
        families: dict[str, QMenu] = {}
        for name, kind in TOOLS.items():
            if not kind.family:
                self._add(tools[name], name in _NAMED_TOOLS)
            elif kind.family in families:
                families[kind.family].addAction(tools[name])
            else:
                families[kind.family] = self._add_family(tools[name])
                if name == "breaker":
                    self.addAction(named["remote_control"])
        for menu in families.values():
            for action in menu.actions():
                action.toggled.connect(lambda _, action=action, menu=menu: self._show_member(menu, action))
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
        # In the order in which they give up their captions.
        self._captioned = [named["export_a_report"], named["settings"], *(tools[name] for name in _NAMED_TOOLS)]
        document.changed.connect(self._list_alternatives)
        studies.method_changed.connect(lambda: self.method.setCurrentIndex(self.method.findData(studies.method)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Captions give way before any button has to leave the bar."""
        buttons = [item for item in map(self.widgetForAction, self._captioned) if isinstance(item, QToolButton)]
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

    def _add_family(self, first: QAction) -> QMenu:
        button = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.MenuButtonPopup, toolButtonStyle=_BESIDE)
        menu = QMenu(button)
        menu.addAction(first)
        button.setDefaultAction(first)
        button.setMenu(menu)
        button.setFixedWidth(108)
        self.addWidget(button)
        return menu

    def _show_member(self, menu: QMenu, action: QAction) -> None:
        button = menu.parent()
        if action.isChecked() and isinstance(button, QToolButton):
            button.setDefaultAction(action)

    def _list_alternatives(self) -> None:
        set_choices(
            self.alternative,
            {name: name for name in (BASE, *self._document.project.alternatives)},
            self._document.alternative,
        )
