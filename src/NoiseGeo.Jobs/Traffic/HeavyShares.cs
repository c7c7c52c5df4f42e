using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>A column of the heavy vehicles' share of all traffic: in percent, or as a fraction where its heading says so.</summary>
internal sealed class HeavyShares(RecordSet records, int column)
{
    private readonly bool _isFraction = CountNames.IsHeavyFraction(records.Headings[column]);

    /// <summary>The column of a table or a layer; null if it has none.</summary>
    public static HeavyShares? Find(RecordSet records)
    {
        var heading = records.Headings.FirstOrDefault(one => CountNames.RoleOf(one, sharesAreShapes: false) == CountNames.HeavyPercent);
        if (heading is null)
        {
            return null;
        }

        // From now on it counts as read.
        records.Require(heading.Written);
        return new HeavyShares(records, records.Headings.Index().First(other => other.Item == heading).Index);
    }

    /// <summary>A record's share, from 0 to 100; null for a blank.</summary>
    public double? Percent(Record record)
    {
        var percent = _isFraction
            ? 100 * records.Number(record, column, Quantity.Fraction)
            : records.Number(record, column, Quantity.Percent);
        return percent is < 0 or > 100
            ? throw records.Error(record, column, "a percentage is from 0 to 100, and a fraction from 0 to 1")
            : percent;
    }

    /// <summary>A spreadsheet stores the 8 % that it shows as 0.08.</summary>
    public void WarnOfFractions(IEnumerable<Record> all, JobContext context)
    {
        var plain = all.Where(record => RecordSet.Text(record, column)?.EndsWith('%') == false);
        var isPercent = !_isFraction && records.Headings[column].UnitOf(UnitKind.Share)?.Size is null or 1;
        if (isPercent && plain.Max(record => records.NumberOrNull(record, column, Quantity.Percent)) is > 0 and <= 1)
        {
            context.Warn($"{records.Source}: percentages of heavy vehicles below 1 are read as they stand: 0.08 is 0.08 %. If it means "
                + "8 %, as in a spreadsheet's percent format, multiply the column by 100, or head it 'heavy (fraction)'.");
        }
    }
}
