using System.CommandLine;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using NoiseGeo.Cli.Forms;
using NoiseGeo.Jobs.Outputs;

namespace NoiseGeo.Cli.Commands;

internal sealed class DescribeCommand : CliCommand
{
    // Raised when a key changes its meaning or goes. New keys may come without it.
    private const int FormatVersion = 1;

    public override string Name => "describe";

    public override Phrase Title => Phrase.Same("Describe the commands as JSON");

    public override Phrase Description =>
        Phrase.Same("Prints every computing command's options and outputs as JSON, and the dialogs. The QGIS plugin is built from it.");

    public override Func<ParseResult, Terminal, int> Configure(Command command, CancellationToken cancellation) => (_, terminal) =>
    {
        var jobs = CommandLine.Commands().OfType<JobCommand>().ToList();
        var commands = jobs.Select(Describe);
        var forms = AllForms.List.Select(form => FormJson.Of(form, jobs.Single(job => job.Name == form.Command)));
        terminal.Output.Write($"{{\"format_version\": {FormatVersion}, \"version\": \"{Summary.ProductVersion}\", "
            + $"\"commands\": {Entries(commands)}, \"forms\": {Entries(forms)}}}\n");
        return CommandLine.Done;
    };

    private static JObject Describe(JobCommand job) => new()
    {
        ["name"] = job.Name,
        ["title"] = OptionJson.Of(job.Title),
        ["description"] = OptionJson.Of(job.Description),
        ["options"] = new JArray(OptionJson.OptionsOf(job)),
        ["outputs"] = new JArray(job.Outputs.Select(OptionJson.Of)),
        ["fields"] = new JArray(FieldRule.Of(OptionJson.Offered(job)).Select(OptionJson.Of)),
    };

    // One line for each key, and for each object in a list, keeps the file short and its changes easy to read.
    private static string Entries(IEnumerable<JObject> entries) => $"[{string.Join(",", entries.Select(Entry))}\n]";

    private static string Entry(JObject entry)
    {
        var keys = entry.Properties().Select(property => $"\n    \"{property.Name}\": {Value(property.Value)}");
        return $"\n  {{{string.Join(",", keys)}\n  }}";
    }

    private static string Value(JToken value)
    {
        if (value is not JArray { First: JObject })
        {
            return value.ToString(Formatting.None);
        }

        var lines = value.Select(item => "\n      " + item.ToString(Formatting.None));
        return $"[{string.Join(",", lines)}]";
    }
}
