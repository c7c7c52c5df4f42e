using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Cli.Forms;

/// <summary>One line of a drop-down.</summary>
/// <param name="Value">What the option gets.</param>
/// <param name="Label">What the user sees.</param>
internal sealed record DropDownItem(string Value, Phrase Label)
{
    /// <summary>For a zone: the value of --limits under which it is offered.</summary>
    public string? Limits { get; init; }
}

/// <summary>The list from which a dialog offers an option's value. Besides the choices, some texts and numbers have one.</summary>
/// <param name="Items">Its lines.</param>
/// <param name="IsOpen">Whether the user may also type another value.</param>
internal sealed record DropDown(IReadOnlyList<DropDownItem> Items, bool IsOpen = false)
{
    private static readonly DropDown Classes = new(
        [
            new("apa", new("APA's Table 1", "Tabela 1 da APA")),
            new("exposure", new("Those of the exposure tables", "As das tabelas de exposição")),
        ],
        IsOpen: true);

    private static readonly Dictionary<string, DropDown> ByOption = new()
    {
        ["classes"] = Classes,
        ["ln-classes"] = Classes,
        ["road-edition"] = new(
        [
            new("2021", new("2021, in force", "2021, em vigor")),
            new("2015", new("2015, replaced", "2015, substituída")),
        ]),
        ["meter-class"] = new([new("1", new("Class 1", "Classe 1")), new("2", new("Class 2", "Classe 2"))]),
        ["edition"] = new(
        [
            new("2016", new("Draft of 2016", "Projeto de 2016")),
            new("2019", new("2019, with recalled values", "2019, com valores de memória")),
            new("2000", new("Edition of 2000", "Edição de 2000")),
        ]),
        ["spectrum"] = new(
            [
                new("pink", new("Pink noise", "Ruído rosa")),
                new("white", new("White noise", "Ruído branco")),
                new("traffic", new("Road traffic", "Tráfego rodoviário")),
                new("500", new("All at 500 Hz", "Tudo a 500 Hz")),
            ],
            IsOpen: true),
        ["time-zone"] = new(
            [
                new("Europe/Lisbon", new("Mainland Portugal", "Portugal continental")),
                new("Atlantic/Madeira", new("Madeira islands", "Arquipélago da Madeira")),
                new("Atlantic/Azores", new("Azores", "Açores")),
                new("America/Sao_Paulo", new("Brasília time", "Hora de Brasília")),
                new("UTC", new("Universal time (UTC)", "Tempo universal (UTC)")),
            ],
            IsOpen: true),
    };

    /// <summary>An option's drop-down; null if it has none.</summary>
    /// <param name="option">The option.</param>
    /// <param name="siblings">All the options of its command.</param>
    public static DropDown? Of(JobOption option, IReadOnlyList<JobOption> siblings)
    {
        if (option.ItemType.IsEnum)
        {
            var choices = Enum.GetValues(option.ItemType).Cast<Enum>();
            return new([.. choices.Select(choice => new DropDownItem(JobOption.Kebab($"{choice}"), ChoiceLabels.Of(choice)))]);
        }

        if (option.About.Kind != OptionKind.Value)
        {
            return null;
        }

        return option.Name == "zone" ? new(ZoneItems.Of(siblings)) : ByOption.GetValueOrDefault(option.Name);
    }
}
