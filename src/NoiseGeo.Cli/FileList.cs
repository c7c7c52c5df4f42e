using NoiseGeo.Jobs;

namespace NoiseGeo.Cli;

/// <summary>Prints the main files of a job whose result is its files.</summary>
internal static class FileList
{
    public static void Print(TextWriter output, JobResult result, params string[] extensions) => TextTable.Print(
        output,
        ["file", "MB"],
        result.Files.Where(file => extensions.Contains(Path.GetExtension(file)))
            .Select(object?[] (file) => [Path.GetFileName(file), new FileInfo(file).Length / 1e6]));
}
