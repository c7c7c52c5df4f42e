using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal;
using NoiseGeo.Grids;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>A grid of levels from a raster, a point layer or a table, with everything that is not a level taken out.</summary>
internal sealed class NoiseGrid(string source, Grid grid, Crs? crs) : ISpatialInput
{
    /// <summary>What a facade's own reflection adds to the level in front of it, in dB (APA Directrizes, 4.1).</summary>
    public const double ReflectionGain = 3;

    // No outdoor level lies outside these, in dB, and the usual no-data values all do.
    private const float Lowest = -50, Highest = 200;

    public string Source { get; } = source;

    public Grid Grid { get; } = grid;

    public Crs? Crs { get; set; } = crs;

    public GridOrigin Origin { get; set; } = new();

    public Envelope Extent => Grid.Lattice.Extent;

    /// <summary>Reads a grid. The indicator, if any, helps to find the level among a point grid's fields.</summary>
    public static NoiseGrid Read(string text, Indicator? indicator, GridOptions options, JobContext context)
    {
        var source = context.Open(text);
        using var raster = RasterInput.TryOpen(source, options.Band);
        var noise = raster is null ? PointGrid.Read(text, source["field"] ?? options.LevelField, indicator, context)
            : new NoiseGrid(source.Name, raster.File.Read(null, context.Cancellation), raster.File.Crs);
        noise.Clean([.. options.Nodata.SelectMany(value => new[] { (float)value, raster?.File.Scaled(value) ?? (float)value })],
            raster?.File.UndeclaredNaN ?? 0, context);
        noise.Origin = (raster is null ? null : GridOrigin.FromTags(raster.File.Tag)) ?? GridOrigin.FromSummary(source.Path);
        context.Tell(GridOrigin.SummaryKey, noise.Source, noise.Origin.ReflectionName);
        return noise;
    }

    /// <summary>What to take off this grid to leave the incident sound, in dB: the user's value, else what its origin calls for.</summary>
    public double FacadeCorrection(double? given, JobContext context)
    {
        var reflection = Origin.Reflection;
        var correction = given ?? (reflection == FacadeReflection.Absent ? 0 : ReflectionGain);
        var lacksIt = $"{Source} holds no facade reflection (it was computed without reflections or buildings, or is incident sound)";
        if (reflection == FacadeReflection.Absent && given is null)
        {
            context.Note($"{lacksIt}, so no facade correction is taken off it, in place of the usual 3 dB.");
        }
        else if (reflection == FacadeReflection.Absent && correction > 0)
        {
            context.Warn(FormattableString.Invariant(
                $"{lacksIt}, yet --facade-correction takes {correction} dB off it. Its facade levels are that much too low."));
        }
        else if (reflection == FacadeReflection.Included && correction == 0)
        {
            context.Warn($"{Source} was computed with the facades' reflections, yet --facade-correction is 0. Its facade levels are "
                + "up to 3 dB above the incident sound.");
        }
        else if (reflection == FacadeReflection.Mixed)
        {
            context.Warn(FormattableString.Invariant($"{Source} adds grids with and without facade reflections, and {correction} dB ")
                + "is taken off it all, which is right for one kind only. Compute them alike, or give 'tables' each source's own grid.");
        }

        context.Tell("facade_correction_applied", Source, correction);
        return correction;
    }

    /// <summary>Warns if Ln is mostly above Lden, which cannot be: Lden is at least 5 dB over Ln.</summary>
    public static void WarnIfSwapped(NoiseGrid lden, NoiseGrid ln, JobContext context)
    {
        if (!lden.Crs!.SameAs(ln.Crs!))
        {
            return;
        }

        var lattice = lden.Grid.Lattice;
        int both = 0, louder = 0, equal = 0;
        for (long node = 0; node < lattice.Count; node += lattice.Count / 20_000 * 2 + 1)
        {
            var excess = ln.Grid.Interpolate(lattice.X((int)(node % lattice.Columns)),
                lattice.Y((int)(node / lattice.Columns))) - lden.Grid.Values[node];
            both += double.IsNaN(excess) ? 0 : 1;
            louder += excess > 0.001 ? 1 : 0;
            equal += Math.Abs(excess) <= 0.001 ? 1 : 0;
        }

        if (louder * 2 > both)
        {
            context.Warn($"Ln ({ln.Source}) is above Lden ({lden.Source}) at most nodes, which cannot be. Are the two swapped?");
        }
        else if (both > 0 && equal == both)
        {
            context.Warn($"Ln ({ln.Source}) equals Lden ({lden.Source}) everywhere, which cannot be. Is one grid given twice?");
        }
    }

    private void Clean(float[] nodata, long undeclared, JobContext context)
    {
        var values = Grid.Values;
        long levels = 0, zeros = 0, codes = 0;
        for (var i = 0; i < values.Length; i++)
        {
            if (nodata.Length > 0 && nodata.AsSpan().Contains(values[i]))
            {
                values[i] = float.NaN;
            }
            else if (values[i] is < Lowest or > Highest)
            {
                undeclared++;
                values[i] = float.NaN;
            }

            levels += float.IsNaN(values[i]) ? 0 : 1;
            zeros += values[i] == 0 ? 1 : 0;
            codes += values[i] is >= 0 and <= 15 && float.IsInteger(values[i]) ? 1 : 0;
        }

        if (levels == 0)
        {
            throw new InputException($"{Source} has no level: every node is no-data, below -50 dB or above 200 dB. Is it a noise grid?");
        }

        if (undeclared > 0)
        {
            context.Warn($"{Source}: {undeclared} nodes are blank, NaN, below -50 dB or above 200 dB, and are taken as no-data.");
        }

        if (codes == levels && zeros < levels)
        {
            context.Warn($"{Source} holds only small whole numbers. They look like class codes, not levels in dB.");
        }
        else if (zeros * 20 > levels)
        {
            context.Warn($"{Source}: {zeros} nodes are exactly 0 dB and count as levels. If 0 means no value, give --nodata 0.");
        }
    }
}
