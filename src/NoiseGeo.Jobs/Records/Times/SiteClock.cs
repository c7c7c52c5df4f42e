using NodaTime;
using NodaTime.TimeZones;

namespace NoiseGeo.Jobs.Records.Times;

/// <summary>The clock at the place of measurement, on which the periods of the day are reckoned.</summary>
internal sealed class SiteClock(string name, DateTimeZone rules)
{
    public string Name => name;

    public DateTimeZone Rules => rules;

    /// <summary>The zone of the stamps that name none.</summary>
    public WrittenZone Zone { get; } = new(name, rules);

    /// <summary>The clock that an IANA name, a Windows id or an offset gives; null for no text.</summary>
    /// <param name="text">The user's text.</param>
    /// <param name="place">Where it was given, for the error.</param>
    public static SiteClock? Parse(string? text, string place = "--time-zone")
    {
        if (text is null)
        {
            return null;
        }

        // Here CET and WET are the IANA zones of those names, which have summer time.
        var name = text.Trim();
        var rules = ZoneNames.Find(name) ?? WrittenZone.Parse(name)?.Rules ?? OfSystem(name) ?? throw new InputException(
            $"{place}: '{text}' is not a time zone. Give a name such as Europe/Lisbon or America/Sao_Paulo, or an offset such as UTC+1.");
        return new SiteClock(name, rules);
    }

    /// <summary>The clock shows this time twice, as summer time ends.</summary>
    public bool IsRepeated(DateTime time) => rules.MapLocal(LocalDateTime.FromDateTime(time)).Count > 1;

    /// <summary>The clock never shows this time, as summer time begins.</summary>
    public bool IsSkipped(DateTime time) => rules.MapLocal(LocalDateTime.FromDateTime(time)).Count == 0;

    // Systems know a few names of their own, such as "localtime" and the ids that Windows has retired.
    private static BclDateTimeZone? OfSystem(string name) =>
        TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) ? BclDateTimeZone.FromTimeZoneInfo(zone) : null;
}
