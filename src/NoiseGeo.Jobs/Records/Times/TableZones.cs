using System.Text.RegularExpressions;

namespace NoiseGeo.Jobs.Records.Times;

/// <summary>What a table says of its time zone apart from its stamps: in a column of zones, or in the lines above its header.</summary>
internal sealed partial class TableZones
{
    private readonly string _source;
    private string _lastCell = "";
    private WrittenZone? _lastZone;

    /// <param name="source">The file, for messages.</param>
    /// <param name="titles">The rows above the header.</param>
    /// <param name="headings">The columns' headings.</param>
    /// <param name="rows">The first rows of data.</param>
    public TableZones(string source, IReadOnlyList<TableRow> titles, IReadOnlyList<string> headings, IReadOnlyList<TableRow> rows)
    {
        _source = source;
        Column = Enumerable.Range(0, headings.Count)
            .Where(column => HoldsZones(headings[column], rows.Select(row => row[column])))
            .OrderBy(column => !headings[column].Contains("offset", StringComparison.OrdinalIgnoreCase))
            .FirstOrDefault(-1);
        ReadTitles(titles);
    }

    public TableZones(Table table)
        : this(table.Source, table.Titles, [.. table.Headings.Select(heading => heading.Shown)], [.. table.Rows.Take(Table.SampleRows)])
    {
    }

    /// <summary>The column of zones or offsets; −1 for none.</summary>
    public int Column { get; }

    /// <summary>The zone that a line above the header gives.</summary>
    public WrittenZone? InTitle { get; private set; }

    /// <summary>A warning when a line above the header gives a zone that is not understood.</summary>
    public Phrase? UnreadTitle { get; private set; }

    /// <summary>Whether a heading is that of a column of zones, and not of times.</summary>
    public static bool IsZoneHeading(string heading) => ZoneHeading().IsMatch(Names.Fold(heading));

    /// <summary>The zone in a row's cell of <see cref="Column"/>. An empty cell continues the one above.</summary>
    public WrittenZone? InCell(ReadOnlySpan<char> cell, long line)
    {
        if (cell.IsEmpty || cell.SequenceEqual(_lastCell))
        {
            return _lastZone;
        }

        _lastCell = cell.ToString();
        _lastZone = Stated(_lastCell);
        if (_lastZone is null && !HeadingZone.SaysLocal(_lastCell))
        {
            throw new InputException(
                $"{_source}, line {line}: '{_lastCell}' is not a time zone. Write it as Europe/Lisbon or +01:00.");
        }

        return _lastZone;
    }

    private static WrittenZone? Stated(string text) => WrittenZone.ParseStated(text, NumberText.Parse(text));

    private static bool HoldsZones(string heading, IEnumerable<string> column)
    {
        var cells = column.Where(cell => cell.Length > 0).Distinct().Take(10).ToList();
        if (cells.Count == 0)
        {
            return false;
        }

        if (IsZoneHeading(heading))
        {
            return true;
        }

        // Under another heading WEST may be a direction, WET the weather and -3 a temperature.
        var mayBeZones = Names.Fold(heading) is "" or "zone" or "zona" or "offset";
        bool IsZone(string cell) => (mayBeZones ? PossibleZone() : PlainZone()).IsMatch(cell) && WrittenZone.Parse(cell) is not null;
        return cells.TrueForAll(IsZone);
    }

    private void ReadTitles(IReadOnlyList<TableRow> titles)
    {
        for (var index = 0; index < titles.Count && InTitle is null; index++)
        {
            var row = titles[index];
            var setting = Setting().Match(string.Join(' ', row.Cells).Trim());
            var value = setting.Groups["value"].Value.Trim(' ', '.', ';', ',', '"');
            if (setting.Success && value.Length > 0)
            {
                InTitle = Stated(value) ?? HeadingZone.Of(value);
            }

            // Some services give their settings as a small table: a row of names over a row of values.
            var label = Array.FindLastIndex(row.Cells, cell => Names.Fold(cell) is "timezone" or "time zone" or "time_zone");
            if (InTitle is null && label >= 0 && row.Filled > 2 && index + 1 < titles.Count)
            {
                InTitle = Stated(titles[index + 1][label]);
            }

            if (InTitle is null && setting.Groups["label"].Success && value.Length > 0 && !HeadingZone.SaysLocal(value))
            {
                UnreadTitle ??= Phrase.Of(
                    $"{_source}, line {row.Line}: the time zone '{value}' is not known. The times were taken as the site's clock.",
                    $"{_source}, linha {row.Line}: o fuso horário '{value}' não é conhecido. As horas foram tomadas como as do local.");
            }
        }

        UnreadTitle = InTitle is null ? UnreadTitle : null;
    }

    [GeneratedRegex(@"^((time|fuso)[ _-]?(zone|horario)|tz|fuso|zeitzone|fuseau( horaire)?|(zona|huso)[ _]horari[ao]"
        + @"|(utc|gmt|tz|time[ _]?zone)[ _-]?offset|offset[ _](from[ _])?(utc|gmt))"
        + @"([ _]?(id|name|abbr\w*|h|hours?|min\w*|s|sec\w*))?\s*([(\[].*)?$")]
    private static partial Regex ZoneHeading();

    [GeneratedRegex(@"^((UTC|GMT).*|[-+−][0-9]{2}:[0-9]{2}|[A-Z][a-z]+/[A-Z].+|CES?T|EES?T|BRS?T|BST|MES?Z)$")]
    private static partial Regex PlainZone();

    [GeneratedRegex(@"^((?i:utc|gmt).*|Z|[-+−][0-9]{2}:?[0-9]{2}|[A-Z][a-z]+/[A-Z].+|(?!EAST$)[A-Z]{2,4}T)$")]
    private static partial Regex PossibleZone();

    [GeneratedRegex(
        @"(\b(?<label>time[ _]?zone|tz|fuso( hor[aá]rio)?|zeitzone|zona horaria|utc[ _]offset)\b[\s:=;,]*"
        + @"|\b(times?|time ?stamps?|horas?) ((are|is|est[aã]o) )?(given )?(in|em) (?=(?-i:[A-Z]{3}|[A-Z][a-z]+/))"
        + @"|^\D*[(\[](?=(utc|gmt)[-+0-9:]*[)\]]$))(?<value>.*)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Setting();
}
