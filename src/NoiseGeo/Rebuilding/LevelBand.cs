namespace NoiseGeo.Rebuilding;

/// <summary>The levels of one band of a map, in dB. An open end is infinite, and a single level has equal ends.</summary>
internal readonly record struct LevelBand(double Low, double High)
{
    public bool HasLow => double.IsFinite(Low);

    public bool HasHigh => double.IsFinite(High);

    public bool IsSingleLevel => Low == High;

    public static LevelBand Above(double level) => new(level, double.PositiveInfinity);

    public static LevelBand Below(double level) => new(double.NegativeInfinity, level);

    public override string ToString()
    {
        FormattableString label = (HasLow, HasHigh) switch
        {
            (false, _) => $"<={High}",
            (_, false) => $">{Low}",
            _ when IsSingleLevel => $"{Low}",
            _ => $"{Low}-{High}",
        };
        return FormattableString.Invariant(label);
    }
}
