using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Geometries;
using NoiseGeo.Grids;
using NoiseGeo.Mapping.Tracing;

namespace NoiseGeo.Mapping;

/// <summary>The ground on which the level is in one class.</summary>
/// <param name="Index">The class, counted from the quietest.</param>
/// <param name="Shape">Its valid polygons; never empty.</param>
public sealed record IsophoneBand(int Index, MultiPolygon Shape)
{
    /// <summary>Its area, in m².</summary>
    public double Area
    {
        get
        {
            var area = 0.0;
            foreach (var polygon in Planar.Parts<Polygon>(Shape))
            {
                area += Math.Abs(Vertices.SignedArea(Vertices.Of(polygon.Shell)));
                foreach (var hole in polygon.Holes)
                {
                    area -= Math.Abs(Vertices.SignedArea(Vertices.Of(hole)));
                }
            }

            return area;
        }
    }
}

/// <summary>The lines on which the level equals a class edge.</summary>
/// <param name="Level">The level, in dB.</param>
/// <param name="Shape">Its lines; never empty.</param>
public sealed record IsophoneLine(double Level, MultiLineString Shape);

/// <summary>
/// A grid's bands and the lines between them. Levels are interpolated linearly between nodes. The bands are valid, share their edges
/// exactly, and together cover the pixel of every node that has a level.
/// </summary>
/// <param name="Classes">The classes that were traced.</param>
/// <param name="Bands">The classes that occur, from the quietest.</param>
/// <param name="Lines">The class edges that occur, from the quietest.</param>
public sealed record Isophones(LevelClasses Classes, IReadOnlyList<IsophoneBand> Bands, IReadOnlyList<IsophoneLine> Lines)
{
    /// <summary>Traces a grid.</summary>
    public static Isophones Trace(Grid grid, LevelClasses classes, CancellationToken cancellation = default)
    {
        if (classes.Count > CellMarcher.MaxClasses)
        {
            throw new InputException($"{classes.Count} classes are over the limit of {CellMarcher.MaxClasses}. Use wider classes.");
        }

        var walker = new BorderWalker(CellMarcher.March(grid, classes, cancellation), grid.Lattice, classes.Count);
        var (polygons, lines) = (walker.Polygons(), walker.Lines());
        var (bands, isophones) = (new List<IsophoneBand>(), new List<IsophoneLine>());
        for (var index = 0; index < classes.Count; index++)
        {
            if (polygons[index].Count > 0)
            {
                bands.Add(new IsophoneBand(index, Planar.Factory.CreateMultiPolygon(polygons[index].ToArray())));
            }

            if (index < lines.Length && lines[index].Count > 0)
            {
                isophones.Add(new IsophoneLine(classes.Edges[index], Planar.Factory.CreateMultiLineString(lines[index].ToArray())));
            }
        }

        return new Isophones(classes, bands, isophones);
    }

    /// <summary>The part that lies in a valid polygon or multipolygon.</summary>
    public Isophones ClipTo(Geometry area, CancellationToken cancellation = default)
    {
        var clipper = new AreaClipper(area);
        var bands = Bands.Select(band => band with { Shape = clipper.ClipPolygons(band.Shape, cancellation) });
        var lines = Lines.Select(line => line with { Shape = clipper.ClipLines(line.Shape, cancellation) });
        return new Isophones(Classes, [.. bands.Where(band => !band.Shape.IsEmpty)], [.. lines.Where(line => !line.Shape.IsEmpty)]);
    }

    /// <summary>The area in m² on which the level is above one of the class edges.</summary>
    public double AreaAbove(double level) => Classes.Edges.Contains(level)
        ? Bands.Where(band => Classes.Low(band.Index) >= level).Sum(band => band.Area)
        : throw new ArgumentOutOfRangeException(nameof(level), "The level is not an edge of the classes.");
}
