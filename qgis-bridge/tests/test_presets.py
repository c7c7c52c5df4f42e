"""Each preset runs its command, and gives what the command line gives for the same task."""
import json
import subprocess

from .support import ENGINE, QgisTest

from noisegeo import description

EXTENT = "-25040,-24960,59960,60040 [EPSG:3763]"
EXTENT_OPTION = "--extent=-25040,59960,-24960,60040"

# The keys of summary.json that hold the folder or the wording of the run.
INCIDENTAL = ("settings", "inputs", "tiles")


def summary(folder):
    results = json.loads((folder / "summary.json").read_text(encoding="utf-8"))
    return {key: value for key, value in results.items() if key not in INCIDENTAL}


class PresetTest(QgisTest):
    def write(self, name, text):
        (self.town / name).write_text(text, encoding="utf-8")
        return str(self.town / name)

    def write_feature(self, name, shape, coordinates, **fields):
        feature = {"type": "Feature", "properties": fields, "geometry": {"type": shape, "coordinates": coordinates}}
        crs = {"type": "name", "properties": {"name": "EPSG:3763"}}
        return self.write(name, json.dumps({"type": "FeatureCollection", "crs": crs, "features": [feature]}))

    def write_log(self, name, level):
        return self.write(name, "time,LAeq\n" + "".join(f"2026-03-16 10:{minute:02}:00,{level}\n" for minute in range(30)))

    def tasks(self):
        """For each preset: its parameters, and what the command line needs besides."""
        lden, ln = str(self.town / "lden.tif"), str(self.town / "ln.tif")
        rails = self.write_feature("vias.geojson", "LineString", [[-25100, 60005], [-24900, 60005]], SECTION="A")
        trains = self.write("comboios.csv", "section,train,day,evening,night,speed\nA,regional-emu,60,12,8,120\n")
        fan = self.write_feature("ventilador.geojson", "Point", [-25005, 60005], LWA=95, HEIGHT=6, SPECTRUM="pink")
        homes = {name: self.parameters[name] for name in ("BUILDINGS", "FLOORS_FIELD", "SUBSECTIONS")}
        facts = {**homes, "NAME": "Vila", "YEAR": 2021}
        project = self.write("projeto.json", json.dumps({"name": "Vila", "year": 2021, "lden": "lden.tif"}))
        on, off = self.write_log("ligado.csv", 62), self.write_log("parado.csv", 50)
        return {
            "roadmap": ({"ROADS": str(self.town / "roads.gpkg"), "EXTENT": EXTENT, "METHOD": "nmpb96"}, ["map"]),
            "railwaymap": ({"RAILS": rails, "TRAINS": trains, "EXTENT": EXTENT}, ["map", "--method=schall03"]),
            "industrialmap": ({"POINTS": fan, "EXTENT": EXTENT, "METHOD": "iso9613"}, ["map"]),
            "sumgrids": ({"SUM": [lden, ln]}, ["combine"]),
            "ldenfromperiods": ({"LD": lden, "LE": lden, "LN": ln}, ["combine"]),
            "differencemap": ({"BEFORE": lden, "AFTER": ln}, ["combine"]),
            "deliveronesource": ({"LDEN": lden, "LN": ln, "SOURCE": "road", **facts}, ["deliver"]),
            "deliverseveralsources": ({"ROAD_LDEN": lden, "RAIL_LDEN": ln, **facts}, ["deliver"]),
            "deliverproject": ({"PROJECT": project}, ["deliver"]),
            "rgrarticle11": ({"LOG": on, "ZONE": "mixed"}, ["measure", "--method=article11"]),
            "rgrarticle13": ({"LOG": on, "RESIDUAL": off, "REPEAT": [self.write_log("a.csv", 61), self.write_log("b.csv", 63)]},
                             ["measure", "--method=article13"]),
            "nbr10151": ({"LOG": on, "ZONE": "mixed-residential"}, ["measure", "--limits=nbr10151"]),
        }

    def test_each_preset_gives_the_results_of_its_command(self):
        tasks = self.tasks()
        self.assertEqual(set(tasks), {form["name"] for form in description.FORMS if form["name"] != form["command"]})
        for name, (parameters, command) in tasks.items():
            with self.subTest(name):
                self.feedback.warnings.clear()
                self.run_algorithm(name, **parameters, OUT=str(self.out / name))
                subprocess.run([ENGINE, *command, *options(parameters), f"--out={self.folder / name}"], check=True, capture_output=True)
                self.assertEqual(summary(self.out / name), summary(self.folder / name))
                self.assertEqual([warning for warning in self.feedback.warnings if "no effect" in warning or "--" in warning], [])


def options(parameters):
    for name, value in parameters.items():
        for item in value if isinstance(value, list) else [value]:
            yield EXTENT_OPTION if name == "EXTENT" else f"--{name.lower().replace('_', '-')}={item}"
