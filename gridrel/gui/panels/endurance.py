"""Endurance: each microgrid's chance of lasting, and the story of any one outage."""

from PySide6.QtCore import QDate, QDateTime, QModelIndex, QTime, QTimeZone
from PySide6.QtWidgets import QDateTimeEdit, QSpinBox, QTabBar

from gridrel.core.language import tr
from gridrel.core.progress import Progress
from gridrel.core.studies.endurance import LONGEST_OUTAGE_H, USUAL_OUTAGE_H, EnduranceStudy, endurance_study
from gridrel.core.studies.reliability import Inspection
from gridrel.gui.document import Document
from gridrel.gui.panels.study_panel import StudyPanel
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.caveats import Caveats
from gridrel.gui.widgets.chart_view import ChartView
from gridrel.gui.widgets.grid_view import GridView
from gridrel.gui.widgets.layouts import chooser, column, holder, row, set_choices, splitter
from gridrel.gui.widgets.map_view import MapView, ShadeKey
from gridrel.gui.widgets.text import plain_label, shrinkable
from gridrel.views import endurance as views

_CHANCE, _STORY = range(2)
# Any year without a 29 February.
_YEAR = 2023
_NONE_YET = tr(
    "No fault forms an island yet. Place a generator, and a breaker, recloser or transfer switch between "
    "it and the lines that may fail."
)


def _moment(month: int, day: int, hour: int) -> QDateTime:
    return QDateTime(QDate(_YEAR, month, day), QTime(hour, 0), QTimeZone.utc())


class EndurancePanel(StudyPanel):
    def __init__(self, document: Document, studies: Studies, theme: Theme) -> None:
        super().__init__(studies, tr("Following the microgrids"))
        self._outage_h = USUAL_OUTAGE_H
        self.view = QTabBar(drawBase=False, expanding=False, documentMode=True)
        for title in (tr("Chance of lasting"), tr("One outage")):
            self.view.addTab(title)
        self.microgrid, self.year, self.unit_out = (chooser(chosen=lambda _: self.present()) for _ in range(3))
        self.hours = QSpinBox(minimum=1, maximum=int(LONGEST_OUTAGE_H), value=int(USUAL_OUTAGE_H), suffix=" h")
        self.hours.setToolTip(tr("The length of the outage"))
        self.start = QDateTimeEdit()
        self.start.setTimeZone(QTimeZone.utc())
        self.start.setDateTimeRange(_moment(1, 1, 0), _moment(12, 31, 23))
        self.start.setDateTime(_moment(1, 15, 18))
        self.start.setDisplayFormat("d MMM HH:mm")
        self.start.setToolTip(tr("When the outage begins"))
        for box in (self.hours, self.start):
            box.setKeyboardTracking(False)
        self.caveats, self.caption = Caveats(document, theme), shrinkable(plain_label(wrap=True))
        self.key = ShadeKey(theme, {f"{percent} %": 1 - percent / 100 for percent in range(0, 101, 25)})
        self.curve, self.power, self.charge = (ChartView(theme) for _ in range(3))
        self.map, self.table = MapView(theme, lead_columns=1, widest="100"), GridView(theme)
        self.map.verticalHeader().setSectionResizeMode(self.map.verticalHeader().ResizeMode.Stretch)
        self.map.verticalHeader().setMinimumSectionSize(self.fontMetrics().height())
        self._chance = splitter((self.curve, 440), (self.map, 920))
        self._story = splitter((holder(row((self.power, 3), (self.charge, 2), spacing=0)), 700), (self.table, 660))
        top = row(
            self.view, self.microgrid, self.hours, self.start, self.year, self.unit_out, (self.caveats, 1000), None
        )
        bottom = row((self.caption, 1), self.key)
        self.setLayout(column(top, (self._chance, 1), (self._story, 1), bottom, margin=3, spacing=2))
        self.view.currentChanged.connect(self.present)
        self.start.dateTimeChanged.connect(self.present)
        self.hours.valueChanged.connect(self._change_length)
        self.map.clicked.connect(self._open_square)
        self.map.activated.connect(self._open_square)

    def study(self, inspection: Inspection, progress: Progress) -> EnduranceStudy | None:
        return endurance_study(inspection, self._outage_h, progress) if inspection.network.project.generators else None

    def _change_length(self, hours: int) -> None:
        self._outage_h = hours
        self.restudy()

    def _open_square(self, index: QModelIndex) -> None:
        if index.column() > 0:
            self.start.setDateTime(_moment(index.row() + 1, 15, index.column() - 1))
            self.view.setCurrentIndex(_STORY)

    def present(self) -> None:
        study = self.value if self.value and self.value.microgrids else None
        is_story = study is not None and self.view.currentIndex() == _STORY
        self._chance.setVisible(not is_story)
        for widget in (self._story, self.start, self.unit_out):
            widget.setVisible(is_story)
        self.microgrid.setVisible(study is not None)
        self.curve.setVisible(study is not None)
        self.key.setVisible(study is not None and not is_story)
        self.caveats.show_findings(study.warnings if study else ())
        self.year.setVisible(study is not None and is_story and study.weather_years > 1)
        if study is None:
            self.map.show_grid(None, self.hint or _NONE_YET)
            self.caption.clear()
            return
        set_choices(self.microgrid, {name: name for name in study.microgrids})
        (self._show_story if is_story else self._show_chance)(study, self.microgrid.currentData())

    def _show_chance(self, study: EnduranceStudy, name: str) -> None:
        grid = views.calendar_grid(name, study.microgrids[name])
        self.curve.show_chart(views.lasting_chart(name, study.microgrids[name]))
        self.map.show_grid(grid)
        guide = tr("The map gives it by the month and hour of the start. Click a square for one such outage.")
        self.caption.setText(f"{views.chance_text(name, study.microgrids[name])} {guide}")

    def _show_story(self, study: EnduranceStudy, name: str) -> None:
        years = range(1, study.weather_years + 1)
        set_choices(self.year, {str(year): tr("Weather year {year}", year=year) for year in years})
        plants = {id: tr("A unit of {id} out", id=id) for id in study.plants_of(name)}
        set_choices(self.unit_out, {"": tr("All units"), **plants})
        date, time = self.start.date(), self.start.time()
        story = study.story(
            f"{date.month()}-{date.day()} {time.hour()}:{time.minute()}",
            microgrid=name,
            weather_year=int(self.year.currentData()),
            units_out=list(filter(None, [self.unit_out.currentData()])),
        )
        self.power.show_chart(views.power_chart(story))
        self.charge.show_chart(chart := views.charge_chart(story))
        self.charge.setVisible(chart is not None)
        self.table.show_grid(views.story_grid(story))
        self.caption.setText(views.story_text(story))
