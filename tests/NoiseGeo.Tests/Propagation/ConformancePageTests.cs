using NoiseGeo.Tests.Emission;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Propagation;

/// <summary>
/// Makes docs/conformance.md from a run of the cases. scripts/record-conformance writes it; otherwise it must be up to date.
/// </summary>
public class ConformancePageTests
{
    [Test]
    public void The_conformance_page_is_what_the_cases_give()
    {
        var page = $"""
            # Conformance

            `scripts/record-conformance` generates this page from a run of the test cases through the engine that `map` uses, and a test
            fails if it is out of date. The standards were not at hand: the scenes and the expected values are second-hand transcriptions.
            Cases that are not listed were not available.

            Each deviation is the largest over the eight A-weighted octave bands, computed minus expected, in dB. "Moved" is the largest,
            without its sign, when the scene is turned, mirrored, raised by up to 1,234.5 m, and moved to real coordinates.

            ## CNOSSOS-EU propagation: ISO/TR 17534-4

            The tolerance is 0.1 dB. TC12 and TC14 give an octagon's corners to 10 cm only, which accounts for their deviation.

            {Cases("iso17534-4")}

            ## ISO 9613-2: ISO/TR 17534-3

            The tolerance is 0.05 dB. T09 and T19 are held against the working group's corrections of 2020. The report takes the lowest
            band's wavelength at 62.5 Hz and NoiseGeo at the nominal 63 Hz, which accounts for up to 0.035 dB in that band.

            {Cases("iso17534-3")}

            ## CNOSSOS-EU road emission

            The tolerance is 0.01 dB. The cases are all of the 2015 coefficients; none is known for those of 2021.

            | Case | Bands given | Deviation | Result |
            |---|---:|---:|---|
            {string.Join('\n', RoadCases())}

            """.ReplaceLineEndings("\n");
        var path = Path.Combine(SharedData.Repository, "docs", "conformance.md");
        if (Environment.GetEnvironmentVariable("NOISEGEO_RECORD") == "1")
        {
            File.WriteAllText(path, page);
        }

        File.ReadAllText(path).Should().Be(page, "scripts/record-conformance keeps it up to date");
    }

    private static string Cases(string folder)
    {
        var rows = Directory.GetFiles(SharedData.PathOf($"conformance/{folder}"), "*.json").Order(StringComparer.Ordinal).Select(file =>
        {
            var test = new ConformanceCase(file, Placement.All[0]);
            var given = test.WorstDeviation();
            var moved = Placement.All.Skip(1).Select(placement => Math.Abs(new ConformanceCase(file, placement).WorstDeviation()))
                .Aggregate(Math.Max);
            var passes = Math.Max(Math.Abs(given), moved) <= test.Tolerance;
            return (Passes: passes,
                Text: FormattableString.Invariant($"| {test.Id} | {given:+0.00;-0.00;0.00} | {moved:0.00} | {Verdict(passes)} |"));
        }).ToList();
        return $"{rows.Count(row => row.Passes)} of {rows.Count} cases pass.\n\n"
            + "| Case | Deviation | Moved | Result |\n|---|---:|---:|---|\n"
            + string.Join('\n', rows.Select(row => row.Text));
    }

    private static IEnumerable<string> RoadCases() => RoadEmissionCases.Deviations().Select(road =>
        road.Deviations.MaxBy(Math.Abs) is var worst
            ? FormattableString.Invariant(
                $"| {road.Name} | {road.Deviations.Length} | {worst:+0.000;-0.000;0.000} | {Verdict(Math.Abs(worst) <= 0.01)} |")
            : "");

    private static string Verdict(bool passes) => passes ? "pass" : "**FAIL**";
}
