using System.Globalization;
using System.Text.RegularExpressions;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Jobs.Records.Times;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>Reads a column of counters' times. Beside the usual forms, they write 7, 0715, 7.15 and ranges such as 7:15 - 7:30.</summary>
internal sealed partial class CountTimeText
{
    public const int MinutesADay = 24 * 60;

    private const int LastHhmm = 2400;

    private readonly bool _isHhmm;
    private readonly bool _hasRanges;

    /// <param name="cells">The whole column, which tells 15 (h) from 0015, and a range from an offset such as -03:00.</param>
    public CountTimeText(IReadOnlyList<string> cells)
    {
        _isHhmm = cells.Any(cell => Whole(cell) is >= 100 and <= LastHhmm);
        var dated = cells.Select(cell => Range().Match(cell)).Where(range => range.Groups["date"].Success).ToList();
        var starts = dated.Select(range => range.Groups["from"].Value).Distinct().Count();
        var ends = dated.Select(range => range.Groups["to"].Value).Distinct().Count();
        var endsAreOffsets = ends <= 2 && starts > ends;
        _hasRanges = !endsAreOffsets;
    }

    /// <summary>A cell's time, and the minutes of its interval if it is a range; null if it holds no time.</summary>
    public (WrittenTime Time, int? Minutes)? Read(string cell)
    {
        var range = _hasRanges ? ReadRange(cell) : null;
        if (range is not null)
        {
            return range;
        }

        var minutes = MinutesOf(cell, _isHhmm);
        if (minutes is not null)
        {
            return (new WrittenTime { TimeOfDay = TimeSpan.FromMinutes(minutes.Value) }, null);
        }

        return TimeColumn.TryParse(cell, out var time) ? (time, null) : null;
    }

    /// <summary>Whether a cell is a time by its look alone, as 07:15 and 7h-8h are and 7 is not.</summary>
    public static bool LooksLikeTime(string cell) =>
        NumberText.Parse(cell) is null && TimeText.TryParse(cell, out var time) && time.TimeOfDay is not null;

    private static (WrittenTime Time, int? Minutes)? ReadRange(string cell)
    {
        var range = Range().Match(cell);
        var from = MinutesOf(range.Groups["from"].Value, isHhmm: false);
        var to = MinutesOf(range.Groups["to"].Value, isHhmm: false);
        if (from is null || to is null)
        {
            return null;
        }

        var date = default(WrittenTime);
        var zone = WrittenZone.Parse(range.Groups["zone"].Value);
        if ((range.Groups["date"].Success && !TimeText.TryParse(range.Groups["date"].Value, out date))
            || (range.Groups["zone"].Success && zone is null))
        {
            return null;
        }

        var start = date with { TimeOfDay = TimeSpan.FromMinutes(from.Value), Zone = zone };
        return (start, (to - from + MinutesADay) % MinutesADay);
    }

    // Minutes from midnight, of 7, 7h, 7h15, 07:15, 7.15, 0715 or a spreadsheet's fraction of a day; null for anything else.
    private static int? MinutesOf(string text, bool isHhmm)
    {
        var whole = Whole(text);
        if (whole is not null)
        {
            return isHhmm ? FromHhmm(whole.Value) : FromHourAndMinute(whole.Value, 0);
        }

        var clock = HourAndMinute().Match(text);
        if (clock.Success)
        {
            return FromHourAndMinute(Whole(clock.Groups["hour"].Value)!.Value, Whole(clock.Groups["minute"].Value) ?? 0);
        }

        var fraction = NumberText.Parse(text);
        return fraction is >= 0 and <= 1 ? (int)Math.Round(fraction.Value * MinutesADay) : null;
    }

    private static int? FromHhmm(int hhmm)
    {
        var (hour, minute) = Math.DivRem(hhmm, 100);
        return hhmm <= LastHhmm ? FromHourAndMinute(hour, minute) : null;
    }

    private static int? FromHourAndMinute(int hour, int minute) => hour <= 24 && minute < 60 ? hour * 60 + minute : null;

    private static int? Whole(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    [GeneratedRegex(@"^(?<date>.{6,}\s(?=[0-9]{1,2}[:h]))?(?<from>[0-9]{1,2}(?:[:h.][0-9]{2})?h?)"
        + @"\s*(?:-|–|—|to|a|às|bis)\s*(?<to>[0-9]{1,2}(?:[:h.][0-9]{2})?h?)(?<zone>\s*[A-Z(].*)?$")]
    private static partial Regex Range();

    // 0.25 is a quarter of a day, where 0.15 is a quarter past midnight.
    [GeneratedRegex(@"^(?:1899-12-3[01] |1900-01-00 )?(?<hour>[0-9]{1,2})"
        + @"(?:\s*h|(?:[:h]|\.(?=00|15|30|45))(?<minute>[0-5][0-9])(?::00)?h?)\.?$")]
    private static partial Regex HourAndMinute();
}
