using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Cli.Forms;

/// <summary>The dialogs that work on finished grids.</summary>
internal static class GridForms
{
    private static readonly string[] Reading = [.. OptionUse.AllOf<GridOptions>(), "crs", "threads"];

    public static Form[] All => [Sum, Lden, Difference, Combine, Isophones];

    private static Form Sum => new()
    {
        Command = "combine",
        Preset = new(
            "sumgrids",
            new("Sum of sources", "Soma de fontes"),
            new(
                "Adds the grids of several sources by energy, to give the total noise.",
                "Soma energeticamente as malhas de várias fontes, para obter o ruído total."))
        {
            Advanced = Reading,
        },
        Group = FormGroup.Grids,
        Main = ["sum", "indicator", "resample"],
        Needs = [new("sum") { Mark = new("two or more are required", "obrigatório: duas ou mais"), Count = 2 }],
        Prepare = [StudyGuides.GridsToCombine],
        Example = ["sum=lden_estradas.tif, lden_ferrovia.tif", "indicator=lden"],
    };

    private static Form Lden => new()
    {
        Command = "combine",
        Preset = new(
            "ldenfromperiods",
            new("Lden from Ld, Le and Ln", "Lden a partir de Ld, Le e Ln"),
            new(
                "Works out Lden from the grids of the day, the evening and the night.",
                "Calcula o Lden a partir das malhas dos períodos diurno, do entardecer e noturno."))
        {
            Advanced = ["silent-periods", .. Reading],
        },
        Group = FormGroup.Grids,
        Main = ["ld", "le", "ln", "periods", "resample"],
        Needs = [new("ld"), new("le"), new("ln")],
        Prepare = [StudyGuides.GridsToCombine],
        Example = ["ld=ld.tif", "le=le.tif", "ln=ln.tif"],
    };

    private static Form Difference => new()
    {
        Command = "combine",
        Preset = new(
            "differencemap",
            new("Difference of two scenarios", "Diferença entre dois cenários"),
            new(
                "Takes one scenario's grid from another's. It is negative where the noise falls.",
                "Subtrai a malha de um cenário à de outro. É negativa onde o ruído diminui."))
        {
            Advanced = ["indicator", .. Reading],
        },
        Group = FormGroup.Grids,
        Main = ["before", "after", "resample"],
        Needs = [new("before"), new("after")],
        Prepare = [StudyGuides.GridsToCombine],
        Example = ["before=lden_atual.tif", "after=lden_com_barreira.tif"],
    };

    private static Form Combine => new()
    {
        Command = "combine",
        Group = FormGroup.Grids,
        Main = ["sum", "indicator", "ld", "le", "ln", "before", "after", "resample"],
        Needs =
        [
            new("sum", "ld", "le", "ln", "before", "after")
            {
                Mark = new("one operation is required", "obrigatório: uma operação"),
            },
            Need.With("sum", "sum") with { Count = 2 },
            Need.With("ld", "le"), Need.With("le", "ln"), Need.With("ln", "ld"), Need.With("before", "after"), Need.With("after", "before"),
        ],
        Prepare = [StudyGuides.Operations, StudyGuides.GridsToCombine],
        Example = ["sum=lden_estradas.tif, lden_ferrovia.tif", "indicator=lden"],
    };

    private static Form Isophones => new()
    {
        Command = "isophones",
        Group = FormGroup.Grids,
        Main = ["lden", "ln", "classes", "buildings", "area"],
        Needs = [Need.Grid],
        Prepare = [StudyGuides.Grids, StudyGuides.Footprints],
        Example = ["lden=lden.tif", "ln=ln.tif", "area=concelho.gpkg"],
    };
}
