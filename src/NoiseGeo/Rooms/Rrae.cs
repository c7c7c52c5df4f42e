namespace NoiseGeo.Rooms;

/// <summary>The limits of Portugal's RRAE (Decreto-Lei 96/2008), articles 6 and 10. Null where none applies.</summary>
internal static class Rrae
{
    /// <summary>The share of glazing above which C or Ctr is added to a facade's index.</summary>
    public const double MostGlazing = 0.6;

    /// <summary>The least D2m,nT,w, in dB: article 6(1)(a).</summary>
    public static double? Facade(RoomUse use) => use switch { RoomUse.Office => 30, RoomUse.Dining => 25, _ => null };

    /// <summary>The greatest L'nT,w, in dB: article 6(1)(b).</summary>
    public static double? Impact(RoomUse use) => use == RoomUse.Office ? 60 : null;

    /// <summary>The greatest mean reverberation time, in s: articles 6(1)(c) and 10.</summary>
    public static double? Reverberation(Room room) => room switch
    {
        { Use: RoomUse.Station, Volume: > 350 } => (room.PublicAddress ? 0.12 : 0.15) * Math.Cbrt(room.Volume),
        { Use: RoomUse.Dining } or { Use: RoomUse.Office, Volume: > 100 } => 0.15 * Math.Cbrt(room.Volume),
        _ => null,
    };

    /// <summary>The greatest LAr,nT, in dB: article 6(1)(d).</summary>
    public static double? Equipment(RoomUse use, Operation operation) => (use, operation) switch
    {
        (RoomUse.Office, Operation.Continuous) => 37,
        (RoomUse.Office, _) => 42,
        _ => null,
    };

    public static Phrase Article6(char item) => new($"RRAE art. 6(1)({item})", $"RRAE art. 6.º, n.º 1, {item})");

    public static Phrase Article10 { get; } = new("RRAE art. 10", "RRAE art. 10.º");
}
