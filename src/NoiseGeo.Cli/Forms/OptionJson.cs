using Newtonsoft.Json.Linq;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Outputs;

namespace NoiseGeo.Cli.Forms;

/// <summary>A command's options and outputs, as describe prints them.</summary>
internal static class OptionJson
{
    public static JObject Of(Phrase phrase) => new() { ["en"] = phrase.En, ["pt"] = phrase.Pt };

    public static JObject Of(CommandOutput output) =>
        new() { ["name"] = output.Name, ["kind"] = output.Kind, ["label"] = Of(output.Label), ["places"] = new JArray(output.Places) };

    public static JObject Of(FieldRule rule)
    {
        var entry = new JObject { ["layer"] = rule.Layer };
        entry.AddIf(rule.Option is not null, "option", rule.Option);
        entry.AddIf(rule.Syntax != FieldSyntax.Name, "syntax", JobOption.Kebab($"{rule.Syntax}"));
        entry.AddAny("usual", rule.Usual);
        entry.AddIf(rule.UsualComesFirst, "usual_comes_first", true);
        entry.AddIf(rule.ZWillDo, "z_will_do", true);
        entry.AddAny("unless", rule.Unless);
        return entry;
    }

    /// <summary>The options that QGIS offers.</summary>
    public static List<JobOption> Offered(JobCommand command) =>
        JobOption.AllOf(command.OptionsType).FindAll(option => !option.About.CommandLineOnly);

    /// <summary>In the order of the command's own dialog.</summary>
    public static IEnumerable<JObject> OptionsOf(JobCommand command)
    {
        var defaults = Activator.CreateInstance(command.OptionsType)!;
        var main = AllForms.Of(command.Name).Main;
        var options = Offered(command);
        var first = main.Select(name => options.Single(option => option.Name == name));
        foreach (var option in first.Union(options).OrderBy(option => option.About.Kind == OptionKind.OutputFolder))
        {
            var about = option.About;
            var entry = new JObject { ["name"] = option.Name, ["kind"] = KindOf(option) };
            entry.AddIf(option.IsList, "list", true);
            entry.AddIf(option.IsRequired, "required", true);
            entry.AddIf(!main.Contains(option.Name) && about.Kind != OptionKind.OutputFolder, "advanced", true);
            entry.AddIf(about.Of is not null, "of", JobOption.Kebab(about.Of ?? ""));
            entry.AddAny("choices", option.Choices);
            entry.AddIf(!option.IsRequired && option.ItemsIn(defaults).Count > 0, "default", Summary.ValueOf(option, defaults));
            entry.AddIf(about.Min > double.MinValue, "min", about.Min);
            entry.AddIf(about.Max < double.MaxValue, "max", about.Max);
            entry["label"] = Of(new Phrase(about.Label, about.LabelPt));
            entry.AddIf(about.Help.Length > 0, "help", Of(new Phrase(about.Help, about.HelpPt)));
            if (DropDown.Of(option, options) is { } dropDown)
            {
                entry["items"] = new JArray(dropDown.Items.Select(Of));
                entry.AddIf(dropDown.IsOpen, "open", true);
            }

            yield return entry;
        }
    }

    public static void AddIf(this JObject entry, bool condition, string key, JToken value)
    {
        if (condition)
        {
            entry[key] = value;
        }
    }

    /// <summary>Adds a list, unless it is empty.</summary>
    public static void AddAny(this JObject entry, string key, string[] texts) => entry.AddIf(texts.Length > 0, key, new JArray(texts));

    private static JObject Of(DropDownItem item)
    {
        var entry = new JObject { ["value"] = item.Value, ["label"] = Of(item.Label) };
        entry.AddIf(item.Limits is not null, "limits", item.Limits);
        return entry;
    }

    private static string KindOf(JobOption option)
    {
        if (option.About.Kind != OptionKind.Value)
        {
            return JobOption.Kebab($"{option.About.Kind}");
        }

        return option.ItemType switch
        {
            { IsEnum: true } => "choice",
            var type when type == typeof(bool) => "flag",
            var type when type == typeof(string) => "text",
            var type when type == typeof(double) => "number",
            _ => "integer",
        };
    }
}
