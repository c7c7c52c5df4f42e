using Newtonsoft.Json.Linq;
using NoiseGeo.Acoustics;
using NoiseGeo.Jobs.Delivery.Steps;
using NoiseGeo.Jobs.Delivery.Studies;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Mapping;
using NoiseGeo.Reports.Tables;

namespace NoiseGeo.Jobs.Delivery;

/// <summary>The options of <see cref="TablesJob"/>. It needs buildings, and subsections or the buildings' own residents.</summary>
[NotOffered(
    nameof(Facades), nameof(Format), nameof(MapFacts.Name), nameof(MapFacts.Year), nameof(MapFacts.Method), nameof(MapFacts.Reflections),
    nameof(MapFacts.Author))]
public sealed record TablesOptions : StudyOptions
{
    internal override void CheckUse(OptionUse use) => DeliveryRules.Check(this, use);
}

/// <summary>The headline figures of one indicator of one source.</summary>
/// <param name="Source">The kind of source.</param>
/// <param name="IsMajor">Whether it is the major infrastructure (GIT) alone.</param>
/// <param name="Indicator">Lden or Ln.</param>
/// <param name="Exposed">The residents above 55 dB Lden or 45 dB Ln; null without residents.</param>
/// <param name="Affected">The highly annoyed (Lden) or highly sleep-disturbed (Ln); null without residents or a curve.</param>
/// <param name="AreaKm2">The ground above 55 dB Lden, in km²; null for Ln.</param>
public sealed record SourceTotals(SourceKind Source, bool IsMajor, Indicator Indicator, double? Exposed, double? Affected, double? AreaKm2)
{
    internal static List<SourceTotals> Of(ApaTables tables) =>
    [
        .. tables.Figures.Select(map => new SourceTotals(
            map.Kind, map.IsMajor, map.Indicator, map.People?.ResidentsAbove(map.People.Classes.Edges[0]), map.Affected,
            map.AreaAbove.TryGetValue(55, out var area) ? area : null)),
    ];
}

/// <summary>The result of <see cref="TablesJob"/>.</summary>
public sealed record TablesResult : JobResult
{
    /// <summary>The total, then each source.</summary>
    public required IReadOnlyList<SourceTotals> Totals { get; init; }
}

/// <summary>Writes Tables 2 to 5 of APA's Directrizes, the health effects and the totals per parish.</summary>
public static class TablesJob
{
    /// <summary>Reads the inputs, computes, and writes the results into the output folder.</summary>
    /// <exception cref="InputException">An input or an option is wrong. Nothing was written.</exception>
    public static TablesResult Run(TablesOptions options, IProgress<JobProgress>? progress = null, CancellationToken cancellation = default)
    {
        var context = new JobContext("tables", options, progress, cancellation);
        if (options is { Buildings: null } or { Subsections: null, BuildingResidentsField: null })
        {
            throw new InputException("The tables count people. Give --buildings, with --subsections or --building-residents-field.");
        }

        var inputs = StudyInputs.Of(options, context);
        using var output = OutputFolder.Open(context, TableFiles.Plan(new StudyPlan(inputs)));
        context.Step("Reading the inputs", 0);
        var study = new Study(inputs, context);
        context.Step("Counting", 0.4);
        var tables = TableFiles.Count(study, new Residence(study, options));
        context.Step("Writing the tables", 0.7);
        var results = new JObject { ["sources"] = TableFiles.Write(output.PathOf, tables) };
        return new TablesResult { Totals = SourceTotals.Of(tables), Files = output.Commit(results), Warnings = context.Warnings };
    }
}
