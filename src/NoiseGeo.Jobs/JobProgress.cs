namespace NoiseGeo.Jobs;

/// <summary>What a report from a running job is.</summary>
public enum ProgressKind
{
    /// <summary>The step under way.</summary>
    Step,

    /// <summary>A choice that the job made, such as the fields it found.</summary>
    Note,

    /// <summary>Something the user should check. It is in summary.json too.</summary>
    Warning,
}

/// <summary>A report from a running job. It may come from any thread.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Message">Its text.</param>
/// <param name="Fraction">How much of the job is done, from 0 to 1.</param>
public sealed record JobProgress(ProgressKind Kind, string Message, double Fraction);

/// <summary>What every job gives back.</summary>
public abstract record JobResult
{
    /// <summary>What the user should check.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The full paths of the files written.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];
}
