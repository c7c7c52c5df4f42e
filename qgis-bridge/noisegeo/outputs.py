"""Finds a finished run's layers, files and figures, and loads the layers with their styles."""
import fnmatch
import json
import os
import sqlite3
from contextlib import closing
from pathlib import Path
from typing import Any, Dict, List, Optional

from qgis import core

from .description import Entry
from .language import pick

_CLASSES = {
    "vector": core.QgsProcessingOutputVectorLayer,
    "raster": core.QgsProcessingOutputRasterLayer,
    "file": core.QgsProcessingOutputFile,
    "number": core.QgsProcessingOutputNumber,
    "text": core.QgsProcessingOutputString,
}


class _Styler(core.QgsProcessingLayerPostProcessorInterface):
    """Processing loads results without the style that is stored with them."""

    def __init__(self, is_translucent: bool) -> None:
        super().__init__()
        self._is_translucent = is_translucent

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        layer.loadDefaultStyle()
        if self._is_translucent:
            layer.setOpacity(0.35)
        layer.triggerRepaint()


# QGIS holds only the C++ half of a post-processor; the Python half must outlive the algorithm.
_STYLERS: List[_Styler] = []


def make_output(output: Entry) -> Any:
    return _CLASSES[output["kind"]](output["name"], pick(output["label"]))


def collect(outputs: List[Entry], folder: str) -> Dict[str, Any]:
    """Each output's value; None for what this run did not produce."""
    summary = json.loads(Path(folder, "summary.json").read_text(encoding="utf-8"))
    results = {}
    for output in outputs:
        is_figure = output["kind"] in ("number", "text")
        found = (_figure(summary, place) if is_figure else _file(summary, folder, place) for place in output["places"])
        results[output["name"]] = next((value for value in found if value is not None), None)
    return results


def load_on_completion(outputs: List[Entry], results: Dict[str, Any], context: Any) -> None:
    # Processing picks the order of the layers, and a grid on top would hide the others.
    has_vectors = any(output["kind"] == "vector" and results[output["name"]] for output in outputs)
    for output in outputs:
        source = results[output["name"]]
        if output["kind"] in ("vector", "raster") and source is not None:
            details = core.QgsProcessingContext.LayerDetails(pick(output["label"]), context.project(), output["name"])
            details.forceName = True
            _STYLERS.append(_Styler(output["kind"] == "raster" and has_vectors))
            details.setPostProcessor(_STYLERS[-1])
            context.addLayerToLoadOnCompletion(source, details)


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
