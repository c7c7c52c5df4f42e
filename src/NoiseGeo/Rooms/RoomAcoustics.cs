namespace NoiseGeo.Rooms;

/// <summary>The diffuse sound field of a room. Volumes are in m³, and surfaces and absorption areas Σ α·S in m².</summary>
public static class RoomAcoustics
{
    /// <summary>Sabine's reverberation time, in s.</summary>
    public static double Sabine(double volume, double absorption) => 0.16 * volume / absorption;

    /// <summary>Eyring's reverberation time, in s.</summary>
    public static double Eyring(double volume, double absorption, double surface) =>
        0.16 * volume / (-surface * Math.Log(1 - Math.Min(1, absorption / surface)));

    /// <summary>The room constant R = A / (1 − mean α), in m².</summary>
    public static double RoomConstant(double absorption, double surface) => absorption / (1 - Math.Min(1, absorption / surface));

    /// <summary>The level, in dB, at a distance in m from a source of directivity Q. An infinite room constant is the open air.</summary>
    public static double Level(double soundPower, double distance, double directivity, double roomConstant) =>
        soundPower + 10 * Math.Log10(directivity / (4 * Math.PI * distance * distance) + 4 / roomConstant);
}
