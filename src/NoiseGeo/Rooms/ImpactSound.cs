namespace NoiseGeo.Rooms;

/// <summary>Impact sound under a homogeneous floor, by the simplified model of EN 12354-2.</summary>
public static class ImpactSound
{
    /// <summary>L'nT,w, in dB.</summary>
    /// <param name="floorMass">Mass of the bare floor, in kg/m².</param>
    /// <param name="flankingMass">Mean mass of the unlined flanking walls, in kg/m².</param>
    /// <param name="volume">Volume of the receiving room, in m³.</param>
    /// <param name="covering">The covering's improvement ΔLw, in dB.</param>
    /// <param name="referenceTime">T0, in s.</param>
    public static double Predict(double floorMass, double flankingMass, double volume, double covering = 0, double referenceTime = 0.5) =>
        164 - 35 * Math.Log10(floorMass) - 10 * Math.Log10(0.16 * volume / (AirborneInsulation.ReferenceArea * referenceTime))
        - covering + ImpactFlankingTable.Correction(floorMass, flankingMass);

    /// <summary>L'nT = Li − 10 lg(T/T0), in dB, from a measured level and the room's reverberation time in s.</summary>
    public static double Standardise(double level, double reverberationTime, double referenceTime = 0.5) =>
        level - 10 * Math.Log10(reverberationTime / referenceTime);
}
