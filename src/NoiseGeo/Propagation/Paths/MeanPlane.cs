using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Paths;

/// <summary>The least-squares line through a part of a path's ground, roofs included (CNOSSOS-EU 2.5.3).</summary>
internal readonly struct MeanPlane
{
    private readonly Point2 _origin;
    private readonly Point2 _along;

    /// <summary>Fits the ground between two distances from the source, each of which is an end of the path or an edge.</summary>
    public MeanPlane(SoundPath path, double from, double to)
    {
        var stretches = path.Stretches.Span;
        var first = from > 0 ? stretches.Length - 1 : 0;
        while (first > 0 && stretches[first].Start > from)
        {
            first--;
        }

        // Altitudes are taken from the first point's, so that a high scene loses no digits.
        double datum = double.MaxNative(stretches[first].StartGround, stretches[first].Roof), area = 0, moment = 0, soft = 0;
        for (var i = first; i < stretches.Length && stretches[i].Start < to; i++)
        {
            ref var stretch = ref stretches[i];
            double u0 = stretch.Start - from, u1 = stretch.End - from, width = u1 - u0;
            var z0 = double.MaxNative(stretch.StartGround, stretch.Roof) - datum;
            var z1 = double.MaxNative(stretch.EndGround, stretch.Roof) - datum;
            area += (z0 + z1) * width;
            moment += (z0 * (2 * u0 + u1) + z1 * (u0 + 2 * u1)) * width;
            soft += stretch.IsRoofed ? 0 : stretch.G * width;
        }

        if (to - from < 1e-4)
        {
            (_origin, _along, G) = (new(from, datum), new(1, 0), stretches[first].IsRoofed ? 0 : stretches[first].G);
            return;
        }

        var perLength = 1 / (to - from);
        var slope = (2 * moment * perLength - 3 * area) * perLength * perLength;
        _origin = new((from + to) / 2, datum + area * perLength / 2);
        _along = slope == 0 ? new(1, 0) : new Point2(1, slope).Unit;
        G = soft * perLength;
    }

    /// <summary>Gpath: the mean ground factor, with roofs as 0.</summary>
    public double G { get; }

    /// <summary>The perpendicular height of a point; negative below the plane.</summary>
    public double HeightOf(Point2 point) => _along.Cross(point - _origin);

    /// <summary>dp: the distance between the projections of two points on the plane.</summary>
    public double Between(Point2 a, Point2 b) => Math.Abs(_along.Dot(b - a));

    /// <summary>A point's mirror image in the plane.</summary>
    public Point2 ImageOf(Point2 point) => point - _along.Left * (2 * HeightOf(point));
}
