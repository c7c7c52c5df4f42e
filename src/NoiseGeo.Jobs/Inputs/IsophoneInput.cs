using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Geometries;
using NoiseGeo.Grids;
using NoiseGeo.Rebuilding;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>A noise map given as isophone polygons or lines.</summary>
internal sealed class IsophoneInput : ILevelShapes
{
    // A map whose edges are all at or below this holds the numbers of its classes.
    private const double HighestCode = 20;

    private readonly JobContext _context;
    private readonly string _source;
    private readonly BandColumns _columns;
    private readonly bool _areAreas;

    // Each has its band as its one value.
    private readonly List<Feature> _features = [];

    public IsophoneInput(FeatureLayer whole, string? field, Indicator? indicator, double[] nodata, JobContext context)
    {
        _context = context;
        _source = whole.Source;
        var layer = IsophoneChoice.Features(whole, indicator, context);
        _areAreas = layer.Features.Any(feature => feature.Geometry?.Dimension == Dimension.Surface);
        var dimension = _areAreas ? Dimension.Surface : Dimension.Curve;
        var usable = layer.Features.ToLookup(feature => feature.Geometry?.Dimension == dimension);
        Report(usable[false], $"are not {(_areAreas ? "polygons" : "lines")} as the others are");

        var shapes = new FeatureLayer(layer.Source, layer.Crs, layer.Fields, [.. usable[true]]) { Origin = layer.Origin };
        _columns = new BandColumns(shapes, field, indicator);
        PointGrid.TellField(_source, _columns.Description, _columns.Heading, indicator, context);
        var blank = new List<Feature>();
        foreach (var feature in shapes.Features)
        {
            var band = _columns.BandOf(feature);
            if (band is null)
            {
                blank.Add(feature);
            }
            else if (!band.Value.IsSingleLevel || !nodata.Contains(band.Value.Low))
            {
                _features.Add(feature with { Values = [band] });
            }
            else
            {
                context.Use.Fallbacks.Take(nameof(GridOptions.Nodata));
            }
        }

        if (_features.Count == 0)
        {
            throw new InputException($"{_source} has no level in {_columns.Description}. Name the right field with --level-field.");
        }

        if (_features.Select(feature => (LevelBand)feature.Values[0]!).All(band => band.High <= HighestCode))
        {
            throw new InputException($"{_source} has only small numbers in {_columns.Description}. They look like class codes, not levels "
                + "in dB. Add a field with each class's band, such as 55-60, and name it with --level-field.");
        }

        Report(blank, $"have no level in {_columns.Description}");
        Extent = new FeatureLayer(_source, null, [], _features).Extent;
    }

    public Envelope Extent { get; }

    public Grid? AsGrid() => null;

    public ShapeGrid ToGrid(Crs from, Crs to, Lattice? pattern)
    {
        var moved = new FeatureLayer(_source, from, [], _features).In(to);
        var shapes = moved.Features.Select(feature => (Shape: feature.Geometry!, Band: (LevelBand)feature.Values[0]!)).ToList();
        var nodes = pattern ?? NoiseGrids.UsualPattern;
        if (_areAreas)
        {
            return FromAreas(shapes, nodes, moved.Extent);
        }

        // A drawing has a band as the closed lines around it.
        var areOutlines = shapes.Exists(line => line.Band.HasLow && line.Band.HasHigh && !line.Band.IsSingleLevel)
            && shapes.SelectMany(line => Planar.Parts<LineString>(line.Shape)).All(part => CoordinateArrays.IsRing(part.Coordinates));
        return areOutlines ? FromAreas(Enclosed(shapes), nodes, moved.Extent) : FromLines(shapes, nodes, moved.Extent);
    }

    // Bands are read by counting the rings crossed, so it does not matter which ring is the shell.
    private static List<(Geometry Shape, LevelBand Band)> Enclosed(List<(Geometry Shape, LevelBand Band)> outlines)
    {
        var areas = new List<(Geometry, LevelBand)>();
        foreach (var band in outlines.GroupBy(outline => outline.Band, outline => outline.Shape))
        {
            var lines = band.SelectMany(Planar.Parts<LineString>);
            var rings = lines.Select(line => Planar.Factory.CreateLinearRing(line.Coordinates)).ToArray();
            areas.Add((Planar.Factory.CreatePolygon(rings[0], rings[1..]), band.Key));
        }

        return areas;
    }

    // Judged by one polygon of each level.
    private static bool AreNested(List<(Geometry Shape, LevelBand Band)> areas)
    {
        if (!areas.TrueForAll(area => area.Band.IsSingleLevel))
        {
            return false;
        }

        static bool LiesOn(Geometry louder, IEnumerable<Geometry> quieter)
        {
            var inside = louder.InteriorPoint.Coordinate;
            return inside is not null && quieter.Any(shape => SimplePointInAreaLocator.Locate(inside, shape) == Location.Interior);
        }

        var levels = areas.GroupBy(area => area.Band.Low, area => area.Shape).OrderBy(level => level.Key).ToList();
        return levels.Count > 1 && levels.Skip(1).Zip(levels).All(pair => LiesOn(pair.First.First(), pair.Second));
    }

    // No ground is both 55-60 and 65-70, though it may be both above 55 and above 65.
    private static bool HasShapeInTwoBands(List<(Geometry Shape, LevelBand Band)> areas)
    {
        var closed = areas.Where(area => area.Band.HasLow && area.Band.HasHigh && !area.Band.IsSingleLevel);
        var copies = closed.GroupBy(area => (area.Shape.EnvelopeInternal, area.Shape.Area, area.Shape.Centroid.Coordinate));
        return copies.Any(copy => copy.DistinctBy(area => area.Band).Count() > 1);
    }

    private ShapeGrid FromAreas(List<(Geometry Shape, LevelBand Band)> areas, Lattice pattern, Envelope extent)
    {
        var legend = new BandLegend(areas.Select(area => area.Band), _columns.IsUpperEdge, AreNested(areas));
        var polygons = new PolygonBands(
            areas.ConvertAll(area => (area.Shape, legend[area.Band])), NoiseGrids.Enclose(_source, pattern, extent), _context.Cancellation);
        if (polygons.OverlapsInPart || HasShapeInTwoBands(areas))
        {
            _context.Warn($"{_source}: its bands overlap in part or in whole, and the louder is taken there; they are not added up. "
                + "If the layer holds several sources, indicators or years, choose one with |subset=.");
        }

        var bands = polygons.Map.Bands;
        var outside = bands[0].HasLow && !bands[0].IsSingleLevel
            ? FormattableString.Invariant($"is below {bands[0].Low} dB or not mapped, and has no level")
            : "has no level";
        var account = $"isophone polygons ({Names.Some(bands, 12)} dB). Ground outside every band {outside}. {legend.Assumption}";
        return new ShapeGrid(Surface(polygons.Map), "bands", account.TrimEnd());
    }

    private ShapeGrid FromLines(List<(Geometry Shape, LevelBand Band)> shapes, Lattice pattern, Envelope extent)
    {
        extent.ExpandBy(LineBands.Reach);
        var levels = shapes.ConvertAll(line => (line.Shape, Level: line.Band.HasLow ? line.Band.Low : line.Band.High));
        var lines = new LineBands(levels, NoiseGrids.Enclose(_source, pattern, extent), _context.Options.Threads, _context.Cancellation);
        if (lines.Undecided > 0 && lines.Map.Edges.Count == 0)
        {
            throw new InputException(
                $"{_source}: nothing tells which side of its lines is the louder. Give lines of two levels or more, or polygons.");
        }

        if (lines.Undecided > 0)
        {
            _context.Warn($"{_source}: {lines.Undecided} lines are left out, since nothing tells which of their sides is the louder.");
        }

        if (lines.AreBroken)
        {
            _context.Warn($"{_source}: many of its lines stop short inside the map, as at buildings, so the band of the ground behind "
                + "them is a guess. Give the polygons or the grid if you have them.");
        }

        var edges = lines.Map.Bands.Select(band => band.Low).ToList();
        var account = FormattableString.Invariant(
            $"isophone lines ({Names.Some(edges, 12)} dB). Ground on the quiet side of the {edges[0]} dB line has no level.");
        return new ShapeGrid(Surface(lines.Map), "lines", account);
    }

    private Grid Surface(BandMap map) => BandSurface.Rebuild(map, _context.Options.Threads, _context.Cancellation);

    private void Report(IEnumerable<Feature> skipped, string why)
    {
        var ids = skipped.Select(feature => feature.Id).Order().ToList();
        if (ids.Count > 0)
        {
            _context.Warn($"{_source}: {ids.Count} features {why}, and are left out. Ids: {Names.Some(ids)}.");
        }
    }
}
