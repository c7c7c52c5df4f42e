using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;
using NoiseGeo.Acoustics;
using NoiseGeo.Grids;
using NoiseGeo.Limits;
using NoiseGeo.Propagation;
using NoiseGeo.Propagation.Cnossos;

namespace NoiseGeo.Tests.Architecture;

/// <summary>References point one way, between projects and between folders, and option names stay in the jobs.</summary>
public sealed class DirectionTests
{
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["NoiseGeo"] = [],
        ["NoiseGeo.Gdal"] = ["NoiseGeo"],
        ["NoiseGeo.Reports"] = ["NoiseGeo"],
        ["NoiseGeo.Jobs"] = ["NoiseGeo", "NoiseGeo.Gdal", "NoiseGeo.Reports"],
        ["NoiseGeo.Cli"] = ["NoiseGeo", "NoiseGeo.Gdal", "NoiseGeo.Jobs"],
    };

    private static IEnumerable<string> Projects => MayUse.Keys;

    [TestCaseSource(nameof(Projects))]
    public void A_project_uses_only_those_below_it(string project)
    {
        var forbidden = MayUse.Keys.Except([project, .. MayUse[project]]).ToList();

        var wrong = UsesIn(project).Where(use => forbidden.Contains(use.To.Assembly.GetName().Name!));

        string.Join('\n', wrong).Should().BeEmpty();
    }

    [TestCaseSource(nameof(Projects))]
    public void Folders_form_no_cycle(string project)
    {
        var own = UsesIn(project).Where(use => use.To.Assembly == use.From.Assembly);

        string.Join('\n', FolderCycles.Among(own)).Should().BeEmpty("each line is a cycle, of which one reference must go");
    }

    [Test]
    public void A_cycle_through_three_folders_is_told_with_its_references()
    {
        TypeUse[] uses =
        [
            new(typeof(Grid), typeof(CnossosMethod)), new(typeof(NoiseModel), typeof(LimitSet)), new(typeof(LimitSet), typeof(Grid)),
            new(typeof(Grid), typeof(Decibels)),
        ];

        FolderCycles.Among(uses).Should().ContainSingle().Which.Should().ContainAll(uses[..3].Select(use => $"{use}"));
        FolderCycles.Among(uses[1..]).Should().BeEmpty();
    }

    // Decibels is static, so only a method's body can name it.
    [Test]
    public void A_use_inside_a_method_is_seen() => UsesIn("NoiseGeo").Should().Contain(new TypeUse(typeof(LimitSet), typeof(Decibels)));

    [TestCase("NoiseGeo")]
    [TestCase("NoiseGeo.Reports")]
    public void No_text_below_the_jobs_names_an_option(string project) =>
        TextsNamingOptions(project).Should().BeEmpty("the message should give a Remedy, to which the job adds the option");

    [Test]
    public void The_texts_of_the_jobs_do() =>
        TextsNamingOptions("NoiseGeo.Jobs").Should().Contain(text => text.Contains("--periods", StringComparison.Ordinal));

    private static List<TypeUse> UsesIn(string project) =>
        TypeReferences.In(Assembly.Load(project)).FindAll(use => IsOurs(use.From) && IsOurs(use.To));

    private static bool IsOurs(Type type) => type.Namespace?.StartsWith("NoiseGeo", StringComparison.Ordinal) == true;

    private static List<string> TextsNamingOptions(string project)
    {
        using var file = new PEReader(File.OpenRead(Assembly.Load(project).Location));
        var metadata = file.GetMetadataReader();
        var texts = new List<string>();
        for (var text = MetadataTokens.UserStringHandle(1); !text.IsNil; text = metadata.GetNextHandle(text))
        {
            texts.Add(metadata.GetUserString(text));
        }

        return texts.FindAll(text => Regex.IsMatch(text, "--[a-z]"));
    }
}
