using NetTopologySuite.Geometries;
using NetTopologySuite.Index.HPRtree;
using NoiseGeo.Geometries;

namespace NoiseGeo.Exposure;

/// <summary>Finds the subsections that a footprint lies in, and those that lie on each other. Safe to use from many threads.</summary>
internal sealed class SubsectionLocator
{
    // Areas this close are equal, and one this small is a touch; m². Rounding errors at real coordinates are a hundred times smaller.
    private const double SameArea = 1e-6;

    // Borders that were drawn or simplified apart leave slivers, which stay under this share of the smaller area or under this many m².
    private const double SliverShare = 0.1;
    private const double SliverArea = 10;

    private const int EntriesInNode = 8;

    private readonly IReadOnlyList<Subsection> _subsections;
    private readonly Entry?[] _entries;
    private readonly HPRtree<Entry> _index = new(EntriesInNode);

    public SubsectionLocator(IReadOnlyList<Subsection> subsections)
    {
        _subsections = subsections;
        _entries = new Entry?[subsections.Count];
        for (var i = 0; i < subsections.Count; i++)
        {
            if (subsections[i].Area is { IsEmpty: false } area)
            {
                var entry = new Entry(i, new OverlapShape(area), area.Area);
                _entries[i] = entry;
                _index.Insert(area.EnvelopeInternal, entry);
            }
        }

        _index.Build();
    }

    /// <summary>Orders codes as numbers where both are digits, and as text otherwise. Numbers come before text.</summary>
    public static int CompareCodes(string a, string b)
    {
        var isNumber = IsDigits(a);
        if (isNumber != IsDigits(b))
        {
            return isNumber ? -1 : 1;
        }

        var order = isNumber ? CompareNumbers(a.AsSpan().TrimStart('0'), b.AsSpan().TrimStart('0')) : 0;
        return order != 0 ? order : string.CompareOrdinal(a, b);
    }

    /// <summary>The subsections that take part of a building's volume, the main one first. The shares add up to 1.</summary>
    public Part[] Locate(Geometry? footprint, Straddling straddling)
    {
        if (footprint is null)
        {
            return [];
        }

        // Until the end, a part's share is its area.
        var shape = new OverlapShape(footprint);
        var parts = new List<Part>(2);
        foreach (var entry in _index.Query(shape.Extent))
        {
            var area = entry.Shape.AreaInCommon(shape);
            if (area > SameArea)
            {
                parts.Add(new Part(entry.Index, area));
            }
        }

        if (parts.Count == 0)
        {
            return [];
        }

        var main = parts.Count == 1 ? parts[0] : SortAndFindMain(parts);
        if (parts.Count == 1 || straddling == Straddling.Largest)
        {
            return [main with { Share = 1 }];
        }

        var total = parts.Sum(part => part.Share);
        return [.. parts.OrderBy(part => part != main).Select(part => part with { Share = part.Share / total })];
    }

    /// <summary>
    /// The index of the subsection that covers most of this one, among those that are larger, or as large and earlier in the list.
    /// Null if none covers more than a sliver.
    /// </summary>
    public int? Covering(int subsection)
    {
        if (_entries[subsection] is not { } covered)
        {
            return null;
        }

        // A shape of its own, so that the index does not keep the list of its sides.
        var shape = new OverlapShape(_subsections[subsection].Area!);
        int? covering = null;
        var most = Math.Max(SliverArea, SliverShare * covered.Area);
        foreach (var other in _index.Query(shape.Extent))
        {
            var isAbove = other.Area > covered.Area || (other.Area == covered.Area && other.Index < covered.Index);
            if (!isAbove || other.Shape.Extent.Intersection(shape.Extent).Area <= most)
            {
                continue;
            }

            var area = other.Shape.AreaInCommon(shape);
            if (area > most)
            {
                most = area;
                covering = other.Index;
            }
        }

        return covering;
    }

    private static bool IsDigits(string code) => !code.AsSpan().ContainsAnyExceptInRange('0', '9');

    private static int CompareNumbers(ReadOnlySpan<char> a, ReadOnlySpan<char> b) =>
        a.Length != b.Length ? a.Length.CompareTo(b.Length) : a.SequenceCompareTo(b);

    // The largest part; a tie goes to the lowest code.
    private Part SortAndFindMain(List<Part> parts)
    {
        parts.Sort((a, b) => CompareCodes(_subsections[a.Subsection].Code, _subsections[b.Subsection].Code));
        var largest = parts.Max(part => part.Share);
        return parts.Find(part => part.Share >= largest - SameArea)!;
    }

    internal sealed record Part(int Subsection, double Share);

    private sealed record Entry(int Index, OverlapShape Shape, double Area);
}
