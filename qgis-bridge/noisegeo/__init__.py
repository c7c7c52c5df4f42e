"""NoiseGeo's commands as QGIS Processing algorithms. All the acoustics is in the engine."""
from typing import Any


def classFactory(iface: Any) -> Any:
    from .provider import NoiseGeoPlugin

    return NoiseGeoPlugin()
