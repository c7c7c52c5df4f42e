using NoiseGeo.Jobs.Delivery.Studies;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Mapping;

namespace NoiseGeo.Jobs.Delivery;

/// <summary>
/// Which source the Lden and Ln grids show, or the grids of several sources instead. The grid of a kind of source holds all its
/// infrastructure, the major included; the major one holds that part alone.
/// </summary>
public sealed record SourceGridOptions
{
    /// <summary>The source of the Lden and Ln grids. Road traffic is assumed, with a warning.</summary>
    [Option("Source of the Lden and Ln grids", "Fonte sonora das malhas de Lden e Ln", Help = "Road is assumed, with a warning.",
        HelpPt = "Por omissão assume-se o tráfego rodoviário, com um aviso.")]
    public SourceKind? Source { get; init; }

    /// <summary>Whether that source is major transport infrastructure (GIT).</summary>
    [Option("The source is major infrastructure (GIT)", "A fonte é uma grande infraestrutura de transporte (GIT)")]
    public bool Major { get; init; }

    /// <summary>Lden of all roads.</summary>
    [Option("Lden of all roads", "Lden de todas as rodovias", OptionKind.Grid)]
    public string? RoadLden { get; init; }

    /// <summary>Ln of all roads.</summary>
    [Option("Ln of all roads", "Ln de todas as rodovias", OptionKind.Grid)]
    public string? RoadLn { get; init; }

    /// <summary>Lden of all railways.</summary>
    [Option("Lden of all railways", "Lden de todas as ferrovias", OptionKind.Grid)]
    public string? RailLden { get; init; }

    /// <summary>Ln of all railways.</summary>
    [Option("Ln of all railways", "Ln de todas as ferrovias", OptionKind.Grid)]
    public string? RailLn { get; init; }

    /// <summary>Lden of all air traffic.</summary>
    [Option("Lden of all air traffic", "Lden de todo o tráfego aéreo", OptionKind.Grid)]
    public string? AirLden { get; init; }

    /// <summary>Ln of all air traffic.</summary>
    [Option("Ln of all air traffic", "Ln de todo o tráfego aéreo", OptionKind.Grid)]
    public string? AirLn { get; init; }

    /// <summary>Lden of industry.</summary>
    [Option("Lden of industry", "Lden da indústria", OptionKind.Grid)]
    public string? IndustryLden { get; init; }

    /// <summary>Ln of industry.</summary>
    [Option("Ln of industry", "Ln da indústria", OptionKind.Grid)]
    public string? IndustryLn { get; init; }

    /// <summary>Lden of the major roads alone.</summary>
    [Option("Lden of the major roads alone", "Lden só das GIT rodoviárias", OptionKind.Grid)]
    public string? MajorRoadLden { get; init; }

    /// <summary>Ln of the major roads alone.</summary>
    [Option("Ln of the major roads alone", "Ln só das GIT rodoviárias", OptionKind.Grid)]
    public string? MajorRoadLn { get; init; }

    /// <summary>Lden of the major railways alone.</summary>
    [Option("Lden of the major railways alone", "Lden só das GIT ferroviárias", OptionKind.Grid)]
    public string? MajorRailLden { get; init; }

    /// <summary>Ln of the major railways alone.</summary>
    [Option("Ln of the major railways alone", "Ln só das GIT ferroviárias", OptionKind.Grid)]
    public string? MajorRailLn { get; init; }

    /// <summary>Lden of the major airports alone.</summary>
    [Option("Lden of the major airports alone", "Lden só das GIT aéreas", OptionKind.Grid)]
    public string? MajorAirLden { get; init; }

    /// <summary>Ln of the major airports alone.</summary>
    [Option("Ln of the major airports alone", "Ln só das GIT aéreas", OptionKind.Grid)]
    public string? MajorAirLn { get; init; }

    /// <summary>Whether grids on different lattices may be interpolated onto the finest, to add them.</summary>
    [Option("Resample grids whose nodes differ", "Reamostrar malhas com nós diferentes",
        Help = "Onto the finest, to add them. Without this they are refused.",
        HelpPt = "Para a mais fina, para as somar. Sem isto são recusadas.")]
    public bool Resample { get; init; }

    /// <summary>Every source that is given: the plain grids, those of this record, then any from a project file.</summary>
    internal List<SourceGrids> List(
        string? lden, string? ln, MapKind? kind, JobContext context, string? ld = null, IEnumerable<SourceGrids>? more = null)
    {
        var plain = new SourceGrids(Source ?? SourceKind.Road, Major || kind == MapKind.Major, lden, ln)
        {
            Ld = ld,
            IsAssumed = Source is null,
        };
        List<SourceGrids> sources =
        [
            new(SourceKind.Road, false, RoadLden, RoadLn), new(SourceKind.Road, true, MajorRoadLden, MajorRoadLn),
            new(SourceKind.Rail, false, RailLden, RailLn), new(SourceKind.Rail, true, MajorRailLden, MajorRailLn),
            new(SourceKind.Air, false, AirLden, AirLn), new(SourceKind.Air, true, MajorAirLden, MajorAirLn),
            new(SourceKind.Industry, false, IndustryLden, IndustryLn), .. more ?? [],
        ];
        sources.RemoveAll(source => source.IsEmpty);
        if (sources.Count > 1 && sources.Exists(source => source.Kind == SourceKind.All))
        {
            throw new InputException(
                "A source 'all' comes with others, which would be counted twice. Leave it out: the total is worked out.");
        }

        if (plain.IsEmpty)
        {
            return Source is not null || Major || ld is not null
                ? throw new InputException("--source, --major and --ld go with --lden and --ln, and neither is given. Give one of them.")
                : sources.Count > 0 ? ForKind(sources, kind, context)
                : throw new InputException("Give a noise grid: --lden, --ln or both; or those of each source, such as --road-lden.");
        }

        if (sources.Count > 0 && (Source is null or SourceKind.All || sources.Exists(source => source.Key == plain.Key)))
        {
            throw new InputException("--lden and --ln come with other sources' grids, and a source could be counted twice. Leave them "
                + "out, since the total is worked out; or say with --source which further source they are.");
        }

        if (plain.IsMajor && plain.Kind is SourceKind.Industry or SourceKind.All)
        {
            throw new InputException("Major infrastructure (GIT) is a road, a railway or an airport. Give --source road, rail or air.");
        }

        if (plain.IsAssumed)
        {
            context.Warn(
                "--source is not given, so the grids are reported as road traffic. Give --source road, rail, air, industry or all.");
        }

        return [plain, .. sources];
    }

    // The one source of a map of major infrastructure is major, however its grids are given. Of several, it cannot be told which are.
    private static List<SourceGrids> ForKind(List<SourceGrids> sources, MapKind? kind, JobContext context)
    {
        if (kind != MapKind.Major || sources.Exists(source => source.IsMajor))
        {
            return sources;
        }

        if (sources.Select(source => source.Kind).Distinct().ToList() is [SourceKind.Road or SourceKind.Rail or SourceKind.Air])
        {
            return sources.ConvertAll(source => source with { IsMajor = true });
        }

        context.Warn("--kind is major, but no source is, so none is reported as GIT. Give its grids as --major-road-lden and the like, "
            + "or with \"major\": true in a project.");
        return sources;
    }
}
