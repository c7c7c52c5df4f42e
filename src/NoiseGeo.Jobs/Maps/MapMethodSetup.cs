using NoiseGeo.Acoustics;
using NoiseGeo.Jobs.Emission.Methods;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Propagation;

namespace NoiseGeo.Jobs.Maps;

/// <summary>What the options and the sources' periods make of a map: the method, its settings and the levels to write.</summary>
internal sealed class MapMethodSetup
{
    public MapMethodSetup(MapOptions options, IReadOnlyCollection<SourcePeriod> periods, JobContext context)
    {
        var descriptor = options.Descriptor;
        var choices = options.Choices;
        Name = descriptor.Name;
        Method = descriptor.Propagation(choices);
        if (options.Favourable.Max() is > 0 and <= 1)
        {
            context.Warn("--favourable is in percent, and no value is above 1. For half of the time, give 50.");
        }

        // The engine computes every period up to the last that any source has.
        var computed = SourcePeriod.All.Take(periods.Max(period => period.Index) + 1);
        Settings = new PropagationSettings
        {
            MaxDistance = options.MaxDistance,
            Reflections = options.Reflections,
            MaxReflectionDistance = options.MaxReflectionDistance,
            Lateral = !options.NoLateral,
            Exact = options.Exact,
            Favourable = [.. computed.Select(period => descriptor.FavourableShare(period, choices))],
        };

        Periods = [.. SourcePeriod.OfLden.Where(periods.Contains)];
        Indicators = descriptor.Indicators(periods, Remedies.PeriodsFrom(options.Periods));
        if (descriptor.Limits is not null)
        {
            var usualZone = options.Zone is null ? null : descriptor.Limits.Find(options.Zone);
            Limits = new LimitColumns(descriptor.Limits, [.. Present.Where(level => level.Period?.IsRated == true)], usualZone);
        }

        if (!Present.Any(level => level.Style == Indicator.Lden))
        {
            context.Note(
                $"Lden needs day, evening and night; the sources give only {string.Join(" and ", Present.Select(level => level.Name))}.");
            context.Use.NoEffect("the sources lack a period, so there is no Lden", "periods");
        }
    }

    /// <summary>The method's name as reports print it.</summary>
    public string Name { get; }

    public PropagationMethod Method { get; }

    public PropagationSettings Settings { get; }

    /// <summary>Those of day, evening and night that the sources have.</summary>
    public IReadOnlyList<SourcePeriod> Periods { get; }

    /// <summary>The levels in the order of their columns, present or not.</summary>
    public IReadOnlyList<MapIndicator> Indicators { get; }

    public IEnumerable<MapIndicator> Present => Indicators.Where(indicator => indicator.IsPresent);

    /// <summary>For a method whose law has limits, its rating levels against them.</summary>
    public LimitColumns? Limits { get; }
}
