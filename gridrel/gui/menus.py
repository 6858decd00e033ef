"""The menu bar and the diagram's context menu."""

import functools
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QPoint, QSettings, Qt
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QMenu, QMessageBox

from gridrel.core.language import LANGUAGES, language, tr, word
from gridrel.core.model.element import Key
from gridrel.core.version import VERSION
from gridrel.drawing.labels import LABELLED_TABLES
from gridrel.gui.editor.toolbox import TOOLS
from gridrel.gui.files import recent_files
from gridrel.gui.panels.faults import FAILING_TABLES
from gridrel.gui.panels.methods import COMPARED, CUTS
from gridrel.gui.theme import THEMES
from gridrel.gui.widgets.text import menu_text, message_box
from gridrel.io.examples import PREFIX, list_examples

if TYPE_CHECKING:
    from gridrel.gui.window import MainWindow

_ALIGNMENTS: dict[str, Any] = {
    tr("Left"): "left",
    tr("Right"): "right",
    tr("Top"): "top",
    tr("Bottom"): "bottom",
    tr("Spread across"): "spread_x",
    tr("Spread down"): "spread_y",
}
_NEED_SELECTION = (
    "cut",
    "copy",
    "duplicate",
    "delete",
    "rename",
    "select_the_feeder",
    "straighten",
    "lay_out_the_feeder",
    "lay_out_the_selection",
)


def _fill(menu: QMenu, entries: Iterable[QAction | QMenu | None]) -> QMenu:
    for entry in entries:
        if entry is None:
            menu.addSeparator()
        elif isinstance(entry, QMenu):
            menu.addMenu(entry)
        else:
            menu.addAction(entry)
    return menu


class Menus:
    def __init__(self, window: "MainWindow") -> None:
        self._window, self._space = window, window.workspace
        self._make, self._named = window.actions_.make, window.actions_.named
        self._on_diagram = functools.partial(self._make, within=window.workspace.canvas)
        self._align = self._menu(
            tr("&Align"),
            (self._make(text, functools.partial(self._space.commands.align, how)) for text, how in _ALIGNMENTS.items()),
        )
        # Those that need an open project.
        self.project_menus = [self._edit(), self._draw(), self._view(), self._study()]
        pages = [
            self._make(tr("&Manual"), window.show_manual, "F1"),
            self._make(tr("&Tutorial"), lambda: window.show_manual("docs/tutorial.md")),
        ]
        about = self._make(tr("&About GridRel"), self._about)
        for menu in (
            self._file(),
            *self.project_menus,
            self._menu(tr("&Help"), [*pages, None, self._languages(), None, about]),
        ):
            window.menuBar().addMenu(menu)
        window.workspace.canvas.menu_requested.connect(self._pop_up)
        window.document.selection_changed.connect(self._follow_selection)
        self._follow_selection()

    def _menu(self, title: str, entries: Iterable[QAction | QMenu | None]) -> QMenu:
        return _fill(QMenu(title, self._window), entries)

    def _file(self) -> QMenu:
        window, files, make = self._window, self._window.files, self._make
        examples = (
            make(menu_text(item.title), functools.partial(files.open, PREFIX + item.name)) for item in list_examples()
        )
        self.recent = self._menu(tr("Open &recent"), [])
        self.recent.aboutToShow.connect(self._list_recent)
        return self._menu(
            tr("&File"),
            [
                make(tr("&New"), files.new, "Ctrl+N"),
                make(tr("New &window"), window.open_another, "Ctrl+Shift+N"),
                make(tr("&Open…"), files.choose_file, "Ctrl+O", "open"),
                make(tr("Open a &folder of tables…"), files.choose_folder),
                make(tr("&Import tables with a preview…"), files.choose_tables, "Ctrl+I"),
                self.recent,
                self._menu(tr("Open an e&xample"), examples),
                None,
                make(tr("&Save"), files.save, "Ctrl+S", "save"),
                make(tr("Save &as…"), files.save_as, "Ctrl+Shift+S"),
                None,
                make(tr("Export a re&port…"), window.export_report, "Ctrl+P", "report"),
                make(tr("Export the &diagram…"), window.export_diagram, "Ctrl+E"),
                make(tr("Export the &tables…"), files.export_workbook),
                make(tr("Export the tables as &CSV…"), files.export_folder),
                make(tr("Save a &blank template…"), files.export_template),
                None,
                make(tr("&Quit"), window.close, "Ctrl+Q"),
            ],
        )

    def _list_recent(self) -> None:
        self.recent.clear()
        for name in recent_files():
            self.recent.addAction(menu_text(name)).triggered.connect(
                lambda _=False, name=name: self._window.files.open(name)
            )
        if self.recent.isEmpty():
            self.recent.addAction(tr("None yet")).setEnabled(False)

    def _edit(self) -> QMenu:
        window, commands, on_diagram = self._window, self._space.commands, self._on_diagram
        history, adopt = window.document.history, window.actions_.adopt
        return self._menu(
            tr("&Edit"),
            [
                adopt(history.createUndoAction(window, tr("&Undo")), tr("Undo"), "Ctrl+Z", "undo"),
                adopt(history.createRedoAction(window, tr("&Redo")), tr("Redo"), ("Ctrl+Shift+Z", "Ctrl+Y"), "redo"),
                None,
                on_diagram(tr("Cu&t"), commands.cut, "Ctrl+X"),
                on_diagram(tr("&Copy"), commands.copy, "Ctrl+C"),
                on_diagram(tr("&Paste"), commands.paste, "Ctrl+V"),
                on_diagram(tr("Dup&licate"), commands.duplicate, "Ctrl+D"),
                on_diagram(tr("&Delete"), commands.delete, ("Del", "Backspace")),
                on_diagram(tr("Re&name"), lambda: self._space.edit_field("id"), "F2"),
                on_diagram(tr("&Open or close"), commands.toggle_open, "O"),
                None,
                on_diagram(tr("&Select all"), commands.select_all, "Ctrl+A"),
                on_diagram(tr("Select the f&eeder"), commands.select_feeder, "Ctrl+Shift+A"),
                self._make(tr("Start a feeder &here"), lambda: self._space.name_feeder(commands.selected_branch())),
                self._make(tr("&Find"), self._space.strip.finder.begin, "Ctrl+F"),
                None,
                self._make(tr("Fill in &missing data…"), window.files.fill_gaps),
                None,
                self._align,
                self._make(tr("Strai&ghten"), commands.straighten),
                self._make(tr("Lay out everything"), commands.lay_out_all, "Ctrl+L"),
                self._make(tr("Lay out the feeder"), commands.lay_out_feeder),
                self._make(tr("Lay out the selection"), commands.lay_out_selection, "Ctrl+Shift+L"),
            ],
        )

    def _draw(self) -> QMenu:
        canvas, group = self._space.canvas, QActionGroup(self._window)
        self.tools = {}
        for name, kind in TOOLS.items():
            self.tools[name] = self._on_diagram(
                kind.title, functools.partial(canvas.choose_tool, name), kind.keys, kind.icon
            )
            self.tools[name].setCheckable(True)
            group.addAction(self.tools[name])
        canvas.tool_changed.connect(lambda name: self.tools[name].setChecked(True))
        return self._menu(tr("&Draw"), self.tools.values())

    def _switch(self, text: str, is_on: Any, turn: Any, menu: QMenu, keys: str = "") -> None:
        action = self._make(text, lambda: turn(not is_on()), keys)
        action.setCheckable(True)
        menu.addAction(action)
        menu.aboutToShow.connect(lambda: action.setChecked(is_on()))

    def _view(self) -> QMenu:
        canvas, theme = self._space.canvas, self._window.theme
        labels, themes = self._menu(tr("&Labels"), []), self._menu(tr("&Theme"), [])
        for table in LABELLED_TABLES:
            self._switch(
                word(table).capitalize(),
                lambda t=table: t in canvas.labelled,
                lambda _, t=table: canvas.set_labelled(set(canvas.labelled) ^ {t}),
                labels,
            )
        for name in THEMES:
            self._switch(
                word(name).capitalize(),
                lambda name=name: theme.name == name,
                lambda _, name=name: theme.apply(name),
                themes,
            )
        menu = self._menu(
            tr("&View"),
            [
                self._make(tr("Zoom &in"), lambda: canvas.zoom(1.25), ("Ctrl++", "Ctrl+=")),
                self._make(tr("Zoom &out"), lambda: canvas.zoom(0.8), "Ctrl+-"),
                self._make(tr("&Fit the diagram"), canvas.fit, "Ctrl+0", "fit"),
                None,
                labels,
                themes,
                None,
            ],
        )
        for number, (name, side) in enumerate(self._space.sides.items(), start=1):
            self._switch(name, lambda side=side: not side.isHidden(), side.setVisible, menu, f"Ctrl+{number}")
        return menu

    def _study(self) -> QMenu:
        space, make = self._space, self._make
        return self._menu(
            tr("&Study"),
            [
                make(tr("&Run"), self._window.run, "F5", "run"),
                make(tr("&Compare the alternatives"), lambda: space.show_panel(space.compare), "F6"),
                make(tr("Place devices"), lambda: space.show_panel(space.placement), "Ctrl+F6"),
                make(tr("Sensitivity"), lambda: space.show_panel(space.sensitivity)),
                make(tr("&Outage history"), lambda: space.show_panel(space.history)),
                make(tr("Compare met&hods"), lambda: space.show_methods(COMPARED), "Shift+F6"),
                make(tr("List the c&uts"), lambda: space.show_methods(CUTS)),
                make(tr("&Power flow"), lambda: space.show_panel(space.flow), "F8"),
                make(tr("Explore this &fault"), lambda: space.show_panel(space.faults), "F7"),
                make(tr("Si&mulate fault here"), self._simulate_fault, "Shift+F7"),
                make(tr("&Islands"), lambda: space.show_panel(space.islands), "F9"),
                make(tr("Micro&grids"), lambda: space.show_panel(space.microgrids), "Shift+F9"),
                make(tr("Generation ade&quacy"), lambda: space.show_panel(space.adequacy)),
                make(tr("Securit&y"), lambda: space.show_panel(space.security)),
                None,
                self._menu(tr("&Alternatives"), space.alternatives.commands.values()),
                None,
                make(tr("&Settings"), lambda: space.show_settings()),
                make(tr("&Targets"), lambda: space.show_table("targets")),
                make(tr("&Load levels"), lambda: space.show_table("load_levels")),
                make(tr("R&elays"), lambda: space.show_table("relays")),
                make(tr("Ri&vers"), lambda: space.show_table("river_transitions")),
                make(tr("Compo&nent types"), lambda: space.show_table("types")),
                make(tr("&Damage functions"), lambda: space.show_table("damage_functions")),
            ],
        )

    def _failing_selection(self) -> Key | None:
        selection = self._window.document.selection
        return selection[0] if len(selection) == 1 and selection[0].table in FAILING_TABLES else None

    def _simulate_fault(self) -> None:
        if fault := self._failing_selection():
            self._space.show_panel(self._space.islands)
            self._space.islands.simulate(fault)

    def _languages(self) -> QMenu:
        def choose(code: str) -> None:
            QSettings().setValue("language", code)
            text = tr("The language changes when GridRel is next started.")
            message_box(self._window, QMessageBox.Icon.Information, LANGUAGES[code], text).open()

        menu = self._menu(tr("&Language"), [])
        for code, name in LANGUAGES.items():
            self._switch(
                name,
                lambda code=code: QSettings().value("language", language()) == code,
                lambda _, code=code: choose(code),
                menu,
            )
        return menu

    def _about(self) -> None:
        text = tr("GridRel {version}\n\nReliability planning for distribution networks.\nMIT licence.", version=VERSION)
        message_box(self._window, QMessageBox.Icon.Information, tr("About GridRel"), text).open()

    def _follow_selection(self) -> None:
        selection = self._window.document.selection
        for name in _NEED_SELECTION:
            self._named[name].setEnabled(bool(selection) or name == "delete")
        self._named["open_or_close"].setEnabled(any(key.table == "devices" for key in selection))
        self._named["simulate_fault_here"].setEnabled(self._failing_selection() is not None)
        self._named["start_a_feeder_here"].setEnabled(self._space.commands.selected_branch() is not None)
        self._align.setEnabled(len(selection) > 1)

    def _pop_up(self, position: QPoint) -> None:
        selection, named = self._window.document.selection, self._named
        if selection:
            names = ["explore_this_fault", "simulate_fault_here"] * bool(self._failing_selection()) + [
                "open_or_close",
                "rename",
                "",
                "cut",
                "copy",
                "duplicate",
                "delete",
                "",
            ]
            names = ["list_the_cuts"] * (len(selection) == 1 and selection[0].table == "loads") + names
            names += [
                "select_the_feeder",
                "start_a_feeder_here",
                "straighten",
                "lay_out_the_feeder",
                "lay_out_the_selection",
            ]
        else:
            names = ["paste", "select_all", "", "fit_the_diagram", "lay_out_everything"]
        entries: list[Any] = [named.get(name) for name in names if not name or named[name].isEnabled()]
        menu = self._menu("", entries + [self._align] * (len(selection) > 1))
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        # Opening the menu takes the pointer off the diagram, but Paste needs to know where it was.
        canvas = self._space.canvas
        pointer = canvas.pointer
        menu.aboutToHide.connect(lambda: setattr(canvas, "pointer", pointer))
        menu.popup(position)
