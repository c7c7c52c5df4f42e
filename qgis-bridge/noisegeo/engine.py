"""Finds the engine, and the GDAL and PROJ data that QGIS runs on."""
import ctypes
import os
import re
import shutil
import sys
from pathlib import Path
from typing import Dict, List, Optional

from osgeo import gdal
from qgis.core import QgsProcessingException, QgsProjUtils, QgsSettings

from .description import FOLDER
from .language import say

SETTING = "NOISEGEO_ENGINE"
_GDAL_NAME = re.compile(r"(lib)?gdal[-.\d]*\.(so[.\d]*|dylib|dll)$", re.IGNORECASE)


def find() -> str:
    bundled = FOLDER / "engine" / ("noisegeo.exe" if sys.platform == "win32" else "noisegeo")
    if bundled.is_file() and not os.access(bundled, os.X_OK):
        # "Install from ZIP" drops the permission.
        bundled.chmod(0o755)
    places = [
        (say("bundled", "incluído"), str(bundled)),
        (say("Processing setting", "opção do Processamento"), QgsSettings().value(f"Processing/Configuration/{SETTING}")),
        ("NOISEGEO_EXE", os.environ.get("NOISEGEO_EXE")),
        ("PATH", shutil.which("noisegeo")),
    ]
    for _, path in places:
        if path and os.path.isfile(path):
            return str(path)
    looked = "".join(f"\n  {place}: {path or '-'}" for place, path in places)
    raise QgsProcessingException(say(
        f"The NoiseGeo engine was not found. Looked in:{looked}\nInstall the plugin's zip for your system, which carries "
        "it, or give its path in Settings > Options > Processing > Providers > NoiseGeo.",
        f"O motor do NoiseGeo não foi encontrado. Procurou-se em:{looked}\nInstale o zip do módulo para o seu sistema, que "
        "o inclui, ou indique o seu caminho em Configurações > Opções > Processamento > Fornecedores > NoiseGeo."))


def environment() -> Dict[str, str]:
    variables = dict(os.environ, NOISEGEO_CANCEL_ON_EOF="1")
    library = _loaded_gdal()
    if library is not None:
        variables.setdefault("NOISEGEO_GDAL", library)
    proj = os.pathsep.join(QgsProjUtils.searchPaths())
    if proj:
        variables["PROJ_DATA"] = variables["PROJ_LIB"] = proj
    data = _gdal_data()
    if data is not None:
        variables["GDAL_DATA"] = data
    return variables


def _gdal_data() -> Optional[str]:
    """QGIS may have told its GDAL of the folder by a setting, which a child process does not inherit."""
    header = gdal.FindFile("gdal", "header.dxf")
    return os.path.dirname(os.path.abspath(header)) if header else None


def _loaded_gdal() -> Optional[str]:
    return next((path for path in _loaded_libraries() if _GDAL_NAME.match(os.path.basename(path))), None)


def _loaded_libraries() -> List[str]:
    if sys.platform == "win32":
        kernel = ctypes.WinDLL("kernel32")
        kernel.GetModuleHandleW.restype = ctypes.c_void_p
        names = ["gdal.dll", *(f"gdal{major}{minor:02}.dll" for major in (3, 4) for minor in range(30))]
        path = ctypes.create_unicode_buffer(32768)
        return [path.value for handle in map(kernel.GetModuleHandleW, names)
                if handle and kernel.GetModuleFileNameW(ctypes.c_void_p(handle), path, len(path))]
    if sys.platform == "darwin":
        system = ctypes.CDLL(None)
        system._dyld_get_image_name.restype = ctypes.c_char_p
        return [os.fsdecode(system._dyld_get_image_name(index)) for index in range(system._dyld_image_count())]
    maps = os.fsdecode(Path("/proc/self/maps").read_bytes())
    return [line.split(maxsplit=5)[-1] for line in maps.splitlines()]
