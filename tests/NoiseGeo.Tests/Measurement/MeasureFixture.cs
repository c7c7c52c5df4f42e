using Newtonsoft.Json.Linq;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Measurement;

/// <summary>A fresh folder for each test, and ways to write logs in it and run 'measure'.</summary>
internal abstract class MeasureFixture
{
    /// <summary>A Friday.</summary>
    protected static readonly DateTime Friday = new(2025, 3, 21);

    protected Workspace Work { get; private set; } = null!;

    protected JToken FirstLog => Work.Summary["logs"]![0]!;

    protected JToken FirstCheck => Work.Summary["checks"]![0]!;

    [SetUp]
    public void MakeFolder() => Work = new Workspace();

    [TearDown]
    public void RemoveFolder() => Work.Dispose();

    protected static string Rows(DateTime start, double step, IEnumerable<object> cells) => string.Concat(cells.Select(
        (cell, row) => FormattableString.Invariant($"{start.AddSeconds(row * step):yyyy-MM-dd HH:mm:ss},{cell}\n")));

    protected static string Steady(DateTime start, double step, int count, object level) =>
        Rows(start, step, Enumerable.Repeat(level, count));

    protected Outcome Measure(string text, params string[] options) =>
        Work.Job(["measure", "--log", Work.Text("log.csv", text), .. options]);

    protected double? Level(string key) => (double?)Work.Summary["levels"]![key];
}
