using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;

namespace NoiseGeo.Geometries;

/// <summary>
/// A valid polygon, prepared for measuring how much of another it covers. A polygon is the signed sum of the trapezoids under its
/// sides, so the common area is the signed sum of the overlaps of pairs of trapezoids. No topology is built, so nothing can fail.
/// </summary>
internal sealed class OverlapShape
{
    // Two shapes that both have more sides than this are compared strip by strip, since most pairs of their sides lie apart.
    private const int ManySides = 100;

    private readonly List<Ring> _rings = new(1);
    private readonly int _vertices;

    // Made when this is first the other shape of a comparison.
    private List<Side>? _sides;

    /// <summary>A shape from <see cref="Vertices.Packed"/> lends its own storage.</summary>
    public OverlapShape(Geometry shape)
    {
        Extent = shape.EnvelopeInternal;
        _vertices = shape.NumPoints;
        foreach (var polygon in Planar.Parts<Polygon>(shape))
        {
            AddRing(polygon.Shell, 1);
            foreach (var hole in polygon.Holes)
            {
                AddRing(hole, -1);
            }
        }
    }

    public Envelope Extent { get; }

    private List<Side> Sides => _sides ??= ListSides();

    /// <summary>The area common to both, in m². Quickest when the other is the smaller.</summary>
    public double AreaInCommon(OverlapShape other)
    {
        // Heights count from the other's south edge, which keeps the terms small. The other's sides cancel whatever the base is.
        var box = other.Extent;
        var fewerSides = Math.Min(_vertices, other._vertices);
        if (fewerSides <= ManySides)
        {
            return AreaInStrip(other.Sides, box.MinX, box.MaxX, box.MinY);
        }

        var strips = (int)Math.Sqrt(fewerSides);
        var area = 0.0;
        for (var strip = 0; strip < strips; strip++)
        {
            var west = double.Lerp(box.MinX, box.MaxX, (double)strip / strips);
            var east = double.Lerp(box.MinX, box.MaxX, (double)(strip + 1) / strips);
            area += AreaInStrip(other.SidesBetween(west, east), west, east, box.MinY);
        }

        return area;
    }

    // The mean of the lower of two straight lines, given by their ends.
    private static double MeanOfLower(double a0, double a1, double b0, double b1)
    {
        double gap0 = a0 - b0, gap1 = a1 - b1, low0 = Math.Min(a0, b0), low1 = Math.Min(a1, b1);
        if (gap0 * gap1 >= 0)
        {
            return (low0 + low1) / 2;
        }

        var crossing = gap0 / (gap0 - gap1);
        var height = b0 + crossing * (b1 - b0);
        return (crossing * (low0 + height) + (1 - crossing) * (height + low1)) / 2;
    }

    private double AreaInStrip(List<Side> theirs, double west, double east, double south)
    {
        var area = 0.0;
        foreach (var ring in _rings)
        {
            var xy = ring.Xy;
            for (var at = 0; at + 3 < xy.Length; at += 2)
            {
                var isAside = (xy[at] <= west && xy[at + 2] <= west) || (xy[at] >= east && xy[at + 2] >= east);
                if (isAside || (xy[at + 1] <= south && xy[at + 3] <= south))
                {
                    continue;
                }

                var side = ring.SideAt(at);
                var sideWest = double.MaxNative(side.West, west);
                var sideEast = double.MinNative(side.East, east);
                foreach (ref readonly var their in CollectionsMarshal.AsSpan(theirs))
                {
                    var from = double.MaxNative(sideWest, their.West);
                    var to = double.MinNative(sideEast, their.East);
                    if (from < to)
                    {
                        var height = MeanOfLower(side.Y(from, south), side.Y(to, south), their.Y(from, south), their.Y(to, south));
                        area += side.Sign * their.Sign * (to - from) * height;
                    }
                }
            }
        }

        return area;
    }

    private void AddRing(LinearRing ring, int role)
    {
        // The top sides of a clockwise ring run east.
        var xy = Vertices.ArrayOf(ring);
        _rings.Add(new Ring(xy, Vertices.SignedArea(xy) < 0 ? role : -role));
    }

    private List<Side> ListSides()
    {
        var sides = new List<Side>(_vertices);
        foreach (var ring in _rings)
        {
            for (var at = 0; at + 3 < ring.Xy.Length; at += 2)
            {
                sides.Add(ring.SideAt(at));
            }
        }

        return sides;
    }

    private List<Side> SidesBetween(double west, double east) => Sides.FindAll(side => side.East > west && side.West < east);

    /// <summary>The x and y of each vertex in turn, and the sign of the trapezoids under the sides that run east.</summary>
    private sealed record Ring(double[] Xy, int Sign)
    {
        public Side SideAt(int at) => Xy[at] < Xy[at + 2]
            ? new Side(Xy[at], Xy[at + 1], Xy[at + 2], Xy[at + 3], Sign)
            : new Side(Xy[at + 2], Xy[at + 3], Xy[at], Xy[at + 1], -Sign);
    }

    private readonly record struct Side(double West, double WestY, double East, double EastY, int Sign)
    {
        public double Y(double x, double origin) => WestY - origin + (x - West) / (East - West) * (EastY - WestY);
    }
}
