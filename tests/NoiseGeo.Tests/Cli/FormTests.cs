using NoiseGeo.Cli;
using NoiseGeo.Cli.Forms;
using NoiseGeo.Limits;

namespace NoiseGeo.Tests.Cli;

/// <summary>The forms name options as text, so these tests do what the compiler cannot.</summary>
public class FormTests
{
    private static readonly List<JobCommand> Jobs = [.. CommandLine.Commands().OfType<JobCommand>()];

    private static IEnumerable<string> Names => AllForms.List.Select(form => form.Name);

    [Test]
    public void Every_command_has_a_form_and_no_two_share_a_name()
    {
        Names.Should().Contain(Jobs.Select(job => job.Name)).And.OnlyHaveUniqueItems();
        Names.Should().AllSatisfy(name => name.Should().MatchRegex("^[a-z0-9]+$"));
    }

    [TestCaseSource(nameof(Names))]
    public void A_form_names_only_options_and_choices_of_its_command(string name)
    {
        var form = AllForms.Of(name);
        var options = OptionJson.Offered(Jobs.Single(job => job.Name == form.Command)).ToDictionary(option => option.Name);
        var shown = form.Main.Union(form.Preset?.Advanced ?? [.. options.Keys]).ToList();
        var narrowed = form.Preset?.Choices.SelectMany(choice => choice.Value.Select(value => $"{choice.Key}={value}")) ?? [];
        var needs = form.Needs.Where(need => need.CanArise(shown)).ToList();
        var conditions = needs.SelectMany(need => need.When).Where(condition => condition.Contains('='));

        shown.Should().BeSubsetOf(options.Keys);
        form.Example.Select(pair => pair.Split('=')[0]).Should().BeSubsetOf(shown);
        needs.Should().NotContain(need => !need.AnyOf.Intersect(shown).Any());
        foreach (var pair in (form.Preset?.Fixed ?? []).Concat(narrowed).Concat(conditions))
        {
            var sides = pair.Split('=');
            options.Should().ContainKey(sides[0]);
            sides.Skip(1).Should().BeSubsetOf(options[sides[0]].Choices);
        }
    }

    [Test]
    public void Needs_name_only_options_that_exist()
    {
        var known = Jobs.SelectMany(OptionJson.Offered).Select(option => option.Name);
        var needs = AllForms.List.SelectMany(form => form.Needs);
        var named = needs.SelectMany(need => need.AnyOf.Concat(need.When).Concat(need.Unless).Append(need.Beside)).OfType<string>();

        named.Select(condition => condition.Split('=')[0]).Should().BeSubsetOf(known);
    }

    [TestCase("conflicts", 8 + 6 + 4)]
    [TestCase("measure", 8 + 6)]
    public void Each_line_of_the_zones_is_a_zone_of_its_own_law_alone(string command, int count)
    {
        var items = ZoneItems.Of(OptionJson.Offered(Jobs.Single(job => job.Name == command)));
        var laws = items.Select(item => item.Limits!).Distinct().Select(LimitSets.Find).ToList();

        items.Should().HaveCount(count);
        foreach (var item in items)
        {
            var law = laws.Should().ContainSingle(candidate => candidate.TryFind(item.Value) != null).Subject;
            law.Id.Should().Be(item.Limits);
            item.Label.En.Should().StartWith(law.Find(item.Value).Name);
        }
    }
}
