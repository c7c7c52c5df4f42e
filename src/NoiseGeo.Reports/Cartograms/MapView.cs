using NetTopologySuite.Geometries;
using NoiseGeo.Geometries;
using NoiseGeo.Reports.Drawing;

namespace NoiseGeo.Reports.Cartograms;

/// <summary>A piece of ground at a scale in a frame on the page.</summary>
/// <param name="Frame">The frame.</param>
/// <param name="Centre">The ground at its centre.</param>
/// <param name="Scale">The scale's denominator.</param>
/// <param name="Detail">The smallest step that is drawn, in points. The default is 0.07 mm.</param>
internal sealed record MapView(Box Frame, Coordinate Centre, double Scale, double Detail = 0.2)
{
    public const double PointsPerPaperMetre = 72 / 0.0254;

    public double PointsPerMetre => PointsPerPaperMetre / Scale;

    public Envelope Ground => new(
        Centre.X - Frame.Width / 2 / PointsPerMetre, Centre.X + Frame.Width / 2 / PointsPerMetre,
        Centre.Y - Frame.Height / 2 / PointsPerMetre, Centre.Y + Frame.Height / 2 / PointsPerMetre);

    /// <summary>The denominator at which some ground just fills a frame.</summary>
    public static double ScaleToFit(Envelope ground, Box frame) =>
        Math.Max(ground.Width / frame.Width, ground.Height / frame.Height) * PointsPerPaperMetre;

    public double X(double easting) => Frame.Left + Frame.Width / 2 + (easting - Centre.X) * PointsPerMetre;

    public double Y(double northing) => Frame.Top + Frame.Height / 2 - (northing - Centre.Y) * PointsPerMetre;

    public Box Project(Envelope ground) =>
        new(X(ground.MinX), Y(ground.MaxY), ground.Width * PointsPerMetre, ground.Height * PointsPerMetre);

    /// <summary>Polygons on the page, without what is too small to see or lies outside the frame.</summary>
    public Figure Project(IEnumerable<Geometry> shapes)
    {
        var (ground, figure, buffer) = (Ground, new Figure([], IsClosed: true), new List<float>());
        foreach (var polygon in shapes.SelectMany(Planar.Parts<Polygon>))
        {
            foreach (var ring in polygon.Holes.Prepend(polygon.Shell))
            {
                if (ring.EnvelopeInternal.Intersects(ground) && Project(Vertices.Of(ring), ReferenceEquals(ring, polygon.Shell), buffer))
                {
                    figure.Parts.Add([.. buffer]);
                }
            }
        }

        return figure;
    }

    private bool Project(ReadOnlySpan<double> xy, bool isShell, List<float> page)
    {
        page.Clear();
        var (count, isReversed, outer) = (xy.Length / 2, Vertices.SignedArea(xy) > 0 != isShell, Frame.Inset(-5));
        var (x0, y0, scale) = (X(0), Y(0), PointsPerMetre);
        int lastSides = 0, sidesBefore = 0;
        for (var step = 0; step < count - 1; step++)
        {
            var at = 2 * (isReversed ? count - 1 - step : step);
            double x = x0 + xy[at] * scale, y = y0 - xy[at + 1] * scale;
            if (page.Count > 0 && Math.Abs(x - page[^2]) < Detail && Math.Abs(y - page[^1]) < Detail)
            {
                continue;
            }

            // Of three vertices in a row beyond the same side of the frame, the middle one changes nothing inside it.
            var sides = (x < outer.Left ? 1 : 0) | (x > outer.Right ? 2 : 0) | (y < outer.Top ? 4 : 0) | (y > outer.Bottom ? 8 : 0);
            if ((sides & lastSides & sidesBefore) != 0)
            {
                page.RemoveRange(page.Count - 2, 2);
            }
            else
            {
                sidesBefore = lastSides;
            }

            lastSides = sides;
            page.Add((float)x);
            page.Add((float)y);
        }

        return page.Count >= 6;
    }
}
