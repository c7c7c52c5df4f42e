"""Follows docs/tutorial.md inside the QGIS application and takes its pictures. scripts/take-screenshots starts it."""
import os
import shutil
import sys
import time
import traceback
from pathlib import Path

import pyplugin_installer
from PIL import Image
from qgis import core
from qgis.PyQt import QtWidgets
from qgis.PyQt.QtTest import QTest
from qgis.utils import iface

CHECKOUT = Path(os.environ["TUTORIAL_CHECKOUT"])
FOLDER = Path(os.environ["TUTORIAL_FOLDER"])
LANGUAGE = core.QgsApplication.locale()[:2]
LONGEST_RUN_S = 600
DRAWING_MS = 2000
COLOURS = 128


def picture_path(name):
    return CHECKOUT / "docs" / "images" / f"tutorial-{name}.png"


def shrink(path):
    Image.open(path).convert("RGB").quantize(COLOURS, Image.Quantize.MAXCOVERAGE).save(path, optimize=True)


def photograph(widget, name):
    QTest.qWait(DRAWING_MS)
    path = picture_path(f"{name}-{LANGUAGE}")
    widget.grab().save(str(path))
    shrink(path)


def install_plugin():
    archive = shutil.make_archive(str(FOLDER / "plugin"), "zip", CHECKOUT / "qgis-bridge", "noisegeo")
    pyplugin_installer.instance().installFromZipFile(archive)
    iface.messageBar().clearWidgets()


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
    dock.resize(400, 420)
    dock.searchBox.setText("noisegeo")
    photograph(dock, "toolbox")
    dock.hide()


def open_form(algorithm, values, height):
    import processing

    dialog = processing.createAlgorithmDialog(f"noisegeo:{algorithm}")
    dialog.show()
    dialog.resize(940, height)
    dialog.findChild(QtWidgets.QSplitter).setSizes([560, 380])
    fill(dialog, values)
    return dialog


def fill(dialog, values):
    for name, value in values.items():
        dialog.mainWidget().wrappers[name].setParameterValue(value, dialog.processingContext())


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


def scroll_log(dialog, to):
    log = log_of(dialog)
    line = log.document().find(to).block()
    top = log.document().documentLayout().blockBoundingRect(line).top()
    log.verticalScrollBar().setValue(int(top))


def deliver(layers):
    dialog = open_form("deliveronesource", height=800, values={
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
    scroll_log(dialog, to="Reading the inputs")
    photograph(log_of(dialog), "log")
    dialog.close()


def show_result(layers):
    for layer in layers.values():
        core.QgsProject.instance().layerTreeRoot().findLayer(layer).setItemVisibilityChecked(False)
    iface.mapCanvas().zoomToFullExtent()
    photograph(iface.mainWindow(), "result")


def map_roads(layers):
    dialog = open_form("roadmap", height=760, values={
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
    iface.mainWindow().resize(1000, 640)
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
