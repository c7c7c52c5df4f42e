using NoiseGeo.Gdal;

namespace NoiseGeo.Jobs.Options;

/// <summary>How to run a job again in another process.</summary>
internal static class Invocation
{
    /// <summary>The program, and any arguments before the command, that started this process. Only the command line sets it.</summary>
    public static IReadOnlyList<string>? Program { get; set; }

    /// <summary>The arguments that give these options, with paths made absolute, as --name=value. Defaults are left out.</summary>
    public static IEnumerable<string> Arguments(JobOptions options, Func<JobOption, bool> include)
    {
        var defaults = Activator.CreateInstance(options.GetType())!;
        foreach (var option in JobOption.AllOf(options.GetType()).Where(include))
        {
            var items = option.ItemsIn(options);
            if (items.Count == 0 || (!option.IsRequired && items.SequenceEqual(option.ItemsIn(defaults))))
            {
                continue;
            }

            var texts = option.TextsIn(options);
            if (option.IsInput || option.About.Kind == OptionKind.OutputFolder)
            {
                texts = texts.ConvertAll(Absolute);
            }

            foreach (var text in option.ItemType == typeof(string) ? texts : [string.Join(',', texts)])
            {
                yield return $"--{option.Name}={text}";
            }
        }
    }

    private static string Absolute(string text) =>
        new DataSource(text) is { IsVirtual: false } source ? Path.GetFullPath(source.Path) + text[source.Path.Length..] : text;
}
