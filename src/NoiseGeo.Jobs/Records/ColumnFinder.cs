namespace NoiseGeo.Jobs.Records;

/// <summary>Finds the columns of one table or layer, and remembers what was sought and what was taken. Any thread may ask.</summary>
internal sealed class ColumnFinder(RecordSet records)
{
    // A shapefile cuts its fields' names to this many letters.
    private const int ShortName = 10;

    private const int SampleRecords = 200;

    private readonly Dictionary<Column, int> _sought = [];
    private readonly HashSet<int> _taken = [];
    private readonly Lock _gate = new();

    private IReadOnlyList<Heading> Headings => records.Headings;

    public int Find(Column column)
    {
        lock (_gate)
        {
            if (!_sought.TryGetValue(column, out var index))
            {
                var cut = column.Names.Where(name => name.Length > ShortName && !records.IsTable).Select(name => name[..ShortName]);
                index = FindAny([.. column.Names, .. cut], column.Quantity);
                _sought[column] = index;
            }

            return index;
        }
    }

    /// <summary>The first name that is present wins. Of several headings with that name, the one written most like it does.</summary>
    public int FindAny(IEnumerable<string> names, Quantity quantity)
    {
        var index = names.Select(name => IndexOf(name, quantity)).FirstOrDefault(found => found >= 0, -1);
        if (index < 0)
        {
            return index;
        }

        if (Headings.Count(heading => heading.Shown == Headings[index].Shown) > 1)
        {
            throw new InputException($"{records.Source} has two {records.ColumnNoun}s named '{Headings[index]}'. Rename or remove one.");
        }

        lock (_gate)
        {
            _taken.Add(index);
        }

        return index;
    }

    public List<int> Unread()
    {
        lock (_gate)
        {
            return [.. Enumerable.Range(0, Headings.Count).Where(column => !_taken.Contains(column) && Headings[column].Name.Length > 0)];
        }
    }

    /// <summary>Each unread heading that resembles a column sought, with the heading taken for that column, if any.</summary>
    public List<(Heading Heading, string Sought, Heading? Taken)> LookAlikes()
    {
        var found = new List<(Heading, string, Heading?)>();
        lock (_gate)
        {
            foreach (var column in Unread())
            {
                var (sought, taken) = _sought.FirstOrDefault(search => IsLookAlike(column, search.Key, search.Value >= 0));
                if (sought is not null)
                {
                    found.Add((Headings[column], sought.Name, taken < 0 ? null : Headings[taken]));
                }
            }
        }

        return found;
    }

    private int IndexOf(string name, Quantity quantity)
    {
        var written = Names.IndexOf([.. Headings.Select(heading => heading.Written)], [name]);
        var key = Heading.KeyOf(name);
        if (written >= 0 || key.Length == 0)
        {
            return written;
        }

        var columns = Enumerable.Range(0, Headings.Count).ToList();
        return columns.FindAll(column => Headings[column].Name == key)
            .Concat(columns.Where(column => Headings[column].IsWithUnit(key, quantity)))
            .FirstOrDefault(-1);
    }

    // Beside the column itself, only a second column of that very name is worth a word: height_source is no height.
    private bool IsLookAlike(int column, Column sought, bool isPresent)
    {
        var heading = Headings[column];
        var isNumeric = sought.Quantity != Quantity.Any;
        var keys = sought.Names.Select(Heading.KeyOf);
        var isAlike = isPresent
            ? isNumeric && keys.Any(key => heading.Name == key || heading.IsWithUnit(key, sought.Quantity))
            : Resemblance.Holds(heading, sought);
        return isAlike && HasValues(column, isNumeric);
    }

    // A header with no records at hand is given the benefit of the doubt.
    private bool HasValues(int column, bool mustBeNumbers)
    {
        var cells = records.Records.Take(SampleRecords).Select(record => RecordSet.Text(record, column)).ToList();
        static bool StartsAsNumber(string cell) => cell.TrimStart('-', '+', '.', '−') is [>= '0' and <= '9', ..];
        return cells.Count == 0 || cells.OfType<string>().Any(cell => !mustBeNumbers || StartsAsNumber(cell));
    }
}
