using NoiseGeo.Acoustics;
using NoiseGeo.Exposure;
using NoiseGeo.Grids;
using NoiseGeo.Jobs.Exposure;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Mapping;

namespace NoiseGeo.Jobs.Delivery.Studies;

/// <summary>One indicator of one source. What several steps need of it is worked out once, by the first to ask.</summary>
internal sealed class NoiseMap
{
    private readonly Study _study;
    private readonly Lazy<Grid> _filled;
    private readonly Lazy<BuildingExposure> _exposure;
    private readonly List<(LevelClasses Classes, Lazy<Isophones> Isophones)> _traced = [];

    public NoiseMap(Study study, Indicator indicator, NoiseGrid noise)
    {
        (_study, Indicator, Noise) = (study, indicator, noise);
        _filled = new(() => study.Footprints.Count == 0 ? noise.Grid : FootprintFill.Apply(noise.Grid, study.Footprints));
        _exposure = new(() => study.AtReceivers?.Single(exposure => exposure.Indicator == indicator)
            ?? Expose());
    }

    public Indicator Indicator { get; }

    /// <summary>The levels as they were calculated.</summary>
    public NoiseGrid Noise { get; }

    /// <summary>The grids that are added up in it, before any resampling.</summary>
    public required IReadOnlyList<NoiseGrid> Parts { get; init; }

    /// <summary>The levels with no holes under buildings, for drawing and for areas.</summary>
    public Grid Filled => _filled.Value;

    /// <summary>The levels at the buildings; null for a study without a town.</summary>
    public BuildingExposure? Exposure => _study.Town is null ? null : _exposure.Value;

    /// <summary>The bands and lines of the filled grid within the study's area; in Table 1's classes by default.</summary>
    public Isophones Trace(LevelClasses? classes = null)
    {
        classes ??= LevelClasses.ForMaps(Indicator);
        Lazy<Isophones>? isophones = null;
        lock (_traced)
        {
            foreach (var earlier in _traced)
            {
                isophones = earlier.Classes.Labels.SequenceEqual(classes.Labels) ? earlier.Isophones : isophones;
            }

            if (isophones is null)
            {
                _traced.Add((classes, isophones = new Lazy<Isophones>(() => TraceAndClip(classes))));
            }
        }

        return isophones.Value;
    }

    private IndicatorExposure Expose()
    {
        var people = _study.People!;
        var context = _study.Context;
        if (Parts.Count > 1 && Noise.Origin.Reflection == FacadeReflection.Mixed && people.GivenFacadeCorrection is null)
        {
            // Any resampling was allowed when the same grids were added up for the map.
            var incident = GridMerge.IncidentSum(Parts, _study.Crs, resample: true, context);
            return new IndicatorExposure(_study.Town!, Indicator, incident, new FacadeRule(0, people.FallbackDistance), context);
        }

        return new IndicatorExposure(_study.Town!, Indicator, Noise, people.RuleFor(Noise, context), context);
    }

    private Isophones TraceAndClip(LevelClasses classes)
    {
        var whole = Isophones.Trace(Filled, classes, _study.Context.Cancellation);
        return _study.Area is { } area ? whole.ClipTo(area, _study.Context.Cancellation) : whole;
    }
}
