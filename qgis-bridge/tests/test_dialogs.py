"""The real dialogs: the standard one, the batch and the model designer's."""
import gc
from unittest import mock

from .support import PLUGIN, ROOT, TOWN_RESIDENTS, QgisTest, algorithm, residents

from processing.gui import AlgorithmDialog, BatchAlgorithmDialog
from processing.modeler.ModelerParametersDialog import ModelerParametersDialog
from qgis import core, gui
from qgis.PyQt.QtCore import QCoreApplication, QEvent, Qt
from qgis.PyQt.QtGui import QTextDocument
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QComboBox, QLineEdit, QFileDialog, QMainWindow

from noisegeo import choices, description

Source = core.QgsProcessingModelChildParameterSource
MAIN_WINDOW = QMainWindow()


def window():
    """As much of QGIS's main window as the dialogs ask for."""
    return mock.Mock(spec=gui.QgisInterface, **{"mainWindow.return_value": MAIN_WINDOW})


def lines(box):
    return [box.itemText(index) for index in range(box.count())]


def first_row(batch):
    return {wrapper.parameterDefinition().name(): wrapper for wrapper in batch.wrappers[0] if wrapper is not None}


class DialogTest(QgisTest):
    def show(self, dialog):
        self.addCleanup(self.close, dialog)
        return dialog

    def close(self, dialog):
        dialog.deleteLater()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        gc.collect()

    def panel(self, name):
        with mock.patch.object(AlgorithmDialog, "iface", window()):
            return self.show(AlgorithmDialog.AlgorithmDialog(algorithm(name).create())).mainWidget()

    def label(self, panel, name):
        document = QTextDocument()
        document.setHtml(panel.wrappers[name].wrappedLabel().text())
        return document.toPlainText()

    def test_every_dialog_opens_with_no_layer_picked_and_only_defaults(self):
        self.open("buildings.shp")
        for form in description.FORMS:
            wrappers = self.panel(form["name"]).wrappers
            for option in form["options"]:
                value = wrappers[description.parameter_name(option["name"])].parameterValue()
                if "default" not in option and option["name"] != "out":
                    is_empty = not value.isValid() if option["kind"] == "crs" and value is not None else choices.is_unset(value)
                    self.assertTrue(is_empty, (form["name"], option["name"], value))

    def test_labels_say_what_is_required(self):
        panel = self.panel("cartograms")
        self.assertEqual([self.label(panel, name) for name in ("YEAR", "LDEN", "AREA")],
                         ["Year of the results [required]", "Lden grid [Lden, Ln or both are required]", "Area to report [optional]"])

    def test_a_form_filled_in_by_hand_runs(self):
        buildings, panel = self.open("buildings.shp"), self.panel("deliveronesource")
        panel.wrappers["BUILDINGS"].wrappedWidget().findChild(QComboBox).setLayer(buildings)
        floors = panel.wrappers["FLOORS_FIELD"].wrappedWidget()
        self.assertEqual(lines(floors), ["", "uso", "pisos", "cota"])
        floors.setCurrentText("pisos")
        panel.wrappers["SOURCE"].wrappedWidget().setCurrentText("Rail traffic")
        given = {name: self.parameters[name] for name in ("LDEN", "RESIDENTIAL", "SUBSECTIONS", "OUT")}
        panel.setParameters({**given, "LN": str(self.town / "ln.tif"), "NAME": "Vila", "YEAR": 2021})

        parameters = panel.createProcessingParameters()
        self.run_algorithm("deliveronesource", **parameters)

        self.assertEqual(parameters["SOURCE"], "rail")
        self.assertEqual(residents(self.out / "exposure" / "exposure.csv"), TOWN_RESIDENTS)
        self.assertEqual([warning for warning in self.feedback.warnings if "no effect" in warning or "not a parameter" in warning], [])

    def test_no_default_of_a_dialog_reaches_the_engine(self):
        panel = self.panel("map")
        panel.setParameters({"ROADS": str(self.town / "roads.gpkg"), "EXTENT": "-25020,-24980,59980,60020 [EPSG:3763]"})
        self.run_algorithm("map", **panel.createProcessingParameters())
        sent = [word.partition("=")[0] for word in self.feedback.commands[0].split() if word.startswith("--")]
        self.assertEqual(sent, ["--roads", "--extent", "--out"])

    def test_zones_follow_the_law_and_its_language(self):
        self.speak("pt_PT")
        wrappers = self.panel("conflicts").wrappers
        zone = wrappers["ZONE"].wrappedWidget()
        self.assertEqual(lines(zone)[:3], ["[Não selecionado]", "Zona mista (Lden 65, Ln 55)", "Zona sensível (Lden 55, Ln 45)"])
        zone.setCurrentIndex(2)
        self.assertEqual(wrappers["ZONE"].parameterValue(), "sensitive")

        wrappers["LIMITS"].wrappedWidget().setCurrentText("Alemanha: 16. BImSchV")
        self.assertEqual((zone.count(), zone.itemText(1)), (5, "Hospitais, escolas e lares (Ld 57, Ln 47)"))
        self.assertIsNone(wrappers["ZONE"].parameterValue())

    def test_a_zone_of_one_law_is_refused_under_another(self):
        wrappers = self.panel("conflicts").wrappers
        wrappers["ZONE"].wrappedWidget().setCurrentText("Mixed zone (Lden 65, Ln 55)")
        with self.assertRaisesRegex(core.QgsProcessingException, "not a zone of 16. BImSchV"):
            self.run_algorithm("conflicts", LN=str(self.town / "ln.tif"), LIMITS="bimschv16", ZONE=wrappers["ZONE"].parameterValue())

    def test_values_from_the_history_come_back(self):
        panel = self.panel("measure")
        stored = {"LIMITS": "nbr10151", "ZONE": "mista lazer", "METHOD": 4, "EDITION": 2019, "TIME_ZONE": "Europe/Berlin"}
        panel.setParameters(stored)
        self.assertEqual({name: panel.wrappers[name].parameterValue() for name in stored},
                         {**stored, "METHOD": "detailed", "EDITION": "2019"})
        self.assertEqual(panel.wrappers["METHOD"].wrappedWidget().currentText(), "NBR 10151: detailed")

    def test_a_click_into_an_empty_number_lets_one_type(self):
        panel = self.panel("layout")
        panel.window().show()
        panel.window().activateWindow()
        QTest.qWaitForWindowActive(panel.window())
        box = panel.wrappers["YEAR"].wrappedWidget()
        box.setFocus(Qt.FocusReason.MouseFocusReason)
        QTest.mouseClick(box.findChild(QLineEdit), Qt.MouseButton.LeftButton)
        QCoreApplication.processEvents()
        QTest.keyClicks(box, "2021")
        self.assertEqual(panel.wrappers["YEAR"].parameterValue(), 2021)

    def test_an_open_list_takes_typed_text(self):
        classes = self.panel("isophones").wrappers["CLASSES"]
        self.assertEqual(classes.parameterValue(), "apa")
        classes.wrappedWidget().setEditText("50,55,60")
        self.assertEqual(classes.parameterValue(), "50,55,60")

    def test_unloading_the_plugin_closes_its_dialogs(self):
        self.addCleanup(PLUGIN.initProcessing)
        with mock.patch.object(AlgorithmDialog, "iface", window()):
            dialog = AlgorithmDialog.AlgorithmDialog(algorithm("building").create())
        dialog.show()
        PLUGIN.unload()
        self.assertFalse(dialog.isVisible())
        self.close(dialog)

    def batch(self, name):
        with mock.patch.object(BatchAlgorithmDialog, "iface", window(), create=True):
            return self.show(BatchAlgorithmDialog.BatchAlgorithmDialog(algorithm(name).create())).mainWidget()

    def test_a_batch_with_fields_and_files_left_empty_is_saved_and_loaded(self):
        panel = self.batch("measure")
        wrappers = first_row(panel)
        wrappers["LIMITS"].setParameterValue("nbr10151", self.context)
        wrappers["ZONE"].setParameterValue("rural", self.context)
        panel.tblParameters.cellWidget(1, panel.parameter_to_column["OUT"]).setValue(str(self.out))
        file = mock.Mock(return_value=(str(self.folder / ("a.batch" if hasattr(panel, "CURRENT_FORMAT") else "a.json")), ""))

        with mock.patch.multiple(QFileDialog, getSaveFileName=file, getOpenFileName=file):
            panel.save()
            panel.load()

        self.assertEqual([first_row(panel)[name].parameterValue() for name in ("LIMITS", "ZONE")], ["nbr10151", "rural"])
        field = algorithm("exposure").parameterDefinition("FLOORS_FIELD")
        self.assertEqual(field.valueAsJsonObject(core.NULL, self.context), "")

    def test_a_batch_has_the_same_drop_downs(self):
        wrappers = first_row(self.batch("exposure"))
        wrappers["STRADDLING"].wrappedWidget().setCurrentText("Shared by area")
        wrappers["LDEN"].setParameterValue(self.parameters["LDEN"], self.context)
        self.assertEqual([wrappers[name].parameterValue() for name in ("STRADDLING", "LDEN")], ["split", self.parameters["LDEN"]])

    def edit_step(self, model, step):
        return self.show(ModelerParametersDialog(model.childAlgorithm(step).algorithm(), model, step))

    def test_the_designer_keeps_what_a_released_model_holds(self):
        self.speak("pt_PT")
        model = core.QgsProcessingModelAlgorithm()
        self.assertTrue(model.fromFile(str(ROOT / "testdata" / "released" / "0.1.0" / "delivery.model3")))
        model.addModelParameter(core.QgsProcessingParameterString("tipo"), core.QgsProcessingModelParameter("tipo"))
        step = model.childAlgorithm("noisegeo:deliver_1")
        stored = {"STRADDLING": "split", "ZONE": "mista", "FORMAT": 1, "LIMITS": "rgr"}
        for name, value in stored.items():
            step.addParameterSources(name, [Source.fromStaticValue(value)])
        step.addParameterSources("KIND", [Source.fromModelParameter("tipo")])

        dialog = self.edit_step(model, "noisegeo:deliver_1")
        saved = dialog.createAlgorithm().parameterSources()

        self.assertIn("Repartido pela área", [box.currentText() for box in dialog.findChildren(QComboBox)])
        self.assertEqual({name: saved[name][0].staticValue() for name in stored}, {**stored, "FORMAT": "shp"})
        self.assertEqual([saved[name][0].parameterName() for name in ("KIND", "BUILDINGS", "YEAR")], ["tipo", "buildings", "year"])
        self.assertFalse(saved["SOURCE"][0].staticValue())

    def test_the_designer_gives_a_new_step_the_defaults(self):
        model = core.QgsProcessingModelAlgorithm()
        dialog = self.show(ModelerParametersDialog(algorithm("roadmap").create(), model))
        saved = dialog.createAlgorithm().parameterSources()
        self.assertEqual([saved[name][0].staticValue() for name in ("METHOD", "FLOW", "ROAD_EDITION")], ["cnossos", "fluid", "2021"])
