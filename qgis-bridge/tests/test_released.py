"""What each release offered in QGIS is still there, and the models that were saved with it still run."""
import json

from .support import ROOT, TOWN_RESIDENTS, QgisTest, residents

from qgis import core

from noisegeo import choices, description

RELEASES = sorted((ROOT / "testdata" / "released").iterdir())

# The type of QGIS parameter that each kind of option was released as, alone and as a list.
TYPES = {
    "polygons": "source", "lines": "source", "points": "source", "vector": "source", "table": "source", "grid": "layer",
    "surface": "layer", "raster": "raster", "file": "file", "field": "field", "choice": "enum", "flag": "boolean", "number": "number",
    "integer": "number", "text": "string", "crs": "crs", "extent": "extent", "output-folder": "folderDestination"}
LIST_TYPES = {"grid": "multilayer", "table": "multilayer", "file": "multilayer", "number": "string", "text": "string", "extent": "extent"}


class ReleasedTest(QgisTest):
    def test_every_parameter_choice_and_output_is_still_there(self):
        for release in RELEASES:
            for command in json.loads((release / "describe.json").read_text(encoding="utf-8"))["commands"]:
                algorithm = core.QgsApplication.processingRegistry().algorithmById("noisegeo:" + command["name"])
                with self.subTest(release=release.name, command=command["name"]):
                    self.assertEqual(algorithm.parameterDefinition("LOAD_LAYERS").type(), "boolean")
                    outputs = {output.name() for output in algorithm.outputDefinitions()}
                    self.assertLessEqual({"OUT", *(output["name"] for output in command["outputs"])}, outputs)
                    for option in command["options"]:
                        self.check_parameter(algorithm, option)

    def check_parameter(self, algorithm, option):
        name = option["name"].upper().replace("-", "_")
        parameter = algorithm.parameterDefinition(name)
        self.assertIsNotNone(parameter, name)
        self.assertEqual(parameter.type(), (LIST_TYPES if option.get("list") else TYPES)[option["kind"]], name)
        if not option.get("required"):
            self.assertTrue(parameter.flags() & core.QgsProcessingParameterDefinition.FlagOptional, name)
        for position, choice in enumerate(option.get("choices", [])):
            today = description.by_name(description.by_name(description.FORMS)[algorithm.name()]["options"])[option["name"]]
            for given in (choice, position, str(position)):
                self.assertTrue(parameter.checkValueIsAcceptable(given), (name, given))
                self.assertEqual(choices.value_of(today, given), choice, name)

    def test_saved_models_open_with_every_parameter(self):
        for path in (path for release in RELEASES for path in release.glob("*.model3")):
            model = core.QgsProcessingModelAlgorithm()
            self.assertTrue(model.fromFile(str(path)), path)
            self.assertEqual(model.validate(), (True, []), path)
            for child in model.childAlgorithms().values():
                known = {parameter.name() for parameter in child.algorithm().parameterDefinitions()}
                self.assertLessEqual(set(child.parameterSources()), known, path)

    def test_a_saved_model_runs(self):
        for release in RELEASES:
            self.qgis_process(str(release / "exposure.model3"), {
                "lden": self.town / "lden.tif", "ln": self.town / "ln.tif", "buildings": self.town / "buildings.shp", "floors": "pisos",
                "residential": "uso=Habitação", "subsections": self.town / "subsections.gpkg",
                "noisegeo:exposure_1:Results": self.out, "native:extractbyattribute_1:Over the limit": self.folder / "over.gpkg"})
            self.assertEqual(residents(self.out / "exposure.csv"), TOWN_RESIDENTS)
