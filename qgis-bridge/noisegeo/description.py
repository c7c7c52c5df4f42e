"""The commands and their dialogs, as `noisegeo describe` wrote them into algorithms.json."""
import json
from pathlib import Path
from typing import Any, Dict, List, Optional

Entry = Dict[str, Any]

FOLDER = Path(__file__).resolve().parent
_DESCRIPTION = json.loads((FOLDER / "algorithms.json").read_text(encoding="utf-8"))
VERSION: str = _DESCRIPTION["version"]
COMMANDS: List[Entry] = _DESCRIPTION["commands"]


def parameter_name(option: str) -> str:
    """floors-field gives FLOORS_FIELD."""
    return option.upper().replace("-", "_")


def by_name(entries: List[Entry]) -> Dict[str, Entry]:
    return {entry["name"]: entry for entry in entries}


def _complete(form: Entry) -> Entry:
    """A form with its command's outputs and rules on fields, and with the options that it offers, in its order."""
    command = by_name(COMMANDS)[form["command"]]
    options = by_name(command["options"])
    names = [*form["main"], *form["advanced"], "out"]
    law = None
    if "limits" in options and "limits" not in names:
        # A preset with no choice of the law offers only the zones of the one that it applies.
        law = form["fixed"].get("limits", options["limits"]["default"])
    offered = [_as_offered(options[name], form, law) for name in names]
    return {**form, "options": offered, "outputs": command["outputs"], "fields": command["fields"]}


def _as_offered(option: Entry, form: Entry, law: Optional[str]) -> Entry:
    name = option["name"]
    offered: Entry = {**option, "advanced": name in form["advanced"]}
    for need in form["needs"]:
        if name in need["any_of"] and name in form["main"] and "mark" in need:
            offered["mark"] = need["mark"]
            offered["bold"] = _always_holds(need, form)
        # A command's own form keeps the optional parameters that it was released with.
        if need["any_of"] == [name] and "when" not in need and "unless" not in need and form["name"] != form["command"]:
            offered["required"] = True
    if name in form["choices"]:
        offered["items"] = [item for item in option["items"] if item["value"] in form["choices"][name]]
    if law is not None and "items" in option:
        offered["items"] = [item for item in offered["items"] if item.get("limits", law) == law]
    return offered


def _always_holds(need: Entry, form: Entry) -> bool:
    """A need that an option brings does too, if the form cannot do without that option."""
    needed = [other["any_of"][0] for other in form["needs"] if "when" not in other]
    return "when" not in need or any(cause in needed for cause in need["when"])


FORMS: List[Entry] = [_complete(form) for form in _DESCRIPTION["forms"]]
