using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using NoiseGeo.Jobs.Outputs;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>Whether a grid's levels hold the sound that facades reflect.</summary>
internal enum FacadeReflection
{
    /// <summary>Nothing is known, and it is taken to be there.</summary>
    Unknown,
    Included,
    Absent,

    /// <summary>A sum of grids, of which only some hold it.</summary>
    Mixed,
}

/// <summary>What is known of how a grid was made. Our own rasters carry it in their metadata, so that it survives a move.</summary>
/// <param name="Reflection">Whether the levels hold the facades' reflection.</param>
/// <param name="IsRebuilt">Whether any of the levels were rebuilt from isophones or scattered points.</param>
internal sealed record GridOrigin(FacadeReflection Reflection = FacadeReflection.Unknown, bool IsRebuilt = false)
{
    /// <summary>The key of summary.json that gives <see cref="ReflectionName"/> for each grid read.</summary>
    public const string SummaryKey = "facade_reflection";

    /// <summary>The key of summary.json that lists the grids whose levels are rebuilt.</summary>
    public const string RebuiltKey = "rebuilt";

    private const string ReflectionTag = "NOISEGEO_FACADE_REFLECTION";
    private const string RebuiltTag = "NOISEGEO_REBUILT";

    // A delivery's deepest file is layout/source/indicator/name.
    private const int DeepestOutput = 4;

    public string ReflectionName => Reflection.ToString().ToLowerInvariant();

    /// <summary>The origin of this grid less its facade correction.</summary>
    public GridOrigin Incident() => new(FacadeReflection.Absent, IsRebuilt);

    /// <summary>The metadata of a raster with this origin, as KEY=value.</summary>
    public List<string> Tags
    {
        get
        {
            List<string> tags = [$"{ReflectionTag}={ReflectionName}"];
            if (IsRebuilt)
            {
                tags.Add($"{RebuiltTag}=yes");
            }

            return tags;
        }
    }

    /// <summary>The origin of a grid that the map job computes.</summary>
    public static GridOrigin OfMap(int reflections, bool hasBuildings) =>
        new(reflections > 0 && hasBuildings ? FacadeReflection.Included : FacadeReflection.Absent);

    /// <summary>The origin of a sum of sources or of periods.</summary>
    public static GridOrigin OfSum(IReadOnlyList<NoiseGrid> parts)
    {
        var kinds = parts.Select(part => part.Origin.Reflection).Distinct().ToList();
        var reflection = kinds[0];
        if (kinds.Count > 1)
        {
            var lacksIt = kinds.Contains(FacadeReflection.Absent) || kinds.Contains(FacadeReflection.Mixed);
            reflection = lacksIt ? FacadeReflection.Mixed : FacadeReflection.Unknown;
        }

        return new GridOrigin(reflection, parts.Any(part => part.Origin.IsRebuilt));
    }

    /// <summary>The origin that a raster's metadata states; null if it states none.</summary>
    public static GridOrigin? FromTags(Func<string, string> tag)
    {
        var isStated = Enum.TryParse(tag(ReflectionTag), ignoreCase: true, out FacadeReflection reflection);
        return isStated ? new GridOrigin(reflection, tag(RebuiltTag).Length > 0) : null;
    }

    /// <summary>What the summary.json of the run that wrote a file tells, for layers and for rasters that have no tags.</summary>
    public static GridOrigin FromSummary(string path)
    {
        var file = Path.GetFullPath(path);
        var folder = Path.GetDirectoryName(file);
        for (var depth = 0; depth < DeepestOutput && folder is not null; depth++)
        {
            var name = Path.GetRelativePath(folder, file).Replace('\\', '/');
            if (FromSummary(Path.Combine(folder, Summary.FileName), name) is { } origin)
            {
                return origin;
            }

            folder = Path.GetDirectoryName(folder);
        }

        return new GridOrigin();
    }

    private static GridOrigin? FromSummary(string path, string file)
    {
        try
        {
            var summary = File.Exists(path) ? JObject.Parse(File.ReadAllText(path)) : null;
            if (summary?["files"] is not JArray files || !files.Any(listed => (string?)listed == file))
            {
                return null;
            }

            return new GridOrigin(ReflectionIn(summary, Path.GetFileName(file)));
        }
        catch (Exception failure) when (failure is JsonException or FormatException or ArgumentException or OverflowException
            or IOException or UnauthorizedAccessException)
        {
            // A summary that cannot be read states nothing.
            return null;
        }
    }

    private static FacadeReflection ReflectionIn(JObject summary, string fileName)
    {
        // Facade receivers leave out their own wall, and incident grids are corrected already.
        if (fileName.StartsWith("incident_", StringComparison.Ordinal) || fileName == "facades.gpkg")
        {
            return FacadeReflection.Absent;
        }

        if ((string?)summary["command"] == "map" && (int?)summary.SelectToken("settings.reflections") is { } order)
        {
            return OfMap(order, summary.SelectToken("inputs.buildings") is not null).Reflection;
        }

        var absent = new GridOrigin(FacadeReflection.Absent);
        var inputs = (summary[SummaryKey] as JObject)?.Properties().ToList() ?? [];
        var allAbsent = inputs.Count > 0 && inputs.TrueForAll(input => (string?)input.Value == absent.ReflectionName);
        return allAbsent ? FacadeReflection.Absent : FacadeReflection.Unknown;
    }
}
