"""Runs algorithms the ways QGIS does, and watches which files QGIS holds when the engine takes its turn."""
import os
import time
from contextlib import suppress
from unittest import mock

from .support import Feedback, QgisTest, algorithm

import processing
from osgeo import gdal
from qgis import core
from qgis.PyQt.QtCore import QCoreApplication

from noisegeo import process


def open_files(folder):
    found = set()
    for descriptor in os.listdir("/proc/self/fd"):
        with suppress(OSError):
            found.add(os.readlink(f"/proc/self/fd/{descriptor}"))
    return sorted(path for path in found if path.startswith(f"{folder}/"))


def labels(layer):
    if isinstance(layer, core.QgsRasterLayer):
        return [item.label for item in layer.renderer().shader().rasterShaderFunction().colorRampItemList()]
    return [item.label() for item in layer.renderer().legendSymbolItems()]


def spin_until(is_done):
    deadline = time.monotonic() + 120
    while not is_done():
        assert time.monotonic() < deadline, "QGIS is stuck"
        QCoreApplication.processEvents()
        time.sleep(0.005)


class RerunTest(QgisTest):
    def setUp(self):
        super().setUp()
        self.project = core.QgsProject.instance()
        self.root = self.project.layerTreeRoot()
        self.held = []
        take_turn = process._Engine._take_turn

        def watched(engine, feedback):
            self.held.append(open_files(self.out))
            return take_turn(engine, feedback)

        patch = mock.patch.object(process._Engine, "_take_turn", watched)
        patch.start()
        self.addCleanup(patch.stop)

    def flat_grid(self, level, columns=30):
        """A grid of one level, with nodes 10 m apart, over the town."""
        path = str(self.folder / f"flat {level} {columns}.tif")
        grid = gdal.GetDriverByName("GTiff").Create(path, columns, 30, 1, gdal.GDT_Float32)
        grid.SetGeoTransform([-25150, 10, 0, 60150, 0, -10])
        grid.SetProjection(core.QgsCoordinateReferenceSystem("EPSG:3763").toWkt())
        grid.GetRasterBand(1).Fill(level)
        return path

    def load(self, name="exposure", **parameters):
        given = {**(self.parameters if name == "exposure" else {"OUT": str(self.out)}), **parameters}
        return processing.runAndLoadResults(f"noisegeo:{name}", given, feedback=self.feedback, context=self.context)

    def start(self, runnable=None, **changes):
        """Starts a background task, as the dialog does. Its outcome is added to the list that is returned."""
        self.context, self.feedback, outcome = core.QgsProcessingContext(), Feedback(), []
        self.context.setProject(self.project)
        self.task = core.QgsProcessingAlgRunnerTask(
            runnable or algorithm("exposure"), {**self.parameters, **changes}, self.context, self.feedback)
        self.task.executed.connect(lambda is_done, results: outcome.append(is_done))
        core.QgsApplication.taskManager().addTask(self.task)
        return outcome

    def layer(self, name):
        (layer,) = self.project.mapLayersByName(name)
        return layer

    def tree(self):
        return [(node.name(), node.itemVisibilityChecked()) for node in self.root.findLayers()]

    def speak(self, locale):
        settings = core.QgsSettings()
        self.addCleanup(settings.remove, "locale")
        settings.setValue("locale/overrideFlag", True)
        settings.setValue("locale/userLocale", locale)
