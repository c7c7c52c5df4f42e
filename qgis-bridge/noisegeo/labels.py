"""Puts the dialog's labels in place of the command line's --options, in the engine's messages and in the help."""
import re
from typing import List, Optional, Tuple

from qgis.core import QgsApplication

from .description import COMMANDS, FORMS, Entry, by_name, parameter_name
from .language import pick, say

_COMMAND_NAMES = "|".join(command["name"] for command in COMMANDS)

# --name, or another command's as in 'map --facades'. Dashes inside a path or a word are not an option's.
_OPTION = re.compile(rf"'(?P<command>{_COMMAND_NAMES}) --(?P<other>[a-z0-9-]+)'|(?<![\w/\\.'\"-])--(?P<name>[a-z](?:-?[a-z0-9])*)(?!\w)")

# One of the values that may follow an option, as in "--source road, rail or air".
_VALUE = re.compile(r"(?P<joint> or | ou |, | )(?P<word>[a-z0-9](?:-?[a-z0-9])*)(?![\w=])")


def label(option: Entry) -> str:
    """As the dialog shows it."""
    is_one_a_line = option.get("list") and option["kind"] == "text"
    return pick(option["label"]) + (say(" (one a line)", " (um por linha)") if is_one_a_line else "")


def quoted(option: Entry) -> str:
    """The label within a sentence. Whoever runs qgis_process sees no dialog, and needs the parameter's name too."""
    name = f" ({parameter_name(option['name'])})" if QgsApplication.platform() == "qgis_process" else ""
    return _in_quotes(label(option)) + name


def either(options: List[Entry]) -> str:
    names = [quoted(option) for option in options]
    return names[0] if len(names) == 1 else ", ".join(names[:-1]) + say(" or ", " ou ") + names[-1]


def reword(text: str, form: Entry) -> str:
    parts = []
    position = 0
    while match := _OPTION.search(text, position):
        parts.append(text[position:match.start()])
        position = match.end()
        name = match["other"] or match["name"]
        home = _home_of(name, by_name(FORMS)[match["command"]] if match["command"] else form)
        if home is None:
            parts.append(match[0])
            continue
        # The command's own option has every choice, where a preset may offer only some.
        option = by_name(by_name(COMMANDS)[home["command"]]["options"])[name]
        parts.append(quoted(option))
        if home is not form:
            parts.append(say(" of ", " de ") + _in_quotes(pick(home["title"])))
        values, position = _values_after(option, text, position)
        parts.append(values)
    return "".join(parts) + text[position:]


def _home_of(name: str, form: Entry) -> Optional[Entry]:
    """The form that has an option: this one, else its command's, else another command's."""
    others = [other for other in FORMS if other["name"] == other["command"]]
    candidates = [form, by_name(FORMS)[form["command"]], *others]
    return next((candidate for candidate in candidates if name in by_name(candidate["options"])), None)


def _values_after(option: Entry, text: str, position: int) -> Tuple[str, int]:
    """The labels of the choices that stand in a text from a position on, and the position after them."""
    shown = ""
    while match := _VALUE.match(text, position):
        item = _choice_named(option, match["word"])
        is_first = not shown
        if item is None or is_first != (match["joint"] == " "):
            break
        shown += (" = " if is_first else match["joint"]) + _in_quotes(pick(item["label"]))
        position = match.end()
    return shown, position


def _choice_named(option: Entry, word: str) -> Optional[Entry]:
    return next((item for item in option.get("items", []) if item["value"] == word), None)


def _in_quotes(text: str) -> str:
    return say(f"“{text}”", f"«{text}»")
