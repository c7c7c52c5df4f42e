using Newtonsoft.Json.Linq;
using NoiseGeo.Jobs.Json;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Reports.Assessments;
using NoiseGeo.Rooms;
using NoiseGeo.Verdicts;

namespace NoiseGeo.Jobs.Rooms;

/// <summary>The options of <see cref="BuildingJob"/>.</summary>
public sealed record BuildingOptions : JobOptions
{
    /// <summary>The JSON file that describes the rooms, elements and equipment.</summary>
    [Option("Project file (JSON)", "Ficheiro de projeto (JSON)", OptionKind.File,
        Help = "Rooms, elements and equipment.", HelpPt = "Compartimentos, elementos e equipamentos.")]
    public required string Project { get; init; }

    /// <summary>The report's language.</summary>
    [Option("Language of the report", "Língua do relatório")]
    public Language Language { get; init; }
}

/// <summary>The result of <see cref="BuildingJob"/>.</summary>
public sealed record BuildingResult : JobResult
{
    /// <summary>Every quantity computed for the rooms and the outdoor cases.</summary>
    public required IReadOnlyList<BuildingValue> Values { get; init; }

    /// <summary>Every comparison with a limit.</summary>
    public required IReadOnlyList<Check> Checks { get; init; }

    /// <summary>The verdict of all the checks.</summary>
    public Verdict Verdict => Check.Overall(Checks);
}

/// <summary>
/// Predicts a building's insulation, reverberation and equipment noise, and checks them against articles 6 and 10 of the RRAE.
/// </summary>
public static class BuildingJob
{
    /// <summary>Reads the project file, computes, and writes the results into the output folder.</summary>
    /// <exception cref="InputException">The project file or an option is wrong. Nothing was written.</exception>
    public static BuildingResult Run(
        BuildingOptions options, IProgress<JobProgress>? progress = null, CancellationToken cancellation = default)
    {
        var context = new JobContext("building", options, progress, cancellation);
        using var output = OutputFolder.Open(context, "report.pdf");
        context.Step("Reading the project", 0);
        var project = JsonInput.Read(options.Project);
        var building = new BuildingAssessment(ProjectReader.Read(project));
        ProjectRules.Check(project, context.Warn);
        building.Warnings.ForEach(warning => context.Warn(warning.En));

        context.Step("Writing the results", 0.5);
        new BuildingReport(options.Language, building).Write(output.PathOf("report.pdf"));
        var files = output.Commit(new JObject
        {
            ["name"] = building.Project.Name,
            ["verdict"] = CheckJson.Name(Check.Overall(building.Checks)),
            ["checks"] = new JArray(building.Checks.Select(CheckJson.Of)),
            ["elements"] = new JArray(building.Project.Elements.Select(ToJson)),
            ["values"] = new JArray(building.Values.Select(ToJson)),
        });
        return new BuildingResult { Values = building.Values, Checks = building.Checks, Warnings = context.Warnings, Files = files };
    }

    private static JObject ToJson(Element element) => With(element.Landmarks.Select(landmark => (landmark.Key, landmark.Value)), new JObject
    {
        ["id"] = element.Id,
        ["source"] = element.Source.En,
        ["rw_db"] = element.Rw,
        ["c_db"] = element.C,
        ["ctr_db"] = element.Ctr,
        ["r_db"] = CheckJson.Of(element.Curves?.Reduction),
        ["reference_db"] = CheckJson.Of(element.Curves?.Reference),
    });

    private static JObject ToJson(BuildingValue value) => With(value.Workings.Select(working => (working.Key, working.Value)), new JObject
    {
        ["place"] = value.Place,
        ["part"] = value.Part,
        ["quantity"] = value.Quantity,
        ["value"] = CheckJson.Round(value.Value),
        ["unit"] = value.Unit,
        ["bands"] = CheckJson.Of(value.Bands),
    });

    private static JObject With(IEnumerable<(string Key, double Value)> numbers, JObject json)
    {
        foreach (var (key, value) in numbers)
        {
            json[key] = CheckJson.Round(value);
        }

        return json;
    }
}
