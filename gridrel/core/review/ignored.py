"""Data that was given, and that the method or a setting leaves out."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

from gridrel.core.flow.parallels import has_rings
from gridrel.core.language import tr, word
from gridrel.core.memo import attribute, by_identity, listed
from gridrel.core.model.elements import ELEMENT_CLASSES
from gridrel.core.model.fields import field_specs
from gridrel.core.model.findings import Finding
from gridrel.core.model.library import BUILT_IN_TYPES
from gridrel.core.model.project import Project, table_of
from gridrel.core.model.settings import Settings
from gridrel.core.network.network import Network
from gridrel.core.review import inputs
from gridrel.core.review.fixes import setting_fix
from gridrel.core.review.inputs import Input
from gridrel.core.review.wording import titled, warning

# In the order in which they are reported.
_REPORTED = [item for item in vars(inputs).values() if isinstance(item, Input) and item.title]


@by_identity(256)
def _giving(elements: Mapping[str, Any], types: Mapping[str, Any], spec: Any) -> list[Any]:
    """The elements with a value of their own for the field, or one that a user gave their type."""
    neutral = (spec.default, spec.about.fallback)
    chosen = {
        id
        for id, item in types.items()
        if spec.about.inherited
        and getattr(item, spec.name) not in (*neutral, getattr(BUILT_IN_TYPES.get(id), spec.name, None))
    }
    values = attribute(listed(elements), spec.name).tolist()
    if not chosen and values.count(spec.default) == len(values):
        return []
    return [
        item
        for item, value in zip(elements.values(), values, strict=True)
        if value not in neutral or (value is None and getattr(item, "type", None) in chosen)
    ]


def _elements_giving(project: Project, data: Input) -> list[Any]:
    found = []
    for field in data.fields:
        named, _, name = field.rpartition(".")
        for table, cls in ELEMENT_CLASSES.items():
            if named in ("", table) and table != "types" and name in field_specs(cls):
                found += _giving(table_of(project, table), project.types, field_specs(cls)[name])
    return list({item.key: item for item in found}.values())


def _is_set(project: Project, data: Input) -> bool:
    names = [field.removeprefix("settings.") for field in data.fields if field.startswith("settings.")]
    return any(getattr(project.settings, name) != field_specs(Settings)[name].default for name in names)


def _has_storms(network: Network) -> bool:
    components = network.components
    return bool(
        network.project.settings.storms_per_year and (components.storm_exposure * components.failure_rate).any()
    )


def _has_ties(network: Network) -> bool:
    return bool(len(network.sections.tree.tie_ends))


def _is_for_classic_methods(project: Project) -> bool:
    return _is_set(project, inputs.CODI_TIMES) or _is_set(project, inputs.ZONE_TIMES)


# Inputs that have no fields of their own.
_ARISING: dict[Input, Callable[[Network], bool]] = {
    inputs.STORM_OVERLAPS: _has_storms,
    inputs.TIES_IN_STORMS: lambda network: _has_storms(network) and _has_ties(network),
}
# Where the project shows that it holds an input for the sake of another study, leaving it out misleads nobody.
_MEANT_ELSEWHERE: dict[Input, Callable[[Project], object]] = {
    inputs.ISOLATION_TIMES: _is_for_classic_methods,
    inputs.LOCATING_TIMES: _is_for_classic_methods,
    inputs.LONGEST_INTERRUPTION: lambda project: _is_set(project, inputs.SAMPLING),
    inputs.MACHINES: lambda project: project.contingencies,
}


def _given(network: Network, unused: Iterable[Input]) -> Iterator[tuple[Input, str, list[Any]]]:
    """Those that the network has, each with words for it and the elements that give it."""
    project, unused = network.project, set(unused)
    for data in filter(unused.__contains__, _REPORTED):
        elements = _elements_giving(project, data)
        is_given = _ARISING[data](network) if data in _ARISING else elements or _is_set(project, data)
        if is_given and not (data in _MEANT_ELSEWHERE and _MEANT_ELSEWHERE[data](project)):
            yield data, f"{data.title} ({titled(elements)})" if elements else data.title, elements


def _left_out_by_method(network: Network, used: set[Input], subject: str) -> Iterator[Finding]:
    unused = set().union(*inputs.BY_METHOD.values()) - used
    # Whatever leaves out the whole is not blamed for its parts too.
    if inputs.STORMS in unused:
        unused -= {inputs.STORM_OVERLAPS, inputs.TIES_IN_STORMS}
    for data, what, elements in _given(network, unused):
        method = next(name for name, uses in inputs.BY_METHOD.items() if data in uses)
        remedy = tr("The method {method} takes this into account.", method=method)
        message = tr("{subject} leaves out {what}.", subject=subject, what=what)
        yield warning("ignored-input", message, remedy, elements)


def _left_out_by_settings(network: Network, used: set[Input]) -> Iterator[Finding]:
    for name, choices in inputs.BY_SETTING.items():
        chosen, label = getattr(network.project.settings, name), word(name)
        # With islanding off, the finding is that the plants have no effect at all.
        if inputs.SETTING_INPUTS[name] not in used or chosen == "off":
            continue
        for data, what, elements in _given(network, set().union(*choices.values()) - choices[chosen]):
            better = next(choice for choice, uses in choices.items() if data in uses)
            message = tr(
                "With {label} at “{chosen}”, the study leaves out {what}.", label=label, chosen=word(chosen), what=what
            )
            if (name, chosen) == ("tripping", "nearest"):
                message = tr(
                    "The study takes the device nearest to a fault to clear it, and so leaves out {what}.", what=what
                )
            action = tr("Set {label} to “{better}”", label=label, better=word(better))
            remedy = tr("Set {name} to {better}.", name=name, better=better)
            yield warning("ignored-input", message, remedy, elements, fix=setting_fix(action, **{name: better}))


def _rings_opened(network: Network, used: set[Input]) -> Iterator[Finding]:
    settings, what = network.project.settings, []
    if settings.transfer == "power-flow" and inputs.TRANSFER_LIMITS in used and _has_ties(network):
        what.append(tr("the power flow of transfers"))
    if settings.islanding == "dynamic" and inputs.ISLANDS in used:
        what.append(tr("the state from which transients start"))
    if what and has_rings(network):
        message = tr("Rings are taken as open, and second sources as absent, in {what}.", what=tr(" and ").join(what))
        yield warning(
            "ignored-input", message, tr("Check the case that matters with the power flow, which solves rings.")
        )


def ignored_by_islanding(network: Network) -> Iterator[Finding]:
    return _left_out_by_settings(network, {inputs.ISLANDS})


def ignored_input(network: Network, method: str) -> Iterator[Finding]:
    used = inputs.BY_METHOD[method]
    yield from _left_out_by_method(network, used, tr("The method {method}", method=method))
    yield from _rings_opened(network, used)
    yield from _left_out_by_settings(network, used)
