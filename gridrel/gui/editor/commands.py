"""Menu commands that act on the selection."""

import atexit
from dataclasses import replace

from PySide6.QtCore import QMimeData
from PySide6.QtWidgets import QApplication

from gridrel.core.arrays import NONE
from gridrel.core.editing import arranging, elements, fragments
from gridrel.core.editing.arranging import GRID, snapped
from gridrel.core.editing.feeders import declare_feeder, element_nodes
from gridrel.core.editing.naming import IdMaker
from gridrel.core.editing.remote_control import is_remote, may_be_remote, with_remote_control
from gridrel.core.language import tr
from gridrel.core.model.alternatives import record_edit
from gridrel.core.model.element import BRANCHES, Key
from gridrel.core.model.elements import Device
from gridrel.core.model.findings import InputError, refusal
from gridrel.core.model.project import Project
from gridrel.core.model.study_data import CommonCause
from gridrel.core.network.network import compile_network
from gridrel.drawing.layout import complete_drawing, lay_out
from gridrel.drawing.sheet import Sheet
from gridrel.gui.editor.canvas import Canvas
from gridrel.io.project_file import parse_project, project_text

FRAGMENT_TYPE = "application/x-gridrel"


def _withdraw(content: QMimeData) -> None:
    """Qt would destroy what is still on the clipboard after Python has gone, and crash."""
    if QApplication.instance() and QApplication.clipboard().mimeData() is content:
        QApplication.clipboard().clear()


def phrase(keys: tuple[Key, ...] | list[Key]) -> str:
    return keys[0].id if len(keys) == 1 else tr("{count} elements", count=len(keys))


def feeder_elements(project: Project, keys: tuple[Key, ...] | list[Key]) -> list[Key]:
    """Everything on the feeders that these elements are on."""
    network = compile_network(project)
    nodes, feeder = element_nodes(network), network.feeders.feeder.tolist()
    wanted = {feeder[nodes[key]] for key in keys if key in nodes} - {NONE}
    return [key for key, node in nodes.items() if feeder[node] in wanted]


class Commands:
    def __init__(self, canvas: Canvas) -> None:
        self._canvas, self._document = canvas, canvas.document

    def delete(self) -> None:
        # In mid-gesture, Delete only ends the gesture.
        if not self._canvas.abandon_gesture() and (keys := self._document.selection):
            self._document.edit(tr("Delete {keys}", keys=phrase(keys)), elements.delete(self._document.network, keys))

    def copy(self) -> None:
        if keys := self._document.selection:
            content = QMimeData()
            content.setData(FRAGMENT_TYPE, project_text(fragments.fragment_of(self._document.network, keys)).encode())
            content.setText("\n".join(key.id for key in keys))
            QApplication.clipboard().setMimeData(content)
            atexit.unregister(_withdraw)
            atexit.register(_withdraw, content)

    def cut(self) -> None:
        self.copy()
        self.delete()

    def paste(self) -> None:
        content = QApplication.clipboard().mimeData()
        with self._document.attempt():
            if content is None or not content.hasFormat(FRAGMENT_TYPE):
                raise refusal(
                    "nothing-to-paste",
                    tr("The clipboard holds no part of a diagram."),
                    tr("Paste cells under Tables."),
                )
            reading = parse_project(bytes(content.data(FRAGMENT_TYPE).data()), tr("the clipboard"))
            if reading.failed:
                raise InputError(reading.findings)
            self._add(tr("Paste"), reading.project, at_pointer=True)

    def duplicate(self) -> None:
        if keys := self._document.selection:
            with self._document.attempt():
                self._add(tr("Duplicate"), fragments.fragment_of(self._document.network, keys), at_pointer=False)

    def _add(self, verb: str, fragment: Project, at_pointer: bool) -> None:
        left, top, right, bottom = Sheet(fragment).bounds() or (0.0, 0.0, 0.0, 0.0)
        if at_pointer and (pointer := self._canvas.pointer):
            dx, dy = snapped(pointer.point[0] - (left + right) / 2), snapped(pointer.point[1] - (top + bottom) / 2)
        else:
            # Along its shorter side, to the first place where it covers nothing.
            wide = right - left > bottom - top
            steps = ((0.0, 2 * GRID * count) if wide else (2 * GRID * count, 0.0) for count in range(100_000))
            dx, dy = next(
                (x, y)
                for x, y in steps
                if not len(
                    self._canvas.truth.slots_in((left + x - GRID, top + y - GRID, right + x + GRID, bottom + y + GRID))
                )
            )
        network, keys = fragments.paste(self._document.network, fragment, dx, dy)
        self._canvas.commit(f"{verb} {phrase(keys)}", complete_drawing(network), keys)
        self._document.revealed.emit()

    def select_all(self) -> None:
        self._document.select(self._canvas.truth.glyphs)

    def select_feeder(self) -> None:
        self._document.select(feeder_elements(self._document.network, self._document.selection))

    def declare_feeder(self, branch: str) -> None:
        """Selects it, so that the inspector shows its name."""
        network, key = declare_feeder(self._document.network, branch)
        self._document.edit(tr("Declare feeder {id}", id=key.id), network, [key])
        self._document.select([key])

    def selected_branches(self) -> tuple[str, ...]:
        return tuple(key.id for key in self._document.selection if key.table in BRANCHES)

    def add_common_cause(self) -> None:
        """Of the selected branches. Selects it, so that the inspector asks for its rate."""
        network = self._document.network
        cause = CommonCause(id=IdMaker(network).fresh("common_causes"), branches=self.selected_branches())
        self._document.edit(tr("Add {title}", title=cause.title), network.with_elements([cause]), [cause.key])
        self._document.select([cause.key])

    def selected_branch(self) -> str | None:
        """The one selected branch, or the one that the selected device sits on."""
        keys = self._document.selection
        if len(keys) != 1 or keys[0].table not in (*BRANCHES, "devices"):
            return None
        return self._document.network.devices[keys[0].id].branch if keys[0].table == "devices" else keys[0].id

    def align(self, alignment: arranging.Alignment) -> None:
        self._canvas.commit(tr("Align"), arranging.align(self._document.network, self._document.selection, alignment))

    def toggle_open(self) -> None:
        network = self._document.network
        if keys := [key for key in self._document.selection if key.table == "devices"]:
            opening = not all(network.devices[key.id].normally_open for key in keys)
            self._document.edit(
                tr("Open {keys}", keys=phrase(keys)) if opening else tr("Close {keys}", keys=phrase(keys)),
                elements.set_field(network, keys, "normally_open", opening),
            )

    def toggle_damaged(self) -> None:
        """Marking a line also turns the resilience study to the marked lines, in the same step."""
        document, network = self._document, self._document.network
        if keys := [key for key in document.selection if key.table == "lines"]:
            marking = not all(network.lines[key.id].damaged for key in keys)
            edited = elements.set_field(network, keys, "damaged", marking)
            project = record_edit(document.project, document.alternative, edited)
            if marking:
                project = replace(project, settings=replace(project.settings, resilience_damage="marked"))
            document.edit_project(tr("Mark as damaged") if marking else tr("Mark as sound"), project)

    def controllable_devices(self) -> list[Device]:
        """The selected devices that can have remote control."""
        devices = (self._document.network.devices[id] for table, id in self._document.selection if table == "devices")
        return [device for device in devices if may_be_remote(device.kind)]

    def has_remote_control(self) -> bool:
        devices = self.controllable_devices()
        return bool(devices) and all(is_remote(self._document.network, device) for device in devices)

    def toggle_remote_control(self) -> None:
        network, devices, wanted = self._document.network, self.controllable_devices(), not self.has_remote_control()
        keys = phrase([device.key for device in devices])
        self._document.edit(
            tr("Add remote control to {keys}", keys=keys)
            if wanted
            else tr("Remove remote control from {keys}", keys=keys),
            network.with_elements(with_remote_control(network, device, wanted) for device in devices),
        )

    def straighten(self) -> None:
        changes: dict[Key, dict[str, object]] = {
            key: {"bends": ()} if key.table in BRANCHES else {"offset": None}
            for key in self._document.selection
            if key.table in (*BRANCHES, *elements.ATTACHED_TABLES)
        }
        self._document.edit(tr("Straighten"), elements.set_values(self._document.network, changes))

    def lay_out_all(self) -> None:
        self._document.edit(tr("Lay out everything"), lay_out(self._document.network))
        self._canvas.fit()

    def lay_out_feeder(self) -> None:
        self._lay_out(
            tr("Lay out feeder"),
            [id for table, id in feeder_elements(self._document.network, self._document.selection) if table == "buses"],
        )

    def lay_out_selection(self) -> None:
        self._lay_out(
            tr("Lay out selection"), sorted(arranging.carried_buses(self._document.network, self._document.selection))
        )

    def _lay_out(self, label: str, buses: list[str]) -> None:
        if buses:
            self._document.edit(label, lay_out(self._document.network, buses))
            self._document.revealed.emit()
