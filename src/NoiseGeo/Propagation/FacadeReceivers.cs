using NetTopologySuite.Geometries;
using NoiseGeo.Geometries;
using NoiseGeo.Propagation.Paths;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation;

/// <summary>Places receivers along a building's facades, by the first procedure of CNOSSOS-EU 2.8.</summary>
public static class FacadeReceivers
{
    // In metres: the distance from the wall, the longest interval, and the longest segment that has no receiver of its own.
    private const double StandOff = 0.1, LongestInterval = 5, LongestShort = 2.5;

    // Lengths are compared to a tenth of a millimetre, so that a 10 m wall has two receivers wherever it lies.
    private const double Rounding = 1e-4;

    /// <summary>The receivers of every ring, courtyards too, each with the length of facade that it stands for, in metres.</summary>
    /// <param name="footprint">A polygon or multipolygon.</param>
    /// <param name="height">The receivers' height above the ground, in metres.</param>
    /// <remarks>A building too small to get any by the procedure gets one, in the middle of its longest wall.</remarks>
    public static IReadOnlyList<(Receiver Receiver, double Length)> Of(Geometry footprint, double height = 4)
    {
        var rings = Planar.Parts<Polygon>(footprint).SelectMany(WallBuilder.Faces).Where(ring => ring.Length > 0).ToList();
        var receivers = new List<(Receiver, double)>();
        foreach (var ring in rings)
        {
            // Starting after a long segment keeps a run of short ones whole.
            var start = Array.FindIndex(ring, face => !IsShort(face)) + 1;
            var run = new List<Segment>();
            foreach (var face in ring.Skip(start).Concat(ring.Take(start)))
            {
                if (IsShort(face))
                {
                    run.Add(face);
                    continue;
                }

                EndRun(run);
                Divide([face], height, receivers);
            }

            EndRun(run);
        }

        if (receivers.Count == 0 && rings.Count > 0)
        {
            Divide([rings.SelectMany(ring => ring).MaxBy(Length)], height, receivers);
        }

        return receivers;

        void EndRun(List<Segment> run)
        {
            if (run.Sum(Length) > LongestInterval + Rounding)
            {
                Divide(run, height, receivers);
            }

            run.Clear();
        }
    }

    private static double Length(Segment face) => (face.B - face.A).Length;

    private static bool IsShort(Segment face) => Length(face) <= LongestShort + Rounding;

    /// <summary>Cuts a line into the fewest equal intervals of at most 5 m, with a receiver in the middle of each.</summary>
    private static void Divide(List<Segment> line, double height, List<(Receiver, double)> receivers)
    {
        var total = line.Sum(Length);
        var count = Math.Max(1, (int)Math.Ceiling((total - Rounding) / LongestInterval));
        var (face, before) = (0, 0.0);
        for (var interval = 0; interval < count; interval++)
        {
            var along = (interval + 0.5) * total / count;
            for (; face < line.Count - 1 && before + Length(line[face]) < along; face++)
            {
                before += Length(line[face]);
            }

            var (a, b) = line[face];
            var place = a + (b - a).Unit * (along - before) - (b - a).Unit.Left * StandOff;
            receivers.Add((new Receiver(place.X, place.Y, height) { FacadeDistance = StandOff }, total / count));
        }
    }
}
