using NoiseGeo.Times;

namespace NoiseGeo.Jobs.Records.Times;

/// <summary>Reads the date within a stamp.</summary>
internal static class DateText
{
    private const int CompactLength = 8;

    // English, Portuguese, Spanish, French and German, by the letters that tell the months apart.
    private static readonly string[][] Months =
    [
        ["jan", "ene"], ["feb", "fev", "fév"], ["mar", "mär", "mrz"], ["apr", "abr", "avr"], ["may", "mai"], ["jun", "juin"],
        ["jul", "juil"], ["aug", "ago", "aoû", "aou"], ["sep", "set"], ["oct", "out", "okt"], ["nov"], ["dec", "dez", "dic", "déc"],
    ];

    private static readonly string[] Weekdays =
        ["mon", "tue", "wed", "thu", "fri", "sat", "sun", "seg", "ter", "qua", "qui", "sex", "sáb", "sab", "dom", "feira"];

    /// <summary>Takes 2025-03-21, 21/03/25, 20250321, Mar 21, 2025 and their kin.</summary>
    public static bool TryTake(ref TextScanner text, ref WrittenTime time)
    {
        Span<int> parts = stackalloc int[3];
        var count = 0;
        var monthAt = -1;
        var yearFirst = false;
        var dotted = false;
        while (count < parts.Length)
        {
            if (count == 0 && IsCompact(text.Rest))
            {
                return TryTakeCompact(ref text, ref time);
            }

            var digits = text.TakeDigits(out parts[count]);
            if (digits > 0)
            {
                var isYearOfOneDigit = digits == 1 && count == 2 && !yearFirst;
                if (digits is 3 or > 4 || isYearOfOneDigit)
                {
                    return false;
                }

                yearFirst |= count == 0 && digits == 4;
                count++;
            }
            else if (char.IsLetter(text.Peek()))
            {
                var word = text.TakeWord();
                var month = monthAt < 0 ? MonthOf(word) : 0;
                if (month > 0)
                {
                    monthAt = count;
                    parts[count++] = month;
                }
                else if (!IsFiller(word, count))
                {
                    return false;
                }
            }
            else if (IsSeparator(text, allowsSpace: monthAt >= 0 || count == 0 || dotted))
            {
                dotted |= text.Peek() == '.';
                text.Skip();
            }
            else
            {
                return false;
            }
        }

        time = time with { Date = (parts[0], parts[1], parts[2]), Order = OrderOf(yearFirst, monthAt), Dotted = dotted };
        return monthAt < 2 && parts[1] is >= 1 and <= 31;
    }

    private static DateOrder OrderOf(bool yearFirst, int monthAt) => (yearFirst, monthAt) switch
    {
        (true, _) => DateOrder.Ymd,
        (_, 0) => DateOrder.Mdy,
        (_, 1) => DateOrder.Dmy,
        _ => DateOrder.Auto,
    };

    // Three numbers with only spaces between them are more likely readings than a date.
    private static bool IsSeparator(in TextScanner text, bool allowsSpace) => text.Peek() switch
    {
        '-' or '/' or '.' or '_' => true,
        ' ' or ',' => allowsSpace || char.IsLetter(text.Peek(1)),
        _ => false,
    };

    private static bool IsFiller(ReadOnlySpan<char> word, int partsBefore) =>
        partsBefore == 0 ? StartsWithAny(word, Weekdays) : word is "de" or "st" or "nd" or "rd" or "th";

    private static bool IsCompact(ReadOnlySpan<char> text) =>
        text.Length >= CompactLength && char.IsAsciiDigit(text[4]) && !text[..CompactLength].ContainsAnyExceptInRange('0', '9');

    private static bool TryTakeCompact(ref TextScanner text, ref WrittenTime time)
    {
        new TextScanner(text.Rest[..CompactLength]).TakeDigits(out var date);
        text.Skip(CompactLength);
        time = time with { Date = (date / 10_000, date / 100 % 100, date % 100), Order = DateOrder.Ymd };
        return time.Resolve(DateOrder.Ymd) is not null;
    }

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
