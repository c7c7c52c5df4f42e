using System.Text.RegularExpressions;
using NoiseGeo.Emission;

namespace NoiseGeo.Jobs.Records;

/// <summary>The columns of a table or a layer under their standard names, with the user's own names and default values applied.</summary>
internal sealed class FieldMap(RecordSet records)
{
    private readonly Dictionary<string, int> _indexes = [];
    private readonly Dictionary<string, string> _defaults = [];

    /// <param name="records">The table or layer.</param>
    /// <param name="columns">The standard columns.</param>
    /// <param name="renamed">The user's NAME=field pairs.</param>
    /// <param name="defaults">The user's NAME=value pairs, for empty cells and missing fields.</param>
    /// <param name="prefix">The start of the two options' names, such as --road.</param>
    public FieldMap(
        RecordSet records, IReadOnlyList<Column> columns, IEnumerable<string> renamed, IEnumerable<string> defaults, string prefix)
        : this(records)
    {
        var fieldsOption = prefix + "-fields";
        DefaultsOption = prefix + "-defaults";
        var known = new Vocabulary<Column>(
            $"a name for {fieldsOption} or {DefaultsOption}", [.. columns.Select(column => (column, column.Spellings))]);
        foreach (var (name, field) in Pairs(renamed, fieldsOption))
        {
            var column = known.Find(name);
            _indexes[column.Spellings] = records.Require(field, fieldsOption, column.Quantity);
        }

        foreach (var (name, value) in Pairs(defaults, DefaultsOption))
        {
            TypedNumber.RequireOneReading(value, $"{name} of {DefaultsOption}");
            _defaults[known.Find(name).Spellings] = value;
        }

        foreach (var column in columns)
        {
            _ = Field(column);
        }
    }

    public RecordSet Records => records;

    /// <summary>The option that gave the defaults, for messages.</summary>
    public string DefaultsOption { get; } = "";

    /// <summary>Whether any blank cell has taken a default so far.</summary>
    public bool GaveDefault { get; private set; }

    public IEnumerable<NamedRow> Rows => records.Records.Select(Row);

    /// <summary>Splits options such as "A=b,C=d". A comma that no NAME= follows belongs to the value.</summary>
    public static List<(string Name, string Value)> Pairs(IEnumerable<string> texts, string option)
    {
        var pairs = new List<(string Name, string Value)>();
        foreach (var pair in texts.SelectMany(text => Regex.Split(text, "[,;](?=[^,;=]+=)")))
        {
            if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [[_, ..] name, [_, ..] value])
            {
                throw new InputException($"{option} is '{pair}', and must be pairs such as NAME=value,NAME=value.");
            }

            if (pairs.Exists(earlier => Vocabulary.Same(earlier.Name, name) && earlier.Value != value))
            {
                throw new InputException($"{option} gives {name} twice, with different values. Keep one.");
            }

            pairs.Add((name, value));
        }

        return pairs;
    }

    /// <summary>Whether the column exists, filled or not, or has a default.</summary>
    public bool Has(Column column) => Field(column) >= 0 || _defaults.ContainsKey(column.Spellings);

    /// <summary>The column's index; −1 for none.</summary>
    public int Field(Column column)
    {
        if (!_indexes.TryGetValue(column.Spellings, out var index))
        {
            index = records.Find(column);
            _indexes[column.Spellings] = index;
        }

        return index;
    }

    public string? Default(Column column)
    {
        var value = _defaults.GetValueOrDefault(column.Spellings);
        GaveDefault |= value is not null;
        return value;
    }

    public NamedRow Row(Record record) => new(this, record);
}
