using NoiseGeo.Jobs.Json;

namespace NoiseGeo.Tests.Json;

public class JsonInputTests
{
    [Test]
    public void Comments_trailing_commas_and_case_are_accepted() =>
        Volume("// A note\n{ \"version\": 1, \"Rooms\": [ /* first */ { \"volume_m3\": 59.7, }, ] } // end").Should().Be(59.7);

    [TestCase("{ \"rooms\": [\n{ \"volume_ft3\": 2 }] }", "a.json, line 2, rooms[0].volume_ft3: unknown key*Did you mean \"volume_m3\"*")]
    [TestCase("{ \"rooms\": [{ \"volume_m3\": \"60 m3\" }] }", "*rooms[0].volume_m3: expected a number in m³*\"60 m3\"*")]
    [TestCase("{ \"rooms\": [{ \"volume_m3\": NaN }] }", "*out of range*")]
    [TestCase("{ \"rooms\": [{ \"volume_m3\": 1e9 }] }", "*from 1 to 1000 m³*")]
    [TestCase("{ \"rooms\": [{ }] }", "*rooms[0]: the key \"volume_m3\" is missing*")]
    [TestCase("{ \"rooms\": 3 }", "*expected a list*")]
    [TestCase("{ \"rooms\": [], \"rooms\": [] }", "*not valid JSON*rooms*")]
    [TestCase("{ \"version\": 2 }", "*up to version 1*")]
    [TestCase("{ } { }", "*not valid JSON*")]
    [TestCase("", "*not valid JSON*")]
    public void A_fault_is_named_by_place(string text, string message) =>
        FluentActions.Invoking(() => Volume(text)).Should().Throw<InputException>().WithMessage(message);

    private static double Volume(string text) =>
        JsonInput.Parse(text, "a.json").Keys("rooms")["rooms"].Items()[0].Keys("volume_m3")["volume_m3"].Number(1, 1000, "m³");
}
