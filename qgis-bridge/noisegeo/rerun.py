"""A run into a folder whose files QGIS has open: the layers are closed while the engine needs the files, and then show the new result.

Closing, the engine's turn and reopening are one call on the main thread, so the user never sees or saves a closed layer.
"""
import os
from contextlib import suppress
from typing import Any, Callable, Dict, List, Optional, Set

from qgis import core
from qgis.PyQt.sip import isdeleted

from . import handles, layers, main_thread, places
from .language import say
from .legends import Legend
from .places import Place

# How long to wait for a main thread that is busy, in seconds: before the computing, after it, and once it has failed to answer.
_PATIENCE_TO_CHECK = 5
_PATIENCE_TO_REPLACE = 30
_PATIENCE_AGAIN = 1

_LAYER_PARAMETERS = ("source", "vector", "raster", "layer", "multilayer")

# Gives the engine its turn, and tells whether it replaced the files.
Turn = Callable[[], bool]


class Rerun:
    """Made where the algorithm is prepared, since a background task gets another context with none of the layers."""

    def __init__(self, algorithm: Any, parameters: Dict[str, Any], context: Any) -> None:
        self._project = context.project()
        self._store = context.temporaryLayerStore()
        self._inputs = _files_of(_input_layers(algorithm, parameters, context))
        self._unsaved = _files_of([layer for layer in self._project_layers() if _has_edits(layer)])
        self._is_main_thread_stuck = False
        self._is_behind = False
        self._notes: List[str] = []
        # What the project shows already, and so must not be loaded again.
        self.shown = _places_of(self._project)
        # The files that the run writes or removes, once the engine has named them.
        self.files: Set[str] = set()

    def hand_over(self, paths: List[str], to_replace: bool, turn: Turn, feedback: Any) -> None:
        """Gives the engine its turn with these files closed, or raises without doing so."""
        files = self.files = {places.plain(path) for path in paths}
        _refuse_inputs(self._inputs, files)

        # A model that runs in the background keeps the layers between its steps on its own thread.
        own = [] if main_thread.owns(self._store) else _on(files, self._store.mapLayers().values())
        closed = [handles.ClosedLayer(layer) for layer in own]
        is_replaced = False
        try:
            is_replaced = self._through_main_thread(files, to_replace, turn, feedback)
        finally:
            for layer in closed:
                layer.reopen(is_replaced)
        while self._notes:
            feedback.pushWarning(self._notes.pop(0))

    def catch_up(self) -> None:
        """Refreshes the layers that could not be closed in time, once the main thread is free."""
        if self._is_behind and main_thread.is_current():
            self._is_behind = False
            self._refresh()

    def _through_main_thread(self, files: Set[str], to_replace: bool, turn: Turn, feedback: Any) -> bool:
        if main_thread.is_current() or any(os.path.exists(path) for path in files):
            patience = _PATIENCE_TO_REPLACE if to_replace else _PATIENCE_TO_CHECK
            if self._is_main_thread_stuck:
                patience = _PATIENCE_AGAIN
            is_replaced = main_thread.call(lambda: self._with_layers_closed(files, to_replace, turn), patience, feedback)
            if is_replaced is not None:
                return is_replaced
            self._is_main_thread_stuck = True

        # The layers stay open. Windows will refuse to replace their files; elsewhere they catch up when QGIS is free.
        _refuse_edits([name for file, name in self._unsaved.items() if file in files])
        is_replaced = turn()
        if is_replaced:
            self._is_behind = True
            main_thread.post(self.catch_up)
        return is_replaced

    def _with_layers_closed(self, files: Set[str], to_replace: bool, turn: Turn) -> bool:
        shown = _on(files, self._project_layers())
        _refuse_edits([layer.name() for layer in shown if _has_edits(layer)])
        hidden = _on(files, self._store.mapLayers().values()) if main_thread.owns(self._store) else []
        if not shown and not hidden and not handles.are_held(files):
            self.shown = _places_of(self._project)
            return turn()

        closed: List[handles.ClosedLayer] = []
        is_replaced = False
        with handles.drawing_stopped(), handles.editing_paused(shown):
            legends = [Legend(layer, has_old_file=True) for layer in shown] if to_replace else []
            try:
                closed.extend(handles.ClosedLayer(layer) for layer in shown + hidden)
                if handles.are_held(files):
                    others = _on(files, handles.layers_outside_projects())
                    _refuse_edits([layer.name() for layer in others if layer.isEditable()])
                    closed.extend(handles.ClosedLayer(layer) for layer in others)
                    handles.wait_until_free(files)
                is_replaced = turn()
            finally:
                for layer in closed:
                    layer.reopen(is_replaced)
            if is_replaced:
                self._renew(shown, legends)
        self.shown = _places_of(self._project)
        return is_replaced

    def _refresh(self) -> None:
        shown = [layer for layer in _on(self.files, self._project_layers()) if not _has_edits(layer)]
        rasters = _files_of([layer for layer in shown if isinstance(layer, core.QgsRasterLayer)])
        with handles.editing_paused(shown):
            legends = [Legend(layer, has_old_file=False) for layer in shown]
            closed = [handles.ClosedLayer(layer) for layer in shown]

            # GDAL has just written the old rasters' statistics beside the new ones.
            for file in rasters:
                with suppress(OSError):
                    os.remove(f"{file}.aux.xml")
            for layer in closed:
                layer.reopen(is_replaced=True)
            self._renew(shown, legends)
        for note in self._notes:
            core.QgsMessageLog.logMessage(note, "NoiseGeo")

    def _renew(self, shown: List[Any], legends: List[Legend]) -> None:
        for layer, legend in zip(shown, legends):
            name = layer.name()
            if layer.isValid():
                legend.renew()
            elif legend.is_as_loaded:
                self._notes.append(say(f"This run does not produce the layer {name}, so it was removed from the project.",
                                       f"Esta execução não produz a camada {name}, que foi por isso removida do projeto."))
                next(project for project in self._projects() if project.mapLayer(layer.id())).removeMapLayer(layer.id())
            else:
                self._notes.append(say(f"This run has no data for the layer {name}. It is unavailable until a run has.",
                                       f"Esta execução não tem dados para a camada {name}. Fica indisponível até que outra os tenha."))

    def _projects(self) -> List[Any]:
        current = core.QgsProject.instance()
        has_own = self._project is not None and self._project is not current and not isdeleted(self._project)
        return [current, self._project] if has_own else [current]

    def _project_layers(self) -> List[Any]:
        return [layer for project in self._projects() for layer in project.mapLayers().values()]


def _on(files: Set[str], candidates: Any) -> List[Any]:
    found = ((layer, places.of_layer(layer)) for layer in candidates)
    return [layer for layer, place in found if place is not None and place.file in files]


def _files_of(candidates: List[Any]) -> Dict[str, str]:
    """The name of a layer on each file."""
    found = ((layer, places.of_layer(layer)) for layer in candidates)
    return {place.file: layer.name() for layer, place in found if place is not None}


def _places_of(project: Optional[Any]) -> Set[Place]:
    found = map(places.of_layer, [] if project is None else project.mapLayers().values())
    return {place for place in found if place is not None}


def _input_layers(algorithm: Any, parameters: Dict[str, Any], context: Any) -> List[Any]:
    found = []
    for parameter in algorithm.parameterDefinitions():
        value = parameters.get(parameter.name())
        if value is not None and parameter.type() in _LAYER_PARAMETERS:
            found += [layers.find(item, context, load=False) for item in (value if isinstance(value, (list, tuple)) else [value])]
    return found


def _has_edits(layer: Any) -> bool:
    return isinstance(layer, core.QgsVectorLayer) and bool(layer.isModified())


def _refuse_edits(names: List[str]) -> None:
    if names:
        listed = ", ".join(names)
        raise core.QgsProcessingException(say(
            f"This run would replace layers that have unsaved edits: {listed}. Export them to another file or discard the edits, or "
            "choose another output folder. Nothing was changed.",
            f"Esta execução substituiria camadas com edições por guardar: {listed}. Exporte-as para outro ficheiro ou descarte as "
            "edições, ou escolha outra pasta de resultados. Nada foi alterado."))


def _refuse_inputs(inputs: Dict[str, str], files: Set[str]) -> None:
    """The engine protects the inputs that it reads itself. It cannot know the file behind a selection or a filter."""
    listed = ", ".join(name for file, name in inputs.items() if file in files)
    if listed:
        raise core.QgsProcessingException(say(
            f"This run would overwrite its own input {listed}. Choose another output folder.",
            f"Esta execução substituiria a sua própria entrada {listed}. Escolha outra pasta de resultados."))
