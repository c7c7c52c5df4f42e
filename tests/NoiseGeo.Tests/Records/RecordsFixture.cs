using NoiseGeo.Jobs;
using NoiseGeo.Jobs.Delivery;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Records;

/// <summary>A run with no inputs of its own, for calling the readers directly.</summary>
public abstract class RecordsFixture : TownFixture
{
    private protected JobContext Context { get; } = new("test", new ValidateOptions { Out = "unused" }, null, default);

    private protected Table TableOf(string text, string choices = "") => Table.Open(Scene.Text("t.csv", text) + choices, Context);

    private protected List<string> FirstColumn(string source) => [.. Table.Open(source, Context).Rows.Select(row => row[0])];
}
