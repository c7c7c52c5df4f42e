using System.Security.Cryptography;
using System.Text;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Released;

/// <summary>Editing the record is no way to make a break pass.</summary>
public class ReleasedRecordTests
{
    // These change only when scripts/record-release records a release.
    private const string ShippedDigest = "5cd5ae9d95b9566d";

    private static readonly Dictionary<string, string> RecordDigests = new() { ["0.1.0"] = "04ca0b504598fc13" };

    private static readonly string Source = Path.Combine(SharedData.Repository, "src");

    [Test]
    public void Each_release_s_record_is_as_it_was_made() =>
        Releases.Versions.ToDictionary(version => version, version => Digest(Releases.PathOf(version), "*"))
            .Should().Equal(RecordDigests, "a release's record is never edited; undo the change, and keep what was released working");

    [Test]
    public void The_shipped_API_is_as_it_was_recorded() =>
        Digest(Source, "PublicAPI.Shipped.txt")
            .Should().Be(ShippedDigest, "a shipped member stays, and a new one goes in PublicAPI.Unshipped.txt");

    [Test]
    public void No_shipped_member_is_marked_as_removed() =>
        Directory.GetFiles(Source, "PublicAPI.Unshipped.txt", SearchOption.AllDirectories).SelectMany(File.ReadLines)
            .Should().NotContainMatch("*REMOVED*");

    [Test]
    public void The_analyzer_that_holds_the_API_is_not_silenced()
    {
        const string MissingMember = "RS0017";
        var settings = Directory.GetFiles(SharedData.Repository).Concat(Directory.GetFiles(Source, "*", SearchOption.AllDirectories))
            .Where(file => Path.GetExtension(file) is ".props" or ".targets" or ".csproj" or ".editorconfig" or ".globalconfig");
        settings.Where(file => File.ReadAllText(file).Contains(MissingMember, StringComparison.Ordinal)).Should().BeEmpty();
        File.ReadAllText(Path.Combine(SharedData.Repository, "Directory.Build.targets")).Should().Contain("PublicApiAnalyzers");
    }

    private static string Digest(string folder, string pattern)
    {
        const int Length = 16;
        var files = Directory.GetFiles(folder, pattern, SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(folder, file).Replace('\\', '/')).Order(StringComparer.Ordinal);
        var text = string.Concat(files.Select(file => $"{file}\n{File.ReadAllText(Path.Combine(folder, file))}"));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\n"))))[..Length];
    }
}
