using System.Runtime.InteropServices;

namespace NoiseGeo.Grids;

/// <summary>Finds the few points that keep all the others from being a regular grid.</summary>
internal static class StrayPoints
{
    // Strays are few: up to this many, or this share. More than that is a survey of scattered points.
    private const int AlwaysFew = 5;
    private const double FewShare = 0.02;
    private const int LeastOthersForEach = 6;

    // A line of a few points this many spacings from the rest is a slip, such as a row of zeros.
    private const double FarSteps = 100;

    /// <summary>The strays' positions, and the lattice of the rest; null if the rest are no grid either.</summary>
    public static (List<int> Points, Lattice Lattice)? Find(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var isOnColumn = OnRegularLines(x);
        var isOnRow = OnRegularLines(y);
        var strays = new List<int>();
        var keptX = new List<double>();
        var keptY = new List<double>();
        for (var i = 0; i < x.Length; i++)
        {
            if (isOnColumn[i] && isOnRow[i])
            {
                keptX.Add(x[i]);
                keptY.Add(y[i]);
            }
            else
            {
                strays.Add(i);
            }
        }

        var areFew = strays.Count <= Math.Max(AlwaysFew, FewShare * x.Length) && strays.Count * LeastOthersForEach <= keptX.Count;
        if (strays.Count == 0 || !areFew)
        {
            return null;
        }

        var restX = CollectionsMarshal.AsSpan(keptX);
        var restY = CollectionsMarshal.AsSpan(keptY);
        var lattice = LatticeRecovery.Find(restX, restY);
        return lattice is not null && new Occupancy(lattice, restX, restY).HasNeighbours ? (strays, lattice) : null;
    }

    // For each coordinate, whether it is a whole number of the usual spacing from the fullest line.
    private static bool[] OnRegularLines(ReadOnlySpan<double> coordinates)
    {
        var sorted = coordinates.ToArray();
        var order = Enumerable.Range(0, sorted.Length).ToArray();
        Array.Sort(sorted, order);
        var lines = LatticeRecovery.LinesOf(sorted);
        var isOnLine = new bool[sorted.Length];
        if (lines.Count < 2)
        {
            return isOnLine;
        }

        var isRegular = new bool[lines.Count];
        var fullest = lines.IndexOf(lines.MaxBy(line => line.Points));
        var step = UsualStep(lines);
        Follow(lines, fullest, 1, step, isRegular);
        Follow(lines, fullest, -1, step, isRegular);
        var point = 0;
        for (var line = 0; line < lines.Count; line++)
        {
            for (var end = point + lines[line].Points; point < end; point++)
            {
                isOnLine[order[point]] = isRegular[line];
            }
        }

        return isOnLine;
    }

    // The commonest gap, to a decimetre, between the lines that hold most of the points.
    private static double UsualStep(List<(double At, int Points)> lines)
    {
        var usualPoints = lines.Sum(line => (double)line.Points * line.Points) / lines.Sum(line => line.Points);
        var full = lines.FindAll(line => line.Points * 2 > usualPoints);
        var counted = full.Count >= 2 ? full : lines;
        var gaps = counted.Zip(counted.Skip(1), (a, b) => b.At - a.At);
        return gaps.GroupBy(gap => Math.Round(gap, 1)).MaxBy(alike => alike.Count())!.Average();
    }

    private static void Follow(List<(double At, int Points)> lines, int start, int direction, double step, bool[] isRegular)
    {
        isRegular[start] = true;
        var last = lines[start].At;
        for (var line = start + direction; line >= 0 && line < lines.Count; line += direction)
        {
            var gap = Math.Abs(lines[line].At - last);
            var steps = Math.Round(gap / step);
            var isSlip = steps > FarSteps && lines[line].Points <= AlwaysFew;
            if (steps > 0 && !isSlip && Math.Abs(gap - steps * step) <= LatticeRecovery.Jitter)
            {
                isRegular[line] = true;
                last = lines[line].At;
            }
        }
    }
}
