"""A project file and the dialog's options together."""
import json

from .support import QgisTest


class ProjectTest(QgisTest):
    def test_the_dialogs_defaults_leave_the_projects_values_in_place(self):
        project = self.town / "project.json"
        project.write_text(json.dumps({
            "name": "Vila", "year": 2021, "lden": "lden.tif", "facade_correction": 0, "hatch": True, "straddling": "split"}))

        self.run_algorithm("deliver", PROJECT=str(project), FACADE_CORRECTION=3.0, HATCH=False, STRADDLING="largest", YEAR=2022)

        settings = json.loads((self.out / "summary.json").read_text(encoding="utf-8"))["settings"]
        self.assertEqual([settings[key] for key in ("facade_correction", "hatch", "straddling", "year")], [0, True, "split", 2022])

    def test_the_dialogs_defaults_are_not_named_as_without_effect(self):
        grids = [str(self.town / "lden.tif"), str(self.town / "ln.tif")]

        self.run_algorithm("combine", SUM=grids, PERIODS="7,20,23", SILENT_PERIODS=False, RESAMPLE=False, INDICATOR="lden")

        self.assertNotIn("no effect", (self.out / "summary.json").read_text(encoding="utf-8"))
