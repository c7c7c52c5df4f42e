using System.Globalization;
using NoiseGeo.Jobs.Delivery.Studies;
using NoiseGeo.Jobs.Json;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Mapping;

namespace NoiseGeo.Jobs.Delivery;

/// <summary>
/// A JSON project: any option of deliver under its own name, and a list of sources. Paths start at the file's folder. An option that is
/// given beside the project replaces the project's. From the library, only a value other than the default can be seen to be given.
/// </summary>
internal static class ProjectFile
{
    public static (DeliverOptions Options, List<SourceGrids> Sources, List<string> Replaced) Read(DeliverOptions given)
    {
        var root = JsonInput.Read(given.Project!);
        var folder = Path.GetDirectoryName(Path.GetFullPath(given.Project!))!;
        var described = JobOption.AllOf(typeof(DeliverOptions));
        var settable = described.FindAll(option => option.Name is not ("out" or "project"));
        static string Key(JobOption option) => option.Name.Replace('-', '_');

        // Keys may be spelt as on the command line too. Only those with underscores are listed in an error.
        var dashed = root.Entries().Select(entry => entry.Key)
            .Where(key => key.Contains('-') && settable.Exists(option => option.Name == key));
        root.Keys(["sources", .. settable.Select(Key), .. dashed]);

        DeliverOptions defaults = new() { Out = given.Out }, merged = new() { Out = given.Out };
        var replaced = new List<string>();
        foreach (var option in described)
        {
            var value = root.Optional(Key(option)) ?? root.Optional(option.Name);
            if (dashed.Contains(option.Name) && root.Optional(Key(option)) is { } twice)
            {
                throw twice.Error($"the key is given again as \"{option.Name}\". Keep one.");
            }

            var isSet = option.Name == "facade-correction" && given.GivenFacadeCorrection is not null;
            if (isSet || given.Typed.Contains(option.Name) || !option.ItemsIn(given).SequenceEqual(option.ItemsIn(defaults)))
            {
                option.Set(merged, option.ValueIn(given));
                merged.Typed = [.. merged.Typed, option.Name];
                if (value is not null)
                {
                    replaced.Add("--" + option.Name);
                }
            }
            else if (value is not null)
            {
                var texts = (option.IsList && value.IsList ? value.Items() : [value]).Select(item => Text(item, option, folder)).ToList();
                try
                {
                    option.Parse(merged, texts);
                    option.Validate(merged);
                    merged.Typed = [.. merged.Typed, option.Name];
                }
                catch (InputException failure)
                {
                    throw value.Error(failure.Message);
                }
            }
        }

        return (merged, [.. root.Items("sources").Select(source => Source(source, folder))], replaced);
    }

    private static string Text(JsonInput value, JobOption option, string folder) =>
        option.IsInput ? PathIn(folder, value)
        : value.IsText ? value.Text()
        : option.ItemType == typeof(bool) ? $"{value.Boolean()}"
        : option.ItemType.IsEnum ? value.Text()
        : value.Number(option.About.Min, option.About.Max).ToString(CultureInfo.InvariantCulture);

    // A project written on Windows has backslashes. What follows a bar chooses a layer or a band, and is left as it is.
    private static string PathIn(string folder, JsonInput value)
    {
        var parts = value.Text().Split('|', 2);
        var path = parts[0].Length > 0 ? Path.GetFullPath(parts[0].Replace('\\', '/'), folder) : throw value.Error("the path is empty.");
        return Path.Exists(path) ? string.Join('|', parts.Skip(1).Prepend(path))
            : throw value.Error($"{path} does not exist. A relative path starts at the project file's folder.");
    }

    private static SourceGrids Source(JsonInput entry, string folder)
    {
        entry.Keys("source", "major", "lden", "ln", "ld", "method", "height", "reflections");
        string? Grid(string key) => entry.Optional(key) is { } path ? PathIn(folder, path) : null;
        var source = new SourceGrids(
            entry["source"].Choice<SourceKind>(), entry.Optional("major")?.Boolean() ?? false, Grid("lden"), Grid("ln"))
        {
            Ld = Grid("ld"),
            Calculation = new Calculation(
                entry.Optional("method")?.Text(), entry.Optional("height")?.Number(0, 1000, "m"),
                entry.Optional("reflections")?.Integer(0, 100)),
        };
        return source.IsEmpty ? throw entry.Error("a source needs \"lden\", \"ln\" or both.")
            : source is { IsMajor: true, Kind: SourceKind.Industry or SourceKind.All }
            ? throw entry.Error("only road, rail and air can be major.")
            : source;
    }
}
