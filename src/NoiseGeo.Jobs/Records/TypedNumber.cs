namespace NoiseGeo.Jobs.Records;

/// <summary>
/// Refuses a typed number that reads in two ways. A table has other cells to show what its comma means; an option has none.
/// </summary>
internal static class TypedNumber
{
    /// <summary>The least number that can be written with a mark between thousands.</summary>
    public const double Thousand = 1000;

    /// <summary>Refuses 1,500, which is 1500 in English and 1.5 in Portuguese. 2,5 and 1.500 are decimals.</summary>
    /// <param name="text">The number as it was typed.</param>
    /// <param name="subject">What it is the value of, such as --max-distance.</param>
    public static void RequireOneReading(string text, string subject)
    {
        if (text.Contains(',') && NumberText.IsAmbiguous(text))
        {
            throw TwoReadings(text, subject);
        }
    }

    /// <summary>As <see cref="RequireOneReading"/>, for a whole number, in which 200.000 is hardly 200.</summary>
    public static void RequireOneWholeReading(string text, string subject)
    {
        if (NumberText.IsAmbiguous(text))
        {
            throw TwoReadings(text, subject);
        }
    }

    /// <summary>
    /// The items of a list. Commas part them, unless there are semicolons. An item such as the 000 of 1,000 can only be the thousands
    /// of the one before, and is refused.
    /// </summary>
    public static string[] SplitList(string text, string subject, bool mayHoldThousands)
    {
        if (text.Contains(';'))
        {
            return text.Split(';');
        }

        var items = text.Split(',');
        if (mayHoldThousands && items.Skip(1).Any(IsPaddedGroup))
        {
            throw new InputException($"{subject} is '{text}', and its commas part the numbers. Write thousands with no mark, as in 1000.");
        }

        return items;
    }

    private static bool IsPaddedGroup(string item)
    {
        const int GroupLength = 3;
        var whole = item.Split('.')[0];
        return whole.Length == GroupLength && whole[0] == '0' && whole.All(char.IsAsciiDigit);
    }

    private static InputException TwoReadings(string text, string subject)
    {
        var asDecimal = NumberText.Parse(text.Replace(',', '.'));
        var asThousands = string.Concat(text.Trim().Where(letter => letter is not (',' or '.')));
        return new InputException(FormattableString.Invariant(
            $"{subject} is '{text}', which is ambiguous: its mark may part thousands or decimals. Write {asThousands} or {asDecimal}."));
    }
}
