using NoiseGeo.Jobs.Delivery;
using NoiseGeo.Jobs.Maps;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Options;

public class OptionParsingTests : TownFixture
{
    [TestCase("max-distance", "1.500", 1.5)]
    [TestCase("max-distance", "2,5", 2.5)]
    [TestCase("max-distance", "1 500", 1500.0)]
    [TestCase("max-distance", "1,500.5", 1500.5)]
    [TestCase("spacing", "0,125", 0.125)]
    [TestCase("pressure", "101,325", 101.325)]
    [TestCase("explain", "100,200", 100.0, 200.0)]
    [TestCase("explain", "1,5;2,5", 1.5, 2.5)]
    [TestCase("extent", "0,-40,310,190", 0.0, -40.0, 310.0, 190.0)]
    [TestCase("periods", "07,19,23", 7.0, 19.0, 23.0)]
    public void A_number_with_one_reading_has_it(string name, string text, params double[] numbers)
    {
        var options = new MapOptions { Out = "out" };
        var option = JobOption.AllOf(typeof(MapOptions)).Single(candidate => candidate.Name == name);
        option.Parse(options, [text]);
        option.ItemsIn(options).Cast<double>().Should().Equal(numbers);
    }

    [TestCase("map", "--max-distance", "1,500", "Write 1500 or 1.5")]
    [TestCase("map", "--max-distance", "60,000", "Write 60000 or 60")]
    [TestCase("map", "--explain", "1,500;20", "Write 1500 or 1.5")]
    [TestCase("map", "--extent", "0,0,1,000", "as in 1000")]
    [TestCase("isophones", "--nodata", "1,000", "as in 1000")]
    [TestCase("cartograms", "--scale", "200.000", "Write 200000 or 200")]
    public void A_number_with_two_readings_is_refused(string command, string option, string text, string cure) =>
        Scene.Job(command, option, text).ShouldRefuse(option, cure);

    [Test]
    public void A_project_s_number_with_two_readings_is_refused() =>
        Scene.Job("deliver", "--project", Scene.Text("project.json", """{"fallback_distance": "1,500"}"""))
            .ShouldRefuse("project.json, line 1", "Write 1500 or 1.5");

    [Test]
    public void A_pair_s_number_with_two_readings_is_refused()
    {
        var roads = Scene.Layer("roads.gpkg", ["SPEED"], ["LINESTRING (0 0, 100 0)", 50]);
        Scene.Job("emission", "--roads", roads, "--road-defaults", "LV_D=1,500,LV_N=80").ShouldRefuse("LV_D", "Write 1500 or 1.5");
    }

    [TestCase("--explain", "Give it once")]
    [TestCase("--spacing", "single argument")]
    public void One_value_given_twice_is_refused(string option, string cure) =>
        Scene.Job("map", option, "1", option, "2").ShouldRefuse(option, cure);

    [Test]
    public void A_list_may_still_come_item_by_item()
    {
        var options = new CombineOptions { Out = "out" };
        JobOption.AllOf(typeof(CombineOptions)).Single(option => option.Name == "periods").Parse(options, ["7", "19", "23"]);
        options.Periods.Should().Equal(7, 19, 23);
    }

    [Test]
    public void A_flag_that_is_on_and_off_is_named() =>
        Workspace.Run([.. Scene.Arguments, "--facades", "--facades=false"]).ShouldWarn("--facades", "taken as false");

    [Test]
    public void An_empty_path_is_refused_and_does_not_swallow_the_next_option() =>
        Workspace.Run([.. Scene.Arguments, "--dem=", "--facades"]).ShouldRefuse("--dem is empty");

    [Test]
    public void An_empty_text_is_named() =>
        Scene.Job("layout", "--lden", Scene.PathOf("lden.tif"), "--author=", "--name=Vila", "--year=2026").ShouldWarn("--author", "empty");

    [Test]
    public void An_option_is_not_taken_for_a_value_that_was_left_out()
    {
        string[] layout = ["layout", "--lden", Scene.PathOf("lden.tif"), "--year=2026"];
        Scene.Job([.. layout, "--name", "--major"]).ShouldRefuse("--name has no value");
        Scene.Job([.. layout, "--name=--major"]).ShouldSucceed();
        Scene.Summary["settings"]!.Value<string>("name").Should().Be("--major");
    }
}
