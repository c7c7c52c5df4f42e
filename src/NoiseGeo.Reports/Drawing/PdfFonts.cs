using PdfSharp.Drawing;
using PdfSharp.Fonts;
using PdfSharp.Pdf;

namespace NoiseGeo.Reports.Drawing;

/// <summary>Liberation Sans, carried in this assembly and embedded in every PDF, so that no font need be installed.</summary>
internal static class PdfFonts
{
    private const string Family = "NoiseGeo Liberation Sans";
    private static readonly XPdfFontOptions Embedded = new(PdfFontEncoding.Unicode);

    // PDFsharp has one resolver for the process. An application that has set its own keeps it, with ours as the fallback.
    static PdfFonts()
    {
        if (GlobalFontSettings.FontResolver is null)
        {
            GlobalFontSettings.FontResolver = new Resolver();
        }
        else
        {
            GlobalFontSettings.FallbackFontResolver ??= new Resolver();
        }
    }

    /// <summary>PDFsharp's font caches are shared and not safe for two documents at once: hold this while making one.</summary>
    public static Lock Gate { get; } = new();

    public static XFont Regular(double points) => new(Family, points, XFontStyleEx.Regular, Embedded);

    public static XFont Bold(double points) => new(Family, points, XFontStyleEx.Bold, Embedded);

    private sealed class Resolver : IFontResolver
    {
        public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) => new(Family + (bold ? " Bold" : ""));

        public byte[] GetFont(string faceName) => FontFiles.Read(faceName.EndsWith(" Bold", StringComparison.Ordinal));
    }
}
