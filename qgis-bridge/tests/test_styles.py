"""Every layer and raster of a delivery opens in QGIS already styled."""
import subprocess

from qgis.core import QgsRasterLayer, QgsRenderContext, QgsVectorLayer

from .support import ENGINE, QgisTest

# APA's Table 1: the upper edge and the colour of each class.
LDEN = [(55, "#ffd900"), (60, "#ffb300"), (65, "#ff0000"), (70, "#c41425"), (200, "#ff00ff")]
LN = [(45, "#00b500"), (50, "#ffff45"), (55, "#ffd900"), (60, "#ffb300"), (200, "#ff0000")]


def colour_of(level, table):
    return next(colour for edge, colour in table if level <= edge)


def drawn(layer):
    """Each feature, with the colour in which QGIS draws it."""
    renderer, context = layer.renderer().clone(), QgsRenderContext()
    renderer.startRender(context, layer.fields())
    features = [(feature, renderer.symbolForFeature(feature, context)) for feature in layer.getFeatures()]
    colours = [(feature, symbol and symbol.color().name()) for feature, symbol in features]
    renderer.stopRender(context)
    return colours


class StyleTest(QgisTest):
    def test_a_delivery_opens_in_the_colours_of_table_1(self):
        (self.town / "points.csv").write_text("name,x,y,lden\nP1,-25000,60000,79\n")
        subprocess.run(
            [ENGINE, "deliver", "--lden", "lden.tif", "--ln", "ln.tif", "--buildings", "buildings.shp", "--floors-field", "pisos",
             "--subsections", "subsections.gpkg", "--facades", "--measurements", "points.csv", "--name", "Vila", "--year", "2021",
             "--out", str(self.out)], cwd=self.town, check=True, capture_output=True)

        self.check_rasters()
        self.check_every_layer_is_styled()
        for name, table in ("Lden", LDEN), ("Ln", LN):
            isophones = f"isophones/isophones.gpkg|layername={name.lower()}"
            shapefile = f"layout/rodoviario/{name}/vila_2021_rodoviario_{name}"
            self.check_colours(isophones + "_areas", lambda band: band["DB_HI"] or 200, table)
            self.check_colours(isophones + "_lines", lambda line: line["level"] + 1, table)
            self.check_colours(shapefile + "_areas.shp", lambda band: band["DB_HI"] or 200, table)
            self.check_colours(shapefile + "_linhas.shp", lambda line: line["DB"] + 1, table)
        self.check_colours("exposure/exposure.gpkg|layername=buildings", lambda building: building["lden"], LDEN)
        self.check_colours(
            "end/Agglomerations-StrategicNoiseMaps.gpkg|layername=NoiseContours_roadsInAgglomeration_Lnight",
            lambda band: int(band["category"][-2:]) + 1, LN)

    def check_colours(self, source, level_of, table):
        colours = drawn(QgsVectorLayer(f"{self.out}/{source}"))
        self.assertTrue(colours, source)
        self.assertEqual([colour for _, colour in colours], [colour_of(level_of(feature), table) for feature, _ in colours], source)

    def check_rasters(self):
        rasters = list(self.out.rglob("*.tif"))
        self.assertEqual(len(rasters), 6)
        for path in rasters:
            layer = QgsRasterLayer(str(path))
            self.assertEqual(layer.renderer().type(), "singlebandpseudocolor", path)
            table = LDEN if path.stem.lower().endswith("lden") else LN
            for level in [] if path.stem.startswith("conflicts") else [40, 45, 45.01, 55, 55.01, 60, 67, 70, 90]:
                found, red, green, blue, _ = layer.renderer().shader().shade(level)
                self.assertEqual((found, f"#{red:02x}{green:02x}{blue:02x}"), (True, colour_of(level, table)), (path, level))

    def check_every_layer_is_styled(self):
        for path in [*self.out.rglob("*.gpkg"), *self.out.rglob("*.shp")]:
            dataset = QgsVectorLayer(str(path))
            for part in dataset.dataProvider().subLayers():
                layer = QgsVectorLayer(f"{path}|layername={part.split('!!::!!')[1]}")
                if layer.isSpatial() and "subsections" not in layer.source():
                    self.assertEqual(layer.renderer().type(), "categorizedSymbol", layer.source())
                    self.assertNotIn(None, [colour for _, colour in drawn(layer)], layer.source())
