"""Tells whether a result of Windows is that of Linux. Pictures, styles and summaries hold paths or times, and are not compared."""
import json
import zipfile

from osgeo import gdal, ogr

gdal.UseExceptions()

# Metres. Each system's library rounds sines in its own way, which moves a reprojected vertex by nanometres.
VERTEX_TOLERANCE = 1e-6

# A .dbf begins with its version and the day on which it was written.
DBF_DATE_END = 4


def are_same(first, second):
    if first.suffix == ".gpkg":
        return _have_same_features(first, second)
    read = _READERS.get(first.suffix)
    return read is None or read(first) == read(second)


def _whole(path):
    return path.read_bytes()


def _records(path):
    return path.read_bytes()[DBF_DATE_END:]


def _sheets(path):
    with zipfile.ZipFile(path) as workbook:
        return {name: workbook.read(name) for name in workbook.namelist() if name.startswith("xl/")}


def _cells(path):
    raster = gdal.Open(str(path))
    return raster.GetGeoTransform(), raster.GetProjection(), raster.ReadRaster()


_READERS = {".csv": _whole, ".shp": _whole, ".prj": _whole, ".cpg": _whole, ".dbf": _records, ".xlsx": _sheets, ".tif": _cells}


def _features(path):
    """The layer, fields and shape of every feature."""
    dataset = ogr.Open(str(path))
    layers = [layer for layer in dataset if layer.GetName() != "layer_styles"]
    features = []
    for layer in layers:
        for feature in layer:
            shape = feature.GetGeometryRef()
            features.append(((layer.GetName(), feature.items()), None if shape is None else shape.ExportToIsoWkb()))
    return features


def _have_same_features(first, second):
    ours = _features(first)
    theirs = _features(second)
    if [fields for fields, _ in ours] != [fields for fields, _ in theirs]:
        return False
    return all(one == other or _are_close(_coordinates(one), _coordinates(other)) for (_, one), (_, other) in zip(ours, theirs))


def _coordinates(shape):
    return json.loads(ogr.CreateGeometryFromWkb(shape).ExportToJson())["coordinates"]


def _are_close(one, other):
    if isinstance(one, list):
        return len(one) == len(other) and all(map(_are_close, one, other))
    return abs(one - other) <= VERTEX_TOLERANCE
