"""Puts a run's new layers in an order in which all can be seen, and shows one indicator at a time."""
from typing import Any, Dict, List, Optional, Set, Tuple

from qgis import core

from . import places
from .description import Entry
from .places import Place

# The words of an output's name that tell its indicator or period.
_INDICATORS = ("LDEN", "LN", "LD", "LE", "DAY", "NIGHT")

# After points, lines and polygons, which are QGIS's geometry types 0 to 2.
_RASTERS = 3


class Stack:
    def __init__(self, outputs: Dict[Place, Entry], shown: Set[Place]) -> None:
        self._outputs = outputs
        self._settled = set(shown)
        self._indicator = next(filter(None, map(_indicator_of, outputs.values())), None)

    def add(self, layer: Any, place: Place, project: Any) -> None:
        node = project.layerTreeRoot().findLayer(layer.id())
        if node is not None:
            node.setItemVisibilityChecked(_indicator_of(self._outputs[place]) in (None, self._indicator))
            self._move(node, self._depth(layer, place))
        self._settled.add(place)

    def _depth(self, layer: Any, place: Place) -> Tuple[int, bool, int]:
        """Points go over lines, polygons and rasters; and buildings over an indicator's areas, which cover the ground."""
        is_vector = isinstance(layer, core.QgsVectorLayer)
        kind = int(layer.geometryType()) if is_vector else _RASTERS
        return kind, _indicator_of(self._outputs[place]) is not None, list(self._outputs).index(place)

    def _move(self, node: Any, depth: Tuple[int, bool, int]) -> None:
        group = node.parent()
        above: List[int] = []
        below: List[int] = []
        for index, other in enumerate(group.children()):
            place = places.of_layer(other.layer()) if core.QgsLayerTree.isLayer(other) and other is not node else None
            if place in self._settled and place in self._outputs:
                (above if self._depth(other.layer(), place) < depth else below).append(index)
        position = group.children().index(node)
        if above and position < above[-1]:
            wanted = above[-1] + 1
        elif below and position > below[0]:
            wanted = below[0]
        elif not above and not below and position > 0:
            # Processing puts a layer just over the selected one, where the inputs may cover it.
            wanted = 0
        else:
            return
        # The copy comes first: a layer with no node is removed from the project.
        group.insertChildNode(wanted, node.clone())
        group.removeChildNode(node)


def _indicator_of(output: Entry) -> Optional[str]:
    return next((word for word in output["name"].split("_") if word in _INDICATORS), None)
