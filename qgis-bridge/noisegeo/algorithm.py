"""One class for every algorithm: each is a form of a command, put to work."""
import tempfile
from typing import Any, Dict, List, Optional, Tuple

from qgis import core

from . import checks, compat, guide, labels, outputs, process
from .arguments import Arguments
from .description import Entry
from .given import Given
from .language import pick, say
from .parameters import make_parameter
from .rerun import Rerun

LOAD_LAYERS = "LOAD_LAYERS"


class NoiseGeoAlgorithm(core.QgsProcessingAlgorithm):
    _arguments: Arguments

    def __init__(self, form: Entry) -> None:
        super().__init__()
        self._form = form

    def createInstance(self) -> "NoiseGeoAlgorithm":
        return NoiseGeoAlgorithm(self._form)

    def name(self) -> str:
        return self._form["name"]

    def displayName(self) -> str:
        return pick(self._form["title"])

    def groupId(self) -> str:
        return self._form["group"]["id"]

    def group(self) -> str:
        return pick(self._form["group"]["title"])

    def tags(self) -> List[str]:
        """The toolbox finds an algorithm by its command's name, and by its title in either language."""
        return [self._form["command"], *self._form["title"].values()]

    def shortDescription(self) -> str:
        return labels.reword(pick(self._form["description"]), self._form)

    def shortHelpString(self) -> str:
        return guide.help_panel(self._form)

    def icon(self) -> Any:
        return self.provider().icon() if self.provider() else super().icon()

    def initAlgorithm(self, configuration: Optional[Dict[str, Any]] = None) -> None:
        for option in self._form["options"]:
            self.addParameter(make_parameter(option, self._form))
        load = core.QgsProcessingParameterBoolean(
            LOAD_LAYERS, say("Open the result layers", "Abrir as camadas de resultados"), True, optional=True)
        load.setFlags(load.flags() | compat.ADVANCED)
        self.addParameter(load)
        for output in self._form["outputs"]:
            self.addOutput(outputs.make_output(output))

    def checkParameterValues(self, parameters: Dict[str, Any], context: Any) -> Tuple[bool, str]:
        problems = checks.problems(Given(self, self._form, parameters, context))
        return not problems, "\n\n".join(problems)

    def prepareAlgorithm(self, parameters: Dict[str, Any], context: Any, feedback: Any) -> bool:
        # A model runs its steps without checking them.
        is_right, problems = self.checkParameterValues(parameters, context)
        if not is_right:
            raise core.QgsProcessingException(problems)
        given = Given(self, self._form, parameters, context)
        for warning in checks.unknown_parameters(given):
            feedback.pushWarning(warning)
        self._arguments = Arguments(given)
        self._rerun = Rerun(self, parameters, context)
        return True

    def processAlgorithm(self, parameters: Dict[str, Any], context: Any, feedback: Any) -> Dict[str, Any]:
        arguments = self._arguments
        del self._arguments

        def reword(message: str) -> str:
            return arguments.with_layer_names(labels.reword(message, self._form))

        with tempfile.TemporaryDirectory(dir=core.QgsProcessingUtils.tempFolder()) as folder:
            process.run([self._form["command"], *arguments.resolve(folder, feedback)], feedback, reword, self._rerun)
        summary = outputs.read_summary(arguments.out)
        outputs.repeat_warnings(summary["warnings"], feedback, reword)
        results = outputs.collect(self._form["outputs"], summary, arguments.out)
        if self.parameterAsBoolean(parameters, LOAD_LAYERS, context) and context.project() is not None:
            outputs.load_on_completion(self._form["outputs"], results, context, self._rerun)
        return {"OUT": arguments.out, **results}

    def postProcessAlgorithm(self, context: Any, feedback: Any) -> Dict[str, Any]:
        self._rerun.catch_up()
        return {}
