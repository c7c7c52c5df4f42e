"""Checks that layers have the fields that a run will read. The engine has the last word, so in doubt a field counts as there."""
import re
import unicodedata
from typing import Any, Dict, Iterator, List, NamedTuple, Optional

from qgis import core

from . import labels, layers
from .description import Entry
from .given import Given
from .language import say

# QGIS and the engine see the same fields in these. The engine finds the header of a text table or a workbook its own way.
_SAME_FIELDS = (".gpkg", ".shp", ".geojson", ".fgb", ".sqlite")

_SHAPEFILE_NAME_LENGTH = 10
_MOST_LISTED = 40
_MOST_USUAL_LISTED = 3
_MOST_CURES = 2

# Where a heading's name may end and its unit begin: height_m, Altura (cm), speedMph, SPEEDMPH.
_WORD_EDGE = re.compile(r"[\W_]+|(?<=[a-z])(?=[A-Z])|(?i:(?=(?:mph|kmh|kph|ft|cm)$))")


class _Layer(NamedTuple):
    name: str
    fields: List[str]
    has_z: bool


def problems(given: Given) -> Iterator[str]:
    opened: Dict[str, List[_Layer]] = {}
    for rule in given.form["fields"]:
        named = _named_fields(rule, given)
        if given.first_met(rule.get("unless", [])) or not (named or "usual" in rule):
            continue
        option = rule["layer"]
        if option not in opened:
            found = (_open(item, given.context) for item in given.items(option))
            opened[option] = [layer for layer in found if layer is not None]
        for layer in opened[option]:
            yield from _broken(rule, named, layer, given)


def has_field(fields: List[str], name: str) -> bool:
    """Whatever the case, accents and punctuation, with a unit beside the name, or cut short by a shapefile."""
    wanted = {_key(name), _key(name[:_SHAPEFILE_NAME_LENGTH])}
    return any(wanted.intersection(_stems(field)) or _may_be_garbled(field, name) for field in fields)


def _broken(rule: Entry, named: List[str], layer: _Layer, given: Given) -> Iterator[str]:
    if (not named or rule.get("usual_comes_first")) and any(has_field(layer.fields, name) for name in rule.get("usual", [])):
        return
    if rule.get("z_will_do") and layer.has_z:
        return
    listed = ", ".join(layer.fields[:_MOST_LISTED]) + ("…" if len(layer.fields) > _MOST_LISTED else "")
    listing = say(f"Its fields are: {listed or '(none)'}.", f"Os seus campos são: {listed or '(nenhum)'}.")
    if not named:
        yield f"{_lacks_usual(rule, layer, given)} {listing}"
    for name in named:
        if not has_field(layer.fields, name):
            option = labels.quoted(given.options[rule["option"]])
            yield say(f"{option}: {layer.name} has no field '{name}'. {listing}",
                      f"{option}: {layer.name} não tem o campo '{name}'. {listing}")


def _lacks_usual(rule: Entry, layer: _Layer, given: Given) -> str:
    option = labels.quoted(given.options[rule["layer"]])
    usual = ", ".join(rule["usual"][:_MOST_USUAL_LISTED])
    text = say(f"{option}: {layer.name} has none of the fields that are read, such as {usual}.",
               f"{option}: {layer.name} não tem nenhum dos campos que são lidos, como {usual}.")
    cures = [given.options[name] for name in (rule.get("option"), *rule.get("unless", [])) if name in given.options and name != "project"]
    if not cures:
        return text
    wanted = labels.either(cures[:_MOST_CURES])
    return text + say(f" Give {wanted}.", f" Indique {wanted}.")


def _named_fields(rule: Entry, given: Given) -> List[str]:
    """The fields that the rule's option names. A text that is malformed names none, and is left for the engine to explain."""
    lines = given.lines(rule.get("option", ""))
    syntax = rule.get("syntax")
    if syntax == "filter":
        return [line.partition("=")[0].strip() for line in lines if "=" in line]
    if syntax == "pairs":
        pairs = [pair for line in lines for pair in re.split("[,;](?=[^,;=]+=)", line)]
        return [pair.partition("=")[2].strip() for pair in pairs if "=" in pair]
    return lines


def _open(item: Any, context: Any) -> Optional[_Layer]:
    """The fields that the engine will see; None if only the engine can tell."""
    layer = layers.find(item, context, load=not layers.is_plain_file(item))
    if layer is None:
        return _open_file(item) if layers.is_plain_file(item) else None
    if not isinstance(layer, core.QgsVectorLayer):
        return None
    if layers.is_read_in_place(item, layer) and (not _has_same_fields(layer.source()) or _is_empty(layer)):
        return None
    return _describe(layer, layer.name())


def _open_file(source: str) -> Optional[_Layer]:
    """Opened apart from the context, whose layers would hold the file for the whole run."""
    if not _has_same_fields(source):
        return None
    path, *choices = source.split("|")
    layer_choices = [choice for choice in choices if choice.startswith("layername=")]
    options = core.QgsVectorLayer.LayerOptions(False, False)
    options.skipCrsValidation = True
    layer = core.QgsVectorLayer("|".join([path, *layer_choices]), path, "ogr", options)
    if not layer.isValid() or _is_empty(layer) or (not layer_choices and layer.dataProvider().subLayerCount() > 1):
        return None
    return _describe(layer, path)


def _describe(layer: Any, name: str) -> _Layer:
    # A layer of mixed shapes does not say whether they have a Z.
    wkb_type = layer.wkbType()
    is_mixed = core.QgsWkbTypes.displayString(wkb_type).startswith("Unknown")
    return _Layer(name, layer.fields().names(), is_mixed or core.QgsWkbTypes.hasZ(wkb_type))


def _is_empty(layer: Any) -> bool:
    """The engine asks no field of a file that has no features."""
    return bool(layer.featureCount() == 0)


def _has_same_fields(source: str) -> bool:
    """A source that names its own field has no use for the option's."""
    return source.split("|")[0].lower().endswith(_SAME_FIELDS) and "|field=" not in source


def _stems(field: str) -> Iterator[str]:
    """The field's name whole, and each start or end of it that a unit might complete."""
    yield _key(field)
    for edge in _WORD_EDGE.finditer(field):
        yield _key(field[:edge.start()])
        yield _key(field[edge.end():])


def _key(name: str) -> str:
    return "".join(letter for letter in unicodedata.normalize("NFD", name.lower()) if letter.isalnum())


def _may_be_garbled(field: str, name: str) -> bool:
    """In a shapefile that does not state its encoding, QGIS shows other signs for the accented letters that the engine reads."""
    if len(field) > _SHAPEFILE_NAME_LENGTH:
        return False
    pattern = "".join(_key(letter) if letter.isascii() else ".?" for letter in field)
    return re.fullmatch(pattern, _key(name)) is not None
