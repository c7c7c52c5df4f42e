using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Emission.Methods;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Maps.Tiles;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Propagation;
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

    /// <summary>Schall 03, for railways and trams: 16. BImSchV, Anlage 2.</summary>
    Schall03,

    /// <summary>NMPB-Routes-96, the EU's interim method for roads.</summary>
    Nmpb96,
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

    /// <summary>The railways, for Schall 03.</summary>
    [OptionGroup]
    public RailOptions Railways { get; init; } = new();

    /// <summary>
    /// Takes 5 dB off the rating levels of open line, as the law did until 2015 (2019 for trams). Lden and Ln never have it.
    /// </summary>
    [Option("Rail bonus of 5 dB (Schall 03)", "Bónus ferroviário de 5 dB (Schall 03)",
        Help = "For procedures opened before it ended. Only the rating levels change.",
        HelpPt = "Para processos anteriores ao seu fim. Só altera os níveis de avaliação.")]
    public bool RailBonus { get; init; }

    /// <summary>For Schall 03, the zone of receivers that have no field zone: hospital, residential, mixed or commercial.</summary>
    [Option("Zone of the 16. BImSchV (Schall 03)", "Zona da 16. BImSchV (Schall 03)",
        Help = "hospital, residential, mixed or commercial; a field zone of the receivers comes first.",
        HelpPt = "hospital, residential, mixed ou commercial; o campo zone dos recetores tem prioridade.")]
    public string? Zone { get; init; }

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
    [Option("Farthest reflecting wall (m)", "Parede refletora mais afastada (m)", Min = 0, Max = 1_000_000,
        Help = "From the wall to the direct path.", HelpPt = "Da parede ao trajeto direto.")]
    public double MaxReflectionDistance { get; init; } = 50;

    /// <summary>Leaves out the paths round the sides of obstacles.</summary>
    [Option("No lateral diffraction", "Sem difração lateral")]
    public bool NoLateral { get; init; }

    /// <summary>The air temperature, in °C.</summary>
    [Option("Temperature (°C)", "Temperatura (°C)", Min = -60, Max = 60)]
    public double Temperature { get; init; } = 15;

    /// <summary>The relative humidity, in %.</summary>
    [Option("Relative humidity (%)", "Humidade relativa (%)", Min = 1, Max = 100)]
    public double Humidity { get; init; } = 70;

    /// <summary>The air pressure, in kPa.</summary>
    [Option("Air pressure (kPa)", "Pressão atmosférica (kPa)", Min = 50, Max = 120)]
    public double Pressure { get; init; } = 101.325;

    /// <summary>The share of the time with favourable conditions by day, evening and night, in %; or one value for all.</summary>
    [Option("Favourable conditions (%)", "Condições favoráveis (%)", Min = 0, Max = 100,
        Help = "By day, evening and night, or one value for all.", HelpPt = "De dia, ao entardecer e de noite, ou um valor para todos.")]
    public IReadOnlyList<double> Favourable { get; init; } = [50, 75, 100];

    /// <summary>The hours at which day, evening and night begin, for Lden.</summary>
    [Option("Start of day, evening and night (h)", "Início do dia, do entardecer e da noite (h)", Min = 0, Max = 24)]
    public IReadOnlyList<double> Periods { get; init; } = [7, 20, 23];

    /// <summary>How ISO 9613-2 computes the ground effect.</summary>
    [Option("Ground method (ISO 9613-2)", "Método do solo (ISO 9613-2)",
        Help = "general is clause 7.3.1 and alternative 7.3.2.", HelpPt = "general é o ponto 7.3.1 e alternative o 7.3.2.")]
    public IsoGroundMethod GroundMethod { get; init; }

    /// <summary>C0 of ISO 9613-2's meteorological correction, in dB.</summary>
    [Option("Meteorological factor C0 (dB, ISO 9613-2)", "Fator meteorológico C0 (dB, ISO 9613-2)", Min = 0, Max = 5)]
    public double C0 { get; init; }

    /// <summary>Computes every path, where by default one faint path stands for its neighbours.</summary>
    [Option("Compute every path", "Calcular todos os trajetos",
        Help = "Several times slower, and usually within 0.1 dB.", HelpPt = "Várias vezes mais lento e, em regra, a menos de 0,1 dB.")]
    public bool Exact { get; init; }

    /// <summary>Tiles, parts and Slurm.</summary>
    [OptionGroup]
    public LongRunOptions LongRun { get; init; } = new();

    internal MethodDescriptor Descriptor => MethodDescriptor.Of(Method);

    internal MethodChoices Choices => new()
    {
        Air = new Atmosphere(Temperature, Humidity, Pressure),
        FavourablePercent = Favourable,
        Reflections = Reflections,
        HasWalls = (Scene.Buildings ?? Scene.Barriers) is not null,
        Exact = Exact,
        GroundMethod = GroundMethod,
        C0 = C0,
        RailBonus = RailBonus,
    };

    /// <summary>Whether the absorption of walls was filled in for the user, and so does not count as given.</summary>
    internal bool HasUsualAbsorption { get; private init; }

    /// <summary>These options, with the defaults that depend on the method filled in.</summary>
    internal MapOptions Resolved() => Scene.WallAbsorption.Count > 0
        ? this
        : this with { Scene = Scene with { WallAbsorption = [Descriptor.WallAbsorption] }, HasUsualAbsorption = true };

    internal SourceSettings SettingsFor(JobContext context) => new(context)
    {
        Roads = Traffic,
        Rails = Railways,
        Hours = Remedies.PeriodsFrom(Periods),
        Temperature = Temperature,
        ZIs = ZIs,
        GroundFactor = Sources.SourceGroundFactor,
    };

    internal override void CheckUse(OptionUse use) => new MapOptionRules(this, use).Check();
}
