"""The names that moved between QGIS 3.22 and 4."""
from typing import Any

from qgis import core, gui
from qgis.PyQt.QtCore import QMetaType, QVariant


def _member(modern: str, member: str, owner: Any, old: str, old_member: str) -> Any:
    found = getattr(getattr(core.Qgis, modern, None), member, None)
    return found if found is not None else getattr(getattr(owner, old), old_member)


def _source(name: str) -> Any:
    return _member("ProcessingSourceType", name, core.QgsProcessing, "SourceType", "Type" + name)


POLYGONS, LINES, POINTS = _source("VectorPolygon"), _source("VectorLine"), _source("VectorPoint")
ANY_GEOMETRY, ANY_VECTOR, RASTER, ANY_LAYER = (
    _source("VectorAnyGeometry"), _source("Vector"), _source("Raster"), _source("MapLayer"))
FILES = _source("File")
ADVANCED = _member("ProcessingParameterFlag", "Advanced", core.QgsProcessingParameterDefinition, "Flag", "FlagAdvanced")
OPTIONAL = _member("ProcessingParameterFlag", "Optional", core.QgsProcessingParameterDefinition, "Flag", "FlagOptional")
DOUBLE = _member("ProcessingNumberParameterType", "Double", core.QgsProcessingParameterNumber, "Type", "Double")
INTEGER = _member("ProcessingNumberParameterType", "Integer", core.QgsProcessingParameterNumber, "Type", "Integer")
KEEP_INVALID_GEOMETRY = _member(
    "ProcessingFeatureSourceFlag", "SkipGeometryValidityChecks",
    core.QgsProcessingFeatureSource, "Flag", "FlagSkipGeometryValidityChecks")
PROVIDER_FIELD = _member("FieldOrigin", "Provider", core.QgsFields, "FieldOrigin", "OriginProvider")
STATIC_VALUE = _member(
    "ProcessingModelChildParameterSource", "StaticValue", core.QgsProcessingModelChildParameterSource, "Source", "StaticValue")
STANDARD_DIALOG = _member("ProcessingMode", "Standard", gui.QgsProcessingGui, "WidgetType", "Standard")
BATCH_DIALOG = _member("ProcessingMode", "Batch", gui.QgsProcessingGui, "WidgetType", "Batch")
PREFERRED_WKT = _member("CrsWktVariant", "Preferred", core.QgsCoordinateReferenceSystem, "WktVariant", "WKT_PREFERRED")

_HAS_META_TYPES = core.Qgis.QGIS_VERSION_INT >= 33800
TEXT_FIELD = QMetaType.Type.QString if _HAS_META_TYPES else QVariant.String
NESTED_FIELDS = ((QMetaType.Type.QVariantMap, QMetaType.Type.QVariantList, QMetaType.Type.QStringList) if _HAS_META_TYPES
                 else (QVariant.Map, QVariant.List, QVariant.StringList))
