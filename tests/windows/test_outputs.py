"""A second run into one folder, under Windows's rules for open files."""
import contextlib
import json
import signal

from bed import PATIENCE, PROGRAM, WindowsTest, digests, events, held, start, windows

REFUSED = 2
CANCELLED = 130
DELIVERY = ["--name", "Vila Imaginária", "--year", "2026", "--source", "road"]


class OutputTests(WindowsTest):
    def run_first(self, command, *options):
        """Fills the folder, and returns the arguments of a second run whose results differ."""
        arguments = [command, *self.town(), *options, "--out", self.out, "--progress", "json"]
        self.on_windows([*arguments, "--facade-correction", "0"])
        self.earlier = digests(self.out)
        return arguments

    def assert_refused_before_computing(self, arguments, *names):
        _, errors = self.on_windows(arguments, code=REFUSED)
        said = [json.loads(line) for line in errors.splitlines()]
        self.assertEqual([], [event for event in said if event["type"] == "progress" and event["fraction"] > 0])
        self.assertIn("open in another program", said[-1]["message"])
        for name in names:
            self.assertIn(name, said[-1]["message"])
        self.assertEqual(self.earlier, digests(self.out))

    def assert_replaced(self):
        self.assert_town_is_counted(self.out)
        self.assertNotEqual(self.earlier["exposure.csv"], digests(self.out)["exposure.csv"])
        self.assertEqual(self.earlier.keys(), digests(self.out).keys())

    def wait_for_work(self, process):
        """Returns once a delivery has written some of its files, and has most still to write."""
        next(event for event in events(process) if event["type"] == "progress" and event["fraction"] > 0.3)

    def test_held_result_is_refused_before_computing(self):
        arguments = self.run_first("exposure")
        for name, program in [("exposure.gpkg", "gdal"), ("incident_lden.tif", "gdal"), ("exposure.csv", "excel")]:
            with self.subTest(name), held(self.out / name, program):
                self.assert_refused_before_computing(arguments, windows(self.out / name))

        self.on_windows(arguments)
        self.assert_replaced()

    def test_held_files_of_a_delivery_are_all_named(self):
        arguments = self.run_first("deliver", *DELIVERY)
        shapefile = next(self.out.rglob("*_Lden_areas.shp"))
        with held(shapefile, "gdal"), held(self.out / "tables" / "tables.xlsx", "excel"):
            self.assert_refused_before_computing(arguments, shapefile.name, "tables.xlsx")

    def test_held_file_that_would_be_removed_is_refused(self):
        arguments = self.run_first("exposure")
        with held(self.out / "exposure.gpkg", "gdal"):
            self.assert_refused_before_computing([*arguments, "--format", "shp"], "exposure.gpkg")

    def test_read_only_result_is_refused(self):
        arguments = self.run_first("exposure")
        (self.out / "exposure.csv").chmod(0o444)
        _, errors = self.on_windows(arguments, code=REFUSED)
        self.assertIn("exposure.csv is read-only", errors)
        self.assertEqual(self.earlier, digests(self.out))

    def test_input_is_not_overwritten_under_another_case(self):
        arguments = self.run_first("exposure")
        arguments[arguments.index("--lden") + 1] = windows(self.out / "incident_lden.tif").upper()
        _, errors = self.on_windows(arguments, code=REFUSED)
        self.assertIn("would overwrite the input", errors)
        self.assertEqual(self.earlier, digests(self.out))

    def test_log_can_be_read_while_runs_add_to_it(self):
        log = self.folder / "execução.log"
        arguments = self.run_first("exposure", "--log-file", log)
        with held(log, "scanner"):
            self.on_windows(arguments)
        self.assertEqual(2, log.read_text(encoding="utf-8").count(f"Done: {windows(self.out)}"))

    def test_scanner_is_not_in_the_way(self):
        arguments = self.run_first("exposure")
        with held(self.out / "exposure.gpkg", "scanner"):
            self.on_windows(arguments)
        self.assert_replaced()

    def test_inputs_may_be_open_elsewhere(self):
        options = self.town()
        buildings = options[options.index("--buildings") + 1]
        subsections = options[options.index("--subsections") + 1]
        with held(buildings, "gdal"), held(subsections, "gdal"):
            self.on_windows(["exposure", *options, "--out", self.out])
        self.assert_town_is_counted(self.out)

    def test_table_may_be_open_in_excel(self):
        counts = self.folder / "contagens.csv"
        counts.write_text("id,time,LV\n" + "".join(f"A,{hour}:00,10\n" for hour in range(24)), encoding="utf-8")
        with held(counts, "excel"):
            self.on_windows(["traffic", "--counts", counts, "--out", self.out])
        self.assertIn(",240,", (self.out / "traffic.csv").read_text(encoding="utf-8"))

    def test_parent_lets_go_when_asked(self):
        arguments = self.run_first("exposure")
        layer = self.out / "exposure.gpkg"
        asked = []
        with contextlib.ExitStack() as layers, start(PROGRAM, arguments, NOISEGEO_ASK_FOR_FILES="1") as engine:
            layers.enter_context(held(layer, "gdal"))
            for event in events(engine):
                if event["type"] == "release":
                    asked.append(event["replace"])
                    self.assertIn(windows(layer), event["files"])
                    layers.close()
                    print(file=engine.stdin, flush=True)
                elif event["type"] == "resume":
                    layers.enter_context(held(layer, "gdal"))
            self.assertEqual(0, engine.wait(PATIENCE))
        self.assertEqual([False, True], asked)
        self.assert_replaced()

    def test_file_opened_during_the_run_leaves_earlier_results_whole(self):
        arguments = self.run_first("exposure")
        with contextlib.ExitStack() as files, start(PROGRAM, arguments, NOISEGEO_ASK_FOR_FILES="1") as engine:
            for event in events(engine):
                if event["type"] == "release":
                    if event["replace"]:
                        files.enter_context(held(self.out / "incident_ln.tif", "gdal"))
                    print(file=engine.stdin, flush=True)
            self.assertEqual(REFUSED, engine.wait(PATIENCE))
        self.assertIn("incident_ln.tif", event["message"])
        self.assertEqual(self.earlier, digests(self.out))

    def test_cancel_leaves_earlier_results_whole(self):
        arguments = self.run_first("deliver", *DELIVERY)
        ways = {
            "as QGIS does": lambda engine: engine.stdin.close(),
            "by Ctrl+C": lambda engine: engine.send_signal(signal.SIGINT),
        }
        for way, cancel in ways.items():
            with self.subTest(way), start(PROGRAM, arguments, NOISEGEO_CANCEL_ON_EOF="1") as engine:
                self.wait_for_work(engine)
                cancel(engine)
                self.assertIn("Cancelled", engine.stderr.read())
                self.assertEqual(CANCELLED, engine.wait(PATIENCE))
                self.assertEqual(self.earlier, digests(self.out))

    def test_killed_run_leaves_earlier_results_whole_and_the_next_tidies_up(self):
        arguments = self.run_first("deliver", *DELIVERY)
        with start(PROGRAM, arguments) as engine:
            self.wait_for_work(engine)
            engine.kill()

        left = digests(self.out)
        self.assertGreater(len(left), len(self.earlier))
        self.assertEqual(self.earlier, {name: digest for name, digest in left.items() if not name.startswith(".noisegeo-tmp-")})
        self.on_windows(arguments)
        self.assertEqual(self.earlier.keys(), digests(self.out).keys())
