using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Newtonsoft.Json.Linq;

namespace NoiseGeo.Tests.Options;

/// <summary>A digest of each result in an output folder, less the times of writing and what merely repeats the options.</summary>
internal static partial class ResultDigest
{
    private static readonly string[] Echoes =
        ["settings", "inputs", "warnings", "notes", "tiles", "zone", "periods", "residual_logs", "height_sources", "facade_reflection"];

    public static Dictionary<string, string> Of(string folder) => Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories)
        .Select(file => Path.GetRelativePath(folder, file))
        .Where(file => !file.StartsWith("tiles", StringComparison.Ordinal))
        .ToDictionary(file => file, file => Digest(Content(Path.Combine(folder, file))));

    private static string Digest(string text) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    private static string Content(string path)
    {
        // These headers hold the date and a count of writes.
        const int DbaseDateEnd = 4;
        const int SqliteHeaderEnd = 100;
        var text = File.ReadAllText(path, Encoding.Latin1);
        return Path.GetExtension(path) switch
        {
            ".json" => Results(JObject.Parse(text)),
            ".xlsx" => Sheets(path),
            ".pdf" => string.Concat(CompressedStream().Matches(text).Select(match => match.Value)),
            ".dbf" => text[DbaseDateEnd..],
            ".gpkg" => TimeOfWriting().Replace(text[SqliteHeaderEnd..], ""),
            _ => text,
        };
    }

    private static string Results(JObject summary)
    {
        summary.Descendants().OfType<JProperty>().Where(entry => Echoes.Contains(entry.Name)).ToList().ForEach(entry => entry.Remove());
        return summary.ToString();
    }

    private static string Sheets(string path)
    {
        using var book = ZipFile.OpenRead(path);
        var text = new StringBuilder();
        foreach (var entry in book.Entries.Where(entry => entry.FullName.StartsWith("xl/", StringComparison.Ordinal)))
        {
            using var reader = new StreamReader(entry.Open());
            text.Append(reader.ReadToEnd());
        }

        return text.ToString();
    }

    // The pages are compressed, and the dates and ids are not.
    [GeneratedRegex(@"stream\r?\nx.*?endstream", RegexOptions.Singleline)]
    private static partial Regex CompressedStream();

    [GeneratedRegex(@"\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(\.\d+)?")]
    private static partial Regex TimeOfWriting();
}
