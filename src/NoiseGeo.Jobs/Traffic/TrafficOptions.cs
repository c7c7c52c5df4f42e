using NoiseGeo.Jobs.Options;
using NoiseGeo.Times;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>Which end of its interval a count's time marks.</summary>
public enum TimeMark
{
    /// <summary>The start, unless the times run from just after midnight up to midnight itself.</summary>
    Auto,

    /// <summary>The start.</summary>
    Start,

    /// <summary>The end.</summary>
    End,
}

/// <summary>The options of <see cref="TrafficJob"/>.</summary>
public sealed record TrafficOptions : SpatialJobOptions
{
    /// <summary>Tables of quarter-hour or hourly counts. One without an id column is known by its file's name.</summary>
    [Option("Counts", "Contagens", OptionKind.Table,
        Help = "Quarter-hour or hourly counts: id, date, time, and a column for each class or a total.",
        HelpPt = "Contagens de quarto de hora ou horárias: id, data, hora, e uma coluna por classe ou um total.")]
    public IReadOnlyList<string> Counts { get; init; } = [];

    /// <summary>The roads to join the flows to. Alone, their two-period or daily traffic is turned into three periods.</summary>
    [Option("Roads", "Estradas", OptionKind.Lines,
        Help = "Flows are joined to them. Their own daily or two-period traffic becomes three periods.",
        HelpPt = "Recebem os fluxos. O seu tráfego diário ou de dois períodos passa a três períodos.")]
    public string? Roads { get; init; }

    /// <summary>The roads' field with the id that the tables use; by default one named as the tables' id column, or id.</summary>
    [Option("Id field of the roads", "Campo do código das estradas", OptionKind.Field, Of = "Roads")]
    public string? IdField { get; init; }

    /// <summary>A table of daily traffic: id, daily (or TMDA, AADT) and optionally heavy_pct.</summary>
    [Option("Daily traffic", "Tráfego diário", OptionKind.Table,
        Help = "Columns id, daily (or TMDA, AADT) and optionally heavy_pct. Needs a profile or shares.",
        HelpPt = "Colunas id, daily (ou TMDA) e, se houver, heavy_pct. Precisa de um perfil ou de percentagens.")]
    public string? Daily { get; init; }

    /// <summary>The field or column with the daily traffic, if it has none of the usual names.</summary>
    [Option("Daily traffic field", "Campo do tráfego diário", OptionKind.Field, Of = "Roads")]
    public string? DailyField { get; init; }

    /// <summary>How daily traffic is spread: a table of shares or counts by hour or by period, for all classes or for each.</summary>
    [Option("Daily profile", "Perfil diário", OptionKind.Table,
        Help = "Shares or counts by hour or by period, for all classes or for each.",
        HelpPt = "Percentagens ou contagens por hora ou por período, para todas as classes ou para cada uma.")]
    public string? Profile { get; init; }

    /// <summary>In place of a profile: the percentages of the daily traffic in day, evening and night.</summary>
    [Option("Shares of day, evening and night (%)", "Percentagens diurna, do entardecer e noturna (%)", Min = 0, Max = 100,
        Help = "In place of a profile, such as 80,12,8.", HelpPt = "Em vez de um perfil, por exemplo 80,12,8.")]
    public IReadOnlyList<double> Shares { get; init; } = [];

    /// <summary>The percentage of heavy vehicles in traffic that is given only as a total.</summary>
    [Option("Heavy vehicles (%)", "Veículos pesados (%)", Min = 0, Max = 100,
        Help = "For traffic given only as a total.", HelpPt = "Para tráfego dado só como total.")]
    public double? HeavyPercent { get; init; }

    /// <summary>Other names for the columns of the counts, as NAME=column or NAME=column+column.</summary>
    [Option("Other names of count columns (NAME=column)", "Outros nomes das colunas das contagens (NOME=coluna)",
        Help = "Such as ID=station,LV=cars+vans,HGV=lorries.", HelpPt = "Por exemplo ID=posto,LV=carros+carrinhas,HGV=camiões.")]
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>The length of a count's interval in minutes; by default the usual step between its times.</summary>
    [Option("Interval of the counts (min)", "Intervalo das contagens (min)", Min = 1, Max = 60)]
    public int? Interval { get; init; }

    /// <summary>Which end of its interval a count's time marks.</summary>
    [Option("What the time of a count marks", "O que indica a hora de uma contagem")]
    public TimeMark TimeIs { get; init; }

    /// <summary>The order of day and month in dates that do not show it.</summary>
    [Option("Order of dates", "Ordem das datas")]
    public DateOrder DateOrder { get; init; }

    /// <summary>The site's time zone, such as Europe/Lisbon. Counts stamped in UTC or in another zone are converted to it.</summary>
    [Option("Time zone of the site", "Fuso horário do local",
        Help = "Such as Europe/Lisbon. Times in UTC or in another zone are converted to it.",
        HelpPt = "Por exemplo Europe/Lisbon. As horas em UTC ou noutro fuso são convertidas.")]
    public string? TimeZone { get; init; }

    /// <summary>The percentage of a period's clock time that must have been counted for it to get a flow.</summary>
    [Option("Least coverage of a period (%)", "Cobertura mínima de um período (%)", Min = 0, Max = 100)]
    public double MinCoverage { get; init; } = 50;

    /// <summary>Other names for the roads' traffic fields, as NAME=field.</summary>
    [Option("Other names of road fields (NAME=field)", "Outros nomes dos campos das estradas (NOME=campo)",
        Help = "Such as LV_D=cars_day,LV_N=cars_night.", HelpPt = "Por exemplo LV_D=ligeiros_dia,LV_N=ligeiros_noite.")]
    public IReadOnlyList<string> RoadFields { get; init; } = [];

    /// <summary>Fixed sources with powers for 7-22 h in LWD… and 22-7 h in LWN…, to be given an evening.</summary>
    [Option("Fixed sources", "Fontes fixas", OptionKind.Vector,
        Help = "Powers for 7-22 h in LWD… and 22-7 h in LWN… gain LWE….",
            HelpPt = "Às potências das 7-22 h em LWD… e das 22-7 h em LWN… junta-se LWE….")]
    public string? Sources { get; init; }

    /// <summary>Railway tracks, to be flagged by their trains a year.</summary>
    [Option("Railway tracks", "Vias férreas", OptionKind.Lines,
        Help = "Flagged by their trains a year.", HelpPt = "Assinaladas pelo número de comboios por ano.")]
    public string? Rails { get; init; }

    /// <summary>The table of trains, as the emission job takes it.</summary>
    [Option("Trains", "Comboios", OptionKind.Table)]
    public string? Trains { get; init; }

    /// <summary>Other names for the track fields, as NAME=field.</summary>
    [Option("Other names of track fields (NAME=field)", "Outros nomes dos campos das vias (NOME=campo)")]
    public IReadOnlyList<string> RailFields { get; init; } = [];

    /// <summary>The hours at which day, evening and night begin.</summary>
    [Option("Start of day, evening and night (h)", "Início dos períodos diurno, do entardecer e noturno (h)", Min = 0, Max = 24)]
    public IReadOnlyList<double> Periods { get; init; } = [7, 20, 23];

    internal override void CheckUse(OptionUse use) => TrafficRules.Check(use);
}
