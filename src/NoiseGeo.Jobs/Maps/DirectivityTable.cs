using NoiseGeo.Acoustics;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Jobs.Maps;

/// <summary>The directivities of a user's table, one direction a row.</summary>
internal sealed class DirectivityTable
{
    // More than any real source gains in one direction, in dB: a larger number is a level, not a difference.
    private const double MostGain = 40;

    private readonly Dictionary<string, TabulatedDirectivity> _byId = [];

    public DirectivityTable(string source, JobContext context)
    {
        var table = Table.Open(source, context, "dir_id", "azimuth", "phi");
        var id = table.Find("dir_id|id");
        var elevation = table.Find(new Column("elevation|theta", Quantity.Angle));
        var azimuth = FindOrRequire(table, new Column("AZIMUTH|angle|phi", Quantity.Angle));
        var all = table.Find(new Column("d|gain|di", Quantity.Gain));
        int Band(int hertz)
        {
            var own = new Column($"D{hertz}|lw{hertz}|hz{hertz}|{hertz}|{hertz} Hz", Quantity.Gain);
            return all >= 0 && table.Find(own) < 0 ? all : FindOrRequire(table, own);
        }

        var bands = Array.ConvertAll(OctaveBands.Frequencies.ToArray(), Band);
        table.WarnOfLookAlikes(context);
        if (id < 0)
        {
            WarnOfMerging(table, context);
        }

        double Number(TableRow row, int column, double least, double most, Quantity quantity) =>
            table.Number(row, column, quantity) is { } value && value >= least && value <= most ? value
                : throw table.Error(row, column, FormattableString.Invariant($"it needs a number from {least} to {most}"));

        (Source, HasIds) = (table.Source, id >= 0);
        foreach (var rows in table.Rows.GroupBy(row => id < 0 ? "" : Ids.Key(row[id])))
        {
            var samples = rows.Select(row => new DirectivitySample(
                Number(row, azimuth, -360, 360, Quantity.Angle),
                elevation < 0 ? 0 : Number(row, elevation, -90, 90, Quantity.Angle),
                Array.ConvertAll(bands, band => Number(row, band, -200, MostGain, Quantity.Gain)))).ToList();
            try
            {
                _byId[rows.Key] = new TabulatedDirectivity(samples);
            }
            catch (InputException fault)
            {
                throw new InputException($"{Source}, rows from line {rows.First().Line}: {fault.Message} Remove the repeated row.", fault);
            }
        }

        if (_byId.Count == 0)
        {
            throw new InputException($"{Source} has no rows. Give one for each direction.");
        }
    }

    public string Source { get; }

    /// <summary>Whether the table names its directivities. If not, its only one is every source's.</summary>
    public bool HasIds { get; }

    public string IdList => Names.Some(_byId.Keys, 30);

    public TabulatedDirectivity? Find(string id) => _byId.GetValueOrDefault(HasIds ? Ids.Key(id) : "");

    private static void WarnOfMerging(Table table, JobContext context)
    {
        var unread = table.Unread().ToList();
        foreach (var (column, heading) in table.Headings.Index().Where(entry => unread.Contains(entry.Item)))
        {
            var values = UnreadText.Differences(heading.Written, table.Rows.Select(row => row[column]));
            if (values.Exists(value => NumberText.Parse(value) is null))
            {
                context.Warn($"{table.Source}: the column '{heading}' varies ({Names.Some(values, 4)}) and is not read, so all rows are "
                    + "one directivity. If it tells several apart, name it DIR_ID.");
            }
        }
    }

    private static int FindOrRequire(Table table, Column column) =>
        table.Find(column) >= 0 ? table.Find(column) : table.Require(column.Name);
}
