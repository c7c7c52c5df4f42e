namespace NoiseGeo.Jobs.Records;

/// <summary>A feature or a table's row, read by its columns' standard names. A blank cell takes its column's default.</summary>
internal sealed class NamedRow(FieldMap map, Record record)
{
    public FieldMap Map => map;

    /// <summary>The file and the line or feature, for messages.</summary>
    public string Place => map.Records.Place(record);

    /// <summary>Its line, or its feature's id.</summary>
    public long Id => record.Id;

    /// <summary>The cell as it is stored, with no default applied.</summary>
    public object? Cell(Column column) => record[map.Field(column)];

    public string? DefaultText(Column column) => map.Default(column);

    /// <summary>Whether the column exists, filled or not.</summary>
    public bool Has(Column column) => map.Has(column);

    /// <summary>The cell's text; null if it is blank or there is no such column.</summary>
    public string? Text(Column column) => RecordSet.Text(record, map.Field(column)) ?? map.Default(column);

    /// <summary>The cell's number, in the unit of the column's quantity.</summary>
    public double? Number(Column column) => map.Records.Number(record, map.Field(column), column.Quantity) ?? Default(column);

    /// <summary>The number that the user gave for the column's blank cells.</summary>
    public double? Default(Column column)
    {
        if (map.Default(column) is not { } text)
        {
            return null;
        }

        // FieldMap has refused 1,500 already. For a count, 1.500 reads two ways too.
        var isAmbiguous = column.Quantity.IsCounted && NumberText.IsAmbiguous(text);
        var number = isAmbiguous ? null : NumberCells.Parse(text, column.Quantity);
        var wanted = isAmbiguous ? "written so that it cannot be both thousands and decimals" : column.Quantity.Wanted;
        return number is null || (column.Quantity.IsCounted && number < 0)
            ? throw new InputException($"{map.DefaultsOption}: {column} is '{text}', and must be {wanted}.")
            : number;
    }

    public bool Flag(Column column) => Parse(column, RecordSet.Flags.Find, false);

    /// <summary>A share from 0 to 1, which may also be written in percent. The column's quantity is a fraction.</summary>
    public double? Share(Column column)
    {
        var share = Number(column);
        return share is < 0 or > 1 ? throw Error(column, "A share is from 0 to 1, or has a % sign.") : share;
    }

    /// <summary>What a parser makes of a cell that is not blank. Its errors gain the place.</summary>
    public T Parse<T>(Column column, Func<string, T> parse, T blank)
    {
        try
        {
            return Text(column) is { } text ? parse(text) : blank;
        }
        catch (InputException wrong)
        {
            throw Error(column, wrong.Message);
        }
    }

    /// <summary>Runs a formula on this row's values, and puts the place before any error.</summary>
    public T Explaining<T>(Func<T> compute, string? alsoAt = null)
    {
        try
        {
            return compute();
        }
        catch (InputException wrong)
        {
            throw new InputException($"{Place}{(alsoAt is null || alsoAt == Place ? "" : $" (on {alsoAt})")}: {wrong.Message}", wrong);
        }
    }

    public InputException Error(Column column, string message) => new($"{Place}, {column}: {message}");
}
