"""What is refused when Run is pressed, before any layer is exported."""
import os
from typing import Any, Iterator, List

from . import choices, fields, labels, layers
from .description import Entry, parameter_name
from .given import Given
from .language import say
from .parameters import LAYER_KINDS


def problems(given: Given) -> List[str]:
    """All of them at once, so that one look at the form mends it. Fields are sought only in layers that open."""
    wrong_values = list(_wrong_values(given))
    return [*_unmet_needs(given), *(wrong_values or fields.problems(given))]


def unknown_parameters(given: Given) -> List[str]:
    """QGIS itself passes over a name that is misspelt, or that belongs to another algorithm."""
    known = {parameter.name() for parameter in given.algorithm.parameterDefinitions()}
    return [
        say(f"{name} is not a parameter of this algorithm, and is not used.", f"{name} não é um parâmetro deste algoritmo, e não é usado.")
        for name in given.parameters if name not in known]


def _unmet_needs(given: Given) -> Iterator[str]:
    asked = []
    for need in given.form["needs"]:
        if _holds(need, given) and not _is_met(need, given) and need["any_of"] not in asked:
            asked.append(need["any_of"])
            yield _request(need, given)


def _holds(need: Entry, given: Given) -> bool:
    if "when" in need and not given.first_met(need["when"]):
        return False
    if "beside" in need and given.value(need["beside"]) is None:
        return False
    return not given.first_met(need.get("unless", []))


def _is_met(need: Entry, given: Given) -> bool:
    name = given.first_met(need["any_of"])
    return name is not None and len(given.items(name)) >= need.get("count", 1)


def _request(need: Entry, given: Given) -> str:
    ways = [given.options[name] for name in (*need["any_of"], *need.get("unless", [])) if name in given.options]
    # Whoever forgot an input is best served by the usual ways to give it.
    is_usual_at_hand = any(name in given.form["main"] for name in need["any_of"])
    wanted = labels.either([way for way in ways if not (is_usual_at_hand and way["advanced"])])
    if "count" in need:
        return say(f"Give at least {need['count']} layers in {wanted}.", f"Indique pelo menos {need['count']} camadas em {wanted}.")
    cause = given.first_met(need.get("when", []))
    if cause is None:
        return say(f"Give {wanted}.", f"Indique {wanted}.")
    reason = labels.reword("--" + cause.replace("=", " "), given.form)
    return say(f"With {reason}, also give {wanted}.", f"Com {reason}, indique também {wanted}.")


def _wrong_values(given: Given) -> Iterator[str]:
    for name, option in given.options.items():
        value = given.value(name)
        if value is None:
            continue
        if option["kind"] == "file" or option["kind"] in LAYER_KINDS:
            yield from (_not_found(option, item, given) for item in given.items(name) if not _is_there(option, item, given))
        elif not given.algorithm.parameterDefinition(parameter_name(name)).checkValueIsAcceptable(value, given.context):
            wanted = _wanted(option)
            yield say(f"{labels.quoted(option)} cannot be '{value}'.", f"{labels.quoted(option)} não pode ser '{value}'.") + wanted


def _is_there(option: Entry, item: Any, given: Given) -> bool:
    """The engine judges what a file holds, with better messages than QGIS."""
    if option["kind"] == "file":
        return not isinstance(item, str) or item.startswith("/vsi") or os.path.exists(item) or os.path.exists(item.split("|")[0])
    return layers.is_plain_file(item) or layers.find(item, given.context, load=True) is not None


def _not_found(option: Entry, item: Any, given: Given) -> str:
    name = layers.source_of(item, given.context)
    return say(f"{labels.quoted(option)}: '{name}' was not found, or does not open.",
               f"{labels.quoted(option)}: '{name}' não foi encontrado, ou não abre.")


def _wanted(option: Entry) -> str:
    if option["kind"] == "choice":
        listed = "; ".join(f"{item['value']} ({choices.label_of(option, item['value'])})" for item in option["items"])
        return say(f" Choose one of: {listed}.", f" Escolha um de: {listed}.")
    if "min" in option and "max" in option:
        least, most = f"{option['min']:.15g}", f"{option['max']:.15g}"
        return say(f" Give a number from {least} to {most}.", f" Indique um número de {least} a {most}.")
    return ""
