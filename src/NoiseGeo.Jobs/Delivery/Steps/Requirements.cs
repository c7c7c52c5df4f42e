namespace NoiseGeo.Jobs.Delivery.Steps;

/// <summary>What APA's Directrizes (2008) ask of a kind of map.</summary>
/// <param name="Spacing">The widest grid, in metres (3.4).</param>
/// <param name="Reflections">The lowest order of reflections (3.4).</param>
/// <param name="Scale">The largest denominator of the cartograms' scale (3.6). For a major airport it is 25,000.</param>
/// <param name="SheetScale">The denominator of the working scale (3.3), at which sheets are drawn.</param>
internal sealed record Requirements(double Spacing, int Reflections, int Scale, int SheetScale)
{
    public static Requirements For(MapKind kind) => kind switch
    {
        MapKind.Municipal => new(20, 1, 25_000, 25_000),
        MapKind.Urban => new(10, 2, 5_000, 5_000),
        MapKind.Agglomeration => new(10, 1, 25_000, 10_000),
        _ => new(20, 1, 10_000, 10_000),
    };
}
