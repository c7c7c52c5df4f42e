"""A second run into one folder. On a flat grid of L dB every building has L - 3 dB, as the facade's reflection is taken off."""
import os
from unittest import mock

from .rerun_support import RerunTest, labels, open_files, spin_until
from .support import algorithm

from processing.gui.Postprocessing import handleAlgorithmResults
from qgis import core, gui
from qgis.PyQt.QtGui import QColor

from noisegeo import handles, places, rerun, stacking

BUILDINGS, GRID = "Exposed buildings", "Incident Lden"


def levels(layer):
    return {feature["lden"] for feature in layer.getFeatures() if feature["lden"]}


def extremes(layer):
    statistics = layer.dataProvider().bandStatistics(1)
    return statistics.minimumValue, statistics.maximumValue


class InPlaceTest(RerunTest):
    def setUp(self):
        super().setUp()
        self.load(LDEN=self.flat_grid(60), FACADES=True)
        self.parameters.update(LDEN=self.flat_grid(70, columns=40), FACADES=True)
        self.buildings, self.grid = self.layer(BUILDINGS), self.layer(GRID)
        self.check_level(57)
        self.held.clear()

    def check_level(self, level):
        self.assertEqual(levels(self.buildings), {level})
        self.assertEqual(extremes(self.grid), (level, level))
        self.assertEqual(self.grid.dataProvider().sample(core.QgsPointXY(-25000, 60000), 1), (level, True))

    def check_renewed(self):
        self.assertEqual(self.held, [[], []])
        self.check_level(67)
        self.assertEqual((self.grid.width(), self.grid.extent().width()), (40, 400))

    def test_layers_keep_their_place_and_show_the_new_result(self):
        group = self.root.addGroup("mine")
        group.addLayer(self.buildings).setItemVisibilityChecked(False)
        self.root.removeLayer(self.buildings)
        self.buildings.setName("casas")
        self.buildings.selectAll()
        self.grid.dataProvider().histogram(1, 10)
        self.grid.dataProvider().setUserNoDataValue(1, [core.QgsRasterRange(0, 1)])
        before = self.tree(), self.root.findLayerIds()
        self.assertNotEqual(open_files(self.out), [])

        self.load()

        self.check_renewed()
        self.assertEqual((self.tree(), self.root.findLayerIds()), before)
        self.assertEqual((self.buildings.selectedFeatureCount(), self.grid.opacity()), (0, 0.35))
        self.assertEqual(len(self.grid.dataProvider().userNoDataValues(1)), 1)
        self.assertEqual((self.grid.renderer().classificationMin(), self.grid.renderer().classificationMax()), (50, 75))
        self.assertGreater(self.grid.dataProvider().histogram(1, 10).minimum, 66)
        self.project.clear()
        self.assertEqual(extremes(core.QgsRasterLayer(str(self.out / "incident_lden.tif"))), (67, 67))

    def test_fields_extent_and_counts_follow(self):
        self.buildings.countSymbolFeatures()
        key = next(item.ruleKey() for item in self.buildings.renderer().legendSymbolItems() if item.label() == "55 < Lden ≤ 60")
        spin_until(lambda: self.buildings.featureCount(key) > 0)
        one = core.QgsVectorLayer("Polygon?crs=EPSG:3763&field=pisos:integer&field=uso:string&field=novo:string", "one", "memory")
        house = core.QgsFeature(one.fields())
        house.setAttributes([1, "Habitação", "x"])
        house.setGeometry(core.QgsGeometry.fromRect(core.QgsRectangle(-25000, 60020, -24990, 60030)))
        one.dataProvider().addFeatures([house])

        self.load(BUILDINGS=one)

        self.assertEqual((self.buildings.featureCount(), self.buildings.extent().width()), (1, 10))
        self.assertEqual([name in self.buildings.fields().names() for name in ("novo", "cota")], [True, False])
        self.buildings.countSymbolFeatures()
        keys = {item.label(): item.ruleKey() for item in self.buildings.renderer().legendSymbolItems()}
        spin_until(lambda: self.buildings.featureCount(keys["65 < Lden ≤ 70"]) >= 0)
        self.assertEqual(self.buildings.featureCount(keys["65 < Lden ≤ 70"]), 1)

    def test_layers_added_by_hand_follow_even_when_none_is_to_be_loaded(self):
        (self.folder / "link").symlink_to(self.out)
        linked = self.open(f"{self.folder}/link/../link/exposure.gpkg|layername=buildings")
        linked.setSubsetString("pisos > 1")
        linked.setCrs(core.QgsCoordinateReferenceSystem("EPSG:20790"))
        count = linked.featureCount()
        unnamed = self.open(f"{self.out}/exposure.gpkg")
        table = self.open(f"{(self.out / 'exposure.csv').as_uri()}?type=csv&geomType=none", "delimitedtext")

        self.expose(LOAD_LAYERS=False)

        self.check_renewed()
        self.assertEqual((levels(linked), levels(unnamed)), ({67}, {67}))
        self.assertEqual((linked.subsetString(), linked.featureCount(), linked.crs().authid()), ("pisos > 1", count, "EPSG:20790"))
        self.assertEqual([row["class"] for row in table.getFeatures() if row["buildings"]], ["65-70"])

    def test_layers_of_contexts_and_scripts_let_go_too(self):
        source = f"{self.out}/exposure.gpkg|layername=buildings"
        self.project.removeMapLayer(self.layer("Facades"))
        earlier = core.QgsProcessingContext()
        kept = [core.QgsProcessingUtils.mapLayerFromString(source, earlier), core.QgsVectorLayer(source)]
        core.QgsProcessingUtils.mapLayerFromString(f"{self.out}/exposure.gpkg|layername=facades", self.context)
        self.assertEqual([levels(layer) for layer in kept], [{57}, {57}])
        self.expose()
        self.check_renewed()
        self.assertEqual([levels(layer) for layer in kept], [{67}, {67}])

    def test_a_background_task_with_the_map_being_drawn(self):
        canvas = gui.QgsMapCanvas()
        self.addCleanup(canvas.stopRendering)
        canvas.resize(1500, 1500)
        canvas.setLayers([self.buildings, self.grid])
        canvas.setExtent(self.grid.extent())
        canvas.setPreviewJobsEnabled(True)
        canvas.show()
        outcome = self.start()
        spin_until(lambda: outcome or (not canvas.isDrawing() and canvas.refreshAllLayers()))
        handleAlgorithmResults(algorithm("exposure"), self.context, self.feedback)
        self.assertEqual(outcome, [True], self.feedback.errors)
        self.check_renewed()
        self.assertEqual((len(self.project.mapLayers()), canvas.isFrozen()), (4, False))

    def test_an_open_attribute_table_is_not_emptied(self):
        canvas, table = gui.QgsMapCanvas(), gui.QgsDualView()
        table.init(self.buildings, canvas)
        closed = handles.ClosedLayer(self.buildings)
        self.buildings.reload()
        closed.reopen(is_replaced=False)
        self.expose()
        model = table.masterModel()
        self.assertEqual((model.rowCount(), model.feature(model.index(0, 0))["lden"]), (18, 67))

    def test_a_model_in_the_background_that_writes_the_folder_twice(self):
        model = core.QgsProcessingModelAlgorithm("twice", "tests")
        source = core.QgsProcessingModelChildParameterSource
        steps = [("noisegeo:exposure", {**self.parameters, "LDEN": self.flat_grid(50)}),
                 ("native:createspatialindex", {}), ("noisegeo:exposure", self.parameters)]
        for number, (name, values) in enumerate(steps):
            step = core.QgsProcessingModelChildAlgorithm(name)
            step.setChildId(f"step{number}")
            for key, value in values.items():
                step.addParameterSources(key, [source.fromStaticValue(value)])
            if not values:
                step.addParameterSources("INPUT", [source.fromChildOutput("step0", "EXPOSED_FACADES")])
            step.setDependencies([core.QgsProcessingModelChildDependency(f"step{number - 1}")] if number else [])
            model.addChildAlgorithm(step)
        self.project.removeMapLayer(self.layer("Facades"))

        outcome = self.start(model)
        spin_until(lambda: outcome)
        handleAlgorithmResults(model, self.context, self.feedback)

        self.assertEqual((outcome, self.held), ([True], [[]] * 4), self.feedback.errors)
        self.check_level(67)
        self.assertEqual((len(self.project.mapLayers()), levels(self.layer("Facades"))), (4, {67}))

    def test_a_main_thread_that_waits_for_the_task_is_no_deadlock(self):
        with mock.patch.multiple(rerun, _PATIENCE_TO_CHECK=0.1, _PATIENCE_AGAIN=0.1):
            outcome = self.start()
            self.assertTrue(self.task.waitForFinished(60_000))
        spin_until(lambda: outcome)
        self.assertEqual(outcome, [True], self.feedback.errors)
        self.check_level(67)

    def test_a_folder_that_was_deleted_meanwhile(self):
        for name in os.listdir(self.out):
            os.remove(self.out / name)
        outcome = self.start()
        spin_until(lambda: outcome)
        handleAlgorithmResults(algorithm("exposure"), self.context, self.feedback)
        self.check_level(67)
        self.assertEqual(len(self.project.mapLayers()), 4)

    def test_what_is_no_longer_produced_is_not_shown(self):
        self.grid.setName("mine")
        facades = self.open(f"{self.out}/exposure.gpkg|layerid=2")

        self.load(LDEN=None, LN=self.flat_grid(50), FACADES=False)

        self.assertEqual(self.project.mapLayersByName("Facades"), [])
        self.assertEqual((self.grid.isValid(), facades.isValid(), list(facades.getFeatures())), (False, False, []))
        self.assertEqual([sum(name in text for text in self.feedback.warnings) for name in ("Facades", "mine", "a camada")], [1, 1, 1])
        self.assertIn("45 < Ln ≤ 50", labels(self.buildings))

        self.load()

        self.check_level(67)
        self.assertEqual((levels(facades), labels(self.grid)[0], self.grid.opacity()), ({67}, "Lden ≤ 55", 0.35))
        self.assertEqual(sorted(name for name, _ in self.tree()), [BUILDINGS, "Exposure by subsection", "a camada", "mine"])

    def test_unsaved_edits_are_refused_before_computing(self):
        self.buildings.startEditing()
        self.buildings.deleteFeature(1)
        self.feedback.steps.clear()
        with self.assertRaisesRegex(core.QgsProcessingException, f"unsaved edits: {BUILDINGS}"):
            self.expose()
        self.assertEqual((self.feedback.steps, self.buildings.editBuffer().deletedFeatureIds()), ([], [1]))
        self.check_level(57)

        self.buildings.undoStack().undo()
        self.expose()
        self.check_renewed()
        self.assertTrue(self.buildings.isEditable())
        self.assertTrue(self.buildings.deleteFeature(1) and self.buildings.commitChanges())

    def test_edits_begun_during_the_run_are_not_lost(self):
        self.feedback.setProgressText = lambda text: self.buildings.startEditing() and self.buildings.deleteFeature(1)
        with self.assertRaisesRegex(core.QgsProcessingException, "unsaved edits"):
            self.expose()
        self.assertTrue(self.buildings.isModified())
        self.check_level(57)

    def test_a_failed_or_cancelled_run_leaves_the_layers_as_they_were(self):
        self.buildings.selectByIds([2])
        before = [(layer.source(), labels(layer), layer.opacity()) for layer in (self.buildings, self.grid)]
        with self.assertRaisesRegex(core.QgsProcessingException, "andares"):
            self.expose(FLOORS_FIELD="andares")
        self.feedback.setProgressText = lambda text: self.feedback.cancel()
        with self.assertRaisesRegex(core.QgsProcessingException, "Cancelled"):
            self.expose()
        self.check_level(57)
        self.assertEqual([(layer.source(), labels(layer), layer.opacity()) for layer in (self.buildings, self.grid)], before)
        self.assertEqual(self.buildings.selectedFeatureIds(), [2])

    def test_a_filtered_result_that_is_an_input_is_not_overwritten(self):
        self.buildings.setSubsetString("pisos > 1")
        with self.assertRaisesRegex(core.QgsProcessingException, "overwrite"):
            self.expose(BUILDINGS=self.buildings)
        self.check_level(57)

    def test_a_filter_on_a_field_that_is_gone_never_shows_everything(self):
        self.buildings.setSubsetString("cota > 0")
        few = core.QgsVectorLayer(self.parameters["BUILDINGS"]).materialize(core.QgsFeatureRequest())
        few.dataProvider().deleteAttributes([few.fields().indexOf("cota")])
        few.updateFields()
        self.expose(BUILDINGS=few)
        self.assertEqual(list(self.layer(BUILDINGS).getFeatures()), [])

    def test_shapefiles_are_replaced_in_place(self):
        self.load(FORMAT="shp", LDEN=self.flat_grid(60))
        self.buildings = self.layer(BUILDINGS)
        self.buildings.dataProvider().createSpatialIndex()
        self.check_level(57)
        self.held.clear()
        self.load(FORMAT="shp")
        self.check_renewed()
        self.assertFalse((self.out / "buildings.qix").exists())

    def test_a_style_of_the_users_is_kept_and_a_grey_scale_is_fitted_again(self):
        self.buildings.setRenderer(core.QgsSingleSymbolRenderer(core.QgsFillSymbol.createSimple({"color": "#0000ff"})))
        self.grid.setRenderer(core.QgsSingleBandGrayRenderer(self.grid.dataProvider(), 1))
        self.grid.setDefaultContrastEnhancement()
        self.load()
        self.assertEqual(self.buildings.renderer().symbol().color().name(), "#0000ff")
        self.assertEqual(self.grid.renderer().contrastEnhancement().maximumValue(), 67)


class ClassesTest(RerunTest):
    def trace(self, classes):
        self.load("isophones", LDEN=self.parameters["LDEN"], CLASSES=classes)

    def test_legends_take_the_new_classes_also_in_a_project_that_was_saved(self):
        self.trace("55,65")
        self.open(f"{self.out}/isophones.gpkg|layername=lden_areas")
        self.layer("Lden areas").renderer().updateCategoryRenderState(0, False)
        self.project.write(str(self.folder / "project.qgs"))
        self.project.read(str(self.folder / "project.qgs"))

        self.trace("55,70")

        for name in "Lden areas", "a camada":
            self.assertEqual(labels(self.layer(name)), ["Lden ≤ 55", "55 < Lden ≤ 70", "Lden > 70"])
        self.assertEqual([category.renderState() for category in self.layer("Lden areas").renderer().categories()], [False, True, True])
        self.assertEqual(labels(self.layer("Lden lines")), ["Lden 55 dB(A)", "Lden 70 dB(A)"])

    def test_the_users_colour_stays_with_a_class_that_remains(self):
        self.trace("55,65")
        areas = self.layer("Lden areas")
        quietest = areas.renderer().categories()[0]
        blue = quietest.symbol().clone()
        blue.setColor(QColor("#0000ff"))
        areas.renderer().updateCategorySymbol(0, blue)

        self.trace("55,70")

        self.assertEqual([(category.value(), category.symbol().color().name()) for category in areas.renderer().categories()],
                         [("<=55", "#0000ff"), ("55-70", "#ffb300"), (">70", "#ff00ff")])


class StackingTest(RerunTest):
    def test_a_map_shows_its_lden_under_its_points(self):
        self.load("map", ROADS=str(self.town / "roads.gpkg"), BUILDINGS=self.parameters["BUILDINGS"], FLOORS_FIELD="pisos",
                  AREA=self.parameters["SUBSECTIONS"], SPACING=50, FACADES=True, REFLECTIONS=0)
        self.assertEqual(self.tree(), [("Levels at the facades", True), ("Lden", True), ("Ln", False), ("Ld", False), ("Le", False)])

    def test_a_result_goes_over_the_inputs_wherever_processing_puts_it(self):
        project, output = core.QgsProject.instance(), {"name": "EXPOSED_BUILDINGS"}
        self.open("subsections.gpkg")
        result = project.addMapLayer(core.QgsVectorLayer(self.parameters["BUILDINGS"], "result"), False)
        project.layerTreeRoot().addLayer(result)
        place = places.of_layer(result)
        stacking.Stack({place: output}, set()).add(result, place, project)
        self.assertEqual(self.tree(), [("result", True), ("a camada", True)])

    def test_a_later_runs_new_layers_find_their_place(self):
        self.load()
        self.load(LN=str(self.town / "ln.tif"), FACADES=True)
        self.assertEqual(self.tree(), [
            ("Facades", True), (BUILDINGS, True), ("Exposure by subsection", True), (GRID, True), ("Incident Ln", False)])
