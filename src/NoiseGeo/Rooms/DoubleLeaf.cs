namespace NoiseGeo.Rooms;

/// <summary>Two leaves with an absorbent cavity, by Meisser's graphical method as adapted by Tadeu and Mateus.</summary>
/// <param name="First">One leaf.</param>
/// <param name="Second">The other leaf.</param>
/// <param name="Cavity">Depth of the cavity, in m.</param>
/// <param name="AbsorbentGain">The gain D from the absorbent, in dB: 4 for a filled cavity of 4 to 5 cm between like masses.</param>
public sealed record DoubleLeaf(Leaf First, Leaf Second, double Cavity, double AbsorbentGain = DoubleLeaf.UsualGain)
{
    internal const double UsualGain = 4;

    /// <summary>The mass-air-mass resonance, in Hz.</summary>
    public double Resonance => 84 * Math.Sqrt((First.Mass + Second.Mass) / (Cavity * First.Mass * Second.Mass));

    /// <summary>The auxiliary line of 6 dB an octave at a frequency in Hz, in dB.</summary>
    public double AuxiliaryLine(double frequency) =>
        13.3 * Math.Log10(First.Mass + Second.Mass) + 13.4 + AbsorbentGain + 6 * Math.Log2(frequency / 500);

    /// <summary>The sound reduction index R at a frequency in Hz, in dB.</summary>
    public double Reduction(double frequency)
    {
        // Everything below is in octaves, and in dB above the auxiliary line.
        var octave = Math.Log2(frequency);
        var dips = Dips().Select(dip => (Octave: Math.Log2(dip.Frequency), dip.Depth)).OrderBy(dip => dip.Octave).ToList();

        // Out of a dip the curve climbs 10 dB an octave until it meets the line, and 8 dB an octave from there.
        double Recovered(double at) => dips.Where(dip => dip.Octave <= at)
            .Select(dip => 4 * (at - dip.Octave) - dip.Depth).Select(excess => excess < 0 ? excess : excess / 2).DefaultIfEmpty().Min();

        var excess = Recovered(octave);
        foreach (var next in dips.Where(dip => dip.Octave > octave))
        {
            // The method leaves the way into a dip to the draughtsman: here a straight line over the last octave, or from the dip before.
            var from = dips.Where(dip => dip.Octave < next.Octave).Select(dip => dip.Octave).Append(next.Octave - 1).Max();
            if (octave > from)
            {
                excess = Math.Min(excess, double.Lerp(Recovered(from), -next.Depth, (octave - from) / (next.Octave - from)));
            }
        }

        return AuxiliaryLine(frequency) + excess;
    }

    private IEnumerable<(double Frequency, double Depth)> Dips()
    {
        var alike = Math.Abs(First.CriticalFrequency / Second.CriticalFrequency - 1) < 0.05;
        yield return (Resonance, 4);
        yield return (First.CriticalFrequency, alike ? 9 : 5);
        yield return (Second.CriticalFrequency, alike ? 9 : 5);
        var firstCavityMode = First.SpeedOfSound / (2 * Cavity);
        for (var mode = 1; mode * firstCavityMode < 40_000; mode++)
        {
            yield return (mode * firstCavityMode, 1);
        }
    }
}
