using System.Text.RegularExpressions;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Emission;

/// <summary>Finds the columns that were not read, although their headings speak of a kind of vehicle or of a speed.</summary>
internal static partial class TrafficWords
{
    private const int SampleRecords = 200;

    public static IEnumerable<Heading> Heavy(RecordSet records) => Vehicles(records, HeavyWord());

    public static IEnumerable<Heading> TwoWheelers(RecordSet records) => Vehicles(records, TwoWheelerWord());

    public static IEnumerable<Heading> Shares(RecordSet records) =>
        Unread(records, heading => heading.UnitOf(UnitKind.Share) is not null, IsNumber);

    public static IEnumerable<Heading> Speeds(RecordSet records) => Unread(records, IsSpeed, _ => true);

    // OpenStreetMap's hgv=no is no count.
    private static IEnumerable<Heading> Vehicles(RecordSet records, Regex word) =>
        Unread(records, heading => word.IsMatch(Names.Fold(heading.Label)) && !IsSpeed(heading), IsNumber);

    private static bool IsNumber(string cell) => char.IsAsciiDigit(cell[0]);

    private static bool IsSpeed(Heading heading) =>
        SpeedWord().IsMatch(Names.Fold(heading.Label)) || heading.UnitOf(UnitKind.Speed) is not null;

    private static IEnumerable<Heading> Unread(RecordSet records, Func<Heading, bool> isNamed, Func<string, bool> isValue)
    {
        var named = records.Unread().Where(isNamed).ToList();
        foreach (var (column, heading) in records.Headings.Index().Where(entry => named.Contains(entry.Item)))
        {
            var cells = records.Records.Select(record => RecordSet.Text(record, column)).OfType<string>();
            if (cells.Take(SampleRecords).Any(isValue))
            {
                yield return heading;
            }
        }
    }

    [GeneratedRegex("pesad|heavy|(?<![a-z])(hgvs?|hv|mv|pes|trucks?|lorries|lkw|sv|buses|autocarros|camioes)(?![a-z])")]
    private static partial Regex HeavyWord();

    [GeneratedRegex("motocic|motorcyc|motorbike|ciclomotor|moped|(?<![a-z])(mot[oa]s|wav|wbv)(?![a-z])")]
    private static partial Regex TwoWheelerWord();

    [GeneratedRegex("speed|velocid|geschwindigkeit|vitesse|(?<![a-z])(vel|vmax|spd|v85)(?![a-z])")]
    private static partial Regex SpeedWord();
}
