using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;

namespace NoiseGeo.Emission.Roads;

/// <summary>A piece of road with one gradient, in percent along the line.</summary>
internal sealed record RoadStretch(LineString Line, double Gradient)
{
    /// <summary>
    /// The longest run over which a gradient is taken, in metres: two cells of a coarse terrain model, and less than a hill.
    /// </summary>
    private const double Run = 50;

    /// <summary>Runs whose gradients differ by less, in percent, stay in one piece. It changes a level by under 0.01 dB.</summary>
    private const double SameGradient = 0.005;

    /// <summary>Cuts a line where its gradient changes. Where the altitude is NaN the road counts as level.</summary>
    public static List<RoadStretch> Split(LineString line, Func<Coordinate, double> altitude)
    {
        var indexed = new LengthIndexedLine(line);
        var runs = Math.Max(1, (int)Math.Ceiling(line.Length / Run - 1e-6));
        var step = line.Length / runs;
        var altitudes = Enumerable.Range(0, runs + 1).Select(run => altitude(indexed.ExtractPoint(run * step))).ToArray();

        // Rounded, so that the noise of stored altitudes cannot tip a road of exactly 2 % over a threshold.
        double Gradient(int from, int to) =>
            100 * (altitudes[to] - altitudes[from]) / ((to - from) * step) is var gradient && double.IsFinite(gradient)
                ? Math.Round(gradient, 3)
                : 0;

        var stretches = new List<RoadStretch>();
        for (int first = 0, next = 1; next <= runs; next++)
        {
            if (next == runs || Math.Abs(Gradient(next, next + 1) - Gradient(first, first + 1)) > SameGradient)
            {
                var piece = first == 0 && next == runs ? line : (LineString)indexed.ExtractLine(first * step, next * step);
                stretches.Add(new RoadStretch(piece, Gradient(first, next)));
                first = next;
            }
        }

        return stretches;
    }
}
