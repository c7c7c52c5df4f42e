using NetTopologySuite.Geometries;
using NoiseGeo.Grids;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Scenes;

/// <summary>The shape of the bare ground. Beyond its data it keeps the altitude of the nearest edge.</summary>
public abstract class TerrainModel
{
    private protected TerrainModel()
    {
    }

    /// <summary>Level ground at altitude 0.</summary>
    public static TerrainModel Flat { get; } = new FlatTerrain();

    /// <summary>
    /// Terrain from a grid of altitudes, bilinear between its nodes. A node without a value takes its nearest neighbours'.
    /// </summary>
    public static TerrainModel FromGrid(Grid altitudes) => new GridTerrain(altitudes);

    /// <summary>Terrain from 3D points and lines. The lines stay edges of the triangulation.</summary>
    public static TerrainModel FromFeatures(IEnumerable<Geometry> features) => new TriangulatedTerrain(features);

    /// <summary>The altitude of the ground at a place, in metres.</summary>
    public abstract double Altitude(double x, double y);

    /// <summary>Whether the place is within the data.</summary>
    internal abstract bool Covers(double x, double y);

    /// <summary>
    /// Adds, in order, the points strictly between two places where the slope may change. U is offset + the distance from a.
    /// </summary>
    internal abstract void Cut(Point2 a, Point2 b, double offset, Buffer<Point2> profile);

    /// <summary>
    /// The fractions along a line, ending with 1, at which to break it so that straight pieces follow the ground within a tolerance.
    /// </summary>
    internal List<double> Breaks(Point2 a, Point2 b, double tolerance)
    {
        var length = (b - a).Length;
        var profile = new Buffer<Point2>();
        profile.Add(new(0, Altitude(a.X, a.Y)));
        Cut(a, b, 0, profile);
        profile.Add(new(length, Altitude(b.X, b.Y)));
        var breaks = new List<double>();
        Simplify(0, profile.Count - 1);
        breaks.Add(1);
        return breaks;

        void Simplify(int first, int last)
        {
            var (worst, gap) = (-1, tolerance);
            var chord = profile[last] - profile[first];
            for (var i = first + 1; i < last; i++)
            {
                var off = Math.Abs(chord.Cross(profile[i] - profile[first]) / chord.X);
                (worst, gap) = off > gap ? (i, off) : (worst, gap);
            }

            if (worst >= 0)
            {
                Simplify(first, worst);
                breaks.Add(profile[worst].X / length);
                Simplify(worst, last);
            }
        }
    }

    private sealed class FlatTerrain : TerrainModel
    {
        public override double Altitude(double x, double y) => 0;

        internal override bool Covers(double x, double y) => true;

        internal override void Cut(Point2 a, Point2 b, double offset, Buffer<Point2> profile)
        {
        }
    }
}
