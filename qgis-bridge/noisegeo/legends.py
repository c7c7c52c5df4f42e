"""Gives a layer the legend of its new file, unless the user has styled it."""
import hashlib
from typing import Any, Dict, List, Optional

from qgis import core

from .language import pick

# Layer properties, which are saved with the project: a digest of the style that the plugin gave, and its names in both languages.
_STYLE = "noisegeo/style"
_NAME = "noisegeo/name_"
_LANGUAGES = ("en", "pt")


def adopt(layer: Any, names: Dict[str, str]) -> None:
    """Styles a layer that the plugin has just loaded. Processing loads results without the style that is stored with them."""
    layer.loadDefaultStyle()
    layer.setCustomProperty(_STYLE, _digest(layer.renderer()))
    for language in _LANGUAGES:
        layer.setCustomProperty(_NAME + language, names[language])


class Legend:
    """What is known of a layer's style before its file is replaced."""

    def __init__(self, layer: Any, has_old_file: bool) -> None:
        self._layer = layer
        self._stored = _stored_renderer(layer) if has_old_file else None
        self._is_users = _digest(layer.renderer()) != (layer.customProperty(_STYLE) or _digest(self._stored))
        self._names = {language: layer.customProperty(_NAME + language) for language in _LANGUAGES}

    @property
    def is_as_loaded(self) -> bool:
        """Whether the plugin loaded the layer, and the user has neither renamed nor styled it."""
        return self._layer.name() in self._names.values() and not self._is_users

    def renew(self) -> None:
        layer = self._layer
        if layer.name() in self._names.values():
            layer.setName(pick(self._names))
        if layer.renderer() is None:
            return
        new = _stored_renderer(layer)
        if new is not None and (not self._is_users or self._has_lost_its_field(new)):
            self._take(new)
            layer.setCustomProperty(_STYLE, _digest(layer.renderer()))
        elif new is not None and self._has_other_classes(new):
            self._take(_with_users_symbols(new, layer.renderer()))
        elif isinstance(layer, core.QgsVectorLayer):
            # Only a new renderer makes QGIS count each class again.
            layer.setRenderer(layer.renderer().clone())
        else:
            _stretch_again(layer)
        layer.emitStyleChanged()
        layer.triggerRepaint()

    def _take(self, new: Any) -> None:
        layer = self._layer
        if isinstance(layer, core.QgsRasterLayer):
            new.setOpacity(layer.renderer().opacity())
            new.setRasterTransparency(core.QgsRasterTransparency(layer.renderer().rasterTransparency() or core.QgsRasterTransparency()))
        hidden = [_text(category.value()) for category in _categories(layer.renderer()) if not category.renderState()]
        for index, category in enumerate(_categories(new)):
            new.updateCategoryRenderState(index, _text(category.value()) not in hidden)
        layer.setRenderer(new)

    def _has_lost_its_field(self, new: Any) -> bool:
        """Whether the user's style draws a field that is gone, or that the results no longer class."""
        layer = self._layer
        if not isinstance(layer, core.QgsVectorLayer):
            return False
        used = layer.renderer().usedAttributes(core.QgsRenderContext()) - {core.QgsFeatureRequest.ALL_ATTRIBUTES}
        is_gone = any(layer.fields().lookupField(name) < 0 for name in used)
        field = _classed_field(layer.renderer())
        return is_gone or (field is not None and field == _classed_field(self._stored) and field != _classed_field(new))

    def _has_other_classes(self, new: Any) -> bool:
        """Features of a class that the legend lacks would not be drawn."""
        own = self._layer.renderer()
        field = _classed_field(own)
        return field is not None and field == _classed_field(new) and _values(self._stored or own) != _values(new)


def _stored_renderer(layer: Any) -> Optional[Any]:
    """The renderer that is stored with a layer's file; None if it has none."""
    kind = core.QgsRasterLayer if isinstance(layer, core.QgsRasterLayer) else core.QgsVectorLayer
    twin = kind(layer.source(), "", layer.providerType()) if layer.isValid() else None
    if twin is None or not twin.isValid() or not twin.loadDefaultStyle()[1] or twin.renderer() is None:
        return None
    renderer = twin.renderer().clone()
    if isinstance(renderer, core.QgsSingleBandPseudoColorRenderer):
        # A clone lacks these, and without them the styling panel would replace the classes with its own.
        renderer.setClassificationMin(twin.renderer().classificationMin())
        renderer.setClassificationMax(twin.renderer().classificationMax())
    return renderer


def _with_users_symbols(new: Any, own: Any) -> Any:
    kept = {_text(category.value()): category for category in _categories(own)}
    for index, value in enumerate(_values(new)):
        if value in kept:
            new.updateCategorySymbol(index, kept[value].symbol().clone())
            new.updateCategoryLabel(index, kept[value].label())
    return new


def _stretch_again(layer: Any) -> None:
    """A grey scale that QGIS fitted to the old values is fitted to the new. Limits that the user typed stay."""
    renderer = layer.renderer()
    if isinstance(renderer, core.QgsSingleBandGrayRenderer) and renderer.contrastEnhancement() is not None:
        limits = renderer.minMaxOrigin().limits()
        if core.QgsRasterMinMaxOrigin.limitsString(limits) != "None":
            layer.setContrastEnhancement(renderer.contrastEnhancement().contrastEnhancementAlgorithm(), limits)


def _digest(renderer: Optional[Any]) -> str:
    """What tells one style from another. It leaves out a layer's opacity and the ticks in its legend, which are kept anyway."""
    if renderer is None:
        return ""
    facts: List[Any] = [renderer.type(), _classed_field(renderer)]
    if isinstance(renderer, core.QgsFeatureRenderer):
        facts += [(_text(category.value()), category.label()) for category in _categories(renderer)]
        facts += [_symbol_facts(symbol) for symbol in renderer.symbols(core.QgsRenderContext())]
    elif isinstance(renderer, core.QgsSingleBandPseudoColorRenderer) and renderer.shader() is not None:
        ramp = renderer.shader().rasterShaderFunction()
        facts += [ramp.colorRampTypeAsQString(), *((item.value, item.label, item.color.rgba()) for item in ramp.colorRampItemList())]
    return hashlib.sha256(repr(facts).encode()).hexdigest()


def _symbol_facts(symbol: Any) -> List[Any]:
    parts = [(part.layerType(), sorted(part.properties().items()), part.dataDefinedProperties().hasActiveProperties())
             for part in symbol.symbolLayers()]
    return [symbol.opacity(), *parts]


def _classed_field(renderer: Optional[Any]) -> Optional[str]:
    return str(renderer.classAttribute()) if isinstance(renderer, core.QgsCategorizedSymbolRenderer) else None


def _categories(renderer: Any) -> List[Any]:
    return list(renderer.categories()) if isinstance(renderer, core.QgsCategorizedSymbolRenderer) else []


def _values(renderer: Any) -> List[str]:
    return [_text(category.value()) for category in _categories(renderer)]


def _text(value: Any) -> str:
    """The class of all other values is an empty text or NULL, as it was last saved."""
    return "" if value is None or value == core.NULL else str(value)
