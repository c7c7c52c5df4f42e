using NoiseGeo.Acoustics;

namespace NoiseGeo.Emission.Rails;

/// <summary>The corrections of 16. BImSchV, Anlage 2, in dB by octave band, each with the partial sources m that it applies to.</summary>
internal static class CorrectionTables
{
    private static readonly int[] Rolling = [1, 2];
    private static readonly int[] AtRailHeight = [1, 2, 7, 9, 11];

    /// <summary>Table 6: the speed factor b of railways.</summary>
    public static Correction[] RailSpeed { get; } =
    [
        new([1, 2, 3, 4], [-5, -5, -5, 0, 10, 25, 25, 25]), Correction.Flat([5, 6, 7], 50), Correction.Flat([8, 9], -10),
        Correction.Flat([10, 11], 20),
    ];

    /// <summary>Table 14: the speed factor b of categories 21 and 22.</summary>
    public static Correction[] TramSpeed { get; } = [new(Rolling, [0, 0, -5, 5, 20, 15, 15, 20]), Correction.Flat([3, 4], -10)];

    /// <summary>Table 14: the speed factor b of category 23.</summary>
    public static Correction[] MetroSpeed { get; } = [new(Rolling, [15, 10, 20, 20, 30, 25, 25, 20]), Correction.Flat([3, 4], -10)];

    /// <summary>Table 7, rows 1 to 4: c1 of railways.</summary>
    public static Dictionary<TrackType, Correction[]> RailTrack { get; } = new()
    {
        [TrackType.Ballast] = [],
        [TrackType.Slab] = [new(Rolling, [0, 0, 0, 7, 3, 0, 0, 0]), Correction.Flat(AtRailHeight, 1)],
        [TrackType.SlabWithAbsorber] = [new(Rolling, [0, 0, 0, 7, 3, 0, 0, 0]), new(AtRailHeight, [0, 0, 0, -2, -2, -3, 0, 0])],
    };

    /// <summary>Table 7, rows 5 and 6.</summary>
    public static Correction[] LevelCrossing { get; } = [new(Rolling, [0, 0, 0, 8, 4, 0, 0, 0]), Correction.Flat(AtRailHeight, 1)];

    /// <summary>Table 15: c1 of trams.</summary>
    public static Dictionary<TrackType, Correction[]> TramTrack { get; } = new()
    {
        [TrackType.Ballast] = [],
        [TrackType.Slab] = [new(Rolling, [2, 3, 2, 5, 8, 4, 2, 1])],
        [TrackType.GreenLow] = [new(Rolling, [-2, -4, -3, -1, -1, -1, -1, -3])],
        [TrackType.GreenHigh] = [new(Rolling, [1, -1, -3, -4, -4, -7, -7, -5])],
    };

    /// <summary>Table 8: c2.</summary>
    public static Dictionary<RailTreatments, Correction[]> Treatments { get; } = new()
    {
        [RailTreatments.Monitored] = [new([1, 3], [0, 0, 0, -4, -5, -5, -4, 0])],
        [RailTreatments.Damper] = [new([1, 3], [0, 0, 0, -2, -3, -3, 0, 0]), new([2, 4], [0, 0, 0, -1, -3, -2, 0, 0])],
        [RailTreatments.Shield] = [new([1], [0, 0, 0, -3, -4, -5, 0, 0])],
    };

    /// <summary>Tables 9 and 16: K_Br, and K_LM where the law grants one.</summary>
    public static Dictionary<Bridge, (double Addition, double? Treated)> Bridges { get; } = new()
    {
        [Bridge.SteelDirect] = (12, -6),
        [Bridge.SteelBallast] = (6, -3),
        [Bridge.SolidBallast] = (3, -3),
        [Bridge.Slab] = (4, null),
        [Bridge.Grooved] = (4, null),
    };

    /// <summary>The footnotes of the data sheets.</summary>
    public static Dictionary<VehicleVariant, Correction[]> Variants { get; } = new()
    {
        [VehicleVariant.Standard] = [],
        [VehicleVariant.NoWheelAbsorbers] = [OnRolling(5)],
        [VehicleVariant.Etr470] = [OnRolling(5), Correction.Flat([5, 6, 7, 8, 9, 11], 2)],
        [VehicleVariant.AirConditioned] = [Correction.Flat([4], 8)],
    };

    /// <summary>Table 11, rows 1 to 3, and no. 5.3.2: K_L + K_LA of a curve on the open line.</summary>
    public static double Curve(double radius, bool treated, bool tram)
    {
        if (tram)
        {
            return radius < 200 && !treated ? 4 : 0;
        }

        var treatment = treated ? -3 : 0;
        return radius switch
        {
            < 300 => 8 + treatment,
            < 500 => 3 + treatment,
            _ => 0,
        };
    }

    public static Correction OnRolling(double decibels) => Correction.Flat(Rolling, decibels);
}

/// <summary>A row of a table of corrections.</summary>
internal sealed record Correction(int[] Sources, double[] Bands)
{
    public static Correction Flat(int[] sources, double value) => new(sources, [.. Enumerable.Repeat(value, OctaveBands.Count)]);

    /// <summary>The sum of the rows that apply to partial source m.</summary>
    public static double Sum(IEnumerable<Correction> rows, int m, int band) =>
        rows.Sum(row => row.Sources.Contains(m) ? row.Bands[band] : 0);
}
