using NetTopologySuite.Geometries;
using NoiseGeo.Exposure;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Terrain;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>How many there are of something.</summary>
internal sealed record NamedCount(string Key, int Value);

/// <summary>Each building's height in metres, from the first source that has one, with a count of what came from where.</summary>
internal sealed class HeightInput
{
    // A roof less than this above the terrain is an outline draped on the ground; metres.
    private const double LowestRoof = 1;

    // No town's typical building is this tall, and hardly any building at all is the second; metres.
    private const double TallMedian = 80, TallBuilding = 350;

    private readonly FeatureLayer _layer;

    /// <param name="layer">The buildings, in the working system.</param>
    /// <param name="footprints">Their valid shapes. One that has none gets no height.</param>
    /// <param name="options">The sources asked for.</param>
    /// <param name="terrain">The ground, if given.</param>
    /// <param name="tops">The surface model, if given.</param>
    /// <param name="context">The run.</param>
    public HeightInput(
        FeatureLayer layer, Geometry?[] footprints, HeightOptions options, ISurface? terrain, ISurface? tops, JobContext context)
    {
        _layer = layer;
        var sources = Sources(footprints, options, terrain, tops);
        var used = new int[footprints.Length];
        Values = new double?[footprints.Length];
        context.For(footprints.Length, i =>
        {
            used[i] = -1;
            for (var source = 0; source < sources.Count && footprints[i] is not null && Values[i] is null; source++)
            {
                (Values[i], used[i]) = sources[source].Height(i) is > 0 and < 1e6 and var height ? (height, source) : ((double?)null, -1);
            }
        });
        Counts = [.. sources.Select((source, index) => new NamedCount(source.Name, used.AsSpan().Count(index)))];
        Warn(context);
    }

    public double?[] Values { get; }

    /// <summary>How many heights each source gave, in the order tried.</summary>
    public IReadOnlyList<NamedCount> Counts { get; }

    /// <summary>Stops if a building that needs a height has none, saying how many and which.</summary>
    public void Require(Func<int, bool> needsHeight)
    {
        var ids = Enumerable.Range(0, Values.Length).Where(i => Values[i] is null && needsHeight(i))
            .Select(i => _layer.Features[i].Id).ToList();
        if (ids.Count > 0)
        {
            throw new InputException(
                $"{_layer.Source}: {ids.Count} of {Values.Length} buildings have no height. Ids: {Names.Some(ids, 30)}. Give "
                + "--height-field, --floors-field, --roof-field or --dsm with --dem, or --default-floors for those that lack one. Its "
                + $"fields are: {_layer.FieldList()}.");
        }
    }

    private List<(string Name, Func<int, double?> Height)> Sources(
        Geometry?[] footprints, HeightOptions options, ISurface? terrain, ISurface? tops)
    {
        if (terrain is null && (options.RoofField ?? options.Dsm) is not null)
        {
            throw new InputException(
                $"{(options.RoofField is null ? "--dsm" : "--roof-field")} gives altitudes. Heights need the terrain too: give --dem.");
        }

        Func<int, double?> Field(string name, string option, params string[] units)
        {
            var field = _layer.Require(name, option);
            return i => Interim.AsNumber(_layer.Features[i].Values[field], units);
        }

        static double? Roof(double? height) => height >= LowestRoof ? height : null;
        double? AboveGround(double? altitude, int i) => altitude is null ? null
            : Roof(altitude - BuildingHeights.GroundAltitude(terrain!, footprints[i]!));
        var sources = new List<(string, Func<int, double?>)>();
        if (options.HeightField is { } heights)
        {
            sources.Add(("height_field", Field(heights, "--height-field", "m", "metros", "metres", "meters")));
        }

        if (options.RoofField is { } roofs && Field(roofs, "--roof-field", "m") is var roof)
        {
            sources.Add(("roof_field", i => AboveGround(roof(i), i)));
        }

        // A Z of 0 is how 2D data is stored in a 3D layer.
        if (terrain is not null && _layer.Features.Any(feature => feature.Geometry?.Coordinate?.Z is > 0 or < 0))
        {
            sources.Add(
                ("roof_z", i => AboveGround(BuildingHeights.RoofAltitude(_layer.Features[i].Geometry!) is var z and not 0 ? z : null, i)));
        }

        if (tops is not null)
        {
            sources.Add(("dsm", i => Roof(BuildingHeights.SurfaceHeight(tops, terrain!, footprints[i]!))));
        }

        if (options.FloorsField is { } floorsField
            && Field(floorsField, "--floors-field", "pisos", "piso", "floors", "floor") is var floors)
        {
            sources.Add(("floors_field", i => floors(i) * BuildingHeights.FloorHeight));
        }

        if (options.DefaultFloors is { } defaultFloors)
        {
            sources.Add(("default_floors", _ => defaultFloors * BuildingHeights.FloorHeight));
        }

        return sources;
    }

    private void Warn(JobContext context)
    {
        var later = Counts.Skip(1).Where(count => count.Value > 0).ToList();
        if (later.Count > 0)
        {
            context.Warn(
                $"{_layer.Source}: {later.Sum(count => count.Value)} buildings have no usable height from {Counts[0].Key}, and take the "
                + $"next source: {string.Join(", ", later.Select(count => $"{count.Value} from {count.Key}"))}.");
        }

        var known = Values.Count(height => height is not null);
        if (Values.Count(height => height > TallMedian) * 2 > known)
        {
            context.Warn(
                $"{_layer.Source}: most buildings are over {TallMedian} m tall. The likely cause is an altitude given as a height: "
                + "use --roof-field with --dem for altitudes.");
        }
        else if (Enumerable.Range(0, Values.Length).Where(i => Values[i] > TallBuilding)
            .Select(i => _layer.Features[i].Id).ToList() is [_, ..] ids)
        {
            context.Warn($"{_layer.Source}: {ids.Count} buildings are over {TallBuilding} m tall. Is that an altitude, or a code for "
                + $"an unknown height? Ids: {Names.Some(ids)}.");
        }
    }
}
