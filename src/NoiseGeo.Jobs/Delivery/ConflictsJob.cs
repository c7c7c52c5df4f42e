using NoiseGeo.Acoustics;
using NoiseGeo.Jobs.Delivery.Steps;
using NoiseGeo.Jobs.Delivery.Studies;
using NoiseGeo.Jobs.Exposure;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Limits;
using NoiseGeo.Mapping;

namespace NoiseGeo.Jobs.Delivery;

/// <summary>The sets of limits.</summary>
public enum LimitSetId
{
    /// <summary>Portugal's RGR, article 11: Lden and Ln.</summary>
    Rgr,

    /// <summary>Brazil's NBR 10151: Ld and Ln.</summary>
    Nbr10151,

    /// <summary>Germany's 16. BImSchV: the rating levels of day and night, given as Ld and Ln.</summary>
    Bimschv16,
}

/// <summary>Which limits hold where.</summary>
public sealed record ZoneOptions
{
    /// <summary>The set of limits.</summary>
    [Option("Limits", "Valores limite", Help = "The RGR is in Lden and Ln; the others are in Ld and Ln.",
        HelpPt = "O RGR usa Lden e Ln; os outros usam Ld e Ln.")]
    public LimitSetId Limits { get; init; }

    /// <summary>The day level, for limits that are not in Lden.</summary>
    [Option("Ld grid", "Malha de Ld", OptionKind.Grid, Help = "For NBR 10151 and the 16. BImSchV.",
        HelpPt = "Para a NBR 10151 e a 16. BImSchV.")]
    public string? Ld { get; init; }

    /// <summary>The polygons of the zones.</summary>
    [Option("Zones", "Zonas", OptionKind.Polygons, Help = "Such as the sensitive and mixed zones.",
        HelpPt = "Por exemplo as zonas sensíveis e mistas.")]
    public string? Zones { get; init; }

    /// <summary>The field that gives each polygon's kind of zone.</summary>
    [Option("Zone field", "Campo do tipo de zona", OptionKind.Field, Of = "Zones",
        Help = "With values such as mixed, sensitive, mista or 1c.", HelpPt = "Com valores como mista, sensível ou 1c.")]
    public string? ZoneField { get; init; }

    /// <summary>The zone of places outside the polygons. For the RGR it is unclassified by default; otherwise they have no limit.</summary>
    [Option("Zone of all other places", "Zona dos restantes locais", Help = "Under the RGR, unclassified by default.",
        HelpPt = "No RGR, por omissão, não classificada.")]
    public string? Zone { get; init; }

    internal LimitSet Set => LimitSets.Find(Limits.ToString());
}

/// <summary>The options of <see cref="ConflictsJob"/>.</summary>
[NotOffered(nameof(Facades), nameof(Format), nameof(FacadeReceiverOptions.FacadeRule))]
public sealed record ConflictsOptions : ExposureSettings
{
    /// <summary>The building footprints, for the excess at each one.</summary>
    [Option("Buildings", "Edifícios", OptionKind.Polygons)]
    public string? Buildings { get; init; }

    /// <summary>The facade receivers, if any. A building is judged at its loudest.</summary>
    [OptionGroup]
    public FacadeReceiverOptions Receivers { get; init; } = new();

    /// <summary>The limits and zones.</summary>
    [OptionGroup]
    public ZoneOptions Zoning { get; init; } = new();

    /// <summary>The polygons to keep to, such as a municipality.</summary>
    [Option("Area to report", "Área a reportar", OptionKind.Polygons)]
    public string? Area { get; init; }

    internal override void CheckUse(OptionUse use) => DeliveryRules.Check(this, use);
}

/// <summary>What is over the limit in one kind of zone, and the part of that which is more than 5 dB over.</summary>
/// <param name="Indicator">The indicator.</param>
/// <param name="Zone">The zone.</param>
/// <param name="Limit">Its limit, in dB.</param>
/// <param name="Area">The ground over the limit, in m².</param>
/// <param name="PriorityArea">The part of it that has priority.</param>
/// <param name="Buildings">The buildings whose most exposed facade is over the limit; null without buildings.</param>
/// <param name="PriorityBuildings">Those of them that have priority.</param>
/// <param name="Residents">The people who live in those buildings; null without residents.</param>
/// <param name="PriorityResidents">Those of them that have priority.</param>
public sealed record ConflictRow(
    Indicator Indicator, ZoneLimit Zone, double Limit, double Area, double PriorityArea,
    int? Buildings, int? PriorityBuildings, double? Residents, double? PriorityResidents);

/// <summary>The result of <see cref="ConflictsJob"/>.</summary>
public sealed record ConflictsResult : JobResult
{
    /// <summary>The rows of conflicts.csv.</summary>
    public required IReadOnlyList<ConflictRow> Rows { get; init; }
}

/// <summary>Finds by how much each place and building exceeds the limit of its zone.</summary>
public static class ConflictsJob
{
    /// <summary>Reads the inputs, computes, and writes the results into the output folder.</summary>
    /// <exception cref="InputException">An input or an option is wrong. Nothing was written.</exception>
    public static ConflictsResult Run(
        ConflictsOptions options, IProgress<JobProgress>? progress = null, CancellationToken cancellation = default)
    {
        var context = new JobContext("conflicts", options, progress, cancellation);
        var limits = options.Zoning.Set;
        var source = new SourceGrids(SourceKind.All, false, options.Lden, options.Ln) { Ld = options.Zoning.Ld };
        var other = limits.DayIndicator == Indicator.Lden ? Indicator.Ld : Indicator.Lden;
        if (source.PathOf(other) is not null || (source.PathOf(limits.DayIndicator) ?? source.Ln) is null)
        {
            throw new InputException(
                $"{limits.Title} sets limits for {limits.DayIndicator} and Ln, not for {other}. Give "
                + $"--{limits.DayIndicator.Key()}, --ln or both.");
        }

        var inputs = new StudyInputs([source], options.Grids, options.Buildings, options.Area)
        {
            People = options,
            Receivers = options.Receivers,
        };
        using var output = OutputFolder.Open(context, ConflictFiles.Plan(new StudyPlan(inputs), limits));
        context.Step("Reading the inputs", 0);
        var study = new Study(inputs, context);
        var zoning = ZoneInput.Read(study, options.Zoning);
        context.Step("Comparing with the limits", 0.4);
        var (rows, results) = ConflictFiles.Write(output.PathOf, study, zoning);
        return new ConflictsResult { Rows = rows, Files = output.Commit(results), Warnings = context.Warnings };
    }
}
