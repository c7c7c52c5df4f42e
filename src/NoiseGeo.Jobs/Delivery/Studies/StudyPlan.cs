using NoiseGeo.Acoustics;
using NoiseGeo.Mapping;

namespace NoiseGeo.Jobs.Delivery.Studies;

/// <summary>A source, or all together, and the indicators that it will have maps of.</summary>
internal sealed record PlannedSource(SourceKind Kind, bool IsMajor, IReadOnlyList<SourceGrids> Parts)
{
    private static readonly Indicator[] Mapped = [Indicator.Lden, Indicator.Ln];

    public string Key => SourceNames.Key(Kind, IsMajor);

    /// <summary>Lden, Ln or both.</summary>
    public IEnumerable<Indicator> Indicators => Mapped.Where(Has);

    public bool Has(Indicator indicator) => Parts.Any(part => part.PathOf(indicator) is not null);
}

/// <summary>The sources that a <see cref="Study"/> will have, known before any grid is read, so that its files can be named.</summary>
internal sealed class StudyPlan
{
    public StudyPlan(StudyInputs inputs)
    {
        Inputs = inputs;
        var groups = inputs.Sources.GroupBy(source => SourceNames.Key(source.Kind, source.IsMajor));
        Sources = [.. groups.Select(parts => new PlannedSource(parts.First().Kind, parts.First().IsMajor, [.. parts]))];
        var counted = Sources.Where(source => IsAddedUp(source.Kind, source.IsMajor)).ToList();
        Total = counted is [var only] ? only : new PlannedSource(SourceKind.All, false, [.. counted.SelectMany(source => source.Parts)]);
    }

    public StudyInputs Inputs { get; }

    public IReadOnlyList<PlannedSource> Sources { get; }

    public PlannedSource Total { get; }

    /// <summary>The total, then each source that is not the total.</summary>
    public IEnumerable<PlannedSource> All => Sources.Where(source => source != Total).Prepend(Total);

    /// <summary>Major infrastructure is part of its kind's map, so it is added to the total only where that map is not given.</summary>
    public bool IsAddedUp(SourceKind kind, bool isMajor) => !isMajor || !Sources.Any(other => other.Kind == kind && !other.IsMajor);
}
