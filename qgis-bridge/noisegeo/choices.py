"""The values of drop-downs. The user sees labels; models, scripts and the engine use values, which no language changes."""
from typing import Any, List, Optional

from qgis import core

from . import compat
from .description import Entry
from .language import pick


class ChoiceParameter(core.QgsProcessingParameterEnum):
    """Lists its labels, and takes a value, a position or a label in either language."""

    def __init__(self, name: str, label: str, option: Entry, optional: bool) -> None:
        labels = [pick(item["label"]) for item in option["items"]]
        super().__init__(name, label, labels, False, option.get("default"), optional, usesStaticStrings=True)
        self._option = option

    def clone(self) -> "ChoiceParameter":
        copy = ChoiceParameter(self.name(), self.description(), self._option, optional=False)
        copy.setFlags(self.flags())
        copy.setHelp(self.help())
        copy.setMetadata(self.metadata())
        return copy

    def checkValueIsAcceptable(self, value: Any, context: Any = None) -> bool:
        if isinstance(value, core.QgsProperty):
            return True
        if is_unset(value):
            return bool(self.flags() & compat.OPTIONAL)
        return find_item(self._option, value) is not None


def is_unset(value: Any) -> bool:
    is_null_variant = type(value).__name__ == "QVariant" and value.isNull()
    return value is None or is_null_variant or (isinstance(value, (str, list)) and not value)


def value_of(option: Entry, given: Any) -> str:
    """What the engine gets. Text that is no line of the drop-down is left for it to judge."""
    item = find_item(option, given)
    return str(given) if item is None else str(item["value"])


def label_of(option: Entry, given: Any) -> str:
    item = find_item(option, given)
    return str(given) if item is None else pick(item["label"])


def find_item(option: Entry, given: Any) -> Optional[Entry]:
    items: List[Entry] = option.get("items", [])
    if isinstance(given, list) and len(given) == 1:
        given = given[0]
    text = f"{given:.15g}" if isinstance(given, float) else str(given)
    is_choice = option["kind"] == "choice"
    for item in items:
        if text == item["value"] or text in item["label"].values() or (is_choice and _bare(text) == _bare(item["value"])):
            return item
    # Only a choice has positions: the zone "3" is a clause of the law.
    if is_choice and text.isdecimal() and int(text) < len(items):
        return items[int(text)]
    return None


def _bare(value: str) -> str:
    """As the engine compares a choice."""
    return value.strip().lower().replace("-", "").replace("_", "")
