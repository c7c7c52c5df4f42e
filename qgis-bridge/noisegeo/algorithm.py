"""One class for every algorithm: each is a command's description, put to work."""
import html
import tempfile
from typing import Any, Dict, Optional, Tuple

from qgis import core

from . import compat, outputs, process
from .arguments import Arguments, problem_with
from .description import Entry, parameter_name
from .language import pick, say
from .parameters import make_parameter
from .rerun import Rerun

LOAD_LAYERS = "LOAD_LAYERS"


class NoiseGeoAlgorithm(core.QgsProcessingAlgorithm):
    _arguments: Arguments

    def __init__(self, command: Entry) -> None:
        super().__init__()
        self._command = command

    def createInstance(self) -> "NoiseGeoAlgorithm":
        return NoiseGeoAlgorithm(self._command)

    def name(self) -> str:
        return self._command["name"]

    def displayName(self) -> str:
        return pick(self._command["title"])

    def shortHelpString(self) -> str:
        return html.escape(pick(self._command["description"]), quote=False)

    def icon(self) -> Any:
        return self.provider().icon() if self.provider() else super().icon()

    def initAlgorithm(self, configuration: Optional[Dict[str, Any]] = None) -> None:
        for option in self._command["options"]:
            self.addParameter(make_parameter(option))
        load = core.QgsProcessingParameterBoolean(
            LOAD_LAYERS, say("Open the result layers", "Abrir as camadas de resultados"), True, optional=True)
        load.setFlags(load.flags() | compat.ADVANCED)
        self.addParameter(load)
        for output in self._command["outputs"]:
            self.addOutput(outputs.make_output(output))

    def checkParameterValues(self, parameters: Dict[str, Any], context: Any) -> Tuple[bool, str]:
        options = {parameter_name(option["name"]): option for option in self._command["options"]}
        for parameter in self.parameterDefinitions():
            name = parameter.name()
            value = parameters.get(name, parameter.defaultValue())
            if problem_with(parameter, options.get(name), value, context):
                return False, say(f"{name} ({parameter.description()}) is missing, or cannot be '{value}'.",
                                  f"{name} ({parameter.description()}) falta, ou não pode ser '{value}'.")
        return True, ""

    def prepareAlgorithm(self, parameters: Dict[str, Any], context: Any, feedback: Any) -> bool:
        self._arguments = Arguments(self, self._command, parameters, context)
        self._rerun = Rerun(self, parameters, context)
        return True

    def processAlgorithm(self, parameters: Dict[str, Any], context: Any, feedback: Any) -> Dict[str, Any]:
        arguments = self._arguments
        del self._arguments
        with tempfile.TemporaryDirectory(dir=core.QgsProcessingUtils.tempFolder()) as folder:
            process.run([self.name(), *arguments.resolve(folder, feedback)], feedback, arguments.with_layer_names, self._rerun)
        results = outputs.collect(self._command["outputs"], arguments.out)
        if self.parameterAsBoolean(parameters, LOAD_LAYERS, context) and context.project() is not None:
            outputs.load_on_completion(self._command["outputs"], results, context, self._rerun)
        return {"OUT": arguments.out, **results}

    def postProcessAlgorithm(self, context: Any, feedback: Any) -> Dict[str, Any]:
        self._rerun.catch_up()
        return {}
