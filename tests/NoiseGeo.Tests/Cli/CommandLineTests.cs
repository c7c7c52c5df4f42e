using System.Globalization;
using System.Reflection;
using Newtonsoft.Json.Linq;
using NoiseGeo.Cli;
using NoiseGeo.Gdal;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Cli;

public class CommandLineTests : TownFixture
{
    private static IEnumerable<string> JobNames => CommandLine.Commands().OfType<JobCommand>().Select(command => command.Name);

    [TestCase("--straddling", "both", "largest, split")]
    [TestCase("--default-floors", "two", "a number")]
    [TestCase("--default-floors", "-1", "from 0.1 to 200")]
    [TestCase("--threads", "1.5", "a whole number")]
    [TestCase("--colour", "red", "--help")]
    [TestCase("--buildings", null, "required")]
    public void A_wrong_option_is_named(string option, string? value, string cure) =>
        Scene.Expose(option, value).ShouldRefuse(option, cure);

    [Test]
    public void An_unknown_command_is_refused() => Workspace.Run("exposur").ShouldRefuse("exposur", "--help");

    [Test]
    public void Progress_as_JSON_is_one_object_a_line()
    {
        var lines = Scene.Expose("--progress", "json")
            .ShouldSucceed().Error.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(JObject.Parse).ToList();
        lines.Select(line => (double)line["fraction"]!).Should().BeInAscendingOrder().And.EndWith(1);
        JObject.Parse(Scene.Expose("--floors-field", "x").Error.Trim().Split('\n')[^1]).Value<string>("type").Should().Be("error");
    }

    [Test]
    public void A_stack_trace_comes_only_when_asked_for()
    {
        Scene.Expose("--floors-field", "x").Error.Should().NotContain("   at ");
        Scene.Expose("--verbose", "true").Error.Should().Contain("   at NoiseGeo.");
    }

    [Test]
    public void The_demo_goes_from_roads_to_a_delivery()
    {
        Scene.Job("demo").ShouldSucceed();
        File.ReadAllLines(Scene.PathOf("out/exposure/exposure.csv")).Should().Contain("lden,70-75,6,280,560,6");
        File.ReadLines(Scene.PathOf("out/delivery/exposure/exposure.csv")).Where(line => line.StartsWith("lden,", StringComparison.Ordinal))
            .Sum(line => double.Parse(line.Split(',')[4], CultureInfo.InvariantCulture)).Should().BeApproximately(1230, 0.05);
        File.Exists(Scene.PathOf("out/delivery/cartograms/lden.pdf")).Should().BeTrue();
    }

    [Test]
    public void The_doctor_reports_and_tests() =>
        Workspace.Run("doctor").ShouldSucceed().Output.Should().ContainAll(GdalRuntime.Version, "Self-test  passed");

    [Test]
    public void Without_GDAL_the_error_says_where_it_looked_and_what_to_install()
    {
        var outcome = Workspace.Tool("dotnet", Workspace.AsProcess(Scene.Arguments), null, ("NOISEGEO_GDAL", Scene.PathOf("libgdal.so")));
        outcome.ExitCode.Should().Be(1);
        outcome.Error.Should().ContainAll("GDAL was not found", Scene.PathOf("libgdal.so"), "apt-get install").And.NotContain("   at ");
    }

    [TestCaseSource(nameof(JobNames))]
    public void Every_property_is_an_option_in_both_languages(string name)
    {
        var command = CommandLine.Commands().OfType<JobCommand>().Single(job => job.Name == name);
        static IEnumerable<PropertyInfo> Properties(Type type) => type.GetProperties().Where(property => property.CanWrite)
            .SelectMany(property => property.IsDefined(typeof(OptionGroupAttribute)) ? Properties(property.PropertyType) : [property]);
        var options = JobOption.AllOf(command.OptionsType);
        var names = options.ConvertAll(option => option.Name);
        var unused = command.OptionsType.GetCustomAttribute<NotOfferedAttribute>()?.Properties ?? [];
        names.Should().BeEquivalentTo(Properties(command.OptionsType)
            .Where(property => !unused.Contains(property.Name)).Select(property => JobOption.Kebab(property.Name)));
        names.Concat(command.Outputs.Select(output => output.Name.ToLowerInvariant().Replace('_', '-'))).Should().OnlyHaveUniqueItems();
        options.Where(option => option.About.LabelPt == "" || (option.About.Help == "") != (option.About.HelpPt == ""))
            .Select(option => option.Name).Should().BeEmpty();
        options.Where(option => option.About.Kind == OptionKind.Field && !names.Contains(JobOption.Kebab(option.About.Of ?? "")))
            .Select(option => option.Name).Should().BeEmpty();
        Workspace.Run(name, "--help").ShouldSucceed().Output.Should().ContainAll(names.Select(option => "--" + option));
    }
}
