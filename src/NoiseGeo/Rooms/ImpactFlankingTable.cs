namespace NoiseGeo.Rooms;

/// <summary>The flanking correction K of EN 12354-2's simplified model, in dB.</summary>
internal static class ImpactFlankingTable
{
    private static readonly double[] FloorMasses = [100, 150, 200, 250, 300, 350, 400, 450, 500, 600, 700, 800, 900];
    private static readonly double[] WallMasses = [100, 150, 200, 250, 300, 350, 400, 450, 500];

    private static readonly int[][] Corrections =
    [
        [1, 0, 0, 0, 0, 0, 0, 0, 0],
        [1, 1, 0, 0, 0, 0, 0, 0, 0],
        [2, 1, 1, 0, 0, 0, 0, 0, 0],
        [2, 1, 1, 1, 0, 0, 0, 0, 0],
        [3, 2, 1, 1, 1, 0, 0, 0, 0],
        [3, 2, 1, 1, 1, 1, 0, 0, 0],
        [4, 2, 2, 1, 1, 1, 1, 0, 0],
        [4, 3, 2, 2, 1, 1, 1, 1, 1],
        [4, 3, 2, 2, 1, 1, 1, 1, 1],
        [5, 4, 3, 2, 2, 1, 1, 1, 1],
        [5, 4, 3, 3, 2, 2, 1, 1, 1],
        [6, 4, 4, 3, 2, 2, 2, 1, 1],
        [6, 5, 4, 3, 3, 2, 2, 2, 2],
    ];

    public static bool Covers(double floorMass, double wallMass) => floorMass is >= 100 and <= 900 && wallMass is >= 100 and <= 500;

    /// <summary>K at the nearest tabled masses, in kg/m². Halfway between two, the larger K is taken.</summary>
    public static int Correction(double floorMass, double wallMass) =>
        Nearest(FloorMasses, floorMass).Max(row => Nearest(WallMasses, wallMass).Max(column => Corrections[row][column]));

    private static IEnumerable<int> Nearest(double[] masses, double mass)
    {
        var least = masses.Min(tabled => Math.Abs(tabled - mass));
        return Enumerable.Range(0, masses.Length).Where(index => Math.Abs(masses[index] - mass) == least);
    }
}
