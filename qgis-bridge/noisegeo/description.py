"""The commands, as `noisegeo describe` wrote them into algorithms.json."""
import json
from pathlib import Path
from typing import Any, Dict, List

Entry = Dict[str, Any]

FOLDER = Path(__file__).resolve().parent
_DESCRIPTION = json.loads((FOLDER / "algorithms.json").read_text(encoding="utf-8"))
VERSION: str = _DESCRIPTION["version"]
COMMANDS: List[Entry] = _DESCRIPTION["commands"]


def parameter_name(option: str) -> str:
    """floors-field gives FLOORS_FIELD."""
    return option.upper().replace("-", "_")
