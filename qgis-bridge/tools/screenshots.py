"""Follows docs/tutorial.md inside the QGIS application and takes its pictures. scripts/take-screenshots starts it."""
import os
import shutil
import sys
import time
import traceback
from pathlib import Path

import processing
import pyplugin_installer
from PIL import Image
from qgis import core
from qgis.PyQt import QtWidgets
from qgis.PyQt.QtCore import QRect, Qt
from qgis.PyQt.QtTest import QTest
from qgis.utils import iface

CHECKOUT = Path(os.environ["TUTORIAL_CHECKOUT"])
FOLDER = Path(os.environ["TUTORIAL_FOLDER"])
LANGUAGE = core.QgsApplication.locale()[:2]
LONGEST_RUN_S = 600
DRAWING_MS = 2000
COLOURS = 256
DELIVERY_GROUP_ROW = 4


def photograph(widget, name, height=None):
    """The whole widget, or as many pixels from its top as the height says."""
    QTest.qWait(DRAWING_MS)
    path = CHECKOUT / "docs" / "images" / f"tutorial-{name}-{LANGUAGE}.png"
    widget.grab(QRect(0, 0, widget.width(), height or widget.height())).save(str(path))
    small = Image.open(path).convert("RGB").quantize(COLOURS, Image.Quantize.MAXCOVERAGE)
    small.save(path, optimize=True)


def install_plugin():
    archive = shutil.make_archive(str(FOLDER / "plugin"), "zip", CHECKOUT / "qgis-bridge", "noisegeo")
    pyplugin_installer.instance().installFromZipFile(archive)


def add_layers():
    layers = {}
    for name in ("ln", "lden"):
        layers[name] = iface.addRasterLayer(str(FOLDER / f"{name}.tif"), name)
    for file in ("subsections.gpkg", "buildings.shp", "roads.gpkg"):
        name = Path(file).stem
        layers[name] = core.QgsProject.instance().addMapLayer(core.QgsVectorLayer(str(FOLDER / file), name))
    return layers


def show_toolbox():
    dock = iface.mainWindow().findChild(QtWidgets.QDockWidget, "ProcessingToolbox")
    dock.setFloating(True)
    dock.show()
    dock.resize(400, 290)
    dock.searchBox.setText("noisegeo")
    tree = dock.algorithmTree
    provider = tree.model().index(0, 0)
    tree.collapseAll()
    tree.expand(provider)
    tree.expand(tree.model().index(DELIVERY_GROUP_ROW, 0, provider))
    tree.clearSelection()
    photograph(dock, "toolbox")
    dock.hide()


def open_form(algorithm, values, height):
    dialog = processing.createAlgorithmDialog(f"noisegeo:{algorithm}")
    dialog.show()
    dialog.resize(940, height)
    dialog.findChild(QtWidgets.QSplitter).setSizes([560, 380])
    for name, value in values.items():
        dialog.mainWidget().wrappers[name].setParameterValue(value, dialog.processingContext())
    return dialog


def run(dialog):
    ended = []
    dialog.algorithmFinished.connect(lambda succeeded, _: ended.append(succeeded))
    dialog.runButton().click()
    deadline = time.monotonic() + LONGEST_RUN_S
    while not ended and time.monotonic() < deadline:
        QTest.qWait(200)
    if ended != [True]:
        raise RuntimeError(log_of(dialog).toPlainText())


def log_of(dialog):
    return dialog.findChild(QtWidgets.QTextEdit, "txtLog")


def show_log(dialog):
    """From the engine's first message to its last. The lines above hold this machine's paths."""
    log = log_of(dialog)
    log.verticalScrollBar().setValue(0)
    first = log.cursorRect(log.document().find("Reading the inputs"))
    last = log.cursorRect(log.document().find("Done: "))
    log.verticalScrollBar().setValue(first.top())
    photograph(log.viewport(), "log", height=last.bottom() - first.top() + 1)


def deliver(layers):
    dialog = open_form("deliveronesource", height=835, values={
        "LDEN": layers["lden"].id(),
        "LN": layers["ln"].id(),
        "SOURCE": "road",
        "BUILDINGS": layers["buildings"].id(),
        "FLOORS_FIELD": "pisos",
        "RESIDENTIAL": "uso=Habitação",
        "SUBSECTIONS": layers["subsections"].id(),
        "NAME": "Vila Imaginária",
        "YEAR": 2026,
        "KIND": "municipal",
        "OUT": str(FOLDER / "entrega"),
    })
    photograph(dialog, "delivery")
    run(dialog)
    show_log(dialog)
    dialog.close()


def show_result(layers):
    for node in core.QgsProject.instance().layerTreeRoot().findLayers():
        is_exposure = "exposure.gpkg" in node.layer().source()
        if node.layer() in layers.values():
            node.setItemVisibilityChecked(False)
        node.setExpanded(is_exposure)
    window = iface.mainWindow()
    for bar in window.findChildren(QtWidgets.QToolBar, options=Qt.FindChildOption.FindDirectChildrenOnly):
        bar.hide()
    window.findChild(QtWidgets.QDockWidget, "Browser").hide()
    window.statusBar().hide()
    iface.messageBar().clearWidgets()
    window.resize(940, 460)
    QTest.qWait(DRAWING_MS)
    iface.mapCanvas().setExtent(layers["subsections"].extent())
    iface.mapCanvas().refresh()
    photograph(window, "result")


def map_roads(layers):
    dialog = open_form("roadmap", height=815, values={
        "ROADS": layers["roads"].id(),
        "BUILDINGS": layers["buildings"].id(),
        "FLOORS_FIELD": "pisos",
        "GROUND_FACTOR": 0.5,
        "EXTENT": core.QgsReferencedRectangle(layers["subsections"].extent(), layers["subsections"].crs()),
        "OUT": str(FOLDER / "mapa"),
    })
    photograph(dialog, "roads")
    run(dialog)
    dialog.close()


def main():
    install_plugin()
    layers = add_layers()
    show_toolbox()
    deliver(layers)
    show_result(layers)
    map_roads(layers)


# QGIS would show an error in a window that nobody sees, and ask whether to save the project.
try:
    main()
except Exception:
    traceback.print_exc(file=sys.__stderr__)
    os._exit(1)
os._exit(0)
