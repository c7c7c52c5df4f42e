using NetTopologySuite.Geometries;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Propagation;

/// <summary>The way that a path takes.</summary>
public enum PathKind
{
    /// <summary>In the vertical plane through source and receiver, over any obstacle.</summary>
    Direct,

    /// <summary>Round the left of the obstacles, seen from the source.</summary>
    Left,

    /// <summary>Round the right of the obstacles, seen from the source.</summary>
    Right,

    /// <summary>By way of one or more walls.</summary>
    Reflected,
}

/// <summary>One path to a receiver, with every term of its attenuation.</summary>
public sealed class ExplainedPath
{
    internal ExplainedPath()
    {
    }

    /// <summary>The source that it comes from.</summary>
    public NoiseSource Source { get; internal init; } = null!;

    /// <summary>The way that it takes.</summary>
    public PathKind Kind { get; internal init; }

    /// <summary>The number of reflections.</summary>
    public int Reflections { get; internal init; }

    /// <summary>The path in 3D from source to receiver, with straight rays.</summary>
    public LineString Line { get; internal init; } = null!;

    /// <summary>What it carries of its source: 1 for a point, else metres or square metres.</summary>
    public double Size { get; internal init; }

    /// <summary>The method's attenuations by name, in dB for each octave band. A term that does not apply is absent.</summary>
    public IReadOnlyDictionary<string, double[]> Terms { get; internal init; } = null!;

    /// <summary>The distances, heights and ground factors behind the terms, by name.</summary>
    public IReadOnlyDictionary<string, double> Values { get; internal init; } = null!;

    /// <summary>The whole attenuation in homogeneous conditions, in dB for each band; infinite where the path does not exist.</summary>
    public IReadOnlyList<double> Homogeneous { get; internal init; } = null!;

    /// <summary>The same in favourable conditions.</summary>
    public IReadOnlyList<double> Favourable { get; internal init; } = null!;

    /// <summary>What it brings to the receiver in each period and band: long-term and A-weighted, in dB.</summary>
    public IReadOnlyList<double[]> Levels { get; internal init; } = null!;
}
