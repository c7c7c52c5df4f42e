using System.Globalization;

namespace NoiseGeo;

/// <summary>The language of a report.</summary>
public enum Language
{
    /// <summary>Portuguese.</summary>
    Pt,

    /// <summary>English.</summary>
    En,
}

/// <summary>A text in both languages of the reports.</summary>
/// <param name="En">The English text.</param>
/// <param name="Pt">The Portuguese text.</param>
public sealed record Phrase(string En, string Pt)
{
    private static readonly NumberFormatInfo DecimalComma = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = " " };

    /// <summary>For a warning, the setting that would mend it, which a job adds to the text.</summary>
    internal Remedy? Remedy { get; init; }

    /// <summary>The text in one language.</summary>
    public string In(Language language) => language == Language.Pt ? Pt : En;

    /// <summary>The English text.</summary>
    public override string ToString() => En;

    /// <summary>A text that is the same in both languages, such as a symbol or a user's name for something.</summary>
    internal static Phrase Same(string text) => new(text, text);

    /// <summary>Fills both texts, each with its own decimal mark. A phrase among the values appears in the same language.</summary>
    internal static Phrase Of(FormattableString en, FormattableString pt) => new(Format(en, Language.En), Format(pt, Language.Pt));

    internal static Phrase Of(FormattableString both) => Of(both, both);

    internal Phrase MendedBy(Remedy remedy) => this with { Remedy = remedy };

    internal static Phrase Join(string separator, params IEnumerable<Phrase> parts) =>
        new(string.Join(separator, parts.Select(part => part.En)), string.Join(separator, parts.Select(part => part.Pt)));

    internal static string Format(FormattableString text, Language language) => string.Format(
        language == Language.Pt ? DecimalComma : NumberFormatInfo.InvariantInfo,
        text.Format,
        Array.ConvertAll(text.GetArguments(), value => value is Phrase phrase ? phrase.In(language) : value));
}
