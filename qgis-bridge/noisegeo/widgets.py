"""The parts of the dialogs that QGIS's own widgets lack: drop-downs that show labels and hold values, and the mark of what is required."""
import html
from typing import Any, List, Optional

from qgis import core, gui
from qgis.PyQt.QtCore import QEvent, QObject, QTimer
from qgis.PyQt.QtWidgets import QAbstractSpinBox, QComboBox

from . import choices, compat
from .description import Entry
from .designer import DesignerDropDown
from .language import pick, say

# A drop-down asks for the width of this many letters, so that a long label does not widen the dialog.
_LEAST_LETTERS = 20


class WidgetMaker:
    """Processing calls the class that a parameter's metadata names, and takes what comes back as its widget."""

    def __new__(cls, parameter: Any, dialog: Any, row: int, column: int, option: Entry) -> Any:
        if hasattr(dialog, "childId"):
            widget = _in_designer(parameter, dialog, option)
        else:
            is_batch = type(dialog).__name__.startswith("Batch")
            dialog_type = compat.BATCH_DIALOG if is_batch else compat.STANDARD_DIALOG
            wrapper = _DropDown if "items" in option else _Marked
            widget = wrapper(parameter, dialog_type, option)
        widget.setDialog(dialog)
        return widget


def _in_designer(parameter: Any, dialog: Any, option: Entry) -> Any:
    if "items" in option and not option.get("open"):
        return DesignerDropDown(parameter, dialog, option)
    return gui.QgsGui.processingGuiRegistry().createModelerParameterWidget(dialog.model, dialog.childId, parameter, dialog.context)


class _SelectOnFocus(QObject):
    """A click leaves the cursor inside a number's "Not set", where the box takes no digits. Selected, that text is typed over."""

    def eventFilter(self, box: Any, event: Any) -> bool:
        if event.type() == QEvent.Type.FocusIn:
            # The click itself comes after the focus.
            QTimer.singleShot(0, box.selectAll)
        return False


_SELECT_ON_FOCUS = _SelectOnFocus()


class _Marked(gui.QgsAbstractProcessingParameterWidgetWrapper):
    """QGIS's own widget, under a label that says whether it is required."""

    def __init__(self, parameter: Any, dialog_type: Any, option: Entry) -> None:
        super().__init__(parameter, dialog_type)
        self._option = option
        self._stand_in = self._make_stand_in(parameter)
        self._inner = gui.QgsGui.processingGuiRegistry().createParameterWidgetWrapper(self._stand_in, dialog_type)
        self._inner.widgetValueHasChanged.connect(self._pass_on_change)

    def createWidget(self) -> Any:
        # QGIS must make the widget: one made in Python loses its Python half on the way to the dialog, and crashes later.
        widget = self._inner.createWrappedWidget(core.QgsProcessingContext())
        if isinstance(widget, QAbstractSpinBox):
            widget.installEventFilter(_SELECT_ON_FOCUS)
        return widget

    def createLabel(self) -> Any:
        label = super().createLabel()
        if label is not None and "mark" in self._option:
            name = html.escape(self.parameterDefinition().description())
            mark = html.escape(pick(self._option["mark"]))
            weight = "bold" if self._option["bold"] else "normal"
            label.setText(f"<span style='font-weight: {weight}'>{name}</span> [{mark}]")
            label.setWordWrap(True)
        return label

    def setWidgetContext(self, context: Any) -> None:
        super().setWidgetContext(context)
        self._inner.setWidgetContext(context)

    def registerProcessingContextGenerator(self, generator: Any) -> None:
        super().registerProcessingContextGenerator(generator)
        self._inner.registerProcessingContextGenerator(generator)

    def setDialog(self, dialog: Any) -> None:
        self._inner.setDialog(dialog)

    def postInitialize(self, wrappers: List[Any]) -> None:
        self._inner.postInitialize(wrappers)

    def setWidgetValue(self, value: Any, context: Any) -> None:
        self._inner.setParameterValue(value, context)

    def widgetValue(self) -> Any:
        return self._inner.parameterValue()

    def _make_stand_in(self, parameter: Any) -> Any:
        """An optional one starts empty. For a required one QGIS would pick any layer, or the least number."""
        stand_in = parameter.clone()
        stand_in.setMetadata({})
        stand_in.setFlags(parameter.flags() | compat.OPTIONAL)
        return stand_in

    def _pass_on_change(self, _: Any) -> None:
        self.widgetValueHasChanged.emit(self)


class _DropDown(_Marked):
    """QGIS's own box, filled anew with labels that stand for values."""

    def createWidget(self) -> Any:
        box = super().createWidget()
        box.setEditable(self._option.get("open", False))
        box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.setMinimumContentsLength(_LEAST_LETTERS)
        box.setToolTip(self.parameterDefinition().toolTip())
        self._fill(box, law=None)
        return box

    def postInitialize(self, wrappers: List[Any]) -> None:
        has_zones = any("limits" in item for item in self._option["items"])
        for wrapper in wrappers:
            if has_zones and wrapper.parameterDefinition().name() == "LIMITS":
                wrapper.widgetValueHasChanged.connect(self._follow_law)
                self._follow_law(wrapper)

    def setWidgetValue(self, value: Any, context: Any) -> None:
        box = self.wrappedWidget()
        if choices.is_unset(value):
            value = self._option.get("default", "")
        wanted = choices.value_of(self._option, value)
        # A value from the history or a script that is no line of the list, such as another name of a zone, must not be lost.
        if box.findData(wanted) < 0:
            box.addItem(choices.label_of(self._option, wanted), wanted)
        box.setCurrentIndex(box.findData(wanted))

    def widgetValue(self) -> Any:
        box = self.wrappedWidget()
        is_typed = box.currentText() != box.itemText(box.currentIndex())
        value = box.currentText().strip() if is_typed else box.currentData()
        return value or None

    def _make_stand_in(self, parameter: Any) -> Any:
        return core.QgsProcessingParameterEnum(parameter.name(), parameter.description(), optional=True)

    def _fill(self, box: Any, law: Optional[str]) -> None:
        box.clear()
        if "default" not in self._option:
            box.addItem("" if box.isEditable() else say("[Not selected]", "[Não selecionado]"), "")
        for item in self._option["items"]:
            if law is None or item["limits"] == law:
                box.addItem(pick(item["label"]), item["value"])

    def _follow_law(self, limits: Any) -> None:
        """Only the zones of the chosen law are offered."""
        box = self.wrappedWidget()
        chosen = self.widgetValue()
        self._fill(box, limits.parameterValue())
        box.setCurrentIndex(max(0, box.findData(chosen)))
