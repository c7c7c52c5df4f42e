using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using NoiseGeo.Times;

namespace NoiseGeo.Jobs.Records.Times;

/// <summary>Reads dates and times as meters, counters and spreadsheets write them, without allocating.</summary>
internal static partial class TimeText
{
    private const int Longest = 96;
    private const int NotDigits = 100;
    private const int PlainClockLength = 8;
    private const int PlainStampLength = 19;

    // A spreadsheet's day counts are stored with too few digits for less than 10 ms.
    private const long DayCountStep = 10 * TimeSpan.TicksPerMillisecond;

    private static readonly DateTime DayZero = new(1899, 12, 30);

    /// <summary>Parses 2025-03-21T10:15:00.5+01:00, 21/03/25 10h15, Mar 21, 2025 1:15 PM WET, 20250321_101500 and their kin.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out WrittenTime time) =>
        TryParsePlain(text, out time) || TryParseAny(text, out time);

    /// <summary>As <see cref="TryParse"/>, without its short cut.</summary>
    public static bool TryParseAny(ReadOnlySpan<char> text, out WrittenTime time)
    {
        time = default;
        text = Unwrapped(text.Trim());
        if (text.Length is 0 or > Longest)
        {
            return false;
        }

        var scanner = new TextScanner(text);
        if (!ClockText.Begins(text) && !DateText.TryTake(ref scanner, ref time))
        {
            return TryParseWithYearLast(text, out time) || TryParseHhmmWithZone(text, out time);
        }

        var afterDate = scanner.Rest;
        scanner.SkipAny(" ,T_-@\u00a0");
        if (scanner.IsDone)
        {
            return true;
        }

        if (!ClockText.TryTake(ref scanner, ref time))
        {
            return (time.HasDate && TryAddZone(afterDate, ref time)) || TryParseWithYearLast(text, out time);
        }

        scanner.SkipAny(" ,");
        return scanner.IsDone || TryAddLaterDate(scanner, ref time) || TryAddZone(scanner.Rest, ref time)
            || TryAddZoneAndDate(scanner, ref time) || TryParseWithYearLast(text, out time);
    }

    /// <summary>
    /// A number in a column known to hold times: a spreadsheet's day count (1954 to 2119), or Unix time (2001 to 2096) in seconds or
    /// in their thousandths, millionths or billionths.
    /// </summary>
    public static bool TryFromNumber(double number, out WrittenTime time)
    {
        time = number switch
        {
            >= 20_000 and < 80_000 => FromDayCount(number),
            >= 1e9 and < 4e9 => FromUnix(number * 1e3),
            >= 1e12 and < 4e12 => FromUnix(number),
            >= 1e15 and < 4e15 => FromUnix(number / 1e3),
            >= 1e18 and < 4e18 => FromUnix(number / 1e6),
            _ => default,
        };
        return time.HasDate;
    }

    private static WrittenTime FromDayCount(double days)
    {
        var steps = (long)Math.Round(days * (TimeSpan.TicksPerDay / DayCountStep));
        return WrittenTime.From(DayZero.AddTicks(steps * DayCountStep));
    }

    private static WrittenTime FromUnix(double milliseconds) =>
        WrittenTime.From(DateTime.UnixEpoch.AddMilliseconds(Math.Round(milliseconds))) with { Zone = WrittenZone.Utc };

    // Long logs are nearly all written 2025-03-21 14:30:00, perhaps with a zone, or with 14:30:00 in a column of its own.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryParsePlain(ReadOnlySpan<char> text, out WrittenTime time)
    {
        time = default;
        if (text.Length == PlainClockLength)
        {
            return TryPlainClock(text, ref time);
        }

        if (text is not [_, _, _, _, '-' or '/', _, _, '-' or '/', _, _, ' ' or 'T', _, _, _, _, _, _, _, _, ..])
        {
            return false;
        }

        var century = Pair(text, 0);
        var year = Pair(text, 2);
        var month = Pair(text, 5);
        var day = Pair(text, 8);
        if (century is not (19 or 20) || year == NotDigits || month is < 1 or > 12 || day > 31)
        {
            return false;
        }

        time = new WrittenTime { Date = (century * 100 + year, month, day), Order = DateOrder.Ymd };
        if (text.Length > PlainStampLength)
        {
            time.Zone = WrittenZone.Repeated(text[PlainStampLength..].TrimStart(' '));
        }

        return (text.Length == PlainStampLength || time.Zone is not null)
            && TryPlainClock(text[(PlainStampLength - PlainClockLength)..PlainStampLength], ref time);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryPlainClock(ReadOnlySpan<char> text, ref WrittenTime time)
    {
        var hour = Pair(text, 0);
        var minute = Pair(text, 3);
        var second = Pair(text, 6);
        time.TimeOfDay = new TimeSpan((hour * 3600L + minute * 60 + second) * TimeSpan.TicksPerSecond);
        return text[2] == ':' && text[5] == ':' && hour < 24 && minute < 60 && second < 60;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Pair(ReadOnlySpan<char> text, int at) =>
        char.IsAsciiDigit(text[at]) && char.IsAsciiDigit(text[at + 1]) ? (text[at] - '0') * 10 + text[at + 1] - '0' : NotDigits;

    // Without the brackets around it, or the apostrophe that keeps it text in a spreadsheet.
    private static ReadOnlySpan<char> Unwrapped(ReadOnlySpan<char> text) => text switch
    {
        ['(' or '[', .., ')' or ']'] => text[1..^1],
        ['\'', ..] => text[1..],
        _ => text,
    };

    private static bool TryAddZone(ReadOnlySpan<char> text, ref WrittenTime time)
    {
        time.Zone = WrittenZone.Parse(text);
        return time.Zone is not null;
    }

    // 10:15 21/03/2025, perhaps with a zone at its end.
    private static bool TryAddLaterDate(TextScanner text, ref WrittenTime time)
    {
        var dated = time;
        if (time.HasDate || !DateText.TryTake(ref text, ref dated) || !(text.IsDone || TryAddZone(text.Rest, ref dated)))
        {
            return false;
        }

        time = dated;
        return true;
    }

    // 10:15 UTC 21/03/2025.
    private static bool TryAddZoneAndDate(TextScanner text, ref WrittenTime time)
    {
        var space = text.Rest.IndexOf(' ');
        return space > 0 && !time.HasDate && TryAddZone(text.Rest[..space].TrimEnd(','), ref time)
            && TryAddLaterDate(new TextScanner(text.Rest[(space + 1)..]), ref time);
    }

    // Tue Jul 1 06:00:00 UTC 2025, as Unix and Java print a time.
    private static bool TryParseWithYearLast(ReadOnlySpan<char> text, out WrittenTime time)
    {
        time = default;
        return char.IsLetter(text[0]) && YearLast().IsMatch(text)
            && TryParseAny(YearLast().Replace(text.ToString(), "${day} ${year} ${clock}"), out time);
    }

    // 0600 UTC, as weather stations write the hour.
    private static bool TryParseHhmmWithZone(ReadOnlySpan<char> text, out WrittenTime time)
    {
        time = default;
        return HhmmWithZone().IsMatch(text) && TryParseAny($"{text[..2]}:{text[2..]}", out time);
    }

    [GeneratedRegex(@"^(?<day>(\p{L}+ +){1,2}[0-9]{1,2}) (?<clock>[0-9]{1,2}:.*) (?<year>[0-9]{4})$")]
    private static partial Regex YearLast();

    [GeneratedRegex("^[0-2][0-9][0-5][0-9] ?(Z|UTC|GMT)$")]
    private static partial Regex HhmmWithZone();
}
