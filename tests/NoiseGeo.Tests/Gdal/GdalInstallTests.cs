using System.Buffers.Binary;
using NoiseGeo.Gdal;
using NoiseGeo.Tests.Delivery;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Gdal;

/// <summary>Jobs on a GDAL whose data, drivers or defaults are not the usual ones.</summary>
public class GdalInstallTests : DeliveryFixture
{
    // A GeoPackage keeps its version as SQLite's user_version: four bytes, the highest first.
    private const int VersionOffset = 60;
    private const int Version12 = 1_02_00;

    private string[] Delivery => ["deliver", .. Grids, .. People, .. Titled, "--source", "road", "--out", Scene.Out];

    private string[] Layout => ["layout", "--lden", Lden, .. Titled, "--out", Scene.Out];

    [Test]
    public void The_doctor_names_the_data_folder_and_the_drivers()
    {
        var doctor = Workspace.Run("doctor").ShouldSucceed();

        var folder = doctor.Output.Split('\n').Single(line => line.StartsWith("GDAL data", StringComparison.Ordinal))["GDAL data".Length..];
        File.Exists(Path.Combine(folder.Trim(), "header.dxf")).Should().BeTrue();
        doctor.Output.Should().Contain("GTiff, GPKG, ESRI Shapefile, DXF");
    }

    [Test]
    public void A_variable_that_leads_nowhere_gives_way_to_the_installs_own_data(
        [Values("GDAL_DATA", "PROJ_DATA", "PROJ_LIB")] string variable)
    {
        var stale = (variable, Scene.PathOf("uninstalled"));

        Run(["doctor"], stale).ShouldSucceed().Output.Should().Contain($"Not used   {variable}={Scene.PathOf("uninstalled")}");
        Run(Layout, stale).ShouldSucceed();

        var drawing = Directory.GetFiles(Scene.Out, "*.dxf", SearchOption.AllDirectories).Single();
        File.ReadLines(drawing).Last().Should().Be("EOF");
    }

    [Test]
    public void A_good_GDAL_DATA_is_used_and_half_a_folder_is_not()
    {
        var own = Directory.CreateDirectory(Scene.PathOf("dados")).FullName;
        void Copy(string name) => File.Copy(Path.Combine(GdalFeatures.RequireDataFolder()!, name), Path.Combine(own, name));

        Copy("header.dxf");
        Run(["doctor"], ("GDAL_DATA", own)).ShouldSucceed().Output.Should().Contain($"Not used   GDAL_DATA={own}");
        Copy("trailer.dxf");
        Run(["doctor"], ("GDAL_DATA", own)).ShouldSucceed().Output.Should().Contain($"GDAL data  {own}");
    }

    [Test]
    [Category(SmallLibrary.Category)]
    public void Without_the_data_folder_only_what_needs_it_fails_and_before_it_computes()
    {
        // This GDAL lies apart from any install, so nothing takes the place of the variable.
        var apart = SmallLibrary.Compile(
            Scene.PathOf("lib/libgdal.so"), SmallLibrary.Version(GdalRuntime.Version, GdalRuntime.Number), SmallLibrary.RealGdal);
        (string, string?)[] variables = [("NOISEGEO_GDAL", apart), ("GDAL_DATA", Scene.PathOf("uninstalled"))];

        foreach (var command in new[] { ["doctor"], Layout, Delivery })
        {
            ShouldFailAtOnce(Run(command, variables), "data folder was not found", "Set GDAL_DATA", Scene.PathOf("uninstalled"));
        }

        Run(Scene.Arguments, variables).ShouldSucceed();
    }

    [Test]
    public void A_missing_driver_is_named_before_anything_is_computed()
    {
        ShouldFailAtOnce(Run(["doctor"], ("GDAL_SKIP", "DXF GPKG")), "no driver for GPKG, DXF", "Unset GDAL_SKIP");
        ShouldFailAtOnce(Run(Delivery, ("GDAL_SKIP", "DXF")), "no driver for DXF");
    }

    [Test]
    public void Every_GeoPackage_of_a_delivery_is_of_version_1_2()
    {
        Workspace.Run(Delivery).ShouldSucceed();

        ShouldHaveOnlyVersion12();
    }

    [Test]
    [Category(SmallLibrary.Category)]
    public void A_GDAL_that_prefers_a_later_GeoPackage_still_writes_1_2()
    {
        const string PrefersLater = """
            #define _GNU_SOURCE
            #include <dlfcn.h>
            #include <string.h>
            const char *GDALGetDescription(void *), *CSLFetchNameValue(char **, const char *);
            void *GDALCreate(void *driver, const char *path, int width, int height, int bands, int type, char **options)
            {
                char *later[] = { "VERSION=1.3", 0 };
                void *(*real)(void *, const char *, int, int, int, int, char **) = dlsym(RTLD_NEXT, "GDALCreate");
                int is_unsaid = strcmp(GDALGetDescription(driver), "GPKG") == 0 && !CSLFetchNameValue(options, "VERSION");
                return real(driver, path, width, height, bands, type, is_unsaid ? later : options);
            }
            """;
        var library = SmallLibrary.Compile(Scene.PathOf("lib/libgdal.so"), PrefersLater, SmallLibrary.RealGdal);

        Run(Delivery, ("NOISEGEO_GDAL", library)).ShouldSucceed();

        ShouldHaveOnlyVersion12();
    }

    private static Outcome Run(string[] command, params (string, string?)[] variables) =>
        Workspace.Tool("dotnet", Workspace.AsProcess(command), null, variables);

    private void ShouldFailAtOnce(Outcome outcome, params string[] texts)
    {
        outcome.ExitCode.Should().Be(1, outcome.Error);
        outcome.Error.Should().ContainAll(texts).And.NotContainAny("disk", "Reading the inputs");
        Directory.Exists(Scene.Out).Should().BeFalse();
    }

    private void ShouldHaveOnlyVersion12()
    {
        var files = Directory.GetFiles(Scene.Out, "*.gpkg", SearchOption.AllDirectories);
        files.Select(file => Path.GetFileName(Path.GetDirectoryName(file))).Should().Contain(["end", "exposure", "isophones"]);
        files.Select(file => BinaryPrimitives.ReadInt32BigEndian(File.ReadAllBytes(file).AsSpan(VersionOffset))).Should()
            .AllBeEquivalentTo(Version12);
    }
}
