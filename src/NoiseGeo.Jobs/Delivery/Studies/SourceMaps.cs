using System.Globalization;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Mapping;

namespace NoiseGeo.Jobs.Delivery.Studies;

/// <summary>The maps of one source, or of all together.</summary>
/// <param name="Kind">The kind of source.</param>
/// <param name="IsMajor">Whether it is the major infrastructure (GIT) alone.</param>
/// <param name="Parts">The inputs that are added up in it, each with how it was calculated.</param>
/// <param name="Grids">One map an indicator, Ld included if it was given.</param>
internal sealed record SourceMaps(SourceKind Kind, bool IsMajor, IReadOnlyList<SourceGrids> Parts, IReadOnlyList<NoiseMap> Grids)
{
    private const string NotStated = "não indicado";

    public string Key => SourceNames.Key(Kind, IsMajor);

    public string Caption => SourceNames.Portuguese(Kind, IsMajor);

    /// <summary>Lden, Ln or both.</summary>
    public IEnumerable<NoiseMap> Maps => Grids.Where(map => map.Indicator != Indicator.Ld);

    /// <summary>The methods that are stated, each with its source where they differ; null if none is.</summary>
    public string? Methods => Stated(calculation => calculation.Method?.Trim());

    public NoiseMap? this[Indicator indicator] => Grids.FirstOrDefault(map => map.Indicator == indicator);

    /// <summary>What cartograms and metadata sheets say of one of these maps, in Portuguese.</summary>
    public List<(string Caption, string Value)> Describe(NoiseMap map, MapFacts facts, Crs crs)
    {
        var spacings = map.Parts.Select(Spacing);
        var sources = Parts.Where(part => part.PathOf(map.Indicator) is not null)
            .Select(part => SourceNames.Portuguese(part.Kind, part.IsMajor));
        var height = Stated(calculation => calculation.Height is { } metres
            ? Phrase.Format($"{metres} m acima do solo", Language.Pt) : null);
        return
        [
            ("Fontes sonoras", string.Join("; ", sources.Distinct())),
            ("Métodos de cálculo", Methods ?? NotStated),
            ("Ano de referência", facts.Year?.ToString(CultureInfo.InvariantCulture) ?? NotStated),
            ("Altura de cálculo", height ?? "não indicada"),
            ("Malha de cálculo", string.Join("; ", spacings.Distinct())),
            ("Sistema de coordenadas", crs.ToString()),
            .. string.IsNullOrWhiteSpace(facts.Author) ? [] : new[] { ("Elaborado por", facts.Author) },
        ];
    }

    private static string Spacing(NoiseGrid noise)
    {
        var lattice = noise.Grid.Lattice;
        return noise.Origin.IsRebuilt
            ? "não indicada (níveis reconstruídos por interpolação)"
            : Phrase.Format($"{lattice.Dx:0.##} m × {lattice.Dy:0.##} m", Language.Pt);
    }

    private string? Stated(Func<Calculation, string?> fact)
    {
        var values = Parts.Select(part => (Source: SourceNames.Portuguese(part.Kind, part.IsMajor), Value: fact(part.Calculation!)))
            .ToList();
        return values.TrueForAll(part => part.Value == values[0].Value) ? values[0].Value
            : string.Join("; ", values.Distinct().Select(part => $"{part.Source}: {part.Value ?? NotStated}"));
    }
}
