"""What is caught when Run is pressed, before any export."""
import subprocess
from unittest import mock

from .support import TOWN_RESIDENTS, QgisTest, algorithm, residents

from qgis import core

from noisegeo import description, layers, parameters

FILE_KINDS = {"file", *parameters.LAYER_KINDS}


def stand_in(option, example):
    """Files that exist, in place of those that an example names."""
    if option["kind"] not in FILE_KINDS:
        return example
    return [__file__ for _ in example.split(",")] if option.get("list") else __file__


class CheckTest(QgisTest):
    def refusal(self, name, values):
        is_right, message = algorithm(name).create().checkParameterValues(values, self.context)
        self.assertEqual(is_right, message == "")
        return message

    def exposure_refusal(self, **changes):
        return self.refusal("exposure", {**self.parameters, **changes})

    def memory_layer(self, shape, *fields):
        return self.open(f"{shape}?crs=EPSG:3763" + "".join(f"&field={field}:double" for field in fields), "memory")

    def test_an_empty_form_names_all_that_is_missing(self):
        self.assertEqual(self.refusal("cartograms", {}).split("\n\n"), [
            "Give “Lden grid” or “Ln grid”.",
            "Give “Name of the area”.", "Give “Year of the results”."])
        for form in description.FORMS:
            self.assertRegex(self.refusal(form["name"], {}), "^Give [^“]*“", form["name"])

    def test_each_example_of_the_help_meets_its_forms_needs(self):
        for form in description.FORMS:
            options = description.by_name(form["options"])
            example = {description.parameter_name(name): stand_in(options[name], value)
                       for name, value in form["example"].items()}
            self.assertEqual(self.refusal(form["name"], example), "", form["name"])

    def test_one_option_calls_for_another(self):
        self.assertRegex(self.exposure_refusal(FLOORS_FIELD=None), "^With “Census subsections”, also give “Height field")
        self.assertEqual(self.exposure_refusal(FLOORS_FIELD=None, SUBSECTIONS=None), "")
        self.assertRegex(self.refusal("conflicts", {"LN": self.parameters["LDEN"], "LIMITS": 1}),
                         "^With “Limits” = “Brazil: ABNT NBR 10151”, also give “Zones” or “Zone of all other places”")

    def test_an_input_that_another_cannot_do_without(self):
        grid = {"LDEN": self.parameters["LDEN"]}
        homes = {**grid, "BUILDINGS": self.parameters["BUILDINGS"]}
        for name, values, missing in [
                ("exposure", {**homes, "ROOF_FIELD": "cota"}, "Terrain"),
                ("exposure", {**homes, "CENSUS": __file__}, "Census subsections"),
                ("exposure", {**homes, "BUILDING_DWELLINGS_FIELD": "pisos"}, "Residents field of the buildings"),
                ("exposure", {**homes, "FACADE_RULE": "median"}, "Levels at facade receivers"),
                ("conflicts", {**grid, "BUILDING_RESIDENTS_FIELD": "pisos"}, "Buildings"),
                ("conflicts", {**grid, "ZONE_FIELD": "tipo"}, "Zones"),
                ("end", {**grid, "YEAR": 2021}, "Name of the area"),
                ("measure", {"LOG": __file__, "CALIBRATION_BEFORE": 94}, "Calibrator reading after"),
                ("traffic", {"RAILS": self.memory_layer("LineString", "SECTION")}, "Trains")]:
            self.assertRegex(self.refusal(name, values), f"[Gg]ive “{missing}")
        self.assertEqual(self.refusal("conflicts", {**grid, "DSM": self.parameters["LDEN"]}), "")
        self.assertEqual(self.refusal("end", {**grid, "YEAR": 2021, "KIND": "major"}), "")

    def test_a_sum_needs_two_grids(self):
        grid = self.parameters["LDEN"]
        for name in ("sumgrids", "combine"):
            self.assertEqual(self.refusal(name, {"SUM": [grid]}), "Give at least 2 layers in “Grids to add by energy”.")
            self.assertEqual(self.refusal(name, {"SUM": [grid, grid]}), "")

    def test_an_unticked_box_is_not_a_place(self):
        roads = {"ROADS": str(self.town / "roads.gpkg"), "BUILDINGS": self.parameters["BUILDINGS"], "FLOORS_FIELD": "pisos"}
        self.assertRegex(self.refusal("roadmap", {**roads, "FACADES": False}), "^Give “Area of the grid”, “Extent of the grid”")
        self.assertEqual(self.refusal("roadmap", {**roads, "FACADES": True}), "")

    def test_a_project_stands_for_the_rest(self):
        self.assertEqual(self.refusal("deliver", {"PROJECT": __file__}), "")

    def test_files_that_are_not_there(self):
        self.assertEqual(self.exposure_refusal(LDEN="/nowhere/a.tif"), "“Lden grid”: '/nowhere/a.tif' was not found, or does not open.")
        self.assertRegex(self.refusal("measure", {"LOG": "/nowhere/log.csv"}), "^“Meter's log”: '/nowhere/log.csv' was not found")

    def test_values_out_of_range(self):
        self.assertEqual(self.exposure_refusal(FACADE_CORRECTION=30),
                         "“Facade correction (dB)” cannot be '30'. Give a number from 0 to 10.")
        self.assertRegex(self.exposure_refusal(STRADDLING="half"), "cannot be 'half'. Choose one of: largest .*; split ")

    def test_a_wrong_field_of_a_file_or_a_layer(self):
        for buildings in (self.parameters["BUILDINGS"], self.open("buildings.shp").id()):
            for wrong in ("andares", "piso", "pisoss"):
                self.assertRegex(self.exposure_refusal(BUILDINGS=buildings, FLOORS_FIELD=wrong),
                                 f"^“Floors field”: .* has no field '{wrong}'. Its fields are: uso, pisos, cota.$")

    def test_fields_that_are_typed(self):
        self.assertIn("has no field 'utilizacao'", self.exposure_refusal(RESIDENTIAL="utilizacao=Habitação"))
        self.assertIn("has no field 'POP'", self.exposure_refusal(RESIDENTS_FIELD="POP"))
        self.assertIn("has no field 'db'", self.exposure_refusal(LDEN=self.memory_layer("Point", "nivel"), LEVEL_FIELD="db"))
        roads = {"ROADS": str(self.town / "roads.gpkg"), "ROAD_FIELDS": "LV_E=LV_D,SPEED=vmax\nHGV_D=pesados"}
        self.assertRegex(self.refusal("emission", roads), "(?s)has no field 'vmax'.*has no field 'pesados'")

    def test_a_layer_with_none_of_the_fields_that_are_read(self):
        self.speak("pt_PT")
        roads = {"ROADS": self.memory_layer("LineString", "carros")}
        self.assertRegex(self.refusal("emission", roads), "^«Estradas»: a camada não tem .* LV_D.*«Outros nomes.*são: carros.$")
        self.assertEqual(self.refusal("emission", {**roads, "ROAD_FIELDS": "LV_D=carros"}), "")
        self.assertEqual(self.refusal("traffic", roads), "")
        self.assertIn("N_INDIVIDUOS", self.exposure_refusal(SUBSECTIONS=self.memory_layer("Polygon", "pop")))

    def test_a_map_needs_heights_and_trains(self):
        scene = {"ROADS": str(self.town / "roads.gpkg"), "FACADES": True}
        self.assertIn("Give “Height field (m)” or “Floors field”. Its fields are: uso, pisos, cota.",
                      self.refusal("roadmap", {**scene, "BUILDINGS": self.parameters["BUILDINGS"]}))
        for buildings in (self.memory_layer("PolygonZ"), self.memory_layer("Polygon", "Altura")):
            self.assertEqual(self.refusal("roadmap", {**scene, "BUILDINGS": buildings}), "")
        self.assertIn("Give “Trains”", self.refusal("emission", {"RAILS": self.memory_layer("LineString", "SECTION")}))

    def test_a_field_that_the_engine_finds_is_never_refused(self):
        for index, (written, typed) in enumerate([
                ("PISOS", "pisos"), ("Nº de Pisos", "nº_de_pisos"), ("Número", "numero"), ("pisos (2021)", "pisos")]):
            path = self.town / f"renamed{index}.gpkg"
            subprocess.run(["ogr2ogr", path, self.parameters["BUILDINGS"], "-sql", f'SELECT uso, pisos AS "{written}" FROM buildings'],
                           check=True)
            self.assertEqual(residents(self.expose(BUILDINGS=str(path), FLOORS_FIELD=typed)["TABLE"]), TOWN_RESIDENTS, written)
        for field in ("height_ft", "Height (cm)", "HEIGHTFT", "heightCm"):
            layer = self.memory_layer("Polygon", field)
            self.assertEqual(self.exposure_refusal(BUILDINGS=layer, HEIGHT_FIELD="height", FLOORS_FIELD=None, RESIDENTIAL=None), "", field)

    def test_a_field_whose_accents_qgis_garbles_is_not_refused(self):
        path = self.town / "latin.shp"
        query = 'SELECT uso AS "utilização", pisos FROM buildings'
        subprocess.run(["ogr2ogr", path, self.parameters["BUILDINGS"], "-lco", "ENCODING=CP1252", "-sql", query], check=True)
        path.with_suffix(".cpg").unlink()
        results = self.expose(BUILDINGS=str(path), RESIDENTIAL="utilizacao=Habitação")
        self.assertEqual(residents(results["TABLE"]), TOWN_RESIDENTS)
        self.assertIn("has no field 'utilidade'", self.exposure_refusal(BUILDINGS=str(path), RESIDENTIAL="utilidade=Habitação"))

    def test_an_empty_file_needs_no_fields(self):
        path = self.town / "none.geojson"
        path.write_text('{"type": "FeatureCollection", "features": []}')
        scene = {"ROADS": str(self.town / "roads.gpkg"), "EXTENT": "0,10,0,10"}
        for barriers in (str(path), self.open(path.name)):
            self.assertEqual(self.refusal("roadmap", {**scene, "BARRIERS": barriers}), "")

    def test_a_step_of_a_model_is_checked_before_any_export(self):
        layer = self.open("buildings.shp")
        layer.setSubsetString("pisos = 4")
        with mock.patch.object(layers.VectorExport, "write") as write:
            _, is_done = algorithm("exposure").run({**self.parameters, "BUILDINGS": layer, "FLOORS_FIELD": "andares"}, self.context,
                                                   self.feedback)
        self.assertEqual((is_done, write.call_count), (False, 0))
        self.assertIn("has no field 'andares'", self.feedback.errors[0])

    def test_a_parameter_that_the_algorithm_lacks_is_named(self):
        self.expose(FLOOR_FIELD="pisos")
        self.assertEqual(self.feedback.warnings, ["FLOOR_FIELD is not a parameter of this algorithm, and is not used."])

    def test_a_check_leaves_no_file_open(self):
        self.exposure_refusal()
        self.assertEqual(self.context.temporaryLayerStore().count() + core.QgsProject.instance().count(), 0)
