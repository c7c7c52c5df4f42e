using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Records;

/// <summary>The scene's grid has 62 dB at (20, 20) and is 4 m above the ground.</summary>
public class MeasuredPointTests : TownFixture
{
    [TestCase("height (m)", "1.5", "incomplete")]
    [TestCase("Altura [m]", "1.5", "incomplete")]
    [TestCase("height (ft)", "4", "incomplete")]
    [TestCase("height (ft)", "13.1", "pass")]
    [TestCase("altura_cm", "400", "pass")]
    public void A_height_is_read_whatever_its_heading(string heading, string height, string verdict)
    {
        Validate($"name,x,y,{heading},Lden dB(A)\nA,20,20,{height},62").ShouldSucceed();

        ((string?)Scene.Summary["verdict"]).Should().Be(verdict);
    }

    [Test]
    public void A_height_under_another_name_is_named() => Validate("name,x,y,mic height,lden\nA,20,20,1.5,62").ShouldWarn("'mic height'");

    [TestCase("name,x,y,alt_micro,lden\nA,20,20,1.5,62", "'alt_micro'")]
    [TestCase("name,WKT,lden\nA,POINT Z (20 20 1.5),62", "Z of its points")]
    public void What_may_be_a_height_is_named(string table, string named) => Validate(table).ShouldWarn(named, "looks like height");

    [Test]
    public void A_subset_chooses_the_points_that_are_judged()
    {
        Validate("name,x,y,lden,year\nA,20,20,62,2024\nB,20,20,50,2012", "|subset=year=2024").ShouldSucceed();

        ((string?)Scene.Summary["verdict"]).Should().Be("pass");
    }

    private Outcome Validate(string table, string choices = "") =>
        Scene.Job("validate", "--lden", Scene.Options["--lden"]!, "--measurements", Scene.Text("m.csv", table) + choices, "--crs", "3763");
}
