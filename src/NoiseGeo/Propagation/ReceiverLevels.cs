using NoiseGeo.Acoustics;

namespace NoiseGeo.Propagation;

/// <summary>The A-weighted levels of a list of receivers, in dB. Negative infinity is a period in which nothing is heard.</summary>
public sealed class ReceiverLevels
{
    internal ReceiverLevels(int count, int periods, bool hasBands)
    {
        (Periods, HasBands) = (periods, hasBands);
        Statuses = new byte[count];
        Values = new float[checked(count * Stride)];
    }

    /// <summary>The number of receivers.</summary>
    public int Count => Statuses.Length;

    /// <summary>The number of periods.</summary>
    public int Periods { get; }

    /// <summary>Whether the octave bands were kept.</summary>
    public bool HasBands { get; }

    /// <summary>The number of paths that were computed.</summary>
    public long Paths { get; internal set; }

    internal byte[] Statuses { get; }

    /// <summary>For each receiver and period, the total and then the bands if kept. NaN where the status is not Computed.</summary>
    internal float[] Values { get; }

    /// <summary>The number of values of one receiver.</summary>
    internal int Stride => Periods * PerPeriod;

    private int PerPeriod => HasBands ? 1 + OctaveBands.Count : 1;

    /// <summary>Whether a receiver has a level, or why not.</summary>
    public ReceiverStatus Status(int receiver) => (ReceiverStatus)Statuses[receiver];

    /// <summary>The level in a period; NaN for a receiver without a level.</summary>
    public double Level(int receiver, int period = 0) => Values[Offset(receiver, period)];

    /// <summary>The A-weighted level of an octave band, 0 for 63 Hz to 7 for 8 kHz.</summary>
    public double BandLevel(int receiver, int period, int band) => HasBands && band is >= 0 and < OctaveBands.Count
        ? Values[Offset(receiver, period) + 1 + band]
        : throw new ArgumentOutOfRangeException(nameof(band), "The band was not computed.");

    /// <summary>Stores a receiver's A-weighted energies, one for each period.</summary>
    internal void Set(int receiver, ReceiverStatus status, ReadOnlySpan<Bands> energies)
    {
        Statuses[receiver] = (byte)status;
        if (status != ReceiverStatus.Computed)
        {
            Values.AsSpan(receiver * Stride, Stride).Fill(float.NaN);
            return;
        }

        for (var period = 0; period < Periods; period++)
        {
            var at = Offset(receiver, period);
            Values[at] = (float)Decibels.FromEnergy(energies[period].Sum());
            for (var band = 0; band < PerPeriod - 1; band++)
            {
                Values[at + 1 + band] = (float)Decibels.FromEnergy(energies[period][band]);
            }
        }
    }

    /// <summary>Copies one receiver's results into another list of the same shape.</summary>
    internal void CopyTo(int receiver, ReceiverLevels target, int targetReceiver)
    {
        target.Statuses[targetReceiver] = Statuses[receiver];
        Values.AsSpan(receiver * Stride, Stride).CopyTo(target.Values.AsSpan(targetReceiver * Stride));
    }

    private int Offset(int receiver, int period) =>
        (uint)period < Periods ? receiver * Stride + period * PerPeriod : throw new ArgumentOutOfRangeException(nameof(period));
}
