namespace NoiseGeo.Propagation;

/// <summary>Which paths the engine follows, and how often the weather favours them.</summary>
public sealed record PropagationSettings
{
    /// <summary>The longest path in plan, in metres. A reflected path counts with all its legs.</summary>
    public double MaxDistance { get; init; } = 1500;

    /// <summary>The most reflections on one path.</summary>
    public int Reflections { get; init; } = 1;

    /// <summary>A wall reflects only if it comes within this many metres of the direct path, in plan.</summary>
    public double MaxReflectionDistance { get; init; } = 50;

    /// <summary>Whether sound goes round the sides of obstacles.</summary>
    public bool Lateral { get; init; } = true;

    /// <summary>
    /// The share of the time with favourable conditions, from 0 to 1, for each period. Its length is the number of periods computed.
    /// The default is APA's for day, evening and night.
    /// </summary>
    public IReadOnlyList<double> Favourable { get; init; } = [0.5, 0.75, 1];

    /// <summary>Computes every path, where by default one faint path stands for its neighbours.</summary>
    public bool Exact { get; init; }

    /// <summary>Nothing farther than this from a receiver, in metres, has any bearing on its levels.</summary>
    internal double Reach => MaxDistance + 1;

    /// <summary>Cuts lines and areas this many times finer than usual, to check that the usual pieces are small enough.</summary>
    internal double Fineness { get; init; } = 1;

    internal void Validate()
    {
        Require.Between(MaxDistance, 1, 50_000, "longest path in metres");
        Require.Between(Reflections, 0, 50, "order of reflection");
        Require.Between(MaxReflectionDistance, 0, 1_000_000, "distance of the farthest reflecting wall in metres");
        Require.Between(Favourable.Count, 1, 24, "number of periods");
        foreach (var share in Favourable)
        {
            Require.Between(share * 100, 0, 100, "share of favourable conditions in percent");
        }
    }
}
