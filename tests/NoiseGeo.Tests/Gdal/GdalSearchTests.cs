using NoiseGeo.Gdal.Native;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Gdal;

public class GdalSearchTests : TownFixture
{
    private readonly Dictionary<string, string> _variables = [];

    [Test]
    public void On_Windows_the_application_comes_first_then_OSGeo4W_then_the_newest_QGIS()
    {
        string[] libraries =
        [
            "app/runtimes/win-x64/native/gdal.dll", "C/OSGeo4W/bin/gdal313.dll", "C/OSGeo4W/bin/gdal308.dll",
            "C/Program Files/QGIS 3.40.1/bin/gdal309.dll", "C/Program Files/QGIS 3.4.2/bin/gdal204.dll", "tools/gdal.dll",
            "tools/libgdal-36.dll",
        ];
        Touch([.. libraries, "app/runtimes/win-x64/native/gdal_wrap.dll"]);
        (_variables["SystemDrive"], _variables["ProgramFiles"], _variables["PATH"]) =
            (Scene.PathOf("C"), Scene.PathOf("C/Program Files"), $"{Scene.PathOf("nowhere")};\"{Scene.PathOf("tools")}\"");
        Search().Candidates().Should().Equal(libraries.Select(Scene.PathOf));
    }

    [TestCase("OSGeo4W/bin/gdal313.dll", "OSGeo4W/apps/gdal/share/gdal", "OSGeo4W/share/proj")]
    [TestCase("Contents/Frameworks/libgdal.38.dylib", "Contents/Resources/qgis/gdal", "Contents/Resources/qgis/proj")]
    [TestCase("Contents/MacOS/lib/libgdal.29.dylib", "Contents/Resources/gdal", "Contents/Resources/proj")]
    [TestCase("runtimes/win-x64/native/gdal.dll", "runtimes/any/native/gdal-data", "runtimes/win-x64/native/maxrev.gdal.core.libshared")]
    [TestCase("app/gdal.dll", "app/runtimes/any/native/gdal-data", "app/runtimes/any/native/maxrev.gdal.core.libshared")]
    [TestCase("usr/lib/x86_64-linux-gnu/libgdal.so.36", "usr/share/gdal", "usr/share/proj")]
    public void The_data_is_found_where_each_kind_of_install_keeps_it(string library, string gdal, string proj)
    {
        Touch(library, $"{gdal}/header.dxf", $"{gdal}/trailer.dxf", $"{proj}/proj.db");
        InstallData.GdalFolder(Scene.PathOf(library)).Should().Be(Scene.PathOf(gdal));
        InstallData.ProjFolder(Scene.PathOf(library)).Should().Be(Scene.PathOf(proj));
    }

    [Test]
    public void The_variable_names_a_file_or_a_folder_and_nothing_else_is_tried([Values("mine", "mine/gdal310.dll")] string chosen)
    {
        Touch("mine/gdal310.dll", "app/gdal.dll");
        _variables["NOISEGEO_GDAL"] = Scene.PathOf(chosen);
        Search().Candidates().Should().Equal(Scene.PathOf("mine/gdal310.dll"));
    }

    [Test]
    public void A_fruitless_search_lists_its_places()
    {
        _variables["OSGEO4W_ROOT"] = Scene.PathOf("o4w");
        var search = Search();
        search.Candidates().ToList().Should().BeEmpty();
        search.Looked.Should().Contain([Scene.PathOf("app"), Scene.PathOf("o4w/bin")]);
        search.Cure.Should().Contain("OSGeo4W");
    }

    private GdalSearch Search() => new(HostSystem.Windows, Scene.PathOf("app"), "win-x64", _variables.GetValueOrDefault);

    private void Touch(params string[] files)
    {
        foreach (var file in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Scene.PathOf(file))!);
            Scene.Text(file, "");
        }
    }
}
