using NoiseGeo.Acoustics;

namespace NoiseGeo.Rooms;

/// <summary>A wall, roof, window or door with its rating, in dB.</summary>
internal sealed record Element(string Id, Phrase Source, double Rw, double? C, double? Ctr)
{
    /// <summary>The curve and the reference that rated it; null where only the rating is known.</summary>
    public (Spectrum Reduction, Spectrum Reference)? Curves { get; init; }

    /// <summary>
    /// The frequencies (Hz) and levels (dB) from which a model drew the curve: their key in summary.json, symbol, value and unit.
    /// </summary>
    public IReadOnlyList<(string Key, string Symbol, double Value, string Unit)> Landmarks { get; init; } = [];

    /// <summary>Where the model was used outside its range of validity.</summary>
    public IReadOnlyList<Phrase> Warnings { get; init; } = [];

    public static Element FromLaboratory(string id, Spectrum reduction) =>
        FromCurve(id, new("Laboratory curve", "Curva de laboratório"), reduction);

    /// <param name="id">The element's name.</param>
    /// <param name="leaf">The leaf.</param>
    /// <param name="firstResonance">The panel's first resonance in Hz, when its size is known.</param>
    /// <param name="octaves">Whether the curve is read in octaves or in thirds.</param>
    public static Element FromLeaf(string id, Leaf leaf, double? firstResonance, bool octaves)
    {
        var curve = Curve(leaf.Reduction, octaves);
        var lowest = curve.Frequencies[0];
        Phrase?[] warnings =
        [
            firstResonance is null ? new(
                "its width and height are not given, so the range of validity of Sharp's model was not checked.",
                "sem largura e altura, não foi verificado o domínio de validade do modelo de Sharp.") : null,
            1.5 * firstResonance is { } least && least >= lowest ? OutOfRange(Phrase.Of(
                $"Sharp's model holds above {least:0} Hz (1.5 times the first resonance), and the rating starts at {lowest} Hz.",
                $"o modelo de Sharp vale acima de {least:0} Hz (1,5 vezes a 1.ª ressonância), e o índice começa em {lowest} Hz.")) : null,
        ];
        return FromCurve(id, new("Single leaf (Sharp)", "Elemento simples (Sharp)"), curve) with
        {
            Landmarks =
            [
                ("critical_frequency_hz", "fc", leaf.CriticalFrequency, "Hz"), ("point_a_db", "A", leaf.PointA, "dB"),
                ("point_b_db", "B", leaf.PointB, "dB"),
                .. firstResonance is { } first ? new[] { ("first_resonance_hz", "f11", first, "Hz") } : [],
            ],
            Warnings = [.. warnings.OfType<Phrase>()],
        };
    }

    /// <param name="id">The element's name.</param>
    /// <param name="wall">The leaves and the cavity.</param>
    /// <param name="absorbent">Whether the cavity holds an absorbent.</param>
    /// <param name="octaves">Whether the curve is read in octaves or in thirds.</param>
    public static Element FromDoubleLeaf(string id, DoubleLeaf wall, bool absorbent, bool octaves)
    {
        var alike = Math.Max(wall.First.Mass, wall.Second.Mass) <= 3 * Math.Min(wall.First.Mass, wall.Second.Mass);
        Phrase?[] warnings =
        [
            absorbent ? null : OutOfRange(new(
                "Meisser's dips are those of a cavity with an absorbent, and an empty one has deeper dips.",
                "as quebras de Meisser são as de uma caixa de ar com absorvente; numa caixa vazia são maiores.")),
            wall.AbsorbentGain == 4 && !(alike && wall.Cavity is >= 0.04 and <= 0.05) ? OutOfRange(new(
                "the gain of 4 dB is for a cavity of 4 to 5 cm between leaves of like mass.",
                "o ganho de 4 dB vale para caixas de ar de 4 a 5 cm entre panos de massas semelhantes.")) : null,
        ];
        return FromCurve(id, new("Double leaf (Meisser)", "Elemento duplo (Meisser)"), Curve(wall.Reduction, octaves)) with
        {
            Landmarks =
            [
                ("resonance_hz", "fr", wall.Resonance, "Hz"), ("critical_frequency_1_hz", "fc1", wall.First.CriticalFrequency, "Hz"),
                ("critical_frequency_2_hz", "fc2", wall.Second.CriticalFrequency, "Hz"),
                ("line_500_db", "R500", wall.AuxiliaryLine(500), "dB"),
            ],
            Warnings = [.. warnings.OfType<Phrase>()],
        };
    }

    /// <summary>The warning that a model was used where it does not hold.</summary>
    public static Phrase OutOfRange(Phrase why) => Phrase.Of(
        $"outside the range of validity: {why}", $"fora do domínio de validade: {why}");

    private static Spectrum Curve(Func<double, double> reduction, bool octaves) =>
        RatingCurves.Airborne(octaves).Map((band, _) => reduction(band));

    private static Element FromCurve(string id, Phrase source, Spectrum reduction)
    {
        var rating = Iso717.Airborne(reduction);
        return new Element(id, source, rating.Rw, rating.C, rating.Ctr)
        {
            Curves = (rating.Reference.Map((band, _) => reduction.At(band)), rating.Reference),
        };
    }
}
