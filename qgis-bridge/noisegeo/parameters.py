"""Makes a QGIS parameter from an option's description."""
from typing import Any

from qgis import core

from . import compat, guide, labels
from .choices import ChoiceParameter, is_unset
from .description import Entry, parameter_name

# Outlines from CAD are lines, and points may come as a table of x and y.
VECTOR_TYPES = {
    "polygons": [compat.POLYGONS, compat.LINES],
    "lines": [compat.LINES],
    "points": [compat.POINTS, compat.ANY_VECTOR],
    "vector": [compat.ANY_GEOMETRY],
    "table": [compat.ANY_VECTOR],
}
MIXED_TYPES = {
    "grid": [compat.RASTER, compat.POINTS, compat.ANY_VECTOR],
    "surface": [compat.RASTER, compat.ANY_GEOMETRY],
}
LAYER_KINDS = {*VECTOR_TYPES, *MIXED_TYPES, "raster"}

# By name, so that no widget is loaded where there are no dialogs.
_WIDGET_MAKER = f"{__package__}.widgets.WidgetMaker"


# QGIS's own give NULL where nothing is chosen, and QGIS 3.40 then fails to save a batch.
class _FieldParameter(core.QgsProcessingParameterField):
    def valueAsJsonObject(self, value: Any, context: Any) -> Any:
        return "" if is_unset(value) else super().valueAsJsonObject(value, context)


class _FileParameter(core.QgsProcessingParameterFile):
    def valueAsJsonObject(self, value: Any, context: Any) -> Any:
        return "" if is_unset(value) else super().valueAsJsonObject(value, context)


def make_parameter(option: Entry, form: Entry) -> Any:
    # One with a default is optional too, so that a saved model stays valid when a release adds an option.
    parameter = _by_kind(option, parameter_name(option["name"]), labels.label(option), not option.get("required"))
    parameter.setHelp(guide.tooltip(option, form))
    if option["advanced"]:
        parameter.setFlags(parameter.flags() | compat.ADVANCED)
    if _needs_own_widget(option):
        parameter.setMetadata({"widget_wrapper": {"class": _WIDGET_MAKER, "option": option}})
    return parameter


def _needs_own_widget(option: Entry) -> bool:
    # A check box carries its own label.
    is_marked = "mark" in option and option["kind"] != "flag"
    is_empty_number = option["kind"] in ("number", "integer") and "default" not in option and not option.get("list")
    return "items" in option or is_marked or is_empty_number


def _by_kind(option: Entry, name: str, label: str, optional: bool) -> Any:
    kind, default, is_list = option["kind"], option.get("default"), option.get("list", False)
    if is_list and (kind in LAYER_KINDS or kind == "file"):
        types = {**VECTOR_TYPES, "raster": [compat.RASTER], "file": [compat.FILES], "table": [compat.FILES]}
        return core.QgsProcessingParameterMultipleLayers(
            name, label, types.get(kind, [compat.ANY_LAYER])[0], optional=optional)
    if kind in VECTOR_TYPES:
        return core.QgsProcessingParameterFeatureSource(name, label, VECTOR_TYPES[kind], optional=optional)
    if kind in MIXED_TYPES:
        return core.QgsProcessingParameterMapLayer(name, label, optional=optional, types=MIXED_TYPES[kind])
    if kind == "field":
        return _FieldParameter(
            name, label, default, parameter_name(option["of"]), allowMultiple=is_list, optional=optional)
    if kind == "choice":
        return ChoiceParameter(name, label, option, optional)
    if kind == "flag":
        return core.QgsProcessingParameterBoolean(name, label, bool(default), optional)
    if kind in ("number", "integer") and not is_list:
        number = core.QgsProcessingParameterNumber(
            name, label, compat.DOUBLE if kind == "number" else compat.INTEGER, default, optional)
        number.setMinimum(option.get("min", number.minimum()))
        number.setMaximum(option.get("max", number.maximum()))
        return number
    plain = {
        "raster": core.QgsProcessingParameterRasterLayer,
        "file": _FileParameter,
        "crs": core.QgsProcessingParameterCrs,
        "extent": core.QgsProcessingParameterExtent,
        "output-folder": core.QgsProcessingParameterFolderDestination,
    }
    if kind in plain:
        return plain[kind](name, label, defaultValue=default, optional=optional)
    one_a_line = is_list and kind == "text"
    if is_list and default:
        default = "\n".join(default) if one_a_line else ",".join(f"{number:g}" for number in default)
    return core.QgsProcessingParameterString(name, label, default, one_a_line, optional)
