using NoiseGeo.Acoustics;

namespace NoiseGeo.Verdicts;

/// <summary>How a value stands against its limit. A later member outweighs an earlier one in an overall verdict.</summary>
public enum Verdict
{
    /// <summary>The data do not cover what the clause needs.</summary>
    NotAssessed,

    /// <summary>The clause exempts this case.</summary>
    Exempt,

    /// <summary>The limit is met.</summary>
    Complies,

    /// <summary>The data allow both answers.</summary>
    Indeterminate,

    /// <summary>The measurement must be discarded.</summary>
    Void,

    /// <summary>The limit is not met.</summary>
    Fails,
}

/// <summary>One value held against one limit.</summary>
public sealed record Check
{
    /// <summary>What is judged: a point, a period, a room.</summary>
    public required Phrase Subject { get; init; }

    /// <summary>The quantity's symbol, such as Lden.</summary>
    public required string Quantity { get; init; }

    /// <summary>The clause that sets the limit.</summary>
    public required Phrase Clause { get; init; }

    /// <summary>The value, rounded as it is compared; null when there is none.</summary>
    public double? Value { get; init; }

    /// <summary>The limit; null when none applies.</summary>
    public double? Limit { get; init; }

    /// <summary>The limit is the least value allowed, as for insulation.</summary>
    public bool IsMinimum { get; init; }

    /// <summary>The unit of the value, the limit and the margin.</summary>
    public string Unit { get; init; } = "dB";

    /// <summary>The number of decimals at which value and limit are compared.</summary>
    public int Decimals { get; init; } = 1;

    /// <summary>The result.</summary>
    public Verdict Verdict { get; init; }

    /// <summary>How the value was reached, and any reservation.</summary>
    public IReadOnlyList<Phrase> Notes { get; init; } = [];

    /// <summary>The distance to the limit: positive on the allowed side, negative beyond it.</summary>
    public double? Margin
    {
        get
        {
            // Adding 0 turns −0 into 0.
            var margin = IsMinimum ? Value - Limit : Limit - Value;
            return margin is null ? null : Decibels.Round(margin.Value, Decimals) + 0.0;
        }
    }

    /// <summary>The weightiest verdict among checks. Where some pass and others could not be made, the whole is indeterminate.</summary>
    public static Verdict Overall(IEnumerable<Check> checks)
    {
        var verdicts = checks.Select(check => check.Verdict).DefaultIfEmpty().ToList();
        return verdicts.Max() is Verdict.Complies or Verdict.Exempt && verdicts.Contains(Verdict.NotAssessed)
            ? Verdict.Indeterminate
            : verdicts.Max();
    }

    /// <summary>Rounds both and compares them; a value equal to its limit complies.</summary>
    internal Check Compare(double? value, double? limit)
    {
        var check = this with { Value = Round(value), Limit = Round(limit) };
        return check with { Verdict = check.Margin switch { null => Verdict.NotAssessed, >= 0 => Verdict.Complies, _ => Verdict.Fails } };
    }

    internal Check Noting(Phrase? note) => note is null ? this : this with { Notes = [.. Notes, note] };

    private double? Round(double? number) => number is { } known ? Decibels.Round(known, Decimals) : null;
}
