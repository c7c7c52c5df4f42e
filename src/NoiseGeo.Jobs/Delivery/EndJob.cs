using Newtonsoft.Json.Linq;
using NoiseGeo.Jobs.Delivery.End;
using NoiseGeo.Jobs.Delivery.Studies;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Outputs;

namespace NoiseGeo.Jobs.Delivery;

/// <summary>The identifiers that the EU reporting GeoPackages carry. One that is not given is left empty.</summary>
public sealed record EndSettings
{
    /// <summary>The agglomeration's identifier as reported to the EU; by default the area's name.</summary>
    [Option("EU identifier of the agglomeration", "Identificador europeu da aglomeração",
        Help = "By default the area's name.", HelpPt = "Por omissão, a denominação da área.")]
    public string? AgglomerationId { get; init; }

    /// <summary>Eurostat's LAU or NUTS code of the area.</summary>
    [Option("LAU or NUTS code of the area", "Código LAU ou NUTS da área")]
    public string? UnitCode { get; init; }

    /// <summary>The level of that code for major roads and railways, as the EU's ReportingLevelValue list spells it.</summary>
    [Option("Reporting level of that code", "Nível de reporte desse código",
        Help = "For major roads and railways, such as LAU.", HelpPt = "Para GIT rodoviárias e ferroviárias, por exemplo LAU.")]
    public string? ReportingLevel { get; init; }

    /// <summary>The major road's identifier as reported to the EU.</summary>
    [Option("EU identifier of the major road", "Identificador europeu da GIT rodoviária")]
    public string? RoadId { get; init; }

    /// <summary>The major railway's identifier as reported to the EU.</summary>
    [Option("EU identifier of the major railway", "Identificador europeu da GIT ferroviária")]
    public string? RailId { get; init; }

    /// <summary>The major airport's ICAO code.</summary>
    [Option("ICAO code of the major airport", "Código ICAO da GIT aérea")]
    public string? IcaoCode { get; init; }
}

/// <summary>The options of <see cref="EndJob"/>. The year must be given.</summary>
[NotOffered(
    nameof(Facades), nameof(Format), nameof(Parishes), nameof(ParishField), nameof(MapFacts.Height), nameof(MapFacts.Reflections),
    nameof(MapFacts.Author))]
public sealed record EndOptions : StudyOptions
{
    /// <summary>The identifiers.</summary>
    [OptionGroup]
    public EndSettings End { get; init; } = new();

    internal override void CheckUse(OptionUse use) => DeliveryRules.Check(this, use);
}

/// <summary>The result of <see cref="EndJob"/>: its files and warnings.</summary>
public sealed record EndResult : JobResult;

/// <summary>Writes the GeoPackages of the EU's data flow DF4_8, for an agglomeration and for major roads, railways and airports.</summary>
public static class EndJob
{
    /// <summary>Reads the inputs, computes, and writes the results into the output folder.</summary>
    /// <exception cref="InputException">An input or an option is wrong. Nothing was written.</exception>
    public static EndResult Run(EndOptions options, IProgress<JobProgress>? progress = null, CancellationToken cancellation = default)
    {
        var context = new JobContext("end", options, progress, cancellation);
        var year = options.Facts.RequireYear();
        var inputs = StudyInputs.Of(options, context);
        using var output = OutputFolder.Open(context, EndFiles.Plan(new StudyPlan(inputs)));
        context.Step("Reading the inputs", 0);
        var study = new Study(inputs, context);
        StudyRules.CheckEnd(study);
        context.Step("Writing the GeoPackages", 0.3);
        context.Invoke([.. new EndFiles(study, new Residence(study, options), options.End).Steps(output.PathOf)]);
        return new EndResult { Files = output.Commit(new JObject { ["year"] = year }), Warnings = context.Warnings };
    }
}
