namespace NoiseGeo.Emission.Roads;

/// <summary>The emission charts of the Guide du bruit des transports terrestres (1980), as straight lines over lg v.</summary>
internal static class GuideDuBruit
{
    /// <summary>The sense of a gradient steeper than 2 %.</summary>
    public enum Slope
    {
        Flat,
        Up,
        Down,
    }

    /// <summary>The A-weighted spectrum R(j) of EN 1793-3, in dB. The method has no 63 Hz or 8 kHz band.</summary>
    public static ReadOnlySpan<double> Spectrum =>
        [double.NegativeInfinity, -14.5, -10.2, -7.2, -3.9, -6.4, -11.4, double.NegativeInfinity];

    /// <summary>Light vehicles: E = E0 + A lg(v/20) dB(A), each line from its speed in km/h up to the next.</summary>
    public static Dictionary<(TrafficFlow, Slope), (double From, double E0, double A)[]> Light { get; } = new()
    {
        [(TrafficFlow.Fluid, Slope.Flat)] = [(20, 29.4, 0), (44, 22, 21.6)],
        [(TrafficFlow.Fluid, Slope.Up)] = [(20, 37, -10), (43, 32.1, 4.8), (80, 22, 21.6)],
        [(TrafficFlow.Fluid, Slope.Down)] = [(20, 29.4, 0), (44, 22, 21.6)],
        [(TrafficFlow.Pulsed, Slope.Flat)] = [(20, 34, -9.3), (40, 31.2, 0), (53, 22, 21.6)],
        [(TrafficFlow.Pulsed, Slope.Up)] = [(20, 37, -10), (43, 32.1, 4.8), (80, 22, 21.6)],
        [(TrafficFlow.Pulsed, Slope.Down)] = [(20, 34, -9.3), (40, 31.2, 0), (53, 22, 21.6)],
        [(TrafficFlow.Accelerating, Slope.Flat)] = [(20, 37.2, -10), (50, 33, 0), (64, 22, 21.6)],
        [(TrafficFlow.Accelerating, Slope.Up)] = [(20, 37, -10), (32, 34, 5.2)],
        [(TrafficFlow.Accelerating, Slope.Down)] = [(20, 34, -9.3), (40, 31.2, 0), (53, 22, 21.6)],
        [(TrafficFlow.Decelerating, Slope.Flat)] = [(20, 29.4, 0), (60, 13, 34.3), (100, 22, 21.6)],
        [(TrafficFlow.Decelerating, Slope.Up)] = [(20, 34, -9.3), (40, 31.2, 0), (53, 22, 21.6)],
        [(TrafficFlow.Decelerating, Slope.Down)] = [(20, 27.1, 0), (60, 11.3, 33.8)],
    };

    /// <summary>Heavy vehicles: E = E0 + A lg(v/20) dB(A), each line from its speed in km/h up to the next.</summary>
    public static Dictionary<(TrafficFlow, Slope), (double From, double E0, double A)[]> Heavy { get; } = new()
    {
        [(TrafficFlow.Fluid, Slope.Flat)] = [(20, 47, -10.3), (51, 42.8, 0), (70, 32.3, 19.4)],
        [(TrafficFlow.Fluid, Slope.Up)] = [(20, 48, -10.4), (63, 42.8, 0), (70, 32.3, 19.4)],
        [(TrafficFlow.Fluid, Slope.Down)] = [(20, 47, -10.3), (51, 42.8, 0), (70, 32.3, 19.4)],
        [(TrafficFlow.Pulsed, Slope.Flat)] = [(20, 47, -10.3), (51, 42.8, 0), (70, 32.3, 19.4)],
        [(TrafficFlow.Pulsed, Slope.Up)] = [(20, 48, -10.4), (63, 42.8, 0), (70, 32.3, 19.4)],
        [(TrafficFlow.Pulsed, Slope.Down)] = [(20, 47, -10.3), (51, 42.8, 0), (70, 32.3, 19.4)],
        [(TrafficFlow.Accelerating, Slope.Flat)] = [(20, 47, -10.3), (51, 42.8, 0), (70, 32.3, 19.4)],
        [(TrafficFlow.Accelerating, Slope.Up)] = [(20, 48, -10.4), (63, 42.8, 0), (70, 32.3, 19.4)],
        [(TrafficFlow.Accelerating, Slope.Down)] = [(20, 47, -10.3), (51, 42.8, 0), (70, 32.3, 19.4)],
        [(TrafficFlow.Decelerating, Slope.Flat)] = [(20, 36, 3.9), (65, 16.7, 41.7)],
        [(TrafficFlow.Decelerating, Slope.Up)] = [(20, 41, 0), (65, 27.9, 25.7)],
        [(TrafficFlow.Decelerating, Slope.Down)] = [(20, 47, -10.3), (51, 42.8, 0), (70, 32.3, 19.4)],
    };
}
