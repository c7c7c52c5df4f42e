using Newtonsoft.Json.Linq;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Jobs.Emission;

/// <summary>The result of <see cref="EmissionJob"/>.</summary>
public sealed record EmissionResult : JobResult
{
    /// <summary>The number of sources written.</summary>
    public required int Sources { get; init; }

    /// <summary>The A-weighted power of all sources together in day, evening and night, in dB re 1 pW; null for a silent period.</summary>
    public required IReadOnlyList<double?> TotalPower { get; init; }
}

/// <summary>Computes the sound power of roads or railways, and writes it as sources that the map job takes.</summary>
public static class EmissionJob
{
    /// <summary>Reads the inputs, computes, and writes emission.gpkg into the output folder.</summary>
    /// <exception cref="InputException">An input or an option is wrong. Nothing was written.</exception>
    public static EmissionResult Run(EmissionOptions options, IProgress<JobProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        var context = new JobContext("emission", options, progress, cancellation);
        var byRail = (options.Rail.Rails ?? options.Rail.Yards ?? options.Rail.Trains) is not null;
        var method = options.Method ?? (byRail ? EmissionMethod.Schall03 : EmissionMethod.Cnossos);
        if (method == EmissionMethod.Schall03 ? options.Road.Roads is not null || (options.Rail.Rails ?? options.Rail.Yards) is null
            : byRail || options.Road.Roads is null)
        {
            throw new InputException("Give --roads with --method cnossos or nmpb96, or else --rails or --yards with --method schall03.");
        }

        using var output = new OutputFolder(context);
        context.Step("Reading the sources", 0);
        var (crs, layers) = Emit(options, method, context);

        context.Step("Writing the results", 0.6);
        GeoPackageWriter.Write(output.PathOf("emission.gpkg"), EmissionFile.Layers(layers, crs, method), cancellation);
        var sources = layers.SelectMany(layer => layer.Sources).ToList();
        var totals = Enumerable.Range(0, 3).Select(period => TotalPower(sources, period)).ToList();
        var files = output.Commit(new JObject
        {
            ["method"] = JobOption.Kebab($"{method}"),
            ["features"] = layers.Sum(layer => layer.Layer.Features.Count),
            ["sources"] = sources.Count,
            ["total_power_dba"] = new JObject { ["day"] = totals[0], ["evening"] = totals[1], ["night"] = totals[2] },
        });
        return new EmissionResult { Sources = sources.Count, TotalPower = totals, Warnings = context.Warnings, Files = files };
    }

    private static (Crs, List<EmittedLayer>) Emit(EmissionOptions options, EmissionMethod method, JobContext context)
    {
        if (options is { Dem: not null, Terrain: not null } or { Rail: { Rails: null, Trains: not null } })
        {
            throw new InputException(options.Rail.Trains is null ? "Give --dem or --terrain, not both."
                : "--trains needs --rails, the tracks they run on.");
        }

        FeatureLayer? Open(string? source) => source is null ? null : Layers.Read(source, context);
        FeatureLayer? roads = Open(options.Road.Roads), rails = Open(options.Rail.Rails), yards = Open(options.Rail.Yards);
        using var terrain = SurfaceInput.OpenTerrain(new HeightOptions { Dem = options.Dem ?? options.Terrain }, context);
        var main = roads ?? rails ?? yards!;
        WorkingCrs.Assign(context, roads, rails, yards, terrain);

        // As in the map job, --crs also names the system to work in.
        var crs = options.Crs is null ? main.Crs! : Crs.Parse(options.Crs);
        WorkingCrs.RequireMetres(context, crs, options.Crs is null ? main.Source : "--crs", WorkingCrs.ExtentIn(main, crs));
        (roads, rails, yards) = (roads?.In(crs), rails?.In(crs), yards?.In(crs));
        context.Step("Computing the emission", 0.3);
        if (roads is null)
        {
            var reader = new RailSourceReader(options.Rail, DayPeriods.FromStarts(options.Periods), context)
            {
                ZIs = options.ZIs,
                HasTerrain = terrain is not null
            };
            EmittedLayer?[] layers = [rails is null ? null : reader.Tracks(rails), yards is null ? null : reader.Yards(yards)];
            return (crs, [.. layers.OfType<EmittedLayer>()]);
        }

        TerrainModel? ground = null;
        if (terrain is not null && !roads.Extent.IsNull)
        {
            WorkingCrs.RequireOverlap(roads, terrain);
            var around = roads.Extent;
            around.ExpandBy(100);
            ground = terrain.ModelIn(crs, around, context);
        }

        var roadReader = new RoadSourceReader(options.Road, context)
        {
            Nmpb = method == EmissionMethod.Nmpb96,
            Temperature = options.Temperature,
            ZIs = options.ZIs,
        };
        return (crs, [roadReader.Read(roads, ground is null ? null : ground.Altitude)]);
    }

    private static double? TotalPower(List<NoiseSource> sources, int period)
    {
        var energy = sources.Sum(source => source.Power[period] is { } levels
            ? Decibels.ToEnergy(OctaveBands.AWeightedTotal(levels)) * EmittedLayer.SizeOf(source.Geometry)
            : 0);
        return energy > 0 ? Decibels.Round(Decibels.FromEnergy(energy)) : null;
    }
}
