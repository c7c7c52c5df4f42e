using Newtonsoft.Json.Linq;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal.Rasters;
using NoiseGeo.Grids;
using NoiseGeo.Jobs.Delivery.Studies;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Mapping;
using NoiseGeo.Reports.Styles;

namespace NoiseGeo.Jobs.Delivery;

/// <summary>The options of <see cref="CombineJob"/>. Give the grids to add, or the three periods, or the two scenarios.</summary>
public sealed record CombineOptions : SpatialJobOptions
{
    /// <summary>The maps of two or more sources in one indicator, to add by energy into sum.tif.</summary>
    [Option("Grids to add by energy", "Malhas a somar energeticamente", OptionKind.Grid,
        Help = "One for each source, all in one indicator. Writes sum.tif.",
        HelpPt = "Duas ou mais fontes no mesmo indicador. Dá sum.tif.")]
    public IReadOnlyList<string> Sum { get; init; } = [];

    /// <summary>The indicator of the grids to add or compare. It picks the colours of the sum, and the field of a point grid.</summary>
    [Option("Indicator of those grids", "Indicador dessas malhas", Help = "Picks the colours of the sum.",
        HelpPt = "Determina as cores da soma.")]
    public Indicator Indicator { get; init; }

    /// <summary>The day level. With the other two periods it gives lden.tif.</summary>
    [Option("Ld grid", "Malha de Ld", OptionKind.Grid, Help = "With Le and Ln, gives lden.tif.", HelpPt = "Com Le e Ln, dá lden.tif.")]
    public string? Ld { get; init; }

    /// <summary>The evening level.</summary>
    [Option("Le grid", "Malha de Le", OptionKind.Grid)]
    public string? Le { get; init; }

    /// <summary>The night level.</summary>
    [Option("Ln grid", "Malha de Ln", OptionKind.Grid)]
    public string? Ln { get; init; }

    /// <summary>The hours at which day, evening and night begin.</summary>
    [Option("Start of day, evening and night (h)", "Início dos períodos diurno, do entardecer e noturno (h)", Min = 0, Max = 24)]
    public IReadOnlyList<double> Periods { get; init; } = [7, 20, 23];

    /// <summary>Whether a period with no level at a node is silent there. Otherwise the node has no Lden.</summary>
    [Option("A period with no level is silent", "Um período sem nível é silencioso",
        Help = "Otherwise such a node has no Lden.", HelpPt = "Caso contrário, esse nó fica sem Lden.")]
    public bool SilentPeriods { get; init; }

    /// <summary>The scenario to compare with.</summary>
    [Option("Scenario before", "Cenário antes", OptionKind.Grid)]
    public string? Before { get; init; }

    /// <summary>The other scenario. difference.tif is this one minus <see cref="Before"/>.</summary>
    [Option("Scenario after", "Cenário depois", OptionKind.Grid, Help = "difference.tif is after minus before.",
        HelpPt = "difference.tif é depois menos antes.")]
    public string? After { get; init; }

    /// <summary>Whether grids on different lattices may be interpolated onto the finest.</summary>
    [Option("Resample grids whose nodes differ", "Reamostrar malhas com nós diferentes",
        Help = "Onto the finest. Without this they are refused.", HelpPt = "Para a mais fina. Sem isto são recusadas.")]
    public bool Resample { get; init; }

    /// <summary>How to read the grids.</summary>
    [OptionGroup]
    public GridOptions Grids { get; init; } = new();

    internal override void CheckUse(OptionUse use) => DeliveryRules.Check(this, use);
}

/// <summary>The result of <see cref="CombineJob"/>.</summary>
public sealed record CombineResult : JobResult
{
    /// <summary>The combined grid, in dB.</summary>
    public required Grid Grid { get; init; }

    /// <summary>The name of its file: sum.tif, lden.tif or difference.tif.</summary>
    public required string FileName { get; init; }
}

/// <summary>Adds source maps by energy, works out Lden from the three periods, or takes the difference of two scenarios.</summary>
public static class CombineJob
{
    /// <summary>Reads the inputs, computes, and writes the results into the output folder.</summary>
    /// <exception cref="InputException">An input or an option is wrong. Nothing was written.</exception>
    public static CombineResult Run(
        CombineOptions options, IProgress<JobProgress>? progress = null, CancellationToken cancellation = default)
    {
        var context = new JobContext("combine", options, progress, cancellation);
        var (operation, inputs) = Choose(options);
        var periods = Remedies.PeriodsFrom(options.Periods);
        using var output = OutputFolder.Open(context, operation + ".tif");
        context.Step("Reading the grids", 0);
        var noise = new NoiseGrid[inputs.Count];
        context.Invoke([.. inputs.Select(
            Action (input, i) => () => noise[i] = NoiseGrid.Read(input.Source, input.Indicator, options.Grids, context))]);
        context.Use.Fallbacks.Take(nameof(options.Indicator), Array.Exists(noise, input => input.TookLevelField));
        var crs = WorkingCrs.Resolve(context, noise[0], noise.Skip(1));
        foreach (var other in operation == "sum" ? [] : noise[1..])
        {
            WorkingCrs.RequireOverlap(noise[0], other);
        }

        NoiseGrids.RequireMemory(noise);
        WarnOfRepeats(noise, context);
        context.Step("Combining", 0.4);
        var grids = GridMerge.Align(noise, crs, options.Resample, context);
        var (grid, style) = operation switch
        {
            "sum" => (GridAlgebra.Sum(grids), QgisStyles.LevelRaster(options.Indicator)),
            "lden" => (GridAlgebra.Lden(grids[0], grids[1], grids[2], periods, options.SilentPeriods),
                QgisStyles.LevelRaster(Indicator.Lden)),
            _ => (GridAlgebra.Difference(grids[0], grids[1]), DerivedStyles.Difference(context.Wishes.Legends)),
        };
        var lost = Enumerable.Range(0, grid.Values.Length)
            .Count(node => float.IsNaN(grid.Values[node]) && grids.Exists(input => !float.IsNaN(input.Values[node])));
        if (lost > 0)
        {
            context.Warn($"{lost} nodes have a level in only some of the grids, and no value in the result."
                + (operation == "lden" ? " If the source is silent in the other periods, give --silent-periods." : ""));
        }

        var origin = GridOrigin.OfSum(noise);
        if (origin.Reflection == FacadeReflection.Mixed)
        {
            var lacking = noise.Where(input => input.Origin.Reflection is FacadeReflection.Absent or FacadeReflection.Mixed);
            context.Warn($"Facade reflections are missing from {Names.Some(lacking.Select(input => input.Source))}, and not from all "
                + "the grids. They differ by up to 3 dB near walls for that reason alone, and no one facade correction suits the result.");
        }

        context.Step("Writing the result", 0.7);
        GeoTiffWriter.WriteTagged(output.PathOf(operation + ".tif"), grid, crs, style, origin.Tags, cancellation);
        var values = grid.Values.Where(float.IsFinite).Select(value => (float?)value);
        var files = output.Commit(new JObject
        {
            ["operation"] = operation,
            ["crs"] = crs.ToString(),
            ["nodes"] = grid.Values.Length,
            ["nodes_with_value"] = values.Count(),
            ["nodes_missing_an_input"] = lost,
            ["min"] = values.Min() is { } min ? Decibels.Round(min) : null,
            ["max"] = values.Max() is { } max ? Decibels.Round(max) : null,
        });
        return new CombineResult { Grid = grid, FileName = operation + ".tif", Files = files, Warnings = context.Warnings };
    }

    private static void WarnOfRepeats(NoiseGrid[] grids, JobContext context)
    {
        for (var i = 1; i < grids.Length; i++)
        {
            if (grids.Take(i).FirstOrDefault(earlier => NoiseGrids.AreSame(earlier, grids[i])) is { } same)
            {
                context.Warn($"One grid is given twice: {same.Source} and {grids[i].Source} hold the same levels. Check that it is meant.");
            }
        }
    }

    private static (string Operation, List<(string Source, Indicator Indicator)> Inputs) Choose(CombineOptions options) => options switch
    {
        { Sum.Count: > 1, Ld: null, Le: null, Ln: null, Before: null, After: null } =>
            ("sum", [.. options.Sum.Select(source => (source, options.Indicator))]),
        { Sum.Count: 0, Ld: { } ld, Le: { } le, Ln: { } ln, Before: null, After: null } =>
            ("lden", [(ld, Indicator.Ld), (le, Indicator.Le), (ln, Indicator.Ln)]),
        { Sum.Count: 0, Ld: null, Le: null, Ln: null, Before: { } before, After: { } after } =>
            ("difference", [(before, options.Indicator), (after, options.Indicator)]),
        _ => throw new InputException(
            "Give one of: --sum once for each of two or more grids; --ld, --le and --ln together; --before and --after together."),
    };
}
