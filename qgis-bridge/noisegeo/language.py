"""English or Portuguese, following QGIS's own language."""
from typing import Dict

from qgis.core import QgsApplication


def say(english: str, portuguese: str) -> str:
    return portuguese if QgsApplication.locale().lower().startswith("pt") else english


def pick(both: Dict[str, str]) -> str:
    return say(both["en"], both["pt"])
