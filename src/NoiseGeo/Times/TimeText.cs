using System.Runtime.CompilerServices;

namespace NoiseGeo.Times;

/// <summary>Reads dates and times as meters, counters and spreadsheets write them, without allocating.</summary>
internal static class TimeText
{
    // English, Portuguese, Spanish, French and German, by the letters that tell the months apart.
    private static readonly string[][] Months =
    [
        ["jan", "ene"], ["feb", "fev", "fév"], ["mar", "mär", "mrz"], ["apr", "abr", "avr"], ["may", "mai"], ["jun", "juin"],
        ["jul", "juil"], ["aug", "ago", "aoû", "aou"], ["sep", "set"], ["oct", "out", "okt"], ["nov"], ["dec", "dez", "dic", "déc"],
    ];

    private static readonly string[] Weekdays =
        ["mon", "tue", "wed", "thu", "fri", "sat", "sun", "seg", "ter", "qua", "qui", "sex", "sáb", "sab", "dom", "feira"];

    /// <summary>Parses 2025-03-21T10:15:00.5+01:00, 21/03/25 10h15, Mar 21, 2025 1:15 PM, 20250321_101500, 10:15 and their kin.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out WrittenTime time)
    {
        // Long logs are nearly all written 2025-03-21 14:30:00, or with 14:30:00 in a column of its own.
        if (text.Length is 8 or 19 && text[^8..] is [_, _, ':', _, _, ':', _, _] clock
            && (Pair(clock, 0), Pair(clock, 3), Pair(clock, 6)) is ( < 24 and var hour, < 60 and var minute, < 60 and var second))
        {
            time = new WrittenTime { TimeOfDay = new TimeSpan((hour * 3600L + minute * 60 + second) * TimeSpan.TicksPerSecond) };
            if (text.Length == 8)
            {
                return true;
            }

            if (text is [_, _, _, _, '-' or '/', _, _, '-' or '/', _, _, ' ' or 'T', ..] && Pair(text, 0) is 19 or 20
                && (Pair(text, 2), Pair(text, 5), Pair(text, 8)) is ( < 100 and var year, >= 1 and <= 12 and var month, <= 31 and var day))
            {
                time = time with { Date = (Pair(text, 0) * 100 + year, month, day), Order = DateOrder.Ymd };
                return true;
            }
        }

        return TryParseAny(text, out time);
    }

    /// <summary>As <see cref="TryParse"/>, without its short cut.</summary>
    public static bool TryParseAny(ReadOnlySpan<char> text, out WrittenTime time)
    {
        time = default;
        text = text.Trim();
        text = text is ['(' or '[', .. var inner, ')' or ']'] ? inner : text is ['\'', .. var forced] ? forced : text;
        if (text.Length is 0 or > 64)
        {
            return false;
        }

        if (!StartsWithTime(text) && !TryDate(ref text, ref time))
        {
            return false;
        }

        text = text.TrimStart(" ,T_-@\u00a0");
        if (!text.IsEmpty && !TryTime(ref text, ref time))
        {
            return false;
        }

        text = text.TrimStart(" ,");
        return text.IsEmpty || (!time.HasDate && TryDate(ref text, ref time) && text.IsEmpty);
    }

    /// <summary>
    /// A number in a column known to hold times: a spreadsheet's day count (1954 to 2119), or Unix seconds or milliseconds (2001 to 2096).
    /// </summary>
    public static bool TryFromNumber(double number, out WrittenTime time)
    {
        time = number switch
        {
            // Day counts are stored with too few digits for less than 10 ms.
            >= 20_000 and < 80_000 =>
                WrittenTime.From(new DateTime(1899, 12, 30).AddTicks((long)Math.Round(number * 8_640_000) * 100_000)),
            >= 1e9 and < 4e9 => Unix(number * 1000),
            >= 1e12 and < 4e12 => Unix(number),
            _ => default,
        };
        return time.HasDate;

        static WrittenTime Unix(double milliseconds) =>
            WrittenTime.From(DateTime.UnixEpoch.AddMilliseconds(Math.Round(milliseconds))) with { Offset = TimeSpan.Zero };
    }

    // Two digits as a number; 100 for anything else.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Pair(ReadOnlySpan<char> text, int at) =>
        char.IsAsciiDigit(text[at]) && char.IsAsciiDigit(text[at + 1]) ? (text[at] - '0') * 10 + text[at + 1] - '0' : 100;

    private static bool StartsWithTime(ReadOnlySpan<char> text) =>
        Digits(ref text, out _) is > 0 and <= 4 && !text.IsEmpty
        && (text[0] is ':' or 'h' or 'H' || text.TrimStart() is ['a' or 'A' or 'p' or 'P', 'm' or 'M']);

    private static bool TryDate(ref ReadOnlySpan<char> text, ref WrittenTime time)
    {
        Span<int> parts = stackalloc int[3];
        var (count, named, yearFirst, dotted) = (0, -1, false, false);
        while (count < 3)
        {
            if (count == 0 && text.Length >= 8 && char.IsAsciiDigit(text[4]) && !text[..8].ContainsAnyExceptInRange('0', '9'))
            {
                return TryCompactDate(ref text, ref time);
            }

            var length = Digits(ref text, out parts[count]);
            if (length > 0)
            {
                if (length is 3 or > 4 || (length == 1 && count == 2 && !yearFirst))
                {
                    return false;
                }

                yearFirst |= count == 0 && length == 4;
                count++;
            }
            else if (Word(ref text) is { IsEmpty: false } word)
            {
                if (named < 0 && MonthOf(word) is > 0 and var month)
                {
                    (named, parts[count]) = (count, month);
                    count++;
                }
                else if (!(count == 0 ? StartsWithAny(word, Weekdays) : word is "de" or "st" or "nd" or "rd" or "th"))
                {
                    return false;
                }
            }
            else if (!text.IsEmpty && (text[0] is '-' or '/' or '.' or '_' || (text[0] is ' ' or ',' && (named >= 0 || NextIsWord(text)))
                || (text[0] is ' ' or ',' && (count == 0 || dotted))))
            {
                dotted |= text[0] == '.';
                text = text[1..];
            }
            else
            {
                return false;
            }
        }

        var order = yearFirst ? DateOrder.Ymd : named == 0 ? DateOrder.Mdy : named == 1 ? DateOrder.Dmy : DateOrder.Auto;
        time = time with { Date = (parts[0], parts[1], parts[2]), Order = order, Dotted = dotted };
        return named < 2 && parts[1] is >= 1 and <= 31;
    }

    private static bool TryCompactDate(ref ReadOnlySpan<char> text, ref WrittenTime time)
    {
        var digits = text[..8];
        Digits(ref digits, out var date);
        text = text[8..];
        time = time with { Date = (date / 10_000, date / 100 % 100, date % 100), Order = DateOrder.Ymd };
        return time.Resolve(DateOrder.Ymd) is not null;
    }

    private static bool TryTime(ref ReadOnlySpan<char> text, ref WrittenTime time)
    {
        var (minute, second, fraction) = (0, 0, 0L);
        var length = Digits(ref text, out var hour);
        if (length is 4 or 6 && time.HasDate)
        {
            (hour, minute, second) = length == 4 ? (hour / 100, hour % 100, 0) : (hour / 10_000, hour / 100 % 100, hour % 100);
        }
        else if (length is 0 or > 4)
        {
            return false;
        }
        else if (text is [(':' or 'h' or 'H' or '.' or '-') and var mark, ..])
        {
            // Seconds follow the same mark as minutes, so that the dash of 10:00-03:00 is left for the offset.
            text = text[1..];
            var hasSeconds = Digits(
                ref text, out minute) > 0 && (mark is 'h' or 'H' ? Skip(ref text, 'm') || Skip(ref text, ':') : Skip(ref text, mark));
            if (hasSeconds && Digits(ref text, out second) > 0)
            {
                Skip(ref text, 's');
            }
        }

        if (text.Length > 1 && text[0] is '.' or ',' or ':' && char.IsAsciiDigit(text[1]))
        {
            text = text[1..];
            for (var unit = TimeSpan.TicksPerSecond / 10; !text.IsEmpty && char.IsAsciiDigit(text[0]); unit /= 10)
            {
                fraction += (text[0] - '0') * unit;
                text = text[1..];
            }
        }

        // A span of the day, such as 07:00-08:00, is known by its start.
        if (!time.HasDate && text.TrimStart() is ['-' or '–', .. var until] && StartsWithTime(until.TrimStart()))
        {
            text = [];
        }

        TimeSpan? offset = null;
        if (minute > 59 || second > 60 || (time.HasDate && hour > 24) || (!text.IsEmpty && !TrySuffix(ref text, ref hour, out offset)))
        {
            return false;
        }

        var ticks = (hour * 3600L + minute * 60 + second) * TimeSpan.TicksPerSecond + fraction;
        time = time with { TimeOfDay = new TimeSpan(ticks), Offset = offset };
        return true;
    }

    private static bool TrySuffix(ref ReadOnlySpan<char> text, ref int hour, out TimeSpan? offset)
    {
        offset = null;
        text = text.TrimStart();
        if (text is ['a' or 'A' or 'p' or 'P', ..] && text[1..].TrimStart(". ") is ['m' or 'M', .. var rest])
        {
            if (hour > 12)
            {
                return false;
            }

            hour = hour % 12 + (text[0] is 'p' or 'P' ? 12 : 0);
            text = rest.TrimStart(". ");
        }

        // An abbreviation such as CET or BRT names the local clock, and adds nothing to it.
        if (text is [_, _, .., 'T'] && text.Length <= 4 && !text.ContainsAnyExceptInRange('A', 'Z'))
        {
            text = [];
        }

        if (text is ['Z' or 'z', ..] or ['U', 'T', 'C', ..] or ['G', 'M', 'T', ..])
        {
            text = text[(text[0] is 'Z' or 'z' ? 1 : 3)..];
            offset = TimeSpan.Zero;
        }

        if (text is [('+' or '-') and var sign, ..])
        {
            text = text[1..];
            var minutes = 0;
            var length = Digits(ref text, out var hours);
            if (length == 4)
            {
                (hours, minutes) = Math.DivRem(hours, 100);
            }
            else if (Skip(ref text, ':'))
            {
                Digits(ref text, out minutes);
            }

            offset = TimeSpan.FromMinutes((hours * 60L + minutes) * (sign == '-' ? -1 : 1));
            return length > 0 && hours <= 14 && minutes < 60;
        }

        return true;
    }

    private static int Digits(scoped ref ReadOnlySpan<char> text, out int value)
    {
        var (length, number) = (0, 0);
        for (; length < text.Length && length < 9 && char.IsAsciiDigit(text[length]); length++)
        {
            number = number * 10 + (text[length] - '0');
        }

        text = text[length..];
        value = number;
        return length;
    }

    private static ReadOnlySpan<char> Word(scoped ref ReadOnlySpan<char> text)
    {
        var length = 0;
        while (length < text.Length && char.IsLetter(text[length]))
        {
            length++;
        }

        var word = text[..length];
        text = text[length..];
        return word;
    }

    private static bool Skip(ref ReadOnlySpan<char> text, char mark)
    {
        var found = !text.IsEmpty && text[0] == mark;
        text = found ? text[1..] : text;
        return found;
    }

    private static bool NextIsWord(ReadOnlySpan<char> text) => text.Length > 1 && char.IsLetter(text[1]);

    private static int MonthOf(ReadOnlySpan<char> word)
    {
        for (var month = 0; month < Months.Length; month++)
        {
            if (StartsWithAny(word, Months[month]))
            {
                return month + 1;
            }
        }

        return 0;
    }

    private static bool StartsWithAny(ReadOnlySpan<char> word, string[] starts)
    {
        foreach (var start in starts)
        {
            if (word.StartsWith(start, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
