using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;
using NoiseGeo.Exposure;
using NoiseGeo.Geometries;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>A subsection while its features and its counts are being gathered.</summary>
internal sealed class CensusArea(string code)
{
    /// <summary>Empty for a feature that has none, until it is named.</summary>
    public string Code { get; set; } = code;

    /// <summary>One valid polygon a feature; null for a feature with none.</summary>
    public List<Geometry?> Shapes { get; } = new(1);

    /// <summary>Null where the cell is blank, or was not read.</summary>
    public double? Residents { get; set; }

    public double? Dwellings { get; set; }

    /// <summary>Whether a feature or a table's row gave its counts, be they blank.</summary>
    public bool IsCounted { get; set; }

    public Subsection ToSubsection()
    {
        var parts = Shapes.OfType<Geometry>().ToList();
        var area = parts.Count > 1 ? Planar.Polygonal(OverlayNGRobust.Union(parts)) : parts.FirstOrDefault();
        return new Subsection(Code, area, Residents ?? 0, Dwellings ?? 0);
    }
}
