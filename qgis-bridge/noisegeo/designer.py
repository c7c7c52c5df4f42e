"""A drop-down in the model designer, where a parameter may also take a model's input or an expression."""
from typing import Any, List

from qgis import core, gui

from . import choices, compat
from .description import Entry
from .language import pick

_Source = core.QgsProcessingModelChildParameterSource

_INPUT_TYPES = ["enum", "string", "number", "field"]
_OUTPUT_TYPES = ["outputString", "outputNumber", "outputVariant"]


class DesignerDropDown(gui.QgsProcessingModelerParameterWidget):
    """QGIS's own widget, on a stand-in parameter that lists the labels. The model stores values, so it runs in any language."""

    def __init__(self, parameter: Any, dialog: Any, option: Entry) -> None:
        shown = [pick(item["label"]) for item in option["items"]]
        # A stored value that is no line of the list, such as another name of a zone, must not be lost.
        shown += [str(value) for value in _stored(parameter, dialog) if choices.find_item(option, value) is None]
        default = choices.label_of(option, option["default"]) if "default" in option else None
        stand_in = core.QgsProcessingParameterEnum(
            parameter.name(), parameter.description(), shown, False, default, default is None, usesStaticStrings=True)
        stand_in.setHelp(parameter.help())
        super().__init__(dialog.model, dialog.childId or "", stand_in, dialog.context)
        self._stand_in = stand_in
        self._option = option
        self.populateSources(_INPUT_TYPES, _OUTPUT_TYPES, [])

    def setWidgetValue(self, source: Any) -> None:
        if _holds_value(source):
            source = _Source.fromStaticValue(choices.label_of(self._option, source.staticValue()))
        super().setWidgetValue(source)

    def value(self) -> Any:
        source = super().value()
        if _holds_value(source):
            return _Source.fromStaticValue(choices.value_of(self._option, source.staticValue()))
        return source


def _holds_value(source: Any) -> bool:
    return isinstance(source, _Source) and source.source() == compat.STATIC_VALUE and not choices.is_unset(source.staticValue())


def _stored(parameter: Any, dialog: Any) -> List[Any]:
    step = dialog.model.childAlgorithms().get(dialog.childId)
    sources = [] if step is None else step.parameterSources().get(parameter.name(), [])
    return [source.staticValue() for source in sources if _holds_value(source)]
