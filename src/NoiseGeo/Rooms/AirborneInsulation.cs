using NoiseGeo.Acoustics;

namespace NoiseGeo.Rooms;

/// <summary>Insulation of a room from its elements, by the simplified models of EN 12354-1 and EN 12354-3. Indices are in dB.</summary>
public static class AirborneInsulation
{
    /// <summary>The flanking that EN 12354-3 suggests for a facade, in dB.</summary>
    internal const double FacadeFlanking = 2;

    /// <summary>The reference absorption area A0, in m².</summary>
    internal const double ReferenceArea = 10;

    /// <summary>The index of elements side by side (areas in m²), with small elements such as vents given by their Dn,e,w.</summary>
    public static double Composite(IReadOnlyCollection<(double Area, double Index)> parts, params IEnumerable<double> smallElements) =>
        Decibels.FromEnergy(parts.Sum(part => part.Area)
            / (parts.Sum(part => part.Area * Decibels.ToEnergy(-part.Index))
                + smallElements.Sum(index => ReferenceArea * Decibels.ToEnergy(-index))));

    /// <summary>D2m,nT,w from R'w, the room's volume (m³), the facade's area (m²), its shape term ΔLfs and T0 (s).</summary>
    public static double Facade(double apparentIndex, double volume, double area, double shape = 0, double referenceTime = 0.5) =>
        apparentIndex + shape + 10 * Math.Log10(volume / (6 * referenceTime * area));

    /// <summary>DnT,w from R'w, the receiving room's volume (m³), the partition's area (m²) and T0 (s).</summary>
    public static double Partition(double apparentIndex, double volume, double area, double referenceTime = 0.5) =>
        apparentIndex + 10 * Math.Log10(0.16 * volume / (referenceTime * area));
}
