using NoiseGeo.Jobs.Delivery.Studies;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Mapping;

namespace NoiseGeo.Jobs.Delivery;

/// <summary>What every job that works on an Lden and an Ln grid without counting people is told.</summary>
public abstract record GridJobOptions : SpatialJobOptions
{
    /// <summary>The Lden grid: a raster, points as a layer or a table, or isophone polygons or lines.</summary>
    [Option("Lden grid", "Malha de Lden", OptionKind.Grid)]
    public string? Lden { get; init; }

    /// <summary>The Ln grid. Either indicator may be given alone.</summary>
    [Option("Ln grid", "Malha de Ln", OptionKind.Grid, Help = "Either indicator may be given alone.",
        HelpPt = "Pode indicar-se só um dos indicadores.")]
    public string? Ln { get; init; }

    /// <summary>How to read the grids.</summary>
    [OptionGroup]
    public GridOptions Grids { get; init; } = new();

    internal SourceGrids[] OneSource() => (Lden ?? Ln) is not null ? [new SourceGrids(SourceKind.All, false, Lden, Ln)]
        : throw new InputException("Give a noise grid: --lden, --ln or both.");
}
