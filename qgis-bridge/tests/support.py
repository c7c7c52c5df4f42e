"""A real QGIS, with the plugin installed in a profile of its own."""
import atexit
import csv
import gc
import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TOWN = ROOT / "testdata" / "town"
SHARED = ROOT.parent / "shared"
LAUNCHER = str(ROOT / "noisegeo")
ENGINE = os.environ.get("NOISEGEO_EXE", LAUNCHER)
HOME = Path(tempfile.mkdtemp(prefix="São João "))
atexit.register(shutil.rmtree, HOME, True)

PROFILE = HOME / "QGIS" / "QGIS3" / "profiles" / "default"
(PROFILE / "python" / "plugins").mkdir(parents=True)
(PROFILE / "python" / "plugins" / "noisegeo").symlink_to(ROOT / "qgis-bridge" / "noisegeo")
(PROFILE / "QGIS").mkdir()
(PROFILE / "QGIS" / "QGIS3.ini").write_text("[PythonPlugins]\nnoisegeo=true\n")
os.environ.update(
    QT_QPA_PLATFORM="offscreen", XDG_DATA_HOME=str(HOME), XDG_CONFIG_HOME=str(HOME), XDG_RUNTIME_DIR=str(HOME),
    NOISEGEO_EXE=ENGINE, PYTHONDONTWRITEBYTECODE="1", LC_ALL="C.UTF-8")
sys.path.append("/usr/share/qgis/python/plugins")

from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback, QgsProject, QgsSettings, QgsVectorLayer  # noqa: E402
from qgis.testing import start_app  # noqa: E402

start_app()
del os.environ["QGIS_CUSTOM_CONFIG_PATH"]  # So that qgis_process uses the profile above.
atexit.register(gc.collect)  # Layers in reference cycles must go before QGIS does.
QgsApplication.messageLog().messageReceived.disconnect()

import processing  # noqa: E402
from processing.core.Processing import Processing  # noqa: E402

import noisegeo  # noqa: E402

Processing.initialize()
PLUGIN = noisegeo.classFactory(None)
PLUGIN.initProcessing()

# The made-up town's residents by class of Lden, from its README.
TOWN_RESIDENTS = [120, 120, 180, 240, 560, 0, 0, 10]


class Feedback(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.warnings, self.errors, self.steps, self.commands = [], [], [], []

    def pushWarning(self, text):
        self.warnings.append(text)

    def reportError(self, text, fatal=False):
        self.errors.append(text)

    def pushCommandInfo(self, text):
        self.commands.append(text)

    def setProgressText(self, text):
        self.steps.append(self.progress())


def algorithm(name):
    return QgsApplication.processingRegistry().algorithmById(f"noisegeo:{name}")


def residents(table, indicator="lden"):
    with open(table, encoding="utf-8") as rows:
        return [round(float(row["residents"])) for row in csv.DictReader(rows) if row["indicator"] == indicator]


class QgisTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(dir=HOME))
        self.town = Path(shutil.copytree(TOWN, self.folder / "vila ç"))
        self.out = self.folder / "saída"
        self.feedback, self.context = Feedback(), QgsProcessingContext()
        self.context.setProject(QgsProject.instance())
        self.addCleanup(QgsProject.instance().clear)
        self.parameters = {
            "LDEN": str(self.town / "lden.tif"), "BUILDINGS": str(self.town / "buildings.shp"), "FLOORS_FIELD": "pisos",
            "RESIDENTIAL": "uso=Habitação", "SUBSECTIONS": str(self.town / "subsections.gpkg"), "OUT": str(self.out)}

    def speak(self, locale):
        settings = QgsSettings()
        self.addCleanup(settings.remove, "locale")
        settings.setValue("locale/overrideFlag", True)
        settings.setValue("locale/userLocale", locale)

    def open(self, source, provider="ogr"):
        layer = QgsVectorLayer(str(self.town / source) if provider == "ogr" else source, "a camada", provider)
        self.assertTrue(layer.isValid())
        return QgsProject.instance().addMapLayer(layer)

    def run_algorithm(self, name, **parameters):
        return processing.run(f"noisegeo:{name}", {"OUT": str(self.out), **parameters}, feedback=self.feedback, context=self.context)

    def expose(self, **changes):
        return self.run_algorithm("exposure", **{**self.parameters, **changes})

    def qgis_process(self, name, parameters, succeeds=True):
        """Runs an algorithm or a model in a QGIS of its own, and returns its results or, if it fails, what it said."""
        # Debian's wrapper passes an option that 3.22 rejects.
        program = shutil.which("qgis_process.bin") or "qgis_process"
        pairs = [f"{key}={item}" for key, value in parameters.items() for item in (value if isinstance(value, list) else [value])]
        run = subprocess.run([program, "--json", "run", name, "--", *pairs], capture_output=True, encoding="utf-8")
        self.assertEqual(run.returncode == 0, succeeds, run.stdout + run.stderr)
        return json.loads(run.stdout)["results"] if succeeds else run.stdout + run.stderr
