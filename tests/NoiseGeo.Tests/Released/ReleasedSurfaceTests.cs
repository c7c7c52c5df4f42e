using Newtonsoft.Json.Linq;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Released;

/// <summary>Everything that a release offered is still offered, in the same form. Additions pass.</summary>
[TestFixtureSource(typeof(Releases), nameof(Releases.Versions))]
public class ReleasedSurfaceTests(string version)
{
    private static readonly string[] FixedKeys = ["kind", "list", "of", "default"];

    [Test]
    public void Commands_options_and_types_are_as_released()
    {
        var record = Releases.PathOf(version, "surface.txt");
        if (Environment.GetEnvironmentVariable("NOISEGEO_RECORD") == record)
        {
            File.WriteAllLines(record, Surface.Current());
        }

        Surface.Breaks(File.ReadAllLines(record), Surface.Current()).Should().BeEmpty();
    }

    [Test]
    public void QGIS_parameters_choices_and_outputs_are_as_released()
    {
        var plugin = Path.Combine(SharedData.Repository, "qgis-bridge", "noisegeo", "algorithms.json");
        Breaks(Released(), JObject.Parse(Workspace.Run("describe").ShouldSucceed().Output)).Should().BeEmpty();
        Breaks(Released(), JObject.Parse(File.ReadAllText(plugin))).Should().BeEmpty();
    }

    [TestCase("options[?(@.name == 'straddling')].choices", "['split', 'largest']", "straddling: choices")]
    [TestCase("options[?(@.name == 'facade-correction')].default", "0", "facade-correction: default")]
    [TestCase("options[?(@.name == 'facade-correction')].max", "5", "facade-correction: range")]
    [TestCase("options[?(@.name == 'nodata')].list", "false", "nodata: list")]
    [TestCase("options[?(@.name == 'ln')]", "{'name': 'ln', 'kind': 'grid', 'required': true}", "ln: newly required")]
    [TestCase("options[?(@.name == 'ln')].name", "'lnight'", "ln: gone")]
    [TestCase("outputs[?(@.name == 'TABLE')].name", "'CSV'", "TABLE: gone")]
    public void A_break_of_the_description_is_seen(string path, string json, string expected)
    {
        var changed = Released();
        changed.SelectToken($"commands[?(@.name == 'exposure')].{path}")!.Replace(JToken.Parse(json));
        Breaks(Released(), changed).Should().Equal($"exposure {expected}");
    }

    [Test]
    public void A_break_of_the_surface_is_seen_and_an_addition_is_not()
    {
        string[] released = ["noisegeo a", "noisegeo a --x Double = [1]", "noisegeo a demands --y"];
        string[] current = ["noisegeo a", "noisegeo a --x Double = [2]", "noisegeo a demands --x", "noisegeo b", "noisegeo b demands --z"];
        Surface.Breaks(released, current).Should().Equal("gone or changed: noisegeo a --x Double = [1]", "new: noisegeo a demands --x");
    }

    private static List<string> Breaks(JObject released, JObject current)
    {
        var breaks = new List<string>();
        if (!JToken.DeepEquals(released["format_version"], current["format_version"]))
        {
            breaks.Add("format_version");
        }

        foreach (var command in released["commands"]!)
        {
            var now = Namesake(command, current["commands"]!);
            var found = now is null ? ["gone"] : OptionBreaks(command, now).Concat(OutputBreaks(command, now));
            breaks.AddRange(found.Select(what => $"{command["name"]} {what}"));
        }

        return breaks;
    }

    private static IEnumerable<string> OptionBreaks(JToken released, JToken current)
    {
        foreach (var option in released["options"]!)
        {
            var now = Namesake(option, current["options"]!);
            foreach (var what in now is null ? ["gone"] : Changes(option, now))
            {
                yield return $"{option["name"]}: {what}";
            }
        }

        foreach (var option in current["options"]!.Where(option => option["required"] is not null))
        {
            if (Namesake(option, released["options"]!)?["required"] is null)
            {
                yield return $"{option["name"]}: newly required";
            }
        }
    }

    private static IEnumerable<string> Changes(JToken released, JToken current)
    {
        foreach (var key in FixedKeys.Where(key => !JToken.DeepEquals(released[key], current[key])))
        {
            yield return key;
        }

        // Scripts may give a choice by its position, so new ones go at the end.
        var choices = Texts(released["choices"]);
        if (!Texts(current["choices"]).Take(choices.Count).SequenceEqual(choices))
        {
            yield return "choices";
        }

        var least = (double?)released["min"] ?? double.MinValue;
        var most = (double?)released["max"] ?? double.MaxValue;
        if ((double?)current["min"] > least || (double?)current["max"] < most)
        {
            yield return "range";
        }
    }

    private static IEnumerable<string> OutputBreaks(JToken released, JToken current)
    {
        foreach (var output in released["outputs"]!)
        {
            var now = Namesake(output, current["outputs"]!);
            if (now is null)
            {
                yield return $"{output["name"]}: gone";
            }
            else if (!JToken.DeepEquals(output["kind"], now["kind"]) || Texts(output["places"]).Except(Texts(now["places"])).Any())
            {
                yield return $"{output["name"]}: kind or place";
            }
        }
    }

    private static List<string?> Texts(JToken? list) => [.. list?.Values<string>() ?? []];

    private static JToken? Namesake(JToken entry, JToken list) =>
        list.SingleOrDefault(other => JToken.DeepEquals(other["name"], entry["name"]));

    private JObject Released() => JObject.Parse(File.ReadAllText(Releases.PathOf(version, "describe.json")));
}
