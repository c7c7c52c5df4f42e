using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NoiseGeo.Gdal;
using NoiseGeo.Geometries;

namespace NoiseGeo.Jobs.Delivery.Steps;

/// <summary>Moves the parts of bands and lines to another coordinate system, if it is another. One thread at a time.</summary>
internal sealed class Reprojection(Crs source, Crs target) : IDisposable
{
    private readonly CrsTransform? _transform = source.SameAs(target) ? null : new CrsTransform(source, target);

    /// <summary>
    /// Valid polygons. A straight edge bends a little between systems, and may then cross a vertex that was very near it.
    /// </summary>
    public IEnumerable<Polygon> Polygons(Geometry shape) => _transform is null ? Planar.Parts<Polygon>(shape)
        : Planar.Parts<Polygon>(Move(shape))
        .SelectMany(polygon => polygon.IsValid ? [polygon] : Planar.Parts<Polygon>(GeometryFixer.Fix(polygon)));

    public IEnumerable<LineString> Lines(Geometry shape) => Planar.Parts<LineString>(_transform is null ? shape : Move(shape));

    public void Dispose() => _transform?.Dispose();

    private Geometry Move(Geometry shape) => _transform!.Apply(shape)
        ?? throw new InputException($"The map cannot be moved from {source} to {target}. Check the grids' coordinate system.");
}
