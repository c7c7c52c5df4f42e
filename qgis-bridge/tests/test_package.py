"""What scripts/package tells QGIS and its plugin repository about the plugin."""
import configparser
import shutil
import subprocess
import tempfile
import unittest
import zipfile
from pathlib import Path

SCRIPT = Path(__file__).resolve().parents[2] / "scripts" / "package"


@unittest.skipUnless(shutil.which("zip"), "This needs the program zip.")
class PackageTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="São João ")
        self.addCleanup(folder.cleanup)
        self.dist = Path(folder.name, "dist")

    def package(self, *options):
        return subprocess.run([SCRIPT, "--runtime", "none", *options, self.dist], capture_output=True, encoding="utf-8")

    def metadata(self):
        """Read as QGIS reads it."""
        parser = configparser.ConfigParser()
        with zipfile.ZipFile(next(self.dist.glob("*-python-only.zip"))) as plugin:
            parser.read_string(plugin.read("noisegeo/metadata.txt").decode("utf-8"))
        return dict(parser["general"])

    def test_the_publishers_addresses_arrive_as_they_were_given(self):
        given = {
            "email": "joão.o'neil+50%&co@example.org",
            "repository": "https://example.org:8443/ru%C3%ADdo/%(name)s/$HOME/`id`\\1",
            "tracker": "https://example.org/issues?a=1&b=[2];c=*#top",
        }
        run = self.package("--email", given["email"], f"--repository={given['repository']}", "--tracker", given["tracker"])
        self.assertEqual((run.returncode, run.stderr), (0, ""))
        self.assertEqual({key: self.metadata()[key] for key in given}, given)

    def test_none_is_invented_and_the_missing_ones_are_named(self):
        run = self.package("--tracker", "https://example.org/issues")
        self.assertEqual(run.returncode, 0)
        self.assertIn("will refuse the plugin's zip: it needs --email --repository.", run.stderr)
        self.assertEqual({"email", "repository", "tracker"} & set(self.metadata()), {"tracker"})
        self.assertEqual(self.metadata()["supportsqt6"], "True")

    def test_malformed_options_are_refused_before_anything_is_built(self):
        for option, value in [
                ("--email", ""), ("--email", "nobody"), ("--email", "a@b"), ("--email", "a@example.org\nversion=9"),
                ("--email", "a@example.org,b@example.org"), ("--repository", "example.org"), ("--repository", "https://"),
                ("--repository", "https://user:secret@example.org/a"), ("--tracker", "https://example.org/a b"),
                ("--tracker", "https://example.org/a\n"), ("--runtime", "amiga"), ("--runtime", ""), ("--colour", "red")]:
            with self.subTest(option=option, value=value):
                run = self.package(option, value)
                self.assertEqual(run.returncode, 2)
                self.assertIn(f"noisegeo: {option} is", run.stderr)
                self.assertFalse(self.dist.exists())
