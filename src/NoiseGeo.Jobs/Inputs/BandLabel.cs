using System.Globalization;
using System.Text.RegularExpressions;
using NoiseGeo.Rebuilding;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>Reads a band's label: 55-60, ]55,60], 55 &lt; Lden ≤ 60, &gt;75, até 55, Lden5559, LdenGreaterThan75, or one level.</summary>
internal static partial class BandLabel
{
    // An edge at or beyond these, in dB, stands for an open end.
    private const double OpenBelow = 0;
    private const double OpenAbove = 99;

    // No map has an edge outside these, in dB.
    private const double LowestEdge = 5;
    private const double HighestEdge = 140;

    /// <summary>The band, or the single level, of a label; null if it is neither.</summary>
    public static LevelBand? Parse(string label)
    {
        var text = Names.Fold(label);

        // The EU's codes may come as the address of their entry in its vocabulary.
        text = text.StartsWith("http", StringComparison.Ordinal) ? text[(text.LastIndexOf('/') + 1)..] : text;
        text = ClassNumber().Replace(text, "");
        text = Hours().Replace(text, "");
        text = JoinedEdges().Replace(text, "$1-$2");
        text = BareEdges().Replace(text, SplitIfBand);
        text = IntervalComma().Replace(text, ";");
        var numbers = Number().Matches(text);
        double Value(int i) => double.Parse(numbers[i].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        if (numbers.Count == 2)
        {
            return FromRange(Value(0), Value(1), isFirstNegative: MinusSign().IsMatch(text[..numbers[0].Index]));
        }

        if (numbers.Count != 1)
        {
            return null;
        }

        var before = text[..numbers[0].Index];
        var after = text[(numbers[0].Index + numbers[0].Length)..];
        if (AboveBefore().IsMatch(before) || AboveAfter().IsMatch(after))
        {
            return FromEdges(Value(0), null);
        }

        var isBelow = BelowBefore().IsMatch(before) || BelowAfter().IsMatch(after);
        return isBelow ? FromEdges(null, Value(0)) : FromEdges(Value(0), Value(0));
    }

    /// <summary>The band between two edges, where a blank, 0, 99 or 999 is an open end; null if they make none.</summary>
    public static LevelBand? FromEdges(double? low, double? high)
    {
        var isOpenBelow = low is null or <= OpenBelow;
        var isOpenAbove = high is null or <= OpenBelow || (high >= OpenAbove && !(high - low <= 10));
        var band = new LevelBand(isOpenBelow ? double.NegativeInfinity : low!.Value, isOpenAbove ? double.PositiveInfinity : high!.Value);
        var edges = Array.FindAll([band.Low, band.High], double.IsFinite);
        var isPossible = edges.Length > 0 && Array.TrueForAll(edges, edge => edge is >= LowestEdge and <= HighestEdge);
        return isPossible && band.Low <= band.High ? band : null;
    }

    private static string SplitIfBand(Match code)
    {
        var low = int.Parse(code.Groups[1].Value, CultureInfo.InvariantCulture);
        var high = int.Parse(code.Groups[2].Value, CultureInfo.InvariantCulture);
        return high - low is 4 or 5 ? code.Result("$1-$2") : code.Value;
    }

    // The louder edge may come first, as in 60 ≥ Lden > 55; but 75-0 is open above.
    private static LevelBand? FromRange(double first, double second, bool isFirstNegative)
    {
        if (isFirstNegative)
        {
            return FromEdges(null, second);
        }

        var isReversed = second > OpenBelow && second < first && first <= HighestEdge;
        return isReversed ? FromEdges(second, first) : FromEdges(first, second);
    }

    [GeneratedRegex(@"\d+([.,]\d+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"(?<=(?:lden|lnight|ln|lday|levening)[ _]?)(\d\d)(\d\d)(?!\d)")]
    private static partial Regex JoinedEdges();

    // The same code with no indicator, as in 5559 or 6065.
    [GeneratedRegex(@"^([4-7][05])([4-8][0459])$")]
    private static partial Regex BareEdges();

    // A legend may number its classes, as in "3: 65-70" or "05 - >75".
    [GeneratedRegex(@"^[01]?\d *([:)]|\. |[-_](?= *([<>≤≥]|\d\d[.,\d]* *[-–_a] *\d)))")]
    private static partial Regex ClassNumber();

    // The period of a level, as in LAeq,16h.
    [GeneratedRegex(@"(?<![\d.])\d\d? ?(h|hr|hrs)(?![a-z])")]
    private static partial Regex Hours();

    // In Lden-55-60 the first dash only joins.
    [GeneratedRegex("(?<![a-z])-$")]
    private static partial Regex MinusSign();

    // The one comma between the brackets of an interval parts its edges, and is no decimal mark.
    [GeneratedRegex(@"(?<=[\[\](][^,;\[\]()]*\d),(?=\d\d[\d.]* *(db\S*)? *[\[\])])(?<![\[\](] *[\d.]+ *[-–a] *[\d.]+,)")]
    private static partial Regex IntervalComma();

    [GeneratedRegex(@"[>≥]|greater|above|over|more|acima|superi|maior|mais|mayor|plus|uber|from|desde|(?<![a-z])(gt|ab)(?![a-z])")]
    private static partial Regex AboveBefore();

    [GeneratedRegex(@"[<≤+∞]|^ *[-–] *$|inf(?!er)|above|over|more|higher|acima|superior|mais|plus")]
    private static partial Regex AboveAfter();

    [GeneratedRegex(@"[<≤∞]|^ *[-–] +$|inf|lower|less|below|under|up ?to|abaixo|menor|menos|moins|unter|(?<![a-z])(ate|lt|bis)(?![a-z])")]
    private static partial Regex BelowBefore();

    [GeneratedRegex("[>≥]|below|under|less|lower|abaixo|inferior|menos")]
    private static partial Regex BelowAfter();
}
