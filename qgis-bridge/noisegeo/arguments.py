"""Turns the values of an algorithm's parameters into the engine's arguments."""
from typing import Any, Dict, List, Optional, Union

from qgis import core

from . import layers
from .description import Entry, parameter_name
from .parameters import LAYER_KINDS

Value = Union[str, layers.Export]


class Arguments:
    """Made on QGIS's main thread, which owns the layers. The slow part, exporting them, is left to `resolve`."""

    def __init__(self, algorithm: Any, command: Entry, parameters: Dict[str, Any], context: Any) -> None:
        reader = _Reader(algorithm, command, parameters, context)
        given = [(option, reader.values_of(option)) for option in command["options"]]
        self._values = {option["name"]: values for option, values in given if not _is_default(option, values)}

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


class _Reader:
    """Apart from Arguments, so that no layer is kept alive by it: one that outlives QGIS crashes a script as it ends."""

    def __init__(self, algorithm: Any, command: Entry, parameters: Dict[str, Any], context: Any) -> None:
        self._algorithm, self._command, self._parameters, self._context = algorithm, command, parameters, context

    def values_of(self, option: Entry) -> List[Value]:
        name, kind, algorithm = parameter_name(option["name"]), option["kind"], self._algorithm
        given = (self._parameters, name, self._context)
        value = self._given(name)
        if kind == "output-folder":
            return [algorithm.parameterAsFileOutput({name: value or "TEMPORARY_OUTPUT"}, name, self._context)]
        if value is None:
            return []
        items = list(value) if isinstance(value, (list, tuple)) else [value]
        if kind in LAYER_KINDS:
            return [layers.prepare(algorithm.parameterDefinition(name), item, self._context) for item in items]
        if kind == "flag":
            return ["true" if algorithm.parameterAsBoolean(*given) else "false"]
        if kind == "crs":
            return [layers.crs_text(algorithm.parameterAsCrs(*given)) or str(value)]
        if kind == "extent":
            box = algorithm.parameterAsExtent(*given, self._working_crs())
            return [f"{box.xMinimum()!r},{box.yMinimum()!r},{box.xMaximum()!r},{box.yMaximum()!r}"]
        if kind == "choice":
            return [_choice(option["choices"], item) for item in items]
        if option.get("list") and kind in ("text", "field"):
            return [line for item in items for line in str(item).splitlines() if line.strip()]
        if option.get("list"):
            # Numbers go as one argument, since some lists, such as a point, may be given only once.
            return [",".join(str(item) for item in items)]
        return [str(item) for item in items]

    def _given(self, name: str) -> Any:
        value = self._parameters.get(name)
        if isinstance(value, core.QgsProperty):
            value = value.value(self._context.expressionContext())[0]
        if isinstance(value, core.QgsCoordinateReferenceSystem):
            return value if value.isValid() else None
        return None if is_unset(value) else value

    def _working_crs(self) -> Any:
        """The system in which the engine reads an extent: CRS, else the buildings', else the first layer's."""
        if self._given("CRS") is not None:
            return self._algorithm.parameterAsCrs(self._parameters, "CRS", self._context)
        names = [parameter_name(option["name"]) for option in self._command["options"] if option["kind"] in LAYER_KINDS]
        for name in sorted(names, key=lambda name: (name != "BUILDINGS", name in ("DEM", "DSM"))):
            layer = None if self._given(name) is None else layers.find(self._given(name), self._context, load=True)
            if layer is not None and layer.crs().isValid():
                return layer.crs()
        return core.QgsCoordinateReferenceSystem()


def is_unset(value: Any) -> bool:
    is_null_variant = type(value).__name__ == "QVariant" and value.isNull()
    return value is None or is_null_variant or (isinstance(value, (str, list)) and not value)


def problem_with(parameter: Any, option: Optional[Entry], value: Any, context: Any) -> bool:
    """Whether QGIS should refuse a value. The engine judges files and choices itself, with better messages."""
    if option is not None and not is_unset(value):
        if option["kind"] == "choice" or (option["kind"] in LAYER_KINDS and layers.is_plain_file(value)):
            return False
    return not parameter.checkValueIsAcceptable(value, context)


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


def _choice(choices: List[str], value: Any) -> str:
    """A choice is given by name or, as for QGIS's own algorithms, by its position."""
    text = str(value)
    return choices[int(text)] if text not in choices and text.isdigit() and int(text) < len(choices) else text
