using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using NoiseGeo.Gdal;
using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Jobs.Outputs;

/// <summary>summary.json: a job's results, then what it was given and what it said.</summary>
internal static class Summary
{
    public const string FileName = "summary.json";

    /// <summary>Raised when a key changes its meaning or goes. New keys may come without it.</summary>
    public const int FormatVersion = 1;

    private const string OtherFilesKey = "files_of_other_commands";

    public static string ProductVersion { get; } = typeof(Summary).Assembly.GetName().Version!.ToString(3);

    public static void Write(string path, JobContext context, JObject results, IEnumerable<string> files, List<string> otherFiles)
    {
        var summary = new JObject { ["format_version"] = FormatVersion, ["command"] = context.Command };
        summary.Merge(results, new JsonMergeSettings { MergeNullValueHandling = MergeNullValueHandling.Merge });
        summary.Merge(context.Told());
        summary["warnings"] = new JArray(context.Warnings);
        summary["notes"] = new JArray(context.Notes);
        summary["inputs"] = Given(context, inputs: true);
        summary["settings"] = Given(context, inputs: false);
        summary["files"] = new JArray(files);
        if (otherFiles.Count > 0)
        {
            summary[OtherFilesKey] = new JArray(otherFiles);
        }

        summary["versions"] = new JObject
        {
            ["noisegeo"] = ProductVersion,
            ["gdal"] = GdalRuntime.IsLoaded ? GdalRuntime.Version : null,
            ["dotnet"] = Environment.Version.ToString(),
        };

        // JSON has no NaN or infinity, and a missing level is never a number.
        foreach (var value in summary.Descendants().OfType<JValue>().Where(value => value.Value is double or float))
        {
            value.Value = double.IsFinite((double)value) ? value.Value : null;
        }

        File.WriteAllText(path, summary.ToString(Formatting.Indented) + "\n");
    }

    /// <summary>The first JSON that a process writes costs 30 ms of loading, which a short job can pay on an idle core.</summary>
    public static void WarmUp() => _ = new JObject { ["a"] = new JArray(1, 0.5, "b", true) }.ToString(Formatting.Indented);

    /// <summary>An option's value as JSON, with choices spelt as on the command line.</summary>
    public static JToken ValueOf(JobOption option, object options)
    {
        var items = option.ItemsIn(options).ConvertAll(item => new JValue(item is Enum ? JobOption.Kebab($"{item}") : item));
        return option.IsList ? new JArray(items) : items.SingleOrDefault() ?? JValue.CreateNull();
    }

    /// <summary>The files that a summary lists, if it is one of this command's.</summary>
    public static List<string> FilesOfEarlierRun(string path, string command)
    {
        var earlier = Read(path);
        return (string?)earlier?["command"] == command ? Listed(earlier!, "files") : [];
    }

    /// <summary>The results of any command that a summary knows to be in its folder, itself included.</summary>
    public static List<string> FilesOfAnyRun(string path) =>
        Read(path) is { } earlier ? [.. Listed(earlier, "files"), .. Listed(earlier, OtherFilesKey), FileName] : [];

    // Null if there is none, or the file is not a summary of ours.
    private static JObject? Read(string path)
    {
        try
        {
            var summary = File.Exists(path) ? JObject.Parse(File.ReadAllText(path)) : null;
            return summary?["command"]?.Type == JTokenType.String ? summary : null;
        }
        catch (Exception failure) when (failure is JsonException or IOException or UnauthorizedAccessException)
        {
            // One that another program holds is named when the folder is checked.
            return null;
        }
    }

    private static List<string> Listed(JObject summary, string key) =>
        summary[key] is JArray files ? [.. files.OfType<JValue>().Select(file => file.Value).OfType<string>()] : [];

    private static JObject Given(JobContext context, bool inputs) => new(context.Described
        .Where(option => option.IsInput == inputs && option.ItemsIn(context.Options).Count > 0)
        .Select(option => new JProperty(option.Name.Replace('-', '_'), ValueOf(option, context.Options))));
}
