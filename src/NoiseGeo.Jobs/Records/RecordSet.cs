using NoiseGeo.Emission;

namespace NoiseGeo.Jobs.Records;

/// <summary>
/// The one way to read a user's columns, whether they are a table's or a layer's: it finds them by name, and reads their cells as text
/// and as numbers in the wanted unit. A column is its index, and −1 is one that is absent and reads as blank.
/// </summary>
internal abstract class RecordSet
{
    private const int MostListed = 200;

    private ColumnFinder? _finder;
    private NumberCells? _numbers;

    public static Vocabulary<bool> Flags { get; } = new("yes or no",
        (true, "yes|1|true|t|y|x|sim|s|ja|j|verdadeiro|wahr"), (false, "no|0|false|f|n|não|nein|falso|falsch"));

    /// <summary>The file, for messages.</summary>
    public abstract string Source { get; }

    public abstract IReadOnlyList<Heading> Headings { get; }

    public abstract IEnumerable<Record> Records { get; }

    /// <summary>Whether its records are called lines and its columns columns, as against features and fields.</summary>
    public abstract bool IsTable { get; }

    /// <summary>Whether commas part its cells, which makes them unlikely decimal marks.</summary>
    public abstract bool HasCommaDelimiter { get; }

    public string ColumnNoun => IsTable ? "column" : "field";

    /// <summary>A sentence that lists the columns, for errors.</summary>
    public string Listing => $"Its {ColumnNoun}s are: {(Headings.Count == 0 ? "(none)" : Names.Some(Headings, MostListed))}.";

    private ColumnFinder Finder => LazyInitializer.EnsureInitialized(ref _finder, () => new ColumnFinder(this));

    private NumberCells Numbers => _numbers ??= new NumberCells(this);

    /// <summary>The column under its first name that is present, whatever its case, accents, punctuation and unit; −1 for none.</summary>
    public int Find(Column column) => Finder.Find(column);

    /// <summary>As <see cref="Find(Column)"/>, by names alone. Columns that only look like these are not reported.</summary>
    public int FindAny(params IEnumerable<string> names) => Finder.FindAny(names, Quantity.Any);

    /// <summary>The column with this name, or an error that lists the columns and names the option that chose it.</summary>
    public int Require(string name, string? option = null, Quantity? quantity = null)
    {
        var index = Finder.FindAny([name], quantity ?? Quantity.Any);
        var chooser = option is null ? "" : $" ({option})";
        if (index < 0)
        {
            throw new InputException($"{Source} has no {ColumnNoun} '{name}'{chooser}. {Listing}");
        }

        var namesakes = Namesakes(index);
        if (namesakes.Count > 1 && Names.Fold(Headings[index].Written) != Names.Fold(name))
        {
            throw new InputException($"{Source}: '{name}'{chooser} could be any of {Names.Some(namesakes)}. Write one in full.");
        }

        return index;
    }

    /// <summary>The headings that only brackets tell from a column's, as in "Lden (2019)" and "Lden (2024)"; its own too.</summary>
    public List<Heading> Namesakes(int column)
    {
        var own = Headings[column];
        return own.Remarks.Length == 0 ? [own] : [.. Headings.Where(heading => heading.Name == own.Name)];
    }

    /// <summary>The column that an option names, if it is given; else the usual one.</summary>
    public int Choose(string? given, string option, Column usual) => given is null ? Find(usual) : Require(given, option, usual.Quantity);

    /// <summary>Names each column that no search took, and that looks like one that was sought. Call it when all are found.</summary>
    /// <param name="context">The run.</param>
    /// <param name="cure">How to have such a column read.</param>
    public void WarnOfLookAlikes(IReadContext context, string cure = "rename it")
    {
        foreach (var (heading, sought, taken) in Finder.LookAlikes())
        {
            context.Warn(taken is null
                ? $"{Source}: the {ColumnNoun} '{heading}' looks like {sought}, and is not read. If it is that, {cure}."
                : $"{Source}: {sought} is read from '{taken}', and the {ColumnNoun} '{heading}' is not read. If that is the one, {cure}.");
        }
    }

    /// <summary>The columns with a name that no search took.</summary>
    public IEnumerable<Heading> Unread() => Finder.Unread().Select(column => Headings[column]);

    /// <summary>A cell as trimmed text; null if it stands for no value.</summary>
    public static string? Text(Record record, int column)
    {
        var text = Attributes.AsText(record[column]);
        return NumberText.IsBlank(text) ? null : text;
    }

    /// <summary>A cell's number in the quantity's unit; null for a blank. Anything else is an error that names the place.</summary>
    public double? Number(Record record, int column, Quantity? quantity = null)
    {
        var number = NumberOrNull(record, column, quantity);
        if (number is null && Text(record, column) is not null)
        {
            var wanted = quantity is null || quantity == Quantity.Any ? "" : $" that can be read as {quantity.Wanted}";
            throw Error(record, column, $"not a number{wanted}. Correct it, or leave it empty");
        }

        return number;
    }

    /// <summary>
    /// As <see cref="Number"/>, with null too for a cell that holds something else. A heading's wrong unit is still refused.
    /// </summary>
    public double? NumberOrNull(Record record, int column, Quantity? quantity = null) =>
        column < 0 ? null : Numbers.Read(record, column, quantity ?? Quantity.Any);

    /// <summary>A number of things.</summary>
    public double? Count(Record record, int column) => Number(record, column, Quantity.Count);

    /// <summary>The file and the line or feature.</summary>
    public string Place(Record record) => $"{Source}, {(IsTable ? "line" : "feature")} {record.Id}";

    /// <summary>An error that names the file, the record, the column and the value.</summary>
    public InputException Error(Record record, int column, string cause) =>
        new($"{Place(record)}, {ColumnNoun} {Headings[column]}: '{Attributes.AsText(record[column])}': {cause}.");
}
