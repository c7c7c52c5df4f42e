"""English or Portuguese, following QGIS's own language."""
from typing import Dict

from qgis.core import QgsApplication


def say(english: str, portuguese: str) -> str:
    return portuguese if _locale().lower().startswith("pt") else english


def pick(both: Dict[str, str]) -> str:
    return say(both["en"], both["pt"])


def _locale() -> str:
    """The application's own translation also follows `qgis --lang`. A script has none."""
    application = QgsApplication.instance()
    is_desktop = application is not None and QgsApplication.platform() == "desktop"
    return str((is_desktop and application.translation()) or QgsApplication.locale())
