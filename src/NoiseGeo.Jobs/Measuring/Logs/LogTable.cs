using System.Globalization;
using System.Text.RegularExpressions;
using NoiseGeo.Acoustics;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Jobs.Records.Times;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>The table of samples within a log, which may also hold settings, totals and other tables.</summary>
internal sealed class LogTable
{
    // The header is sought among this many rows above the samples.
    private const int MostHeaderRows = 8;

    private LogTable(LogSource source, List<TableRow> data, int first)
    {
        Source = source;
        Data = data;
        var above = source.Head[..first];
        var width = data.Max(row => Array.FindLastIndex(row.Cells, cell => cell.Length > 0) + 1);
        var candidates = above.Index().TakeLast(MostHeaderRows)
            .Where(entry => IsHeading(entry.Item) && (entry.Item.Filled > 1 || data[0].Filled == 1))
            .ToList();

        // Some services put a small table of their own above the header: a row of names, and a row of numbers under it.
        var lastNumbers = above.FindLastIndex(row => !IsHeading(row));
        var hasOwnHeader = candidates.Exists(entry => entry.Index > lastNumbers && LogSource.NamesTimeAndValue(entry.Item));
        candidates.RemoveAll(entry => hasOwnHeader && entry.Index < lastNumbers);
        var main = candidates.Count == 0 ? -1 : candidates.MaxBy(entry => (Score(entry.Item), entry.Index)).Index;
        Header = main < 0 ? null : above[main];
        Preamble = main < 0 ? above : above[..main];
        var names = Enumerable.Range(0, Math.Max(width, Header?.Cells.Length ?? 0)).Select(column => NameOf(column, above, main)).ToList();
        Headings = [.. names.Select(name => name.Heading)];
        Columns = [.. names.Select(name => ColumnName.Parse($"{name.Group} {name.Heading.Shown}".Trim()))];
        foreach (var column in Enumerable.Range(0, Columns.Length).Where(column => Columns[column].Kind == ColumnKind.Duration))
        {
            Columns[column] = Columns[column] with { Kind = KindOfInterval(column) };
        }

        Zones = new TableZones(source.Name, Preamble, Array.ConvertAll(Columns, name => name.Text), data);
    }

    public LogSource Source { get; }

    /// <summary>The rows above the header.</summary>
    public List<TableRow> Preamble { get; }

    public TableRow? Header { get; }

    public Heading[] Headings { get; }

    /// <summary>What each heading says, with the group that stands over it.</summary>
    public ColumnName[] Columns { get; }

    public TableZones Zones { get; }

    /// <summary>The first rows of samples.</summary>
    public List<TableRow> Data { get; }

    /// <summary>The first line of another table of stamped rows above this one; 0 for none.</summary>
    public long EarlierTableLine =>
        Preamble.FindAll(row => HasValues(row) && TimeColumn(row) >= 0) is { Count: > 8 } rows ? rows[0].Line : 0;

    public static LogTable Find(LogSource source)
    {
        // A header begins a section. The samples are in the one with most numbers, where stamped rows count tenfold.
        var sections = new List<List<TableRow>> { new() };
        foreach (var row in source.Head)
        {
            if (IsHeader(row) && sections[^1].Exists(HasValues))
            {
                sections.Add([]);
            }

            sections[^1].Add(row);
        }

        var tables = sections.ConvertAll(section => (
            Header: string.Join('\t', section.FindLast(IsHeader)?.Cells ?? []),
            Rows: section.Where(HasValues).GroupBy(TimeColumn).Select(rows => rows.ToList()).MaxBy(Weight) ?? []));
        var best = tables.MaxBy(table => Weight(table.Rows));
        bool IsTotal(List<TableRow> rows) => rows is [var only]
            && source.Head.TakeWhile(row => row != only).TakeLast(3).Any(row => row.Cells.Any(cell => LogCells.Summary().IsMatch(cell)));
        var data = tables.FindAll(table => table.Header == best.Header && (table == best || !IsTotal(table.Rows)))
            .SelectMany(table => table.Rows).ToList();

        // Settings such as "Gain; 20" stand above the samples, with text where those have numbers.
        var usual = data.Count > 0 ? data[data.Count / 2] : null;
        bool IsStamped(TableRow row) =>
            TimeColumn(row) >= 0 && TimeColumn(row) == TimeColumn(usual!) && row.Cells.Length == usual!.Cells.Length;
        data = [.. data.SkipWhile(
            row => !IsStamped(row) && usual!.Cells.Index().Any(cell => LogCells.IsNumber(cell.Item) && IsText(row[cell.Index])))];

        // A first row whose level is garbled is a sample all the same, and must be reported as one.
        bool IsGarbled(int row) => IsStamped(source.Head[row]) || (row > 0 && TimeColumn(usual!) < 0 && !IsBandRow(source.Head[row])
            && source.Head[row - 1].Cells.Any(cell => ColumnName.Parse(cell) is { IsSample: true, Rest.Length: <= 8 })
            && !source.Head[row].Cells.Any(cell => ColumnName.Parse(cell).IsLevel)
            && Regex.IsMatch(string.Concat(source.Head[row].Cells), @"^[^:=]*\d\d[^:=]*$"));
        while (data.Count > 0 && source.Head.IndexOf(data[0]) is > 0 and var first && IsGarbled(first - 1))
        {
            data.Insert(0, source.Head[first - 1]);
        }
        return data.Count > 0
            ? new LogTable(source, data, source.Head.IndexOf(data[0]))
            : throw new InputException(
                $"{source.Name} holds no usable level: no row has a number in it. Give a meter's log or a list of readings.");
    }

    public static bool AreBands(IEnumerable<int> bands) =>
        bands.ToList() is { Count: >= 4 } list && list[^1] - list[0] >= 9 && list.Zip(list.Skip(1)).All(pair => pair.First < pair.Second);

    /// <summary>A row of centre frequencies. No row of levels rises through them to 250 Hz and more.</summary>
    public static bool IsBandRow(TableRow row) => row.Filled >= 4 && !row.Cells.Any(LogCells.IsTime)
        && row.Cells.Where(LogCells.IsNumber).Select(cell => ThirdOctaves.IndexOf(LogCells.Number(cell))).ToList() is var bands
        && bands.Count(band => band >= ThirdOctaves.IndexOf(250)) >= 2 && bands.Count(band => band >= 0) >= 0.75 * bands.Count;

    /// <summary>A row of names, of which one at least is a level's.</summary>
    public static bool IsHeader(TableRow row) =>
        IsHeading(row) && (IsBandRow(row) || (row.Filled > 1 && row.Cells.Any(cell => ColumnName.Parse(cell).IsLevel)));

    /// <summary>The numbers of a column in the first rows, without its blanks.</summary>
    public double[] Numbers(int column) => [.. Data.Select(row => LogCells.Number(row[column])).Where(double.IsFinite)];

    /// <summary>The text that follows a label in the preamble, in the label's cell or the next ones.</summary>
    public IEnumerable<string> Settings(string label) => Preamble
        .Select(row => Regex.Match(string.Join(' ', row.Cells), $@"^\W*(?:{label})\b[\s:=;,]*(.+)", RegexOptions.IgnoreCase))
        .Where(match => match.Success).Select(match => match.Groups[1].Value.Trim());

    /// <summary>The frequency weightings that the preamble states.</summary>
    public IEnumerable<ColumnName> StatedWeightings =>
        Settings(@"(?:freq\w*\W*)?weight(?:ing)?|pondera\w+(?: em freq\w+)?").Select(text => ColumnName.Parse($"dB {text}"));

    /// <summary>The column that an option names, by name or by number from 1.</summary>
    public int Require(string name, string option)
    {
        var column = Names.IndexOf(Array.ConvertAll(Headings, heading => heading.Written), [name]);
        column = column >= 0 ? column : Names.IndexOf(Array.ConvertAll(Columns, known => known.Text), [name]);
        if (column < 0 && int.TryParse(name, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= Columns.Length)
        {
            return number - 1;
        }

        column = column >= 0 ? column : Array.FindIndex(Headings, heading => heading.Name == Heading.KeyOf(name));
        return column >= 0 ? column : throw Error($"there is no column '{name}' ({option}). {ColumnList}");
    }

    public string Label(int column) => Columns[column].Text is { Length: > 0 } name ? name : $"{column + 1}";

    public string ColumnList => $"The columns are: {Names.Some(Enumerable.Range(0, Columns.Length).Select(Label), 40)}.";

    public InputException Error(string message) => new($"{Source.Place((Header ?? Data[0]).Line)}: {message}");

    private static bool IsText(string cell) =>
        !LogCells.IsNumber(cell) && !LogCells.IsBlank(cell) && !LogCells.Overload().IsMatch(cell) && !WeatherColumns.IsReading(cell);

    private static bool IsHeading(TableRow row) => !row.Cells.Any(
        cell => LogCells.IsNumber(cell) || LogCells.IsTime(cell) || Regex.IsMatch(cell, @"\d:\d\d:\d\d")) || IsBandRow(row);

    private static bool HasValues(TableRow row) => !IsHeading(row) && !row[0].StartsWith('#')
        && (row.Cells.Any(LogCells.IsNumber) || !row.Cells.Any(cell => IsText(cell) && !LogCells.IsTime(cell)));

    private static int TimeColumn(TableRow row) => Array.FindLastIndex(row.Cells, LogCells.IsTime);

    private static int Weight(List<TableRow> rows) =>
        rows.Sum(row => row.Cells.Count(LogCells.IsNumber)) * (rows.Count > 1 && TimeColumn(rows[0]) >= 0 ? 10 : 1);

    // A row of units repeats one name, so only different names count.
    private static int Score(TableRow row) => row.Cells.Distinct().Select(ColumnName.Parse)
        .Sum(name => name switch
        {
            { Kind: ColumnKind.Equivalent } => 3,
            { Kind: ColumnKind.Unknown, Band: < 0 } => 0,
            { Text: ['[' or '(', ..] } => 1,
            _ => 2,
        });

    // A column named "Interval" or "Measurement time" may hold each row's length, but also its number or its time.
    private ColumnKind KindOfInterval(int column)
    {
        var cells = Data.Take(20).Select(row => row[column]).Where(cell => cell.Length > 0).ToList();
        var times = cells.Select(cell => TimeText.TryParse(cell, out var time) ? time : default).ToList();
        if (cells.Exists(LogCells.Span().IsMatch) || times.Exists(time => time is { HasDate: true, Date.First: > 1904 or < 32 })
            || Columns[column].Says("start|begin|end|inicio|fim"))
        {
            return ColumnKind.Time;
        }

        if (cells.Count < (Columns[column].Says("duration|duracao|dauer") ? 6 : 3))
        {
            return ColumnKind.Duration;
        }

        var hasClock = Data[0].Cells.Where((_, other) => other != column)
            .Any(cell => TimeText.TryParse(cell, out var time) && time.TimeOfDay is not null);
        var rises = times.Zip(times.Skip(1)).Count(pair => pair.First.TimeOfDay < pair.Second.TimeOfDay);
        if (!hasClock && rises >= 0.9 * (times.Count - 1))
        {
            return ColumnKind.Time;
        }

        return DelimiterFinder.IsCounter([.. cells.Select(cell => LogCells.Number(cell))]) ? ColumnKind.Unrelated : ColumnKind.Duration;
    }

    // Joins the header's rows: the row of names, any units under it, and any group (quantity, channel, profile) over it.
    private (string? Group, Heading Heading) NameOf(int column, List<TableRow> above, int main)
    {
        var at = main < 0 ? -1 : CellOver(column, above[main]);
        if (at < 0)
        {
            return (null, new Heading(""));
        }

        var header = above[main];
        var isComplete = ColumnName.Parse(header[at]) is { IsLevel: true, Weighting: not ' ', Band: < 0 };
        var hasGroup = !isComplete && main > 0 && IsGroupRow(above[main - 1], header);
        var group = hasGroup ? above[main - 1].Cells.Take(at + 1).LastOrDefault(cell => cell.Length > 0) : null;
        var units = above.Skip(main + 1)
            .Where(row => IsHeading(row) && (row.Filled > 1 || row[0].Length == 0 || (header.Filled > 1 && Table.IsUnits(row))))
            .Select(row => row[at])
            .Where(cell => cell.Length > 0);
        return (group, new Heading(header[at].TrimStart('#', ' '), string.Join(' ', units)));
    }

    // The header's cell that stands over a column; −1 for none.
    private int CellOver(int column, TableRow header)
    {
        var row = Data[0];
        var extra = row.Cells.Length - header.Cells.Length;
        if (extra <= 0)
        {
            return header[0] == "#" && extra < 0 ? column + 1 : column;
        }

        // Spaces set apart the date, the time and the zone of one stamp, which have one name or two between them.
        var times = row.Cells.TakeWhile(LogCells.IsTime).Count();
        var hasZone = times > 0 && !LogCells.IsNumber(row[times]) && WrittenZone.Parse(row[times]) is not null;
        var zones = hasZone ? 1 : 0;
        var shared = extra - zones;
        if (shared > 1 || (shared == 1 && times < 2))
        {
            return column;
        }

        if (hasZone && column >= times)
        {
            return column == times ? -1 : column - extra;
        }

        return Math.Max(0, column - shared);
    }

    private static bool IsGroupRow(TableRow over, TableRow header) => IsHeading(over) && over.Line == header.Line - 1 && over[0] != "#"
        && (over[0].Length == 0 || (over.Filled > 2 && over.Cells.Length == header.Cells.Length));
}
