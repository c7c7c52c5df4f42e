"""Turns the values of an algorithm's parameters into the engine's arguments."""
from typing import Any, Dict, List, Union

from qgis import core

from . import choices, layers
from .description import Entry, parameter_name
from .given import Given
from .parameters import LAYER_KINDS

Value = Union[str, layers.Export]

# Without a CRS of its own, a map is computed in that of the first of these.
_LAYERS_THAT_SET_THE_CRS = ("buildings", "roads", "rails", "yards", "points", "lines", "areas")


class Arguments:
    """Made on QGIS's main thread, which owns the layers. The slow part, exporting them, is left to `resolve`."""

    def __init__(self, given: Given) -> None:
        # `given` is not kept, nor any layer with it: one that outlives QGIS crashes a script as it ends.
        self._values: Dict[str, List[Value]] = {name: [value] for name, value in given.form["fixed"].items()}
        for name, option in given.options.items():
            values = _values_of(option, given)
            if not _is_default(option, values):
                self._values[name] = values

    @property
    def out(self) -> str:
        return str(self._values["out"][0])

    @property
    def exports(self) -> List[layers.Export]:
        return [value for values in self._values.values() for value in values if isinstance(value, layers.Export)]

    def with_layer_names(self, message: str) -> str:
        """The user knows an exported layer by its name, not by its temporary file."""
        for export in self.exports:
            message = message.replace(export.path, export.name)
        return message

    def resolve(self, folder: str, feedback: Any) -> List[str]:
        """One --name=value each, so that a value is never taken for an option."""
        for export in self.exports:
            export.write(folder, feedback)
        return [f"--{name}={value}" for name, values in self._values.items() for value in values]


def _values_of(option: Entry, given: Given) -> List[Value]:
    name, kind = parameter_name(option["name"]), option["kind"]
    algorithm, parameters, context = given.algorithm, given.parameters, given.context
    value, items = given.value(option["name"]), given.items(option["name"])
    if kind == "output-folder":
        return [algorithm.parameterAsFileOutput({name: value or "TEMPORARY_OUTPUT"}, name, context)]
    if value is None:
        return []
    if kind in LAYER_KINDS:
        return [layers.prepare(algorithm.parameterDefinition(name), item, context) for item in items]
    if kind == "flag":
        return ["true" if given.is_on(option["name"]) else "false"]
    if kind == "crs":
        return [layers.crs_text(algorithm.parameterAsCrs(parameters, name, context)) or str(value)]
    if kind == "extent":
        box = algorithm.parameterAsExtent(parameters, name, context, _working_crs(given))
        return [f"{box.xMinimum()!r},{box.yMinimum()!r},{box.xMaximum()!r},{box.yMaximum()!r}"]
    if "items" in option:
        return [choices.value_of(option, item) for item in items]
    if option.get("list") and kind in ("text", "field"):
        return [*given.lines(option["name"])]
    if option.get("list") and kind != "file":
        # Numbers go as one argument, since some lists, such as a point, may be given only once.
        return [",".join(str(item) for item in items)]
    return [str(item) for item in items]


def _working_crs(given: Given) -> Any:
    """The system in which the engine reads an extent."""
    if given.value("crs") is not None:
        return given.algorithm.parameterAsCrs(given.parameters, "CRS", given.context)
    for name in _LAYERS_THAT_SET_THE_CRS:
        value = given.value(name)
        layer = None if value is None else layers.find(value, given.context, load=True)
        if layer is not None and layer.crs().isValid():
            return layer.crs()
    return core.QgsCoordinateReferenceSystem()


def _is_default(option: Entry, values: List[Value]) -> bool:
    """The dialog fills in every default. Sent on, it would count as given, and replace a project file's value."""
    default = option.get("default")
    if default is None or option.get("required"):
        return False
    if option.get("list"):
        return _is_default_list(default, [str(value) for value in values])
    if len(values) != 1:
        return False
    if option["kind"] == "flag":
        return (values[0] == "true") == bool(default)
    if isinstance(default, (int, float)):
        return values[0] in (f"{default:.15g}", str(float(default)))
    return bool(values[0] == default)


def _is_default_list(default: List[Any], values: List[str]) -> bool:
    """The dialog holds a list of numbers as one text, and any other list item by item."""
    texts = [item if isinstance(item, str) else f"{item:g}" for item in default]
    return values in (texts, [",".join(texts)])
