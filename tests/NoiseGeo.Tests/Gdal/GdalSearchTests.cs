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
        ];
        Touch([.. libraries, "app/runtimes/win-x64/native/gdal_wrap.dll",
            "C/OSGeo4W/share/proj/proj.db", "C/OSGeo4W/apps/gdal/share/gdal/header.dxf"]);
        (_variables["SystemDrive"], _variables["ProgramFiles"], _variables["PATH"]) =
            (Scene.PathOf("C"), Scene.PathOf("C/Program Files"), $"{Scene.PathOf("nowhere")};{Scene.PathOf("tools")}");
        var found = Search().Candidates().ToList();
        found.Select(candidate => candidate.Library).Should().Equal(libraries.Select(Scene.PathOf));
        found[1].ProjData.Should().Be(Scene.PathOf("C/OSGeo4W/share/proj"));
        found[1].GdalData.Should().Be(Scene.PathOf("C/OSGeo4W/apps/gdal/share/gdal"));
    }

    [Test]
    public void The_variable_names_a_file_or_a_folder_and_nothing_else_is_tried([Values("mine", "mine/gdal310.dll")] string chosen)
    {
        Touch("mine/gdal310.dll", "app/gdal.dll");
        _variables["NOISEGEO_GDAL"] = Scene.PathOf(chosen);
        Search().Candidates().Select(candidate => candidate.Library).Should().Equal(Scene.PathOf("mine/gdal310.dll"));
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
