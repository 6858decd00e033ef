"""Setting the prices of types, plants and interruptions, in one undo step."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from pydantic import ValidationError
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QGridLayout, QLineEdit, QWidget

from gridrel.core.language import tr
from gridrel.core.model.elements import ComponentType, Generator
from gridrel.core.model.fields import explain, field_specs
from gridrel.core.model.findings import Finding, InputError, refusal
from gridrel.core.model.settings import Settings
from gridrel.core.planning.assumed_prices import bought_plants, type_title, types_concerned, with_plant, with_prices
from gridrel.gui.document import Document, reason
from gridrel.gui.widgets.form import typed_value
from gridrel.gui.widgets.layouts import column
from gridrel.gui.widgets.text import plain_label, tooltip
from gridrel.io.tables.cells import CellError, shown_text

_ALARM = "#d9531e"
# More would not fit a small screen. Those with no price come first, so the rest take their place.
_MOST_PLANTS = 6
_PLANT_PRICES = ("purchase_cost", "upkeep_cost", "purchase_cost_per_kw", "purchase_cost_per_kwh")


def _price_fields(item: ComponentType) -> tuple[str, str]:
    return "purchase_cost_per_km" if item.applies_to == "line" else "purchase_cost", "upkeep_cost"


def _plant_fields(plant: Generator) -> tuple[str, ...]:
    return _PLANT_PRICES if plant.kind == "battery" else _PLANT_PRICES[:-1]


def _with_flat_price(settings: Settings, price: float | None) -> Settings:
    """A price chooses that model, and none the damage functions."""
    if price is None:
        was_flat = settings.cost_model == "flat_price"
        return replace(settings, cost_model="damage_functions", price_per_kwh=None) if was_flat else settings
    return replace(settings, cost_model="flat_price", price_per_kwh=price)


class PricesDialog(QDialog):
    def __init__(self, document: Document, findings: Sequence[Finding], parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Set prices"))
        self._document, self._types = document, types_concerned(document.project, findings)
        plants = bought_plants(document.project)[:_MOST_PLANTS]
        self._plants = {f"{name}: {plant.id}": (name, plant) for name, plant in plants}
        # By the type's id or the plant's title, which is None for a setting, and the field.
        self.editors: dict[tuple[str | None, str], QLineEdit] = {}
        self._grid = QGridLayout()
        self._grid.setColumnStretch(0, 1)
        self._add_settings(document.project.settings)
        if self._types:
            self._add_types()
        if self._plants:
            self._add_plants()
        self.error = plain_label(wrap=True)
        self.error.setStyleSheet(f"color: {_ALARM}")
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.setLayout(column(self._grid, self.error, None, self.buttons, margin=14, spacing=6))
        self.setMinimumWidth(460)

    def _add_editor(self, record: Any, name: str, row: int, place: int, title: str = "") -> None:
        spec, id = field_specs(type(record))[name], title or getattr(record, "id", None)
        editor = self.editors[id, name] = QLineEdit(shown_text(getattr(record, name)))
        editor.setFixedWidth(110)
        editor.setToolTip(tooltip(spec.heading, spec.about.help))
        editor.setAccessibleName(f"{type_title(id)}: {spec.heading}" if id else spec.heading)
        self._grid.addWidget(editor, row, place)

    def _add_settings(self, settings: Settings) -> None:
        for row, name in enumerate(("currency", "damage_cost_factor")):
            self._grid.addWidget(plain_label(field_specs(Settings)[name].about.label), row, 0)
            self._add_editor(settings, name, row, 1)
        note = tr(
            "The factor is what one Canadian dollar of 1987 is worth in your currency today. "
            "It multiplies every damage function. Changing the currency converts nothing."
        )
        self._grid.addWidget(plain_label(note, wrap=True, muted=True), 2, 0, 1, -1)
        self._grid.addWidget(plain_label(field_specs(Settings)["price_per_kwh"].heading), 3, 0)
        in_use = settings.price_per_kwh if settings.cost_model == "flat_price" else None
        self._add_editor(replace(settings, price_per_kwh=in_use), "price_per_kwh", 3, 1)
        note = tr(
            "A flat price for each kWh not supplied takes the place of the damage functions, and needs no sectors."
        )
        self._grid.addWidget(plain_label(note, wrap=True, muted=True), 4, 0, 1, -1)

    def _add_headings(self, *titles: str) -> None:
        top = self._grid.rowCount()
        for place, title in enumerate(titles):
            heading = plain_label(title, bold=True)
            heading.setContentsMargins(0, 8, 0, 0)
            self._grid.addWidget(heading, top, place)

    def _add_plants(self) -> None:
        fields = max((_plant_fields(plant) for _, plant in self._plants.values()), key=len)
        self._add_headings(tr("Plant"), *(field_specs(Generator)[name].heading for name in fields))
        for row, (title, (_, plant)) in enumerate(self._plants.items(), start=self._grid.rowCount()):
            self._grid.addWidget(plain_label(title), row, 0)
            for place, name in enumerate(_plant_fields(plant), start=1):
                self._add_editor(plant, name, row, place, title)

    def _add_types(self) -> None:
        specs = field_specs(ComponentType)
        self._add_headings(tr("Type"), specs["purchase_cost"].heading, specs["upkeep_cost"].heading)
        for row, item in enumerate(self._types, start=self._grid.rowCount()):
            title = type_title(item.id)
            self._grid.addWidget(
                plain_label(tr("{type}, per km", type=title) if item.applies_to == "line" else title), row, 0
            )
            for place, name in enumerate(_price_fields(item), start=1):
                self._add_editor(item, name, row, place)

    def _typed(self, record: Any, name: str, title: str = "") -> Any:
        """The value entered. A bad one takes the focus and is refused."""
        spec, editor = field_specs(type(record))[name], self.editors[title or getattr(record, "id", None), name]
        try:
            value = typed_value(spec, editor.text())
            replace(record, **{name: value})
        except CellError as error:
            problem, remedy = error.problem, error.remedy
        except ValidationError as error:
            problem, remedy = explain(error.errors()[0])
        else:
            return value
        editor.setFocus()
        editor.selectAll()
        raise refusal("bad-value", f"{editor.accessibleName()} {problem}.", remedy)

    def accept(self) -> None:
        project = self._document.project
        try:
            chosen = {name: self._typed(project.settings, name) for id, name in self.editors if id is None}
            for item in self._types:
                project = with_prices(project, item, {name: self._typed(item, name) for name in _price_fields(item)})
            for title, (alternative, plant) in self._plants.items():
                prices = {name: self._typed(plant, name, title) for name in _plant_fields(plant)}
                project = with_plant(project, alternative, replace(plant, **prices))
        except InputError as error:
            self.error.setText(reason(error))
            return
        settings = _with_flat_price(project.settings, chosen.pop("price_per_kwh"))
        self._document.edit_project(tr("Set prices"), replace(project, settings=replace(settings, **chosen)))
        super().accept()
