using NoiseGeo.Jobs.Options;
using NoiseGeo.Measurement;

namespace NoiseGeo.Jobs.Measuring;

/// <summary>The settings of NBR 10151, with one for each item on which its texts differ.</summary>
public sealed record NbrOptions
{
    /// <summary>2016 for the draft, 2019 for the draft with that edition's recalled values, or 2000.</summary>
    [Option("NBR: edition", "NBR: edição",
        Help = "2016 (the draft), 2019 (recalled values) or 2000.", HelpPt = "2016 (o projeto), 2019 (valores de memória) ou 2000.")]
    public int Edition { get; init; } = 2016;

    /// <summary>Dates on which the night lasts until 9 h, as on Sundays.</summary>
    [Option("NBR: holidays", "NBR: feriados", Help = "Such as 2025-04-21.", HelpPt = "Por exemplo 2025-04-21.")]
    public IReadOnlyList<string> Holiday { get; init; } = [];

    /// <summary>How far under the limit the specific sound must lie, in dB. The draft offers 0 and 3.</summary>
    [Option("NBR: margin for specific sound (dB)", "NBR: margem para o som específico (dB)", Min = 0, Max = 10)]
    public double SpecificMargin { get; init; }

    /// <summary>The room is not furnished.</summary>
    [Option("NBR: unfurnished room", "NBR: compartimento não mobilado")]
    public bool Unfurnished { get; init; }

    /// <summary>The reverberation index k, in dB, in place of the edition's.</summary>
    [Option("NBR: reverberation index k (dB)", "NBR: índice de reverberação k (dB)", Min = -10, Max = 15)]
    public double? ReverberationIndex { get; init; }

    /// <summary>The difference D between outdoors and indoors, in dB, in place of the edition's.</summary>
    [Option("NBR: outdoor less indoor level D (dB)", "NBR: diferença entre exterior e interior D (dB)", Min = 0, Max = 60)]
    public double? IndoorDifference { get; init; }

    /// <summary>The windows were closed, which only the 2000 edition provides for.</summary>
    [Option("NBR 2000: windows closed", "NBR 2000: janelas fechadas")]
    public bool WindowsClosed { get; init; }

    internal Nbr10151 ToMethod(bool indoors)
    {
        var method = Enum.IsDefined((NbrEdition)Edition)
            ? new Nbr10151((NbrEdition)Edition) { SpecificMargin = SpecificMargin }
            : throw new InputException($"--edition is {Edition}, and must be 2016 (the draft), 2019 or 2000.");
        if (!indoors && (Unfurnished || WindowsClosed || ReverberationIndex is not null || IndoorDifference is not null))
        {
            throw new InputException("--unfurnished, --windows-closed, --reverberation-index and --indoor-difference need --indoors.");
        }

        if (WindowsClosed && method.Edition != NbrEdition.Original)
        {
            throw new InputException("--windows-closed needs --edition 2000. Later texts measure airborne sound with the windows open.");
        }

        var difference = IndoorDifference ?? (WindowsClosed ? 15 : method.DefaultIndoorDifference);
        return method with { Room = indoors ? (difference, ReverberationIndex ?? (Unfurnished ? method.UnfurnishedIndex : 0)) : null };
    }
}
