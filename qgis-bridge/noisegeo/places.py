"""Which file, and which table of it, a layer shows, however its path is spelt."""
import os
from typing import Any, NamedTuple, Optional

from qgis import core


class Place(NamedTuple):
    file: str
    # Empty but for a GeoPackage.
    table: str


def plain(path: str) -> str:
    """The one spelling of a path."""
    return os.path.normcase(os.path.realpath(path))


def of_result(source: str) -> Place:
    path, _, table = source.partition("|layername=")
    return Place(plain(path), table.lower())


def of_layer(layer: Any) -> Optional[Place]:
    if not isinstance(layer, (core.QgsVectorLayer, core.QgsRasterLayer)):
        return None
    parts = core.QgsProviderRegistry.instance().decodeUri(layer.providerType(), named_source(layer))
    path, table = parts.get("path"), parts.get("layerName") or ""
    if not path:
        return None
    if table and os.path.isdir(path):
        path = os.path.join(path, f"{table}.shp")
    return Place(plain(path), table.lower() if path.lower().endswith(".gpkg") else "")


def named_source(layer: Any) -> str:
    """A layer's source, with its table named. A table's number in a GeoPackage may be another's after the next run."""
    registry = core.QgsProviderRegistry.instance()
    parts = registry.decodeUri(layer.providerType(), layer.source())
    is_geopackage = layer.providerType() == "ogr" and str(parts.get("path")).lower().endswith(".gpkg")
    if not is_geopackage or parts.get("layerName") or not layer.isValid():
        return str(layer.source())
    for description in layer.dataProvider().subLayers():
        number, name, *_ = description.split(core.QgsDataProvider.sublayerSeparator())
        if int(number) == int(parts.get("layerId") or 0):
            return str(registry.encodeUri("ogr", {**parts, "layerName": name, "layerId": None}))
    return str(layer.source())
