namespace NoiseGeo.Jobs.Exposure;

/// <summary>
/// INE's code of a subsection: two characters each for district, municipality and parish, three for the section and two for the
/// subsection. All are digits, but for the parish, which has letters where a municipality ran out of numbers (0302FA in Barcelos).
/// </summary>
internal static class BgriCode
{
    private const int Length = 11;
    private const int ParishStart = 4;
    private const int ParishEnd = 6;

    /// <summary>The code with the first zero that a spreadsheet or a numeric field drops in districts 01 to 09.</summary>
    public static string Restore(string code) => code.Length == Length - 1 && code.All(char.IsAsciiDigit) ? "0" + code : code;

    /// <summary>The six characters that name a subsection's parish; null if the code is not INE's.</summary>
    public static string? ParishOf(string? subsection)
    {
        var code = Restore(subsection ?? "");
        var isInes = code.Length == Length
            && code[..ParishStart].All(char.IsAsciiDigit)
            && code[ParishStart..ParishEnd].All(char.IsAsciiLetterOrDigit)
            && code[ParishEnd..].All(char.IsAsciiDigit);
        return isInes ? code[..ParishEnd].ToUpperInvariant() : null;
    }
}
