"""Runs programs in the Wine prefix that scripts/test-windows has made, and NoiseGeo on Linux beside it."""
import contextlib
import hashlib
import json
import os
import shutil
import subprocess
import unittest
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
DRIVE = Path(os.environ["WINEPREFIX"]) / "drive_c"
HOME = DRIVE / "users" / os.environ["USER"]
PROGRAM = HOME / "Aplicações" / "noisegeo" / "noisegeo.exe"
QGIS = DRIVE / "Program Files" / "QGIS 3.40.5"
GDAL = next(QGIS.glob("bin/gdal*.dll"))
TOOLS = DRIVE / "tools"
PORTO = CHECKOUT.parent / "shared" / "data" / "porto"
LINUX_PROGRAM = os.environ.get("NOISEGEO_EXE", str(CHECKOUT / "noisegeo"))

# Seconds after which a run is taken to hang.
PATIENCE = 900

# No single Windows code page has all these letters, so a path that passes through one is spoilt.
ACCENTED = "Ruído São João – Łódź"

# The hand calculation is in testdata/town/README.md.
TOWN_ROW = "lden,70-75,6,280,560,6"

needs_porto = unittest.skipUnless(PORTO.is_dir(), "Porto's data is not in ../shared/data/porto")


def windows(path):
    """A path of the prefix as Windows writes it."""
    return "C:\\" + str(path.relative_to(DRIVE)).replace("/", "\\")


def start(program, arguments, **variables):
    """Starts a Windows program with pipes, as the plugin does."""
    words = [windows(word) if isinstance(word, Path) else word for word in [program, *arguments]]
    return subprocess.Popen(
        ["wine", *words], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
        encoding="utf-8", cwd=HOME, env={**os.environ, **variables})


def events(process):
    """The engine's --progress json, as it comes."""
    for line in process.stderr:
        yield json.loads(line)


def digests(folder):
    """The digest of each file under a folder, hidden ones too."""
    files = [path for path in folder.rglob("*") if path.is_file()]
    return {str(path.relative_to(folder)): hashlib.sha256(path.read_bytes()).hexdigest() for path in files}


@contextlib.contextmanager
def held(path, by):
    """Has a Windows process keep a file open, as 'gdal', 'excel' or a virus 'scanner' does."""
    library = [GDAL] if by == "gdal" else []
    with start(TOOLS / "hold.exe", [by, path, *library]) as holder:
        answer = holder.stdout.readline().strip()
        if answer != "held":
            raise RuntimeError(f"{path}: {answer}")
        yield


class WindowsTest(unittest.TestCase):
    """Gives each test an empty folder with an accented name."""

    maxDiff = None

    def setUp(self):
        self.folder = HOME / ACCENTED
        self.folder.mkdir()
        self.addCleanup(shutil.rmtree, self.folder)
        self.out = self.folder / "saída"

    def on_windows(self, arguments, code=0, **variables):
        """Runs NoiseGeo to its end, checks its exit code, and returns its standard output and error."""
        with start(PROGRAM, arguments, **variables) as process:
            try:
                output, errors = process.communicate(timeout=PATIENCE)
            finally:
                process.kill()
        self.assertEqual(code, process.returncode, output + errors)
        return output, errors

    def on_linux(self, arguments):
        done = subprocess.run([LINUX_PROGRAM, *arguments], capture_output=True, encoding="utf-8", timeout=PATIENCE)
        self.assertEqual(0, done.returncode, done.stderr)

    def town(self):
        """Copies the made-up town here, and returns the options of its exposure."""
        town = shutil.copytree(CHECKOUT / "testdata" / "town", self.folder / "vila imaginária")
        return [
            "--lden", town / "lden.tif", "--ln", town / "ln.tif", "--buildings", town / "buildings.shp", "--floors-field", "pisos",
            "--residential", "uso=Habitação", "--subsections", town / "subsections.gpkg"]

    def porto(self):
        """Copies Porto here under accented names, and returns the options of its exposure."""
        def copy(name, new_name):
            return shutil.copyfile(PORTO / name, self.folder / new_name)

        return [
            "--lden", copy("lden.tif", "ruído_lden.tif"), "--ln", copy("ln.tif", "ruído_ln.tif"),
            "--buildings", copy("edificios.gpkg", "edifícios.gpkg"), "--floors-field", "pisos",
            "--subsections", copy("BGRI2021_1312.gpkg", "subsecções.gpkg")]

    def assert_town_is_counted(self, folder):
        self.assertIn(TOWN_ROW, (folder / "exposure.csv").read_text(encoding="utf-8").splitlines())
