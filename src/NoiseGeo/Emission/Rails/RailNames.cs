namespace NoiseGeo.Emission.Rails;

/// <summary>The words of track and train tables, in English and as the law has them.</summary>
internal static class RailNames
{
    public static Vocabulary<Brake> Brakes { get; } = new("a brake",
        (Brake.CastIron, "cast-iron|Grauguss|GG"),
        (Brake.Composite, "composite|Verbundstoff"),
        (Brake.Disc, "disc|disk|Scheibe|Scheibenbremse"),
        (Brake.AxleDisc, "axle-disc|Wellenscheibe|Wellenscheibenbremse"),
        (Brake.WheelDisc, "wheel-disc|Radscheibe|Radscheibenbremse|RoLa"));

    public static Vocabulary<TrackType> TrackTypes { get; } = new("a type of track",
        (TrackType.Ballast, "ballast|sleepers|Schwellengleis|Schotter|balastro"),
        (TrackType.Slab, "slab|slab track|street|street flush|street flush or slab|feste Fahrbahn|straßenbündig"),
        (TrackType.SlabWithAbsorber, "slab-absorber|slab with absorber|feste Fahrbahn mit Absorber"),
        (TrackType.GreenLow, "green-low|green low vegetation"),
        (TrackType.GreenHigh, "green-high|green high vegetation"));

    public static Vocabulary<RailTreatments> Treatments { get; } = new("a rail treatment",
        (RailTreatments.None, "none|no|0"),
        (RailTreatments.Monitored, "monitored|monitored track|monitored track bueG|büG|bueG"),
        (RailTreatments.Damper, "damper|rail damper|Schienenstegdämpfer"),
        (RailTreatments.Shield, "shield|rail shield|Schienenstegabschirmung"));

    public static Vocabulary<Bridge> Bridges { get; } = new("a type of bridge",
        (Bridge.None, "none|no|0|false"),
        (Bridge.SteelDirect, "steel-direct"),
        (Bridge.SteelBallast, "steel-ballast"),
        (Bridge.SolidBallast, "solid-ballast|solid or special steel ballast"),
        (Bridge.Slab, "slab|slab track|solid direct"),
        (Bridge.Grooved, "grooved|grooved rail in road"));

    public static Vocabulary<YardSource> Yards { get; } = new("a yard source", [.. YardSources.All.Select(source => (source, source.Id))]);
}
