"""Finding the engine, following it, and stopping it."""
import json
import os
import shutil
import subprocess
from unittest import mock

from .support import LAUNCHER, ROOT, TOWN_RESIDENTS, Feedback, QgisTest, algorithm, residents

from osgeo import gdal
from qgis import core

from noisegeo import description, engine


class DescriptionTest(QgisTest):
    def test_the_plugin_describes_todays_commands(self):
        fresh = subprocess.run([os.environ["NOISEGEO_EXE"], "describe"], capture_output=True, check=True, encoding="utf-8").stdout
        self.assertEqual(json.loads(fresh), json.loads((description.FOLDER / "algorithms.json").read_text(encoding="utf-8")),
                         "Run: ./noisegeo describe > qgis-bridge/noisegeo/algorithms.json")
        self.assertIn(f"\nversion={description.VERSION}\n", (ROOT / "qgis-bridge/noisegeo/metadata.txt").read_text(encoding="utf-8"))

    def test_every_option_and_output_is_offered(self):
        for command in description.COMMANDS:
            offered = algorithm(command["name"])
            self.assertEqual([parameter.name() for parameter in offered.parameterDefinitions()],
                             [*(option["name"].upper().replace("-", "_") for option in command["options"]), "LOAD_LAYERS"])
            self.assertEqual({output.name() for output in offered.outputDefinitions()},
                             {"OUT", *(output["name"] for output in command["outputs"])})

    def test_parameters_have_their_own_types(self):
        types = {parameter.name(): parameter.type() for parameter in algorithm("map").parameterDefinitions()}
        self.assertEqual([types[name] for name in ("BUILDINGS", "FLOORS_FIELD", "METHOD", "CRS", "EXTENT", "SPACING", "BANDS", "OUT")],
                         ["source", "field", "enum", "crs", "extent", "number", "boolean", "folderDestination"])

    def test_labels_follow_the_language_of_qgis(self):
        self.speak("pt_PT")
        exposure = algorithm("exposure").create()
        self.assertEqual(exposure.displayName(), "População exposta")
        self.assertEqual(exposure.parameterDefinition("FLOORS_FIELD").help(), "Cada piso tem 3 m.")


class EngineTest(QgisTest):
    def test_progress_figures_and_styled_layers(self):
        results = self.expose(FACADES=True, FORMAT=0, STRADDLING="split")
        self.assertEqual((results["RESIDENTS"], round(results["RESIDENTS_LDEN_65"]), results["INCIDENT_LN"]), (1230, 800, None))
        self.assertEqual(self.feedback.steps, sorted(self.feedback.steps))
        self.assertGreater(len(set(self.feedback.steps)), 3)

        from processing.gui.Postprocessing import handleAlgorithmResults
        handleAlgorithmResults(algorithm("exposure"), self.context, self.feedback, False)
        layers = {layer.name(): layer for layer in core.QgsProject.instance().mapLayers().values()}
        self.assertEqual(set(layers), {"Exposed buildings", "Exposure by subsection", "Facades", "Incident Lden"})
        categories = layers["Exposed buildings"].renderer().categories()
        self.assertEqual([category.symbol().color().name() for category in categories if category.value() == "65-70"], ["#c41425"])
        self.assertEqual(layers["Incident Lden"].renderer().type(), "singlebandpseudocolor")

    def test_the_dialogs_log_keeps_the_columns_of_a_table(self):
        printed = []
        self.feedback.pushConsoleInfo = printed.append
        with mock.patch.object(core.QgsApplication, "platform", return_value="desktop"):
            self.expose()
        rows = printed[-1].split("\n\n")[0].splitlines()
        self.assertEqual({len(row.replace("  ", " ")) for row in rows}, {len(rows[0])})

    def test_the_dialogs_log_ends_with_the_warnings(self):
        with mock.patch.object(core.QgsApplication, "platform", return_value="desktop"):
            self.expose(DEM=str(self.town / "dem.tif"))
        self.assertEqual([warning[:29] for warning in self.feedback.warnings], ["“Terrain (DEM)” has no effect"] * 2)

    def test_a_failure_gives_the_engines_message(self):
        with self.assertRaisesRegex(core.QgsProcessingException, "matches no building.*'Escola', 'Habitação'"):
            self.expose(RESIDENTIAL="uso=Loja")
        self.assertFalse(self.out.exists())

    def test_cancel_stops_the_engine_and_leaves_earlier_results(self):
        self.expose()
        before = {path.name: path.read_bytes() for path in self.out.iterdir()}
        self.feedback = Feedback()
        self.feedback.setProgressText = lambda text: self.feedback.cancel()
        with self.assertRaisesRegex(core.QgsProcessingException, "Cancelled"):
            self.run_algorithm("map", ROADS=str(self.town / "roads.gpkg"), BUILDINGS=self.parameters["BUILDINGS"], FLOORS_FIELD="pisos",
                               EXTENT="-25150,-24850,59880,60120", SPACING=0.5, REFLECTIONS=2)
        self.assertEqual({path.name: path.read_bytes() for path in self.out.iterdir() if path.is_file()}, before)
        self.assertEqual(list(self.out.glob(".noisegeo-tmp*")), [])

    def test_the_engine_gets_the_gdal_of_qgis(self):
        doctor = subprocess.run([engine.find(), "doctor"], env=engine.environment(), stdin=os.pipe()[0], capture_output=True, text=True)
        self.assertRegex(doctor.stdout, r"GDAL .* from /usr/lib/.*libgdal\.so")
        self.assertIn(core.QgsProjUtils.searchPaths()[-1], doctor.stdout)

    def test_the_engine_gets_the_data_folder_that_qgis_gave_its_gdal(self):
        own = str(shutil.copytree(os.path.dirname(gdal.FindFile("gdal", "header.dxf")), self.folder / "dados"))
        gdal.PushFinderLocation(own)
        self.addCleanup(gdal.PopFinderLocation)
        doctor = subprocess.run([engine.find(), "doctor"], env=engine.environment(), stdin=os.pipe()[0], capture_output=True, text=True)
        self.assertIn(f"GDAL data  {own}\n", doctor.stdout)

    def test_the_engine_is_found_by_setting_or_path_or_the_places_are_listed(self):
        settings, key = core.QgsSettings(), f"Processing/Configuration/{engine.SETTING}"
        self.addCleanup(settings.remove, key)
        with mock.patch.dict(os.environ, NOISEGEO_EXE="/nowhere/noisegeo", PATH="/nowhere"):
            with self.assertRaisesRegex(core.QgsProcessingException, "(?s)not found.*bundled.*/nowhere/noisegeo.*PATH.*Install"):
                self.expose()
            os.environ["PATH"] = str(ROOT)
            self.assertEqual(engine.find(), LAUNCHER)
            settings.setValue(key, __file__)
            self.assertEqual(engine.find(), __file__)
        settings.remove(key)
        self.assertEqual(residents(self.expose()["TABLE"]), TOWN_RESIDENTS)

    def test_an_engine_of_another_version_is_refused(self):
        other = self.folder / "noisegeo"
        other.write_text("#!/bin/sh\necho 0.0.1\n")
        other.chmod(0o755)
        with mock.patch.dict(os.environ, NOISEGEO_EXE=str(other)), self.assertRaisesRegex(core.QgsProcessingException, "is 0.0.1"):
            self.expose()
