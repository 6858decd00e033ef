"""The values that a field offers."""

from typing import Any

from gridrel.core.language import tr, word
from gridrel.core.model.fields import FieldSpec
from gridrel.core.model.inheritance import inherited_value
from gridrel.core.model.library import BUILT_IN_TYPES, DAMAGE_FUNCTIONS
from gridrel.core.model.project import Project, natural_order
from gridrel.core.protection.curves import FUSE_LINKS, STANDARD_CURVES
from gridrel.core.results.index_titles import index_title
from gridrel.core.stochastic.profiles import profile_names

CURVE_FIELDS = ("curve", "ground_curve", "fast_curve", "fuse_link")
_ACRONYMS = ("ac", "dc", "ieee", "aneel", "saifi", "saidi", "ens", "prodist", "ieee-1366")
# These go by the project's `index_names`.
_INDICES = {"saifi": "saifi", "saidi": "saidi_h"}


def choice_title(choice: str) -> str:
    return choice.replace("-", " ").upper() if choice in _ACRONYMS else word(choice)


def choices_for(project: Project, record: Any, spec: FieldSpec) -> dict[str, str] | None:
    """The values that a field may be picked from, with their titles; None if it is typed."""
    if spec.kind == "choice":
        choices = {choice: choice_title(choice) for choice in spec.choices}
        choices |= {name: index_title(index, project.settings) for name, index in _INDICES.items() if name in choices}
    elif spec.name == "type":
        choices = {
            id: word(id) if id in BUILT_IN_TYPES else id
            for id in sorted(project.types, key=natural_order)
            if project.types[id].applies_to == record.noun
        }
    elif spec.name == "sector":
        choices = {
            id: word(id) if id in DAMAGE_FUNCTIONS else id for id in sorted(project.damage_functions, key=natural_order)
        }
    elif spec.name == "load_level":
        choices = {id: id for id in sorted(project.load_levels, key=natural_order)}
    elif spec.name == "river" and not spec.required:
        choices = {
            id: id for id in sorted({item.river for item in project.river_transitions.values()}, key=natural_order)
        }
    elif spec.name == "profile":
        choices = {id: id for id in profile_names(project)}
    else:
        return None
    if (own := getattr(record, spec.name, None)) is not None:
        choices.setdefault(own, own)
    preset = inherited_value(project, record, spec.name) if spec.about.presets else None
    return (
        choices
        if spec.required or spec.default is not None
        else {"": tr("preset: {preset}", preset=word(preset)) if preset else tr("none"), **choices}
    )


def suggested_values(project: Project, field: str) -> list[str]:
    """For one of the `CURVE_FIELDS`, which take any text. The project's own come first."""
    standard = FUSE_LINKS if field == "fuse_link" else STANDARD_CURVES
    return list(dict.fromkeys([*sorted(project.curves, key=natural_order), *standard]))
