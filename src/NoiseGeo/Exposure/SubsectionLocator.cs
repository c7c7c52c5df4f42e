using NetTopologySuite.Geometries;
using NetTopologySuite.Index.HPRtree;
using NoiseGeo.Geometries;

namespace NoiseGeo.Exposure;

/// <summary>Finds the subsections that a footprint lies in. Safe to use from many threads.</summary>
internal sealed class SubsectionLocator
{
    // Areas this close are equal, and one this small is a touch; m². Rounding errors at real coordinates are a hundred times smaller.
    private const double SameArea = 1e-6;

    private readonly IReadOnlyList<Subsection> _subsections;
    private readonly HPRtree<Entry> _index = new(8);

    public SubsectionLocator(IReadOnlyList<Subsection> subsections)
    {
        _subsections = subsections;
        for (var i = 0; i < subsections.Count; i++)
        {
            if (subsections[i].Area is { IsEmpty: false } area)
            {
                _index.Insert(area.EnvelopeInternal, new Entry(i, new OverlapShape(area)));
            }
        }

        _index.Build();
    }

    /// <summary>Orders codes as numbers where both are digits, and as text otherwise.</summary>
    public static int CompareCodes(string a, string b)
    {
        static (int Length, string Digits) Key(string code) =>
            code.All(char.IsAsciiDigit) ? (code.TrimStart('0').Length, code.TrimStart('0')) : (int.MaxValue, code);
        var (first, second) = (Key(a), Key(b));
        return first.Length != second.Length ? first.Length.CompareTo(second.Length)
            : string.CompareOrdinal(first.Digits, second.Digits) is var order and not 0 ? order : string.CompareOrdinal(a, b);
    }

    /// <summary>The subsections that take part of a building's volume, the main one first. The shares add up to 1.</summary>
    public Part[] Locate(Geometry? footprint, Straddling straddling)
    {
        if (footprint is null)
        {
            return [];
        }

        var shape = new OverlapShape(footprint);
        var parts = new List<Part>(2);
        foreach (var entry in _index.Query(shape.Extent))
        {
            if (entry.Shape.AreaInCommon(shape) is var area and > SameArea)
            {
                parts.Add(new Part(entry.Index, area));
            }
        }

        if (parts.Count <= 1)
        {
            return parts is [var only] ? [only with { Share = 1 }] : [];
        }

        parts.Sort((a, b) => CompareCodes(_subsections[a.Subsection].Code, _subsections[b.Subsection].Code));
        double largest = parts.Max(part => part.Share), total = parts.Sum(part => part.Share);
        var main = parts.Find(part => part.Share >= largest - SameArea)!;
        return straddling == Straddling.Largest ? [main with { Share = 1 }]
            : [.. parts.OrderBy(part => part != main).Select(part => part with { Share = part.Share / total })];
    }

    internal sealed record Part(int Subsection, double Share);

    private sealed record Entry(int Index, OverlapShape Shape);
}
