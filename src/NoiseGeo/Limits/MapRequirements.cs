namespace NoiseGeo.Limits;

/// <summary>What APA's Directrizes (2008) ask of a kind of map.</summary>
/// <param name="Spacing">The widest grid, in metres (3.4).</param>
/// <param name="Reflections">The lowest order of reflections (3.4).</param>
/// <param name="Scale">The largest denominator of the cartograms' scale (3.6).</param>
/// <param name="SheetScale">The denominator of the working scale (3.3), at which sheets are drawn.</param>
internal sealed record MapRequirements(double Spacing, int Reflections, int Scale, int SheetScale)
{
    /// <summary>The height of every map above the ground, in metres (3.1).</summary>
    public const double Height = 4;

    /// <summary>The fewest days to measure at each point that validates a map (3.5).</summary>
    public const double MeasuredDays = 2;

    /// <summary>The largest denominator of the scale for a major airport (3.6).</summary>
    public const int AirportScale = 25_000;

    public static MapRequirements Municipal { get; } = new(Spacing: 20, Reflections: 1, Scale: 25_000, SheetScale: 25_000);

    public static MapRequirements UrbanPlan { get; } = new(Spacing: 10, Reflections: 2, Scale: 5_000, SheetScale: 5_000);

    public static MapRequirements Agglomeration { get; } = new(Spacing: 10, Reflections: 1, Scale: 25_000, SheetScale: 10_000);

    public static MapRequirements MajorInfrastructure { get; } = new(Spacing: 20, Reflections: 1, Scale: 10_000, SheetScale: 10_000);
}
