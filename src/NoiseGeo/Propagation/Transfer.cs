using System.Runtime.CompilerServices;

namespace NoiseGeo.Propagation;

/// <summary>The share of a source's power that a path brings to the receiver, in each of two weathers. The default is silence.</summary>
internal readonly struct Transfer(Bands homogeneous, Bands favourable)
{
    public readonly Bands Homogeneous = homogeneous;
    public readonly Bands Favourable = favourable;

    /// <summary>For a method that knows one weather only.</summary>
    public Transfer(Bands always)
        : this(always, always)
    {
    }

    /// <summary>The long-term mean, when conditions are favourable for a share of the time from 0 to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bands LongTerm(float favourableShare) => Homogeneous * (1 - favourableShare) + Favourable * favourableShare;
}
