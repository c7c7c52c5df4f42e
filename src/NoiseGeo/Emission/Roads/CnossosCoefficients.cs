namespace NoiseGeo.Emission.Roads;

/// <summary>One category's rows of Table F-1, by octave band.</summary>
internal sealed record VehicleCoefficients(double[]? RollingA, double[]? RollingB, double[] PropulsionA, double[] PropulsionB);

/// <summary>One surface of Table F-4, with the speeds in km/h for which it was measured. Categories that are left out have zeros.</summary>
internal sealed record SurfaceCoefficients(
    string Id, string Name, double LowestSpeed, double HighestSpeed, params (double[] Alpha, double Beta)[] Categories);

/// <summary>The tables of Appendix F that are the same in both editions.</summary>
internal static class CnossosTables
{
    /// <summary>Table F-2, a: studded tyres.</summary>
    public static ReadOnlySpan<double> StudsA => [0, 0, 0, 2.6, 2.9, 1.5, 2.3, 9.2];

    /// <summary>Table F-2, b.</summary>
    public static ReadOnlySpan<double> StudsB => [0, 0, 0, -3.1, -6.4, -14, -22.4, -11.4];

    /// <summary>Table F-3: C_R and C_P, in dB.</summary>
    public static (double Rolling, double Propulsion) AtJunction(VehicleClass vehicle, Junction junction) => (vehicle, junction) switch
    {
        (VehicleClass.Light, Junction.Lights) => (-4.5, 5.5),
        (VehicleClass.Light, Junction.Roundabout) => (-4.4, 3.1),
        (VehicleClass.Medium or VehicleClass.Heavy, Junction.Lights) => (-4, 9),
        (VehicleClass.Medium or VehicleClass.Heavy, Junction.Roundabout) => (-2.3, 6.7),
        _ => (0, 0),
    };
}
