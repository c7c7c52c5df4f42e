using Newtonsoft.Json.Linq;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Released;

/// <summary>The project files that a release read still open whole, and the keys of its summaries are still written.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
[Parallelizable(ParallelScope.All)]
public sealed class StoredFormatTests : IDisposable
{
    // What a summary repeats of the user's files and options. The results themselves may be corrected.
    private static readonly string[] Echoes = ["format_version", "command", "settings", "details", "name", "year"];

    private readonly Workspace _work = new();

    private static IEnumerable<TestCaseData> Runs =>
        from version in Releases.Versions
        from run in File.ReadLines(Releases.PathOf(version, "runs.txt"))
        select new TestCaseData(version, run).SetArgDisplayNames(version, run.Split(' ')[0]);

    public void Dispose() => _work.Dispose();

    [TestCaseSource(nameof(Runs))]
    public void A_released_run_still_gives_every_key_setting_and_file(string version, string run)
    {
        var words = run.Split(' ');
        var released = JObject.Parse(File.ReadAllText(Releases.PathOf(version, $"summaries/{words[0]}.json")));
        string Located(string word) => File.Exists(Releases.PathOf(version, word)) ? Releases.PathOf(version, word) : word;

        _work.Job([.. words.Select(Located)]).ShouldSucceed();

        var current = _work.Summary;
        Keys(released, "").Except(Keys(current, "")).Should().BeEmpty("released keys keep their place and type");
        Echoed(released).Except(Echoed(current)).Should().BeEmpty("what the files state is still read");
        released["files"]!.Values<string>().Except(current["files"]!.Values<string>()).Should().BeEmpty("released files are still written");
        if (words[0] == "building")
        {
            Assessed(released).Except(Assessed(current)).Should().BeEmpty("every part of the project is still assessed");
        }
    }

    [TestCaseSource(typeof(Releases), nameof(Releases.Versions))]
    public void A_released_summary_still_tells_which_files_a_new_run_replaces(string version)
    {
        var town = Path.Combine(SharedData.Repository, "testdata", "town");
        Directory.CreateDirectory(_work.Out);
        File.Copy(Releases.PathOf(version, "summaries/combine.json"), _work.PathOf("out/summary.json"));
        var earlier = _work.Text("out/difference.tif", "");

        _work.Job("combine", "--sum", Path.Combine(town, "lden.tif"), Path.Combine(town, "ln.tif")).ShouldSucceed();

        File.Exists(earlier).Should().BeFalse();
    }

    [TestCaseSource(typeof(Releases), nameof(Releases.Versions))]
    public void A_released_map_s_summary_still_tells_how_its_grids_were_calculated(string version)
    {
        File.Copy(Releases.PathOf(version, "summaries/map.json"), _work.PathOf("summary.json"));
        var lden = _work.Raster("lden.tif", TownWorkspace.Levels);

        _work.Job("layout", "--lden", lden, "--source", "road", "--name", "Vila", "--year", "2026").ShouldSucceed();

        File.ReadAllText(_work.PathOf("out/rodoviario/Lden/vila_2026_rodoviario_Lden_metadados.csv"))
            .Should().ContainAll("CNOSSOS", "4 m acima do solo");
    }

    // Each key's path, and that path with the type of its value. A list's items share one path. A null may become anything.
    private static IEnumerable<string> Keys(JToken token, string path) => token switch
    {
        JObject entries => entries.Properties().SelectMany(entry => Keys(entry.Value, $"{path}.{entry.Name}")).Append(path),
        JArray when path is ".warnings" or ".notes" => [$"{path}: list"],
        JArray items => items.SelectMany(item => Keys(item, $"{path}[]")).Append($"{path}: list").Append(path),
        _ when token.Type == JTokenType.Null || path == ".versions.gdal" => [path],
        _ => [path, $"{path}: {(token.Type == JTokenType.Integer ? JTokenType.Float : token.Type)}"],
    };

    private static IEnumerable<string> Echoed(JObject summary) => summary.Descendants().OfType<JValue>()
        .Where(value => Echoes.Contains(value.Path.Split('.')[0]) && value.Path != "settings.out")
        .Select(value => $"{value.Path} = {value}");

    private static IEnumerable<string> Assessed(JObject summary) => summary["values"]!
        .Select(value => $"{value["place"]}, {value["part"]}: {value["quantity"]}")
        .Concat(summary["elements"]!.Select(element => $"{element["id"]}"));
}
