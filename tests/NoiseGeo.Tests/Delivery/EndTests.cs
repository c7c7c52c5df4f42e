using NetTopologySuite.Geometries;
using Newtonsoft.Json.Linq;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Delivery;

public class EndTests : DeliveryFixture
{
    private const string Agglomeration = "Agglomerations-StrategicNoiseMaps.gpkg", Roads = "MajorRoads-StrategicNoiseMaps.gpkg";

    [Test]
    public void An_agglomeration_has_contours_in_the_European_system_and_people_by_range()
    {
        Scene.Job(["end", .. Grids, "--source", "road", "--year", "2026", "--agglomeration-id", "AG_PT_00_2", .. People]).ShouldSucceed();

        Rows(Agglomeration + "|layername=ExposureValueInAgglomeration", "agglomerationIdIdentifier", "noiseSource", "noiseLevel",
            "exposedPeople")
            .Where(row => !row.EndsWith("|0", StringComparison.Ordinal)).Should().Equal(
                "AG_PT_00_2|agglomerationRoad|Lden5559|2500", "AG_PT_00_2|agglomerationRoad|Lden6569|7500",
                "AG_PT_00_2|agglomerationRoad|Lnight4549|2500", "AG_PT_00_2|agglomerationRoad|Lnight5559|7500");
        const string Contours = Agglomeration + "|layername=NoiseContours_roadsInAgglomeration_Lden";
        Rows(Contours, "category").Should().Equal("Lden5559", "Lden6064", "Lden6569", "Lden7074", "LdenGreaterThan75");
        Rows(Contours, "measureTime_beginPosition")[0].Should().StartWith("2026/01/01");

        // The origin of PT-TM06, in central Portugal, is some 1,540 km west and 1,190 km south of that of EPSG:3035.
        var contours = Scene.Result(Contours);
        contours.Crs!.Epsg.Should().Be(3035);
        contours.Extent.Centre.Distance(new Coordinate(2_780_000, 2_020_000)).Should().BeLessThan(30_000);
    }

    [Test]
    public void A_major_road_counts_ranges_outside_the_agglomerations_and_totals_with_them()
    {
        Scene.Job(["end", "--major-road-lden", Lden, "--year", "2021", "--agglomerations", Region("city.gpkg", 25, 99), .. People])
            .ShouldSucceed();

        Rows(Roads + "|layername=ExposureValue", "exposureType", "noiseLevel", "exposedPeople", "exposedDwellings")
            .Where(row => !row.Contains("|0|", StringComparison.Ordinal)).Should().Equal(
                "mostExposedFacade|Lden5559|2500|",
                "mostExposedFacadeIncludingAgglomeration|Lden55|10000|4000",
                "mostExposedFacadeIncludingAgglomeration|Lden65|7500|3000");
        File.Exists(OutPath(Agglomeration)).Should().BeFalse();
    }

    [Test]
    public void All_four_files_have_the_templates_tables_columns_and_codes()
    {
        var templates = SharedData.PathOf("data/end-templates");
        string[] sources = ["road", "rail", "air", "industry", "major-road", "major-rail", "major-air"];
        var grids = sources.SelectMany(source => new[] { $"--{source}-lden", Lden, $"--{source}-ln", Ln });

        Scene.Job(["end", .. grids, .. Titled, .. People]).ShouldSucceed();

        Directory.GetFiles(templates, "*.gpkg").Should().HaveCount(4).And.AllSatisfy(original =>
        {
            // Opening a GeoPackage may write beside it, so a copy is read.
            var (name, template) = (Path.GetFileName(original), Scene.PathOf(Path.GetFileName(original)));
            File.Copy(original, template);
            Query(OutPath(name), Structure).Should().BeEquivalentTo(Query(template, Structure));
            Query(OutPath(name), Constants).Should().BeEquivalentTo(Query(template, Constants));
            ShouldUseKnownCodes(
                name, Path.Combine(templates, $"DF4_8-{(name == Agglomeration ? "Agglomerations" : "MajorRoads")}_withChecks.json"));
        });
    }

    // DOUBLE and REAL are two names of one GeoPackage type.
    private static string Structure => """
        SELECT c.table_name || ' ' || c.data_type || ' ' || p.name || ' ' || replace(p.type, 'DOUBLE', 'REAL') || ' '
            || ifnull(g.srs_id, '') AS v FROM gpkg_contents c JOIN pragma_table_info(c.table_name) p
            LEFT JOIN gpkg_geometry_columns g ON g.table_name = c.table_name AND g.column_name = p.name
        """;

    private static string Constants => """
        SELECT tableName || ' ' || propertyName || ' ' || codelist AS v FROM CodelistProperties UNION ALL
        SELECT tableName || ' ' || propertyName || ' ' || ifnull(attribute, '') || ' ' || defaultValue FROM DatasetDefaultProperties
        """;

    private static List<string> Query(string file, string sql)
    {
        var rows = Workspace.Tool("ogrinfo", ["-ro", "-q", file, "-sql", sql]).ShouldSucceed().Output.Split('\n')
            .Where(line => line.Contains(" = ", StringComparison.Ordinal)).Select(line => line.Split(" = ")[1].Trim()).ToList();
        rows.Should().NotBeEmpty();
        return rows;
    }

    private void ShouldUseKnownCodes(string name, string checks)
    {
        var types = JObject.Parse(File.ReadAllText(checks))["schemas"]![0]!["types"]!;
        IEnumerable<string> Codes(string list) =>
            types.Single(type => (string?)type["name"] == list)["constraints"]!["enumeration"]!["@value"]!["values"]!.Values<string>()!;
        var values = $"{name}|layername={(name == Agglomeration ? "ExposureValueInAgglomeration" : "ExposureValue")}";
        Rows(values, "noiseLevel").Should().NotBeEmpty().And.BeSubsetOf(Codes("CategoryType"));
        Rows(values, "exposureType").Should().BeSubsetOf(Codes("ExposureType"));
        if (name == Agglomeration)
        {
            Rows(values, "noiseSource").Distinct().Should()
                .BeEquivalentTo(Codes("NoiseSourceValue").Where(code => code.StartsWith("agg", StringComparison.Ordinal)));
        }

        foreach (var table in Query(OutPath(name), "SELECT table_name FROM gpkg_geometry_columns"))
        {
            Rows($"{name}|layername={table}", "category").Should().NotBeEmpty().And.BeSubsetOf(Codes("CategoryType"));
            Rows($"{name}|layername={table}", "source").Should().BeSubsetOf(Codes("NoiseSourceTypeValue"));
        }
    }
}
