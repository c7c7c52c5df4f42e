"""What the user gave for each option of a form."""
from typing import Any, Dict, List, Optional

from qgis import core

from . import choices
from .description import Entry, by_name, parameter_name


class Given:
    def __init__(self, algorithm: Any, form: Entry, parameters: Dict[str, Any], context: Any) -> None:
        self.algorithm = algorithm
        self.form = form
        self.parameters = parameters
        self.context = context
        self.options = by_name(form["options"])

    def value(self, option: str) -> Any:
        """None if it is not given, or is not on this form. An expression is worked out."""
        value = self.parameters.get(parameter_name(option)) if option in self.options else None
        if isinstance(value, core.QgsProperty):
            value = value.value(self.context.expressionContext())[0]
        if isinstance(value, core.QgsCoordinateReferenceSystem):
            return value if value.isValid() else None
        return None if choices.is_unset(value) else value

    def items(self, option: str) -> List[Any]:
        value = self.value(option)
        if value is None:
            return []
        return list(value) if isinstance(value, (list, tuple)) else [value]

    def lines(self, option: str) -> List[str]:
        """The texts of a list, which a dialog holds one a line."""
        return [line for item in self.items(option) for line in str(item).splitlines() if line.strip()]

    def is_on(self, flag: str) -> bool:
        return bool(self.algorithm.parameterAsBoolean(self.parameters, parameter_name(flag), self.context))

    def first_met(self, conditions: List[str]) -> Optional[str]:
        """Each condition is an option that is given, or option=value for a choice."""
        return next((condition for condition in conditions if self._is_met(condition)), None)

    def _is_met(self, condition: str) -> bool:
        name, _, wanted = condition.partition("=")
        value = self.value(name)
        if value is None:
            return False
        if wanted:
            return choices.value_of(self.options[name], value) == wanted
        return self.options[name]["kind"] != "flag" or self.is_on(name)
