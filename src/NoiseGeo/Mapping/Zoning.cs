using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;
using NoiseGeo.Geometries;
using NoiseGeo.Limits;

namespace NoiseGeo.Mapping;

/// <summary>Which limits hold where. Where zones overlap, the stricter one holds.</summary>
public sealed class Zoning
{
    private readonly List<(ZoneLimit Zone, Geometry Shape, AreaClipper Clipper)> _regions = [];
    private readonly Geometry _zoned = Planar.Factory.CreatePolygon();

    /// <summary>Creates the zoning from valid polygons, and the zone of all other places; null gives those no limit.</summary>
    public Zoning(LimitSet limits, IEnumerable<(Geometry Shape, ZoneLimit Zone)> zones, ZoneLimit? elsewhere)
    {
        (Limits, Elsewhere) = (limits, elsewhere);
        foreach (var kind in zones.GroupBy(zone => zone.Zone).OrderBy(kind => Strictness(kind.Key)))
        {
            var shape = OverlayNGRobust.Union(kind.Select(zone => zone.Shape));
            if (Planar.Polygonal(OverlayNGRobust.Overlay(shape, _zoned, OverlayNG.DIFFERENCE)) is { } own)
            {
                _regions.Add((kind.Key, own, new AreaClipper(own)));
                _zoned = OverlayNGRobust.Overlay(_zoned, shape, OverlayNG.UNION);
            }
        }
    }

    /// <summary>The law or standard.</summary>
    public LimitSet Limits { get; }

    /// <summary>The zone of places outside every polygon; null if they have no limit.</summary>
    public ZoneLimit? Elsewhere { get; }

    /// <summary>The zones that have polygons, from the strictest.</summary>
    public IEnumerable<ZoneLimit> Zones => _regions.Select(region => region.Zone);

    /// <summary>The zone of a place.</summary>
    public ZoneLimit? ZoneAt(Coordinate place)
    {
        foreach (var (zone, _, clipper) in _regions)
        {
            if (clipper.Covers(place))
            {
                return zone;
            }
        }

        return Elsewhere;
    }

    /// <summary>The zone that holds the largest part of a footprint. A tie goes to the stricter.</summary>
    public ZoneLimit? ZoneOf(Geometry footprint)
    {
        if (_regions.Count == 0)
        {
            return Elsewhere;
        }

        var shares = _regions.ConvertAll(
            region => (Zone: (ZoneLimit?)region.Zone, region.Clipper.ClipPolygons(footprint, CancellationToken.None).Area));
        shares.Add((Elsewhere, footprint.Area - shares.Sum(share => share.Area)));
        return shares.GroupBy(share => share.Zone)
            .OrderByDescending(zone => Math.Round(zone.Sum(share => share.Area), 6))
            .ThenBy(zone => Strictness(zone.Key))
            .First().Key;
    }

    /// <summary>The ground of each zone within some bounds; null for all of it.</summary>
    internal IEnumerable<(ZoneLimit Zone, Geometry? Shape)> Regions(Envelope bounds)
    {
        var regions = _regions.ConvertAll(region => (region.Zone, Shape: (Geometry?)region.Shape));
        if (Elsewhere is null)
        {
            return regions;
        }

        if (regions.Count == 0)
        {
            return [(Elsewhere, null)];
        }

        var rest = Planar.Polygonal(OverlayNGRobust.Overlay(Planar.Factory.ToGeometry(bounds), _zoned, OverlayNG.DIFFERENCE));
        return rest is null ? regions : regions.Append((Elsewhere, rest));
    }

    private static (double Night, double Day, string Id) Strictness(ZoneLimit? zone) =>
        zone is null ? (double.PositiveInfinity, 0, "") : (zone.Night, zone.Day, zone.Id);
}
