using NoiseGeo.Jobs.Records.Times;
using NoiseGeo.Times;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>The start and end of a measurement, as the settings above its table give them.</summary>
internal static class LogSettings
{
    public static Moment? Start(LogTable table, DateOrder order) =>
        Read(table, "start(?: ?(?:date|time|date ?(?:&|and|/)? ?time))?|date|data|(?:(?:data|hora) de )?in[ií]cio", order);

    public static Moment? End(LogTable table, DateOrder order) =>
        Read(table, "(?:end|stop)(?: ?(?:date|time))?|(?:(?:data|hora) de )?fim", order);

    // The date and the time may stand on separate lines. A date that reads two ways is left out, and the time then falls on 0001-01-01.
    private static Moment? Read(LogTable table, string label, DateOrder order)
    {
        var written = table.Settings(label).Select(Parse).ToList();
        var time = written.Find(setting => setting.TimeOfDay is not null);
        var whole = time.HasDate ? time : written.Find(setting => setting.HasDate).At(time);
        if (whole == default)
        {
            return null;
        }

        DateOrder[] orders = order switch
        {
            DateOrder.Auto when whole.Dotted => [DateOrder.Dmy],
            DateOrder.Auto => [DateOrder.Dmy, DateOrder.Mdy],
            _ => [order],
        };
        var readings = orders.Select(candidate => whole.Resolve(candidate)).OfType<DateTime>().Distinct().ToList();
        var clock = readings.Count == 1 ? readings[0] : DateTime.MinValue + time.TimeOfDay;
        return clock is null ? null : new Moment(clock.Value, whole.Zone);
    }

    // The label may end in a zone, as in "Start time (UTC): 10:00".
    private static WrittenTime Parse(string text)
    {
        var close = text.IndexOfAny([')', ']']);
        var inLabel = close > 0 && text[0] is '(' or '[' ? WrittenZone.Parse(text.AsSpan(0, close + 1)) : null;
        var value = inLabel is null ? text : text[(close + 1)..].TrimStart(' ', ':', '=', ';', ',');
        return TimeText.TryParse(value, out var time) ? time with { Zone = time.Zone ?? inLabel } : default;
    }
}
