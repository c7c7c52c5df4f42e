using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Records.Times;
using NoiseGeo.Times;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>Which moment of its interval a time stamp marks.</summary>
public enum StampPosition
{
    /// <summary>The start, unless the meter's format or the column's name says the end.</summary>
    Auto,

    /// <summary>The start.</summary>
    Start,

    /// <summary>The end.</summary>
    End,
}

/// <summary>What a log may fail to say about itself.</summary>
public sealed record LogFormat
{
    /// <summary>The column of A-weighted levels, by name or by number from 1.</summary>
    [Option("Level column", "Coluna do nível",
        Help = "Its name, or its number from 1. Found by name if left out.",
        HelpPt = "O nome, ou o número a partir de 1. Por omissão é procurada.")]
    public string? LevelField { get; init; }

    /// <summary>The column of times, by name or by number from 1.</summary>
    [Option("Time column", "Coluna do tempo")]
    public string? TimeField { get; init; }

    /// <summary>The order of day and month.</summary>
    [Option("Order of day, month and year", "Ordem de dia, mês e ano")]
    public DateOrder DateOrder { get; init; }

    /// <summary>Which moment of its interval a stamp marks.</summary>
    [Option("What a time stamp marks", "O que indica a marca temporal")]
    public StampPosition Stamp { get; init; }

    /// <summary>The length of each sample, in s.</summary>
    [Option("Length of a sample (s)", "Duração de cada amostra (s)", Min = 0.001, Max = 86_400,
        Help = "Any longer step is then a gap.", HelpPt = "Um passo maior passa a ser uma falha.")]
    public double? Interval { get; init; }

    /// <summary>When a log with no clock began, or the date of one with times of day only.</summary>
    [Option("Start of a log with no clock or no date", "Início de um registo sem relógio ou sem data",
        Help = "Such as \"2025-03-21 14:30\".", HelpPt = "Por exemplo \"2025-03-21 14:30\".")]
    public string? Start { get; init; }

    /// <summary>The site's time zone, such as Europe/Lisbon.</summary>
    [Option("Time zone of the site", "Fuso horário do local",
        Help = "Such as Europe/Lisbon. Times in UTC or in another zone are converted to it.",
        HelpPt = "Por exemplo Europe/Lisbon. As horas em UTC ou noutro fuso são convertidas.")]
    public string? TimeZone { get; init; }

    /// <summary>Whether overloaded samples count.</summary>
    [Option("Keep overloaded samples", "Manter as amostras com sobrecarga")]
    public bool KeepOverloads { get; init; }

    /// <summary>The wind speed above which samples are discarded, in m/s.</summary>
    [Option("Highest wind speed (m/s)", "Velocidade máxima do vento (m/s)", Min = 0, Max = 100)]
    public double MaxWind { get; init; } = 5;

    internal SiteClock? Site => SiteClock.Parse(TimeZone);
}
