namespace NoiseGeo.Reports.Styles;

/// <summary>An opaque sRGB colour.</summary>
internal readonly record struct Rgb(byte R, byte G, byte B)
{
    public static Rgb Black => new(0, 0, 0);

    public static Rgb White => new(255, 255, 255);

    /// <summary>The colour as #rrggbb.</summary>
    public string Hex => $"#{R:x2}{G:x2}{B:x2}";

    public static Rgb Grey(byte brightness) => new(brightness, brightness, brightness);
}
