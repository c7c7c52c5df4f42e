"""Finds a finished run's layers, files and figures, and loads the layers with their styles."""
import fnmatch
import json
import os
import sqlite3
from contextlib import closing
from pathlib import Path
from typing import Any, Callable, Dict, List, Optional, Set

from qgis import core

from . import legends, places
from .description import Entry
from .language import pick, say
from .places import Place
from .rerun import Rerun
from .stacking import Stack

_CLASSES = {
    "vector": core.QgsProcessingOutputVectorLayer,
    "raster": core.QgsProcessingOutputRasterLayer,
    "file": core.QgsProcessingOutputFile,
    "number": core.QgsProcessingOutputNumber,
    "text": core.QgsProcessingOutputString,
}

# A grid under buildings of the same colours would hide them.
_OPACITY_UNDER_VECTORS = 0.35


class _Styler(core.QgsProcessingLayerPostProcessorInterface):
    def __init__(self, output: Entry, place: Place, stack: Stack, is_translucent: bool) -> None:
        super().__init__()
        self._output, self._place, self._stack = output, place, stack
        self._is_translucent = is_translucent

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        legends.adopt(layer, self._output["label"])
        if self._is_translucent:
            layer.setOpacity(_OPACITY_UNDER_VECTORS)
        self._stack.add(layer, self._place, context.project())
        layer.triggerRepaint()


# QGIS holds only the C++ half of a post-processor; the Python half must outlive the algorithm.
_STYLERS: List[_Styler] = []


def make_output(output: Entry) -> Any:
    return _CLASSES[output["kind"]](output["name"], pick(output["label"]))


def read_summary(folder: str) -> Dict[str, Any]:
    return json.loads(Path(folder, "summary.json").read_text(encoding="utf-8"))


def collect(outputs: List[Entry], summary: Dict[str, Any], folder: str) -> Dict[str, Any]:
    """Each output's value; None for what this run did not produce."""
    results = {}
    for output in outputs:
        is_figure = output["kind"] in ("number", "text")
        found = (_figure(summary, place) if is_figure else _file(summary, folder, place) for place in output["places"])
        results[output["name"]] = next((value for value in found if value is not None), None)
    return results


def repeat_warnings(warnings: List[str], feedback: Any, reword: Callable[[str], str]) -> None:
    """By the end of a run its warnings have scrolled out of the dialog's log."""
    if warnings and core.QgsApplication.platform() == "desktop":
        feedback.pushInfo(say("This run's warnings, once more:", "Os avisos desta execução, mais uma vez:"))
        for warning in warnings:
            feedback.pushWarning(reword(warning))


def load_on_completion(outputs: List[Entry], results: Dict[str, Any], context: Any, rerun: Rerun) -> None:
    """Has Processing load the result layers, but for those that the project shows already."""
    produced = {places.of_result(results[output["name"]]): output
                for output in outputs if output["kind"] in ("vector", "raster") and results[output["name"]] is not None}
    has_vectors = any(output["kind"] == "vector" for output in produced.values())
    stack = Stack(produced, rerun.shown)
    _forget_earlier_loads(context, rerun.files)
    for place, output in produced.items():
        if place not in rerun.shown:
            details = core.QgsProcessingContext.LayerDetails(pick(output["label"]), context.project(), output["name"])
            details.forceName = True
            _STYLERS.append(_Styler(output, place, stack, output["kind"] == "raster" and has_vectors))
            details.setPostProcessor(_STYLERS[-1])
            context.addLayerToLoadOnCompletion(results[output["name"]], details)


def _forget_earlier_loads(context: Any, files: Set[str]) -> None:
    """A context that is used again still lists the layers of its earlier run, and would load or rename them once more."""
    listed = context.layersToLoadOnCompletion()
    kept = {source: details for source, details in listed.items() if places.of_result(source).file not in files}
    if len(kept) < len(listed):
        context.setLayersToLoadOnCompletion(kept)


def _figure(summary: Any, place: str) -> Any:
    for key in place.split("."):
        if isinstance(summary, list) and key.isdigit():
            summary = dict(enumerate(summary)).get(int(key))
        else:
            summary = summary.get(key) if isinstance(summary, dict) else None
    return summary


def _file(summary: Dict[str, Any], folder: str, place: str) -> Optional[str]:
    pattern, _, layer = place.partition("|layername=")
    for name in fnmatch.filter([*summary["files"], "summary.json"], pattern):
        path = os.path.normpath(os.path.join(folder, name))
        if not layer:
            return path
        if _has_layer(path, layer):
            return f"{path}|layername={layer}"
    return None


def _has_layer(geopackage: str, layer: str) -> bool:
    with closing(sqlite3.connect(geopackage)) as database:
        return database.execute("SELECT 1 FROM gpkg_contents WHERE table_name = ?", (layer,)).fetchone() is not None
