using System.CommandLine;
using Newtonsoft.Json.Linq;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Outputs;

namespace NoiseGeo.Cli.Commands;

internal sealed class DescribeCommand : CliCommand
{
    private const int FormatVersion = 1;

    public override string Name => "describe";

    public override Phrase Title => Phrase.Same("Describe the commands as JSON");

    public override Phrase Description =>
        Phrase.Same("Prints every computing command's options and outputs as JSON. The QGIS plugin is built from it.");

    public override Func<ParseResult, Terminal, int> Configure(Command command, CancellationToken cancellation) => (_, terminal) =>
    {
        // One line an option keeps the file short and its changes easy to read.
        static string Lines(IEnumerable<JObject> items) =>
            string.Join(",", items.Select(item => "\n      " + item.ToString(Newtonsoft.Json.Formatting.None)));
        var commands = CommandLine.Commands().OfType<JobCommand>().Select(job => $$"""

              {
                "name": "{{job.Name}}",
                "title": {{Both(job.Title).ToString(Newtonsoft.Json.Formatting.None)}},
                "description": {{Both(job.Description).ToString(Newtonsoft.Json.Formatting.None)}},
                "options": [{{Lines(Options(job))}}],
                "outputs": [{{Lines(job.Outputs.Select(Describe))}}]
              }
            """);
        terminal.Output.Write($"{{\"format_version\": {FormatVersion}, \"version\": \"{Summary.ProductVersion}\", \"commands\": "
            + $"[{string.Join(",", commands)}\n]}}\n");
        return CommandLine.Done;
    };

    private static JObject Both(Phrase phrase) => new() { ["en"] = phrase.En, ["pt"] = phrase.Pt };

    private static JObject Describe(CommandOutput output) =>
        new() { ["name"] = output.Name, ["kind"] = output.Kind, ["label"] = Both(output.Label), ["places"] = new JArray(output.Places) };

    private static IEnumerable<JObject> Options(JobCommand command)
    {
        var defaults = Activator.CreateInstance(command.OptionsType)!;
        return JobOption.AllOf(command.OptionsType).Where(option => !option.About.CommandLineOnly).Select(option =>
        {
            var about = option.About;
            JProperty?[] properties =
            [
                new("name", option.Name),
                new("kind", about.Kind != OptionKind.Value ? JobOption.Kebab($"{about.Kind}") : option.ItemType switch
                {
                    { IsEnum: true } => "choice",
                    var type when type == typeof(bool) => "flag",
                    var type when type == typeof(string) => "text",
                    var type => type == typeof(double) ? "number" : "integer",
                }),
                option.IsList ? new("list", true) : null,
                option.IsRequired ? new("required", true) : null,
                about.Advanced ? new("advanced", true) : null,
                about.Of is { } layer ? new("of", JobOption.Kebab(layer)) : null,
                option.ItemType.IsEnum ? new("choices", new JArray(option.Choices)) : null,
                !option.IsRequired && option.ItemsIn(defaults).Count > 0 ? new("default", Summary.ValueOf(option, defaults)) : null,
                about.Min > double.MinValue ? new("min", about.Min) : null,
                about.Max < double.MaxValue ? new("max", about.Max) : null,
                new("label", Both(new Phrase(about.Label, about.LabelPt))),
                about.Help.Length > 0 ? new("help", Both(new Phrase(about.Help, about.HelpPt))) : null,
            ];
            return new JObject(properties.OfType<JProperty>());
        });
    }
}
