using System.Globalization;
using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Jobs.Maps.Tiles;

/// <summary>How a map is cut up and shared out. Finished tiles are always kept in the output folder, so any run can be resumed.</summary>
public sealed record LongRunOptions
{
    /// <summary>
    /// The side of the squares in which levels are computed and kept, in metres; by default from 1,280 down, as the map allows.
    /// </summary>
    [Option("Tile size (m)", "Lado dos mosaicos (m)", Min = 1, Max = 100_000,
        Help = "By default 1280, or less on a small map.", HelpPt = "Por omissão 1280, ou menos num mapa pequeno.")]
    public double? TileSize { get; init; }

    /// <summary>K/N computes only share K of N, from 1, and writes no map. A run without it computes the rest and assembles.</summary>
    [Option("Compute only this share (K/N)", "Calcular só esta parte (K/N)",
        Help = "Such as 2/8. The same run without it computes what is missing and writes the map.",
        HelpPt = "Por exemplo 2/8. A mesma execução sem isto calcula o que falta e escreve o mapa.")]
    public string? Part { get; init; }

    /// <summary>Submits so many parts to Slurm as a job array, and a job that assembles them. Only the command line can.</summary>
    [Option("Submit this many parts to Slurm", "Submeter este número de partes ao Slurm", CommandLineOnly = true,
        Min = 1, Max = MapPart.Most, Help = "Submitting again redoes only what is missing.",
            HelpPt = "Submeter de novo só refaz o que falta.")]
    public int? Slurm { get; init; }

    /// <summary>The user's own options for sbatch, given to both jobs.</summary>
    [Option("Option for sbatch", "Opção para o sbatch", CommandLineOnly = true,
        Help = "Such as --sbatch=--time=2:00:00. May be repeated.", HelpPt = "Por exemplo --sbatch=--time=2:00:00. Pode repetir-se.")]
    public IReadOnlyList<string> Sbatch { get; init; } = [];

    /// <summary>With <see cref="Slurm"/>, returns only when the jobs have ended, and fails if a part did.</summary>
    [Option("Wait for the Slurm jobs", "Esperar pelas tarefas do Slurm", CommandLineOnly = true)]
    public bool Wait { get; init; }

    /// <summary>Computes nothing: writes the map if all of so many parts are finished, and otherwise names those that are not.</summary>
    [Option("Only assemble this many parts", "Só juntar este número de partes", CommandLineOnly = true,
        Min = 1, Max = MapPart.Most, Help = "Names any part that is unfinished.", HelpPt = "Indica as partes por acabar.")]
    public int? Assemble { get; init; }

    /// <summary>The share of <see cref="Part"/>, once the options are known to fit together.</summary>
    internal MapPart? Checked()
    {
        if (new object?[] { Part, Slurm, Assemble }.Count(option => option is not null) > 1)
        {
            throw new InputException("Give only one of --part, --slurm and --assemble.");
        }

        if (Slurm is null && (Wait || Sbatch.Count > 0))
        {
            throw new InputException("--sbatch and --wait need --slurm N.");
        }

        return Part is null ? null : MapPart.Parse(Part);
    }
}

/// <summary>One of several shares of a map, numbered from 1.</summary>
internal readonly record struct MapPart(int Number, int Count)
{
    public const int Most = 100_000;

    public static MapPart Parse(string text)
    {
        static int Whole(string part) => int.TryParse(part, CultureInfo.InvariantCulture, out var number) ? number : 0;
        var numbers = Array.ConvertAll(text.Split('/'), Whole);
        if (numbers.Length != 2 || numbers[0] < 1 || numbers[0] > numbers[1] || numbers[1] > Most)
        {
            throw new InputException($"--part is '{text}', and must be K/N with K from 1 to N, such as 2/8.");
        }

        return new MapPart(numbers[0], numbers[1]);
    }

    public override string ToString() => FormattableString.Invariant($"{Number}/{Count}");
}
