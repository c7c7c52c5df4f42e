using NoiseGeo.Jobs.Measuring.Logs;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Measurement;

namespace NoiseGeo.Jobs.Measuring;

/// <summary>The law or standard by which a measurement is judged.</summary>
public enum MeasurementLimits
{
    /// <summary>Portugal's Regulamento Geral do Ruído.</summary>
    Rgr,

    /// <summary>Brazil's ABNT NBR 10151.</summary>
    Nbr10151,
}

/// <summary>Whether a sound has some character.</summary>
public enum Declared
{
    /// <summary>The standard's test decides.</summary>
    Auto,

    /// <summary>It has.</summary>
    Yes,

    /// <summary>It has not.</summary>
    No,
}

/// <summary>The options of <see cref="MeasureJob"/>. Give <see cref="Log"/> or <see cref="Points"/>.</summary>
public sealed record MeasureOptions : SpatialJobOptions
{
    /// <summary>A meter's log, any table with a time and a level, or a list of readings.</summary>
    [Option("Meter's log", "Registo do sonómetro", OptionKind.File,
        Help = "Text, CSV or XLSX; or a list of readings.", HelpPt = "Texto, CSV ou XLSX; ou uma lista de leituras.")]
    public string? Log { get; init; }

    /// <summary>Points with the fields name and log, in place of one log.</summary>
    [Option("Several points", "Vários pontos", OptionKind.Points,
        Help = "A layer, or a table with x and y, with the fields name and log.",
        HelpPt = "Camada, ou tabela com x e y, com os campos name e log.")]
    public string? Points { get; init; }

    /// <summary>The law or standard.</summary>
    [Option("Law or standard", "Regulamento ou norma")]
    public MeasurementLimits Limits { get; init; }

    /// <summary>The zone or area whose limits apply; under the RGR, unclassified if left out.</summary>
    [Option("Zone or area", "Zona ou área",
        Help =
            "RGR: mixed, sensitive, unclassified… NBR 10151: rural, residential, mixed-residential, mixed-commercial, "
                + "mixed-leisure, industrial.",
        HelpPt =
            "RGR: mista, sensível, não classificada… NBR 10151: rural, residencial, mista residencial, mista comercial, "
                + "mista lazer, industrial.")]
    public string? Zone { get; init; }

    /// <summary>The method.</summary>
    [Option("Method", "Método")]
    public AssessmentMethod Method { get; init; }

    /// <summary>A log of the sound without the source.</summary>
    [Option("Log of the residual sound", "Registo do ruído residual", OptionKind.File)]
    public string? Residual { get; init; }

    /// <summary>LAeq without the source, in dB.</summary>
    [Option("Residual LAeq (dB)", "LAeq residual (dB)", Min = 1, Max = 140)]
    public double? ResidualLevel { get; init; }

    /// <summary>A log of the same time that holds the bands.</summary>
    [Option("Separate log of the spectrum", "Registo do espectro em separado", OptionKind.File)]
    public string? Spectrum { get; init; }

    /// <summary>Further logs of the same sound: repeats, or other points of the room.</summary>
    [Option("Further logs of the same sound", "Outros registos do mesmo som", OptionKind.File,
        Help = "Repeats, or other points of the room.", HelpPt = "Repetições, ou outros pontos do compartimento.")]
    public IReadOnlyList<string> Repeat { get; init; } = [];

    /// <summary>The period of a log that has no clock.</summary>
    [Option("Period of a log with no clock", "Período de um registo sem relógio")]
    public Period? Period { get; init; }

    /// <summary>The hours at which day, evening and night begin, or day and night alone.</summary>
    [Option("Hours at which the periods begin", "Horas de início dos períodos", Min = 0, Max = 24,
        Help = "7,20,23 for the RGR and 7,22 for NBR 10151 if left out.", HelpPt = "Por omissão 7,20,23 no RGR e 7,22 na NBR 10151.")]
    public IReadOnlyList<double> Periods { get; init; } = [];

    /// <summary>The hours in which the source runs each day, such as 09:00-12:30,14:00-18:00.</summary>
    [Option("Hours in which the source runs", "Horário de funcionamento da fonte",
        Help = "Such as 09:00-12:30,14:00-18:00. The rest of the log is then residual sound, unless that is given.",
        HelpPt = "Por exemplo 09:00-12:30,14:00-18:00. O resto do registo passa a ruído residual, se este não for indicado.")]
    public string? OperatingHours { get; init; }

    /// <summary>The share of the period in which the source runs, in per cent (RGR article 13).</summary>
    [Option("RGR: share of the period with the source (%)", "RGR: fração do período com a fonte (%)", Min = 0, Max = 100)]
    public double? DurationPercent { get; init; }

    /// <summary>The activity ends by midnight (RGR article 13).</summary>
    [Option("RGR: the activity ends by midnight", "RGR: a atividade termina até às 24 h")]
    public bool EndsByMidnight { get; init; }

    /// <summary>Whether the sound is tonal.</summary>
    [Option("Tonal sound", "Som tonal")]
    public Declared Tonal { get; init; }

    /// <summary>Whether the sound is impulsive.</summary>
    [Option("Impulsive sound", "Som impulsivo")]
    public Declared Impulsive { get; init; }

    /// <summary>The measurement was made in a room.</summary>
    [Option("Measured indoors", "Medição no interior")]
    public bool Indoors { get; init; }

    /// <summary>Intervals to leave out, each as START/END.</summary>
    [Option("Intervals to leave out", "Intervalos a excluir",
        Help = "Such as \"2025-03-21 14:00/2025-03-21 14:10\", or 14:00/14:10 for every day.",
        HelpPt = "Por exemplo \"2025-03-21 14:00/2025-03-21 14:10\", ou 14:00/14:10 para todos os dias.")]
    public IReadOnlyList<string> Exclude { get; init; } = [];

    /// <summary>A table of intervals to leave out, with the columns start, end and reason.</summary>
    [Option("Table of intervals to leave out", "Tabela de intervalos a excluir", OptionKind.Table,
        Help = "Columns start, end and reason.", HelpPt = "Colunas início, fim e motivo.")]
    public string? Exclusions { get; init; }

    /// <summary>A weather station's table, with a time and wind speed or rain.</summary>
    [Option("Weather log", "Registo meteorológico", OptionKind.Table,
        Help = "A time, and wind speed or rain.", HelpPt = "Uma hora, e velocidade do vento ou chuva.")]
    public string? Weather { get; init; }

    /// <summary>The reading on the calibrator before the series, in dB.</summary>
    [Option("Calibrator reading before (dB)", "Leitura do calibrador antes (dB)", Min = 60, Max = 140)]
    public double? CalibrationBefore { get; init; }

    /// <summary>The reading on the calibrator after the series, in dB.</summary>
    [Option("Calibrator reading after (dB)", "Leitura do calibrador depois (dB)", Min = 60, Max = 140)]
    public double? CalibrationAfter { get; init; }

    /// <summary>The meter's class under IEC 61672.</summary>
    [Option("Class of the meter", "Classe do sonómetro", Min = 1, Max = 2)]
    public int MeterClass { get; init; } = 1;

    /// <summary>The instrument's standard uncertainty, in dB; that of its class if left out.</summary>
    [Option("Standard uncertainty of the instrument (dB)", "Incerteza-padrão da instrumentação (dB)", Min = 0, Max = 10)]
    public double? InstrumentUncertainty { get; init; }

    /// <summary>The microphone's distance from the nearest facade, in m.</summary>
    [Option("Distance from the facade (m)", "Distância à fachada (m)", Min = 0)]
    public double? FacadeDistance { get; init; }

    /// <summary>The least distance from a facade, in m; that of the law or edition if left out.</summary>
    [Option("Least distance from a facade (m)", "Distância mínima à fachada (m)", Min = 0, Max = 10)]
    public double? LeastFacadeDistance { get; init; }

    /// <summary>The settings of NBR 10151.</summary>
    [OptionGroup]
    public NbrOptions Nbr { get; init; } = new();

    /// <summary>What the logs fail to say about themselves.</summary>
    [OptionGroup]
    public LogFormat Format { get; init; } = new();

    /// <summary>A JSON file of what the report must say and no log holds: sources, site, instruments.</summary>
    [Option("Details for the report (JSON)", "Dados para o relatório (JSON)", OptionKind.File)]
    public string? Details { get; init; }

    /// <summary>The name of the point, or of the survey.</summary>
    [Option("Name of the point or survey", "Nome do ponto ou da campanha")]
    public string? Name { get; init; }

    /// <summary>The report's language.</summary>
    [Option("Language of the report", "Língua do relatório")]
    public Language Language { get; init; }

    internal override void CheckUse(OptionUse use) => MeasureRules.Check(this, use);
}
