using NoiseGeo.Jobs.Emission.Methods;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Jobs.Emission;

/// <summary>The methods that say how much noise traffic makes.</summary>
public enum EmissionMethod
{
    /// <summary>CNOSSOS-EU, for roads.</summary>
    Cnossos,

    /// <summary>NMPB-Routes-96, for roads.</summary>
    Nmpb96,

    /// <summary>Schall 03, for railways and trams.</summary>
    Schall03,
}

/// <summary>The options of <see cref="EmissionJob"/>.</summary>
public sealed record EmissionOptions : SpatialJobOptions
{
    /// <summary>The method; by default CNOSSOS-EU for roads and Schall 03 for railways.</summary>
    [Option("Method", "Método", Help = "By default CNOSSOS-EU for roads and Schall 03 for railways.",
        HelpPt = "Por omissão CNOSSOS-EU para estradas e Schall 03 para vias férreas.")]
    public EmissionMethod? Method { get; init; }

    /// <summary>The roads.</summary>
    [OptionGroup]
    public RoadOptions Road { get; init; } = new();

    /// <summary>The railways.</summary>
    [OptionGroup]
    public RailOptions Rail { get; init; } = new();

    /// <summary>The terrain, for the gradient of roads: a raster, or a layer of contours and spot heights.</summary>
    [Option("Terrain (DEM)", "Terreno (MDT)", OptionKind.Surface, Help = "For the gradient of roads.",
        HelpPt = "Para o declive das estradas.")]
    public string? Dem { get; init; }

    /// <summary>The terrain as 3D lines and points, in place of <see cref="Dem"/>.</summary>
    [Option("Terrain as 3D lines and points", "Terreno em linhas e pontos 3D", OptionKind.Vector)]
    public string? Terrain { get; init; }

    /// <summary>What the sources' Z stands for. It must be given when there are both terrain and Z.</summary>
    [Option("Meaning of Z", "Significado do Z",
        Help = "Needed when there are both terrain and Z.", HelpPt = "Necessário quando há terreno e Z.")]
    public ZMeaning? ZIs { get; init; }

    /// <summary>The yearly mean air temperature in °C, for CNOSSOS-EU's rolling noise. The default is that of the map job.</summary>
    [Option("Air temperature (°C)", "Temperatura do ar (°C)", Min = -50, Max = 60,
        Help = "The yearly mean, for CNOSSOS-EU.", HelpPt = "A média anual, para o CNOSSOS-EU.")]
    public double Temperature { get; init; } = 15;

    /// <summary>The hours at which day, evening and night begin, for the numbers of trains.</summary>
    [Option("Start of day, evening and night (h)", "Início dos períodos diurno, do entardecer e noturno (h)", Min = 0, Max = 24)]
    public IReadOnlyList<double> Periods { get; init; } = [7, 20, 23];

    internal MethodDescriptor Descriptor
    {
        get
        {
            var isByRail = (Rail.Rails ?? Rail.Yards ?? Rail.Trains) is not null;
            return MethodDescriptor.Of(Method ?? (isByRail ? EmissionMethod.Schall03 : EmissionMethod.Cnossos));
        }
    }

    internal SourceSettings SettingsFor(JobContext context) => new(context)
    {
        Roads = Road,
        Rails = Rail,
        Hours = Remedies.PeriodsFrom(Periods),
        Temperature = Temperature,
        ZIs = ZIs,
    };

    internal override void CheckUse(OptionUse use)
    {
        var rules = new MethodRules(Descriptor, MethodDescriptor.OfferedBy<EmissionMethod>(), use);
        rules.RefuseForeign();
        if (!rules.InputOptions.Exists(use.IsGiven))
        {
            throw new InputException($"Give the sources: --{string.Join(" or --", rules.InputOptions)}.");
        }

        if (Dem is not null && Terrain is not null)
        {
            throw new InputException("Give --dem or --terrain, not both.");
        }

        rules.NameUnusedByInputs();
        use.OnlyWithAny([nameof(Dem), nameof(Terrain)], nameof(ZIs));
    }
}
