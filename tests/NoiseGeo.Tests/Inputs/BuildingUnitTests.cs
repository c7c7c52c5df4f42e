using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Inputs;

/// <summary>Units in the headings and cells of heights, floors and facade receivers.</summary>
public class BuildingUnitTests : TownFixture
{
    [TestCase("height_ft", "height_ft", 30, 9.144)]
    [TestCase("height_ft", "height", 30, 9.144)]
    [TestCase("Altura (cm)", "Altura (cm)", 750, 7.5)]
    [TestCase("altura [m]", "altura", "7,5", 7.5)]
    [TestCase("height", "height", "30 ft", 9.144)]
    [TestCase("height", "height", "30'", 9.144)]
    [TestCase("height_ft", "height_ft", "6 m", 6)]
    public void A_height_is_converted_to_metres(string heading, string named, object cell, double metres)
    {
        Expose(heading, cell, "--height-field", named).ShouldSucceed();
        Scene.ShouldHave("height_m", metres);
    }

    [TestCase("altura (pisos)", "--height-field")]
    [TestCase("altura (braças)", "--height-field")]
    [TestCase("pisos (m)", "--floors-field")]
    public void A_unit_of_something_else_is_refused(string heading, string option) =>
        Expose(heading, 3, option, heading).ShouldRefuse(heading, "cannot be converted");

    [Test]
    public void Floors_may_be_followed_by_their_name()
    {
        Expose("n", "4 pisos", "--floors-field", "n").ShouldSucceed();
        Scene.ShouldHave("height_m", 12);
    }

    [Test]
    public void Facade_receivers_may_state_their_unit_and_a_code_for_no_level_is_flagged()
    {
        var receivers = Scene.Layer(
            "r.gpkg", ["Lden dB(A)", "Lnight_dB"], ["POINT (11 14)", 61.0, 52.0], ["POINT (31 4)", 66.0, -99.0]);
        Scene.Expose("--lden", null, "--facade-levels", receivers).ShouldWarn("1 receivers", "Lnight_dB", "no level");
        Scene.ShouldHave("lden", 61, 66);
        Scene.ShouldHave("ln", 52, null);
    }

    private Outcome Expose(string heading, object cell, string option, string named) => Scene.Expose(
        "--buildings", Scene.Layer("b.gpkg", [heading], [TownWorkspace.Low, cell]), "--floors-field", null, option, named);
}
