using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Native;
using NoiseGeo.Tests.Delivery;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Gdal;

/// <summary>PROJ 9.8 and later name EPSG:3763 "ETRS89-PRT [1995] / Portugal TM06", and put it on a datum of its own.</summary>
public class CrsNameTests : DeliveryFixture
{
    private const string Usual = "ETRS89 / Portugal TM06";
    private const string Renamed = "ETRS89-PRT [1995] / Portugal TM06";

    [TestCase(Renamed, Usual)]
    [TestCase(Renamed + " + Cascais height", Usual + " + Cascais height")]
    [TestCase("ETRS89-NOR [EUREF89] / NTM zone 5", "ETRS89 / NTM zone 5")]
    [TestCase("ETRS89-FRA [RGF93 v1] / Lambert-93", "RGF93 v1 / Lambert-93")]
    [TestCase("ETRS89-extended / LAEA Europe", "ETRS89-extended / LAEA Europe")]
    [TestCase("ETRS89-PRT [1995]", "ETRS89-PRT [1995]")]
    public void A_renamed_system_keeps_its_former_name(string name, string former) => Etrs89Names.Former(name).Should().Be(former);

    [TestCase("ETRS89-PRT [1995]", 0, true)]
    [TestCase("GCS_ETRS89-PRT_1995", 0, true)]
    [TestCase("ETRS89-PRT [1995]", 200_000, false)]
    [TestCase("Another datum", 0, false)]
    public void Only_the_renaming_is_overlooked_in_a_comparison(string datum, int falseEasting, bool isSame)
    {
        var crs = Crs.Parse($"""
            PROJCS["{Renamed}",GEOGCS["{datum}",DATUM["Portugal 1995",SPHEROID["GRS 1980",6378137,298.257222101]],PRIMEM["Greenwich",0],
            UNIT["degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",39.6682583333333],
            PARAMETER["central_meridian",-8.13310833333333],PARAMETER["scale_factor",1],PARAMETER["false_easting",{falseEasting}],
            PARAMETER["false_northing",0],UNIT["metre",1]]
            """);

        crs.SameAs(Workspace.Portugal).Should().Be(isSame);
        Workspace.Portugal.SameAs(crs).Should().Be(isSame);
    }

    // Norway's NTM zone 5 has its northing first. Its origin, 5.5 E and 58 N, is at 100 km east and 1,000 km north by definition.
    [Test]
    public void Another_countrys_system_keeps_its_coordinates()
    {
        var crs = Crs.Parse("""
            PROJCS["ETRS89-NOR [EUREF89] / NTM zone 5",GEOGCS["ETRS89-NOR [EUREF89]",DATUM["Norway",SPHEROID["GRS 1980",6378137,
            298.257222101]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],
            PARAMETER["latitude_of_origin",58],PARAMETER["central_meridian",5.5],PARAMETER["scale_factor",1],
            PARAMETER["false_easting",100000],PARAMETER["false_northing",1000000],UNIT["metre",1],AXIS["N",NORTH],AXIS["E",EAST]]
            """);
        using var transform = new CrsTransform(crs.Customary, Crs.Parse("EPSG:4258"));

        var origin = transform.Apply(Workspace.Wkt("POINT (100000 1000000)"))!.Coordinate;

        origin.X.Should().BeApproximately(5.5, 1e-9);
        origin.Y.Should().BeApproximately(58, 1e-9);
        crs.SameAs(Crs.Parse("EPSG:5105")).Should().BeTrue();
        crs.SameAs(Crs.Parse("EPSG:5106")).Should().BeFalse();
    }

    [Test]
    public void A_delivery_is_the_same_on_a_database_with_the_new_name_and_datum()
    {
        var database = RenamedDatabase();
        Workspace.Tool("gdalsrsinfo", ["EPSG:3763"], null, database).Output.Should().Contain(Renamed);

        // An ASCII grid has its system in a .prj, by the old names alone.
        var grid = Scene.PathOf("lden.asc");
        Workspace.Tool("gdal_translate", ["-of", "AAIGrid", Lden, grid]).ShouldSucceed();
        string[] command = ["deliver", "--lden", grid, "--ln", Ln, .. People, .. Titled, "--source", "road"];
        var usual = Scene.PathOf("usual");
        Workspace.Run([.. command, "--out", usual]).ShouldSucceed();

        Workspace.Tool("dotnet", Workspace.AsProcess([.. command, "--out", Scene.Out]), null, database).ShouldSucceed();

        var texts = Directory.GetFiles(usual, "*", SearchOption.AllDirectories)
            .Where(file => Path.GetExtension(file) is ".csv" or ".prj" or ".dxf").ToList();
        texts.Should().Contain(file => file.EndsWith("_metadados.csv", StringComparison.Ordinal));
        foreach (var file in texts)
        {
            File.ReadAllText(OutPath(Path.GetRelativePath(usual, file))).Should().Be(File.ReadAllText(file), $"{file} should be the same");
        }

        // The EU's contours are moved to EPSG:3035, from the new datum.
        var europe = Directory.GetFiles(Path.Combine(usual, "end"), "*.gpkg").Single();
        string Listed(string file) => Workspace.Tool("ogrinfo", ["-al", "-q", file]).ShouldSucceed().Output;
        Listed(OutPath(Path.GetRelativePath(usual, europe))).Should().Contain("POLYGON").And.Be(Listed(europe));

        PdfText("cartograms/ln.pdf").Should().Contain("TM06").And.NotContain("PRT");
        Scene.Summary.ToString().Should().Contain($"{Usual} (EPSG:3763)").And.NotContain("ETRS89-PRT");
    }

    /// <summary>Edits a copy of proj.db, and gives the variable that makes a program use it.</summary>
    private (string, string?) RenamedDatabase()
    {
        var folder = Directory.CreateDirectory(Scene.PathOf("proj")).FullName;
        var copy = Path.Combine(folder, "proj.db");
        File.Copy(Path.Combine(GdalRuntime.ProjSearchPaths().First(InstallData.IsProjFolder), "proj.db"), copy);
        string[] statements =
        [
            "INSERT INTO geodetic_datum (auth_name, code, name, ellipsoid_auth_name, ellipsoid_code, prime_meridian_auth_name, "
                + "prime_meridian_code, deprecated) VALUES ('EPSG', '99001', 'ETRS89 Portugal 1995', 'EPSG', '7019', 'EPSG', '8901', 0)",
            "INSERT INTO geodetic_crs (auth_name, code, name, type, coordinate_system_auth_name, coordinate_system_code, datum_auth_name, "
                + "datum_code, deprecated) VALUES ('EPSG', '99002', 'ETRS89-PRT [1995]', 'geographic 2D', 'EPSG', '6422', 'EPSG', "
                + "'99001', 0)",
            $"UPDATE projected_crs SET name = '{Renamed}', geodetic_crs_code = '99002' WHERE auth_name = 'EPSG' AND code = '3763'",
            $"INSERT INTO alias_name VALUES ('projected_crs', 'EPSG', '3763', '{Usual}', 'EPSG')",
        ];
        foreach (var statement in statements)
        {
            Workspace.Tool("ogrinfo", ["-q", copy, "-sql", statement]).ShouldSucceed().Error.Should().NotContain("ERROR");
        }

        return ("PROJ_DATA", folder);
    }
}
