"""The algorithms and the example models, through QGIS's own command line."""
import shutil
import subprocess
import unittest
from pathlib import Path

from .support import ROOT, SHARED, TOWN_RESIDENTS, QgisTest, residents

from qgis import core

from noisegeo import description, engine

MODELS = ROOT / "qgis-bridge" / "noisegeo" / "models"


class QgisProcessTest(QgisTest):
    @unittest.skipUnless(SHARED.is_dir(), "The reference data folder ../shared is not beside this checkout.")
    def test_porto_gives_the_table_of_the_command_line(self):
        # QGIS writes statistics beside the rasters that it opens.
        porto = Path(shutil.copytree(SHARED / "data" / "porto", self.folder / "porto"))
        inputs = {"LDEN": porto / "lden.tif", "LN": porto / "ln.tif", "BUILDINGS": porto / "edificios.gpkg", "FLOORS_FIELD": "pisos",
                  "SUBSECTIONS": porto / "BGRI2021_1312.gpkg"}
        results = self.qgis_process("noisegeo:exposure", {**inputs, "OUT": self.out})
        options = [f"--{name.lower().replace('_', '-')}={value}" for name, value in inputs.items()]
        subprocess.run([engine.find(), "exposure", *options, f"--out={self.folder}/direct"], check=True, capture_output=True)
        self.assertEqual(Path(results["TABLE"]).read_text(), (self.folder / "direct" / "exposure.csv").read_text())
        self.assertEqual(residents(results["TABLE"]), residents(porto / "expected_exposure.csv"))
        self.assertEqual(results["RESIDENTS"], 231800)

    def test_a_failure_gives_the_engines_message(self):
        said = self.qgis_process("noisegeo:exposure", {**self.parameters, "RESIDENTIAL": "uso=Loja"}, succeeds=False)
        self.assertIn("“Residential buildings (FIELD=value,value)” (RESIDENTIAL) 'Loja' matches no building", said)

    def test_the_exposure_model(self):
        results = self.qgis_process(str(MODELS / "exposure.model3"), {
            "lden": self.town / "lden.tif", "ln": self.town / "ln.tif", "buildings": self.town / "buildings.shp", "floors": "pisos",
            "residential": "uso=Habitação", "subsections": self.town / "subsections.gpkg",
            "noisegeo:exposure_1:Results": self.out, "native:extractbyattribute_1:Over the limit": self.folder / "over.gpkg"})
        self.assertEqual(residents(self.out / "exposure.csv"), TOWN_RESIDENTS)
        # The rows at 74.5, 72 and 67 dB.
        self.assertEqual(core.QgsVectorLayer(results["native:extractbyattribute_1:Over the limit"]).featureCount(), 10)

    def test_the_delivery_model(self):
        grids = {f"{source}_{indicator}": self.town / f"{indicator}.tif" for source in ("road", "rail") for indicator in ("lden", "ln")}
        self.qgis_process(str(MODELS / "delivery.model3"), {
            **grids, "buildings": self.town / "buildings.shp", "floors": "pisos", "residential": "uso=Habitação",
            "subsections": self.town / "subsections.gpkg", "name": "Vila Imaginária", "year": 2026,
            "noisegeo:deliver_1:Delivery": self.out})
        # Two equal sources are 3 dB louder than one: 77.5, 75.01, 70.01, 67.5, 62.5 and 57.5 dB.
        self.assertEqual(residents(self.out / "exposure" / "exposure.csv"), [0, 120, 120, 180, 240, 560, 0, 10])
        self.assertTrue((self.out / "cartograms" / "lden.pdf").is_file())

    def test_every_other_algorithm_runs_and_gives_outputs_that_open(self):
        town = {name: value for name, value in self.parameters.items() if name != "OUT"}
        grids = {"LDEN": self.town / "lden.tif", "LN": self.town / "ln.tif"}
        facts = {"NAME": "Vila", "YEAR": 2026, "SOURCE": "road"}
        points = self.folder / "points.csv"
        points.write_text("name,x,y,lden\nP1,-25000,60020,74\n")
        log = self.folder / "log.csv"
        log.write_text("time,LAeq\n2026-03-16 10:00:00,60\n2026-03-16 10:01:00,60\n")
        runs = {
            "building": ({"PROJECT": ROOT / "testdata" / "building" / "station.json"}, {"REPORT"}),
            "cartograms": ({**grids, **facts}, {"LDEN_PDF"}),
            "combine": ({"SUM": [self.town / "lden.tif", self.town / "ln.tif"]}, {"COMBINED"}),
            "conflicts": ({**town, **grids}, {"DAY_CONFLICTS", "DAY_EXCESS", "RESIDENTS_OVER"}),
            "emission": ({"METHOD": "nmpb96", "ROADS": self.town / "roads.gpkg"}, {"EMISSION"}),
            "end": ({**town, **grids, **facts, "KIND": "agglomeration"}, {"AGGLOMERATION"}),
            "isophones": (grids, {"LDEN_AREAS", "LN_LINES"}),
            "layout": ({**grids, **facts}, {"PROFILE"}),
            "map": ({"ROADS": self.town / "roads.gpkg", "EXTENT": "-25050,-24950,59950,60050 [EPSG:3763]", "FAVOURABLE": "50,50,50"},
                    {"LDEN"}),
            "measure": ({"LOG": log, "LANGUAGE": "en"}, {"LAEQ", "REPORT"}),
            "tables": ({**town, **grids, "SOURCE": "road"}, {"WORKBOOK"}),
            "traffic": ({"ROADS": self.town / "roads.gpkg"}, {"ROADS_WITH_TRAFFIC"}),
            "validate": ({"LDEN": grids["LDEN"], "MEASUREMENTS": points}, {"VALIDATION", "VERDICT"}),
        }
        self.assertEqual({*runs, "exposure", "deliver"}, {command["name"] for command in description.COMMANDS})
        for command in (command for command in description.COMMANDS if command["name"] in runs):
            with self.subTest(command["name"]):
                parameters, expected = runs[command["name"]]
                results = self.qgis_process(f"noisegeo:{command['name']}", {**parameters, "OUT": self.out / command["name"]})
                self.assertLessEqual(expected, {name for name, value in results.items() if value is not None})
                for output in command["outputs"]:
                    opener = {"vector": core.QgsVectorLayer, "raster": core.QgsRasterLayer}.get(output["kind"])
                    if opener and results[output["name"]]:
                        self.assertTrue(opener(results[output["name"]]).isValid(), output["name"])
