using NoiseGeo.Jobs.Delivery;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Options;

/// <summary>What has no effect is named wherever it was given, and not only on the command line.</summary>
public class UnusedKeyTests : TownFixture
{
    [Test]
    public void A_library_caller_s_option_is_named() =>
        IsophonesJob.Run(new IsophonesOptions { Lden = Scene.PathOf("lden.tif"), LnClasses = "apa", Out = Scene.Out })
            .Warnings.Should().Equal("--ln-classes has no effect on this run: it needs --ln.");

    [Test]
    public void A_delivery_project_s_key_is_named_even_at_its_default()
    {
        var project = Scene.Text("project.json", """{"name": "Vila", "year": 2026, "lden": "lden.tif", "straddling": "largest"}""");
        Scene.Job("deliver", "--project", project).ShouldWarn("--straddling has no effect");
    }

    [Test]
    public void A_coordinate_system_is_named_only_if_the_inputs_have_another()
    {
        Scene.Expose("--crs", "EPSG:3763").ShouldSucceed().Error.Should().NotContain("--crs");
        Scene.Expose("--crs", "EPSG:25829").ShouldWarn("--crs has no effect", "|crs=");
    }

    [Test]
    public void A_decimal_comma_in_a_list_of_no_data_values_does_not_pass_in_silence() =>
        Scene.Expose("--nodata", "99,9").ShouldWarn("--nodata has no effect", "99.9");

    [Test]
    public void A_building_project_s_keys_and_entries_are_named_with_their_line()
    {
        var project = Scene.Text("building.json", """
            {
              "bands": "thirds",
              "elements": [{ "id": "door", "rating": { "rw_db": 30 } }],
              "materials": [{ "id": "cork", "absorption": { "500": 0.6, "1000": 0.7, "2000": 0.7 } }],
              "equipment": [{ "id": "fan", "lwa_db": 60 }, { "id": "pump", "lwa_db": 60 }],
              "rooms": [{ "id": "office", "use": "office", "volume_m3": 60, "reverberation_model": "eyring",
                "equipment": [{ "equipment": "FAN", "insulation_db": 40, "directivity": 4 }] }]
            }
            """);

        Scene.Job("building", "--project", project).ShouldSucceed();

        Scene.Summary["warnings"]!.Values<string>().Select(warning => warning![project.Length..].Split(" has no effect")[0]).Should().Equal(
            ", line 2, bands",
            ", line 4, materials[0].id",
            ", line 5, equipment[1].id",
            ", line 6, rooms[0].reverberation_model",
            ", line 7, rooms[0].equipment[0].directivity");
    }
}
