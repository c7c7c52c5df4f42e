"""Makes QGIS let go of files, and take them up again, while their layers stay in the project."""
import gc
import os
import sys
import time
from contextlib import contextmanager, suppress
from typing import Any, Iterator, List, Set

from qgis import core
from qgis.PyQt.QtCore import QCoreApplication, QEvent, QEventLoop, QSignalBlocker
from qgis.PyQt.sip import isdeleted, ispyowned

from . import main_thread, places

# How long a drawing that was stopped, or a count of features, may take to close its files, in seconds.
_DRAIN = 3
_POLL = 0.01


class ClosedLayer:
    """A layer that has no data for the moment. Its provider is destroyed, and with it QGIS's pooled and cached handles."""

    def __init__(self, layer: Any) -> None:
        self.layer = layer
        self._source, self._named_source = layer.source(), places.named_source(layer)
        self._provider_key = layer.providerType()
        self._was_valid = layer.isValid()
        self._own_crs = layer.crs() if self._was_valid and layer.crs() != layer.dataProvider().crs() else None
        self._raster = _RasterSettings(layer) if self._was_valid and isinstance(layer, core.QgsRasterLayer) else None

        # No panel may hear of this state: an attribute table would empty itself. Nor need the log say that nothing can be opened.
        layer.blockSignals(True)
        with QSignalBlocker(core.QgsApplication.messageLog()):
            self._point_at("")

    def reopen(self, is_replaced: bool) -> None:
        layer = self.layer
        is_raster = isinstance(layer, core.QgsRasterLayer)

        # A raster opens in grey before it has its style back, and the styling panel would class it anew from that.
        layer.blockSignals(is_raster)
        try:
            self._point_at(self._named_source if is_replaced else self._source)
            if layer.isValid():
                self._restore(is_replaced)
        finally:
            layer.blockSignals(False)
        if is_raster:
            for signal in (layer.crsChanged, layer.dataSourceChanged, layer.dataChanged, layer.rendererChanged):
                signal.emit()
        layer.isValidChanged.emit()

        # Panels that kept a pointer to the old provider rebuild themselves on this.
        layer.emitStyleChanged()
        layer.triggerRepaint()

    def _point_at(self, source: str) -> None:
        self.layer.setDataSource(source, self.layer.name(), self._provider_key, core.QgsDataProvider.ProviderOptions())

    def _restore(self, is_replaced: bool) -> None:
        layer = self.layer
        if self._raster is not None:
            self._raster.apply(layer)
        if self._own_crs is not None:
            layer.setCrs(self._own_crs)
        if is_replaced and isinstance(layer, core.QgsVectorLayer):
            # The same ids are other features now.
            layer.removeSelection()
            layer.reload()
            layer.updateExtents(True)


class _RasterSettings:
    """What a raster layer loses with its provider."""

    def __init__(self, layer: Any) -> None:
        self._style = core.QgsMapLayerStyle()
        self._style.readFromLayer(layer)
        provider = layer.dataProvider()
        self._no_data = [(band, provider.userNoDataValues(band), provider.useSourceNoDataValue(band))
                         for band in range(1, layer.bandCount() + 1)]

    def apply(self, layer: Any) -> None:
        self._style.writeToLayer(layer)
        for band, values, uses_source in self._no_data[:layer.bandCount()]:
            layer.dataProvider().setUserNoDataValue(band, values)
            layer.dataProvider().setUseSourceNoDataValue(band, uses_source)


def are_held(files: Set[str]) -> bool:
    """Whether any of these files is still open: in this process, or on Windows in any. Where that cannot be seen, none is."""
    # QGIS leaves the pooled connections of a closed shapefile to be deleted later.
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    if sys.platform == "win32":
        return any(_cannot_be_renamed(path) for path in files)
    opened = set()
    with suppress(OSError), os.scandir("/proc/self/fd") as descriptors:
        for descriptor in descriptors:
            with suppress(OSError):
                opened.add(os.readlink(descriptor.path))
    return not opened.isdisjoint(files)


def wait_until_free(files: Set[str]) -> None:
    """QGIS stops a drawing without waiting for it, and closes its files in a later event."""
    deadline = time.monotonic() + _DRAIN
    while are_held(files) and time.monotonic() < deadline:
        QCoreApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
        time.sleep(_POLL)


@contextmanager
def drawing_stopped() -> Iterator[None]:
    canvases = [canvas for canvas in _canvases() if not canvas.isFrozen()]
    for canvas in canvases:
        canvas.freeze(True)
        canvas.stopRendering()
    try:
        yield
    finally:
        for canvas in canvases:
            canvas.freeze(False)
            canvas.refresh()


@contextmanager
def editing_paused(layers: List[Any]) -> Iterator[None]:
    """For layers with no unsaved edits. While one is edited, QGIS cannot open another of the same GeoPackage reliably."""
    edited = [layer for layer in layers if layer.isEditable()]
    for layer in edited:
        layer.rollBack()
    try:
        yield
    finally:
        for layer in edited:
            if not isdeleted(layer):
                layer.startEditing()


def layers_outside_projects() -> List[Any]:
    """Layers that only Python holds: a script's variables, and what the contexts of earlier runs have loaded."""
    kinds = (core.QgsMapLayer, core.QgsProcessingContext)
    found = [thing for thing in gc.get_objects() if issubclass(type(thing), kinds)]
    layers = []
    for thing in found:
        if isdeleted(thing) or not ispyowned(thing) or not main_thread.owns(thing):
            continue
        layers += [thing] if isinstance(thing, core.QgsMapLayer) else thing.temporaryLayerStore().mapLayers().values()
    return layers


def _canvases() -> List[Any]:
    # Without a window, as in qgis_process, QGIS's widgets are not loaded.
    gui = sys.modules.get("qgis.gui")
    return [] if gui is None else [widget for widget in core.QgsApplication.allWidgets() if isinstance(widget, gui.QgsMapCanvas)]


def _cannot_be_renamed(path: str) -> bool:
    try:
        # With the file's own spelling, so that its name keeps its capitals.
        os.rename(os.path.realpath(path), os.path.realpath(path))
    except OSError as failure:
        return isinstance(failure, PermissionError)
    return False
