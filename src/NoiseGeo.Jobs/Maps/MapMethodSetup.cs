using NoiseGeo.Acoustics;
using NoiseGeo.Emission.Rails;
using NoiseGeo.Propagation;
using NoiseGeo.Propagation.Cnossos;
using NoiseGeo.Propagation.Iso9613;
using NoiseGeo.Propagation.Nmpb;
using NoiseGeo.Propagation.Schall03;

namespace NoiseGeo.Jobs.Maps;

/// <summary>A level that a map writes.</summary>
/// <param name="Name">Its field and file name.</param>
/// <param name="Style">The indicator whose colours it is drawn in.</param>
/// <param name="IsPresent">Whether the sources have the periods that it needs.</param>
/// <param name="Of">Its value at a receiver, in dB; not finite where there is none.</param>
internal sealed record MapIndicator(string Name, Indicator Style, bool IsPresent, Func<ReceiverLevels, int, double> Of);

/// <summary>What the options and the sources' periods make of a map: the method, its settings and the levels to write.</summary>
internal sealed class MapMethodSetup
{
    public MapMethodSetup(MapOptions options, bool[] periods, JobContext context)
    {
        var air = new Atmosphere(options.Temperature, options.Humidity, options.Pressure);
        (Name, Method) = options.Method switch
        {
            MapMethod.Iso9613 => ("ISO 9613-2", (PropagationMethod)new Iso9613Method(air, options.GroundMethod, options.C0)),
            MapMethod.Schall03 => ("Schall 03", new Schall03Method(everySidePath: options.Exact)),
            MapMethod.Nmpb96 => ("NMPB-Routes-96", new NmpbMethod(air)),
            _ => ("CNOSSOS-EU", new CnossosMethod(air)),
        };
        if (options.Method != MapMethod.Iso9613 && (options.GroundMethod != IsoGroundMethod.General || options.C0 > 0))
        {
            throw new InputException("--ground-method and --c0 belong to --method iso9613. Leave them out, or choose that method.");
        }

        if (options.Favourable.Count is not (1 or 3))
        {
            throw new InputException("--favourable takes the percentages of day, evening and night, such as 50,75,100, or one for all.");
        }

        if (options.Favourable.Max() is > 0 and <= 1)
        {
            context.Warn("--favourable is in percent, and no value is above 1. For half of the time, give 50.");
        }

        if (options.Scene.WallAbsorption.Count is not (1 or OctaveBands.Count))
        {
            throw new InputException("--wall-absorption takes one value, or eight for the octave bands from 63 Hz to 8 kHz.");
        }

        Settings = new PropagationSettings
        {
            MaxDistance = options.MaxDistance,
            Reflections = options.Reflections,
            MaxReflectionDistance = options.MaxReflectionDistance,
            Lateral = !options.NoLateral,
            Exact = options.Exact,
            Favourable = options.Method == MapMethod.Schall03 ? [.. Enumerable.Repeat(1.0, RailFlows.Count)] :
            [
                .. Enumerable.Range(0, Array.LastIndexOf(periods, true) + 1)
                    .Select(period => options.Favourable[period % options.Favourable.Count] / 100),
            ],
        };

        var hours = DayPeriods.FromStarts(options.Periods);
        MapIndicator Period(Indicator indicator, int period) =>
            new(indicator.Key(), indicator, periods[period], (levels, i) => periods[period] ? levels.Level(i, period) : double.NaN);
        var hasLden = periods[0] && periods[2] && (periods[1] || hours.EveningHours == 0);
        Periods = [Period(Indicator.Ld, 0), Period(Indicator.Le, 1), Period(Indicator.Ln, 2)];
        MapIndicator[] rated = options.Method == MapMethod.Schall03 ? RatingLevels(options, periods, context) : [];
        Rating = rated.Length == 0 ? null : new Rating(rated, options.Zone is null ? null : Rating.Limits.Find(options.Zone));
        Indicators =
        [
            .. Periods,
            new("lden", Indicator.Lden, hasLden, (levels, i) =>
                hasLden ? hours.Lden(levels.Level(i, 0), levels.Level(i, 1), levels.Level(i, 2)) : double.NaN),
            .. rated,
        ];
        if (!hasLden)
        {
            context.Note(
                $"Lden needs day, evening and night; the sources give only {string.Join(" and ", Present.Select(level => level.Name))}.");
        }
    }

    /// <summary>The method's name as reports print it.</summary>
    public string Name { get; }

    public PropagationMethod Method { get; }

    public PropagationSettings Settings { get; }

    /// <summary>The level of each period, in the engine's order.</summary>
    public IReadOnlyList<MapIndicator> Periods { get; }

    /// <summary>The levels in the order of their columns, present or not.</summary>
    public IReadOnlyList<MapIndicator> Indicators { get; }

    public IEnumerable<MapIndicator> Present => Indicators.Where(indicator => indicator.IsPresent);

    /// <summary>For Schall 03, the rating levels and their limits.</summary>
    public Rating? Rating { get; }

    /// <summary>The law's day and night, which are the engine's fourth and fifth periods. Checks the settings that the law fixes.</summary>
    private static MapIndicator[] RatingLevels(MapOptions options, bool[] periods, JobContext context)
    {
        var usual = new MapOptions { Out = "" };
        if ((options.Temperature, options.Humidity, options.Pressure) != (usual.Temperature, usual.Humidity, usual.Pressure)
            || !options.Favourable.SequenceEqual(usual.Favourable))
        {
            context.Warn("Schall 03 has its own air (10 °C, 70 %) and weather: --temperature, --humidity, --pressure and --favourable "
                + "are not used.");
        }

        if (options.Reflections != 3 && (options.Scene.Buildings ?? options.Scene.Barriers) is not null)
        {
            context.Warn($"The 16. BImSchV asks for reflections up to the third order, and this map has order {options.Reflections}. "
                + "For rating levels give --reflections 3.");
        }

        MapIndicator Rated(string name, Indicator style, bool isPresent, int period) =>
            new(name, style, isPresent, (levels, i) => isPresent ? levels.Level(i, period) : double.NaN);
        return [Rated("lr_day", Indicator.Ld, periods[0], 3), Rated("lr_night", Indicator.Ln, periods[2], 4)];
    }
}
