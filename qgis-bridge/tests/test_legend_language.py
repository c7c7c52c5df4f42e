"""Legends and layer names are in QGIS's language."""
import subprocess

from .rerun_support import RerunTest, labels
from .support import ENGINE

from qgis import core

WORDS = {
    "en": {
        "Exposed buildings": "no level", "Facades": "no level", "Excess of Lden or Ld": "within the limit",
        "Conflicts of Lden or Ld": "more than 5 dB over (priority)", "Excess at the buildings": "no level or no limit",
        "Combined grid": "−5 to −3 dB", "Validation points": "not compared", "Lden areas": "Lden ≤ 57.5", "Lden lines": "Lden 57.5 dB(A)",
        "Levels at the receivers": "no level"},
    "pt_PT": {
        "Edifícios expostos": "sem nível", "Fachadas": "sem nível", "Excesso de Lden ou Ld": "dentro do limite",
        "Conflitos de Lden ou Ld": "excesso superior a 5 dB (prioritário)", "Excesso nos edifícios": "sem nível ou sem limite",
        "Malha combinada": "−5 a −3 dB", "Pontos de validação": "não comparado", "Áreas de Lden": "Lden ≤ 57,5",
        "Linhas de Lden": "Lden 57,5 dB(A)", "Níveis nos recetores": "sem nível"},
}


class LanguageTest(RerunTest):
    def load_everything(self):
        lden, points = self.parameters["LDEN"], self.town / "points.csv"
        points.write_text("name,x,y,lden\nP1,-25000,60000,79\n")
        self.load(FACADES=True)
        for name, parameters in {
                "conflicts": self.parameters,
                "combine": {"BEFORE": str(self.town / "ln.tif"), "AFTER": lden},
                "validate": {"LDEN": lden, "MEASUREMENTS": str(points)},
                "isophones": {"LDEN": lden, "CLASSES": "57.5,65"},
                "map": {"ROADS": str(self.town / "roads.gpkg"), "RECEIVERS": str(points), "CRS": "EPSG:3763"}}.items():
            self.context = core.QgsProcessingContext()
            self.context.setProject(self.project)
            self.load(name, **{**parameters, "OUT": str(self.out / name)})

    def test_every_legend_and_name_follows_the_language_even_when_it_changes(self):
        for locale, words in WORDS.items():
            self.speak(locale)
            self.load_everything()
            for name, label in words.items():
                self.assertIn(label, labels(self.layer(name)))
        entries = [label for layer in self.project.mapLayers().values() for label in labels(layer)]
        self.assertNotRegex("\n".join(entries), r"\b(to|level|limit|over|within|not|apart)\b")

    def test_the_command_line_writes_english_as_before(self):
        self.speak("pt_PT")
        subprocess.run([ENGINE, "combine", "--before", "ln.tif", "--after", "lden.tif", "--out", str(self.out)],
                       cwd=self.town, check=True, capture_output=True)
        self.assertIn("−5 to −3 dB", (self.out / "difference.qml").read_text(encoding="utf-8"))
