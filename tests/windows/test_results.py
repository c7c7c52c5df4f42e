"""Windows gives the results that Linux gives."""
import csv
import json
import shutil
import subprocess

from bed import CHECKOUT, WindowsTest, needs_porto
from compare import are_same


def results(folder):
    """The names of a run's files. A map's tiles are no results, and their folder is named after the build."""
    names = [path.relative_to(folder) for path in folder.rglob("*") if path.is_file()]
    return sorted(name for name in names if "tiles" not in name.parts)


class ResultTests(WindowsTest):
    def run_on_both(self, arguments):
        """Runs a command on both systems, and checks that they write the same files and the same tables."""
        linux = self.folder / "linux" / self.out.name
        self.on_windows([*arguments, "--out", self.out])
        self.on_linux([*arguments, "--out", linux])

        names = results(linux)
        self.assertEqual(names, results(self.out))
        self.assertEqual([], [str(name) for name in names if not are_same(linux / name, self.out / name)])

    def test_demo(self):
        self.run_on_both(["demo"])
        self.assert_town_is_counted(self.out / "exposure")

    @needs_porto
    def test_exposure_of_porto(self):
        self.run_on_both(["exposure", *self.porto()])
        summary = json.loads((self.out / "summary.json").read_text(encoding="utf-8"))
        self.assertEqual(31873, summary["buildings"])
        self.assertAlmostEqual(231800, summary["residents"], places=2)

    @needs_porto
    def test_delivery_of_porto(self):
        self.run_on_both(["deliver", *self.porto(), "--name", "Porto", "--year", "2021", "--source", "road", "--kind", "agglomeration"])

    def test_time_zone_by_its_iana_name(self):
        # The day starts at 7 h, which in Lisbon's summer is 6 h UTC. That hour's 1,300 cars are 100 an hour over the day's 13 hours.
        counts = self.folder / "contagens.csv"
        rows = [f"A,2024-07-02T{hour:02}:00:00Z,{1300 if hour == 6 else 0}" for hour in range(24)]
        counts.write_text("\n".join(["id,time,LV", *rows]), encoding="utf-8")

        self.run_on_both(["traffic", "--counts", counts, "--time-zone", "Europe/Lisbon"])

        with open(self.out / "traffic.csv", encoding="utf-8-sig") as table:
            flows = next(csv.DictReader(table))
        self.assertEqual(100, float(flows["LV_D"]))
        self.assertEqual(0, float(flows["LV_N"]))

    def test_every_command(self):
        examples = shutil.copytree(CHECKOUT / "testdata", self.folder / "exemplos") / "released" / "0.1.0"
        for line in (examples / "runs.txt").read_text(encoding="utf-8").splitlines():
            arguments = [examples / word if (examples / word).is_file() else word for word in line.split()]
            self.out = self.folder / arguments[0]
            with self.subTest(arguments[0]):
                self.run_on_both(arguments)

    def test_path_longer_than_260_characters(self):
        self.folder = self.folder.joinpath(*["Câmara Municipal, Divisão de Ambiente"] * 7)
        self.out = self.folder / "saída"
        arguments = ["deliver", *self.town(), "--name", "Vila", "--year", "2026", "--source", "road", "--out", self.out]
        self.on_windows(arguments)
        self.on_windows(arguments)
        self.assert_town_is_counted(self.out / "exposure")

    def test_zipped_shapefile_in_a_windows_code_page(self):
        options = self.town()
        at = options.index("--buildings") + 1
        folder = self.folder / "edifícios"
        subprocess.run(["ogr2ogr", "-lco", "ENCODING=CP1252", folder, options[at]], check=True)
        shutil.make_archive(folder, "zip", folder)
        options[at] = folder.with_suffix(".zip")
        self.on_windows(["exposure", *options, "--out", self.out])
        self.assert_town_is_counted(self.out)

    def test_workbook(self):
        table = self.folder / "contagens.csv"
        table.write_text("id,time,LV\n" + "".join(f"Praça,{hour}:00,10\n" for hour in range(24)), encoding="utf-8")
        workbook = self.folder / "tráfego.xlsx"
        subprocess.run(["ogr2ogr", workbook, table], check=True)
        self.run_on_both(["traffic", "--counts", workbook])
        self.assertRegex((self.out / "traffic.csv").read_text(encoding="utf-8"), "Praça,.*,240,")
