"""The planner's tasks, each a workspace with a few panels; and the rail from which one is chosen."""

from dataclasses import dataclass

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QButtonGroup, QFrame, QSizePolicy, QToolButton

from gridrel.core.language import tr
from gridrel.gui.icons import icon
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.layouts import column


@dataclass(frozen=True)
class Task:
    title: str
    help: str
    # By id, with their titles. Every workspace also has the problems.
    panels: dict[str, str]
    # Of its panels, until the user drags them.
    height: int


DRAW, ASSESS, PROBLEMS = "draw", "assess", "problems"
TASKS = {
    DRAW: Task(tr("Draw"), tr("The diagram at its full height"), {}, 190),
    ASSESS: Task(
        tr("Assess"),
        tr("How often and how long the loads go dark, and why"),
        {
            "indices": tr("Indices"),
            "faults": tr("Faults"),
            "distributions": tr("Distributions"),
            "flow": tr("Power flow"),
            "methods": tr("Methods"),
        },
        270,
    ),
    "compare": Task(
        tr("Compare"),
        tr("Which alternative is worth its cost"),
        {
            "compare": tr("Alternatives"),
            "plan": tr("Plan"),
            "placement": tr("Placement"),
            "sensitivity": tr("Sensitivity"),
            "resilience": tr("Resilience"),
        },
        370,
    ),
    "protect": Task(
        tr("Protect"),
        tr("Fault currents, and whether the right device trips"),
        {"curves": tr("Curves"), "fault_levels": tr("Fault levels"), "coordination": tr("Coordination")},
        370,
    ),
    "islands": Task(
        tr("Islands"),
        tr("Whether the plants can carry an island"),
        {
            "islands": tr("Survival"),
            "microgrids": tr("Microgrids"),
            "endurance": tr("Endurance"),
            "sizing": tr("Sizing"),
            "adequacy": tr("Adequacy"),
            "security": tr("Security"),
        },
        370,
    ),
    "data": Task(
        tr("Data"),
        tr("Tables, profiles and past outages"),
        {"tables": tr("Tables"), "profiles": tr("Profiles"), "history": tr("History")},
        320,
    ),
}


def task_keys(task: str) -> str:
    return f"Alt+{list(TASKS).index(task) + 1}"


class TaskRail(QFrame):
    chosen = Signal(str)

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self.setObjectName("rail")
        self._theme, self._group = theme, QButtonGroup(self)
        self.buttons = {id: self._button(id, task) for id, task in TASKS.items()}
        self.setLayout(column(*self.buttons.values(), None, margin=3, spacing=2))
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Preferred)
        theme.changed.connect(self._paint)
        self._paint()

    def _button(self, id: str, task: Task) -> QToolButton:
        button = QToolButton()
        button.setText(task.title)
        button.setToolTip(f"{task.help} ({task_keys(id)})")
        button.setCheckable(True)
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        button.setIconSize(QSize(24, 24))
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        button.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        button.clicked.connect(lambda: self.chosen.emit(id))
        self._group.addButton(button)
        return button

    def _paint(self) -> None:
        palette = self._theme.palette
        chosen, hovered = (self._theme.tint(palette.accent, share) for share in (0.2, 0.08))
        self.setStyleSheet(
            f"#rail {{ border-right: 1px solid {palette.grid} }}"
            "QToolButton { border: none; border-radius: 5px; padding: 5px 0 }"
            f"QToolButton:hover, QToolButton:focus {{ background: {hovered.name(hovered.NameFormat.HexArgb)} }}"
            f"QToolButton:checked {{ background: {chosen.name(chosen.NameFormat.HexArgb)} }}"
        )
        for id, button in self.buttons.items():
            button.setIcon(icon(f"task_{id}", palette))
