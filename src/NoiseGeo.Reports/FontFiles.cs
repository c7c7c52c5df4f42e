namespace NoiseGeo.Reports;

/// <summary>The TrueType files of Liberation Sans (SIL Open Font License 1.1).</summary>
internal static class FontFiles
{
    public static byte[] Read(bool bold)
    {
        using var stream = typeof(FontFiles).Assembly.GetManifestResourceStream($"LiberationSans-{(bold ? "Bold" : "Regular")}.ttf")!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
