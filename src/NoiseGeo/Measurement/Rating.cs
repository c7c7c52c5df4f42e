using NoiseGeo.Acoustics;
using NoiseGeo.Verdicts;

namespace NoiseGeo.Measurement;

/// <summary>A check with the levels and corrections that led to it, in dB. What a method does not use is null.</summary>
/// <param name="Check">The comparison with the limit.</param>
/// <param name="Total">LAeq with the source.</param>
public sealed record Rating(Check Check, double Total)
{
    /// <summary>LAeq without the source.</summary>
    public double? Residual { get; init; }

    /// <summary>The source's own share.</summary>
    public SpecificSound? Specific { get; init; }

    /// <summary>Lext, the outdoor equivalent of an indoor level.</summary>
    public double? OutdoorEquivalent { get; init; }

    /// <summary>KT or K1.</summary>
    public double? TonalCorrection { get; init; }

    /// <summary>KI or K2.</summary>
    public double? ImpulsiveCorrection { get; init; }

    /// <summary>D of the RGR's Annex I.</summary>
    public double? DurationCorrection { get; init; }

    /// <summary>LR, Lc or LAr.</summary>
    public double? RatingLevel { get; init; }

    /// <summary>The third octaves found tonal, in Hz.</summary>
    public IReadOnlyList<double> Tones { get; init; } = [];

    /// <summary>The specific sound's octaves, where NC curves judge them.</summary>
    public Spectrum? SpecificOctaves { get; init; }
}

/// <summary>One period's sound with and without the source, and what the user declares about its character.</summary>
internal sealed record Situation(Period Period, MeasuredSound Total, MeasuredSound? Residual = null)
{
    public bool? Tonal { get; init; }

    public bool? Impulsive { get; init; }

    public static Phrase Name(Period period) => period switch
    {
        Period.Day => new("Day", "Diurno"),
        Period.Evening => new("Evening", "Entardecer"),
        _ => new("Night", "Noturno"),
    };

    public Check NewCheck(string quantity, Phrase clause) => new() { Subject = Name(Period), Quantity = quantity, Clause = clause };

    /// <summary>Says where a tonal correction comes from, or that there was nothing to test.</summary>
    public Phrase DescribeTones(IReadOnlyList<double>? tones) => (Tonal, tones) switch
    {
        (true, _) => new("Tonal sound was declared.", "Foi declarado som tonal."),
        (false, _) => new("The sound was declared not tonal.", "O som foi declarado não tonal."),
        (_, null) => new(
            "Tones were NOT tested: there are no third-octave bands.", "A tonalidade NÃO foi testada: não há terços de oitava."),
        (_, []) => new("No tone was found.", "Não foi detetada componente tonal."),
        _ => Phrase.Of($"Tonal at {List(tones)} Hz.", $"Tonal em {List(tones)} Hz."),
    };

    /// <summary>The same for an impulsive correction, from the descriptor that is held against LAeq.</summary>
    public Phrase DescribeImpulses(string symbol, double? level) => (Impulsive, level - Total.LAeq) switch
    {
        (true, _) => new("Impulsive sound was declared.", "Foi declarado som impulsivo."),
        (false, _) => new("The sound was declared not impulsive.", "O som foi declarado não impulsivo."),
        (_, null) => Phrase.Of($"Impulses were NOT tested: there is no {symbol}.", $"A impulsividade NÃO foi testada: não há {symbol}."),
        (_, var difference) => Phrase.Of($"{symbol} − LAeq = {difference:0.0} dB."),
    };

    private static Phrase List(IEnumerable<double> tones) => Phrase.Join("; ", tones.Select(tone => Phrase.Of($"{tone}")));
}
