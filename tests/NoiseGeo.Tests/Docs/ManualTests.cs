using System.Text.RegularExpressions;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Docs;

public partial class ManualTests
{
    private static IEnumerable<string> Pages => Directory.GetFiles(Path.Combine(SharedData.Repository, "docs"), "*.md")
        .Append(Path.Combine(SharedData.Repository, "README.md")).Select(page => Path.GetRelativePath(SharedData.Repository, page));

    [TestCaseSource(nameof(Pages))]
    public void Every_snippet_stands_in_a_test(string page)
    {
        static string Squeezed(string code) => string.Concat(code.Where(letter => !char.IsWhiteSpace(letter)));
        var tests = Squeezed(string.Concat(
            Directory.GetFiles(Path.Combine(SharedData.Repository, "tests"), "*.cs", SearchOption.AllDirectories)
                .Select(File.ReadAllText)));
        Snippet().Matches(Read(page)).Select(match => UsingLine().Replace(match.Groups[1].Value, ""))
            .Where(code => !tests.Contains(Squeezed(code), StringComparison.Ordinal)).Should().BeEmpty();
    }

    [TestCaseSource(nameof(Pages))]
    public void Every_link_leads_somewhere(string page)
    {
        bool Leads(string link)
        {
            var parts = link.Split('#');
            var target = parts[0] == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, parts[0]);
            return Path.Exists(Path.Combine(SharedData.Repository, target))
                && (parts.Length == 1 || Read(target).Split('\n').Any(line => line.StartsWith('#')
                && string.Concat(line.TrimStart('#', ' ').ToLowerInvariant()
                    .Where(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-' or '_'))
                    .Replace(' ', '-') == parts[1]));
        }

        Link().Matches(Read(page)).Select(match => match.Groups[1].Value).Where(link => !Leads(link)).Should().BeEmpty();
    }

    private static string Read(string page) => File.ReadAllText(Path.Combine(SharedData.Repository, page));

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Snippet();

    [GeneratedRegex(@"^using [\w.]+;$", RegexOptions.Multiline)]
    private static partial Regex UsingLine();

    [GeneratedRegex(@"\]\((?!http)([^)\s]+)\)")]
    private static partial Regex Link();
}
