using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Geometries;
using NoiseGeo.Grids;
using NoiseGeo.Limits;

namespace NoiseGeo.Mapping;

/// <summary>A piece of ground on which the level is over the limit of its zone.</summary>
/// <param name="Zone">The zone.</param>
/// <param name="IsPriority">Whether it is over by more than <see cref="ConflictMap.PriorityAbove"/>.</param>
/// <param name="Shape">The ground.</param>
public sealed record ConflictArea(ZoneLimit Zone, bool IsPriority, Polygon Shape);

/// <summary>Where, and by how much, a map exceeds the limits.</summary>
/// <param name="Excess">Level minus limit at each node, in dB. Zero or less complies; no value where there is no level or limit.</param>
/// <param name="Areas">The ground over the limit, interpolated as isophones are and cut at the edges of the zones.</param>
public sealed record ConflictMap(Grid Excess, IReadOnlyList<ConflictArea> Areas)
{
    /// <summary>The excess in dB above which noise reduction has priority (RGR, article 8).</summary>
    public const double PriorityAbove = 5;

    /// <summary>Compares a grid with the limits.</summary>
    /// <param name="grid">The levels.</param>
    /// <param name="indicator">Their indicator.</param>
    /// <param name="zoning">The limits.</param>
    /// <param name="area">A valid polygon to keep to; null for everywhere.</param>
    /// <param name="filled">The levels after <see cref="FootprintFill"/>, from which to trace the areas without holes.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static ConflictMap Compute(
        Grid grid, Indicator indicator, Zoning zoning, Geometry? area = null, Grid? filled = null, CancellationToken cancellation = default)
    {
        var (lattice, limits) = (grid.Lattice, zoning.Limits);
        var within = area is null ? null : new AreaClipper(area);
        var excess = new Grid(lattice);
        foreach (var (node, place) in NodeWindow.Around(lattice, lattice.Extent).Nodes())
        {
            cancellation.ThrowIfCancellationRequested();
            if (!float.IsNaN(grid.Values[node]) && within?.Covers(place) != false && zoning.ZoneAt(place) is { } zone)
            {
                excess.Values[node] = (float)limits.Excess(Decibels.Widen(grid.Values[node]), zone, indicator);
            }
        }

        var bounds = lattice.Extent;
        bounds.ExpandBy(lattice.Dx, lattice.Dy);
        var areas = new List<ConflictArea>();
        foreach (var (zone, shape) in zoning.Regions(bounds))
        {
            // Limits are whole numbers, so rounding a level up does not move these lines.
            var limit = limits.Limit(zone, indicator);
            var region = shape is null ? null : new AreaClipper(shape);
            var classes = new LevelClasses(limit, limit + PriorityAbove);
            foreach (var band in Isophones.Trace(OnEdges(filled ?? grid, classes), classes, cancellation).Bands)
            {
                if (band.Index > 0)
                {
                    var inZone = region?.ClipPolygons(band.Shape, cancellation) ?? band.Shape;
                    areas.AddRange(Planar.Parts<Polygon>(within?.ClipPolygons(inZone, cancellation) ?? inZone)
                        .Select(polygon => new ConflictArea(zone, band.Index == 2, polygon)));
                }
            }
        }

        return new ConflictMap(excess, areas);
    }

    // The excess is judged to 0.01 dB, so a node that complies at 63.004 dB must not be drawn as over 63.
    private static Grid OnEdges(Grid grid, LevelClasses classes)
    {
        var (limit, priority) = (classes.Edges[0], classes.Edges[1]);
        static bool RoundsDownTo(float level, double edge) =>
            level > edge && level < edge + 0.01 && Decibels.Round(Decibels.Widen(level)) <= edge;
        return grid.Map(level => level switch
        {
            _ when RoundsDownTo(level, limit) => (float)limit,
            _ when RoundsDownTo(level, priority) => (float)priority,
            _ => level,
        });
    }
}
