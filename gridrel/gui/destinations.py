"""All that the command search can find: the menus' actions, the panels, the settings, the elements and the manual."""

import functools
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from gridrel.core.language import tr, word
from gridrel.core.model.element import Key
from gridrel.core.model.elements import ELEMENT_CLASSES
from gridrel.core.model.fields import field_specs
from gridrel.core.model.project import Project, table_of
from gridrel.core.model.settings import Settings
from gridrel.gui.manual import manual_headings
from gridrel.gui.settings_dialog import setting_context
from gridrel.gui.tasks import PROBLEMS, TASKS
from gridrel.gui.workspace import Workspace


class Destination(NamedTuple):
    title: str
    # Where it is, as shown beside the title.
    place: str
    go: Callable[[], object]
    # Other words by which it is found.
    context: str = ""
    keys: str = ""


def destinations(
    menu_bar: QWidget, space: Workspace | None, show_page: Callable[[str], object]
) -> Iterator[Iterator[Destination]]:
    """Kind by kind. There is no workspace while no project is open."""
    yield _menu_actions(menu_bar)
    if space:
        yield _panels(space.frame.show_panel)
        yield _settings(space.show_settings)
        yield _elements(space.canvas.document.network, space.show_element)
    yield _manual(show_page)


def _plain(menu_title: str) -> str:
    return re.sub("&(.)", r"\1", menu_title)


def _menu_actions(menu: QWidget, path: tuple[str, ...] = ()) -> Iterator[Destination]:
    """Those that can be used now, of a menu bar or a menu."""
    for action in filter(QAction.isEnabled, menu.actions()):
        title, submenu = _plain(action.text()), action.menu()
        if isinstance(submenu, QMenu):
            yield from _menu_actions(submenu, (*path, title))
        elif title:
            keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            yield Destination(title, " › ".join(path), action.trigger, " ".join(path), keys)


def _panels(show: Callable[[str], object]) -> Iterator[Destination]:
    for task in TASKS.values():
        for id, title in task.panels.items():
            yield Destination(title, f"{tr('Results')} › {task.title}", functools.partial(show, id), task.title)
    yield Destination(tr("Problems"), tr("Results"), functools.partial(show, PROBLEMS))


def _settings(show: Callable[[str], object]) -> Iterator[Destination]:
    for name, spec in field_specs(Settings).items():
        place = f"{tr('Settings')} › {spec.about.group}"
        yield Destination(spec.about.label, place, functools.partial(show, name), f"{place} {setting_context(spec)}")


def _elements(network: Project, show: Callable[[Key], object]) -> Iterator[Destination]:
    for table, cls in ELEMENT_CLASSES.items():
        noun = word(cls.noun).capitalize()
        for element in table_of(network, table).values():
            name = getattr(element, "name", "")
            title = f"{element.id} ({name})" if name else element.id
            yield Destination(title, noun, functools.partial(show, element.key), noun)


def _manual(show: Callable[[str], object]) -> Iterator[Destination]:
    for heading in manual_headings():
        place = tr("Manual") if heading.title == heading.page_title else f"{tr('Manual')} › {heading.page_title}"
        yield Destination(heading.title, place, functools.partial(show, heading.link), place)
