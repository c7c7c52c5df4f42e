using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Geometries;
using NoiseGeo.Grids;

namespace NoiseGeo.Exposure;

/// <summary>A building's level at its most exposed facade.</summary>
/// <param name="Level">The incident level in dB, rounded to 0.01; null for none.</param>
/// <param name="IsFallback">Whether it comes from a node nearby, because no cell on the walls has a value.</param>
public readonly record struct FacadeLevel(double? Level, bool IsFallback = false)
{
    /// <summary>The levels among which the residents are shared equally; null when all are at <see cref="Level"/>.</summary>
    public IReadOnlyList<double?>? SharedOver { get; init; }

    /// <summary>The class of each equal share of the residents; the one after the last class for no level.</summary>
    internal int[] ClassesOfResidents(LevelClasses classes)
    {
        var shares = new int[SharedOver?.Count ?? 1];
        for (var i = 0; i < shares.Length; i++)
        {
            var level = SharedOver is null ? Level : SharedOver[i];
            shares[i] = level is null ? classes.Count : classes.IndexOf(level.Value);
        }

        return shares;
    }
}

/// <summary>APA's rule for the level at a building (Directrizes 2008, section 4.1, steps 2 and 3).</summary>
/// <param name="Correction">What is taken off the grid to leave the incident sound, in dB.</param>
/// <param name="FallbackDistance">How far to look for a node when no cell on the walls has a value, in metres; null for not at all.</param>
public sealed record FacadeRule(double Correction = 3, double? FallbackDistance = null)
{
    /// <summary>The loudest node of the cells that any wall meets or touches, less the correction.</summary>
    /// <param name="grid">The uncorrected levels.</param>
    /// <param name="footprint">A polygon or multipolygon in the grid's coordinates.</param>
    public FacadeLevel LevelOf(Grid grid, Geometry? footprint)
    {
        var loudest = float.NegativeInfinity;
        foreach (var ring in Planar.Rings(footprint))
        {
            for (var i = 1; i < ring.Length; i++)
            {
                loudest = Math.Max(loudest, CellWalk.Loudest(grid, ring[i - 1], ring[i]));
            }
        }

        return float.IsNegativeInfinity(loudest) && FallbackDistance is { } distance && footprint is { IsEmpty: false }
            && Incident(LoudestNear(grid, footprint, distance)) is { } nearby
            ? new FacadeLevel(nearby, true) : new FacadeLevel(Incident(loudest));
    }

    /// <summary>The grid with the correction taken off every node.</summary>
    public Grid IncidentGrid(Grid grid) => grid.Map(Corrected);

    internal float Corrected(float level) => (float)(level - Correction);

    internal double? Incident(float level) => float.IsFinite(level) ? Decibels.Round(Decibels.Widen(level) - Correction) : null;

    private static float LoudestNear(Grid grid, Geometry footprint, double distance)
    {
        var (lattice, box, reach) = (grid.Lattice, footprint.EnvelopeInternal, distance + CellWalk.Touch);
        static int Node(double position, int count) => (int)Math.Clamp(position, 0, count - 1);
        int west = Node((box.MinX - reach - lattice.X0) / lattice.Dx, lattice.Columns), east =
            Node((box.MaxX + reach - lattice.X0) / lattice.Dx, lattice.Columns);
        int south = Node((box.MinY - reach - lattice.Y0) / lattice.Dy, lattice.Rows), north =
            Node((box.MaxY + reach - lattice.Y0) / lattice.Dy, lattice.Rows);
        var loudest = float.NegativeInfinity;
        for (var row = south; row <= north; row++)
        {
            for (var column = west; column <= east; column++)
            {
                if (grid[column, row] > loudest
                    && footprint.IsWithinDistance(footprint.Factory.CreatePoint(new Coordinate(lattice.X(column), lattice.Y(row))), reach))
                {
                    loudest = grid[column, row];
                }
            }
        }

        return loudest;
    }
}
