using NoiseGeo.Times;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>The start and end of a measurement, as the settings above its table give them.</summary>
internal static class LogSettings
{
    public static DateTime? Start(LogTable table, DateOrder order) =>
        Moment(table, "start(?: ?(?:date|time|date ?(?:&|and|/)? ?time))?|date|data|(?:(?:data|hora) de )?in[ií]cio", order);

    public static DateTime? End(LogTable table, DateOrder order) => Moment(
        table, "(?:end|stop)(?: ?(?:date|time))?|(?:(?:data|hora) de )?fim", order);

    // The date and the time may stand on separate lines. A date that reads two ways is left out, and the time then falls on 0001-01-01.
    private static DateTime? Moment(LogTable table, string label, DateOrder order)
    {
        var written = table.Settings(label).Select(text => TimeText.TryParse(text, out var time) ? time : default).ToList();
        var time = written.Find(time => time.TimeOfDay is not null);
        var date = time.HasDate ? time : written.Find(time => time.HasDate).At(time);
        DateOrder[] orders = order != DateOrder.Auto ? [order] : date.Dotted ? [DateOrder.Dmy] : [DateOrder.Dmy, DateOrder.Mdy];
        return date == default ? null
            : orders.Select(date.Resolve).OfType<DateTime>().Distinct().ToList() is [var only] ? only
            : DateTime.MinValue + time.TimeOfDay;
    }
}
