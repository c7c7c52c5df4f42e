using Newtonsoft.Json.Linq;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Inputs;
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
    // How far beyond the sources the terrain is read, in metres.
    private const double TerrainMargin = 100;

    /// <summary>Reads the inputs, computes, and writes emission.gpkg into the output folder.</summary>
    /// <exception cref="InputException">An input or an option is wrong. Nothing was written.</exception>
    public static EmissionResult Run(EmissionOptions options, IProgress<JobProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        var context = new JobContext("emission", options, progress, cancellation);
        using var output = OutputFolder.Open(context, "emission.gpkg");
        context.Step("Reading the sources", 0);
        var (crs, inputs) = Emit(options, context);

        context.Step("Writing the results", 0.6);
        GeoPackageWriter.Write(output.PathOf("emission.gpkg"), EmissionFile.Layers(inputs, crs), cancellation);
        var sources = inputs.SelectMany(input => input.Result.Sources).ToList();
        var totals = SourcePeriod.OfLden.Select(period => TotalPower(sources, period)).ToList();
        var files = output.Commit(new JObject
        {
            ["method"] = options.Descriptor.Id,
            ["features"] = inputs.Sum(input => input.Result.Layer.Features.Count),
            ["sources"] = sources.Count,
            ["total_power_dba"] = new JObject(SourcePeriod.OfLden.Zip(totals, (period, total) => new JProperty(period.Name, total))),
        });
        return new EmissionResult { Sources = sources.Count, TotalPower = totals, Warnings = context.Warnings, Files = files };
    }

    private static (Crs, List<EmittedInput>) Emit(EmissionOptions options, JobContext context)
    {
        var settings = options.SettingsFor(context);
        var inputs = options.Descriptor.Inputs.Where(input => input.PathIn(settings) is not null).ToList();
        var layers = inputs.ConvertAll(input => Layers.Read(input.PathIn(settings)!, context));
        using var terrain = SurfaceInput.OpenTerrain(new HeightOptions { Dem = options.Dem ?? options.Terrain }, context);
        WorkingCrs.Assign(context, [.. layers, terrain]);

        // As in the map job, --crs also names the system to work in.
        var main = layers[0];
        var crs = options.Crs is null ? main.Crs! : Crs.Parse(options.Crs);
        WorkingCrs.RequireMetres(context, crs, options.Crs is null ? main.Source : "--crs", WorkingCrs.ExtentIn(main, crs));

        context.Step("Computing the emission", 0.3);
        var emitted = new List<EmittedInput>();
        foreach (var (input, asRead) in inputs.Zip(layers))
        {
            var layer = asRead.In(crs);
            var ground = input.Options.Contains("dem") ? GroundUnder(layer, terrain, context) : null;
            emitted.Add(new EmittedInput(input, input.PeriodsOf(layer, settings), input.Read(layer, ground, settings)));
            settings.Fallbacks.Take(nameof(options.ZIs), ground is not null && EmittedLayer.HasZ(layer));
        }

        settings.Fallbacks.Offer(nameof(options.ZIs), "no road has a Z");
        settings.Fallbacks.Offer(nameof(options.Temperature), "every road has temperatures of its own");
        settings.Fallbacks.Offer(nameof(options.Dem), "every road has a SLOPE of its own, or altitudes in its Z");
        settings.Fallbacks.Offer(nameof(options.Terrain), "every road has a SLOPE of its own, or altitudes in its Z");
        settings.Fallbacks.NameUnused(context.Use);
        return (crs, emitted);
    }

    private static TerrainModel? GroundUnder(FeatureLayer layer, SurfaceInput? terrain, JobContext context)
    {
        if (terrain is null || layer.Extent.IsNull)
        {
            return null;
        }

        WorkingCrs.RequireOverlap(layer, terrain);
        var around = layer.Extent.Copy();
        around.ExpandBy(TerrainMargin);
        return terrain.ModelIn(layer.Crs!, around, context);
    }

    private static double? TotalPower(List<NoiseSource> sources, SourcePeriod period)
    {
        var energy = sources.Sum(source => source.Power[period.Index] is { } levels
            ? Decibels.ToEnergy(OctaveBands.AWeightedTotal(levels)) * EmittedLayer.SizeOf(source.Geometry)
            : 0);
        return energy > 0 ? Decibels.Round(Decibels.FromEnergy(energy)) : null;
    }
}
