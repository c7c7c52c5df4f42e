namespace NoiseGeo.Propagation.Iso9613;

/// <summary>The terms of ISO 9613-2 on one path, in dB for each of the eight octave bands.</summary>
/// <param name="Divergence">Adiv.</param>
/// <param name="Air">Aatm.</param>
/// <param name="Ground">Agr.</param>
/// <param name="Barrier">Abar.</param>
/// <param name="Total">The sound power level minus the sound pressure level.</param>
public sealed record Iso9613Attenuation(
    IReadOnlyList<double> Divergence,
    IReadOnlyList<double> Air,
    IReadOnlyList<double> Ground,
    IReadOnlyList<double> Barrier,
    IReadOnlyList<double> Total);
