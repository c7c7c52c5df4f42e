using Newtonsoft.Json.Linq;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal.Rasters;
using NoiseGeo.Jobs.Delivery.End;
using NoiseGeo.Jobs.Delivery.Layout;
using NoiseGeo.Jobs.Delivery.Steps;
using NoiseGeo.Jobs.Delivery.Studies;
using NoiseGeo.Jobs.Exposure;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Mapping;
using NoiseGeo.Reports.Styles;

namespace NoiseGeo.Jobs.Delivery;

/// <summary>The options of <see cref="DeliverJob"/>. The name, the year and a grid must be given, here or in the project.</summary>
public sealed record DeliverOptions : StudyOptions
{
    /// <summary>A JSON file with any of these options and a list of sources. Options given here replace its own.</summary>
    [Option("Project file (JSON)", "Ficheiro de projeto (JSON)", OptionKind.File,
        Help = "Any of these options, and a list of sources.", HelpPt = "Qualquer destas opções, e uma lista de fontes.")]
    public string? Project { get; init; }

    /// <summary>The limits and zones for the conflicts.</summary>
    [OptionGroup]
    public ZoneOptions Zoning { get; init; } = new();

    /// <summary>The measurements to validate the map against, if any.</summary>
    [OptionGroup]
    public MeasurementOptions Measured { get; init; } = new();

    /// <summary>Place names, sheets and patterns.</summary>
    [OptionGroup]
    public CartogramSettings Cartograms { get; init; } = new();

    /// <summary>The profile and the coordinate system of the digital maps.</summary>
    [OptionGroup]
    public LayoutSettings Layout { get; init; } = new();

    /// <summary>The identifiers for the EU GeoPackages.</summary>
    [OptionGroup]
    public EndSettings End { get; init; } = new();

    internal override void CheckUse(OptionUse use) => DeliveryRules.Check(this, use);
}

/// <summary>The result of <see cref="DeliverJob"/>.</summary>
public sealed record DeliverResult : JobResult
{
    /// <summary>The headline figures of the total, then of each source.</summary>
    public required IReadOnlyList<SourceTotals> Totals { get; init; }

    /// <summary>What is over the limits.</summary>
    public required IReadOnlyList<ConflictRow> Conflicts { get; init; }

    /// <summary>The comparison with the measurements; null without any.</summary>
    public MapValidation? Validation { get; init; }

    /// <summary>How the delivery stands to the Directrizes.</summary>
    public required IReadOnlyList<ChecklistItem> Checklist { get; init; }
}

/// <summary>Goes from noise grids to all that APA and the EU ask for, in one folder.</summary>
public static class DeliverJob
{
    /// <summary>Reads the inputs, computes, and writes the results into the output folder.</summary>
    /// <exception cref="InputException">An input or an option is wrong. Nothing was written.</exception>
    public static DeliverResult Run(
        DeliverOptions options, IProgress<JobProgress>? progress = null, CancellationToken cancellation = default)
    {
        (options, var listed, var replaced) = options.Project is null ? (options, [], []) : ProjectFile.Read(options);
        var context = new JobContext("deliver", options, progress, cancellation);
        listed.SelectMany(source => new[] { source.Lden, source.Ln, source.Ld }).OfType<string>().ToList().ForEach(context.AddInput);
        if (replaced.Count > 0)
        {
            context.Warn($"These options replace the values in {options.Project}: {string.Join(", ", replaced)}.");
        }

        var results = new JObject { ["name"] = options.Facts.RequireName(), ["year"] = options.Facts.RequireYear() };
        var profile = new LayoutProfile(options.Layout.Layout);
        LayoutFiles.RequireWriters();
        var inputs = StudyInputs.Of(options, context, options.Zoning.Ld, listed);
        using var output = OutputFolder.Open(context, Plan(new StudyPlan(inputs), options, profile));
        Func<string, string> In(string folder) => name => output.PathOf($"{folder}/{name}");

        context.Step("Reading the inputs", 0);
        var study = new Study(inputs, context);
        var (residence, zoning) = (new Residence(study, options), ZoneInput.Read(study, options.Zoning));
        var survey = options.Measured.Measurements is null ? null : new Survey(study, options.Measured);
        var layout = new LayoutFiles(study, profile, options.Layout.LayoutCrs);
        StudyRules.CheckIdentifiers(study);
        StudyRules.CheckMeasurements(study);

        context.Step("Counting the exposed population and area", 0.15);
        var tables = TableFiles.Count(study, residence);
        var cartograms = new CartogramFiles(study, residence, options, options.Cartograms, tables);

        // The longest steps come first, so that no core is left waiting at the end.
        JObject? sources = null, exposure = null, validation = null;
        (List<ConflictRow> Rows, JObject? Results) conflicts = ([], null);
        RunAll(context,
        [
            ("the digital maps", layout.Steps(In("layout"))),
            ("the EU GeoPackages", new EndFiles(study, residence, options.End).Steps(In("end"))),
            ("the cartograms", cartograms.Steps(In("cartograms"))),
            ("the tables", [() => sources = TableFiles.Write(In("tables"), tables)]),
            ("the conflicts", HasLimits(study, zoning) ? [() => conflicts = ConflictFiles.Write(In("conflicts"), study, zoning)] : []),
            ("the exposure layers", (study.Town is null ? [] : study.All).Select(Action (source) => () =>
            {
                var own = ExposureFiles.Write(
                    In(Folder("exposure", source)), study.Town!, [.. source.Maps.Select(map => map.Exposure!)], options, context);
                if (source == study.Total)
                {
                    exposure = own;
                }
            })),
            ("the isophones", study.All.Select(
                Action (source) => () => IsophoneFiles.Write(In(Folder("isophones", source))(IsophoneFiles.FileName), source, study))),
            ("the total's grids", (study.Total.Parts.Count > 1 ? study.Total.Maps : []).Select(Action (map) => () =>
                GeoTiffWriter.WriteTagged(
                    In("combined")(map.Indicator.Key() + ".tif"), map.Noise.Grid, study.Crs, QgisStyles.LevelRaster(map.Indicator),
                    map.Noise.Origin.Tags, cancellation))),
            ("the validation", survey is null ? [] : [() => validation = survey.Write(In("validation"))]),
        ]);

        context.Step("Writing the checklist", 0.95);
        var checklist = new Checklist(study, residence, survey, cartograms);
        var items = checklist.Items();
        results["checklist"] = checklist.Write(output.PathOf, items);
        results["checklist_not_met"] = items.Count(item => item.Status == ChecklistStatus.NotMet);
        (results["crs"], results["layout_crs"], results["sources"]) = (study.Crs.ToString(), layout.Crs.ToString(), sources);
        (results["exposure"], results["conflicts"], results["validation"]) = (exposure, conflicts.Results, validation);
        results["cartograms"] = cartograms.Results();
        return new DeliverResult
        {
            Totals = SourceTotals.Of(tables),
            Conflicts = conflicts.Rows,
            Validation = survey?.Validation,
            Checklist = items,
            Files = output.Commit(results),
            Warnings = context.Warnings,
        };

        string Folder(string step, SourceMaps source) => source == study.Total ? step : $"{step}/{source.Key}";
    }

    private static List<PlannedFile> Plan(StudyPlan plan, DeliverOptions options, LayoutProfile profile)
    {
        var sums = plan.Total.Indicators.Select(indicator => new PlannedFile($"combined/{indicator.Key()}.tif"));
        List<PlannedFile> files =
        [
            "checklist.csv",
            "checklist.pdf",
            .. PlannedFile.In("layout", LayoutFiles.Plan(plan, profile)),
            .. PlannedFile.In("end", EndFiles.Plan(plan)),
            .. PlannedFile.In("cartograms", CartogramFiles.Plan(plan, options.Cartograms)),
            .. PlannedFile.In("tables", TableFiles.Plan(plan)),
            .. PlannedFile.In("conflicts", ConflictFiles.Plan(plan, options.Zoning.Set)),
            .. PlannedFile.If(options.Measured.Measurements is not null, PlannedFile.In("validation", Survey.Plan)),
            .. PlannedFile.If(plan.Total.Parts.Count > 1, sums),
        ];
        foreach (var source in plan.All)
        {
            var subfolder = source == plan.Total ? "" : $"/{source.Key}";
            var exposure = ExposureFiles.Plan(options, indicator => options.Receivers.FacadeLevels is null && source.Has(indicator));
            files.AddRange(PlannedFile.If(options.Buildings is not null, PlannedFile.In("exposure" + subfolder, exposure)));
            files.Add($"isophones{subfolder}/{IsophoneFiles.FileName}");
        }

        return files;
    }

    private static bool HasLimits(Study study, Zoning zoning)
    {
        var limits = zoning.Limits;
        if (limits.DayIndicator == Indicator.Ld && study.Total[Indicator.Ld] is null)
        {
            study.Context.Warn($"{limits.Title} limits Ld, not Lden, and no --ld is given. The day is left out of the conflicts.");
        }

        if (limits.DayIndicator != Indicator.Ld && study.Total[Indicator.Ld] is not null)
        {
            study.Context.Warn($"The Ld grid (--ld) is not used, since {limits.Title} limits Lden. --limits chooses another set.");
        }

        var hasLimits = limits.Indicators.Any(indicator => study.Total[indicator] is not null);
        StudyRules.CheckZones(study.Context.Use, hasLimits);
        return hasLimits;
    }

    private static void RunAll(JobContext context, List<(string What, IEnumerable<Action> Steps)> parts)
    {
        var steps = parts.SelectMany(part => part.Steps.Select((step, index) => (part.What, IsFirst: index == 0, Run: step))).ToList();
        var gate = new Lock();
        context.Invoke([.. steps.Select(Action (step, index) => () =>
        {
            if (step.IsFirst)
            {
                lock (gate)
                {
                    context.Step($"Writing {step.What}", 0.25 + 0.7 * index / steps.Count);
                }
            }

            step.Run();
        })]);
    }
}
