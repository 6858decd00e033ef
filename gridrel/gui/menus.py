"""The menu bar."""

import functools
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from PySide6.QtCore import QSettings
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QMainWindow, QMenu, QMessageBox

from gridrel.core.language import LANGUAGES, language, tr, word
from gridrel.core.version import VERSION
from gridrel.drawing.export import VIEWS
from gridrel.drawing.label_text import DETAILS
from gridrel.drawing.labels import LABELLED_TABLES
from gridrel.gui.actions import Actions, fill_menu
from gridrel.gui.context_menu import ContextMenu, failing_selection
from gridrel.gui.document import Document
from gridrel.gui.editor.toolbox import TOOLS
from gridrel.gui.files import Files, recent_files
from gridrel.gui.panels.methods import COMPARED, CUTS
from gridrel.gui.suggester import REACHES
from gridrel.gui.tasks import TASKS, task_keys
from gridrel.gui.theme import THEMES, Theme
from gridrel.gui.widgets.text import menu_text, message_box
from gridrel.gui.workspace import Workspace
from gridrel.io.examples import list_examples

_ALIGNMENTS: dict[Any, str] = {
    "left": tr("Left"),
    "right": tr("Right"),
    "top": tr("Top"),
    "bottom": tr("Bottom"),
    "spread_x": tr("Spread across"),
    "spread_y": tr("Spread down"),
}
_SIDES = (tr("Project panel"), tr("Inspector"), tr("Results"))
_NEED_PROJECT = (
    "save",
    "save_as",
    "export_a_report",
    "export_the_diagram",
    "export_for_a_gis",
    "export_the_tables",
    "export_the_tables_as_csv",
)


class WindowCommands(NamedTuple):
    """What the menus ask of the window that holds them."""

    open_another: Callable[[], None]
    run: Callable[[], None]
    search: Callable[[], None]
    export_report: Callable[[], None]
    export_layers: Callable[[], None]
    export_diagram: Callable[[], None]
    show_page: Callable[[str], None]


class Menus:
    def __init__(
        self,
        window: QMainWindow,
        commands: WindowCommands,
        actions: Actions,
        document: Document,
        workspace: Workspace,
        files: Files,
        theme: Theme,
    ) -> None:
        self._window, self._window_commands = window, commands
        self._document, self._space, self._files, self._theme = document, workspace, files, theme
        self._make, self._adopt, self._named = actions.make, actions.adopt, actions.named
        self._on_diagram = functools.partial(self._make, within=workspace.views)
        alignments = [
            self._make(f"align_{how}", text, functools.partial(workspace.commands.align, how))
            for how, text in _ALIGNMENTS.items()
        ]
        self._align = self._menu(tr("&Align"), alignments)
        self._project_menus = [self._edit(), self._draw(), self._view(), self._study()]
        for menu in (self._file(), *self._project_menus, self._help()):
            window.menuBar().addMenu(menu)
        self._context = ContextMenu(window, document, workspace, actions.named, self._align)

    def set_project_open(self, is_open: bool) -> None:
        for menu in self._project_menus:
            menu.menuAction().setEnabled(is_open)
        for id in _NEED_PROJECT:
            self._named[id].setEnabled(is_open)

    def _help(self) -> QMenu:
        show_page = self._window_commands.show_page
        pages = [
            self._make("search_everything", tr("&Search everything…"), self._window_commands.search, "Ctrl+K"),
            self._make("manual", tr("&Manual"), lambda: show_page("README.md"), "F1"),
            self._make("tutorial", tr("&Tutorial"), lambda: show_page("docs/tutorial.md")),
        ]
        about = self._make("about_gridrel", tr("&About GridRel"), self._about)
        return self._menu(tr("&Help"), [*pages, None, self._languages(), None, about])

    def _menu(self, title: str, entries: Iterable[QAction | QMenu | None]) -> QMenu:
        return fill_menu(QMenu(title, self._window), entries)

    def _file(self) -> QMenu:
        window, files, make = self._window_commands, self._files, self._make
        examples = (
            make(f"example_{item.name}", menu_text(item.title), functools.partial(files.open_example, item.name))
            for item in list_examples()
        )
        self.recent = self._menu(tr("Open &recent"), [])
        self.recent.aboutToShow.connect(self._list_recent)
        return self._menu(
            tr("&File"),
            [
                make("new", tr("&New"), files.new, "Ctrl+N"),
                make("new_window", tr("New &window"), window.open_another, "Ctrl+Shift+N"),
                make("open", tr("&Open…"), files.choose_file, "Ctrl+O", "open"),
                make("open_a_folder_of_tables", tr("Open a &folder of tables…"), files.choose_folder),
                make(
                    "import_tables_with_a_preview", tr("&Import tables with a preview…"), files.choose_tables, "Ctrl+I"
                ),
                self.recent,
                self._menu(tr("Open an e&xample"), examples),
                None,
                make("save", tr("&Save"), files.save, "Ctrl+S", "save"),
                make("save_as", tr("Save &as…"), files.save_as, "Ctrl+Shift+S"),
                None,
                make("export_a_report", tr("Export a re&port…"), window.export_report, "Ctrl+P", "report"),
                make("export_the_diagram", tr("Export the &diagram…"), window.export_diagram, "Ctrl+E"),
                make("export_for_a_gis", tr("Export the results for a &GIS…"), window.export_layers),
                make("export_the_tables", tr("Export the &tables…"), files.export_workbook),
                make("export_the_tables_as_csv", tr("Export the tables as &CSV…"), files.export_folder),
                make("save_a_blank_template", tr("Save a &blank template…"), files.export_template),
                None,
                make("quit", tr("&Quit"), self._window.close, "Ctrl+Q"),
            ],
        )

    def _list_recent(self) -> None:
        self.recent.clear()
        for name in recent_files():
            self.recent.addAction(menu_text(name)).triggered.connect(lambda _=False, name=name: self._files.open(name))
        if self.recent.isEmpty():
            self.recent.addAction(tr("None yet")).setEnabled(False)

    def _undo_action(self) -> QAction:
        """Qt's own, but that it first takes back the steps of a gesture in progress."""
        history, canvas = self._document.history, self._space.canvas

        def undo() -> None:
            if not canvas.step_back():
                history.undo()

        action = history.createUndoAction(self._window, tr("&Undo"))
        action.triggered.disconnect()
        action.triggered.connect(lambda: undo())
        return action

    def _edit(self) -> QMenu:
        window, commands, on_diagram = self._window, self._space.commands, self._on_diagram
        history, adopt = self._document.history, self._adopt
        return self._menu(
            tr("&Edit"),
            [
                adopt("undo", self._undo_action(), tr("Undo"), "Ctrl+Z", "undo"),
                adopt(
                    "redo",
                    history.createRedoAction(window, tr("&Redo")),
                    tr("Redo"),
                    ("Ctrl+Shift+Z", "Ctrl+Y"),
                    "redo",
                ),
                None,
                on_diagram("cut", tr("Cu&t"), commands.cut, "Ctrl+X"),
                on_diagram("copy", tr("&Copy"), commands.copy, "Ctrl+C"),
                on_diagram("paste", tr("&Paste"), commands.paste, "Ctrl+V"),
                on_diagram("duplicate", tr("Dup&licate"), commands.duplicate, "Ctrl+D"),
                on_diagram("delete", tr("&Delete"), commands.delete, ("Del", "Backspace")),
                on_diagram("rename", tr("Re&name"), lambda: self._space.edit_field("id"), "F2"),
                on_diagram("open_or_close", tr("&Open or close"), commands.toggle_open, "O"),
                on_diagram("mark_as_damaged", tr("Mark as damaged"), commands.toggle_damaged, "Shift+D"),
                None,
                on_diagram("select_all", tr("&Select all"), commands.select_all, "Ctrl+A"),
                on_diagram("select_the_feeder", tr("Select the f&eeder"), commands.select_feeder, "Ctrl+Shift+A"),
                self._make(
                    "start_a_feeder_here",
                    tr("Start a feeder &here"),
                    lambda: self._space.name_feeder(commands.selected_branch()),
                ),
                self._make("fail_together", tr("Fail together"), self._space.fail_together),
                self._make("find", tr("&Find"), self._space.strip.finder.begin, "Ctrl+F"),
                None,
                self._make("fill_in_missing_data", tr("Fill in &missing data…"), self._files.fill_gaps),
                self._make("repairs_of_the_import", tr("Repairs of the import…"), self._files.show_repairs),
                None,
                self._align,
                self._make("straighten", tr("Strai&ghten"), commands.straighten),
                self._make("lay_out_everything", tr("Lay out everything"), commands.lay_out_all, "Ctrl+L"),
                self._make("lay_out_the_feeder", tr("Lay out the feeder"), commands.lay_out_feeder),
                self._make(
                    "lay_out_the_selection", tr("Lay out the selection"), commands.lay_out_selection, "Ctrl+Shift+L"
                ),
            ],
        )

    def _draw(self) -> QMenu:
        canvas, group = self._space.canvas, QActionGroup(self._window)
        self.tools = {}
        for name, kind in TOOLS.items():
            self.tools[name] = self._on_diagram(
                f"tool_{name}", kind.title, functools.partial(canvas.choose_tool, name), kind.keys, kind.icon
            )
            self.tools[name].setCheckable(True)
            group.addAction(self.tools[name])
        canvas.tool_changed.connect(lambda name: self.tools[name].setChecked(True))
        remote = self._on_diagram(
            "remote_control", tr("Remote control"), self._space.commands.toggle_remote_control, "Q", "remote"
        )
        remote.setCheckable(True)
        remote.setToolTip(tr("Remote control of the selected devices (Q)"))
        return self._menu(tr("&Draw"), [*self.tools.values(), None, remote])

    def _switch(self, id: str, text: str, is_on: Any, turn: Any, menu: QMenu, keys: str = "") -> None:
        action = self._make(id, text, lambda: turn(not is_on()), keys)
        action.setCheckable(True)
        menu.addAction(action)
        menu.aboutToShow.connect(lambda: action.setChecked(is_on()))

    def _labels(self) -> QMenu:
        canvas, menu = self._space.canvas, self._menu(tr("&Labels"), [])

        def add(name: str, title: str, flag: str, is_usual: bool = False) -> None:
            self._switch(
                f"label_{name}",
                title,
                lambda: is_usual != (flag in canvas.labelled),
                lambda _: canvas.set_labelled(set(canvas.labelled) ^ {flag}),
                menu,
            )

        for name, detail in DETAILS.items():
            add(name, detail.title, detail.flag, detail.is_usual)
        menu.addSeparator()
        for table in LABELLED_TABLES:
            add(table, word(table).capitalize(), table)
        return menu

    def _view(self) -> QMenu:
        views, theme = self._space.views, self._theme
        labels, themes = self._labels(), self._menu(tr("&Theme"), [])
        for name in THEMES:
            self._switch(
                f"theme_{name}",
                word(name).capitalize(),
                lambda name=name: theme.name == name,
                lambda _, name=name: theme.apply(name),
                themes,
            )
        menu = self._menu(
            tr("&View"),
            [
                self._make("zoom_in", tr("Zoom &in"), lambda: views.zoom(1.25), ("Ctrl++", "Ctrl+=")),
                self._make("zoom_out", tr("Zoom &out"), lambda: views.zoom(0.8), "Ctrl+-"),
                self._make("fit_the_diagram", tr("&Fit the diagram"), views.fit, "Ctrl+0", "fit"),
                None,
                labels,
                themes,
                None,
            ],
        )
        for (name, title), keys in zip(VIEWS.items(), ("Shift+F1", "Shift+F2", "Shift+F3"), strict=True):
            if name in views.named:
                self._switch(
                    f"view_{name}",
                    title,
                    lambda name=name: views.name == name,
                    lambda _, name=name: views.chooser(name)(),
                    menu,
                    keys,
                )
        menu.addSeparator()
        frame = self._space.frame
        for id, task in TASKS.items():
            self._switch(
                f"task_{id}",
                task.title,
                lambda id=id: frame.task == id,
                lambda _, id=id: frame.show_task(id),
                menu,
                task_keys(id),
            )
        menu.addSeparator()
        for number, (name, side) in enumerate(zip(_SIDES, frame.sides, strict=True), start=1):
            turn = functools.partial(frame.show_side, side)
            self._switch(f"side_{number}", name, lambda side=side: not side.isHidden(), turn, menu, f"Ctrl+{number}")
        maximise = frame.area.maximise
        self._switch("maximise_the_panel", tr("Maximise the panel"), maximise.isChecked, self._maximise, menu, "F11")
        return menu

    def _maximise(self, is_maximised: bool) -> None:
        frame = self._space.frame
        frame.show_side(frame.area)
        frame.area.maximise.setChecked(is_maximised)

    def _study(self) -> QMenu:
        space, make = self._space, self._make
        suggestions = (
            make(f"suggest_{reach}", title, functools.partial(space.suggester.suggest, reach))
            for reach, title in REACHES.items()
        )
        return self._menu(
            tr("&Study"),
            [
                make("run", tr("&Run"), self._window_commands.run, "F5", "run"),
                make(
                    "compare_the_alternatives",
                    tr("&Compare the alternatives"),
                    lambda: space.show_panel(space.compare),
                    "F6",
                ),
                make("plan", tr("Make a plan"), lambda: space.show_panel(space.plan)),
                make("place_devices", tr("Place devices"), lambda: space.show_panel(space.placement), "Ctrl+F6"),
                make("sensitivity", tr("Sensitivity"), lambda: space.show_panel(space.sensitivity)),
                make("outage_history", tr("&Outage history"), lambda: space.show_panel(space.history)),
                make("calibrate", tr("Calibrate to the past…"), lambda: space.show_panel(space.history)),
                make("compare_methods", tr("Compare met&hods"), lambda: space.show_methods(COMPARED), "Shift+F6"),
                make("list_the_cuts", tr("List the c&uts"), lambda: space.show_methods(CUTS)),
                make("power_flow", tr("&Power flow"), lambda: space.show_panel(space.flow), "F8"),
                make("explore_this_fault", tr("Explore this &fault"), lambda: space.show_panel(space.faults), "F7"),
                make("simulate_fault_here", tr("Si&mulate fault here"), self._simulate_fault, "Shift+F7"),
                make("show_the_curves", tr("Time-current curves"), lambda: space.show_panel(space.curves), "Ctrl+F7"),
                make("fault_levels", tr("Fault levels"), lambda: space.show_panel(space.fault_levels), "Shift+F8"),
                make("coordination", tr("Coordination"), lambda: space.show_panel(space.coordination), "Ctrl+F8"),
                self._menu(tr("Suggest settings"), suggestions),
                make("islands", tr("&Islands"), lambda: space.show_panel(space.islands), "F9"),
                make("microgrids", tr("Micro&grids"), lambda: space.show_panel(space.microgrids), "Shift+F9"),
                make("endurance", tr("Endurance of microgrids"), lambda: space.show_panel(space.endurance), "Ctrl+F9"),
                make("sizing", tr("Size a microgrid"), lambda: space.show_panel(space.sizing)),
                make("generation_adequacy", tr("Generation ade&quacy"), lambda: space.show_panel(space.adequacy)),
                make("resilience", tr("Resilience to a storm"), lambda: space.show_panel(space.resilience)),
                make("security", tr("Securit&y"), lambda: space.show_panel(space.security)),
                None,
                self._menu(tr("&Alternatives"), space.alternatives.commands.values()),
                None,
                make("settings", tr("&Settings"), space.show_settings, "Ctrl+,", "settings"),
                make("targets", tr("&Targets"), lambda: space.show_table("targets")),
                make("load_levels", tr("&Load levels"), lambda: space.show_table("load_levels")),
                make("relays", tr("R&elays"), lambda: space.show_table("relays")),
                make("rivers", tr("Ri&vers"), lambda: space.show_table("river_transitions")),
                make("component_types", tr("Compo&nent types"), lambda: space.show_table("types")),
                make("damage_functions", tr("&Damage functions"), lambda: space.show_table("damage_functions")),
            ],
        )

    def _simulate_fault(self) -> None:
        if fault := failing_selection(self._document):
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
                f"language_{code}",
                name,
                lambda code=code: QSettings().value("language", language()) == code,
                lambda _, code=code: choose(code),
                menu,
            )
        return menu

    def _about(self) -> None:
        text = tr("GridRel {version}\n\nReliability planning for distribution networks.\nMIT licence.", version=VERSION)
        message_box(self._window, QMessageBox.Icon.Information, tr("About GridRel"), text).open()
