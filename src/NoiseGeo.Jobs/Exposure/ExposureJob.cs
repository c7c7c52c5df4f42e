using NoiseGeo.Acoustics;
using NoiseGeo.Exposure;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>The result of <see cref="ExposureJob"/>.</summary>
public sealed record ExposureResult : JobResult
{
    /// <summary>The rows of exposure.csv, unrounded.</summary>
    public required IReadOnlyList<ExposureRow> Rows { get; init; }

    /// <summary>Whether the job had residents to count. If not, the rows count buildings only.</summary>
    public required bool HasResidents { get; init; }

    /// <summary>Whether the job had dwellings to count.</summary>
    public required bool HasDwellings { get; init; }
}

/// <summary>Finds each building's facade level and the exposed population, by section 4 of APA's Directrizes (2008).</summary>
public static class ExposureJob
{
    /// <summary>Reads the inputs, computes, and writes the results into the output folder.</summary>
    /// <exception cref="InputException">An input or an option is wrong. Nothing was written.</exception>
    public static ExposureResult Run(
        ExposureOptions options, IProgress<JobProgress>? progress = null, CancellationToken cancellation = default)
    {
        var context = new JobContext("exposure", options, progress, cancellation);
        var given = new (Indicator Indicator, string? Source)[] { (Indicator.Lden, options.Lden), (Indicator.Ln, options.Ln) }
            .Where(grid => grid.Source is not null).ToList();
        if ((given.Count == 0) == (options.FacadeLevels is null))
        {
            throw new InputException("Give a noise grid: --lden, --ln or both. Or give facade receivers in their place: --facade-levels.");
        }

        bool HasGrid(Indicator indicator) => (indicator == Indicator.Lden ? options.Lden : options.Ln) is not null;
        using var output = OutputFolder.Open(context, ExposureFiles.Plan(options, HasGrid));
        using var spool = new Spool(output.Scratch);
        context.Step("Reading the inputs", 0);
        var (town, exposures) = options.FacadeLevels is null
            ? FromGrids(given, options, spool, context)
            : FromReceivers(options, spool, context);

        context.Step("Writing the results", 0.6);
        var files = output.Commit(ExposureFiles.Write(output.PathOf, town, exposures, options, context));
        return new ExposureResult
        {
            Rows = [.. exposures.SelectMany(exposure => exposure.Rows)],
            HasResidents = town.Population is not null,
            HasDwellings = town.HasDwellings,
            Warnings = context.Warnings,
            Files = files,
        };
    }

    private static (Town, IReadOnlyList<BuildingExposure>) FromReceivers(ExposureOptions options, Spool spool, JobContext context)
    {
        if (options.Facades || options.FallbackDistance is not null || options.FacadeCorrection is not (0 or 3))
        {
            throw new InputException(
                "--facades, --fallback-distance and --facade-correction work on grids. Leave them out with --facade-levels.");
        }

        FeatureLayer receivers = null!;
        using var inputs =
            new TownInputs(options.Buildings, options, spool, context, () => receivers = Layers.Read(options.FacadeLevels!, context));
        var crs = WorkingCrs.Resolve(context, receivers, inputs.All);
        WorkingCrs.RequireOverlap(receivers, inputs.Buildings);
        context.Step("Finding heights and residents", 0.3);
        var town = new Town(inputs, crs, options, context);
        context.Step("Finding facade levels", 0.5);
        context.Note($"{receivers.Source}: its levels are taken as incident sound, with no facade correction.");
        return (town, FacadeLevelInput.Read(receivers, town, options.FacadeRule, context));
    }

    private static (Town, IReadOnlyList<BuildingExposure>) FromGrids(
        List<(Indicator Indicator, string? Source)> given, ExposureOptions options, Spool spool, JobContext context)
    {
        if (options.FacadeRule != FacadeSharing.MostExposed)
        {
            throw new InputException(
                "--facade-rule median needs facade receivers. Compute them with 'map --facades', and give --facade-levels.");
        }

        var grids = new NoiseGrid[given.Count];
        using var inputs = new TownInputs(options.Buildings, options, spool, context,
            [.. given.Select(Action (grid, i) => () => grids[i] = NoiseGrid.Read(grid.Source!, grid.Indicator, options.Grids, context))]);
        var crs = WorkingCrs.Resolve(context, grids[0], [.. grids.Skip(1), .. inputs.All]);
        foreach (var grid in inputs.Buildings.Extent.IsNull ? [] : grids)
        {
            WorkingCrs.RequireOverlap(grid, inputs.Buildings);
        }

        if (grids is [var lden, var ln])
        {
            NoiseGrids.WarnIfSwapped(lden, ln, context);
        }

        context.Step("Finding heights and residents", 0.3);
        var town = new Town(inputs, crs, options, context);
        context.Step("Finding facade levels", 0.5);
        return (town,
            [.. grids.Select((grid, i) => new IndicatorExposure(town, given[i].Indicator, grid, options.RuleFor(grid, context), context))]);
    }
}
