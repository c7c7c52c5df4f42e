"""The search for GDAL, among installs laid out as OSGeo4W's are."""
import os
import shutil

from bed import DRIVE, GDAL, HOME, QGIS, TOOLS, WindowsTest, windows

LEFTOVER = DRIVE / "OSGeo4W64"


class SearchTests(WindowsTest):
    def install(self, source, root):
        shutil.copytree(source, root, copy_function=os.link)
        self.addCleanup(shutil.rmtree, root)
        return root / "bin" / GDAL.name

    def assert_doctor_uses(self, library, **variables):
        output, _ = self.on_windows(["doctor"], **variables)
        root = windows(library.parents[1])
        self.assertIn(f" from {windows(library)}\n", output)
        self.assertIn(f"GDAL data  {root}\\apps\\gdal\\share\\gdal\n", output)
        self.assertIn(f"PROJ data  {root}\\share\\proj\n", output)
        self.assertIn("Self-test  passed", output)
        return output

    def test_qgis_in_program_files(self):
        output = self.assert_doctor_uses(GDAL)
        self.assertIn("on win-x64", output)

    def test_osgeo4w_comes_before_qgis(self):
        self.assert_doctor_uses(self.install(QGIS, DRIVE / "OSGeo4W"))

    def test_osgeo4w_of_a_user_with_an_accented_name(self):
        self.assert_doctor_uses(self.install(QGIS, HOME / "AppData" / "Local" / "Programs" / "OSGeo4W"))

    def test_variables_as_the_plugin_sets_them(self):
        root = self.folder / "QGIS"
        library = self.install(QGIS, root)
        proj = windows(root / "share" / "proj")
        data = windows(root / "apps" / "gdal" / "share" / "gdal")
        self.assert_doctor_uses(library, NOISEGEO_GDAL=windows(library), PROJ_DATA=proj, PROJ_LIB=proj, GDAL_DATA=data)

    def test_variables_left_by_a_program_that_is_gone(self):
        self.assert_doctor_uses(GDAL, PROJ_LIB=r"C:\Gone\proj", GDAL_DATA=r"C:\Gone\gdal")

    def test_leftover_that_is_too_old(self):
        self.install(TOOLS / "old", LEFTOVER)
        output = self.assert_doctor_uses(GDAL)
        self.assertRegex(output, r"OSGeo4W64\\bin\\gdal204\.dll.*2\.4\.4")

    def test_leftover_that_lacks_a_library(self):
        library = self.install(QGIS, LEFTOVER)
        (library.parent / "libstdc++-6.dll").unlink()
        output = self.assert_doctor_uses(GDAL)
        self.assertRegex(output, r"Not used .*OSGeo4W64.*dependencies")

    def test_leftover_that_is_cut_short(self):
        library = self.install(TOOLS / "old", LEFTOVER)
        library.write_bytes(GDAL.read_bytes()[:200])
        output = self.assert_doctor_uses(GDAL)
        self.assertIn(f"Not used   {windows(library)}", output)

    def test_chosen_gdal_that_is_too_old_is_an_error(self):
        _, errors = self.on_windows(["doctor"], code=1, NOISEGEO_GDAL=windows(TOOLS / "old" / "bin"))
        self.assertIn("3.2 or later", errors)

    def test_missing_data_folder_is_an_error(self):
        library = self.install(QGIS, DRIVE / "OSGeo4W")
        shutil.rmtree(library.parents[1] / "apps")
        _, errors = self.on_windows(["doctor"], code=1)
        self.assertIn("Set GDAL_DATA", errors)
