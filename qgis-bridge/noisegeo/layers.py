"""Gives the engine a layer as the user sees it: its own file where that is provably the same, else an export."""
import json
import os
import tempfile
from abc import ABC, abstractmethod
from typing import Any, Optional, Union

from qgis import core

from . import compat
from .language import say

# The engine tells these apart by itself.
_DETECTED_ENCODINGS = ("", "utf-8", "system", "windows-1252", "iso-8859-1")


class Export(ABC):
    """A layer that has to be written to a temporary file. As text it is that file's path."""

    def __init__(self, name: str) -> None:
        self.name, self.path = name, ""

    def __str__(self) -> str:
        return self.path

    @abstractmethod
    def write(self, folder: str, feedback: Any) -> None:
        """Writes the file inside a folder, and sets `path`."""

    def _failure(self, cause: str) -> Exception:
        return core.QgsProcessingException(
            say(f"{self.name} could not be exported: {cause}", f"Não foi possível exportar {self.name}: {cause}"))


class VectorExport(Export):
    def __init__(self, name: str, source: Any, context: Any) -> None:
        super().__init__(name)
        self._source, self._transforms = source, context.transformContext()

    def write(self, folder: str, feedback: Any) -> None:
        self.path = os.path.join(tempfile.mkdtemp(dir=folder), "layer.gpkg")
        source, options = self._source, core.QgsVectorFileWriter.SaveVectorOptions()

        # Fresh keys: a field named fid may repeat, and features would be lost if it became the key.
        taken = [name.lower() for name in source.fields().names()]
        key = next(name for name in ("fid", "export_id", "noisegeo_export_id") if name not in taken)
        shape = next(name for name in ("geom", "export_geom", "noisegeo_export_geom") if name not in taken)
        options.driverName, options.layerName, options.fileEncoding = "GPKG", "layer", "UTF-8"
        options.datasourceOptions = ["VERSION=1.2"]  # The engine may run on an older GDAL than QGIS does.
        options.layerOptions = [f"FID={key}", f"GEOMETRY_NAME={shape}"]

        # The writer takes no lists or maps, so they travel as JSON text.
        fields, nested = core.QgsFields(), []
        for index, field in enumerate(source.fields()):
            is_nested = field.type() in compat.NESTED_FIELDS
            fields.append(core.QgsField(field.name(), compat.TEXT_FIELD) if is_nested else field)
            nested += [index] if is_nested else []
        writer = core.QgsVectorFileWriter.create(
            self.path, fields, source.wkbType(), source.sourceCrs(), self._transforms, options)
        count = 0
        try:
            for feature in source.getFeatures(core.QgsFeatureRequest(), compat.KEEP_INVALID_GEOMETRY):
                if feedback.isCanceled():
                    return
                for index in (index for index in nested if isinstance(feature[index], (list, dict))):
                    feature[index] = json.dumps(feature[index], ensure_ascii=False, default=str)
                if writer.hasError() or not writer.addFeature(feature):
                    raise self._failure(writer.errorMessage())
                count += 1
        finally:
            del writer
        if count == 0:
            raise self._failure(say("it has no features. Is its selection or its filter empty?",
                                    "não tem elementos. A seleção ou o filtro estão vazios?"))
        written = core.QgsVectorLayer(self.path, "written", "ogr").featureCount()
        if written != count:
            raise self._failure(say(f"{written} of {count} features arrived.", f"chegaram {written} de {count} elementos."))


class RasterExport(Export):
    def __init__(self, layer: Any, context: Any) -> None:
        super().__init__(layer.name())
        self._provider, self._crs = layer.dataProvider().clone(), layer.crs()
        self._transforms = context.transformContext()

    def write(self, folder: str, feedback: Any) -> None:
        provider, self.path = self._provider, os.path.join(tempfile.mkdtemp(dir=folder), "layer.tif")
        if provider.xSize() <= 0:
            raise self._failure(say("it has no fixed pixels.", "não tem píxeis fixos."))
        # The writer declares a no-data value that was set in QGIS only if it comes through a nuller.
        pipe, nuller = core.QgsRasterPipe(), core.QgsRasterNuller()
        for band in range(1, provider.bandCount() + 1):
            nuller.setNoData(band, provider.userNoDataValues(band))
        pipe.set(provider)
        pipe.insert(1, nuller)
        error = core.QgsRasterFileWriter(self.path).writeRaster(
            pipe, provider.xSize(), provider.ySize(), provider.extent(), self._crs, self._transforms)
        if error:
            raise self._failure(str(error))


def prepare(parameter: Any, value: Any, context: Any) -> Union[str, Export]:
    """What to give the engine for one value of a layer parameter."""
    layer = find(value, context, load=False)
    if layer is None and is_plain_file(value):
        return str(value)
    layer = layer if layer is not None else find(value, context, load=True)
    if layer is None:
        raise core.QgsProcessingException(core.QgsProcessingAlgorithm.invalidSourceError(
            {parameter.name(): value}, parameter.name()))
    if isinstance(layer, core.QgsRasterLayer):
        return _raster(layer, context)
    if is_read_in_place(value, layer):
        return str(layer.source())
    source = core.QgsProcessingParameters.parameterAsSource(
        core.QgsProcessingParameterFeatureSource(parameter.name()), value if _is_part(value) else layer, context)
    return VectorExport(layer.name(), source, context)


def is_read_in_place(value: Any, layer: Any) -> bool:
    """Whether the engine reads a vector layer's own file, with no export."""
    return not _is_part(value) and _is_its_file(layer)


def find(value: Any, context: Any, load: bool) -> Optional[Any]:
    """The layer that a value stands for. Without `load`, only one that QGIS has open already."""
    source = source_of(value, context)
    if isinstance(source, core.QgsMapLayer):
        return source
    return core.QgsProcessingUtils.mapLayerFromString(str(source), context, load)


def source_of(value: Any, context: Any) -> Any:
    """The layer, its id or its path, without what Processing wraps it in."""
    if isinstance(value, core.QgsProcessingFeatureSourceDefinition):
        value = value.source
    if isinstance(value, core.QgsProcessingOutputLayerDefinition):
        value = value.sink
    if isinstance(value, core.QgsProperty):
        value = value.value(context.expressionContext())[0]
    return value


def is_plain_file(value: Any) -> bool:
    """Whether a value is a path, with nothing after it but choices that the engine understands."""
    if not isinstance(value, str):
        return False
    path, *choices = value.split("|")
    return os.path.isfile(path) and all(_is_engine_choice(choice) for choice in choices)


def _is_engine_choice(choice: str) -> bool:
    key, _, value = choice.partition("=")
    # Only QGIS takes a whole query in place of a filter.
    is_query = key == "subset" and value.lstrip().lower().startswith("select ")
    return key in ("layername", "band", "field", "sheet", "crs", "subset", "encoding", "geometrytype") and not is_query


def crs_text(crs: Any) -> str:
    if not crs.isValid():
        return ""
    return str(crs.authid() if crs.authid().startswith("EPSG:") else crs.toWkt(compat.PREFERRED_WKT))


def _is_part(value: Any) -> bool:
    return isinstance(value, core.QgsProcessingFeatureSourceDefinition) and (
        value.selectedFeaturesOnly or value.featureLimit >= 0 or bool(getattr(value, "filterExpression", "")))


def _is_its_file(layer: Any) -> bool:
    provider, fields = layer.dataProvider(), layer.fields()
    return bool(
        layer.providerType() == "ogr" and is_plain_file(layer.source())
        and ("|layername=" in layer.source() or provider.subLayerCount() <= 1)
        and not layer.isEditable() and not layer.subsetString() and layer.crs() == provider.crs()
        and provider.encoding().lower() in _DETECTED_ENCODINGS
        and all(fields.fieldOrigin(index) == compat.PROVIDER_FIELD for index in range(fields.count())))


def _raster(layer: Any, context: Any) -> Union[str, Export]:
    provider = layer.dataProvider()
    has_own_no_data = any(provider.userNoDataValues(band) for band in range(1, layer.bandCount() + 1))
    if layer.providerType() != "gdal" or has_own_no_data:
        return RasterExport(layer, context)
    is_overridden = layer.crs().isValid() and layer.crs() != provider.crs()
    return str(layer.source()) + (f"|crs={crs_text(layer.crs())}" if is_overridden else "")
