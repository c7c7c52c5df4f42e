using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Propagation.Iso9613;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Jobs.Maps;

/// <summary>A method of propagation.</summary>
public enum MapMethod
{
    /// <summary>CNOSSOS-EU, in the text of 2021.</summary>
    Cnossos,

    /// <summary>ISO 9613-2:1996, with the recommendations of ISO/TR 17534-3.</summary>
    Iso9613,
}

/// <summary>The options of <see cref="MapJob"/>. A layer is a path, or <c>path|layername=x</c>.</summary>
public sealed record MapOptions : SpatialJobOptions
{
    /// <summary>The method of propagation.</summary>
    [Option("Method", "Método")]
    public MapMethod Method { get; init; }

    /// <summary>The roads and their traffic.</summary>
    [OptionGroup]
    public RoadOptions Traffic { get; init; } = new();

    /// <summary>The sources whose power is known.</summary>
    [OptionGroup]
    public SourceOptions Sources { get; init; } = new();

    /// <summary>The buildings, barriers, ground and terrain.</summary>
    [OptionGroup]
    public SceneOptions Scene { get; init; } = new();

    /// <summary>Where building heights come from, and the terrain as a raster.</summary>
    [OptionGroup]
    public HeightOptions Heights { get; init; } = new();

    /// <summary>What the Z of sources, barriers and receivers stands for. It must be given when there are both terrain and Z.</summary>
    [Option("Meaning of Z", "Significado do Z",
        Help = "Of sources, barriers and receivers. Needed when there are both terrain and Z.",
        HelpPt = "Das fontes, barreiras e recetores. É preciso quando há terreno e Z.")]
    public ZMeaning? ZIs { get; init; }

    /// <summary>Where the levels are wanted.</summary>
    [OptionGroup]
    public ReceiverOptions Places { get; init; } = new();

    /// <summary>The most reflections on one path.</summary>
    [Option("Order of reflection", "Ordem de reflexão", Min = 0, Max = 50)]
    public int Reflections { get; init; } = 1;

    /// <summary>The longest path in plan, in metres.</summary>
    [Option("Longest path (m)", "Trajeto mais longo (m)", Min = 1, Max = 50_000,
        Help = "The time grows with its square. 500 suits a town.",
        HelpPt = "O tempo cresce com o seu quadrado. 500 serve para uma cidade.")]
    public double MaxDistance { get; init; } = 1500;

    /// <summary>A wall reflects only if it comes within this many metres of the direct path.</summary>
    [Option("Farthest reflecting wall (m)", "Parede refletora mais afastada (m)", Advanced = true, Min = 0, Max = 1_000_000,
        Help = "From the wall to the direct path.", HelpPt = "Da parede ao trajeto direto.")]
    public double MaxReflectionDistance { get; init; } = 50;

    /// <summary>Leaves out the paths round the sides of obstacles.</summary>
    [Option("No lateral diffraction", "Sem difração lateral", Advanced = true)]
    public bool NoLateral { get; init; }

    /// <summary>The air temperature, in °C.</summary>
    [Option("Temperature (°C)", "Temperatura (°C)", Min = -60, Max = 60)]
    public double Temperature { get; init; } = 15;

    /// <summary>The relative humidity, in %.</summary>
    [Option("Relative humidity (%)", "Humidade relativa (%)", Min = 1, Max = 100)]
    public double Humidity { get; init; } = 70;

    /// <summary>The air pressure, in kPa.</summary>
    [Option("Air pressure (kPa)", "Pressão atmosférica (kPa)", Advanced = true, Min = 50, Max = 120)]
    public double Pressure { get; init; } = 101.325;

    /// <summary>The share of the time with favourable conditions by day, evening and night, in %; or one value for all.</summary>
    [Option("Favourable conditions (%)", "Condições favoráveis (%)", Min = 0, Max = 100,
        Help = "By day, evening and night, or one value for all.", HelpPt = "De dia, ao entardecer e de noite, ou um valor para todos.")]
    public IReadOnlyList<double> Favourable { get; init; } = [50, 75, 100];

    /// <summary>The hours at which day, evening and night begin, for Lden.</summary>
    [Option("Start of day, evening and night (h)", "Início do dia, do entardecer e da noite (h)", Advanced = true, Min = 0, Max = 24)]
    public IReadOnlyList<double> Periods { get; init; } = [7, 20, 23];

    /// <summary>How ISO 9613-2 computes the ground effect.</summary>
    [Option("Ground method (iso9613)", "Método do solo (iso9613)", Advanced = true,
        Help = "general is clause 7.3.1 and alternative 7.3.2.", HelpPt = "general é o ponto 7.3.1 e alternative o 7.3.2.")]
    public IsoGroundMethod GroundMethod { get; init; }

    /// <summary>C0 of ISO 9613-2's meteorological correction, in dB.</summary>
    [Option("Meteorological factor C0 (dB, iso9613)", "Fator meteorológico C0 (dB, iso9613)", Advanced = true, Min = 0, Max = 5)]
    public double C0 { get; init; }

    /// <summary>Computes every path, where by default one faint path stands for its neighbours.</summary>
    [Option("Compute every path", "Calcular todos os trajetos", Advanced = true,
        Help = "Several times slower, and usually within 0.1 dB.", HelpPt = "Várias vezes mais lento e, em regra, a menos de 0,1 dB.")]
    public bool Exact { get; init; }

    /// <summary>The side of the squares in which receivers are computed, in metres. The levels do not depend on it.</summary>
    [Option("Tile size (m)", "Lado dos mosaicos (m)", Advanced = true, Min = 1, Max = 100_000)]
    public double TileSize { get; init; } = 1280;
}
