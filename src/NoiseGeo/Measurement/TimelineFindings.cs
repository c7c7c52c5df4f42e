namespace NoiseGeo.Measurement;

/// <summary>What a log's time stamps showed.</summary>
internal sealed class TimelineFindings
{
    /// <summary>How many gaps are listed one by one; all are counted.</summary>
    public const int ListedGaps = 100;

    /// <summary>The usual length of a sample, in s; null when the log does not show it.</summary>
    public double? Step { get; set; }

    public List<(DateTime Start, double Seconds)> Gaps { get; } = [];

    public long GapCount { get; private set; }

    public double GapSeconds { get; private set; }

    public long UnevenSteps { get; set; }

    public long RepeatedStamps { get; set; }

    public long RowsOutOfOrder { get; set; }

    public long SummaryRows { get; set; }

    public List<(DateTime At, TimeSpan By)> ClockChanges { get; set; } = [];

    public void AddGap(long clock, long ticks)
    {
        var seconds = new TimeSpan(ticks).TotalSeconds;
        (GapCount, GapSeconds) = (GapCount + 1, GapSeconds + seconds);
        if (Gaps.Count < ListedGaps)
        {
            Gaps.Add((new DateTime(Math.Max(0, clock)), seconds));
        }
    }
}
