using System.Globalization;
using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Geometries;
using NoiseGeo.Jobs.Emission.Methods;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Propagation;
using NoiseGeo.Propagation.Sources;
using NoiseGeo.Reports.Styles;

namespace NoiseGeo.Jobs.Maps;

/// <summary>Receivers at given places, written in their own order as a table and as a layer.</summary>
internal sealed class PointReceivers : ReceiverSet
{
    // Fewer points than this draw at once without a spatial index, which takes longer to write than they do.
    private const int ManyPoints = 50_000;

    private readonly IReadOnlyList<Field> _fields;
    private readonly IReadOnlyList<object?[]> _attributes;
    private readonly ReceiverLevels _gathered;
    private List<(MapTile Tile, int[] Members)> _tiles = [];

    private PointReceivers(
        string name, List<Receiver> receivers, IReadOnlyList<Field> fields, List<object?[]> attributes, MapMethodSetup setup, bool bands)
        : base(name, setup)
    {
        (Receivers, _fields, _attributes, KeepsBands) = (receivers, fields, attributes, bands);
        _gathered = new ReceiverLevels(receivers.Count, setup.Settings.Favourable.Count, bands);
    }

    public IReadOnlyList<Receiver> Receivers { get; }

    public override IEnumerable<PlannedFile> Plan => [$"{Name}.gpkg", $"{Name}.csv"];

    /// <summary>Whether any receiver takes its height from --height.</summary>
    public bool TakesUsualHeight { get; private init; }

    /// <summary>Whether any receiver takes its height from its Z.</summary>
    public bool TakesZ { get; private init; }

    /// <summary>The user's receivers. A height field comes first, then Z, then --height. Their attributes are kept.</summary>
    public static PointReceivers Read(FeatureLayer layer, MapOptions options, bool hasTerrain, MapMethodSetup setup, JobContext context)
    {
        var records = new LayerRecords(layer);
        var height = records.Find(Elevations.Height);
        records.WarnOfLookAlikes(context);
        var elevations = new Elevations(layer, options.ZIs, hasTerrain);
        var findings = new Findings(layer.Source);
        var kept = Enumerable.Range(0, layer.Fields.Count).Except(TableShapes.PlainAxes.Select(records.Find))
            .Where(field => layer.Fields[field].Type != FieldType.Binary).ToArray();
        var (receivers, attributes) = (new List<Receiver>(), new List<object?[]>());
        var takesUsualHeight = false;
        var takesZ = false;
        foreach (var feature in layer.Features)
        {
            if (feature.Geometry is { IsEmpty: false, Dimension: not Dimension.Point } other)
            {
                throw new InputException(
                    $"{layer.Source}, feature {feature.Id} is a {other.GeometryType}. --receivers takes points; --area takes polygons.");
            }

            var points = Planar.Parts<Point>(feature.Geometry);
            findings.Add(feature, points.Count == 0, "receivers have no geometry and are left out");
            foreach (var point in points)
            {
                var own = records.Number(feature, height, Quantity.Length);
                var (raised, zIs) = own is null ? elevations.Of(feature, point) : (point, null);
                var z = own ?? (zIs is null ? options.Places.Height : raised.Coordinate.Z);
                takesUsualHeight |= own is null && zIs is null;
                takesZ |= zIs is not null;
                findings.Add(feature, z > 100 && (zIs != ZMeaning.Altitude || !hasTerrain),
                    "receivers are over 100 m above the ground; if that is an altitude, give the terrain and --z-is altitude");
                receivers.Add(new Receiver(point.X, point.Y, z) { IsAltitude = zIs == ZMeaning.Altitude });
                attributes.Add(Array.ConvertAll(kept, field => feature.Values[field]));
            }
        }

        if (setup.Limits?.CheckZones(layer) == true)
        {
            context.Use.OnlyIf(options.Places.Facades, "every receiver has a zone of its own", nameof(options.Zone));
        }

        findings.Warn(context);
        var fields = Array.ConvertAll(kept, field => layer.Fields[field]);
        if (receivers.Count == 0)
        {
            throw new InputException($"{layer.Source} has no receivers. Check the layer.");
        }

        return new PointReceivers("receivers", receivers, fields, attributes, setup, options.Places.Bands)
        {
            TakesUsualHeight = takesUsualHeight,
            TakesZ = takesZ,
        };
    }

    /// <summary>The receivers along the buildings' facades, with the id of their building and the length that each stands for.</summary>
    public static PointReceivers AlongFacades(
        IEnumerable<(long Id, Geometry Footprint)> buildings, ReceiverOptions options, MapMethodSetup setup)
    {
        var (receivers, attributes) = (new List<Receiver>(), new List<object?[]>());
        foreach (var (id, footprint) in buildings)
        {
            foreach (var (receiver, length) in FacadeReceivers.Of(footprint, options.Height))
            {
                receivers.Add(receiver);
                attributes.Add([id, Math.Round(length, 3)]);
            }
        }

        return new PointReceivers(
            "facades", receivers, [new("building", FieldType.Whole), new("length_m", FieldType.Real)], attributes, setup, options.Bands);
    }

    public override IEnumerable<MapTile> Tiles(double size)
    {
        _tiles = [.. Enumerable.Range(0, Receivers.Count)
            .GroupBy(i => (Row: (long)Math.Floor(Receivers[i].Y / size), Column: (long)Math.Floor(Receivers[i].X / size)))
            .OrderBy(square => square.Key)
            .Select(square =>
                (TileOf(FormattableString.Invariant($"{Name}_{square.Key.Column}_{square.Key.Row}"), square), square.ToArray()))];
        return _tiles.Select(tile => tile.Tile);
    }

    public override void Write(Func<MapTile, ReceiverLevels> levelsOf, Func<string, string> pathOf, Crs crs, JobContext context)
    {
        _tiles.ForEach(tile => Store(tile.Members, levelsOf(tile.Tile)));
        var columns = Columns();
        var taken = new HashSet<string>(["x", "y", "status", .. columns.Select(column => column.Name)], StringComparer.OrdinalIgnoreCase);
        Field[] all =
        [
            new("x", FieldType.Real), new("y", FieldType.Real), .. columns.Select(column => new Field(column.Name, FieldType.Real)),
            new("status", FieldType.Text),
            .. _fields.Select(field => taken.Add(field.Name) ? field : field with { Name = Names.Unique(field.Name + "_in", taken) }),
        ];

        // A facade against another building is no facade.
        var rows = Enumerable.Range(0, Receivers.Count)
            .Where(i => Receivers[i].FacadeDistance == 0 || _gathered.Status(i) != ReceiverStatus.InsideBuilding)
            .Select(i => new Feature(Planar.Factory.CreatePoint(new Coordinate(Receivers[i].X, Receivers[i].Y)),
            [
                Receivers[i].X, Receivers[i].Y,
                .. columns.Select(column => (object?)Rounded(column.Of(i))),
                NameOf(_gathered.Status(i)), .. _attributes[i],
            ]));
        var shown = Setup.Present.FirstOrDefault(indicator => indicator.Style == Indicator.Lden) ?? Setup.Present.First();
        var layer = new OutputLayer(Name, GeometryKind.Point, crs, all, rows)
        {
            Style = Style(shown, context.Wishes.Legends),
            SpatialIndex = Receivers.Count > ManyPoints,
        };
        context.Invoke(
            () => GeoPackageWriter.Write(pathOf($"{Name}.gpkg"), [layer], context.Cancellation),
            () => CsvFile.Write(pathOf($"{Name}.csv"), all.Select(field => field.Name), rows.Select(row => row.Values.Select(Cell))));
    }

    private static double? Rounded(double level) => double.IsFinite(level) ? Math.Round(level, 3) : null;

    /// <summary>A table's cells are all text; a negative number among them is no formula, and needs no apostrophe.</summary>
    private static object? Cell(object? value) => value is string text && text.StartsWith('-')
        && decimal.TryParse(
        text, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
            ? number
            : value;

    /// <summary>Colours the points by an expression that classes a level.</summary>
    private static string Style(MapIndicator shown, Language language)
    {
        var classes = LevelClasses.ForMaps(shown.Style);
        var cases =
            classes.Edges.Select((edge, i) => FormattableString.Invariant($"WHEN {shown.Name} <= {edge} THEN '{classes.Labels[i]}'"));
        var expression = $"CASE WHEN {shown.Name} IS NULL THEN '' {string.Join(' ', cases)} ELSE '{classes.Labels[^1]}' END";
        return QgisStyles.Classes(SymbolShape.Point, expression, shown.Style, classes, language, name: shown.Symbol.In(language));
    }

    private List<(string Name, Func<int, double> Of)> Columns()
    {
        var columns = Setup.Indicators.Select((string, Func<int, double>) (indicator) => (indicator.Name, i => indicator.Of(_gathered, i)))
            .ToList();
        foreach (var period in KeepsBands ? Setup.Periods : [])
        {
            columns.AddRange(Enumerable.Range(0, OctaveBands.Count).Select((string, Func<int, double>) (band) =>
                ($"{period.LevelName}{OctaveBands.Frequencies[band]}", i => _gathered.BandLevel(i, period.Index, band))));
        }

        columns.AddRange(Setup.Limits?.Of(_gathered, _fields, _attributes) ?? []);
        return columns;
    }

    private MapTile TileOf(string key, IEnumerable<int> members) => new(
        key, members.Count(), NoiseModel.ExtentOf(members.Select(i => Receivers[i])), KeepsBands, () =>
            [.. members.Select(i => Receivers[i])]);

    private void Store(IEnumerable<int> members, ReceiverLevels levels)
    {
        Tally(levels);
        foreach (var (i, member) in members.Index())
        {
            levels.CopyTo(i, _gathered, member);
        }
    }
}
