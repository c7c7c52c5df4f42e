using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Mapping;
using NoiseGeo.Reports.Tables;

namespace NoiseGeo.Reports.Cartograms;

/// <summary>A place name and where it stands.</summary>
internal sealed record PlaceName(string Text, double X, double Y);

/// <summary>What a cartogram shows. Section 3.6 of APA's Directrizes lists the items. All text is Portuguese.</summary>
/// <param name="Heading">The kind of map, such as "Mapa estratégico de ruído".</param>
/// <param name="AreaName">The name of the area covered.</param>
/// <param name="Subject">The source or sources in a few words.</param>
/// <param name="Indicator">The indicator.</param>
/// <param name="Isophones">The bands, in a CRS in metres.</param>
/// <param name="Ground">The bounds of what is shown.</param>
internal sealed record Cartogram(string Heading, string AreaName, string Subject, Indicator Indicator, Isophones Isophones, Envelope Ground)
{
    /// <summary>The captions and values of the title block: sources, methods, year and so on.</summary>
    public required IReadOnlyList<(string Caption, string Value)> Facts { get; init; }

    public IReadOnlyList<Geometry> Buildings { get; init; } = [];

    /// <summary>The limit of the area covered.</summary>
    public Geometry? Boundary { get; init; }

    /// <summary>In order of importance: a name that would overlap an earlier one is left out.</summary>
    public IReadOnlyList<PlaceName> Places { get; init; } = [];

    /// <summary>Table 1's patterns in black and white, instead of its colours.</summary>
    public bool IsHatched { get; init; }

    public IReadOnlyList<ReportTable> Tables { get; init; } = [];

    /// <summary>The residents in each exposure class, for the chart; empty when they are not known.</summary>
    public IReadOnlyList<double> Residents { get; init; } = [];

    public string Title => $"{Heading} – {AreaName} – {Subject} – {Indicator}";
}
