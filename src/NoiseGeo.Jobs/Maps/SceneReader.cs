using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Exposure;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Geometries;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Sources;
using NoiseGeo.Terrain;

namespace NoiseGeo.Jobs.Maps;

/// <summary>Turns layers in the working system into buildings, barriers and ground zones.</summary>
internal sealed class SceneReader(MapOptions options, TerrainModel? terrain, Fallbacks fallbacks, JobContext context)
{
    public const string GroundFactorField = "G";

    // A barrier lower than this, in metres, screens nothing; one taller than that is hardly a barrier.
    private const double LowestBarrier = 0.1, TallestBarrier = 50;

    // In metres.
    private const double TallestBase = 100;

    private readonly TerrainModel _ground = terrain ?? TerrainModel.Flat;

    /// <summary>A field's number from 0 to 1; null for a blank.</summary>
    public static double? Fraction(RecordSet records, Feature feature, int field)
    {
        var value = records.Number(feature, field, Quantity.Fraction);
        return value is < 0 or > 1 ? throw records.Error(feature, field, "it must be from 0 to 1") : value;
    }

    /// <summary>
    /// The buildings, with roofs at their height above the mean ground of their outline. Adds their footprints to a list.
    /// </summary>
    public List<Obstacle> Buildings(FeatureLayer? layer, ISurface? tops, List<(long, Geometry)> footprints)
    {
        if (layer is not { Features.Count: > 0 })
        {
            return [];
        }

        var shapes = PolygonInput.Shapes(layer, context);
        var (sources, surface) = (options.Heights, new Surface(_ground));
        var isUnspecified = sources is { HeightField: null, RoofField: null, Dsm: null, FloorsField: null };
        var records = new LayerRecords(layer);
        var usual = isUnspecified ? records.Find(Elevations.Height) : -1;
        if (usual >= 0)
        {
            sources = sources with { HeightField = layer.Fields[usual].Name };
            context.Note($"{layer.Source}: heights from the field {sources.HeightField}.");
        }

        // Without terrain the ground is at 0, but a footprint's Z is then a roof's only if nothing else could be meant.
        var usesAltitudes = terrain is not null || sources.RoofField is not null
            || (isUnspecified && (sources.DefaultFloors is null || options.ZIs is not null));
        fallbacks.Take(nameof(options.ZIs), terrain is null && isUnspecified && EmittedLayer.HasZ(layer));
        var heights = new HeightInput(layer, shapes, sources, usesAltitudes ? surface : null, tops, context);
        heights.Require(i => shapes[i] is not null);

        var floors = new double[shapes.Length];
        context.For(shapes.Length, i =>
            floors[i] = terrain is null || shapes[i] is null ? 0 : BuildingHeights.GroundAltitude(surface, shapes[i]!) ?? 0);
        var absorption = Absorption(records);
        records.WarnOfLookAlikes(context);
        var findings = new Findings(layer.Source);
        var buildings = new List<Obstacle>();
        foreach (var (i, feature) in layer.Features.Index().Where(feature => shapes[feature.Index] is not null))
        {
            var corner = shapes[i]!.Coordinate;
            findings.Add(feature, !_ground.Covers(corner.X, corner.Y), "buildings have no terrain under them, and stand on the nearest");
            var (roof, alpha) = (floors[i] + heights.Values[i]!.Value, absorption(feature));
            buildings.AddRange(Planar.Parts<Polygon>(shapes[i]).Select(part => Obstacle.Building(part, roof, alpha)));
            footprints.Add((feature.Id, shapes[i]!));
        }

        findings.Warn(context);
        return buildings;
    }

    public List<Obstacle> Barriers(FeatureLayer? layer)
    {
        if (layer is null)
        {
            return [];
        }

        var records = new LayerRecords(layer);
        var isNamed = options.Scene.BarrierHeightField is not null;
        var field = records.Choose(options.Scene.BarrierHeightField, "--barrier-height-field", Elevations.Height);
        if (field < 0 && options.Heights.HeightField is { } ofBuildings)
        {
            field = records.FindAny(ofBuildings);
            fallbacks.Take(nameof(options.Heights.HeightField), field >= 0);
        }

        if (options.Scene.Buildings is null)
        {
            fallbacks.Offer(nameof(options.Heights.HeightField), "there are no --buildings, and no barrier takes its height from it");
        }

        var baseField = records.Find(new Column("H_ABS", Quantity.Length));
        var absorption = Absorption(records);
        records.WarnOfLookAlikes(context);
        var findings = new Findings(layer.Source);
        var barriers = new List<Obstacle>();
        var elevations = new Elevations(layer, options.Scene.BarrierZIs ?? options.ZIs, terrain is not null);
        var meaningOfZ = options.Scene.BarrierZIs is null ? nameof(options.ZIs) : nameof(options.Scene.BarrierZIs);
        fallbacks.Offer(nameof(options.Scene.BarrierZIs), "no barrier takes its top from its Z");
        foreach (var feature in layer.Features)
        {
            var lines = Planar.Parts<LineString>(feature.Geometry)
                .Concat(Planar.Rings(feature.Geometry).Select(Planar.Factory.CreateLineString))
                .Where(line => line.Length > 0).ToList();
            findings.Add(feature, lines.Count == 0, "barriers are not lines with a length, and are left out");
            var height = records.Number(feature, field, Quantity.Length);
            height = height > 0 ? height : null;
            foreach (var line in lines)
            {
                var (top, zIs) = (line, isNamed && height is not null ? null : elevations.Of(feature, line).ZIs);
                fallbacks.Take(meaningOfZ, zIs is not null);
                if (zIs is null || (height is not null && Tallest(line, zIs.Value) < LowestBarrier))
                {
                    var z = height
                        ?? throw new InputException($"{layer.Source}, feature {feature.Id}: the barrier has no height. Give its line a Z, "
                        + $"or a field HEIGHT, or name one with --barrier-height-field. Its fields are: {layer.FieldList()}.");
                    (top, zIs) = (Planar.Factory.CreateLineString([.. line.Coordinates.Select(at => new CoordinateZ(at.X, at.Y, z))]),
                        ZMeaning.Height);
                }
                else
                {
                    findings.Add(feature, height is { } stated && Math.Abs(Tallest(line, zIs.Value) - stated) > 1,
                        "barriers have a Z and a height that disagree; Z is taken as the top, unless --barrier-height-field names the "
                            + "field");
                }

                var tallest = Tallest(top, zIs.Value);
                findings.Add(feature, tallest < LowestBarrier, "barriers do not rise above the ground; check --z-is and --barrier-z-is");
                findings.Add(feature, tallest > TallestBarrier,
                    $"barriers are over {TallestBarrier} m tall; is that an altitude? Check --z-is");
                var absorbingBase = records.Number(feature, baseField, Quantity.Length) ?? 0;
                if (absorbingBase is < 0 or > TallestBase)
                {
                    throw records.Error(feature, baseField, $"the height of an absorbing base must be from 0 to {TallestBase} m");
                }

                barriers.Add(Obstacle.Barrier(top, zIs.Value, absorption(feature)).WithAbsorbingBase(absorbingBase));
            }
        }

        findings.Warn(context);
        return barriers;
    }

    public List<GroundZone> Ground(FeatureLayer? layer)
    {
        if (layer is not { Features.Count: > 0 })
        {
            return [];
        }

        var records = new LayerRecords(layer);
        var field = records.Require(options.Scene.GroundField ?? GroundFactorField, "--ground-field", Quantity.Fraction);
        var water = records.Find(new Column("WATER") { Hints = "água" });
        records.WarnOfLookAlikes(context);
        var (shapes, findings, zones) = (PolygonInput.Shapes(layer, context), new Findings(layer.Source), new List<GroundZone>());
        foreach (var (i, feature) in layer.Features.Index())
        {
            var isWater = IsWater(RecordSet.Text(feature, water));
            findings.Add(feature, isWater is null, "zones have neither yes nor no in WATER, and are taken for land");
            var factor = Fraction(records, feature, field) ?? (isWater == true ? 0 : null);
            findings.Add(feature, factor is null, "zones have no ground factor, and are left out");
            zones.AddRange(Planar.Parts<Polygon>(factor is null ? null : shapes[i])
                .Select(part => new GroundZone(part, factor!.Value) { IsWater = isWater == true }));
        }

        findings.Warn(context);
        return zones;
    }

    /// <summary>Whether a cell of WATER says yes; null for a word that says neither.</summary>
    private static bool? IsWater(string? cell)
    {
        if (NumberText.Parse(cell ?? "0") is { } number)
        {
            return number > 0;
        }

        return RecordSet.Flags.TryFind(cell!, out var flag) ? flag : null;
    }

    private double Tallest(LineString top, ZMeaning zIs) =>
        top.Coordinates.Max(vertex => vertex.Z - (zIs == ZMeaning.Altitude ? _ground.Altitude(vertex.X, vertex.Y) : 0));

    /// <summary>Each band's α: from its own field, else from ALPHA, else from the option.</summary>
    private Func<Feature, IReadOnlyList<double>> Absorption(LayerRecords records)
    {
        var usual = options.Scene.WallAbsorption;
        var all = records.Find(new Column("ALPHA", Quantity.Fraction) { Hints = "alfa|absorption|absorção" });
        var bands = Array.ConvertAll(
            OctaveBands.Frequencies.ToArray(), hertz => records.Find(new Column($"ALPHA{hertz}", Quantity.Fraction)));
        if (!options.HasUsualAbsorption)
        {
            fallbacks.Offer(nameof(options.Scene.WallAbsorption), "every building and barrier has an ALPHA of its own");
        }

        var hasFields = all >= 0 || bands.Any(field => field >= 0);
        fallbacks.Take(nameof(options.Scene.WallAbsorption), !hasFields);
        return hasFields ? OfFeature : _ => usual;

        IReadOnlyList<double> OfFeature(Feature feature)
        {
            var own = Array.ConvertAll(bands, field => Fraction(records, feature, field) ?? Fraction(records, feature, all));
            fallbacks.Take(nameof(options.Scene.WallAbsorption), own.Contains(null));
            return [.. own.Select((alpha, band) => alpha ?? usual[band % usual.Count])];
        }
    }

    private sealed class Surface(TerrainModel model) : ISurface
    {
        public double AltitudeAt(double x, double y) => model.Altitude(x, y);
    }
}
