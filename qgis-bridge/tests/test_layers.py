"""The engine gets what the user sees on screen."""
import subprocess

from .support import TOWN_RESIDENTS, QgisTest, residents

import processing
from qgis import core
from qgis.PyQt.QtCore import QVariant

# With only the front rows, each block's residents are all in 70-75.
FRONT_ROWS = [0, 0, 0, 0, 1220, 0, 0, 10]


class LayerTest(QgisTest):
    def assert_residents(self, expected, **changes):
        self.assertEqual(residents(self.expose(**changes)["TABLE"]), expected)

    def test_an_untouched_layer_is_read_from_its_own_file(self):
        self.assert_residents(TOWN_RESIDENTS, BUILDINGS=self.open("buildings.shp").id(), SUBSECTIONS=self.open("subsections.gpkg"))
        self.assertIn(f"--buildings={self.town}/buildings.shp", self.feedback.commands[0])
        self.assertIn(f"--subsections={self.town}/subsections.gpkg", self.feedback.commands[0])

    def test_selection(self):
        layer = self.open("buildings.shp")
        selected = core.QgsProcessingFeatureSourceDefinition(layer.id(), True)
        with self.assertRaisesRegex(core.QgsProcessingException, "a camada.*selection"):
            self.expose(BUILDINGS=selected)
        layer.selectByExpression("pisos = 4")
        self.assert_residents(FRONT_ROWS, BUILDINGS=selected)
        self.assert_residents(TOWN_RESIDENTS, BUILDINGS=layer)

    def test_filter(self):
        layer = self.open("buildings.shp")
        layer.setSubsetString("pisos = 4")
        self.assert_residents(FRONT_ROWS, BUILDINGS=layer)

    def test_unsaved_edits(self):
        layer = self.open("buildings.shp")
        layer.startEditing()
        layer.deleteFeatures([feature.id() for feature in layer.getFeatures("pisos < 4")])
        self.assert_residents(FRONT_ROWS, BUILDINGS=layer)
        self.assert_residents(FRONT_ROWS, BUILDINGS=layer.source())
        layer.rollBack()

    def test_memory_layer_with_repeated_fid_and_an_invalid_shape(self):
        layer = self.open("Polygon?crs=EPSG:3763&field=fid:integer&field=uso:string&field=pisos:integer", "memory")
        shapes = [(feature.geometry(), feature["uso"], feature["pisos"]) for feature in self.open("buildings.shp").getFeatures()]
        bow_tie = core.QgsGeometry.fromWkt("POLYGON((-24990 60100, -24980 60110, -24980 60100, -24990 60110, -24990 60100))")
        for shape, use, floors in [*shapes, (bow_tie, "Loja", 1)]:
            feature = core.QgsFeature(layer.fields())
            feature.setGeometry(shape)
            feature.setAttributes([7, use, floors])
            layer.dataProvider().addFeature(feature)
        results = self.expose(BUILDINGS=layer)
        self.assertEqual(residents(results["TABLE"]), TOWN_RESIDENTS)
        self.assertEqual([feature["fid"] for feature in core.QgsVectorLayer(results["EXPOSED_BUILDINGS"]).getFeatures()], [7] * 19)
        self.assertRegex(self.feedback.warnings[0], "^a camada: 1 features .* repaired")

    def test_virtual_field(self):
        layer = self.open("buildings.shp")
        layer.addExpressionField("if(pisos = 4, 'sim', 'não')", core.QgsField("frente", QVariant.String))
        self.assert_residents(FRONT_ROWS, BUILDINGS=layer, RESIDENTIAL="frente=sim")

    def test_field_that_holds_a_map(self):
        layer = self.open("buildings.shp")
        layer.addExpressionField("map('n', pisos)", core.QgsField("tags", QVariant.Map))
        buildings = core.QgsVectorLayer(self.expose(BUILDINGS=layer)["EXPOSED_BUILDINGS"])
        self.assertEqual(next(buildings.getFeatures())["tags"], '{"n": 4}')

    def test_joined_field(self):
        layer, table = self.open("buildings.shp"), self.open("None?field=n:integer&field=frente:string", "memory")
        row = core.QgsFeature(table.fields())
        row.setAttributes([4, "sim"])
        table.dataProvider().addFeature(row)
        join = core.QgsVectorLayerJoinInfo()
        join.setJoinLayer(table)
        join.setJoinFieldName("n")
        join.setTargetFieldName("pisos")
        join.setPrefix("t_")
        layer.addJoin(join)
        self.assert_residents(FRONT_ROWS, BUILDINGS=layer, RESIDENTIAL="t_frente=sim")

    def test_crs_set_in_qgis(self):
        subprocess.run(["ogr2ogr", "-a_srs", "EPSG:32629", "wrong.gpkg", "buildings.shp"], cwd=self.town, check=True)
        subprocess.run(["gdal_translate", "-q", "-a_srs", "EPSG:2154", "lden.tif", "wrong.tif"], cwd=self.town, check=True)
        buildings, grid = self.open("wrong.gpkg"), core.QgsRasterLayer(str(self.town / "wrong.tif"))
        for layer in (buildings, grid):
            layer.setCrs(core.QgsCoordinateReferenceSystem("EPSG:3763"))
        self.assert_residents(TOWN_RESIDENTS, BUILDINGS=buildings, LDEN=grid)

    def test_an_extent_goes_into_the_system_of_the_sources(self):
        subprocess.run(["ogr2ogr", "-t_srs", "EPSG:32629", "area.gpkg", "subsections.gpkg"], cwd=self.town, check=True)
        subprocess.run(["ogr2ogr", "-sql", "SELECT geom, 80 AS LWA FROM roads", "lines.gpkg", "roads.gpkg"], cwd=self.town, check=True)
        self.run_algorithm("map", AREA=str(self.town / "area.gpkg"), LINES=str(self.town / "lines.gpkg"),
                           EXTENT="-25040,-24960,59960,60040 [EPSG:3763]")
        self.assertIn("--extent=-25040.0,59960.0,-24960.0,60040.0", self.feedback.commands[0])

    def test_no_data_set_in_qgis(self):
        subprocess.run(["gdal_translate", "-q", "-a_nodata", "none", "lden.tif", "plain.tif"], cwd=self.town, check=True)
        grid = core.QgsRasterLayer(str(self.town / "plain.tif"))
        grid.dataProvider().setUserNoDataValue(1, [core.QgsRasterRange(73, 90)])
        # The front rows then take the nodes 30 m from the avenue: 72.5 - 3 dB.
        self.assert_residents([120, 120, 180, 800, 0, 0, 0, 10], LDEN=grid)

    def test_geopackage_sublayers(self):
        subprocess.run(["ogr2ogr", "-update", "-nln", "edifícios", "subsections.gpkg", "buildings.shp"], cwd=self.town, check=True)
        for choice in ("layername=edifícios", "layerid=1"):
            self.assert_residents(
                TOWN_RESIDENTS, BUILDINGS=f"{self.town}/subsections.gpkg|{choice}", SUBSECTIONS=self.open("subsections.gpkg"))

    def test_point_grid_in_memory(self):
        points = processing.run("native:pixelstopoints", {
            "INPUT_RASTER": self.parameters["LDEN"], "RASTER_BAND": 1, "FIELD_NAME": "db", "OUTPUT": "memory:"})["OUTPUT"]
        self.assert_residents(TOWN_RESIDENTS, LDEN=points)
