using NoiseGeo.Tests.Support;
using NoiseGeo.TownGenerator;

namespace NoiseGeo.Tests.Exposure;

public class ExposureOutputTests : TownFixture
{
    [Test]
    public void The_table_and_the_layers_hold_the_result()
    {
        Scene.ShouldGiveTheUsualResult("--facades", "true");
        File.ReadAllLines(Scene.PathOf("out/exposure.csv")).Should().Equal(
            "indicator,class,buildings,dwellings,residents,residents_hundreds",
            "lden,<=55,0,0,0,0", "lden,55-60,1,10,25,0", "lden,60-65,0,0,0,0",
            "lden,65-70,1,30,75,1", "lden,70-75,0,0,0,0", "lden,>75,0,0,0,0", "lden,no_level,0,0,0,0", "lden,no_building,0,0,0,0");
        Scene.Result(TownWorkspace.Buildings).Features[1].Values.Should()
            .Equal(2L, 3L, "01010100101", 9.0, 144.0, 75.0, 30.0, 68.0, null, "65-70", null, "ok");
        Scene.Result("exposure.gpkg|layername=subsections").Features.Single().Values
            .Should().Equal(1L, "01010100101", 100.0, 40.0, 0.0, 0.0, 25.0, 0.0, 75.0, 0.0, 0.0, 0.0);
        Scene.Result("exposure.gpkg|layername=facades").Features[1].Values.Should()
            .Equal(2L, 2L, 16.0, 68.0, null, "65-70", null, 1L, null);
        Scene.ResultGrid("incident_lden.tif")[2, 2].Should().Be(59);
        Workspace.Tool("gdalinfo", [Scene.PathOf("out/incident_lden.tif")]).Output.Should()
            .ContainAll("Block=256x256", "DEFLATE", "NoData Value", "3763", "(-5.0");
    }

    [Test]
    public void Ln_may_come_alone_and_uncorrected()
    {
        Scene.Expose("--ln", Scene.Options["--lden"], "--lden", null, "--facade-correction", "0").ShouldSucceed();
        Scene.Column(TownWorkspace.Buildings, "ln_class").Should().Equal("60-65", ">70");
    }

    [Test]
    public void Shapefiles_have_their_companions_and_names()
    {
        Scene.Expose("--format", "shp", "--facades", "true", "--buildings",
            Scene.Layer("long.gpkg", ["pisos", "subsection_old", "descrição_longa"], [TownWorkspace.Low, 1, "a", "Praça"]))
                .ShouldWarn("subsection_old as subsecti_1");
        Scene.Result("buildings.shp").FieldList().Should().Be(
            "fid, pisos, subsecti_1, descriçã, subsection, height_m, volume_m3, residents, dwellings, lden, ln, lden_class, "
            + "ln_class, status");
        Scene.Column("buildings.shp", "descriçã").Should().Equal("Praça");
        Scene.Column("subsections.shp", "lden_nolev").Should().Equal(0.0);
        Scene.Column("facades.shp", "most_expos").Should().Equal(1L);
        Directory.GetFiles(Scene.Out).Select(Path.GetFileName).Should().Contain(["buildings.prj", "buildings.cpg", "buildings.qml"]);
    }

    [Test]
    public void Facades_name_their_building_by_its_id_in_the_result([Values("gpkg", "shp")] string format)
    {
        Scene.Expose("--format", format, "--facades", "true", "--buildings", Scene.Make("b.shp", "ogr2ogr", "{}", "houses.gpkg"))
            .ShouldSucceed();
        string Layer(string name) => format == "shp" ? $"{name}.shp" : $"exposure.gpkg|layername={name}";
        Scene.Column(Layer("facades"), "building").Cast<long>().Should()
            .Equal(Scene.Result(Layer("buildings")).Features.Select(feature => feature.Id));
    }

    [Test]
    public void Residents_with_no_level_or_no_building_have_their_rows()
    {
        Scene.Expose(
            "--buildings", Scene.Layer("far.gpkg", ["pisos"], [TownWorkspace.Low, 1], [Workspace.Box(53, 2, 57, 6), 3]),
            "--subsections", Scene.Layer(
                "two.gpkg", TownWorkspace.Bgri2021, [TownWorkspace.Everything, "1", 100, 40], [Workspace.Box(70, 0, 80, 9), "2", 7, 3]))
            .ShouldSucceed().Output.Should().Contain("of 107.0 residents, 75.0 have no level and 7.0 have no building");
        Scene.Column(TownWorkspace.Buildings, "status").Should().Equal("ok", "no_level");

        Scene.Expose("--fallback-distance", "4").ShouldSucceed();
        Scene.ShouldHave("lden", 59, 72);
        Scene.Column(TownWorkspace.Buildings, "status").Should().Equal("ok", "fallback");
    }

    [Test]
    public void Buildings_may_carry_their_own_residents()
    {
        Scene.ShouldGiveTheUsualResult("--subsections", null, "--floors-field", null, "--building-residents-field", "PEOPLE",
            "--buildings", Scene.Layer("own.gpkg", ["people"], [TownWorkspace.Low, 25], [TownWorkspace.Tall, 75]));
        Scene.Residents("65-70").Should().Be(75);
    }

    [Test]
    public void With_no_residents_only_buildings_are_counted()
    {
        Scene.Expose("--subsections", null, "--floors-field", null).ShouldSucceed();
        File.ReadAllLines(Scene.PathOf("out/exposure.csv")).Should().Contain("lden,65-70,1,,,");
    }

    [Test]
    public void The_made_up_town_gives_the_result_worked_out_by_hand([Values] bool regenerated)
    {
        var folder = regenerated ? Scene.PathOf("town") : Path.Combine(SharedData.Repository, "testdata", "town");
        if (regenerated)
        {
            MadeUpTown.Write(folder);
        }

        Scene.Expose("--lden", $"{folder}/lden.tif", "--buildings", $"{folder}/buildings.shp",
            "--subsections", $"{folder}/subsections.gpkg", "--floors-field", null,
            "--roof-field", "cota", "--dem", $"{folder}/dem.tif", "--residential", "uso=Habitação").ShouldSucceed();
        Scene.Summary["lden"]!["classes"]!.Select(row => Math.Round((double)row["residents"]!, 2))
            .Should().Equal(120, 120, 180, 240, 560, 0, 0, 10);
    }
}
