using System.Globalization;

namespace NoiseGeo.Times;

/// <summary>Reads a whole column of dates and times.</summary>
internal static class TimeColumn
{
    /// <summary>
    /// The clock time of each cell. Join a date cell and a time cell with a space first. A time with no date falls on 0001-01-01.
    /// </summary>
    /// <param name="cells">The texts, in the file's order.</param>
    /// <param name="order">The user's choice, or Auto.</param>
    /// <param name="place">The file and line of a cell, for errors.</param>
    /// <param name="option">The option that sets the order.</param>
    public static DateTime[] Parse(IReadOnlyList<string> cells, DateOrder order, Func<int, string> place, string option = "--date-order")
    {
        var written = new WrittenTime[cells.Count];
        var finder = new DateOrderFinder();
        for (var index = 0; index < written.Length; index++)
        {
            if (!TimeText.TryParse(cells[index], out written[index])
                && !(double.TryParse(cells[index].Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                    && TimeText.TryFromNumber(number, out written[index])))
            {
                throw new InputException($"{place(index)}: \"{cells[index]}\" is not a date or a time. Write it as 2025-03-21 14:30:00.");
            }

            finder.Add(written[index]);
        }

        if (order == DateOrder.Auto && written.Length > 0)
        {
            order = finder.Decide(place(0), option);
        }

        return [.. written.Select((time, index) => time.Resolve(order) ?? throw NoSuchDate(place(index), cells[index], order, option))];
    }

    public static InputException NoSuchDate(string place, string text, DateOrder order, string option) =>
        new($"{place}: there is no date \"{text}\" (dates that do not show their order are read as {order.ToString().ToLowerInvariant()}). "
            + $"Correct it, or set {option}.");
}
