namespace NoiseGeo.Jobs.Records.Times;

/// <summary>Reads the time of day within a stamp.</summary>
internal static class ClockText
{
    /// <summary>Whether a text begins as 10:15, 10h15 or 10 AM do, and not as a date does.</summary>
    public static bool Begins(ReadOnlySpan<char> text)
    {
        var scanner = new TextScanner(text);
        if (scanner.TakeDigits(out _) is 0 or > 4)
        {
            return false;
        }

        return scanner.Peek() is ':' or 'h' or 'H' || scanner.Rest.TrimStart() is ['a' or 'A' or 'p' or 'P', 'm' or 'M'];
    }

    /// <summary>Takes 10:15:00.5, 10h15, 1:15 PM, 101500 after a date, and their kin.</summary>
    public static bool TryTake(ref TextScanner text, ref WrittenTime time)
    {
        var minute = 0;
        var second = 0;
        var hasSeconds = false;
        var digits = text.TakeDigits(out var hour);
        if (digits is 4 or 6 && time.HasDate)
        {
            var hhmmss = digits == 4 ? hour * 100 : hour;
            hour = hhmmss / 10_000;
            minute = hhmmss / 100 % 100;
            second = hhmmss % 100;
        }
        else if (digits is 0 or > 4)
        {
            return false;
        }
        else if (text.Peek() is ':' or 'h' or 'H' or '.' or '-')
        {
            hasSeconds = TakeMinutesAndSeconds(ref text, out minute, out second);
        }

        var fraction = TakeFraction(ref text);
        if (minute > 59 || second > 60 || (time.HasDate && hour > 24))
        {
            return false;
        }

        if (!text.IsDone && !TryTakeHalfOfDay(ref text, ref hour))
        {
            return false;
        }

        if (!text.IsDone && !time.HasDate)
        {
            SkipEndOfSpan(ref text, hasSeconds);
        }

        var seconds = hour * 3600L + minute * 60 + second;
        time = time with { TimeOfDay = new TimeSpan(seconds * TimeSpan.TicksPerSecond + fraction) };
        return true;
    }

    // Seconds follow the same mark as minutes, so that the dash of 10:00-03:00 is left for the offset.
    private static bool TakeMinutesAndSeconds(ref TextScanner text, out int minute, out int second)
    {
        var mark = text.Peek();
        text.Skip();
        second = 0;
        if (text.TakeDigits(out minute) == 0)
        {
            return false;
        }

        var goesOn = mark is 'h' or 'H' ? text.Take('m') || text.Take(':') : text.Take(mark);
        if (!goesOn || text.TakeDigits(out second) == 0)
        {
            return false;
        }

        text.Take('s');
        return true;
    }

    // The fraction of a second, in ticks.
    private static long TakeFraction(ref TextScanner text)
    {
        if (text.Peek() is not ('.' or ',' or ':') || !char.IsAsciiDigit(text.Peek(1)))
        {
            return 0;
        }

        text.Skip();
        var ticks = 0L;
        for (var unit = TimeSpan.TicksPerSecond / 10; char.IsAsciiDigit(text.Peek()); unit /= 10)
        {
            ticks += (text.Peek() - '0') * unit;
            text.Skip();
        }

        return ticks;
    }

    // Takes AM or p.m. if it is there; false when the hour cannot have one.
    private static bool TryTakeHalfOfDay(ref TextScanner text, ref int hour)
    {
        var ahead = new TextScanner(text.Rest.TrimStart());
        var half = ahead.Peek();
        if (half is not ('a' or 'A' or 'p' or 'P'))
        {
            return true;
        }

        ahead.Skip();
        ahead.SkipAny(". ");

        // AMT and America/Manaus are zones.
        if (ahead.TakeWord() is not ("m" or "M"))
        {
            return true;
        }

        if (hour > 12)
        {
            return false;
        }

        hour = hour % 12 + (half is 'p' or 'P' ? 12 : 0);
        ahead.SkipAny(". ");
        text = ahead;
        return true;
    }

    // A span of the day, such as 07:00-08:00, is known by its start. In 07:00:00-03:00 the unlike halves show an offset.
    private static void SkipEndOfSpan(ref TextScanner text, bool hasSeconds)
    {
        var ahead = new TextScanner(text.Rest.TrimStart());
        if (!ahead.Take('-') && !ahead.Take('–'))
        {
            return;
        }

        var isOffset = hasSeconds && text.Rest.Length == "-03:00".Length;
        ahead.SkipAny(" ");
        var end = default(WrittenTime);
        if (!isOffset && Begins(ahead.Rest) && TryTake(ref ahead, ref end))
        {
            text = ahead;
        }
    }
}
