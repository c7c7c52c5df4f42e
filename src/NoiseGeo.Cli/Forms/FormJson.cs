using Newtonsoft.Json.Linq;
using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Cli.Forms;

/// <summary>A form as describe prints it, with all that follows from its command filled in.</summary>
internal static class FormJson
{
    public static JObject Of(Form form, JobCommand command)
    {
        var options = OptionJson.Offered(command);
        var inputs = options.FindAll(option => option.About.Kind != OptionKind.OutputFolder);
        var others = form.Preset?.Advanced ?? inputs.Select(option => option.Name);
        var required = inputs.Where(option => option.IsRequired).Select(option => new Need(option.Name));
        var entry = new JObject
        {
            ["name"] = form.Name,
            ["command"] = form.Command,
            ["group"] = new JObject { ["id"] = form.Group.Id, ["title"] = OptionJson.Of(form.Group.Title) },
            ["title"] = OptionJson.Of(form.Preset?.Title ?? TitleOf(command)),
            ["description"] = OptionJson.Of(form.Preset?.Description ?? command.Description),
            ["main"] = new JArray(form.Main),
            ["advanced"] = new JArray(others.Except(form.Main)),
            ["fixed"] = Values(form.Preset?.Fixed ?? []),
            ["choices"] = JObject.FromObject(form.Preset?.Choices ?? []),
        };
        string[] shown = [.. form.Main, .. others];
        var needs = required.Concat(form.Needs).Where(need => need.CanArise(shown));
        entry["needs"] = new JArray(needs.Select(need => Of(need, shown)));
        entry["prepare"] = new JArray(form.Prepare.Select(Of));
        entry["example"] = Values(form.Example);
        return entry;
    }

    // Beside its presets, a command's own form must not look like the one to start with.
    private static Phrase TitleOf(JobCommand command) =>
        AllForms.List.Any(form => form.Command == command.Name && form.Preset is not null)
            ? Phrase.Join(" ", command.Title, new("(all options)", "(todas as opções)"))
            : command.Title;

    // A need is shared among forms, and a preset may lack some of the ways to meet it.
    private static JObject Of(Need need, string[] shown)
    {
        var entry = new JObject { ["any_of"] = new JArray(need.AnyOf.Intersect(shown)) };
        entry.AddAny("when", need.When);
        entry.AddIf(need.Beside is not null, "beside", need.Beside);
        entry.AddIf(need.Count > 1, "count", need.Count);
        entry.AddAny("unless", need.Unless);
        if (need.Mark is not null)
        {
            entry["mark"] = OptionJson.Of(need.Mark);
        }

        return entry;
    }

    private static JObject Of(Guide guide) => new() { ["subject"] = OptionJson.Of(guide.Subject), ["text"] = OptionJson.Of(guide.Text) };

    private static JObject Values(string[] pairs) =>
        new(pairs.Select(pair => pair.Split('=', 2)).Select(sides => new JProperty(sides[0], sides[1])));
}
