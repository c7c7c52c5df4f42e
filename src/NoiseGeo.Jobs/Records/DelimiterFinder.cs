using System.Text.RegularExpressions;
using NoiseGeo.Gdal;
using NoiseGeo.Jobs.Records.Times;

namespace NoiseGeo.Jobs.Records;

/// <summary>
/// Finds what parts the cells of a text. The marks that most lines hold suggest one. Meters put several tables and pages of settings in
/// one file, so another wins if it yields more numbers and times.
/// </summary>
internal sealed partial class DelimiterFinder
{
    private const int SampleLength = 1 << 18;
    private const int ScoredLines = 400;
    private const string Strong = "\t;|";

    // Spaces also part the words of a text and the halves of a stamp, so they must yield more to win.
    private const double WeightOfSpaces = 0.8;

    // What stands in quotes says nothing of the delimiter, and is replaced by this.
    private const char Quoted = 'q';

    private readonly List<string> _lines;
    private readonly List<string> _data;
    private readonly List<string> _scored;

    private DelimiterFinder(string sample, bool isCut)
    {
        var masked = string.Concat(sample.Split('"').Select((part, index) => index % 2 == 0 ? part : $"{Quoted}"));
        _lines = [.. Lines(masked).SkipLast(isCut ? 1 : 0)];

        // The later half is data, whatever titles stand above it.
        _data = _lines[(_lines.Count / 2)..];
        _scored = [.. Lines(sample).SkipLast(isCut ? 1 : 0).Take(ScoredLines).Select(KeepingQuotedDigits)];
    }

    /// <summary>Tab, semicolon, bar, comma, <see cref="DelimitedText.Spaces"/> or <see cref="DelimitedText.None"/>.</summary>
    /// <param name="source">The file.</param>
    /// <param name="mayBeList">One column of readings is a whole input here, so that 71,8 is one number whatever stands above it.</param>
    public static char Of(DataSource source, bool mayBeList = false)
    {
        using var reader = TextFile.Open(source);
        var buffer = new char[SampleLength];
        var length = reader.ReadBlock(buffer);
        var sample = new string(buffer, 0, length).TrimEnd('\0', '\u001a');
        if (sample.Contains('\0', StringComparison.Ordinal))
        {
            throw new InputException($"{source.Name} is not a text table. Save it as CSV or XLSX.");
        }

        var declared = Declaration().Match(sample);
        return declared.Success ? declared.Groups[1].Value[0] : new DelimiterFinder(sample, length == SampleLength).Find(mayBeList);
    }

    /// <summary>Row numbers or elapsed time: equal rising steps from a start too low for a sound level.</summary>
    public static bool IsCounter(double[] values)
    {
        const double LowestLevel = 15;
        const double MostlyEven = 0.8;
        if (values.Length < 2 || !(values[0] < LowestLevel && values[1] > values[0]))
        {
            return false;
        }

        var step = values[1] - values[0];
        var even = values.Zip(values.Skip(1)).Count(pair => Math.Abs(pair.Second - pair.First - step) < 1e-6);
        return even >= MostlyEven * (values.Length - 1);
    }

    private static IEnumerable<string> Lines(string text) =>
        text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Where(line => line.Trim().Length > 0 && !line.StartsWith('#'));

    private static string KeepingQuotedDigits(string line) => InQuotes().Replace(line, quoted =>
    {
        var text = quoted.Value.Trim('"');
        return new string('0', IsValue(text, mayBeTime: true) ? text.Count(char.IsAsciiDigit) : 0) + Quoted;
    });

    private static bool IsNumber(string text) => NumberText.Parse(text) is not null || NumberText.IsBlank(text);

    private static bool IsValue(string cell, bool mayBeTime)
    {
        var text = cell.AsSpan().Trim();
        if (!text.ContainsAnyInRange('0', '9'))
        {
            return false;
        }

        return text.TrimStart('0') is [Quoted] || NumberText.ParseWithUnit(text.TrimStart('\''), null, "dB(A)", "dBA", "dB") is not null
            || (mayBeTime && TimeText.TryParse(text, out _));
    }

    private static bool IsBesideComma(string word) => word[0] == ',' || word[^1] == ',';

    // Tabs that only pad the cells of a file with another delimiter.
    private static bool IsPadded(string line)
    {
        if (!line.AsSpan().ContainsAny(',', ';'))
        {
            return false;
        }

        var parts = line.Split('\t', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return parts.Length == 1
            ? !IsNumber(parts[0])
            : parts.Zip(parts.Skip(1)).All(pair => pair.First[^1] is ',' or ';' || pair.Second[0] is ',' or ';');
    }

    // The digits of the numbers and times that a delimiter yields. Between spaces, a line that is mostly words is a text.
    private static double Yield(string line, char delimiter, int leastBetweenSpaces)
    {
        var isSpaced = delimiter == DelimitedText.Spaces;
        var cells = isSpaced
            ? DelimitedText.Words(line)
            : line.Split(delimiter, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var values = Array.FindAll(cells, cell => IsValue(cell, mayBeTime: cells.Length > 1));
        var digits = values.Sum(value => value.Count(char.IsAsciiDigit));
        if (!isSpaced)
        {
            return digits;
        }

        var hasFewValues = values.Length < Math.Min(leastBetweenSpaces, cells.Length) || 2 * values.Length < cells.Length;
        return hasFewValues || cells.Any(IsBesideComma) ? 0 : WeightOfSpaces * digits;
    }

    private char Find(bool mayBeList)
    {
        // As many commas in the header as in every row make a table of commas, whatever lists its cells hold.
        var top = _lines.FirstOrDefault("");
        var hasEvenCommas = _lines.TrueForAll(line => line.Count(',') == top.Count(','));
        if (hasEvenCommas && top.Count(',') > 1 && !top.AsSpan().ContainsAny(Strong) && top.Any(char.IsLetter))
        {
            return ',';
        }

        var suggested = Suggested();
        var firsts = FirstsOfPairs();
        if (firsts.Length > 0 && (mayBeList || suggested == DelimitedText.None))
        {
            return mayBeList && AreAColumn(firsts) ? ',' : DelimitedText.None;
        }

        // The lines that hold a tab, a semicolon or a bar are that mark's own.
        var open = Strong.Contains(suggested) ? _scored.FindAll(line => !line.Contains(suggested)) : _scored;
        var rivals = suggested == ',' && hasEvenCommas ? " " : Strong + ",\0 ";
        var leastBetweenSpaces = suggested == DelimitedText.None ? 1 : 2;
        double Score(char delimiter) => (delimiter == suggested ? _scored : open).Sum(line => Yield(line, delimiter, leastBetweenSpaces));
        return open.Count == 0 ? suggested : rivals.Prepend(suggested).Distinct().MaxBy(Score);
    }

    private char Suggested()
    {
        foreach (var delimiter in Strong)
        {
            // One line alone may hold it in a text; a header would hold it too.
            bool Holds(string line) => line.Contains(delimiter, StringComparison.Ordinal);
            var isPadding = delimiter == '\t' && Mostly(IsPadded);
            if (Mostly(Holds) && _lines.Count(Holds) >= Math.Min(2, _lines.Count) && !isPadding)
            {
                return delimiter;
            }
        }

        static bool AreNumbers(string[] words) => words.Length > 1 && words.All(word => !IsBesideComma(word) && IsNumber(word));
        if (Mostly(line => AreNumbers(DelimitedText.Words(line))))
        {
            return DelimitedText.Spaces;
        }

        // In a single column of 55,3 and 56,1 the commas are decimal marks; the header, which has none, shows it.
        static bool HasComma(string line) => line.Contains(',', StringComparison.Ordinal);
        static bool IsSeveral(string line) => HasComma(line) && (!IsNumber(line) || line.Count(letter => letter is ',' or '.') > 1);
        return Mostly(HasComma) && _lines.Exists(IsSeveral) ? ',' : DelimitedText.None;
    }

    // Where each line with a comma is like 71,8: the numbers before the commas. They may count the rows, or be frequencies.
    private double[] FirstsOfPairs()
    {
        var withCommas = _scored.Select(line => line.Trim()).Where(line => char.IsAsciiDigit(line[0]) && line.Contains(',')).ToList();
        return withCommas.TrueForAll(Pair().IsMatch) ? [.. withCommas.Select(line => NumberText.Parse(line.Split(',')[0]) ?? 0)] : [];
    }

    // Row numbers, times or frequencies, which rise as no list of levels does.
    private bool AreAColumn(double[] numbers)
    {
        const double HighestLevel = 200;
        var steps = numbers.Zip(numbers.Skip(1), (one, next) => next - one).ToList();
        var isNamed = _scored.TakeWhile(line => !Pair().IsMatch(line.Trim())).LastOrDefault("").Contains(',');
        var rises = steps.Count > 0 && steps.TrueForAll(step => step > 0);
        var isEven = steps.Count > 1 && steps.TrueForAll(step => step == steps[0]);
        return IsCounter(numbers) || (rises && (numbers[^1] > HighestLevel || (isNamed && isEven)));
    }

    private bool Mostly(Func<string, bool> test) =>
        _data.Count(test) * 2 > _data.Count || (_data.Count <= 2 && _lines.Count(test) * 2 > _lines.Count);

    [GeneratedRegex("^\"*sep=(.)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Declaration();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex InQuotes();

    [GeneratedRegex(@"^\d+,\d+$")]
    private static partial Regex Pair();
}
