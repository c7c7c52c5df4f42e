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

    private readonly List<Side> _sides;

    public OverlapShape(Geometry shape)
    {
        Extent = shape.EnvelopeInternal;
        _sides = new List<Side>(shape.NumPoints);
        foreach (var polygon in shape is Polygon single ? [single] : Planar.Parts<Polygon>(shape))
        {
            AddRing(polygon.Shell.Coordinates, 1);
            foreach (var hole in polygon.Holes)
            {
                AddRing(hole.Coordinates, -1);
            }
        }
    }

    public Envelope Extent { get; }

    /// <summary>The area common to both, in m². Quickest when the other is the smaller.</summary>
    public double AreaInCommon(OverlapShape other)
    {
        // Heights count from the other's south edge, which keeps the terms small. The other's sides cancel whatever the base is.
        var box = other.Extent;
        var fewerSides = Math.Min(_sides.Count, other._sides.Count);
        if (fewerSides <= ManySides)
        {
            return AreaInStrip(_sides, other._sides, box.MinX, box.MaxX, box.MinY);
        }

        var strips = (int)Math.Sqrt(fewerSides);
        var area = 0.0;
        for (var strip = 0; strip < strips; strip++)
        {
            var west = double.Lerp(box.MinX, box.MaxX, (double)strip / strips);
            var east = double.Lerp(box.MinX, box.MaxX, (double)(strip + 1) / strips);
            var theirs = other._sides.FindAll(side => side.East > west && side.West < east);
            area += AreaInStrip(_sides, theirs, west, east, box.MinY);
        }

        return area;
    }

    private static double AreaInStrip(List<Side> ours, List<Side> theirs, double west, double east, double south)
    {
        var area = 0.0;
        foreach (ref readonly var side in CollectionsMarshal.AsSpan(ours))
        {
            if (side.East <= west || side.West >= east || (side.WestY <= south && side.EastY <= south))
            {
                continue;
            }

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

    private void AddRing(Coordinate[] ring, int role)
    {
        // The signed area is positive for a clockwise ring, whose top sides run east.
        var sign = NetTopologySuite.Algorithm.Area.OfRingSigned(ring) > 0 ? role : -role;
        for (var i = 1; i < ring.Length; i++)
        {
            var (a, b) = (ring[i - 1], ring[i]);
            if (a.X != b.X)
            {
                _sides.Add(a.X < b.X ? new Side(a.X, a.Y, b.X, b.Y, sign) : new Side(b.X, b.Y, a.X, a.Y, -sign));
            }
        }
    }

    private readonly record struct Side(double West, double WestY, double East, double EastY, int Sign)
    {
        public double Y(double x, double origin) => WestY - origin + (x - West) / (East - West) * (EastY - WestY);
    }
}
