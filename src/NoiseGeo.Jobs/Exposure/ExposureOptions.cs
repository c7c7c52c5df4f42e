using NoiseGeo.Exposure;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>A format for result layers.</summary>
public enum VectorFormat
{
    /// <summary>One GeoPackage.</summary>
    Gpkg,

    /// <summary>A shapefile for each layer.</summary>
    Shp,
}

/// <summary>What every job that counts exposed people is told. A layer is a path, or <c>path|layername=x</c>.</summary>
public abstract record ExposureSettings : SpatialJobOptions
{
    /// <summary>The Lden grid: a raster, points as a layer or a table, or isophone polygons or lines.</summary>
    [Option("Lden grid", "Malha de Lden", OptionKind.Grid,
        Help = "A raster, a point layer, a table of x, y and level, or isophone polygons or lines.",
        HelpPt = "Um raster, uma camada de pontos, uma tabela de x, y e nível, ou isófonas (polígonos ou linhas).")]
    public string? Lden { get; init; }

    /// <summary>The Ln grid. Either indicator may be given alone.</summary>
    [Option("Ln grid", "Malha de Ln", OptionKind.Grid,
        Help = "Either indicator may be given alone.", HelpPt = "Pode indicar-se só um dos indicadores.")]
    public string? Ln { get; init; }

    /// <summary>The census polygons.</summary>
    [Option("Census subsections", "Subsecções estatísticas", OptionKind.Polygons,
        Help = "INE's BGRI, or any census areas.", HelpPt = "A BGRI do INE, ou outras áreas censitárias.")]
    public string? Subsections { get; init; }

    /// <summary>Where building heights come from.</summary>
    [OptionGroup]
    public HeightOptions Heights { get; init; } = new();

    /// <summary>Which buildings are residential, as FIELD=value,value. All of them by default.</summary>
    [Option("Residential buildings (FIELD=value,value)", "Edifícios habitacionais (CAMPO=valor,valor)",
        Help = "By default all are. The others still get a level.", HelpPt = "Por omissão são todos. Os outros também recebem um nível.")]
    public string? Residential { get; init; }

    /// <summary>The field with each building's own residents, which makes subsections and heights unnecessary.</summary>
    [Option("Residents field of the buildings", "Campo dos residentes nos edifícios", OptionKind.Field, Of = "Buildings",
        Help = "With it, no subsections or heights are needed.", HelpPt = "Com ele, dispensam-se subsecções e alturas.")]
    public string? BuildingResidentsField { get; init; }

    /// <summary>The field with each building's own dwellings. It goes with <see cref="BuildingResidentsField"/>.</summary>
    [Option("Dwellings field of the buildings", "Campo dos alojamentos nos edifícios", OptionKind.Field, Of = "Buildings")]
    public string? BuildingDwellingsField { get; init; }

    /// <summary>What to do with a building that lies in several subsections.</summary>
    [Option("Building in several subsections", "Edifício em várias subsecções",
        Help = "largest: all to the one with most of it. split: shared by area.",
        HelpPt = "largest: todo para a que tem a maior parte. split: repartido pela área.")]
    public Straddling Straddling { get; init; }

    /// <summary>
    /// What is taken off the grid to leave the incident sound, in dB. Unless it is set, a grid known to hold no facade reflection gets
    /// none, though this reads 3.
    /// </summary>
    [Option("Facade correction (dB)", "Correção de fachada (dB)", Min = 0, Max = 10,
        Help = "Taken off the grid. 0 for grids computed without the facade's own reflection; NoiseGeo's own get 0 unasked.",
        HelpPt = "Subtrai-se à malha. 0 para malhas calculadas sem a reflexão da própria fachada; nas do NoiseGeo é automático.")]
    public double FacadeCorrection
    {
        get => GivenFacadeCorrection ?? NoiseGrid.ReflectionGain;
        init => GivenFacadeCorrection = value;
    }

    /// <summary>Gives a building that has no level the loudest node within this many metres. Off by default.</summary>
    [Option("Fallback distance (m)", "Distância de recurso (m)", Min = 0, Max = 10_000,
        Help = "A building with no level takes the loudest node this near.",
        HelpPt = "Um edifício sem nível recebe o nó mais ruidoso até esta distância.")]
    public double? FallbackDistance { get; init; }

    /// <summary>Whether to write the piece of wall in each cell, with its level.</summary>
    [Option("Write the facades", "Escrever as fachadas",
        Help = "The piece of wall in each cell, with its level.", HelpPt = "O troço de parede em cada quadrícula, com o seu nível.")]
    public bool Facades { get; init; }

    /// <summary>The format of the exposure layers.</summary>
    [Option("Format of the layers", "Formato das camadas")]
    public VectorFormat Format { get; init; }

    /// <summary>How to read the census.</summary>
    [OptionGroup]
    public CensusOptions Census { get; init; } = new();

    /// <summary>How to read the grids.</summary>
    [OptionGroup]
    public GridOptions Grids { get; init; } = new();

    /// <summary>The facade correction if it was set, even to 3.</summary>
    internal double? GivenFacadeCorrection { get; private init; }

    internal FacadeRule RuleFor(NoiseGrid noise, JobContext context) =>
        new(noise.FacadeCorrection(GivenFacadeCorrection, context), FallbackDistance);
}

/// <summary>The options of <see cref="ExposureJob"/>.</summary>
public sealed record ExposureOptions : ExposureSettings
{
    /// <summary>The building footprints.</summary>
    [Option("Buildings", "Edifícios", OptionKind.Polygons)]
    public required string Buildings { get; init; }

    /// <summary>Levels at facade receivers, in place of grids: points with the fields lden and ln, as the map job writes them.</summary>
    [Option("Levels at facade receivers", "Níveis em recetores de fachada", OptionKind.Points,
        Help = "In place of grids: facades.gpkg of 'map --facades' (CNOSSOS-EU 2.8).",
        HelpPt = "Em vez das malhas: o facades.gpkg de 'map --facades' (CNOSSOS-EU 2.8).")]
    public string? FacadeLevels { get; init; }

    /// <summary>Where a building's residents are counted among its facade receivers.</summary>
    [Option("Rule for facade receivers", "Regra para os recetores de fachada",
        Help = "most-exposed: all at the loudest. median: shared over the louder half.",
        HelpPt = "most-exposed: todos no mais ruidoso. median: repartidos pela metade mais ruidosa.")]
    public FacadeSharing FacadeRule { get; init; }

    internal override void CheckUse(OptionUse use) => ExposureRules.Check(this, use);
}
