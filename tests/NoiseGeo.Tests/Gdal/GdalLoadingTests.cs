using NoiseGeo.Gdal;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Gdal;

/// <summary>The search among real libraries, each run in a process of its own.</summary>
[Category(SmallLibrary.Category)]
public class GdalLoadingTests : TownFixture
{
    private static readonly string[] Reasons =
    [
        "libgdal.so.95: it is GDAL 2.4.4, and 3.2 or later is needed",
        "libgdal.so.94: it is not GDAL",
        "libgdal.so.93: it is GDAL 3.9.0, but lacks these functions: GDALAllRegister",
        "libgdal.so.92: it does not load (", "libgone.so: cannot open shared object file",
        "libgdal.so.91: it does not load (", "invalid ELF header",
        "libgdal.so.90: it does not tell its version",
    ];

    [Test]
    public void The_search_goes_on_past_libraries_that_will_not_do_and_the_doctor_lists_them()
    {
        var program = Scene.CopyProgram();
        MakeUselessLibraries("program");

        var doctor = Workspace.Tool("dotnet", [program, "doctor"], null, ("NOISEGEO_GDAL", null)).ShouldSucceed();

        doctor.Output.Should().ContainAll([.. Reasons, $"GDAL       {GdalRuntime.Version}", "Self-test  passed"]);
        doctor.Output.Split('\n').Count(line => line.StartsWith("Not used", StringComparison.Ordinal)).Should().Be(6);
    }

    [Test]
    public void When_none_will_do_the_error_gives_each_reason()
    {
        MakeUselessLibraries("lib");

        var outcome = Workspace.Tool("dotnet", Workspace.AsProcess(Scene.Arguments), null, ("NOISEGEO_GDAL", Scene.PathOf("lib")));

        outcome.ExitCode.Should().Be(1);
        outcome.Error.Should().ContainAll([.. Reasons, "no other place is tried", "apt-get install"]).And.NotContain("LD_DEBUG");
    }

    [Test]
    public void The_systems_own_libraries_are_passed_over_in_the_same_way()
    {
        SmallLibrary.Compile(Scene.PathOf("lib/libgdal.so.45"), SmallLibrary.Version("3.1.4", 3_01_04_00));
        Scene.Text("lib/libgdal.so.44", new string('x', 1000));

        var doctor = Workspace.Tool(
            "dotnet", Workspace.AsProcess("doctor"), null, ("LD_LIBRARY_PATH", Scene.PathOf("lib")), ("NOISEGEO_GDAL", null));

        doctor.ShouldSucceed().Output.Should()
            .ContainAll("libgdal.so.45: it is GDAL 3.1.4", "libgdal.so.44: it does not load").And.NotContain("libgdal.so.43");
    }

    private void MakeUselessLibraries(string folder)
    {
        string Named(int number) => Scene.PathOf($"{folder}/libgdal.so.{number}");
        SmallLibrary.Compile(Named(95), SmallLibrary.Version("2.4.4", 2_04_04_00) + "void GDALAllRegister(void) {}");
        SmallLibrary.Compile(Named(94), "int other;");
        SmallLibrary.Compile(Named(93), SmallLibrary.Version("3.9.0", 3_09_00_00));
        var gone = SmallLibrary.Compile(Scene.PathOf("libgone.so"), "int other;");
        SmallLibrary.Compile(Named(92), SmallLibrary.Version("3.9.0", 3_09_00_00), gone);
        File.Delete(gone);
        File.WriteAllText(Named(91), new string('x', 1000));
        SmallLibrary.Compile(Named(90), "const char *GDALVersionInfo(const char *request) { return 0; }");
    }
}
