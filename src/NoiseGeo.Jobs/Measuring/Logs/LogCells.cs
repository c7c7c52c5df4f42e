using System.Text.RegularExpressions;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Jobs.Records.Times;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>What the cells of a meter's log mean.</summary>
internal static partial class LogCells
{
    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>A cell's number, which dB or dB(A) may follow; NaN if it holds none. A log has no use for thousands separators.</summary>
    public static double Number(ReadOnlySpan<char> cell)
    {
        // Up to 15 digits and a power of ten are both exact, so their quotient is the correctly rounded number.
        const int MostExact = 15;
        var digits = 0L;
        var mark = -1;
        for (var index = 0; index < cell.Length; index++)
        {
            if (char.IsAsciiDigit(cell[index]) && index < MostExact)
            {
                digits = digits * 10 + (cell[index] - '0');
            }
            else if (cell[index] is '.' or ',' && mark < 0 && index is > 0 and < MostExact)
            {
                mark = index;
            }
            else
            {
                return AnyNumber(cell);
            }
        }

        if (cell.IsEmpty)
        {
            return double.NaN;
        }

        return mark < 0 ? digits : digits / PowersOfTen[cell.Length - mark - 1];
    }

    public static bool IsNumber(string cell) => !double.IsNaN(Number(cell));

    public static bool IsTime(string cell) => !IsNumber(cell) && TimeText.TryParse(cell, out _);

    /// <summary>Whether a flag column's cell is set: anything but nothing, dashes, 0, no, off and their kin.</summary>
    public static bool IsSet(ReadOnlySpan<char> cell) =>
        cell is not ("" or "0" or "No" or "False" or "----") && Number(cell) != 0 && !IsBlank(cell) && !Unset().IsMatch(cell);

    /// <summary>What meters and spreadsheets write where there is no value: -.-, ---, NaN, UNDER.</summary>
    public static bool IsBlank(ReadOnlySpan<char> cell) => NumberText.IsBlank(cell) || Blank().IsMatch(cell);

    /// <summary>A level's cell that reports an overload in place of the number.</summary>
    [GeneratedRegex(@"^(over(load|range)?|ovld?|ol|sobrecarga)\W*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    public static partial Regex Overload();

    /// <summary>The label of a row, or the title of a section, that sums up the samples.</summary>
    [GeneratedRegex(
        @"\b((sub)?tota(l|ls|is)|overall|summary|average|avg|mean|whole|statistics|global|geral|m[eé]di[ao]|resumo|sum[aá]rio|"
        + @"estat[ií]sticas?|gesamt)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    public static partial Regex Summary();

    /// <summary>A cell that holds just the name of a statistic, as the label of a result does.</summary>
    [GeneratedRegex(@"^(l[acz]?[fsi]?(eq|max|min)|(m[aá]x|m[ií]n)(imum|im[oa])?\.?)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    public static partial Regex Statistic();

    /// <summary>A span of the day, such as 07:00-08:00.</summary>
    [GeneratedRegex(@"^(?!\d\d:\d\d:\d\d-\d\d:\d\d$)\d\d?[:h][\dh:]* ?[-–] ?(?<end>\d\d?[:h][\dh:]*)( ?[A-Z(].*)?$")]
    public static partial Regex Span();

    private static double AnyNumber(ReadOnlySpan<char> cell) =>
        cell.Contains(':')
            ? double.NaN
            : NumberText.ParseWithUnit(cell.TrimStart('\''), null, "dB(A)", "dB (A)", "dBA", "dB") ?? double.NaN;

    [GeneratedRegex(@"^([-–_.,*/? ]*|[-+]?inf(inity)?|nan|n/?[ad]|null|under(range)?|err(or)?|#.*[!?])$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Blank();

    [GeneratedRegex(@"^(no?|n[aã]o|nein|non|off|f|fals[eo]|ok|normal|none|dry|seco)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Unset();
}
