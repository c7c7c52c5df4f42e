"""What the toolbox and each form offer, in both languages."""
import html
import re

from .support import QgisTest, algorithm

from qgis import core

from noisegeo import compat, description, labels

FORMS = description.by_name(description.FORMS)
MOST_BEFORE_ADVANCED = 12


def every_algorithm():
    return [algorithm(name).create() for name in FORMS]


class FormTest(QgisTest):
    def test_the_groups_sort_in_the_order_of_the_work(self):
        for locale in ("en", "pt_PT"):
            self.speak(locale)
            groups = sorted({(offered.group(), offered.groupId()) for offered in every_algorithm()})
            self.assertEqual([name for _, name in groups],
                             ["sources", "maps", "grids", "exposure", "delivery", "deliveryparts", "assessments"])

    def test_at_most_twelve_parameters_stand_before_advanced(self):
        for offered in every_algorithm():
            shown = [parameter for parameter in offered.parameterDefinitions() if not parameter.flags() & compat.ADVANCED]
            self.assertLessEqual(len(shown), MOST_BEFORE_ADVANCED, offered.name())

    def test_a_layer_comes_before_its_fields(self):
        for name, form in FORMS.items():
            order = [option["name"] for option in form["options"]]
            for rule in form["fields"]:
                if rule.get("option") in order and rule["layer"] in order and rule["option"] != "level-field":
                    self.assertLess(order.index(rule["layer"]), order.index(rule["option"]), (name, rule["option"]))

    def test_no_text_names_an_option_of_the_command_line(self):
        for locale in ("en", "pt_PT"):
            self.speak(locale)
            for offered in every_algorithm():
                texts = [offered.shortHelpString(), offered.shortDescription()]
                texts += [parameter.description() + parameter.help() for parameter in offered.parameterDefinitions()]
                self.assertEqual(re.findall(r"--[a-z-]+", " ".join(texts)), [], offered.name())

    def test_the_help_says_what_to_prepare_and_gives_an_example(self):
        self.assertRegex(algorithm("roadmap").shortHelpString(), "What to prepare.*LV_D.*SPEED.*Example.*Floors field: <i>pisos</i>")
        self.speak("pt_PT")
        self.assertRegex(algorithm("deliveronesource").shortHelpString(), "O que preparar.*N_INDIVIDUOS.*Exemplo.*Tráfego rodoviário")

    def test_the_projects_in_the_help_run(self):
        (self.town / "BGRI2021_1312.gpkg").symlink_to(self.town / "subsections.gpkg")
        results = {}
        for name in ("building", "deliverproject"):
            text = html.unescape(re.search(r"\{.*\}", algorithm(name).shortHelpString())[0])
            project = self.town / f"{name}.json"
            project.write_text(text.replace("edificios.gpkg", "buildings.shp"), encoding="utf-8")
            results[name] = self.run_algorithm(name, PROJECT=str(project), OUT=str(self.out / name))
        # Sabine: 0.161 × 150 / (190 × 0.25) = 0.51 s, under the limit of 0.15 × ∛150 = 0.80 s.
        self.assertEqual(results["building"]["VERDICT"], "complies")
        self.assertIsNotNone(results["deliverproject"]["CHECKLIST"])

    def test_choices_have_labels_in_the_language_of_qgis(self):
        self.assertEqual(algorithm("exposure").parameterDefinition("STRADDLING").options(),
                         ["All to the one with most of it", "Shared by area"])
        self.speak("pt_PT")
        deliver = algorithm("deliver").create()
        self.assertEqual(deliver.parameterDefinition("SOURCE").options()[:2], ["Tráfego rodoviário", "Tráfego ferroviário"])

    def test_a_preset_offers_only_the_zones_of_its_law(self):
        laws = {"deliveronesource": "rgr", "deliverseveralsources": "rgr", "rgrarticle11": "rgr", "nbr10151": "nbr10151"}
        for name, law in laws.items():
            zones = description.by_name(FORMS[name]["options"])["zone"]["items"]
            self.assertEqual({zone["limits"] for zone in zones}, {law}, name)

    def test_a_choice_is_taken_by_value_position_or_label_and_survives_a_copy(self):
        parameter = algorithm("exposure").parameterDefinition("STRADDLING").clone()
        for given in ("split", "Split", 1, "1", "Shared by area", "Repartido pela área", None, core.QgsProperty.fromExpression("1")):
            self.assertTrue(parameter.checkValueIsAcceptable(given), given)
        for given in ("half", 2, -1):
            self.assertFalse(parameter.checkValueIsAcceptable(given), given)


class LabelTest(QgisTest):
    def assert_reworded(self, name, message, expected):
        self.assertEqual(labels.reword(message, FORMS[name]), expected)

    def test_an_option_becomes_its_label(self):
        self.assert_reworded("exposure", "Give --lden or --ln (--crs).",
                             "Give “Lden grid” or “Ln grid” (“CRS of inputs that have none”).")

    def test_choices_after_an_option_become_theirs(self):
        self.assert_reworded("deliver", "Give --source road, rail or air.",
                             "Give “Source of the Lden and Ln grids” = “Road traffic”, “Rail traffic” or “Air traffic”.")

    def test_an_option_of_another_form_says_which(self):
        self.assert_reworded("exposure", "Use 'map --facades'.", "Use “Facade receivers” of “Noise map (all options)”.")
        self.assert_reworded("roadmap", "Those go in --lines.", "Those go in “Line sources” of “Noise map (all options)”.")
        self.assert_reworded("exposure", "Give it as --road-lden.", "Give it as “Lden of all roads” of “Whole delivery (all options)”.")

    def test_a_choice_that_a_preset_lacks_has_its_label_too(self):
        self.assert_reworded("roadmap", "only --method cnossos or iso9613 uses it",
                             "only “Method” = “CNOSSOS-EU (roads and industry)” or “ISO 9613-2 (industry)” uses it")

    def test_the_users_own_text_is_left_alone(self):
        for text in ("/dados/a--ln.tif", "C:\\dados\\--ln.tif", "the value '--ln'", "--ln_2021", "--unknown"):
            self.assert_reworded("exposure", text, text)

    def test_warnings_and_errors_of_a_run_name_the_labels(self):
        self.speak("pt_PT")
        self.expose(DEM=str(self.town / "dem.tif"))
        self.assertRegex(self.feedback.warnings[0], r"^«Terreno \(MDT\)» has no effect")
        with self.assertRaisesRegex(core.QgsProcessingException, r"«Edifícios habitacionais .*» is 'uso', and must be"):
            self.expose(RESIDENTIAL="uso")
